"""The perceptron that gives each respondent's sociability and chance of staying in a group.

It is fitted by the composite likelihood of single pairs, with the groups averaged out. Each study
has effects of its own, so that one odd network cannot bend the ranking of pairs in all others.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax

from .studies import Array, Study

GROUPED = 2
"""The layers that have groups. The last layer is of chance ties, and has none."""

WIDTH = 32
PAIRS, MOST_TIES = 1200, 400
BATCH_STUDIES, BATCH_RESPONDENTS = 8, 3072
TYPICAL_COHESION = 0.8

# Where the outputs start: the log sociabilities, the log odds of staying, the log true degree.
_START = np.r_[np.linspace(-1.1, -2.1, GROUPED), -4.1, np.linspace(0.3, 2.2, GROUPED), 0]
_BY_FREE_DEGREE = np.r_[[0.3] * GROUPED, 0.8]

# A study's effects are a level for each layer, then one on the staying in each grouped layer.
# Their common level is all but free.
_PRECISION = jax.scipy.linalg.block_diag(
    2 * (np.eye(GROUPED + 1) - 0.97 / (GROUPED + 1)), 6 * np.eye(GROUPED)
)

Weights = list[tuple[Any, Any]]


class Outputs(NamedTuple):
    """As [respondent, layer]; the last has no layers."""

    log_sociability: Any
    log_stay: Any
    log_degree: Any


class Pairs(NamedTuple):
    """A weighted sample of a study's pairs. Their common ancestor is -1 between trees."""

    first: Any
    second: Any
    ancestor: Any
    tied: Any
    weight: Any


class Terms(NamedTuple):
    """For each pair and layer: the log rate, and the log chance of staying all along the path."""

    log_rate: Any
    log_path: Any
    tied: Any
    weight: Any


class Batch(NamedTuple):
    """Several studies' respondents, end to end."""

    inputs: Array
    free_degree: Array
    degree: Array
    true_degree: Array
    recruiter: Array
    study: Array
    pairs: Pairs


def far_shares(cohesion: float) -> Array:
    """How the ties between people who are far apart in the forest are split among the layers."""
    weights = [math.comb(GROUPED, i) * math.exp(-i * cohesion) for i in range(GROUPED + 1)]
    return np.asarray(np.divide(weights, sum(weights)))


def sample_pairs(study: Study, rng: np.random.Generator) -> Pairs:
    """Ties, and non-ties in proportion to a rough guess of how likely they were."""
    ancestors, wave = np.full((study.n, study.n), -1, np.int16), np.zeros(study.n, int)
    for k, recruiter in enumerate(study.recruiter):
        ancestors[k, k] = k
        if recruiter >= 0:
            ancestors[k, :k] = ancestors[:k, k] = ancestors[recruiter, :k]
            wave[k] = wave[recruiter] + 1
    first, second = study.open_pairs()
    ancestor = ancestors[first, second].astype(int)
    adjacency = np.zeros((study.n, study.n), bool)
    adjacency[tuple(study.ties.T)] = True
    tied = adjacency[first, second]
    distance = np.where(ancestor >= 0, wave[first] + wave[second] - 2 * wave[ancestor], 99)
    room = np.sqrt((study.free_degree[first] + 1.0) * (study.free_degree[second] + 1)) * ~tied
    near = room / distance**2
    guess = 0.6 * near / near.sum() + 0.4 * room / room.sum()
    ties = rng.permutation(np.flatnonzero(tied))[:MOST_TIES]
    count = PAIRS - len(ties)
    others = np.searchsorted(np.cumsum(guess), (np.arange(count) + rng.random()) / count * 0.999999)
    kept = np.r_[ties, others]
    weight = np.r_[np.full(len(ties), tied.sum() / len(ties)), 1 / (count * guess[others])]
    return Pairs(first[kept], second[kept], ancestor[kept], tied[kept] * 1.0, weight)


def outputs(weights: Weights, inputs: Any, free_degree: Any, degree: Any, xp: Any = jnp) -> Outputs:
    """The same as `LocalPrior` in the engine."""
    values = inputs
    for matrix, bias in weights[:-1]:
        values = xp.maximum(values @ matrix + bias, 0)
    values = values @ weights[-1][0] + weights[-1][1]
    return Outputs(
        values[:, : GROUPED + 1] + xp.log(free_degree + 0.5)[:, None] * _BY_FREE_DEGREE,
        -xp.logaddexp(0, -values[:, GROUPED + 1 : -1]),
        values[:, -1] + xp.log(xp.maximum(degree, 1)),
    )


