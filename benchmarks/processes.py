"""Runs a series of calls in a fresh Python or R process, and measures it from outside."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
COMMANDS = {
    "Python": [sys.executable, str(HERE / "worker.py")],
    "R": ["Rscript", str(HERE / "worker.R")],
}

Options = Mapping[str, object]
Call = dict[str, float]


@dataclass(frozen=True)
class Run:
    """What one process did.

    Attributes:
        calls: Each call's `seconds`, the part of them `waited` for the engine, and its diagnostics.
        cold_seconds: From the start of the process to the first result.
        peak_megabytes: The peak resident memory of the process plus that of its JVM; Linux only.
    """

    calls: list[Call]
    cold_seconds: float
    peak_megabytes: float | None


def run(language: str, table: Path, calls: Sequence[Options], separator: str = ",") -> Run:
    """Every call has the same seed, so repeats do the same work."""
    job = {"path": str(table), "separator": separator, "calls": [{"seed": 1, **c} for c in calls]}
    command = [*COMMANDS[language], json.dumps(job)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        results, arrivals = [], []
        for _ in calls:
            line = process.stdout.readline()
            if not line:
                raise SystemExit(f"The {language} process failed; its message is above.")
            arrivals.append(time.perf_counter() - start)
            results.append(json.loads(line))
        return Run(results, arrivals[0], _peak_megabytes(process.pid))


def _peak_megabytes(pid: int) -> float | None:
    statuses = []
    for path in Path("/proc").glob("[0-9]*/status"):
        try:
            statuses.append(path.read_text())
        except OSError:  # that process has just ended
            continue
    ours = [status for status in statuses if re.search(rf"^P?Pid:\s+{pid}$", status, re.MULTILINE)]
    peaks = [int(kilobytes) for s in ours for kilobytes in re.findall(r"VmHWM:\s+(\d+)", s)]
    return sum(peaks) / 1024 if peaks else None
