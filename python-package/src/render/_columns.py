"""Converts between pandas and the engine's typed columns."""

import datetime
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from render import _messages as wire
from render._errors import InputError
from render._messages import Column, Table

_EPOCH = np.datetime64("1970-01-01")
_DAY = np.timedelta64(1, "D")
_SECOND = np.timedelta64(1, "s")


def to_table(frame: pd.DataFrame, attributes: Mapping[str, str] | None = None) -> Table:
    columns = [_to_column(column_name(label), values) for label, values in frame.items()]
    return Table(len(frame), columns, dict(attributes or {}))


def from_dict(columns: Any, what: str) -> pd.DataFrame:
    try:
        return pd.DataFrame(columns)
    except (TypeError, ValueError) as error:
        raise InputError(f"The columns of {what} do not make a table: {error}.") from None


def column_name(label: object) -> str:
    """A column's label as text; the levels of a MultiIndex are joined by underscores."""
    if isinstance(label, tuple):
        return "_".join(str(level) for level in label if level != "")
    return str(label)


def cell_text(cell: object) -> str:
    """A cell as it would stand in a text file: 94.0 is 94, and a date is ISO."""
    if isinstance(cell, float | np.floating):
        exact = float(cell).is_integer() and abs(float(cell)) <= wire.LARGEST_EXACT_INTEGER
        return str(int(cell)) if exact else str(cell)
    if isinstance(cell, datetime.date):
        return cell.isoformat().removesuffix("T00:00:00")
    if isinstance(cell, bytes):
        return cell.decode(errors="backslashreplace")
    if isinstance(cell, list | tuple | np.ndarray):
        return ", ".join(cell_text(item) for item in pd.Series(list(cell), dtype=object).dropna())
    return str(cell)


def _to_column(name: str, values: "pd.Series[Any]") -> Column:
    values = _unwrapped(values)
    if isinstance(values.dtype, pd.CategoricalDtype):
        words = [cell_text(category) for category in values.cat.categories]
        return Column(name, wire.CATEGORY, values.cat.codes.to_numpy(), words)
    present = values.dropna()
    match _content(present):
        case "boolean":
            return Column(name, wire.BOOLEAN, _floats(values))
        case "integer" if _fit_a_double(present):
            return Column(name, wire.INTEGER, _floats(values))
        case "floating":
            return Column(name, wire.NUMBER, _floats(values))
        case "mixed-integer-float" if _fit_a_double(present):
            return Column(name, wire.NUMBER, _floats(values))
        case "date" if not any(isinstance(cell, datetime.datetime) for cell in present):
            return Column(name, wire.DATE, (_cells(values, "datetime64[D]") - _EPOCH) / _DAY)
        case "datetime64" if values.dtype != object:
            wall_clock = values.dt.tz_localize(None).to_numpy("datetime64[us]", na_value=None)
            return Column(name, wire.DATETIME, (wall_clock - _EPOCH) / _SECOND)
        case "timedelta64" | "timedelta":
            return Column(name, wire.NUMBER, _cells(values, "timedelta64[us]") / _DAY)
    words = [cell_text(cell) for cell in present.tolist()]
    indices = np.where(values.notna().to_numpy(), values.notna().to_numpy().cumsum() - 1, -1)
    return Column(name, wire.TEXT, indices, words)


def _unwrapped(values: "pd.Series[Any]") -> "pd.Series[Any]":
    """Takes off the ways of storing a column that say nothing about its meaning."""
    dtype = values.dtype
    if isinstance(dtype, pd.ArrowDtype) and getattr(dtype.pyarrow_dtype, "tz", None):
        # On Windows, Arrow may have no table of zones.
        return values.astype(pd.DatetimeTZDtype(dtype.pyarrow_dtype.unit, dtype.pyarrow_dtype.tz))
    if isinstance(dtype, pd.SparseDtype):
        return pd.Series(np.asarray(values))
    if isinstance(dtype, pd.PeriodDtype):
        return pd.Series(pd.PeriodIndex(values).to_timestamp())
    if isinstance(dtype, pd.CategoricalDtype) and dtype.categories.dtype.kind == "M":
        return values.astype(dtype.categories.dtype)
    if isinstance(dtype, pd.ArrowDtype) and str(dtype).startswith("dictionary"):
        return pd.Series(pd.Categorical(_cells(values, "object")))
    if types.is_object_dtype(dtype) and types.infer_dtype(values.dropna()) == "datetime":
        # Cells in several zones stay objects, and cross as ISO text with their offsets.
        return pd.Series(_cells(values, "object")).infer_objects()
    return values


