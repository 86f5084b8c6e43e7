"""The plots that check an estimate: convergence, bottlenecks and homophily."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from render import _columns
from render._errors import InputError
from render._plots import BLUE, PALETTE, canvas

KINDS = ("convergence", "bottleneck", "homophily")

_LEVEL_LABELS = 6  # More than these are slanted, so that they do not run together.


def draw(kind: str, diagnosis: Mapping[str, Any], ax: Axes | None) -> Figure:
    """`diagnosis` is the engine's reply, with a table for each kind."""
    table = _columns.to_frame(diagnosis[kind])
    if kind == "homophily" and not table["recruits"].any():
        raise InputError("No recruit and their recruiter both have a value of this outcome.")
    figure, ax = canvas(ax, (6.5, 4.2))
    if kind == "homophily":
        _recruits(ax, table, diagnosis["outcome"])
        ax.axhline(diagnosis["recruits_mean"], color="#444444", ls="--", lw=1, label="All recruits")
        ax.set_ylim(bottom=0 if diagnosis["is_share"] else None)
    else:
        ax.axhspan(diagnosis["lower"], diagnosis["upper"], color="#e8e8e8", label="95% interval")
        ax.axhline(diagnosis["estimate"], color="#444444", ls="--", lw=1, label="Final estimate")
        if kind == "convergence":
            ax.plot(table["respondents"], table["estimate"], color=BLUE, label="Estimate so far")
            ax.set_xlabel("Respondents, in order of entry")
        else:
            _trees(ax, table)
        ax.set_xlim(left=0)
    ax.set_ylabel(diagnosis["label"], parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    ax.legend(frameon=False, loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return figure


def _trees(ax: Axes, table: pd.DataFrame) -> None:
    for place, (_, tree) in enumerate(table.groupby("tree")):
        ax.plot(
            tree["respondents"],
            tree["estimate"],
            color=PALETTE[place % len(PALETTE)],
            marker="o",
            markevery=[-1],
            label=None if place else "A seed's tree",
        )
    ax.set_xlabel("Respondents in the tree, in order of entry")


def _recruits(ax: Axes, table: pd.DataFrame, outcome: str) -> None:
    places = range(len(table))
    labels = table["recruiter"] + "\nn = " + table["recruits"].astype(str)
    slant: dict[str, Any] = {"rotation": 45, "ha": "right"} if len(table) > _LEVEL_LABELS else {}
    ax.plot(places, table["mean"], "o", color=BLUE, markersize=9, clip_on=False)
    ax.set_xticks(places, labels, parse_math=False, **slant)
    ax.set_xlim(-0.5, len(table) - 0.5)
    ax.set_xlabel(f"Recruits, by their recruiter's {outcome}", parse_math=False)
