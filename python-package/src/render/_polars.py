"""Converts between polars and pandas. Their own conversions need pyarrow, which polars does not."""

from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    import polars as pl


def to_pandas(frame: "pl.DataFrame") -> pd.DataFrame:
    return pd.DataFrame({column.name: _to_series(column) for column in frame.iter_columns()})


def with_columns(frame: "pl.DataFrame", added: pd.DataFrame) -> "pl.DataFrame":
    import polars as pl

    cells = added.astype(object).where(added.notna(), None)
    return frame.with_columns(pl.Series(name, cells[name].tolist()) for name in added.columns)


def _to_series(column: "pl.Series") -> "pd.Series[Any]":
    import polars as pl

    dtype = column.dtype
    if isinstance(dtype, pl.Enum):
        return pd.Series(pd.Categorical(column.to_list(), dtype.categories.to_list()))
    if dtype == pl.Categorical:
        return pd.Series(pd.Categorical(column.to_list()))
    whole = dtype == pl.Boolean or (dtype.is_integer() and "128" not in str(dtype))
    if dtype.is_float() or (whole and not column.null_count()):
        return pd.Series(column.to_numpy())
    if whole:
        return pd.Series(column.to_list(), dtype="boolean" if dtype == pl.Boolean else str(dtype))
    inferred = dtype in (pl.String, pl.Datetime, pl.Duration)
    return pd.Series(column.to_list(), dtype=None if inferred else object)
