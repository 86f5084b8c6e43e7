"""The functions that take a recruitment table.

Each passes on its arguments as `locals()`, so an option is named once, in the signature or in
`ReadingOptions`. None leaves an option to the engine, which holds every default and does all the
validation.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import pandas as pd

from render import _columns, _engine, _inputs
from render._checked import CheckedTable
from render._fit import Fit
from render._inputs import Data, FilePath, Pairs
from render._reading import Names, ReadingOptions, takes_reading_options

if TYPE_CHECKING:
    from typing_extensions import Unpack

Distribution: TypeAlias = Literal["gamma", "exponential", "weibull", "lognormal", "power_law"]
Likelihood: TypeAlias = Literal["paper", "recruiter"]
Prior: TypeAlias = Literal["local", "configuration", "erdos_renyi", "uniform"]

_PAIR_OPTIONS = ("edges", "known_ties", "known_non_ties")


@takes_reading_options
def reconstruct(
    data: Data,
    *,
    method: Literal["posterior", "anneal"] | None = None,
    distribution: Distribution | None = None,
    parameters: Mapping[str, float] | None = None,
    prior: Prior | None = None,
    tie_probability: float | None = None,
    population_size: float | tuple[float, float] | None = None,
    covariates: Names | None = None,
    known_ties: "Pairs | None" = None,
    known_non_ties: "Pairs | None" = None,
    contacts_enrolled: str | Literal[False] | None = None,
    own_hash: str | Literal[False] | None = None,
    contact_hashes: Names | Literal[False] | None = None,
    min_probability: float | None = None,
    sweeps: int | None = None,
    draws: int | None = None,
    likelihood: Likelihood | None = None,
    initial_parameters: Mapping[str, float] | None = None,
    iterations: int | None = None,
    anneal_steps: int | None = None,
    cooling: Literal["geometric", "linear", "logarithmic"] | None = None,
    seed: int | None = None,
    chains: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **reading: "Unpack[ReadingOptions]",
) -> Fit:
    """Infers the hidden ties among the respondents of a recruitment table.

    An option left as None takes the engine's default; `fit.settings` shows what was used.

    Args:
        data: A pandas or polars frame, an RDStreeboot sample as a dict, or the path of a CSV,
            TSV, RDSAT, Excel, Stata or SPSS file. It is never changed.
        id: The column of respondents' ids. Like the next five, it is detected if not named.
        recruiter: The column of each respondent's recruiter.
        time: The column of interview dates or times, or False for a study without them.
        degree: The column of reported network sizes.
        redeemed: The column of the coupon that each respondent brought, in place of `recruiter`.
        issued: The columns of the coupons given to each respondent.
        coupons: Coupons a person, as a number or a column.
        date_format: How to read ambiguous dates, such as "%d/%m/%Y".
        na_values: Codes that mean missing, such as 999.
        end_time: When recruitment stopped, if after the last interview.
        coupon_expiry: The days for which a coupon is valid.
        skip_closed_days: Leave days without interviews off the clock.
        strict: Refuse a table that needs repair.
        sheet: The sheet of an Excel file: its name, or its place from 1.
        method: "posterior" gives each possible tie a probability. "anneal" is the published
            algorithm, and gives one graph.
        distribution: The family of the waiting time on a tie.
        parameters: Parameters of the distribution to hold fixed.
        prior: Which pairs are likely to be tied before the times are seen.
        tie_probability: The chance of any one tie, for the prior "erdos_renyi".
        population_size: A rough size of the population, or its 95% range as (low, high).
        covariates: Columns on which tied people may be alike.
        known_ties: Pairs of ids known to be tied: a table of `from` and `to`, or a list of pairs.
        known_non_ties: Pairs of ids known not to be tied.
        contacts_enrolled: The column of how many of each respondent's contacts had already taken
            part. Like the next two, it is detected if not named, and False turns it off.
        own_hash: The column of each respondent's own hash, such as a phone number's last digits.
        contact_hashes: The columns of their contacts' hashes, or one column of lists.
        min_probability: The least probability listed in `fit.pairs`.
        sweeps: Posterior only. The most sweeps a chain; it stops earlier once converged.
        draws: Posterior only. The graphs to keep for `fit.draws` and `fit.statistic`.
        likelihood: Anneal only. The form of the likelihood.
        initial_parameters: Anneal only. Where the parameters start.
        iterations: Anneal only. The rounds of a search for ties, then for parameters.
        anneal_steps: Anneal only. The moves in each round.
        cooling: Anneal only. How the temperature falls.
        seed: Makes the result repeatable. If not given, one is drawn and reported.
        chains: The number of Markov chains.
        threads: The most threads to use, here and in later work on the fit. It never changes the
            result.
        progress: Whether to show a progress bar. By default, in a terminal or a notebook.

    Raises:
        InputError: The table or an option cannot be used.
        EngineError: Java is missing, stopped, or ran out of memory.
    """
    reply, frame = run("reconstruct", locals())
    return Fit(reply, frame, threads)


@takes_reading_options
def check(
    data: Data,
    *,
    contacts_enrolled: str | Literal[False] | None = None,
    own_hash: str | Literal[False] | None = None,
    contact_hashes: Names | Literal[False] | None = None,
    **reading: "Unpack[ReadingOptions]",
) -> pd.DataFrame:
    """Lists all of a table's problems, with no fit: `code`, `id` and `message`.

    A code that starts with `error_` would stop `reconstruct`, whose options these are. Printing
    the result also shows how the table was read; that text is in its `attrs["reading"]`.
    """
    reply, _ = run("check", locals())
    notes = CheckedTable(_columns.to_frame(reply.entries["notes"]))
    notes.attrs["reading"] = reply.entries["reading"]
    return notes


@takes_reading_options
def log_likelihood(
    data: Data,
    edges: "Pairs | None" = None,
    *,
    distribution: Distribution | None = None,
    parameters: Mapping[str, float] | None = None,
    likelihood: Likelihood | None = None,
    **reading: "Unpack[ReadingOptions]",
) -> float:
    """The log-likelihood of the recruitment times, given a graph and all the parameters.

    `edges` is a table of `from` and `to`, a list of pairs or a graph; the recruitments are
    implied. `likelihood` is "paper", the published form, or "recruiter", which also uses who
    recruited whom. The other options are those of `reconstruct`.
    """
    reply, _ = run("log_likelihood", locals())
    return float(reply.entries["value"])


@takes_reading_options
def estimate_parameters(
    data: Data,
    edges: "Pairs | None" = None,
    *,
    distribution: Distribution | None = None,
    parameters: Mapping[str, float] | None = None,
    likelihood: Likelihood | None = None,
    progress: bool | None = None,
    **reading: "Unpack[ReadingOptions]",
) -> pd.DataFrame:
    """The waiting-time parameters that are likeliest if `edges` is the true graph.

    Gives `parameter`, `estimate`, `lower` and `upper`. Those in `parameters` are held fixed. The
    other arguments are those of `log_likelihood`.
    """
    reply, _ = run("estimate_parameters", locals())
    return _columns.to_frame(reply.entries["table"])


@takes_reading_options
def compare_distributions(
    data: Data,
    *,
    prior: Prior | None = None,
    tie_probability: float | None = None,
    population_size: float | tuple[float, float] | None = None,
    covariates: Names | None = None,
    known_ties: "Pairs | None" = None,
    known_non_ties: "Pairs | None" = None,
    contacts_enrolled: str | Literal[False] | None = None,
    own_hash: str | Literal[False] | None = None,
    contact_hashes: Names | Literal[False] | None = None,
    sweeps: int | None = None,
    seed: int | None = None,
    chains: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **reading: "Unpack[ReadingOptions]",
) -> pd.DataFrame:
    """Weighs the five waiting-time distributions on these data, best first.

    Gives `distribution`, `log_evidence` and `weight`, with the seed in `attrs["seed"]`. The
    options are those of `reconstruct`.
    """
    reply, _ = run("compare_distributions", locals())
    comparison = _columns.to_frame(reply.entries["table"])
    comparison.attrs["seed"] = int(reply.entries["seed"])
    return comparison


def load(path: FilePath) -> Fit:
    """Opens a fit that was saved from Python, R or the shell, by this or any earlier release."""
    return Fit(_engine.run("load", {"path": _inputs.absolute(path)}))


def run(operation: str, arguments: Mapping[str, Any]) -> tuple[_engine.Reply, pd.DataFrame | None]:
    options = {**arguments, **arguments["reading"], "reading": None}
    given = {name: value for name, value in options.items() if value is not None}
    source = _inputs.study(arguments["data"], arguments.get("by"))
    pairs = {name: _inputs.pairs(given[name]) for name in _PAIR_OPTIONS if name in given}
    request = given | pairs | {"data": source.sent, "progress": arguments.get("progress", False)}
    return _engine.run(operation, request), source.frame
