"""A fit as igraph and networkx graphs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from render import _columns
from render._errors import InputError, require

if TYPE_CHECKING:
    import igraph
    import networkx as nx


def to_igraph(nodes: pd.DataFrame, edges: pd.DataFrame, directed: bool) -> "igraph.Graph":
    import igraph

    ends = np.column_stack([rows_of(edges[end], nodes) for end in ("from", "to")])
    return igraph.Graph(
        n=len(nodes),
        edges=ends.tolist(),
        directed=directed,
        vertex_attrs=_attributes(nodes),
        edge_attrs=_attributes(edges.drop(columns=["from", "to"])),
    )


def to_networkx(nodes: pd.DataFrame, edges: pd.DataFrame, directed: bool) -> "nx.Graph[Any]":
    networkx = require("networkx", "to_networkx")
    graph: nx.Graph[Any] = networkx.DiGraph() if directed else networkx.Graph()
    graph.add_nodes_from((row.pop("name"), row) for row in _records(nodes))
    graph.add_edges_from((row.pop("from"), row.pop("to"), row) for row in _records(edges))
    return graph


def draws(
    fit: Mapping[str, Any], ids: "pd.Series[Any]", nodes: pd.DataFrame
) -> "Iterator[igraph.Graph]":
    """`fit` is the engine's reply, whose respondents are positions in `ids`."""
    import igraph

    sizes = fit["draw_sizes"].cells("ties")
    if not len(sizes):
        raise InputError('This fit holds no draws. Fit with method="posterior" and draws above 0.')
    rows = rows_of(ids, nodes)
    reported, hidden = (
        rows[np.column_stack([fit[table].cells("from"), fit[table].cells("to")])]
        for table in ("edges", "draws")
    )
    types = _columns.to_series(fit["edges"].column("type"))
    recruitments = reported[(types == "recruitment").to_numpy()].tolist()
    attributes = _attributes(nodes)
    for ties in np.split(hidden, np.cumsum(sizes)[:-1]):
        yield igraph.Graph(
            n=len(nodes),
            edges=recruitments + ties.tolist(),
            vertex_attrs=attributes,
            edge_attrs={"type": ["recruitment"] * len(recruitments) + ["hidden"] * len(ties)},
        )


def apply(f: "Callable[[igraph.Graph], Any]", graphs: "Iterable[igraph.Graph]") -> pd.DataFrame:
    """A row for each graph, and a column for each number that `f` gives."""
    if not callable(f):
        raise InputError("f must be a function of a graph, such as igraph.Graph.density.")
    name = getattr(f, "__name__", "<lambda>").replace("<lambda>", "statistic")
    rows = [_named_numbers(name, f(graph)) for graph in graphs]
    if any(row.keys() != rows[0].keys() for row in rows):
        raise InputError("f must give the same number of values, with the same names, every time.")
    return pd.DataFrame(rows)


def rows_of(ids: "pd.Series[Any]", nodes: pd.DataFrame) -> NDArray[np.intp]:
    """Looks ids up by name, since the user may have sorted `nodes` or merged columns into it."""
    names = pd.Index(nodes["name"], dtype=object)
    rows = names.get_indexer(pd.Index(ids, dtype=object)) if names.is_unique else np.array([-1])
    if (rows < 0).any():
        raise InputError("fit.nodes no longer has one row for each respondent. Work on a copy.")
    return rows


def _named_numbers(name: str, value: Any) -> dict[str, float]:
    if isinstance(value, Mapping | pd.Series):
        named = {str(key): number for key, number in value.items()}
    elif isinstance(value, list | tuple) or np.ndim(value) > 0:
        named = {f"{name}[{place}]": number for place, number in enumerate(value)}
    else:
        named = {name: value}
    try:
        return {key: float(number) for key, number in named.items()}
    except (TypeError, ValueError):
        raise InputError(
            f"f must give a number, or a list or dict of numbers. It gave {value!r:.60}."
        ) from None


def _attributes(frame: pd.DataFrame) -> dict[str, list[Any]]:
    """Built-in values that the graph libraries can write to a file: None if missing, ISO dates."""
    attributes = {}
    for name, values in frame.items():
        cells = values.astype(object).where(values.notna(), None).tolist()
        if name not in ("name", "from", "to") and values.dtype.kind == "M":
            cells = [cell and _columns.cell_text(cell) for cell in cells]
        attributes[str(name)] = cells
    return attributes


def _records(frame: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """In networkx, a missing value is an absent attribute."""
    columns = _attributes(frame)
    for cells in zip(*columns.values(), strict=True):
        yield {name: cell for name, cell in zip(columns, cells, strict=True) if cell is not None}
