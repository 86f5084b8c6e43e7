"""The steps that the experiments share: draw a study, fit it, and read off the results."""

import time
from typing import Any, Literal

import pandas as pd

import render
from experiments.design import Row, Trial

METHODS: tuple[Literal["posterior", "anneal"], ...] = ("posterior", "anneal")
RESPONDENTS_A_SEED = 50
MAX_ATTEMPTS = 200
MAX_RHAT = 1.05


def draw(trial: Trial, **options: Any) -> render.Simulation:
    """A study of the full size. One that dies out is drawn again."""
    seeds = max(trial.n // RESPONDENTS_A_SEED, 1)
    for attempt in range(MAX_ATTEMPTS):
        study = render.simulate(
            trial.network, trial.n, seeds=seeds, seed=trial.seed(attempt), progress=False, **options
        )
        if len(study.table) == trial.n:
            return study
    raise render.InputError(
        f"Recruitment on {trial.network_name} died out before {trial.n} respondents in all "
        f"{MAX_ATTEMPTS} attempts. Use a larger or better connected network."
    )


def gamma(shape: float, mean: float = 1) -> dict[str, float]:
    return {"shape": shape, "rate": shape / mean}


def fit(trial: Trial, study: render.Simulation, **options: Any) -> tuple[render.Fit, Row]:
    """A fit on one thread, since trials run side by side, with its estimates as a row."""
    start = time.perf_counter()
    result = render.reconstruct(
        study.table, seed=trial.seed(), threads=1, progress=False, **options
    )
    row: Row = {"method": result.settings["method"], "seconds": time.perf_counter() - start}
    if row["method"] == "posterior":
        row["converged"] = float(not (result.diagnostics["rhat"] >= MAX_RHAT).any())
    return result, row | estimates(result.parameters)


def estimates(table: pd.DataFrame) -> Row:
    """A table of estimates, named in its first column, as `x`, `x_lower` and `x_upper`."""
    row: Row = {}
    for name, estimate, lower, upper in table.iloc[:, :4].itertuples(index=False):
        row |= {name: estimate, f"{name}_lower": lower, f"{name}_upper": upper}
    return row


def scores(evaluation: render.Evaluation) -> Row:
    """Each measure of the fit as `x`, and of the baselines as `rule_x` and `tree_x`."""
    row: Row = {}
    for measure, own, rule, tree in evaluation.scores.itertuples(index=False):
        row |= {measure: own, f"rule_{measure}": rule}
        if pd.notna(tree):
            row[f"tree_{measure}"] = tree
    return row


def scored_fit(trial: Trial, study: render.Simulation, **options: Any) -> Row:
    result, row = fit(trial, study, **options)
    return row | scores(render.evaluate(result, study.edges))
