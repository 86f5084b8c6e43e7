"""How well the next four weeks of a running study are foretold."""

import functools
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial, has_room, population

AHEAD = 28
FORTNIGHT = 14
LARGEST_STUDY = 5000

# The days that a study would take to reach its size, if the site held nobody up.
DAYS_TO_CUT = (18, 50)

# Counts are compared on the log scale after adding this, so that a few people matter little.
OFFSET = 5


def recruiters(setting: str, rng: np.random.Generator) -> dict[str, Any]:
    """Options of `simulate`. Each study has its own."""
    if setting == "clean":
        return {}
    return {
        "idle": rng.uniform(0.15, 0.5),
        "together": rng.uniform(0, 0.9),
        "degree_exponent": rng.uniform(0, 0.6),
        "degree_noise": 0.6,
        "coarse_heaping": True,
    }


def site(setting: str, rng: np.random.Generator) -> dict[str, Any]:
    if setting == "clean":
        return {}
    return {
        "open_days": list(range(1, int(rng.integers(5, 7)) + 1)),
        "daily_capacity": round(4 * 5 ** rng.random()) if setting == "capacity" else None,
    }


def _draw(trial: Trial) -> pd.DataFrame:
    """A study that is not stopped. One that dies out before it is cut is drawn again."""
    for attempt in range(studies.MAX_ATTEMPTS):
        rng = np.random.default_rng(trial.seed(attempt))
        shape = rng.uniform(0.8, 2)
        simulate = functools.partial(
            render.simulate,
            trial.network,
            population_size=None if trial.network else population(trial),
            seeds=int(rng.integers(5, 13)),
            seed=trial.seed(attempt),
            progress=False,
            **recruiters(trial.setting, rng),
        )
        # The better connected recruit sooner, so a pilot sets the scale of the waits.
        pilot = simulate(n=trial.n, parameters=studies.gamma(shape)).table
        if len(pilot) < trial.n:
            continue
        mean = rng.uniform(*DAYS_TO_CUT) / pilot["time"].max()
        table = simulate(
            n=min(population(trial), LARGEST_STUDY),
            parameters=studies.gamma(shape, mean),
            round_to_days=True,
            **site(trial.setting, rng),
        ).table
        if len(table) >= trial.n:
            return table
    raise render.InputError(f"Recruitment on {trial.network_name} always died out too soon.")


def measure(trial: Trial) -> list[Row]:
    table = _draw(trial)
    today = table["time"].iloc[trial.n - 1]
    day = (table["time"] - today).dt.days
    if len(table) == LARGEST_STUDY and day.max() <= AHEAD:
        return []
    so_far = table[day <= 0]
    fit = render.reconstruct(so_far, end_time=today, seed=trial.seed(), threads=1, progress=False)
    last = fit.forecast(AHEAD).table.iloc[-1]
    ends = {"new": "estimate", "new_lower": "lower", "new_upper": "upper"}
    row: Row = {name: int(last[end]) - len(so_far) for name, end in ends.items()}
    row["true_new"] = int(day.between(1, AHEAD).sum())
    row["steady_new"] = int(day.between(1 - FORTNIGHT, 0).sum()) * AHEAD / FORTNIGHT
    return [row]


def _summarise(rows: pd.DataFrame) -> dict[str, str]:
    logs = rows.filter(like="new").add(OFFSET).apply(np.log)
    figures = {
        "error": (logs["new"] - logs["true_new"]).abs().mean(),
        "error, steady guess": (logs["steady_new"] - logs["true_new"]).abs().mean(),
        "bias": (logs["new"] - logs["true_new"]).mean(),
        "held": report.coverage(rows, "new", rows["true_new"]),
        "width": (logs["new_upper"] - logs["new_lower"]).mean(),
    }
    return {"studies": str(len(rows))} | {name: report.number(x, 2) for name, x in figures.items()}


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    caption = f"Means over studies, on the scale of log(new respondents + {OFFSET})"
    return {caption: report.by_group(rows, {"setting": "site"}, _summarise)}


def plot(rows: pd.DataFrame) -> Figure:
    figure, axes = plots.panels("New respondents in four weeks: each point is a study", 2)
    for ax, guess, label in zip(
        axes, ("new", "steady_new"), ("Forecast", "Steady guess"), strict=True
    ):
        plots.scatter(ax, rows, "true_new", guess, "setting")
        plots.diagonal(ax)
        ax.set(xlabel="Truth", ylabel=label)
    axes[0].legend(title="Site")
    return figure


EXPERIMENT = Experiment(
    name="forecast",
    title="Forecasts of a running study",
    method="A study is cut on the day when it reaches its size, and its next four weeks are "
    "foretold. The steady guess is that the last fortnight's pace goes on. A site with a capacity "
    "sees 4 to 20 a day, and one with room sees everyone. Both open on five or six days a week, "
    "and each has its own recruiters. Clean data follow the paper. The fits are given only the "
    "table and its date.",
    settings=["capacity", "room", "clean"],
    studies=6,
    sizes=[40, 80, 160],
    on_each_network=True,
    includes=has_room,
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
