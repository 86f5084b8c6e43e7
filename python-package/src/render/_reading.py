"""The options for reading a table, which every function that takes `data` has."""

import datetime
import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Literal, ParamSpec, TypeAlias, TypedDict, TypeVar

Names: TypeAlias = str | Sequence[str]
Codes: TypeAlias = str | float | Sequence[str | float]
Moment: TypeAlias = str | float | datetime.date

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class ReadingOptions(TypedDict, total=False):
    """`reconstruct` describes each."""

    id: str | None
    recruiter: str | None
    time: str | Literal[False] | None
    degree: str | None
    redeemed: str | None
    issued: Names | None
    coupons: int | str | None
    date_format: str | None
    na_values: Codes | None
    end_time: Moment | None
    coupon_expiry: float | None
    skip_closed_days: bool | None
    strict: bool | None
    sheet: str | int | None


def takes_reading_options(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Spells out a function's `**reading`, for `help`, completion and the refusal of a typo."""
    written = inspect.signature(function)
    own = [each for each in written.parameters.values() if each.kind is not each.VAR_KEYWORD]
    reading = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
        for name, kind in ReadingOptions.__annotations__.items()
    ]
    whole = written.replace(parameters=sorted(reading + own, key=lambda each: each.kind))

    @functools.wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        for name in kwargs:
            if name not in whole.parameters:
                raise TypeError(
                    f"{function.__name__}() got an unexpected keyword argument {name!r}"
                )
        return function(*args, **kwargs)

    checked.__signature__ = whole  # type: ignore[attr-defined]
    return checked
