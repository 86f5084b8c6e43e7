"""The result of a reconstruction."""

import html
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import pandas as pd

from render import _augment, _columns, _engine, _forecast, _graphs, _inputs, _messages
from render._errors import InputError
from render._inputs import FilePath

if TYPE_CHECKING:
    import igraph
    import networkx as nx
    import polars as pl
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Frame = TypeVar("Frame", pd.DataFrame, "pl.DataFrame")

_CHECK_COLUMNS = ["check", "item", "observed", "expected", "lower", "upper", "passed"]


class Fit:
    """What `reconstruct` or `load` gives: plain data frames, with ids in the user's own type.

    Attributes:
        edges: The reported graph: `from`, `to`, `type` ("recruitment", recruiter first;
            "inferred"; "known") and `probability`.
        pairs: Every possible hidden tie with its `probability`, likeliest first.
        nodes: One row a respondent, in the input's order: `name`, `recruiter`, `time`, `degree`,
            `wave`, `seed`, `ties_in_sample`, and the user's other columns.
        parameters: `parameter`, `estimate`, and the 95% interval `lower`, `upper`.
        diagnostics: R-hat and effective sample sizes; for anneal, each iteration's objective.
        checks: The study beside what the fitted model would give: `check`, `item`, `observed`,
            `expected`, the interval `lower`, `upper`, and `passed`.
        trace: The monitored quantities, by `chain` and `iteration`.
        notes: Each repair made and each doubt about the data: `code`, `id`, `message`.
        settings: The options as used, the seed among them.
        summary: The text that printing shows.
    """

    _threads: int | None = None  # what `reconstruct` was given also bounds later work on the fit

    def __init__(
        self, reply: _engine.Reply, data: pd.DataFrame | None = None, threads: int | None = None
    ) -> None:
        """Internal: fits come from `reconstruct` and `load`."""
        if threads is not None:
            self._threads = threads
        entries = reply.entries
        self._encoded = reply.encoded
        self.nodes: pd.DataFrame = _nodes(entries, data)
        self._ids = self.nodes["name"].copy()
        self.edges: pd.DataFrame = _columns.to_frame(entries["edges"], self._ids)
        self.pairs: pd.DataFrame = _columns.to_frame(entries["pairs"], self._ids)
        self.parameters: pd.DataFrame = _columns.to_frame(entries["parameters"])
        self.diagnostics: pd.DataFrame = _columns.to_frame(entries["diagnostics"])
        self.checks: pd.DataFrame = _columns.to_frame(entries["checks"])
        self.trace: pd.DataFrame = _columns.to_frame(entries["trace"])
        self.notes: pd.DataFrame = _columns.to_frame(entries["notes"], self._ids)
        self.settings: dict[str, Any] = {
            name: int(value) if isinstance(value, float) and value.is_integer() else value
            for name, value in entries["settings"].items()
        }
        self.summary: str = entries["summary"]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A fit pickled before there were checks has none."""
        vars(self).update({"checks": pd.DataFrame(columns=_CHECK_COLUMNS)} | state)

    def __repr__(self) -> str:
        return self.summary.rstrip()

    def _repr_html_(self) -> str:
        tables = {
            "Parameters": self.parameters,
            "Likeliest hidden ties": self.pairs,
            "Checks": self.checks,
            "Diagnostics": self.diagnostics,
            "Notes": self.notes,
        }
        folded = [
            f"<details><summary>{title} ({len(table):,})</summary>"
            f"{table.head(20).to_html(index=False, na_rep='', float_format='{:.4g}'.format)}"
            f"</details>"
            for title, table in tables.items()
            if len(table)
        ]
        # The classes keep MathJax from reading a user's dollar signs as a formula.
        opening = '<div class="tex2jax_ignore mathjax_ignore">'
        return f"{opening}<pre>{html.escape(repr(self))}</pre>{''.join(folded)}</div>"

    def to_igraph(self, *, directed: bool = False) -> "igraph.Graph":
        """The reported graph, with the columns of `nodes` and `edges` as attributes.

        With `directed`, recruitments point from the recruiter; other ties point either way.
        """
        return _graphs.to_igraph(self.nodes, self.edges, directed)

    def to_networkx(self, *, directed: bool = False) -> "nx.Graph[Any]":
        """As `to_igraph`, for networkx. The nodes are the respondents' ids."""
        return _graphs.to_networkx(self.nodes, self.edges, directed)

    def draws(self) -> "list[igraph.Graph]":
        """Graphs drawn from the posterior, each with the recruitments and one set of hidden ties.

        They are undirected. Vertices carry the columns of `nodes`; edges have a `type`,
        "recruitment" or "hidden".
        """
        return list(_graphs.draws(self._entries(), self._ids, self.nodes))

    def statistic(
        self, f: "Callable[[igraph.Graph], float | Sequence[float] | Mapping[str, float]]"
    ) -> pd.DataFrame:
        """The posterior mean and 95% interval of any function of the graph.

        `f` takes each graph of `draws`, and gives a number, a list or a dict of numbers. The
        result has a row for each: `statistic`, `estimate`, `lower`, `upper`, and the count of
        `draws` on which it was finite.

        Without hashes, the draws' triangles follow other social networks more than this study.
        """
        values = _graphs.apply(f, _graphs.draws(self._entries(), self._ids, self.nodes))
        reply = _engine.run("summarise", {"values": _columns.to_table(values)})
        return _columns.to_frame(reply.entries["table"])

    def structure(self, *, threads: int | None = None) -> pd.DataFrame:
        """Nine statistics of the network among respondents, such as its density and transitivity.

        Each row has the `statistic`, its mean over the draws (`estimate`), the 95% interval
        `lower`, `upper`, and its value for the recruitments alone (`tree`). `threads` is the most
        to use; by default, as many as the fit was given.
        """
        return _columns.to_frame(_engine.run("structure", self._request(threads)).entries["table"])

    def estimate(
        self, outcomes: str | Iterable[str], by: str | Iterable[str] | None = None
    ) -> pd.DataFrame:
        """The population's shares and means, with 95% intervals that allow for the recruitment.

        It warns where an estimate still depends on the seeds, or rests on too few people. No
        interval covers a biased design.

        Args:
            outcomes: Columns of the table that was fitted. Text, categories, booleans and 0/1 get
                a row for each value, and a number gets one for its mean.
            by: A column, or several, whose values make groups. Each group gets a row, as does the
                difference between each two.

        Returns:
            `outcome`, `value` (as text), `group`, `estimate`, `lower`, `upper`, `n` and
            `design_effect`; `rds_ii` and `sample_mean`, to compare; the count of `missing`
            outcomes; the row's `kind`: "overall", "group" or "difference"; the diagnostics
            `homophily`, `drift`, `bottleneck` and `seed_influence`; and any `caution`.
        """
        reply = _engine.run("estimate", {"fit": self._encoded, "outcomes": outcomes, "by": by})
        return _columns.to_frame(reply.entries["table"])

    def choose_peers(self, k: int, *, eligible: str | Iterable[Any] | None = None) -> pd.DataFrame:
        """The `k` respondents who together reach most of the others.

        It names people, though no tie. Approach only those who agreed to be contacted again.

        Args:
            k: The number of peers.
            eligible: Who may be chosen: their ids, or the name of a column of yes and no, booleans
                or 0/1 in the table that was fitted.

        Returns:
            A row for each peer, in order of choice: `name`; the respondents reached so far, peers
            included, as `reach` with its 95% interval `lower`, `upper`; the reach of as many people
            of highest degree, `by_degree`; and the `gain` over that, from `gain_lower` to
            `gain_upper`.
        """
        reply = _engine.run("choose_peers", {"fit": self._encoded, "k": k, "eligible": eligible})
        return _columns.to_frame(reply.entries["table"], self._ids)

    def forecast(
        self,
        days: int | None = None,
        *,
        target: int | None = None,
        add_seeds: int | None = None,
        coupons: int | None = None,
        daily_capacity: int | None = None,
        open_days: Iterable[int] | None = None,
        closed_days: Any = None,
        plans: Mapping[str, Mapping[str, Any]] | None = None,
        seed: int | None = None,
        threads: int | None = None,
    ) -> _forecast.Forecast:
        """Runs the study on from the fit's `end_time`. The result prints and plots.

        The site's capacity and the coupons' life are learnt where the table shows them, and are
        uncertain where it does not. The fit must have times, and be by the posterior method.

        Args:
            days: How many days to look ahead, up to 366. By default 28.
            target: The sample size to reach.
            add_seeds: New seeds, who come on the first open days.
            coupons: The coupons for each respondent from now on. By default, as lately.
            daily_capacity: The most interviews in a day from now on. By default it is learnt.
            open_days: The days of the week on which the site will open, from 1 for Monday. By
                default, as so far.
            closed_days: Dates on which it will be closed, or spans as text, such as
                "2024-12-23/2025-01-03". Where times are numbers, give numbers.
            plans: Other plans to set beside this one, on the same random numbers. Each changes some
                of the five options above, as in `{"more seeds": {"add_seeds": 5}}`.
            seed: The seed of the random numbers. By default, the fit's.
            threads: The most threads to use. By default, as many as the fit was given.
        """
        options = {name: value for name, value in locals().items() if name != "self"}
        reply = _engine.run("forecast", options | self._request(threads))
        return _forecast.from_reply(reply.entries)

    def augment(self, data: Frame) -> Frame:
        """A copy of the user's table with each respondent's results.

        They are `wave`, `seed`, `degree_used`, `ties_in_sample`, `recruiter_used` ("seed" for a
        seed, or 0 among numbers) and the `weight` that `estimate` uses.

        Rows are matched by id, so they may have been sorted or filtered since the fit. Where the
        table has a column of one of these names, the new one takes the prefix `render_`.
        """
        reply = _engine.run("weights", {"fit": self._encoded})
        weights = _columns.to_frame(reply.entries["table"], self._ids)
        return _augment.augment(self.nodes, weights, self.settings, data)  # type: ignore[no-any-return]

    def plot(
        self,
        kind: Literal[
            "network",
            "waiting_times",
            "traces",
            "convergence",
            "bottleneck",
            "homophily",
            "weeks",
            "waves",
            "seeds",
        ] = "network",
        *,
        color: str | None = None,
        largest_community: bool = False,
        min_probability: float | None = None,
        ax: "Axes | None" = None,
        outcome: str | None = None,
        value: str | float | None = None,
    ) -> "Figure":
        """Draws the fit with matplotlib.

        Args:
            kind: "network" shows recruitments as blue arrows and inferred ties as grey dashes,
                darker where likelier. "waiting_times" sets the fitted distribution against the
                data. "traces" shows the chains, or the course of the annealing. For an `outcome`,
                "convergence" shows its estimate as the sample grew, "bottleneck" the same within
                each seed's tree, and "homophily" the recruits by their recruiter's outcome.
                "weeks", "waves" and "seeds" count the sample, as the report's charts do.
            color: For the network, a column of `nodes` to colour respondents by.
            largest_community: For the network, draw its largest community alone.
            min_probability: For the network, the least probability of an inferred tie that is
                drawn. By default there are about as many as respondents, at most.
            ax: Axes to draw in, in place of a new figure. The traces take none.
            outcome: The column to diagnose, as in `estimate`.
            value: Its value to show. By default the later of two, or else the commonest.
        """
        from render import _network_plot, _outcome_plots, _plots

        if kind not in _outcome_plots.KINDS and (outcome is not None or value is not None):
            raise InputError(
                'outcome and value belong to kind="convergence", "bottleneck" or "homophily".'
            )
        if kind == "network":
            options = {"largest_community": largest_community, "min_probability": min_probability}
            reply = _engine.run("layout", {"fit": self._encoded, **options}).entries
            layout = _columns.to_frame(reply["table"], self._ids)
            least = reply["min_probability"]
            return _network_plot.draw(self.nodes, self.edges, layout, least, color, ax)
        if color is not None or largest_community or min_probability is not None:
            raise InputError(
                'color, largest_community and min_probability belong to kind="network".'
            )
        if kind == "waiting_times":
            curves = _columns.to_frame(self._entries()["waiting"])
            return _plots.waiting_times(curves, self.settings, ax)
        if kind == "traces":
            if ax is not None:
                raise InputError("The traces take several panels, so they cannot go in ax.")
            return _plots.traces(self.trace, self.diagnostics)
        if kind in _outcome_plots.KINDS:
            shown = str(value).upper() if isinstance(value, bool) else value
            request = {"fit": self._encoded, "outcome": outcome, "value": shown}
            return _outcome_plots.draw(kind, _engine.run("diagnose", request).entries, ax)
        if kind in _plots.TALLIES:
            tally = _engine.run("tally", {"fit": self._encoded, "kind": kind}).entries
            return _plots.bars(_columns.to_frame(tally["table"]), tally["title"], tally["axis"], ax)
        raise InputError(
            'kind must be "network", "waiting_times", "traces", "convergence", "bottleneck", '
            f'"homophily", "weeks", "waves" or "seeds", not {kind!r}.'
        )

    def report(
        self,
        path: FilePath,
        *,
        ids: bool = False,
        color_by: str | Sequence[str] | None = None,
        threads: int | None = None,
        outcomes: str | Sequence[str] | None = None,
        target: int | None = None,
    ) -> None:
        """Writes one page of HTML: the answers, the network to explore, and how far to trust them.

        It opens offline, and holds no id, coupon, hash or individual date. A recruitment tree can
        still identify people.

        Args:
            path: The file to write, such as "report.html".
            ids: Put the respondents' ids in.
            color_by: Columns of `nodes` to colour the network by, beside the covariates.
            threads: The most threads to use. By default, as many as the fit was given.
            outcomes: Columns whose shares or means to show, as in `estimate`.
            target: A sample size, to show the forecast of reaching it.
        """
        shown = {"ids": ids, "color_by": color_by, "outcomes": outcomes, "target": target}
        _engine.run("report", self._request(threads) | {"path": _inputs.absolute(path)} | shown)

    def save(self, path: FilePath) -> None:
        """Writes the fit as JSON, which R and every later release can open.

        The file holds the respondents' data. It is the fit as it was made: later changes to this
        object's frames are not in it.
        """
        _engine.run("save", {"fit": self._encoded, "path": _inputs.absolute(path)})

    def _request(self, threads: int | None = None) -> dict[str, object]:
        return {"fit": self._encoded, "threads": self._threads if threads is None else threads}

    def _entries(self) -> dict[str, Any]:
        entries: dict[str, Any] = _messages.decode(self._encoded)
        return entries


# Pickles then name the public class, wherever its code moves.
Fit.__module__ = "render"


def _nodes(entries: dict[str, Any], data: pd.DataFrame | None) -> pd.DataFrame:
    """The engine's `nodes`, with the user's own column wherever it merely copies one."""
    rows = entries["origin"].cells("row")
    columns = entries["nodes"].columns

    def values(place: int, ids: "pd.Series[Any] | None") -> "pd.Series[Any]":
        source = entries["sources"][place]
        if data is None or source is None:
            return _columns.to_series(columns[place], ids)
        return _columns.take(data.iloc[:, int(source)], rows)

    ids = values(0, None)
    return _columns.join((column.name, values(place, ids)) for place, column in enumerate(columns))
