"""Whether the default method gets the gamma shape right, and its interval holds the truth."""

from dataclasses import replace

import pandas as pd

from experiments import report, shape_bias, studies
from experiments.design import Row, Trial, has_room


def measure(trial: Trial) -> list[Row]:
    shape = float(trial.setting)
    _, row = studies.fit(trial, studies.draw(trial, parameters=studies.gamma(shape)))
    return [row | {"true_shape": shape, "bias": row["shape"] - shape}]


def tabulate(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    def summarise(group: pd.DataFrame) -> dict[str, object]:
        held = report.coverage(group, "shape", group["true_shape"])
        return {
            "studies": len(group),
            "bias": report.spread(group["bias"]),
            "95% interval holds the shape": report.number(held, 2),
            "converged": report.number(group["converged"].mean(), 2),
        }

    caption = (
        "The bias is the estimate minus the truth: median (quartiles). A fit has converged if "
        f"every R-hat is under {studies.MAX_RHAT}"
    )
    with_total = pd.concat([rows, rows.assign(setting="all")])
    steepest = rows[rows["true_shape"] == rows["true_shape"].max()]
    return {
        caption: report.by_group(with_total, {"setting": "shape"}, summarise),
        "The largest shape alone": report.by_group(steepest, {"network": "network"}, summarise),
    }


EXPERIMENT = replace(
    shape_bias.EXPERIMENT,
    name="shape_intervals",
    title="The posterior's estimate of the shape",
    sizes=[500],
    includes=has_room,
    measure=measure,
    tabulate=tabulate,
)
