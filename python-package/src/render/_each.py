"""Several studies in one table."""

import html
import inspect
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

import pandas as pd

from render import _analysis, _columns, _engine, _inputs, _messages
from render._fit import Fit
from render._inputs import Data, FilePath
from render._reading import Names

_BY_STUDY = ("population_size", "end_time")


class Fits(Mapping[Any, Fit]):
    """What `reconstruct_each` gives: a fit for each value of `by`, or tuple of values.

    Attributes:
        parameters: The fits' `parameters`, stacked, after the columns of `by`.
        failures: The columns of `by` and a `message`, for each study that has no fit. Rows that
            lack a value of `by` are reported in a last row, where those columns are missing.
        summary: The text that printing shows.
    """

    def __init__(
        self, reply: _engine.Reply, data: pd.DataFrame | None, threads: int | None
    ) -> None:
        """Internal: fits come from `reconstruct_each`."""
        entries = reply.entries
        self._studies = _columns.to_frame(entries["studies"])
        self._failures = _columns.to_frame(entries["failures"])
        self._threads = threads
        self._fits: dict[Hashable, Fit] = {}
        keys = self._studies.itertuples(index=False, name=None)
        for key, encoded, rows in zip(keys, entries["fits"], entries["rows"], strict=True):
            own = None if data is None else data.iloc[rows.cells("row")]
            fit = Fit(_engine.Reply(_messages.decode(encoded), encoded), own, threads)
            self._fits[key if len(key) > 1 else key[0]] = fit
        self.parameters: pd.DataFrame = _columns.to_frame(entries["parameters"])
        self.failures: pd.DataFrame = self._failures.copy()
        self.summary: str = entries["summary"]

    def __getitem__(self, key: Any) -> Fit:
        return self._fits[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._fits)

    def __len__(self) -> int:
        return len(self._fits)

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        return f'<pre class="tex2jax_ignore mathjax_ignore">{html.escape(repr(self))}</pre>'

    def estimate(
        self, outcomes: str | Iterable[str], by: str | Iterable[str] | None = None
    ) -> pd.DataFrame:
        """Each study's `Fit.estimate`, stacked. Here `by` makes groups within a study.

        An outcome that cannot be estimated in some study is left out there, with a warning.
        """
        return _columns.to_frame(self._run("estimate_each", outcomes=outcomes, by=by)["table"])

    def structure(self, *, threads: int | None = None) -> pd.DataFrame:
        """Each study's `Fit.structure`, stacked."""
        most = self._threads if threads is None else threads
        return _columns.to_frame(self._run("structure_each", threads=most)["table"])

    def report(
        self,
        path: FilePath,
        *,
        outcomes: str | Iterable[str] | None = None,
        threads: int | None = None,
    ) -> None:
        """Writes one page of HTML that compares the studies, and their estimates of `outcomes`."""
        most = self._threads if threads is None else threads
        self._run("report_each", path=_inputs.absolute(path), outcomes=outcomes, threads=most)

    def _run(self, operation: str, **options: object) -> dict[str, Any]:
        request = {
            "fits": [fit._encoded for fit in self.values()],
            "studies": _columns.to_table(self._studies),
            "failures": _columns.to_table(self._failures),
        }
        return _engine.run(operation, request | options).entries


# Pickles then name the public class, wherever its code moves.
Fits.__module__ = "render"


def reconstruct_each(data: Data, by: Names, **options: Any) -> Fits:
    """Fits each study of a table that stacks several, such as cities, populations and years.

    Ids and coupons may start again in each. Each fit equals `reconstruct` of its rows alone, with
    the same seed. A study that cannot be read is named in a warning and in `failures`, and the
    others are kept.

    Args:
        data: As for `reconstruct`.
        by: The column, or the columns, whose values tell the studies apart.
        **options: Those of `reconstruct`. `population_size` and `end_time` may also be the name of
            a column, or a dict with a value for each study. Where ids start again, `known_ties`
            and `known_non_ties` need the columns of `by`.

    Raises:
        InputError: No study can be fitted, or an option cannot be used.
    """
    for name in options.keys() - _OPTIONS.keys():
        raise TypeError(f"reconstruct_each() got an unexpected keyword argument {name!r}")
    for name in _BY_STUDY:
        if isinstance(values := options.get(name), Mapping | pd.Series):
            options[name] = {_label(key): _or_none(value) for key, value in values.items()}
    arguments = {"data": data, "by": by, "progress": None, "reading": {}}
    reply, frame = _analysis.run("reconstruct_each", arguments | options)
    return Fits(reply, frame, options.get("threads"))


def _label(key: object) -> str:
    return ", ".join(map(_columns.cell_text, key if isinstance(key, tuple) else [key]))


def _or_none(value: object) -> object:
    return None if value is pd.NA or value is pd.NaT else value


_OPTIONS = dict(list(inspect.signature(_analysis.reconstruct).parameters.items())[1:])
_written = inspect.signature(reconstruct_each)
# The options are spelt out for `help` and for completion.
reconstruct_each.__signature__ = _written.replace(  # type: ignore[attr-defined]
    parameters=[_written.parameters["data"], _written.parameters["by"], *_OPTIONS.values()]
)
