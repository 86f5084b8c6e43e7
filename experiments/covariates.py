"""What a network's own traits add to the ranking of pairs, and what useless traits take away."""

from statistics import NormalDist

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial, traits_file

PREVALENCES = np.linspace(0.03, 0.3, 13)


def useless_traits(n: int, seed: int) -> pd.DataFrame:
    """Binary traits that ignore the network. Half of each one's liability is shared by them all."""
    rng = np.random.default_rng(seed)
    liability = (rng.normal(size=(n, 1)) + rng.normal(size=(n, len(PREVALENCES)))) / np.sqrt(2)
    thresholds = [NormalDist().inv_cdf(share) for share in PREVALENCES]
    return pd.DataFrame(np.where(liability < thresholds, "yes", "no"))


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, parameters=studies.gamma(1))

    def precision(traits: pd.DataFrame) -> float:
        # The prefix keeps a trait from being detected as a column of the recruitment table.
        named = traits.add_prefix("trait_").reset_index(drop=True)
        fit = render.reconstruct(
            study.table.join(named),
            covariates=list(named.columns) or None,
            seed=trial.seed(),
            threads=1,
            progress=False,
        )
        return float(studies.scores(render.evaluate(fit, study.edges))["average_precision"])

    offered = {"13 useless": useless_traits(trial.n, trial.seed())}
    if path := traits_file(trial.network):
        own = pd.read_csv(path, sep="\t", dtype=str)
        nodes = study.table["network_node"].astype(str)
        offered["the network's own"] = own.set_index(own.columns[0]).reindex(nodes)
    without = precision(pd.DataFrame())
    return [
        {"traits": label, "with": precision(traits), "without": without}
        for label, traits in offered.items()
    ]


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def summarise(group: pd.DataFrame) -> dict[str, object]:
        return {
            "studies": len(group),
            "AP without": report.number(group["without"].mean()),
            "AP with": report.number(group["with"].mean()),
            "ratio": report.number(group["with"].mean() / group["without"].mean(), 2),
        }

    ordered = report.with_all_networks(rows).sort_values("traits", ascending=False, kind="stable")
    table = report.by_group(ordered, {"traits": "traits", "network": "network"}, summarise)
    return {"The posterior's mean average precision (AP) on hidden ties": table}


def plot(rows: pd.DataFrame) -> Figure:
    figure, (ax,) = plots.panels("Average precision: each point is a study", 1)
    plots.scatter(ax, rows, "without", "with", "traits")
    plots.diagonal(ax)
    ax.set(xlabel="Without covariates", ylabel="With covariates")
    ax.legend(title="Traits")
    return figure


EXPERIMENT = Experiment(
    name="covariates",
    title="Covariates",
    method="Each study is fitted without covariates, with the network's own traits if it has any, "
    "and with 13 correlated binary traits that have nothing to do with ties (prevalence 3% to "
    "30%). Data are clean, with exponential waits.",
    settings=["clean"],
    studies=12,
    sizes=[100, 250, 500],
    on_each_network=True,
    includes=lambda trial: trial.number % 2 == 0 or traits_file(trial.network) is not None,
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
