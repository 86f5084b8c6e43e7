"""What an experiment is made of: trials, a measurement on each, and a report on them all."""

import functools
import re
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import igraph
import pandas as pd
from matplotlib.figure import Figure

Row: TypeAlias = dict[str, Any]

# The path of an edge list, or None for the built-in clustered network.
Network: TypeAlias = Path | None

QUICK_RESPONDENTS = 40


@dataclass(frozen=True)
class Trial:
    """One simulated study. Its fields fix its random seed, so it is the same in every run."""

    experiment: str
    setting: str
    number: int
    n: int
    network: Network

    @property
    def network_name(self) -> str:
        return "built-in" if self.network is None else self.network.stem

    @property
    def key(self) -> str:
        return f"{self.experiment}/{self.setting}/{self.network_name}/{self.n}/{self.number}"

    def seed(self, attempt: int = 0) -> int:
        return zlib.crc32(f"{self.key}/{attempt}".encode()) >> 1


@dataclass(frozen=True)
class Experiment:
    """
    Attributes:
        title: The heading of its report.
        method: What is simulated and measured, for the report.
        settings: The conditions that it compares.
        studies: The studies for each setting, by default.
        sizes: The numbers of respondents, taken in turn.
        on_each_network: Whether every network gets all the studies. If not, they share them.
        includes: Whether a trial is run.
        measure: The rows of results for one trial.
        tabulate: Tables of all the rows, by caption.
        plot: A figure of all the rows.
    """

    name: str
    title: str
    method: str
    settings: Sequence[str]
    studies: int
    sizes: Sequence[int]
    measure: Callable[[Trial], list[Row]]
    tabulate: Callable[[pd.DataFrame], dict[str, pd.DataFrame]]
    plot: Callable[[pd.DataFrame], Figure]
    on_each_network: bool = False
    includes: Callable[[Trial], bool] = lambda _: True

    def trials(self, networks: Sequence[Network], studies: int | None, quick: bool) -> list[Trial]:
        sizes = [QUICK_RESPONDENTS] if quick else self.sizes
        planned = [
            Trial(self.name, setting, number, sizes[number % len(sizes)], network)
            for number in range(studies or (1 if quick else self.studies))
            for setting in self.settings
            for network in (
                networks if self.on_each_network else [networks[number % len(networks)]]
            )
        ]
        return [trial for trial in planned if self.includes(trial)]


def has_room(trial: Trial) -> bool:
    """Whether the sample is at most a third of the network."""
    return 3 * trial.n <= population(trial)


def population(trial: Trial) -> int:
    """The size of the network that the study can reach: its largest component."""
    return max(10 * trial.n, 2000) if trial.network is None else _people(trial.network)


def read_graph(network: Path) -> igraph.Graph:
    lines = network.read_text(encoding="utf-8", errors="replace").splitlines()
    ends = [re.split(r"[\s,;]+", line.strip())[:2] for line in lines]
    return igraph.Graph.TupleList(pair for pair in ends if len(pair) == 2)


@functools.cache
def _people(network: Path) -> int:
    return int(max(read_graph(network).connected_components().sizes(), default=0))


def traits_file(network: Network) -> Path | None:
    """NAME.traits.tsv beside the edge list, if there is one: a row for each node, its id first."""
    path = network and network.with_suffix(".traits.tsv")
    return path if path and path.is_file() else None


def find_networks(folder: Path) -> list[Network]:
    """The folder's edge lists. A name with a second dot, such as `city.traits.tsv`, is not one."""
    return [
        path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in (".tsv", ".csv", ".txt") and len(path.suffixes) == 1
    ]
