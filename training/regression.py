"""Each unknown as a regression on the table's statistics and on the unknowns before it.

The errors are two-piece Student's t. Their scale, skew and tails are fitted by log score to the
errors on families that the regression has not seen.
"""

from collections import Counter
from typing import Any

import numpy as np
from scipy import optimize, stats

from .studies import SYNTHETIC, Array

SYNTHETIC_WEIGHT = 3
"""The synthetic networks count as so many families. They have an intercept of their own."""

RIDGE, RIDGE_OF_SIZE, RIDGE_OF_SCALE = 0.03, 0.3, 0.3
ROBUST_DEGREES = 4
FOLDS = 10


def fit(statistics: Array, earlier: Array, values: Array, families: Array) -> dict[str, Any]:
    """`statistics` are standardised. The first of `earlier` is log(respondents / outsiders)."""
    is_size = earlier.shape[1] == 0
    usable = ~np.isnan(values) & ~np.isnan(earlier).any(1) & ~(is_size & (families == SYNTHETIC))
    statistics, earlier, values, families = (
        array[usable] for array in (statistics, earlier, values, families)
    )
    counts, real = Counter(families), families != SYNTHETIC
    weight = np.where(real, 1, SYNTHETIC_WEIGHT) / np.array([counts[f] for f in families])
    centre = np.average(earlier, axis=0, weights=weight)
    design = np.c_[np.ones(len(values)), statistics, earlier - centre]
    ridge = np.r_[
        1e-9,
        np.full(statistics.shape[1], RIDGE_OF_SIZE if is_size else RIDGE),
        np.full(earlier.shape[1], 1e-3),
    ]

    def slopes(rows: Array) -> Array:
        with_own_intercept = np.c_[design, ~real][rows]
        return _robust(with_own_intercept, values[rows], weight[rows], np.r_[ridge, 1e-9])[:-1]

    fold = np.unique(families, return_inverse=True)[1] % FOLDS
    errors = np.zeros(len(values))
    for left_out in np.unique(fold[real]):
        unseen = real & (fold == left_out)
        errors[unseen] = values[unseen] - design[unseen] @ slopes(~unseen)
    of_scale = design[real, : 1 + statistics.shape[1] + min(earlier.shape[1], 1)]
    log_scale, skew, degrees = _fit_errors(of_scale, errors[real], weight[real])
    log_scale = np.r_[log_scale, np.zeros(design.shape[1] - len(log_scale))]
    location = slopes(np.ones(len(values), bool))
    for coefficients in (location, log_scale):
        coefficients[0] -= coefficients[design.shape[1] - len(centre) :] @ centre
    return {"location": location, "log_scale": log_scale, "skew": skew, "degrees": degrees}


def _robust(design: Array, values: Array, weight: Array, ridge: Array) -> Array:
    """Ridge regression with Student's errors, by reweighted least squares."""
    share = weight / weight.sum()
    for _ in range(6):
        weighted = design.T * share
        slopes: Array = np.linalg.solve(weighted @ design + np.diag(ridge), weighted @ values)
        squares = (values - design @ slopes) ** 2
        relative = squares / (share @ squares + 1e-12)
        share = weight / weight.sum() * (ROBUST_DEGREES + 1) / (ROBUST_DEGREES + relative)
    return slopes


def log_density(errors: Array, log_scale: Array, skew: float, degrees: float) -> Array:
    """Half the mass lies on each side of 0. The scale is e^skew times larger above, less below."""
    log_scale = log_scale + skew * np.sign(errors)
    return np.asarray(stats.t.logpdf(errors * np.exp(-log_scale), degrees) - log_scale)


def _fit_errors(design: Array, errors: Array, weight: Array) -> tuple[Array, float, float]:
    def penalised_score(point: Array) -> float:
        scores = log_density(errors, design @ point[2:], point[0], np.exp(point[1]))
        return float(RIDGE_OF_SCALE * point[3:] @ point[3:] - np.average(scores, weights=weight))

    start = np.r_[0, np.log(8), np.log(errors.std() + 1e-3), np.zeros(design.shape[1] - 1)]
    bounds = [(-1, 1), (np.log(4), np.log(50))] + [(-7, 7)] * design.shape[1]
    best = optimize.minimize(penalised_score, start, bounds=bounds, tol=1e-5).x
    return best[2:], float(best[0]), float(np.exp(best[1]))
