"""The values that a study's unknowns have, given its true graph. They match `NetworkParameters`."""

from collections.abc import Sequence

import numpy as np
from scipy.special import logit

from . import layers
from .layers import GROUPED, Outputs
from .studies import Array, Study

NAMES = [
    "outsiders",
    "level",
    "lost_share",
    "clustering",
    "degree_scale",
    "degree_noise",
    *(f"near_share_{layer + 1}" for layer in range(GROUPED)),
    *(f"turnover_{layer + 1}" for layer in range(GROUPED)),
    "cohesion",
]
COHESIONS = np.array([-2.0, 0, 1, 3])
MEETINGS_IN_GROUPS = 2
LARGEST_MATCHED = 350


def of_graph(study: Study) -> list[float]:
    """The first four, which need no fitted perceptron."""
    capacity = min(study.free_degree.sum() / 2 + 1e-9, study.n * (study.n - 3) / 2)
    contacts = study.true_degree - (study.recruiter >= 0)
    lost = np.bincount(study.ties[:, 1], minlength=study.n)[contacts > 0] / contacts[contacts > 0]
    return [
        np.log(study.population_size - study.n),
        logit(min((len(study.ties) + 0.5) / capacity, 0.9)),
        logit((lost.sum() + 0.2) / (len(lost) + 1)),
        logit(np.clip(_triangles(study, study.ties)[1], 0.03, 0.97)),
    ]


def of_layers(trainer: layers.Trainer, weights: layers.Weights, studies: Sequence[Study]) -> Array:
    """The others. Matching the cohesion takes n² steps, so large studies have none."""
    rows, rng = [], np.random.default_rng(2)
    for study, effects in zip(studies, trainer.own_effects(weights, studies), strict=True):
        found = layers.outputs(weights, trainer.inputs(study), study.free_degree, study.degree, np)
        error = np.log(study.true_degree) - found.log_degree
        matched = study.n <= LARGEST_MATCHED
        cohesion = _match_cohesion(study, found, effects, error.std(), rng) if matched else np.nan
        rows.append([error.mean(), np.log(np.hypot(error.std(), 0.1)), *effects, cohesion])
    return np.array(rows)


def _match_cohesion(
    study: Study, found: Outputs, effects: Array, noise: float, rng: np.random.Generator
) -> float:
    """Pairs alone cannot show it, so it is set to give the study's own share of triangles."""
    drawn = [
        sum(_triangles(study, draw_graph(study, found, effects, cohesion, noise, rng)))
        for cohesion in COHESIONS
    ]
    return float(np.interp(sum(_triangles(study, study.ties)), np.sort(drawn), COHESIONS))


def _triangles(study: Study, hidden: Array) -> tuple[float, float]:
    """The transitivity and the mean clustering."""
    adjacency = np.zeros((study.n, study.n), np.float32)
    recruits = np.flatnonzero(study.recruiter >= 0)
    adjacency[study.recruiter[recruits], recruits] = adjacency[tuple(hidden.T)] = 1
    adjacency += adjacency.T
    closed = (adjacency @ adjacency * adjacency).sum(1)
    paths = adjacency.sum(1) * (adjacency.sum(1) - 1)
    return closed.sum() / paths.sum(), np.mean(closed[paths > 0] / paths[paths > 0])


def draw_graph(
    study: Study,
    found: Outputs,
    effects: Array,
    cohesion: float,
    noise: float,
    rng: np.random.Generator,
) -> Array:
    """As many hidden ties as the study has, drawn as the engine draws them."""
    first, second = study.open_pairs()
    near, far = np.r_[np.exp(effects[:GROUPED]), 0], layers.far_shares(cohesion)
    due = np.rint(np.cumsum(near + far) / np.sum(near + far) * len(study.ties)).astype(int)
    sociability = np.exp(found.log_sociability + noise * rng.normal(size=(study.n, 1)))
    tied = np.zeros(len(first), bool)
    for layer in range(GROUPED + 1):
        group = np.zeros(study.n, int)
        if layer < GROUPED:
            stay = np.exp(found.log_stay[:, layer] * np.exp(effects[GROUPED + layer]))
            stay *= study.recruiter >= 0
            odds = _near_odds(study, np.exp(found.log_sociability[:, layer]), stay)
            group = _draw_groups(study, stay, near[layer] / far[layer] / odds, rng)
        able = np.flatnonzero((group[first] == group[second]) & ~tied)
        rate = sociability[first[able], layer] * sociability[second[able], layer]
        owed = max(due[layer] - tied.sum(), 0)
        meeting = rng.exponential(size=len(able)) * rate.sum() / rate
        soonest = np.argsort(meeting)[:owed]
        most = MEETINGS_IN_GROUPS * (owed + 10) if layer < GROUPED else np.inf
        tied[able[soonest[meeting[soonest] < most]]] = True
    return np.column_stack([first[tied], second[tied]])


def _near_odds(study: Study, sociability: Array, stay: Array) -> float:
    """The rates of the open pairs that stay together along their path, over those of the rest."""
    below, near, recruitments = sociability.copy(), 0.0, 0.0
    for k in np.flatnonzero(study.recruiter >= 0)[::-1]:
        recruiter = study.recruiter[k]
        direct = sociability[k] * sociability[recruiter]
        near += stay[k] * (below[k] * below[recruiter] - direct)
        recruitments += direct
        below[recruiter] += stay[k] * below[k]
    everyone = (sociability.sum() ** 2 - sociability @ sociability) / 2 - recruitments
    return float((near + 1e-9) / (everyone - near + 1e-9))


def _draw_groups(
    study: Study, stay: Array, concentration: float, rng: np.random.Generator
) -> Array:
    group, arrivals = np.zeros(study.n, int), list[int]()
    for k, (stays, lot) in enumerate(rng.random((study.n, 2)).tolist()):
        if stays < stay[k]:
            group[k] = group[study.recruiter[k]]
        else:
            seat = int(lot * (len(arrivals) + concentration))
            group[k] = arrivals[seat] if seat < len(arrivals) else k
            arrivals.append(group[k])
    return group
