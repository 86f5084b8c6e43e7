"""Reads the files that the engine cannot: Excel, Stata and SPSS."""

import contextlib
import os
import warnings
from importlib.util import find_spec
from typing import Any

import pandas as pd

from render import _columns, _engine
from render._errors import InputError, require, warn
from render._formats import FORMATS, suffix
from render._messages import Table

LARGEST_FILE_MEGABYTES = 50  # as for the files that the engine reads


def read(path: str, by: object = None) -> tuple[Table | list[Table], pd.DataFrame | None]:
    """The table or the sheets for the engine, and the frame behind them if the file has types."""
    kind, package = FORMATS[suffix(path)]
    if not os.path.isfile(path):
        raise InputError(f"There is no file {path}. Check the path.")
    if os.path.getsize(path) > LARGEST_FILE_MEGABYTES * 10**6:
        raise InputError(
            f"{path} is over {LARGEST_FILE_MEGABYTES} MB. Save the columns that you need in a "
            f"smaller file."
        )
    # Many environments hold a second reader of workbooks, which may open one that the first cannot.
    second = "xlrd" if suffix(path) == ".xls" else "openpyxl"
    readers = [name for name in (package, second) if kind == "Excel" and find_spec(name)]
    require(readers[0] if readers else package, f"Reading {kind} files")
    try:
        if kind == "Excel":
            for reader in readers[:-1]:
                with contextlib.suppress(Exception):
                    return _read_excel(path, reader), None
            return _read_excel(path, readers[-1]), None
        frame = _read_stata(path) if kind == "Stata" else _read_spss(path)
    except (ImportError, InputError, Warning):
        raise
    except Exception as error:  # each reader has its own family of errors for a damaged file
        raise InputError(
            f"{path} cannot be read as {kind} ({error}). Check its ending, or save it as CSV."
        ) from None
    refuse_if_too_large(frame, by)
    return _columns.to_table(frame), frame


def refuse_if_too_large(data: object, by: object) -> None:
    """Asks the engine about a large frame, before seconds and its heap go on sending it."""
    match getattr(data, "shape", None):
        case (int(rows), int(columns)) if max(rows, 1000) * columns > 1_000_000:
            _engine.run("shape", {"rows": rows, "columns": columns, "by": by})


def first_sheet(path: str, read: Table | list[Table]) -> Table:
    """For a table of pairs, which has no option to name its sheet."""
    if isinstance(read, Table):
        return read
    sheets = [sheet for sheet in read if "hidden" not in sheet.attributes] or read
    if len(sheets) > 1:
        warn(
            f"{path} has {len(sheets)} sheets with data, and the first, "
            f"'{sheets[0].attributes['sheet']}', was read. To use another, save it as a file of "
            f"its own."
        )
    return sheets[0]


def _read_excel(path: str, package: str) -> list[Table]:
    """Each sheet with data, as text, so that the codes 007 and 1.10 stay as they are.

    The engine picks the sheet, and finds its header and its types as it does in a CSV file.
    """
    sheets = []
    reader: Any = package.removeprefix("python_")
    with warnings.catch_warnings(), pd.ExcelFile(path, engine=reader) as book:
        # python-calamine addresses this to pandas. Merged ranges are never used here.
        warnings.filterwarnings("ignore", "The default load_merged_cells", DeprecationWarning)
        for place, name in enumerate(map(str, book.sheet_names), start=1):
            cells = pd.read_excel(book, name, header=None, dtype=object, na_filter=False)
            text = cells.map(_columns.cell_text, na_action="ignore")
            about = {"header": "unknown", "sheet": name, "place": str(place)}
            about |= {"hidden": "yes"} if _is_hidden(book.book, name, reader) else {}
            if not cells.empty:
                sheets.append(_columns.to_table(text.where(text != "").astype("string"), about))
    if not sheets:
        hint = "" if find_spec("python_calamine") else " If not, run: pip install python-calamine"
        raise InputError(f"{path} is empty.{hint}")
    return sheets


def _is_hidden(book: Any, name: str, reader: str) -> bool:
    if reader == "openpyxl":
        return bool(book[name].sheet_state != "visible")
    if reader == "xlrd":
        return bool(book.sheet_by_name(name).visibility)
    return any(s.name == name and "Hidden" in str(s.visible) for s in book.sheets_metadata)


def _read_stata(path: str) -> pd.DataFrame:
    """Labels are put on here, since pandas refuses a column in which two values share one."""
    codes = pd.read_stata(path, convert_categoricals=False)
    with pd.read_stata(path, iterator=True) as reader:
        labels = reader.value_labels()
        # Only this private list says which set of labels each column uses.
        sets = dict(zip(codes.columns, vars(reader)["_lbllist"], strict=True))
    return _with_labels(
        codes, {name: codes[name].map(labels[sets[name]]) for name in sets if sets[name] in labels}
    )


def _read_spss(path: str) -> pd.DataFrame:
    import pyreadstat

    codes, metadata = (pyreadstat.read_por if suffix(path) == ".por" else pyreadstat.read_sav)(path)
    labels = metadata.variable_value_labels
    return _with_labels(codes, {name: codes[name].map(labels[name]) for name in labels})


def _with_labels(codes: pd.DataFrame, labelled: "dict[str, pd.Series[Any]]") -> pd.DataFrame:
    """Labels stand for a column's values only if all have one: a degree may label 999 alone."""
    for name, labels in labelled.items():
        if all(isinstance(label, str) for label in labels[codes[name].notna()]):
            in_order = labels[codes[name].sort_values().index].dropna().unique()
            codes[name] = pd.Categorical(labels, categories=in_order)
    return codes
