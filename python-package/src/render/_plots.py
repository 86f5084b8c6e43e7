"""The plots that check a fit: the sample's counts, waiting times and traces."""

import math
from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from render._errors import InputError

BLUE = "#1f6fb2"

# Okabe and Ito's colours, which colour-blind readers can tell apart. Blue is late: arrows have it.
PALETTE = ["#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#0072B2", "#000000"]

TALLIES = ("weeks", "waves", "seeds")


def canvas(ax: Axes | None, size: tuple[float, float]) -> tuple[Figure, Axes]:
    if ax is None:
        return plt.subplots(figsize=size, dpi=120, layout="constrained")
    return ax.figure.figure, ax


def bars(table: pd.DataFrame, title: str, axis: str, ax: Axes | None) -> Figure:
    figure, ax = canvas(ax, (6.5, 4.2))
    ax.bar(table["place"], table["count"], color=BLUE)
    ax.set_xlabel(axis)
    ax.set_ylabel(title)
    ax.locator_params(integer=True, min_n_ticks=1)
    ax.spines[["top", "right"]].set_visible(False)
    return figure


def waiting_times(curves: pd.DataFrame, settings: Mapping[str, Any], ax: Axes | None) -> Figure:
    if curves.empty:
        raise InputError("This fit has no waiting times: its study has no times or no recruits.")
    figure, ax = canvas(ax, (6.5, 4.2))
    wait = curves["wait"]
    ax.step(wait, curves["observed"], where="post", color="#444444", label="Observed")
    fitted = f"Fitted {settings['distribution'].replace('_', ' ')}"
    ax.plot(wait, curves["fitted"], color=BLUE, linewidth=2, label=fitted)
    ax.set_xlabel(f"Wait ({settings['time_unit']})")
    ax.set_ylabel("Share of ties that have led to a recruitment")
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    ax.spines[["top", "right"]].set_visible(False)
    ax.legend(frameon=False, loc="lower right")
    return figure


def traces(trace: pd.DataFrame, diagnostics: pd.DataFrame) -> Figure:
    quantities = trace.columns.drop(["chain", "iteration"])
    if trace.empty or quantities.empty:
        raise InputError("This fit has no traces: its study left nothing to search.")
    n_columns = 1 if len(quantities) < 4 else 2
    n_rows = math.ceil(len(quantities) / n_columns)
    size = (4 + 2.5 * n_columns, 0.7 + 1.7 * n_rows)
    figure = plt.figure(figsize=size, dpi=120, layout="constrained")
    chains = [chain for _, chain in trace.groupby("chain")]
    for place, quantity in enumerate(quantities):
        ax = figure.add_subplot(n_rows, n_columns, place + 1)
        for number, chain in enumerate(chains):
            style: dict[str, Any] = {"color": PALETTE[number % len(PALETTE)], "lw": 0.7}
            if len(chains) == 1:
                style = {"color": BLUE, "marker": "." if len(chain) < 50 else ""}
            ax.plot(chain["iteration"], chain[quantity], label=f"Chain {number + 1}", **style)
        ax.set_title(_trace_title(quantity, diagnostics), loc="left", fontsize=10)
        ax.locator_params(axis="x", integer=True)
        ax.spines[["top", "right"]].set_visible(False)
        if place + n_columns >= len(quantities):
            ax.set_xlabel("Iteration")
    if 1 < len(chains) <= len(PALETTE):
        lines = figure.axes[0].lines
        legend = figure.legend(handles=lines, loc="outside lower center", ncols=4, frameon=False)
        for line in legend.get_lines():
            line.set_linewidth(2)
    return figure


def _trace_title(quantity: str, diagnostics: pd.DataFrame) -> str:
    for row in diagnostics.to_dict("records"):
        if row.get("quantity") == quantity and math.isfinite(row["rhat"]):
            return f"{quantity}   R-hat {row['rhat']:.2f}, ESS {row['ess']:,.0f}"
    return quantity
