"""The paper's worked example, repeated: fifty respondents with power-law waits."""

import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial

TRUTH = {"alpha": 2.0, "xmin": 0.5}
PAPER = {"tpr": 0.769, "fpr": 0.106, "alpha": 1.95, "xmin": 0.49}

# An FPR of 0.106 is reached only far down the list of pairs.
MIN_PROBABILITY = 1e-9


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, distribution="power_law", parameters=TRUTH)
    fit, row = studies.fit(trial, study, distribution="power_law", min_probability=MIN_PROBABILITY)
    evaluation = render.evaluate(fit, study.edges)
    row |= studies.scores(evaluation)
    row["tpr_at_paper_fpr"] = best_tpr(evaluation.curve, PAPER["fpr"], row["tree_tpr"])
    return [row, studies.scored_fit(trial, study, method="anneal", distribution="power_law")]


def best_tpr(curve: pd.DataFrame, fpr: float, tree_tpr: float) -> float:
    """The highest TPR of any threshold on the probabilities whose FPR is no more than `fpr`."""
    return float(max([tree_tpr, *curve.loc[curve["fpr"] <= fpr, "tpr"]]))


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def estimates(group: pd.DataFrame) -> dict[str, str]:
        return {
            f"TPR at FPR {PAPER['fpr']}": report.spread(group["tpr_at_paper_fpr"]),
            **{name: report.spread(group[name]) for name in TRUTH},
        }

    paper = ", ".join(f"{name} {value}" for name, value in PAPER.items())
    return {
        report.DETECTION: report.by_group(rows, {"method": "method"}, report.detection),
        f"Median (quartiles). The paper's one study has {paper}": report.by_group(
            rows, {"method": "method"}, estimates
        ),
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, (rates, values) = plots.panels("Power-law waits: each point is a study", 2)
    for ax, x, y in ((rates, "fpr", "tpr"), (values, "xmin", "alpha")):
        plots.scatter(ax, rows, x, y, "method")
        ax.plot(PAPER[x], PAPER[y], "k*", markersize=12, label="the paper's study")
    rates.set(xlabel=plots.FPR, ylabel=plots.TPR, xlim=(0, None), ylim=(0, 1.02))
    values.axvline(TRUTH["xmin"], color="grey", linewidth=0.8)
    values.axhline(TRUTH["alpha"], color="grey", linewidth=0.8, label="truth")
    values.locator_params(axis="x", nbins=5)
    values.set(xlabel="Estimate of xmin", ylabel="Estimate of alpha")
    figure.legend(*values.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


EXPERIMENT = Experiment(
    name="power_law",
    title="Experiment 1: power-law waits",
    method="Waits follow a power law with alpha 2 and xmin 0.5, and are fitted as one.",
    settings=["power_law"],
    studies=100,
    sizes=[50],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
