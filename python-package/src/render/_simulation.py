"""Studies whose truth is known: simulating them, and scoring a fit against them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import pandas as pd

from render import _engine, _inputs
from render._analysis import Distribution
from render._columns import to_frame
from render._errors import InputError
from render._fit import Fit
from render._inputs import Pairs

Question: TypeAlias = Literal["hashes", "enrolled"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Simulation:
    """A simulated study.

    Attributes:
        table: The recruitment table, which `reconstruct` takes as it is.
        edges: The true ties among the respondents: `from`, `to`, `type`.
        notes: What happened on the way, such as a process that died out.
        seed: The seed that repeats this study.
        summary: The text that printing shows.
    """

    table: pd.DataFrame
    edges: pd.DataFrame
    notes: pd.DataFrame
    seed: int
    summary: str

    def __repr__(self) -> str:
        return self.summary.rstrip()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Evaluation:
    """How well a fit found the true ties.

    Attributes:
        scores: Each `measure` for the `fit`, the `rule` of thumb and the recruitment `tree` alone.
        calibration: The share of true ties among the pairs in each band of probability.
        curve: Precision, recall, TPR and FPR as the threshold of probability falls.
        notes: True ties that could not be scored, and why.
        summary: The text that printing shows.
    """

    scores: pd.DataFrame
    calibration: pd.DataFrame
    curve: pd.DataFrame
    notes: pd.DataFrame
    summary: str

    def __repr__(self) -> str:
        return self.summary.rstrip()


# Pickles then name the public classes, wherever their code moves.
Simulation.__module__ = Evaluation.__module__ = "render"


def simulate(
    network: "Pairs | None" = None,
    n: int | None = None,
    *,
    population_size: int | None = None,
    mean_degree: float | None = None,
    clustering: float | None = None,
    seeds: int | None = None,
    seed_times: Sequence[float] | None = None,
    coupons: int | None = None,
    distribution: Distribution | None = None,
    parameters: Mapping[str, float] | None = None,
    idle: float | None = None,
    together: float | None = None,
    degree_exponent: float | None = None,
    open_days: Sequence[int] | None = None,
    daily_capacity: int | None = None,
    closures: Sequence[int] | None = None,
    late_seeds: bool | None = None,
    degree_noise: float | None = None,
    degree_heaping: bool | None = None,
    coarse_heaping: bool | None = None,
    round_to_days: bool | None = None,
    ask: Question | Sequence[Question] | None = None,
    hash_contacts: int | None = None,
    hash_codes: int | None = None,
    hash_recall: float | None = None,
    enrolled_share: float | None = None,
    seed: int | None = None,
    progress: bool | None = None,
) -> Simulation:
    """Runs a respondent-driven sample on a network. None takes the engine's default.

    Args:
        network: A table or file of edges, a list of pairs, or an igraph or networkx graph. If not
            given, a clustered network is made.
        n: The number of respondents. A process that dies out gives fewer, and warns.
        population_size: The size of the made network.
        mean_degree: Its mean degree.
        clustering: Its clustering.
        seeds: The number of respondents who enter without a coupon.
        seed_times: When each of them enters.
        coupons: Coupons a person.
        distribution: The family of the waiting time on a tie.
        parameters: Its parameters.
        idle: The share of respondents who never recruit.
        together: The chance that a recruiter hands over all their coupons at once.
        degree_exponent: How far degree sets a recruiter's speed, from 0 to 1.
        open_days: The days of the week on which the site opens, from 1 for Monday.
        daily_capacity: The most interviews in a day.
        closures: The first and the last day of each closure, such as [42, 55]. Day 0 is a Monday.
        late_seeds: Add a seed whenever recruitment dies out.
        degree_noise: The standard deviation of the error in the logarithm of a reported degree.
        degree_heaping: Round reported degrees as people do.
        coarse_heaping: Round them more coarsely.
        round_to_days: Record whole days.
        ask: The questions on ties to add to the table: "hashes", "enrolled", or both.
        hash_contacts: The most contacts whose hashes each respondent gives.
        hash_codes: The number of different hashes.
        hash_recall: The chance that a contact's hash is given rightly.
        enrolled_share: The share of their contacts enrolled that people know of.
        seed: Makes the study repeatable. If not given, one is drawn and reported.
        progress: Whether to show a progress bar. By default, in a terminal or a notebook.
    """
    reply = _engine.run(
        "simulate", locals() | {"network": _inputs.pairs(network, of_respondents=False)}
    ).entries
    tables = {name: to_frame(reply[name]) for name in ("table", "edges", "notes")}
    return Simulation(**tables, seed=int(reply["seed"]), summary=reply["summary"])


def evaluate(fit: Fit, true_edges: Pairs) -> Evaluation:
    """Scores a fit against the true ties: a table of `from` and `to`, pairs, or a graph."""
    if not isinstance(fit, Fit):
        raise InputError(f"fit must be what reconstruct gave, not a {type(fit).__name__}.")
    arguments = {"fit": fit._encoded, "true_edges": _inputs.pairs(true_edges)}
    reply = _engine.run("evaluate", arguments).entries
    tables = {name: to_frame(reply[name]) for name in ("scores", "calibration", "curve", "notes")}
    return Evaluation(**tables, summary=reply["summary"])


def example(*, ask: Question | Sequence[Question] | None = None) -> pd.DataFrame:
    """A simulated recruitment table, with dates and coupon codes like a real one.

    `ask` adds the answers to questions on ties, as in `simulate`.
    """
    return to_frame(_engine.run("example", locals()).entries["table"])


def example_edges() -> pd.DataFrame:
    """The true ties among the respondents of `example`, for `evaluate`."""
    return to_frame(_engine.run("example", {}).entries["edges"])
