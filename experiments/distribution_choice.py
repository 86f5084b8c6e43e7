"""How often `compare_distributions` picks the distribution that made the data."""

import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, studies
from experiments.design import Experiment, Row, Trial

# Gamma and Weibull are exponential at shape 1, so their shapes are set away from it.
TRUTHS = {
    "exponential": {"rate": 1.0},
    "gamma": {"shape": 3.0, "rate": 3.0},
    "weibull": {"shape": 3.0, "scale": 1.0},
    "lognormal": {"meanlog": 0.0, "sdlog": 1.0},
    "power_law": {"alpha": 2.0, "xmin": 0.5},
}


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, distribution=trial.setting, parameters=TRUTHS[trial.setting])
    table = render.compare_distributions(study.table, seed=trial.seed(), threads=1, progress=False)
    weights = dict(zip(table["distribution"], table["weight"], strict=True))
    return [
        {"picked": table["distribution"].iloc[0], "true_weight": weights[trial.setting]} | weights
    ]


def _picks(rows: pd.DataFrame) -> pd.DataFrame:
    counts = pd.crosstab(rows["setting"], rows["picked"])
    return counts.reindex(index=list(TRUTHS), columns=list(TRUTHS), fill_value=0)


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    table = _picks(rows)
    table["mean weight of the truth"] = (
        rows.groupby("setting")["true_weight"].mean().map(report.number)
    )
    right = int((rows["picked"] == rows["setting"]).sum())
    caption = (
        f"Studies in which each distribution came first. The true one did in {right} of {len(rows)}"
    )
    return {caption: table.rename_axis(index="truth").reset_index()}


def plot(rows: pd.DataFrame) -> Figure:
    figure, (ax,) = plots.panels("Studies in which each distribution came first", 1, width=6.5)
    counts = _picks(rows).to_numpy()
    ax.imshow(counts, cmap="Blues", vmin=0, aspect="auto")
    for row, line in enumerate(counts):
        for column, count in enumerate(line):
            colour = "white" if count > counts.max() / 2 else "black"
            ax.text(column, row, str(count), ha="center", va="center", color=colour)
    ax.set_xticks(range(len(TRUTHS)), list(TRUTHS))
    ax.set_yticks(range(len(TRUTHS)), list(TRUTHS))
    ax.set(xlabel="Came first", ylabel="Truth")
    return figure


EXPERIMENT = Experiment(
    name="distribution_choice",
    title="Choosing a distribution",
    method="Waits are drawn from each distribution in turn: "
    + "; ".join(
        f"{name} with " + " and ".join(f"{key} {value:g}" for key, value in values.items())
        for name, values in TRUTHS.items()
    )
    + ".",
    settings=list(TRUTHS),
    studies=10,
    sizes=[250],
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
