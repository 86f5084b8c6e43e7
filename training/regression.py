"""Each unknown as a regression on the table's statistics and on the unknowns before it.

The errors are two-piece Student's t. Their scale, skew and tails are fitted to the errors on
families that the regression has not seen.
"""

from collections import Counter
from typing import Any

import numpy as np
from scipy import optimize, stats
from scipy.special import log_expit

from .studies import SYNTHETIC, Array

SYNTHETIC_WEIGHT = 3
"""The synthetic networks count as so many families. They have an intercept of their own."""

RIDGE, RIDGE_OF_SCALE = 0.1, 0.1
ROBUST_DEGREES = 4
FOLDS = 10
FEWEST_DEGREES, MOST_DEGREES, NORMAL_DEGREES = 4, 50, 1e4
MOST_SCORED = 2500
QUANTILES = (np.arange(20) + 0.5) / 20
QUARTILES = np.array([0.25, 0.75])


def fit(
    statistics: Array,
    earlier: Array,
    values: Array,
    families: Array,
    *,
    of_size: bool = False,
    of_level: bool = False,
    shrinkage: float = 1,
) -> dict[str, Any]:
    """`statistics` are standardised. The scale also depends on them, and on `earlier[:, 0]`.

    Synthetic networks have arbitrary sizes, so they are left out where the size is the outcome, or
    is left unknown: `of_size`. The level's errors are scored as those of the log count. They are
    normal, and fitted at their quartiles: its outliers are a few whole families, which no usable
    interval reaches, and which would only widen the intervals of all the others.
    """
    usable = ~np.isnan(values) & ~np.isnan(earlier).any(1) & ~(of_size & (families == SYNTHETIC))
    statistics, earlier, values, families = (
        array[usable] for array in (statistics, earlier, values, families)
    )
    counts, real = Counter(families), families != SYNTHETIC
    weight = np.where(real, 1, SYNTHETIC_WEIGHT) / np.array([counts[f] for f in families])
    centre = np.average(earlier, axis=0, weights=weight)
    design = np.c_[np.ones(len(values)), statistics, earlier - centre]
    ridge = np.r_[1e-9, np.full(statistics.shape[1], RIDGE), np.full(len(centre), 1e-3), 1e-9]
    ridge[1 : 1 + statistics.shape[1]] *= shrinkage

    def slopes(rows: Array) -> Array:
        return _robust(np.c_[design, ~real][rows], values[rows], weight[rows], ridge)[:-1]

    fold = np.unique(families, return_inverse=True)[1] % FOLDS
    predicted = np.zeros(len(values))
    for left_out in np.unique(fold[real]):
        unseen = real & (fold == left_out)
        predicted[unseen] = design[unseen] @ slopes(~unseen)
    scored = np.flatnonzero(real)[:: 1 + real.sum() // MOST_SCORED]
    of_scale = design[scored, : statistics.shape[1] + 2]
    log_scale, skew, degrees = _fit_errors(
        of_scale, predicted[scored], values[scored], weight[scored], of_level, shrinkage
    )
    log_scale = np.r_[log_scale, np.zeros(len(centre) - 1)]
    location = slopes(np.ones(len(values), bool))
    for coefficients in (location, log_scale):
        coefficients[0] -= coefficients[-len(centre) :] @ centre
    return {"location": location, "log_scale": log_scale, "skew": skew, "degrees": degrees}


def fit_on_few(features: Array, values: Array, families: Array) -> dict[str, Any]:
    """For a few strong features, which need little shrinkage. The slopes are on their own scale."""
    centre, spread = features.mean(0), features.std(0)
    standard = (features - centre) / spread
    fitted = fit(standard[:, :-1], standard[:, -1:], values, families, shrinkage=0.1)
    for slopes in (fitted["location"], fitted["log_scale"]):
        slopes[1:] /= spread
        slopes[0] -= slopes[1:] @ centre
    return fitted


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


def _fit_errors(
    design: Array, predicted: Array, values: Array, weight: Array, of_level: bool, shrinkage: float
) -> tuple[Array, float, float]:
    """The score is the mean quantile loss. Unlike the log score, one odd family cannot rule it."""
    scored_as, shares = (log_expit, QUARTILES) if of_level else (np.asarray, QUANTILES)
    most, fewest = (NORMAL_DEGREES,) * 2 if of_level else (MOST_DEGREES, FEWEST_DEGREES)

    def penalised_score(point: Array) -> float:
        standard = stats.t.ppf(shares, 1 / point[1])
        standard *= np.exp(point[0] * np.sign(standard))
        quantiles = predicted[:, None] + np.exp(design @ point[2:])[:, None] * standard
        miss = scored_as(values)[:, None] - scored_as(quantiles)
        loss = np.average((miss * (shares - (miss < 0))).mean(1), weights=weight)
        return float(np.log(loss) + shrinkage * RIDGE_OF_SCALE * point[3:] @ point[3:])

    start = np.zeros(design.shape[1] + 2)
    start[1:3] = 1 / most, np.log(np.std(values - predicted) + 1e-3)
    bounds = [(-1, 1), (1 / most, 1 / fewest)] + [(-7, 7)] * design.shape[1]
    best = optimize.minimize(penalised_score, start, bounds=bounds, tol=1e-6).x
    return best[2:], float(best[0]), float(1 / best[1])
