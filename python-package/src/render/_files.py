"""Reads the files that the engine cannot: Excel, Stata and SPSS."""

import os
from importlib.util import find_spec
from typing import Any

import pandas as pd

from render import _columns
from render._errors import InputError, require, warn
from render._formats import FORMATS, suffix
from render._messages import Table

LARGEST_FILE_MEGABYTES = 50  # as for the files that the engine reads


def read(path: str) -> tuple[Table, pd.DataFrame | None]:
    """The table for the engine, and the frame behind it if the file gives its columns types."""
    kind, package = FORMATS[suffix(path)]
    if not os.path.isfile(path):
        raise InputError(f"There is no file {path}. Check the path.")
    if os.path.getsize(path) > LARGEST_FILE_MEGABYTES * 10**6:
        raise InputError(
            f"{path} is over {LARGEST_FILE_MEGABYTES} MB. Save the columns that you need in a "
            f"smaller file."
        )
    if suffix(path) == ".xls" and find_spec("xlrd") and not find_spec(package):
        package = "xlrd"  # pandas has deprecated it, but many environments hold it
    require(package, f"Reading {kind} files")
    try:
        if kind == "Excel":
            # The engine finds the header and the types, as it does in a CSV file.
            cells = _read_excel(path, package.removeprefix("python_"))
            return _columns.to_table(cells, {"header": "unknown"}), None
        frame = _read_stata(path) if kind == "Stata" else _read_spss(path)
    except (ImportError, InputError, Warning):
        raise
    except Exception as error:  # each reader has its own family of errors for a damaged file
        raise InputError(
            f"{path} cannot be read as {kind} ({error}). Check its ending, or save it as CSV."
        ) from None
    return _columns.to_table(frame), frame


def _read_excel(path: str, reader: Any) -> pd.DataFrame:
    """The first sheet with data, as text, so that the codes 007 and 1.10 stay as they are."""
    with pd.ExcelFile(path, engine=reader) as book:
        filled = [
            name
            for name in book.sheet_names
            if not pd.read_excel(book, name, header=None, nrows=100).empty
        ]
        if not filled:
            raise InputError(f"{path} is empty.")
        cells = pd.read_excel(book, filled[0], header=None, dtype=object, na_filter=False)
    if len(filled) > 1:
        warn(
            f"{path} has {len(filled)} sheets with data, and the first, '{filled[0]}', was read. "
            f"To use another, save it as a file of its own."
        )
    text = cells.map(_columns.cell_text, na_action="ignore")
    return text.where(text != "").astype("string")


def _read_stata(path: str) -> pd.DataFrame:
    codes = pd.read_stata(path, convert_categoricals=False)
    try:
        labelled = pd.read_stata(path, order_categoricals=False)
    except ValueError:  # two values share a label, which pandas cannot hold as categories
        return codes
    return _with_labels(
        codes, {str(name): labelled[name] for name in labelled.select_dtypes("category")}
    )


def _read_spss(path: str) -> pd.DataFrame:
    import pyreadstat

    codes, metadata = pyreadstat.read_sav(path)
    labels = metadata.variable_value_labels
    return _with_labels(codes, {name: codes[name].map(labels[name]) for name in labels})


def _with_labels(codes: pd.DataFrame, labelled: "dict[str, pd.Series[Any]]") -> pd.DataFrame:
    """Labels stand for a column's values only if all have one: a degree may label 999 alone."""
    for name, labels in labelled.items():
        if all(isinstance(label, str) for label in labels[codes[name].notna()]):
            codes[name] = labels.astype("category")
    return codes
