"""What is lost by fitting the exponential distribution to waits that are not exponential."""

import pandas as pd
from matplotlib.figure import Figure

from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial

PANELS = {"tpr": plots.TPR, "fpr": plots.FPR, "f1": "F1, hidden ties"}


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, parameters=studies.gamma(float(trial.setting)))
    return [
        {"fitted": fitted} | studies.scored_fit(trial, study, method=method, distribution=fitted)
        for method in studies.METHODS
        for fitted in ("gamma", "exponential")
    ]


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def differences(group: pd.DataFrame) -> dict[str, str]:
        def change(column: str) -> str:
            both = group.pivot(index="study", columns="fitted", values=column)
            return report.spread(both["exponential"] - both["gamma"])

        return {"TPR": change("tpr"), "FPR": change("fpr"), "F1": change("f1")}

    return {
        report.DETECTION: report.by_group(
            rows, {"method": "method", "fitted": "fitted as"}, report.detection
        ),
        "Exponential minus gamma, study by study: median (quartiles)": report.by_group(
            rows, {"method": "method"}, differences
        ),
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, axes = plots.panels("Gamma(0.5, 0.5) waits, fitted two ways", len(PANELS), width=3.2)
    for ax, (column, label) in zip(axes, PANELS.items(), strict=True):
        legend = plots.boxes(ax, rows, "method", column, "fitted")
        ax.set(ylabel=label, ylim=(0, 1.05 * rows[column].max() or 1))
    figure.legend(handles=legend, loc="outside lower center", ncols=2, title="Fitted as")
    return figure


EXPERIMENT = Experiment(
    name="wrong_distribution",
    title="Experiment 3: the wrong distribution",
    method="Waits are gamma with shape and rate 0.5, and are fitted as gamma and as exponential.",
    settings=["0.5"],
    studies=50,
    sizes=[100],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
