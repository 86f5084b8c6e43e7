"""A class-data archive of the engine, from which the shell command starts sooner.

It is made once for each runtime and jar, by a process that fits the built-in example after the
first command has ended. That process never sees the user's table.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import time
import zlib
from pathlib import Path

from render import _java

MOST_KEPT = 4

# A folder with no archive stands for one that is being made, or that could not be.
SECONDS_TO_RETRY = 24 * 60 * 60


def options(java: str) -> list[str]:
    """The JVM options that use the archive. If there is none yet, it is ordered for next time."""
    if _java.is_given(r"-Xshare|SharedArchiveFile|ArchiveClassesAtExit|-XX:AOT"):
        return []
    with contextlib.suppress(OSError, RuntimeError):  # a home that is read-only, or missing
        folder = _folder(Path(java).resolve(), _java.jar())
        if _java.is_spoilt(f"{folder}{_java.jar()}") or os.pathsep in str(folder):
            return []
        for archive in folder.glob("*.jsa"):
            if archive.name == _name(archive):
                checked = ["-XX:+VerifySharedSpaces", "-Xlog:cds*=off"]
                return [f"-XX:SharedArchiveFile={archive}", *checked]
        _order(folder)
    return []


def _name(archive: Path) -> str:
    """Java passes over an archive whose bytes are wrong, but crashes on one that is cut short."""
    return f"{archive.stat().st_size}.jsa"


def _folder(*files: Path) -> Path:
    stamps = [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    return _cache() / "render-rds" / f"{zlib.crc32(ascii(stamps).encode()):08x}"


def _cache() -> Path:
    given = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME", "")
    if os.path.isabs(given):
        return Path(given)
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")


def _order(folder: Path) -> None:
    """The maker waits on a pipe, which this process, or the JVM in its place, holds to the end."""
    if folder.exists() and time.time() - folder.stat().st_mtime > SECONDS_TO_RETRY:
        shutil.rmtree(folder)
    folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder.mkdir(mode=0o700)  # fails for all but one of several commands
    reading, writing = os.pipe()
    os.set_inheritable(writing, True)
    subprocess.Popen(
        [sys.executable, "-m", __name__, str(folder)],
        stdin=reading,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=folder,
        env={**os.environ, "RENDER_JAR": str(_java.jar())},
        start_new_session=True,
    )
    os.close(reading)


def _make(folder: Path) -> None:
    scratch = folder / "scratch"
    scratch.mkdir()
    try:
        for own, words in [
            ([], "example --out ."),
            (["-XX:ArchiveClassesAtExit=made"], "reconstruct table.csv --seed 1 --out fit"),
        ]:
            command = [*_java.command(brief=True), *own, "-jar", str(_java.jar()), *words.split()]
            subprocess.run(command, cwd=scratch, env=_java.environment(), check=True, timeout=120)
        (scratch / "made").replace(folder / _name(scratch / "made"))
    finally:
        shutil.rmtree(scratch)
        for old in sorted(folder.parent.iterdir(), key=os.path.getmtime)[:-MOST_KEPT]:
            shutil.rmtree(old)


if __name__ == "__main__":
    sys.stdin.read()
    _make(Path(sys.argv[1]))
