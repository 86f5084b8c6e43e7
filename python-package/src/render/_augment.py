"""Adds a fit's results for each respondent to the user's own table."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from render import _columns, _inputs, _polars
from render._errors import InputError, warn

# the added column: its name in `nodes`
_ADDED = {
    "wave": "wave",
    "seed": "seed",
    "degree_used": "degree",
    "ties_in_sample": "ties_in_sample",
}


def augment(
    nodes: pd.DataFrame, weights: pd.DataFrame, settings: Mapping[str, Any], data: Any
) -> Any:
    is_polars = _inputs.is_instance(data, "polars", "DataFrame")
    if not (is_polars or isinstance(data, pd.DataFrame)):
        raise InputError(f"augment needs a pandas or polars frame, not a {type(data).__name__}.")
    frame = _inputs.with_index(_polars.to_pandas(data) if is_polars else data)
    rows = _match(frame, settings["id"], nodes["name"])
    results = {name: nodes[source] for name, source in _ADDED.items()}
    # The user may have sorted `nodes` since the fit.
    places = _as_text(weights["name"]).get_indexer(_as_text(nodes["name"]))
    results |= {name: _columns.take(weights[name], places) for name in ("recruiter_used", "weight")}
    added = pd.DataFrame()
    for name, values in results.items():
        while name in frame.columns:
            name = f"render_{name}"
        added[name] = _columns.take(values, rows)
    if is_polars:
        return _polars.with_columns(data, added)
    return data.assign(**{name: added[name].array for name in added.columns})


def _match(frame: pd.DataFrame, id_column: str, ids: "pd.Series[Any]") -> NDArray[np.intp]:
    """For each row of the table, its respondent, or -1."""
    found = [values for name, values in frame.items() if str(name).strip() == id_column.strip()]
    if not found:
        raise InputError(f"The table has no column '{id_column}', which held the ids of this fit.")
    rows = _as_text(ids).get_indexer(_as_text(found[0]))
    strangers = found[0][(rows < 0) & found[0].notna().to_numpy()]
    if len(strangers):
        first = ", ".join(_as_text(strangers)[:5])
        if (rows < 0).all():
            raise InputError(
                f"No id in '{id_column}' ({first}) is in this fit. Give the table that was fitted, "
                f"and read ids with leading zeros as text."
            )
        warn(f"Rows whose id is not in this fit get missing values: {len(strangers)} ({first}).")
    return rows


def _as_text(ids: "pd.Series[Any]") -> "pd.Index[str]":
    return pd.Index([_columns.cell_text(cell).strip() for cell in ids.tolist()])
