"""The error in the gamma shape, given the true graph and given an estimated one."""

import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial


def measure(trial: Trial) -> list[Row]:
    shape = float(trial.setting)
    study = studies.draw(trial, parameters=studies.gamma(shape))
    rows = [studies.fit(trial, study, method=method)[1] for method in studies.METHODS]
    for likelihood in ("paper", "recruiter"):
        table = render.estimate_parameters(study.table, study.edges, likelihood=likelihood)
        rows.append({"method": f"true graph, {likelihood} likelihood"} | studies.estimates(table))
    return [row | {"bias": row["shape"] - shape} for row in rows]


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def across_methods(group: pd.DataFrame) -> dict[str, str]:
        return {
            str(method): report.spread(own["bias"])
            for method, own in group.groupby("method", sort=False)
        }

    caption = (
        "Estimate minus truth: median (quartiles). The paper's quartiles at 1.5 are about -0.125 "
        "and 0.02"
    )
    return {caption: report.by_group(rows, {"setting": "shape"}, across_methods)}


def plot(rows: pd.DataFrame) -> Figure:
    """Each method has its own scale, since annealing's errors dwarf the others'."""
    methods = rows.groupby("method", sort=False)
    figure, axes = plots.panels("Error in the estimated gamma shape", len(methods), width=3.8)
    for ax, (method, own) in zip(axes, methods, strict=True):
        plots.boxes(ax, own, "setting", "bias", "method")
        ax.axhline(0, color="grey", linewidth=0.8, zorder=0)
        ax.set(title=str(method), xlabel="True shape", ylabel="Estimate minus truth")
    return figure


EXPERIMENT = Experiment(
    name="shape_bias",
    title="Experiment 4: bias of the shape",
    method="Waits are gamma with mean 1, and are fitted as gamma.",
    settings=["0.5", "0.75", "1", "1.25", "1.5"],
    studies=50,
    sizes=[100],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
