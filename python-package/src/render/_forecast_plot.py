"""The plot of a forecast."""

import pandas as pd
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
        ahead = pd.concat([start, rows])
        opacity = 0.2 if len(plans) == 1 else 0.12
        ax.fill_between(ahead["time"], ahead["lower"], ahead["upper"], fc=colour, alpha=opacity)
        lines += ax.plot(ahead["time"], ahead["estimate"], color=colour, linewidth=2)
        labels.append(f"{'Forecast' if len(plans) == 1 else str(name)}, with 95% interval")
    if target is not None:
        lines.append(ax.axhline(target, color=GREY, linestyle="--", linewidth=1))
        labels.append("Target")
    if past["time"].dtype.kind == "M":
        days = pd.concat([past["time"], table["time"].drop_duplicates()])
        step = 1 if len(days) < 7 else 7 * (1 + len(days) // 42)
        ticks = days.iloc[(len(past) - 1) % step :: step]
        ax.set_xticks(ticks, ticks.dt.strftime("%Y-%m-%d"))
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