def _terms(found: Outputs, batch: Batch) -> Terms:
    is_recruit = batch.recruiter >= 0
    from_seed = found.log_stay * is_recruit[:, None]
    above = jnp.where(is_recruit, batch.recruiter, jnp.arange(len(is_recruit)))
    for _ in range(8):  # Each pass doubles the number of waves summed.
        from_seed, above = from_seed + from_seed[above], above[above]
    first, second, ancestor, tied, weight = batch.pairs
    path = from_seed[first] + from_seed[second] - 2 * from_seed[ancestor]
    return Terms(
        found.log_sociability[first] + found.log_sociability[second],
        jnp.where((ancestor >= 0)[..., None], path, -1e4),
        tied,
        weight,
    )


def _chances(effects: Any, terms: Terms) -> tuple[Any, Any]:
    """Each pair's chance of a tie in each layer, and the part of it that the path accounts for."""
    density = -jnp.expm1(-jnp.exp((terms.log_rate + effects[: GROUPED + 1]).clip(-30, 3)))
    stayed = jnp.exp(terms.log_path * jnp.exp(effects[GROUPED + 1 :]))
    split = far_shares(TYPICAL_COHESION)
    total = terms.weight @ density
    far = split[:-1] * total[-1]
    met_again = (1 - stayed) * far / (total[:-1] + far)
    grouped = density[:, :-1]
    chances = jnp.c_[(stayed + met_again) * grouped, split[-1] * density[:, -1]]
    return 0.9999 * chances, 0.9999 * stayed * grouped


def _probability(effects: Any, terms: Terms) -> Any:
    return (-jnp.expm1(jnp.log1p(-_chances(effects, terms)[0]).sum(1))).clip(1e-9, 0.9999)


def _scoring_step(effects: Any, terms: Terms) -> Any:
    """Fisher scoring. Pairs depend on each other, so the penalty grows with the ties."""
    p = _probability(effects, terms)
    slopes = jax.jacfwd(_probability)(effects, terms)
    weighted = slopes.T * terms.weight / (p * (1 - p))
    penalty = _PRECISION * (1 + terms.weight @ terms.tied / 200)
    information = weighted @ slopes + penalty + 0.3 * jnp.eye(len(effects))
    step = jnp.linalg.solve(information, weighted @ (terms.tied - p) - penalty @ effects)
    return effects + step / jnp.maximum(1, abs(step).max())


def _loss(weights: Weights, effects: Any, batch: Batch) -> tuple[Any, Any]:
    found = outputs(weights, batch.inputs, batch.free_degree, batch.degree)
    terms = _terms(found, batch)
    for _ in range(2):
        effects = jax.vmap(_scoring_step)(effects, jax.lax.stop_gradient(terms))
    p = jax.vmap(_probability)(effects, terms)
    log_score = terms.weight * (terms.tied * jnp.log(p) + (1 - terms.tied) * jnp.log1p(-p))
    of_pairs = -(log_score.sum(1) / ((terms.weight * terms.tied).sum(1) + 40)).mean()
    of_degrees = ((found.log_degree - jnp.log(batch.true_degree)) ** 2 * (batch.study >= 0)).mean()
    return of_pairs + of_degrees, effects


@jax.jit
def _own_effects(weights: Weights, batch: Batch) -> tuple[Any, Any]:
    terms = _terms(outputs(weights, batch.inputs, batch.free_degree, batch.degree), batch)
    start = jnp.zeros((BATCH_STUDIES, len(_PRECISION)))
    effects = jax.lax.fori_loop(0, 12, lambda _, e: jax.vmap(_scoring_step)(e, terms), start)
    chances, near = jax.vmap(_chances)(effects, terms)
    # A pair that two layers would tie counts for the first.
    still_open = jnp.cumprod(1 - chances, 2) / (1 - chances) * terms.weight[..., None]
    near_ties = (near * still_open[..., :-1]).sum(1)
    far_ties = (chances * still_open).sum((1, 2)) - near_ties.sum(1)
    return jnp.log((near_ties + 0.5) / (far_ties[:, None] + 0.5)), effects[:, GROUPED + 1 :]


