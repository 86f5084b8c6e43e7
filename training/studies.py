"""The simulated studies that `simulate-studies.jar` wrote."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
SYNTHETIC = "synthetic"


@dataclass(eq=False)
class Study:
    """Respondents are in order of entry, and a seed's recruiter is -1."""

    network: str
    family: str
    population_size: float
    statistics: Array
    features: Array
    recruiter: Array
    degree: Array
    true_degree: Array
    ties: Array
    mixing: Array

    @property
    def n(self) -> int:
        return len(self.recruiter)

    @cached_property
    def tree_degree(self) -> Array:
        recruited = self.recruiter >= 0
        return np.bincount(self.recruiter[recruited], minlength=self.n) + recruited

    @cached_property
    def free_degree(self) -> Array:
        return self.degree - self.tree_degree

    def open_pairs(self) -> tuple[Array, Array]:
        """All pairs but the recruitments, the earlier entrant first."""
        first, second = np.triu_indices(self.n, 1)
        is_open = self.recruiter[second] != first
        return first[is_open], second[is_open]


def read(folder: Path, relatives: Mapping[str, str]) -> list[Study]:
    """A network named FAMILY__NAME is of that family, unless `relatives` gives it another."""
    return [
        study
        for path in sorted(folder.glob("*.studies"))
        for study in _read_file(path, relatives.get(path.stem, path.stem.split("__")[0]))
    ]


def _read_file(path: Path, family: str) -> Iterator[Study]:
    values = np.fromfile(path, ">f4").astype(np.float32)
    arrays, start = [], 0
    while start < len(values):
        end = start + 1 + int(values[start])
        arrays.append(values[start + 1 : end])
        start = end
    for i in range(0, len(arrays), 6):
        size, statistics, features, people, ties, mixing = arrays[i : i + 6]
        recruiter, degree, true_degree = people.reshape(-1, 3).astype(int).T
        yield Study(
            path.stem,
            family,
            float(size[0]),
            statistics,
            features.reshape(len(recruiter), -1),
            recruiter,
            degree,
            true_degree,
            ties.reshape(-1, 2).astype(np.int32),
            mixing,
        )


def balanced(studies: Sequence[Study], each: int, synthetic: int) -> list[Study]:
    """About `each` studies of every family, and `synthetic` of the synthetic networks."""
    counts, rng = Counter(study.family for study in studies), np.random.default_rng(0)
    return [
        study
        for study in studies
        if rng.random() * counts[study.family] < (synthetic if study.family == SYNTHETIC else each)
    ]
