"""Turns whatever the user holds (a frame, a file, a sample, a graph) into what the engine reads."""

import os
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from render import _columns, _files, _polars, _treeboot
from render._errors import InputError, warn
from render._formats import FORMATS, suffix
from render._messages import Table

if TYPE_CHECKING:
    import igraph
    import networkx as nx
    import polars as pl

FilePath: TypeAlias = "str | os.PathLike[str]"
Data: TypeAlias = "pd.DataFrame | pl.DataFrame | pl.LazyFrame | Mapping[str, Any] | FilePath"
Pairs: TypeAlias = "Data | igraph.Graph | nx.Graph[Any] | Iterable[Iterable[Any]]"


class Source(NamedTuple):
    """A table or a path for the engine, and the frame behind it, which has the user's types."""

    sent: Table | list[Table] | str
    frame: pd.DataFrame | None = None


def study(data: object, by: object = None) -> Source:
    """With `by`, the table stacks several studies, and may have more rows than one."""
    if isinstance(data, Mapping) and {"nodes", "edges", "degree"} <= data.keys():
        data = _treeboot.flatten(data)
    _files.refuse_if_too_large(data, by)
    source = _table(data, by)
    if source is None:
        raise InputError(
            f"data must be a data frame, a file's path or an RDStreeboot sample, "
            f"not a {type(data).__name__}."
        )
    return source


def pairs(value: object, *, of_respondents: bool = True) -> object:
    """A list of pairs goes as it is, and so does anything that the engine should refuse."""
    if is_instance(value, "igraph", "Graph"):
        value = _igraph_edges(value, of_respondents)
    elif is_instance(value, "networkx", "Graph"):
        value = _networkx_edges(value)
    source = _table(value)
    if source is not None and isinstance(source.sent, list):
        return _files.first_sheet(str(value), source.sent)
    return value if source is None else source.sent


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Imports nothing: whoever holds an instance has already imported its module."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(
        value, tuple(getattr(loaded, name) for name in classes)
    )


def absolute(path: FilePath) -> str:
    """The JVM keeps the working directory that it started in, and Python's may have changed."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be a file's path, not a {type(path).__name__}.")
    return os.path.abspath(os.path.expanduser(path))


def with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """A named index counts as columns, after the others: it is often the id."""
    columns = [(_columns.column_name(label), values) for label, values in frame.items()]
    taken = {name for name, _ in columns}
    for level, label in enumerate(frame.index.names):
        if label is not None and str(label) not in taken:
            columns.append((str(label), frame.index.get_level_values(level).to_series()))
    return _columns.join((name, _plain(values).reset_index(drop=True)) for name, values in columns)


def _plain(values: "pd.Series[Any]") -> "pd.Series[Any]":
    """pandas can hold Arrow's view types, such as string_view, but do little with them."""
    if isinstance(values.dtype, pd.ArrowDtype) and "_view" in str(values.dtype):
        return pd.Series(values.array.__arrow_array__().to_pylist(), dtype=object)
    return values


def _table(data: Any, by: object = None) -> Source | None:
    if isinstance(data, str | os.PathLike):
        path = absolute(data)
        return Source(*_files.read(path, by)) if suffix(path) in FORMATS else Source(path)
    if is_instance(data, "polars", "DataFrame", "LazyFrame"):
        data = _polars.to_pandas(data.lazy().collect())
    elif is_instance(data, "pyarrow", "Table"):
        data = data.to_pandas(types_mapper=pd.ArrowDtype)
    elif isinstance(data, Mapping):
        data = _columns.from_dict(data, "the dict")
    if not isinstance(data, pd.DataFrame):
        return None
    frame = with_index(data)
    return Source(_columns.to_table(frame, _attributes(data)), frame)


def _attributes(frame: pd.DataFrame) -> dict[str, str]:
    """`DataFrame.attrs` plays the part of an rds.data.frame's attributes."""
    simple = (str, int, float, np.number)
    return {str(k): _columns.cell_text(v) for k, v in frame.attrs.items() if isinstance(v, simple)}


def _igraph_edges(graph: Any, of_respondents: bool) -> pd.DataFrame:
    """`Graph.from_networkx` keeps the nodes' ids in `_nx_name`."""
    named = [name for name in ("name", "_nx_name") if name in graph.vs.attributes()]
    if of_respondents and not named:
        warn(
            "The graph's vertices have no names, so their positions were taken as the "
            'respondents\' ids. If they are not, put the ids in the vertex attribute "name".'
        )
    names = graph.vs[named[0]] if named else range(graph.vcount())
    return _edge_frame((names[a], names[b]) for a, b in graph.get_edgelist())


def _networkx_edges(graph: Any) -> pd.DataFrame:
    return _edge_frame(graph.edges())


def _edge_frame(edges: Iterable[tuple[Any, Any]]) -> pd.DataFrame:
    return pd.DataFrame(list(edges), columns=["from", "to"], dtype=object)
