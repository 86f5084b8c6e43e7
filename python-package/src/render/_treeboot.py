"""Reads a sample in the form of the R packages RDStreeboot and Neighboot."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from render import _columns
from render._errors import InputError, warn


def flatten(sample: Mapping[str, Any]) -> pd.DataFrame:
    """One row a respondent, from `nodes`, `edges`, `degree` and, if there are any, `traits`."""
    columns = {"id": np.ravel(sample["nodes"]), "degree": np.ravel(sample["degree"])}
    frame = _columns.from_dict(columns, "the sample's nodes and degree")
    frame["recruiter"] = _columns.take(frame["id"], _recruiters(sample["edges"], frame["id"]))
    if sample.get("traits") is not None:
        traits = _columns.from_dict(sample["traits"], "the sample's traits").reset_index(drop=True)
        if len(traits) not in (0, len(frame)):
            raise InputError(f"The sample has {len(frame)} nodes but {len(traits)} rows of traits.")
        traits = traits.rename(columns={name: f"{name}.1" for name in frame.columns})
        frame = pd.concat([frame, traits], axis="columns")
    # Named outright, so that no trait is taken for one of them.
    frame.attrs.update({"id": "id", "recruiter.id": "recruiter", "network.size.variable": "degree"})
    return frame


def _recruiters(given: Any, nodes: "pd.Series[Any]") -> NDArray[np.intp]:
    """The row of each node's recruiter, or -1."""
    ids = pd.Index(map(_columns.cell_text, nodes))
    _refuse(ids[ids.duplicated()], "The sample holds some people more than once")
    edges = _columns.from_dict(given, "the sample's edges")
    if not edges.columns.equals(pd.RangeIndex(2)):  # a list of pairs has no names
        if not {"node1", "node2"} <= set(edges.columns):
            raise InputError("The sample's edges need the columns node1 (recruiter) and node2.")
        edges = edges[["node1", "node2"]]
    ends = pd.Index(map(_columns.cell_text, edges.dropna(how="all").to_numpy(object).ravel()))
    key = _key(ends, ids)
    _refuse(ends[~ends.isin(key)], "The sample's edges name people who are not in its nodes")
    recruiters, recruits = key.get_indexer(ends).reshape(-1, 2).T
    _refuse(ids[recruits[pd.Index(recruits).duplicated()]], "Some recruits have two recruiters")
    rows = np.full(len(ids), -1)
    rows[recruits] = recruiters
    return rows


def _key(ends: "pd.Index[str]", ids: "pd.Index[str]") -> "pd.Index[str]":
    """RDStreeboot's edges hold positions in `nodes`, from 1. If they cannot be, they are ids."""
    positions = pd.Index(map(str, range(1, len(ids) + 1)))
    if not ends.isin(positions).all():
        return ids
    if ends.isin(ids).all() and (ids.get_indexer(ends) != positions.get_indexer(ends)).any():
        if "0" in ids:
            return ids  # numbered in Python
        warn(
            "The sample's edges were read as positions in nodes, as RDStreeboot writes them. "
            "If they are ids, pass a data frame with a recruiter column."
        )
    return positions


def _refuse(ids: "pd.Index[str]", problem: str) -> None:
    if len(ids):
        raise InputError(f"{problem}: {', '.join(ids.unique()[:5])}. Correct nodes or edges.")
