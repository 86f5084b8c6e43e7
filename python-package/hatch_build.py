"""Puts the engine's jar and the licences into the wheel and the sdist."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

ENGINE = Path("java", "engine")
JAR = ENGINE / "target" / "render.jar"
RESOURCES = ENGINE / "src" / "main" / "resources"
LICENCES = [
    Path("LICENSE"),
    RESOURCES / "META-INF" / "THIRD-PARTY.txt",
    RESOURCES / "org" / "renderrds" / "report" / "d3-licences.txt",
]


class LicenceHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        """Metadata can name only files in the package's own folder, so they are copied there."""
        if not is_sdist(self.root):
            for licence in LICENCES:
                shutil.copyfile(
                    repository_around(self.root) / licence, Path(self.root, licence.name)
                )
        metadata["license-files"] = [licence.name for licence in LICENCES]


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if is_sdist(self.root):
            return
        repository = repository_around(self.root)
        if version == "editable":
            # The package finds the checkout's jar, so a rebuilt engine needs no reinstall.
            if not (repository / JAR).is_file():
                build_jar(repository)
            return
        given = os.environ.get("RENDER_JAR")
        package = "src/render" if self.target_name == "sdist" else "render"
        jar = Path(given).resolve() if given else build_jar(repository)
        build_data["force_include"][str(jar)] = f"{package}/render.jar"


def is_sdist(root: str) -> bool:
    """An sdist already holds the jar and the licences."""
    return Path(root, "PKG-INFO").is_file()


def repository_around(root: str) -> Path:
    repository = Path(root).resolve().parent
    if not (repository / ENGINE).is_dir():
        raise RuntimeError("The engine's sources are missing: build from the whole repository.")
    return repository


def build_jar(repository: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building RENDER from its repository needs Maven (mvn) and a JDK, 17 or later. "
            "Install them, or install the wheel or the sdist, which hold the built engine."
        )
    command = [maven, "-B", "-q", "-pl", ENGINE.as_posix(), "package", "-Dmaven.test.skip=true"]
    subprocess.run(command, cwd=repository, check=True)
    return repository / JAR
