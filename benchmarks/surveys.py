"""Times what is computed from a fit for a survey: estimates and peers."""

import statistics
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import render

OUTCOMES, PEERS = 20, 15


def warm(call: Callable[[], object], warm_ups: int, repeats: int) -> float:
    """The median seconds of a call, after some that are not counted."""
    times = []
    for _ in range(warm_ups + repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_ups:])


def seconds(study: Path, warm_ups: int, repeats: int) -> tuple[float, float]:
    """Of `estimate` for outcomes of yes and no, and of `choose_peers`. The bridge is included."""
    table = pd.read_csv(study)
    answers = np.random.default_rng(1).choice(["yes", "no"], (len(table), OUTCOMES))
    outcomes = pd.DataFrame(answers).add_prefix("outcome_")

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", render.RenderWarning)
        size = 5 * len(table)
        fit = render.reconstruct(table.join(outcomes), population_size=size, seed=1, progress=False)
        return (
            warm(lambda: fit.estimate(outcomes.columns), warm_ups, repeats),
            warm(lambda: fit.choose_peers(PEERS), warm_ups, repeats),
        )
