"""How well hidden ties are found and counted, on clean data and on data as from the field."""

from typing import Any

import igraph
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial

CONDITIONS: dict[str, dict[str, Any]] = {
    "clean": {},
    "field": {"idle": 0.3, "degree_noise": 0.4, "degree_heaping": True, "round_to_days": True},
}
SHAPES = (0.5, 1.0, 1.5)
MEAN_WAIT_IN_DAYS = 30

# By their lower ends in `evaluate`'s calibration table.
BINS = {0.1: "0.1 to 0.3", 0.3: "0.3 to 0.5", 0.5: "over 0.5"}


def measure(trial: Trial) -> list[Row]:
    waits = studies.gamma(SHAPES[trial.number % len(SHAPES)], MEAN_WAIT_IN_DAYS)
    study = studies.draw(trial, parameters=waits, **CONDITIONS[trial.setting])
    true_graph = igraph.Graph.DataFrame(study.edges, directed=False, use_vids=False)
    truth = {
        "true_hidden_ties": int((study.edges["type"] == "hidden").sum()),
        "true_transitivity": _transitivity(true_graph)["transitivity"],
    }
    fit, row = studies.fit(trial, study)
    evaluation = render.evaluate(fit, study.edges)
    row |= studies.scores(evaluation) | studies.estimates(fit.statistic(_transitivity))
    for lower, _, pairs, mean, share in evaluation.calibration.fillna(0).itertuples(index=False):
        row |= {
            f"pairs_{lower}": pairs,
            f"expected_{lower}": pairs * mean,
            f"tied_{lower}": pairs * share,
        }
    return [row | truth, studies.scored_fit(trial, study, method="anneal") | truth]


def _transitivity(graph: igraph.Graph) -> dict[str, float]:
    return {"transitivity": graph.transitivity_undirected(mode="zero")}


def _finding(rows: pd.DataFrame) -> dict[str, str]:
    posterior, anneal = (rows[rows["method"] == method] for method in studies.METHODS)
    precision, rule = (
        posterior["average_precision"].mean(),
        posterior["rule_average_precision"].mean(),
    )
    return {
        "AP": report.number(precision),
        "AP, rule": report.number(rule),
        "AP ÷ rule": report.number(precision / rule, 2),
        "precision": report.number(posterior["precision"].mean()),
        "recall": report.number(posterior["recall"].mean()),
        "F1": report.number(posterior["f1"].mean()),
        "AP, anneal": report.number(anneal["average_precision"].mean()),
        "F1, anneal": report.number(anneal["f1"].mean()),
    }


def _counting(rows: pd.DataFrame) -> dict[str, str]:
    count, transitivity = rows["true_hidden_ties"], rows["true_transitivity"]
    ratio = rows["hidden_ties"].clip(lower=1) / count.clip(lower=1)
    return {
        "count error": report.number(np.abs(np.log(ratio)).mean(), 2),
        "interval holds the count": report.number(report.coverage(rows, "hidden_ties", count), 2),
        "transitivity, true": report.number(transitivity.mean()),
        "transitivity, draws": report.number(rows["transitivity"].mean()),
        "interval holds it": report.number(report.coverage(rows, "transitivity", transitivity), 2),
        "converged": report.number(rows["converged"].mean(), 2),
    }


def pooled_calibration(rows: pd.DataFrame) -> pd.DataFrame:
    """Every pair counts once, whichever study it is from. Empty bins are left out."""
    return pd.DataFrame(
        [
            (
                setting,
                label,
                int(pairs),
                group[f"expected_{lower}"].sum() / pairs,
                group[f"tied_{lower}"].sum() / pairs,
            )
            for setting, group in rows.groupby("setting", sort=False)
            for lower, label in BINS.items()
            if (pairs := group[f"pairs_{lower}"].sum())
        ],
        columns=["data", "probability", "pairs", "mean probability", "share true"],
    )


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    groups = {"setting": "data", "network": "network"}
    with_total = report.with_all_networks(rows).sort_values("setting", kind="stable")
    calibration = pooled_calibration(rows)
    for column in ("mean probability", "share true"):
        calibration[column] = calibration[column].map(report.number)
    return {
        "Finding hidden ties: means over studies, for the posterior unless marked. AP is average "
        "precision": report.by_group(with_total, groups, _finding),
        "The posterior's number of hidden ties, and the transitivity of its draws, with 95% "
        "intervals. The count error is the mean of |log(estimate / truth)|": report.by_group(
            with_total[with_total["method"] == "posterior"], groups, _counting
        ),
        "Calibration, pooled over studies and networks": calibration,
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, axes = plots.panels("The posterior on hidden ties", 4, width=3.6)
    ranking, calibration, count, transitivity = axes
    posterior = rows[rows["method"] == "posterior"]
    plots.scatter(ranking, posterior, "rule_average_precision", "average_precision", "setting")
    ranking.set(title="Average precision", xlabel="Rule of thumb", ylabel="Posterior")
    bins = pooled_calibration(posterior)
    for place, setting in enumerate(CONDITIONS):
        own = bins[bins["data"] == setting]
        calibration.plot(
            own["mean probability"],
            own["share true"],
            color=plots.COLOURS[place],
            marker=plots.MARKERS[place],
        )
    calibration.set(
        title="Calibration, pooled", xlabel="Mean probability", ylabel="Share true", xlim=(0, 1)
    )
    plots.scatter(count, posterior, "true_hidden_ties", "hidden_ties", "setting")
    count.set(title="Number of hidden ties", xlabel="Truth", ylabel="Estimate")
    plots.scatter(transitivity, posterior, "true_transitivity", "transitivity", "setting")
    transitivity.set(title="Transitivity", xlabel="Truth", ylabel="Mean of the draws")
    for ax in axes:
        plots.diagonal(ax)
    figure.legend(*ranking.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


EXPERIMENT = Experiment(
    name="hidden_ties",
    title="Hidden ties",
    method="Waits are gamma with shape 0.5, 1 or 1.5 and a mean of 30 days. In field data, 30% of "
    "recruits never recruit, degrees are noisy (0.4 on the log scale) and heaped, and times are "
    "dates.",
    settings=list(CONDITIONS),
    studies=12,
    sizes=[100, 250, 250, 500],
    on_each_network=True,
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
