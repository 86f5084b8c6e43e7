"""A study run on from the end of its fit."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from render._columns import to_frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forecast:
    """What `Fit.forecast` gives. Estimates are medians, with 95% intervals.

    Attributes:
        table: The total enrolled by the end of each day: `time`, `estimate`, `lower`, `upper`, and
            the `plan`. Several plans follow one another.
        plans: A row for each `plan`: the total on the last day, as `estimate`, `lower`, `upper`;
            the chance that recruitment `dies_out` by then; the `chance` of reaching the target by
            then; the `date` of reaching it, from `date_lower` to `date_upper`, which is missing if
            it is over a year away; and the `gain` over the first plan, from `gain_lower` to
            `gain_upper`.
        past: The total `enrolled` by each `time` so far.
        target: As given.
        summary: The text that printing shows.
    """

    table: pd.DataFrame
    plans: pd.DataFrame
    past: pd.DataFrame
    target: int | None
    summary: str

    def __repr__(self) -> str:
        return self.summary.rstrip()

    def plot(self, *, ax: "Axes | None" = None) -> "Figure":
        """Draws the study so far, and each plan's forecast with its band, with matplotlib."""
        from render import _forecast_plot

        return _forecast_plot.draw(self.past, self.table, self.target, ax)


# Pickles then name the public class, wherever its code moves.
Forecast.__module__ = "render"


def from_reply(entries: dict[str, Any]) -> Forecast:
    tables = {name: to_frame(entries[name]) for name in ("table", "plans", "past")}
    target = int(entries["target"]) if "target" in entries else None
    return Forecast(**tables, target=target, summary=entries["summary"])
