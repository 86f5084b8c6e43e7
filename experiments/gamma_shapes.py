"""Whether the shape of the waiting time changes how well ties are found."""

import pandas as pd
from matplotlib.figure import Figure

from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, parameters=studies.gamma(float(trial.setting)))
    return [studies.scored_fit(trial, study, method=method) for method in studies.METHODS]


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def summarise(group: pd.DataFrame) -> dict[str, str]:
        return report.detection(group) | {"median estimate": f"{group['shape'].median():.3g}"}

    ordered = rows.sort_values("method", ascending=False, kind="stable")
    return {
        report.DETECTION: report.by_group(
            ordered, {"method": "method", "setting": "shape"}, summarise
        )
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, axes = plots.panels("The ROC plane: each point is a study", len(studies.METHODS))
    for ax, method in zip(axes, studies.METHODS, strict=True):
        plots.scatter(ax, rows[rows["method"] == method], "fpr", "tpr", "setting")
        ax.axhline(
            rows["tree_tpr"].median(), color="grey", linewidth=0.8, label="tree alone, median"
        )
        ax.set(title=method, xlabel=plots.FPR, ylabel=plots.TPR, ylim=(0, 1.02))
        ax.set_xlim(0, 1.05 * rows["fpr"].max())
    figure.legend(
        *axes[0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=6,
        title="Gamma shape",
    )
    return figure


EXPERIMENT = Experiment(
    name="gamma_shapes",
    title="Experiment 2: gamma shapes from 0.01 to 100",
    method="Waits are gamma with mean 1, and are fitted as gamma.",
    settings=["0.01", "0.1", "1", "10", "100"],
    studies=50,
    sizes=[100],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