class Trainer:
    """Holds the sampled pairs of some studies, so that several fits can share them."""

    def __init__(self, studies: Sequence[Study]) -> None:
        rng = np.random.default_rng(0)
        self._pairs = {study: sample_pairs(study, rng) for study in studies}
        sample = np.concatenate([self._raw_inputs(study)[::10] for study in studies])
        self.centre, self.spread = sample.mean(0), sample.std(0) + 1e-6

    @staticmethod
    def _raw_inputs(study: Study) -> Array:
        return np.hstack([study.features, np.tile(study.statistics, (study.n, 1))])

    def inputs(self, study: Study) -> Array:
        return np.asarray((self._raw_inputs(study) - self.centre) / self.spread).clip(-5, 5)

    def fit(self, studies: Sequence[Study], steps: int) -> Weights:
        rng = np.random.default_rng(1)
        sizes = [len(self.centre), WIDTH, WIDTH]
        weights: Weights = [
            (rng.normal(0, 0.8 / size**0.5, (size, WIDTH)), np.zeros(WIDTH)) for size in sizes[:-1]
        ]
        weights.append((rng.normal(0, 0.02, (WIDTH, len(_START))), _START))
        weights = jax.tree.map(jnp.float32, weights)
        optimiser = optax.chain(
            optax.clip_by_global_norm(1.0),
            optax.adamw(
                optax.warmup_cosine_decay_schedule(0, 0.006, steps // 50 + 1, steps + 2),
                weight_decay=0.05,
                mask=[(True, False)] * len(weights),
            ),
        )

        @jax.jit
        def step(weights: Weights, state: Any, effects: Any, batch: Batch) -> tuple[Any, Any, Any]:
            gradient, effects = jax.grad(_loss, has_aux=True)(weights, effects, batch)
            change, state = optimiser.update(gradient, state, weights)
            return optax.apply_updates(weights, change), state, effects

        state = optimiser.init(weights)
        effects = np.zeros((len(studies), len(_PRECISION)), np.float32)
        while steps > 0:
            drawn = rng.integers(len(studies), size=BATCH_STUDIES)
            if sum(studies[i].n for i in drawn) <= BATCH_RESPONDENTS:
                batch = self._batch([studies[i] for i in drawn], BATCH_RESPONDENTS)
                weights, state, effects[drawn] = step(weights, state, effects[drawn], batch)
                steps -= 1
        return [(np.asarray(matrix), np.asarray(bias)) for matrix, bias in weights]

    def own_effects(self, weights: Weights, studies: Sequence[Study]) -> Array:
        """For each study: log(near ties / far ties) in each grouped layer, then its turnovers."""
        rows = []
        room = BATCH_STUDIES * max(study.n for study in studies)
        for start in range(0, len(studies), BATCH_STUDIES):
            some = [studies[i % len(studies)] for i in range(start, start + BATCH_STUDIES)]
            rows.append(np.hstack(_own_effects(weights, self._batch(some, room))))
        return np.vstack(rows)[: len(studies)]

    def _batch(self, studies: Sequence[Study], room: int) -> Batch:
        starts = np.cumsum([0] + [study.n for study in studies])
        placed = list(zip(studies, starts, strict=False))

        def joined(arrays: list[Array], filler: int) -> Array:
            padding = np.full((room - starts[-1], *arrays[0].shape[1:]), filler, arrays[0].dtype)
            return np.concatenate([*arrays, padding])

        def moved(rows: Array, start: int) -> Array:
            return np.where(rows >= 0, rows + start, -1)

        pairs = [
            (*(moved(rows, start) for rows in self._pairs[study][:3]), *self._pairs[study][3:])
            for study, start in placed
        ]
        return Batch(
            joined([self.inputs(study) for study in studies], 0),
            joined([study.free_degree for study in studies], 0),
            joined([study.degree for study in studies], 1),
            joined([study.true_degree for study in studies], 1),
            joined([moved(study.recruiter, start) for study, start in placed], -1),
            joined([np.full(study.n, i) for i, study in enumerate(studies)], -1),
            Pairs(*map(np.array, zip(*pairs, strict=True))),
        )
