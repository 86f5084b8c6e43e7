"""The plot of a forecast."""

import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from render._plots import BLUE, PALETTE, canvas

GREY = "#444444"

# The palette's own blue is too like the first plan's.
COLOURS = [BLUE, *(colour for colour in PALETTE if colour != "#0072B2")]


def draw(past: pd.DataFrame, table: pd.DataFrame, target: int | None, ax: Axes | None) -> Figure:
    figure, ax = canvas(ax, (7, 4.2))
    lines = ax.plot(past["time"], past["enrolled"], color=GREY, linewidth=2)
    labels = ["So far"]
    now = past.tail(1)
    start = now.assign(estimate=now["enrolled"], lower=now["enrolled"], upper=now["enrolled"])
    plans = table.groupby("plan", sort=False)
    for colour, (name, rows) in zip(COLOURS, plans, strict=False):
        days = pd.concat([start, rows])
        opacity = 0.2 if len(plans) == 1 else 0.12
        ax.fill_between(days["time"], days["lower"], days["upper"], fc=colour, alpha=opacity)
        lines += ax.plot(days["time"], days["estimate"], color=colour, linewidth=2)
        labels.append(f"{'Forecast' if len(plans) == 1 else name}, with 95% interval")
    if target is not None:
        lines.append(ax.axhline(target, color=GREY, linestyle="--", linewidth=1))
        labels.append("Target")
    if past["time"].dtype.kind == "M":
        ticks = dates.AutoDateLocator(maxticks=8)  # type: ignore[no-untyped-call]
        ax.xaxis.set_major_locator(ticks)
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(ticks))  # type: ignore[no-untyped-call]
    else:
        ax.set_xlabel("Day")
    ax.set_ylabel("Total enrolled")
    ax.set_ylim(bottom=0)
    ax.margins(x=0)
    ax.spines[["top", "right"]].set_visible(False)
    # A plan's name is the user's text, and no formula.
    for text in ax.legend(lines, labels, edgecolor="none", loc="upper left").get_texts():
        text.set_parse_math(False)
    return figure
