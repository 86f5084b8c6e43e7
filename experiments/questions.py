"""What each question on ties adds to a study that a real site runs."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import hidden_ties, plots, report, structure, studies
from experiments.design import Experiment, Row, Trial, has_room, population

# The options of `simulate`. They leave a seed's recruitments as they are.
DESIGNS: dict[str, dict[str, Any]] = {
    "neither": {},
    "contacts enrolled": {"ask": "enrolled"},
    "hashes of 2 contacts": {"ask": "hashes", "hash_contacts": 2},
    "hashes of 5 contacts": {"ask": "hashes"},
    "the same, of 3 digits": {"ask": "hashes", "hash_codes": 1000},
    "the same, half of them wrong": {"ask": "hashes", "hash_recall": 0.5},
    "5 hashes and contacts enrolled": {"ask": ["hashes", "enrolled"]},
}


def measure(trial: Trial) -> list[Row]:
    rows = []
    for asked, options in DESIGNS.items():
        study = studies.draw(trial, **hidden_ties.fieldwork(trial), **options)
        truth = {
            "asked": asked,
            "true_hidden_ties": int((study.edges["type"] == "hidden").sum()),
            "true_population_size": population(trial),
        }
        fit, row = studies.fit(trial, study, time=False)
        row |= studies.scores(render.evaluate(fit, study.edges)) | structure.measure(fit, study)
        rows.append(row | truth)
    return rows


def _estimation(rows: pd.DataFrame, quantity: str, label: str) -> dict[str, str]:
    known = rows.dropna(subset=quantity) if quantity in rows else rows.iloc[:0]
    if known.empty:
        return dict.fromkeys((f"{label} error", f"{label} held", f"{label} span"), "")
    truth = known[f"true_{quantity}"]
    error = np.abs(np.log(known[quantity].clip(lower=1) / truth.clip(lower=1)))
    span = known[f"{quantity}_upper"].clip(lower=1) / known[f"{quantity}_lower"].clip(lower=1)
    return {
        f"{label} error": report.number(error.mean(), 2),
        f"{label} held": report.number(report.coverage(known, quantity, truth), 2),
        f"{label} span": report.number(span.median(), 1),
    }


def _gains(rows: pd.DataFrame) -> dict[str, str]:
    return {
        "AP": report.number(rows["average_precision"].mean(), 2),
        "F1": report.number(rows["f1"].mean(), 2),
        **_estimation(rows, "hidden_ties", "count"),
        **_estimation(rows, "population_size", "size"),
    }


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {
        "Means over studies. An error is |log(estimate / truth)|, held says that the 95% interval "
        "holds the truth, and span is the median of upper / lower": report.by_group(
            rows, {"asked": "asked"}, _gains
        ),
        structure.CAPTION: structure.tabulate(
            rows[rows["asked"] == "hashes of 5 contacts"], "asked"
        ),
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, (ax,) = plots.panels("Average precision on hidden ties", 1, width=7)
    means = rows.groupby("asked", sort=False)["average_precision"].mean()
    ax.barh(list(means.index), means, color=plots.COLOURS[0])
    ax.invert_yaxis()
    return figure


EXPERIMENT = Experiment(
    name="questions",
    title="Questions on ties",
    method="Each study is run as at the site of `hidden_ties`, and fitted without times, once for "
    "each set of questions. Unless a row says otherwise, hashes have four digits and 80% are "
    "right, and people know of 70% of their contacts enrolled.",
    settings=["site"],
    studies=6,
    sizes=[250, 500, 250],
    on_each_network=True,
    includes=has_room,
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
