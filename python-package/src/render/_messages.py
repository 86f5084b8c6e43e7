"""The bytes that cross the bridge, as laid out in docs/development/bridge.md."""

import datetime
import io
import numbers
import struct
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from render._errors import InputError

LARGEST_EXACT_INTEGER = 2**53

TEXT, CATEGORY, INTEGER, NUMBER, BOOLEAN, DATE, DATETIME, COUNT, RESPONDENT = "tcinbdskr"


@dataclass(frozen=True)
class Column:
    """For text and categories, `cells` index `words`, and -1 is missing."""

    name: str
    kind: str
    cells: NDArray[Any]
    words: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    n_rows: int
    columns: list[Column]
    attributes: dict[str, str] = field(default_factory=dict)

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def cells(self, name: str) -> NDArray[Any]:
        return self.column(name).cells


def encode(value: object, name: str = "a value") -> bytes:
    """`name` is the option that holds the value, for the error if it cannot be sent."""
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    match value:
        case None:
            return b"0"
        case bool():
            return b"T" if value else b"F"
        case int() if abs(value) > LARGEST_EXACT_INTEGER:
            return encode(str(value))
        case numbers.Real():
            return b"D" + struct.pack("<d", float(value))
        case str():
            return b"S" + _string(value)
        case bytes():
            return b"B" + _int(len(value)) + value
        case datetime.date():
            return encode(value.isoformat())
        case np.datetime64():
            return encode(str(value))
        case Table():
            columns = b"".join(map(_column, value.columns))
            size = _int(value.n_rows) + _int(len(value.columns))
            return b"X" + size + columns + encode(value.attributes)
        case Mapping():
            entries = [_string(str(key)) + encode(item, str(key)) for key, item in value.items()]
            return b"M" + _int(len(entries)) + b"".join(entries)
        case Iterable():
            items = [encode(item, name) for item in value]
            return b"L" + _int(len(items)) + b"".join(items)
    raise InputError(f"{name} cannot be a {type(value).__name__}: give a number, text or a list.")


def _int(value: int) -> bytes:
    return struct.pack("<i", value)


def _string(text: str) -> bytes:
    # A lone surrogate, left by a misread file, is spelt out so that distinct ids stay distinct.
    encoded = text.encode(errors="backslashreplace")
    return _int(len(encoded)) + encoded


def _column(column: Column) -> bytes:
    head = _string(column.name) + column.kind.encode()
    if column.kind not in (TEXT, CATEGORY):
        return head + column.cells.astype("<f8").tobytes()
    words = "".join(word.replace("\0", "\ufffd") + "\0" for word in column.words)
    return head + _int(len(column.words)) + _string(words) + column.cells.astype("<i4").tobytes()


def decode(message: bytes) -> Any:
    return _Reader(message).value()


class _Reader:
    def __init__(self, message: bytes) -> None:
        self._read = io.BytesIO(message).read

    def value(self) -> Any:
        match tag := self._read(1):
            case b"0":
                return None
            case b"T" | b"F":
                return tag == b"T"
            case b"D":
                return struct.unpack("<d", self._read(8))[0]
            case b"S":
                return self._string()
            case b"B":
                return self._read(self._int())
            case b"L":
                return [self.value() for _ in range(self._int())]
            case b"M":
                return {self._string(): self.value() for _ in range(self._int())}
            case b"X":
                n_rows, n_columns = self._int(), self._int()
                return Table(n_rows, [self._column(n_rows) for _ in range(n_columns)], self.value())
        raise ValueError(f"unknown tag {tag!r} in the engine's reply")

    def _int(self) -> int:
        return int.from_bytes(self._read(4), "little", signed=True)

    def _string(self) -> str:
        return self._read(self._int()).decode()

    def _column(self, n_rows: int) -> Column:
        name, kind = self._string(), self._read(1).decode()
        words = []
        if kind in (TEXT, CATEGORY):
            n_words = self._int()
            words = self._string().split("\0")[:n_words]
        dtype = np.dtype("<i4" if kind in (TEXT, CATEGORY, COUNT, RESPONDENT) else "<f8")
        return Column(name, kind, np.frombuffer(self._read(n_rows * dtype.itemsize), dtype), words)
