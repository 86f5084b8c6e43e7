"""Puts the engine's jar and the licences into the wheel and the sdist."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ENGINE = Path("java", "engine")
JAR = ENGINE / "target" / "render.jar"
THIRD_PARTY = ENGINE / "src" / "main" / "resources" / "META-INF" / "THIRD-PARTY.txt"


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, "PKG-INFO").is_file():
            return  # an sdist holds all three files
        repository = Path(self.root).resolve().parent
        if version == "editable":
            # The package finds the checkout's jar, so a rebuilt engine needs no reinstall.
            if not (repository / JAR).is_file():
                build_jar(repository)
            return
        given = os.environ.get("RENDER_JAR")
        package = "src/render" if self.target_name == "sdist" else "render"
        build_data["force_include"] |= {
            str(Path(given).resolve() if given else build_jar(repository)): f"{package}/render.jar",
            str(repository / "LICENSE"): f"{package}/LICENSE",
            str(repository / THIRD_PARTY): f"{package}/THIRD-PARTY.txt",
        }


def build_jar(repository: Path) -> Path:
    if not (repository / ENGINE).is_dir():
        raise RuntimeError("The engine's sources are missing: build from the whole repository.")
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building RENDER from its repository needs Maven (mvn) and a JDK, 17 or later. "
            "Install them, or install the wheel or the sdist, which hold the built engine."
        )
    command = [maven, "-B", "-q", "-pl", ENGINE.as_posix(), "package", "-Dmaven.test.skip=true"]
    subprocess.run(command, cwd=repository, check=True)
    return repository / JAR
