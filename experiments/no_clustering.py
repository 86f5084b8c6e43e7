"""What each prior makes of a population whose ties are at random."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, structure, studies
from experiments.design import Experiment, Row, Trial

POPULATION = 1500


def random_network(seed: int) -> pd.DataFrame:
    """People with lognormal degrees, whose contacts are matched at random."""
    rng = np.random.default_rng(seed)
    degrees = np.ceil(rng.lognormal(1.8, 0.6, POPULATION)).astype(int)
    ends = rng.permutation(np.repeat(np.arange(POPULATION), degrees))
    return pd.DataFrame(ends[: len(ends) // 2 * 2].reshape(-1, 2), columns=["from", "to"])


def measure(trial: Trial) -> list[Row]:
    study = render.simulate(
        random_network(trial.seed()), trial.n, seed=trial.seed(), progress=False
    )
    rows = []
    for prior in ("local", "configuration"):
        fit, row = studies.fit(trial, study, prior=prior, population_size=POPULATION)
        row |= studies.scores(render.evaluate(fit, study.edges)) | structure.measure(fit, study)
        row |= {"prior": prior, "true_hidden_ties": int((study.edges["type"] == "hidden").sum())}
        rows.append(row)
    return rows


def _summarise(rows: pd.DataFrame) -> dict[str, str]:
    mean = rows.mean(numeric_only=True)
    figures = {"AP": mean["average_precision"], "AP, rule": mean["rule_average_precision"]}
    for name in ("hidden_ties", "transitivity"):
        figures |= {
            f"{name}, true": mean[f"true_{name}"],
            f"{name}, fit": mean[name],
            f"{name}, held": report.coverage(rows, name, rows[f"true_{name}"]),
        }
    return {name: report.number(x, 0 if x > 1 else 3) for name, x in figures.items()}


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {"Means over studies": report.by_group(rows, {"prior": "prior"}, _summarise)}


def plot(rows: pd.DataFrame) -> Figure:
    figure, (ax,) = plots.panels("Transitivity: each point is a study", 1)
    plots.scatter(ax, rows, "true_transitivity", "transitivity", "prior")
    ax.set(xlabel="Truth", ylabel="Mean of the draws")
    ax.legend(title="Prior")
    return figure


EXPERIMENT = Experiment(
    name="no_clustering",
    title="A population with no clustering",
    method="Whatever networks are given, each study is on a new one whose contacts are matched at "
    f"random. It has {POPULATION:,} people, and the fits are told so. Data are clean.",
    settings=["clean"],
    studies=20,
    sizes=[300],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
