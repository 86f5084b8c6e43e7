"""Runs trials side by side, and keeps each result as it comes, so that a run can resume."""

import contextlib
import hashlib
import json
import os
import shlex
from collections.abc import Iterable, Iterator, Sequence
from multiprocessing.pool import ThreadPool
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from experiments.design import Experiment, Row, Trial
from render import _java


def fingerprint(inputs: Iterable[Path | None]) -> str:
    """Changes with the engine or an input file, so that a run never resumes from stale results."""
    digest = hashlib.sha256()
    for path in [_java.jar(), *filter(None, inputs)]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


@contextlib.contextmanager
def prior_from(coefficients: Path) -> Iterator[None]:
    """Fits inside take the prior's coefficients from a file. A change of options restarts Java."""
    before = os.environ.get(_java.OPTIONS_VARIABLE, "")
    option = shlex.quote(f"-Drender.coefficients={coefficients.resolve()}")
    os.environ[_java.OPTIONS_VARIABLE] = f"{before} {option}"
    try:
        yield
    finally:
        os.environ[_java.OPTIONS_VARIABLE] = before


def run(experiment: Experiment, trials: Sequence[Trial], journal: Path, jobs: int) -> pd.DataFrame:
    """The rows of all the trials, in their order. Those in the journal are not run again."""
    done = _resume(journal)
    waiting = [trial for trial in trials if trial.key not in done]

    def measure(trial: Trial) -> tuple[str, list[Row]]:
        try:
            return trial.key, experiment.measure(trial)
        except Exception:
            tqdm.write(f"The study {trial.key} failed.")
            raise

    progress = tqdm(
        desc=experiment.name,
        total=len(trials),
        initial=len(trials) - len(waiting),
        unit="study",
        mininterval=1,
        smoothing=0,
    )
    # This pool's threads are daemons, so Ctrl-C does not wait for the fits in hand.
    with progress, ThreadPool(jobs) as pool, journal.open("a", encoding="utf-8") as lines:
        for key, rows in pool.imap_unordered(measure, waiting):
            done[key] = rows
            print(json.dumps([key, rows]), file=lines, flush=True)
            progress.update()
    return pd.DataFrame(
        {
            "network": trial.network_name,
            "setting": trial.setting,
            "study": trial.number,
            "n": trial.n,
        }
        | row
        for trial in trials
        for row in done[trial.key]
    )


def _resume(journal: Path) -> dict[str, list[Row]]:
    """Reads the journal, and cuts off a last line that an interruption left unfinished."""
    journal.parent.mkdir(parents=True, exist_ok=True)
    with journal.open("a+b") as file:
        file.seek(0)
        written = file.read()
        whole = written[: written.rfind(b"\n") + 1]
        file.truncate(len(whole))
    return dict(json.loads(line) for line in whole.splitlines())
