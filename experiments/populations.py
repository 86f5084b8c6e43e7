"""Populations with outcomes, for the experiments on what a survey estimates."""

import functools
import zlib
from typing import Literal

import igraph
import numpy as np
import pandas as pd
from numpy.typing import NDArray

import render
from experiments import hidden_ties, studies
from experiments.design import Network, Trial, read_graph, traits_file

RING_PEOPLE = 2000
SIZE_ERROR = 0.35


def _ring() -> pd.DataFrame:
    """For want of a network: people on a ring, who mostly know those near them."""
    rng = np.random.default_rng(1)
    first = np.repeat(np.arange(RING_PEOPLE), rng.geometric(0.25, RING_PEOPLE))
    second = (first + np.ceil(rng.lognormal(2.5, 1.5, len(first))).astype(int)) % RING_PEOPLE
    return pd.DataFrame({"from": first, "to": second}).astype(str)


@functools.cache
def graph(network: Network) -> igraph.Graph:
    """The largest component, which is what a study can reach."""
    whole = read_graph(network) if network else igraph.Graph.TupleList(_ring().to_numpy().tolist())
    return whole.simplify().connected_components().giant()


@functools.cache
def outcomes(network: Network) -> pd.DataFrame:
    """A row for each person, by name: five made-up outcomes, a random `half`, and any traits."""
    people = graph(network)
    n = people.vcount()
    rng = np.random.default_rng(zlib.crc32(network.stem.encode()) if network else 1)
    ends = np.array(people.get_edgelist())
    degree = np.array(people.degree())
    # Someone with many contacts passes less to each.
    delay = rng.exponential(np.sqrt(degree[ends]).mean(axis=1))
    caught = _nearest(people, rng.choice(n, 15, replace=False), delay).min(axis=0)
    region = _nearest(people, rng.choice(n, 40, replace=False), rng.uniform(1, 2, len(ends)))
    centre = region.argmin(axis=0)
    table = pd.DataFrame(
        {
            "infection": caught <= np.quantile(caught, 0.2),
            "neighbourhood": rng.random(n) < rng.beta(1, 2, 40)[centre],
            "scattered": rng.random(n) < 0.3,
            "rare": rng.random(n) < 0.03,
            "number": np.exp(0.4 * rng.normal(size=40)[centre] + 0.4 * rng.normal(size=n)),
            "half": rng.random(n) < 0.5,
        },
        index=people.vs["name"],
    )
    if path := traits_file(network):
        own = pd.read_csv(path, sep="\t", dtype=str)
        for place, (_, trait) in enumerate(own.set_index(own.columns[0]).items()):
            values = trait.reindex(table.index)
            shares = values.value_counts() / n
            for value in shares.index[shares.between(0.05, 0.7)][:1]:
                table[f"trait_{place}"] = values == value
    return table


def _nearest(
    people: igraph.Graph, sources: NDArray[np.int64], lengths: NDArray[np.float64]
) -> NDArray[np.float64]:
    return np.array(people.distances(sources.tolist(), weights=lengths.tolist()))


def survey(trial: Trial, ask: Literal["hashes"] | None = None) -> render.Simulation:
    """A study as a real site runs it. Late seeds keep it from dying out."""
    return render.simulate(
        trial.network or _ring(),
        trial.n,
        seeds=max(trial.n // studies.RESPONDENTS_A_SEED, 2),
        ask=ask,
        seed=trial.seed(),
        progress=False,
        **hidden_ties.site(trial.n),
    )


def rough_size(trial: Trial) -> int:
    """The population's size as a team might guess it: within a factor of two, 19 times in 20."""
    error = np.random.default_rng(trial.seed()).lognormal(0, SIZE_ERROR)
    return round(max(error * int(graph(trial.network).vcount()), 1.5 * trial.n))