def _content(present: "pd.Series[Any]") -> str:
    """What a column holds, in the words of pandas' `infer_dtype`."""
    dtype = present.dtype
    if isinstance(dtype, pd.ArrowDtype) and dtype.type is datetime.date:
        return "date"
    if types.is_object_dtype(dtype):
        return types.infer_dtype(present)
    kinds = {"b": "boolean", "i": "integer", "u": "integer", "f": "floating"}
    return (kinds | {"M": "datetime64", "m": "timedelta64"}).get(dtype.kind, "string")


def _fit_a_double(present: "pd.Series[Any]") -> bool:
    return all(abs(cell) <= wire.LARGEST_EXACT_INTEGER for cell in present.tolist())


def _cells(values: "pd.Series[Any]", dtype: str) -> NDArray[Any]:
    """The cells in a NumPy type, with every kind of missing value as that type's own."""
    return np.where(values.isna().to_numpy(), np.array(None), values.to_numpy(object)).astype(dtype)


def _floats(values: "pd.Series[Any]") -> NDArray[np.float64]:
    if types.is_object_dtype(values.dtype):
        return _cells(values, "float64")
    cells = values.to_numpy(np.float64, na_value=np.nan)
    if str(values.dtype).lower() in ("float32", "float[pyarrow]"):
        # The float32 that prints as 1.1 means 1.1, not 1.100000023841858.
        printed = cells.astype(np.float32).astype(str).astype(np.float64)
        return np.where(cells == np.floor(cells), cells, printed)
    return cells


def to_frame(table: Table, ids: "pd.Series[Any] | None" = None) -> pd.DataFrame:
    """`ids` are the respondents' own, for the columns that point to respondents."""
    return join((column.name, to_series(column, ids)) for column in table.columns)


def join(columns: "Iterable[tuple[str, pd.Series[Any]]]") -> pd.DataFrame:
    """A frame of columns whose names may repeat."""
    named = list(columns)
    frame = pd.DataFrame({place: values for place, (_, values) in enumerate(named)})
    return frame.set_axis([name for name, _ in named], axis="columns")


def to_series(column: Column, ids: "pd.Series[Any] | None" = None) -> "pd.Series[Any]":
    cells = column.cells
    match column.kind:
        case wire.TEXT:
            words = pd.Series([*column.words, ""])  # never empty, so its type is pandas' for text
            return take(words, cells)
        case wire.CATEGORY:
            return take(pd.Series([*column.words, ""]), cells).astype("category")
        case wire.RESPONDENT if ids is not None:
            return take(ids, cells)
        case wire.COUNT:
            return pd.Series(cells.astype(np.int64))
        case wire.INTEGER:
            return pd.Series(cells).astype("Int64" if np.isnan(cells).any() else "int64")
        case wire.BOOLEAN:
            return pd.Series(cells).astype("boolean" if np.isnan(cells).any() else "bool")
        case wire.DATE | wire.DATETIME:
            microseconds = np.round(cells * (86_400e6 if column.kind == wire.DATE else 1e6))
            return pd.Series(_EPOCH + microseconds.astype("timedelta64[us]"))
    return pd.Series(cells.astype(np.float64))


def take(values: "pd.Series[Any]", rows: NDArray[Any]) -> "pd.Series[Any]":
    """The values at `rows`, where -1 is missing. Whole numbers stay whole."""
    if isinstance(values.dtype, np.dtype) and values.dtype.kind in "iub" and (rows < 0).any():
        values = values.convert_dtypes()
    taken = values.array.take(rows.astype(np.intp), allow_fill=True)
    return pd.Series(taken, dtype=values.dtype)
