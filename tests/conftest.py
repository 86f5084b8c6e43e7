"""These tests need the built jar, the Python package, and R's package in build/r-library."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def run(repository):
    """Runs a command as a user would, and gives what it printed. None unsets a variable."""

    def ahead_of(variable, folder):
        return os.pathsep.join(filter(None, [str(folder), os.environ.get(variable)]))

    settings = os.environ | {
        "PATH": ahead_of("PATH", Path(sys.executable).parent),
        "R_LIBS": ahead_of("R_LIBS", repository / "build" / "r-library"),
        "MPLBACKEND": "agg",
    }

    def run_command(*command, cwd, **variables):
        done = subprocess.run(
            list(map(str, command)),
            cwd=cwd,
            env={name: str(v) for name, v in (settings | variables).items() if v is not None},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=900,
        )
        assert done.returncode == 0, f"{command}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
        return done.stdout

    return run_command
