"""The look that the experiments' figures share."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00")
MARKERS = "os^Dv"
TPR = "True positive rate, all ties"
FPR = "False positive rate"


def panels(title: str, count: int, width: float = 4.6) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(width * count, 4.4), layout="constrained")
    figure.suptitle(title)
    axes = [figure.add_subplot(1, count, place + 1) for place in range(count)]
    for ax in axes:
        ax.spines[["top", "right"]].set_visible(False)
    return figure, axes


def scatter(ax: Axes, rows: pd.DataFrame, x: str, y: str, by: str) -> None:
    for place, (label, group) in enumerate(rows.groupby(by, sort=False)):
        style = place % len(COLOURS)
        ax.scatter(
            group[x],
            group[y],
            s=24,
            c=COLOURS[style],
            marker=MARKERS[style],
            alpha=0.65,
            linewidths=0,
            label=str(label),
        )


def boxes(ax: Axes, rows: pd.DataFrame, x: str, y: str, by: str) -> list[Patch]:
    """Tukey's box plots of y at each x, side by side for each `by`. Gives the legend's entries."""
    places, series = list(rows[x].unique()), list(rows[by].unique())
    width = 0.8 / len(series)
    for rank, label in enumerate(series):
        own = rows[rows[by] == label]
        ax.boxplot(
            [own.loc[own[x] == place, y].dropna() for place in places],
            positions=np.arange(len(places)) + (rank + 0.5) * width - 0.4,
            widths=0.85 * width,
            patch_artist=True,
            boxprops={"facecolor": COLOURS[rank]},
            medianprops={"color": "black"},
            flierprops={"markersize": 3},
            manage_ticks=False,
        )
    ax.set_xticks(range(len(places)), places)
    ax.set_xlim(-0.5, len(places) - 0.5)
    return [Patch(color=COLOURS[rank], label=label) for rank, label in enumerate(series)]


def diagonal(ax: Axes) -> None:
    """The line y = x, on equal axes from zero."""
    top = max(ax.get_xlim()[1], ax.get_ylim()[1]) * 1.03
    ax.plot([0, top], [0, top], color="grey", linewidth=0.8, zorder=0)
    ax.set(xlim=(0, top), ylim=(0, top))
