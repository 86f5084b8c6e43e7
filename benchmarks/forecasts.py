"""Times a forecast."""

import warnings
from typing import Any

import pandas as pd

import render
from benchmarks.surveys import warm

WEEKS = 12

# Options of `simulate`: a site that sees thirty a day, on weekdays.
SITE: dict[str, Any] = {
    "idle": 0.3,
    "together": 0.6,
    "degree_exponent": 0.3,
    "parameters": {"shape": 1.5, "rate": 0.04},
    "open_days": [1, 2, 3, 4, 5],
    "daily_capacity": 30,
    "round_to_days": True,
}


def seconds(table: pd.DataFrame, warm_ups: int, repeats: int) -> float:
    """The bridge is included."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", render.RenderWarning)
        fit = render.reconstruct(table, seed=1, progress=False)
        return warm(lambda: fit.forecast(days=7 * WEEKS), warm_ups, repeats)
