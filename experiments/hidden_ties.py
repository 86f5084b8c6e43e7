"""How well hidden ties are found and counted, from a real site's fieldwork to the paper's."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import render
from experiments import plots, report, structure, studies
from experiments.design import Experiment, Row, Trial, has_room

CONDITIONS = ("site", "field", "clean")
SHAPES = (0.5, 1.0, 1.5)
MEAN_WAIT_IN_DAYS = 30
FIELD_DAYS = 90
RESPONDENTS_A_DAILY_PLACE = 40
LARGEST_FOR_ANNEALING = 100

# By their lower ends in `evaluate`'s calibration table.
BINS = {0.1: "0.1 to 0.3", 0.3: "0.3 to 0.5", 0.5: "over 0.5"}


def site(n: int) -> dict[str, Any]:
    """The options of `simulate` for a study as a real site runs it."""
    return {
        "distribution": "lognormal",
        "parameters": {"meanlog": 4, "sdlog": 1.2},
        "idle": 0.4,
        "together": 0.8,
        "degree_exponent": 0.2,
        "open_days": [1, 2, 3, 4, 5],
        "daily_capacity": max(3, n // RESPONDENTS_A_DAILY_PLACE),
        "closures": [35, 48],
        "late_seeds": True,
        "degree_noise": 0.7,
        "coarse_heaping": True,
        "round_to_days": True,
    }


def fieldwork(trial: Trial) -> dict[str, Any]:
    """The options of `simulate`."""
    if trial.setting == "site":
        return site(trial.n)
    shape = SHAPES[trial.number % len(SHAPES)]
    waits = studies.gamma(shape, MEAN_WAIT_IN_DAYS)
    if trial.setting == "clean":
        return {"parameters": waits}
    # One seed gives the same recruitments at any pace.
    days = studies.draw(trial, parameters=waits, idle=0.3).table["time"].max()
    waits = studies.gamma(shape, MEAN_WAIT_IN_DAYS * FIELD_DAYS / days)
    rough = {"idle": 0.3, "degree_noise": 0.4, "degree_heaping": True, "round_to_days": True}
    return {"parameters": waits} | rough


def measure(trial: Trial) -> list[Row]:
    study = studies.draw(trial, **fieldwork(trial))
    truth = {"true_hidden_ties": int((study.edges["type"] == "hidden").sum())}
    fit, row = studies.fit(trial, study)
    evaluation = render.evaluate(fit, study.edges)
    row |= studies.scores(evaluation) | structure.measure(fit, study)
    for lower, _, pairs, mean, share in evaluation.calibration.fillna(0).itertuples(index=False):
        row |= {
            f"pairs_{lower}": pairs,
            f"expected_{lower}": pairs * mean,
            f"tied_{lower}": pairs * share,
        }
    row["promised"] = fit.edges.loc[fit.edges["type"] == "inferred", "probability"].mean()
    row |= {
        f"passes_{name}": float(own.all()) for name, own in fit.checks.groupby("check")["passed"]
    }
    rows = [row, studies.scored_fit(trial, study, time=False) | {"method": "untimed"}]
    if trial.n <= LARGEST_FOR_ANNEALING:
        rows.append(studies.scored_fit(trial, study, method="anneal"))
    return [each | truth for each in rows]


def _of(rows: pd.DataFrame, method: str) -> pd.DataFrame:
    return rows[rows["method"] == method]


def _count_error(rows: pd.DataFrame) -> str:
    ratio = rows["hidden_ties"].clip(lower=1) / rows["true_hidden_ties"].clip(lower=1)
    return report.number(np.abs(np.log(ratio)).mean(), 2)


def _finding(rows: pd.DataFrame) -> dict[str, str]:
    own = _of(rows, "posterior")
    mean = own.mean(numeric_only=True)
    width = np.log(own["hidden_ties_upper"].clip(lower=1) / own["hidden_ties_lower"].clip(lower=1))
    return {
        "AP": report.number(mean["average_precision"]),
        "AP ÷ rule": report.number(mean["average_precision"] / mean["rule_average_precision"], 2),
        "F1": report.number(mean["f1"], 2),
        "promised": report.number(mean["promised"], 2),
        "right": report.number(mean["precision"], 2),
        "count error": _count_error(own),
        "held": report.number(report.coverage(own, "hidden_ties", own["true_hidden_ties"]), 2),
        "width": report.number(width.mean(), 1),
        "AP, no times": report.number(_of(rows, "untimed")["average_precision"].mean()),
        "count error, no times": _count_error(_of(rows, "untimed")),
    }


def _process(rows: pd.DataFrame) -> dict[str, str]:
    mean = rows.mean(numeric_only=True)
    shown = {name: name for name in ("idle_share", "together_share", "degree_exponent")}
    shown |= {name: name.replace("_", " ") for name in mean.index if name.startswith("passes_")}
    shown |= {"converged": "converged"}
    return {heading: report.number(mean[name], 2) for name, heading in shown.items()}


def _methods(rows: pd.DataFrame) -> dict[str, str]:
    return {
        "AP": report.number(rows["average_precision"].mean(), 2),
        "F1": report.number(rows["f1"].mean(), 2),
        "count error": _count_error(rows),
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
    small = rows[(rows["n"] <= LARGEST_FOR_ANNEALING) & (rows["method"] != "untimed")]
    return {
        "Hidden ties: means over studies. AP is average precision. Promised is the inferred ties' "
        "mean probability, and right the share that are true. The count error is |log(estimate / "
        "truth)|, held says that the 95% interval holds the count, and width is log(upper / "
        "lower)": report.by_group(with_total, groups, _finding),
        "The process and the checks: means over studies": report.by_group(
            _of(rows, "posterior"), {"setting": "data"}, _process
        ),
        structure.CAPTION: structure.tabulate(_of(rows, "posterior"), "setting"),
        f"Both methods, on studies of up to {LARGEST_FOR_ANNEALING}": report.by_group(
            small, {"setting": "data", "method": "method"}, _methods
        ),
        "Calibration, pooled over studies and networks": calibration,
    }


def plot(rows: pd.DataFrame) -> Figure:
    figure, axes = plots.panels("The posterior on hidden ties", 4, width=3.6)
    ranking, calibration, count, transitivity = axes
    posterior = _of(rows, "posterior")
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
    figure.legend(*ranking.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


EXPERIMENT = Experiment(
    name="hidden_ties",
    title="Hidden ties",
    method="At a site, 40% of recruits never recruit, 80% of hand-overs pass all coupons, degree "
    "hardly affects speed, waits are lognormal, the site opens on weekdays, has a daily capacity "
    "and closes for a fortnight, and degrees are off by a factor of two and coarsely heaped. Clean "
    "data follow the paper, with gamma waits of shape 0.5, 1 or 1.5. In field data, 30% never "
    "recruit, degrees are noisy (0.4 on the log scale) and heaped, and times are dates over "
    "90 days.",
    settings=list(CONDITIONS),
    studies=12,
    sizes=[100, 250, 250, 500],
    on_each_network=True,
    includes=has_room,
    measure=measure,
    tabulate=tabulate,
    plot=plot,
)
