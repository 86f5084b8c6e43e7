"""Infers the hidden ties among the respondents of a respondent-driven sample.

>>> import render
>>> fit = render.reconstruct(render.example(), seed=1)
>>> fit.pairs.head()

An inferred tie is a statistical guess, never evidence about two people.
"""

import importlib as _importlib
import typing as _typing

from render._errors import EngineError, InputError, RenderWarning

if _typing.TYPE_CHECKING:
    from render._analysis import (
        check,
        compare_distributions,
        estimate_parameters,
        load,
        log_likelihood,
        reconstruct,
    )
    from render._each import Fits, reconstruct_each
    from render._fit import Fit
    from render._forecast import Forecast
    from render._simulation import (
        Evaluation,
        Simulation,
        evaluate,
        example,
        example_edges,
        simulate,
    )

__version__: str

__all__ = [
    "EngineError",
    "Evaluation",
    "Fit",
    "Fits",
    "Forecast",
    "InputError",
    "RenderWarning",
    "Simulation",
    "check",
    "compare_distributions",
    "estimate_parameters",
    "evaluate",
    "example",
    "example_edges",
    "load",
    "log_likelihood",
    "reconstruct",
    "reconstruct_each",
    "simulate",
]

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Loads the rest on first use, so that the shell command starts without pandas."""
        if name == "__version__":
            return _importlib.import_module("importlib.metadata").version("render-rds")
        if name in __all__:
            for module in ("_fit", "_forecast", "_analysis", "_simulation", "_each"):
                members = vars(_importlib.import_module(f"render.{module}"))
                if name in members:
                    globals()[name] = members[name]
                    return members[name]
        raise AttributeError(f"module 'render' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
