"""What the package raises, and how it asks for an optional dependency."""

import importlib
import sys
import warnings
from types import FrameType, ModuleType


class InputError(ValueError):
    """A table or an option cannot be used. The message names the cause and the mend."""

    __module__ = "render"


class EngineError(RuntimeError):
    """The Java engine is missing, stopped, ran out of memory or failed."""

    __module__ = "render"


class RenderWarning(UserWarning):
    """A repair made to the data, or a doubt about the result."""

    __module__ = "render"


def warn(message: str) -> None:
    """Warns at the line of the user's code that called into the package."""
    frame: FrameType | None = sys._getframe()  # inspect would slow the shell command's start
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == "render":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RenderWarning, stacklevel=level)


def require(package: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs the package {package}. Install it with: pip install {package}",
            name=package,
        ) from error
