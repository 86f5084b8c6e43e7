"""The network: recruitments as blue arrows, inferred ties as grey dashes."""

import math
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize, to_rgba, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch
from numpy.typing import NDArray

from render import _columns, _graphs
from render._errors import InputError
from render._plots import BLUE, PALETTE, canvas

GREY, KNOWN, MISSING, PLAIN = "#444444", "#222222", "#dddddd", "#ffffff"
DASHES = (0, (3, 2))

# Beyond this, arrowheads are too small to see and slow to draw.
MOST_ARROWS = 2000

# The sum over inferred ties of length (the plot is 1 wide), width in points, and opacity.
MOST_INK = 70


def draw(
    nodes: pd.DataFrame,
    edges: pd.DataFrame,
    layout: pd.DataFrame,
    least: float,
    color: str | None,
    ax: Axes | None,
) -> Figure:
    if color is not None and color not in nodes.columns:
        listed = ", ".join(map(str, nodes.columns))
        raise InputError(f"color must be a column of fit.nodes ({listed}), not {color!r}.")
    shown = _graphs.rows_of(layout["name"], nodes)
    places = np.full((len(nodes), 2), np.nan)
    places[shown] = layout[["x", "y"]].to_numpy()
    segments = np.stack([places[_graphs.rows_of(edges[end], nodes)] for end in ("from", "to")], 1)
    inside = np.isfinite(segments).all(axis=(1, 2))
    faint = inside & (edges["probability"] < least).to_numpy()
    inside &= ~faint

    figure, ax = canvas(ax, (8, 8))
    diameter = min(9.0, max(1.5, 100 / math.sqrt(len(shown))))  # in points
    keys = _draw_ties(ax, edges[inside], segments[inside], diameter)
    fills = to_rgba_array([PLAIN] * len(shown))
    color_keys: list[Line2D] = []
    if color is not None:
        fills, color_keys = _fills(figure, ax, nodes[color].iloc[shown])
    is_seed = nodes["recruiter"].isna().to_numpy()[shown]
    for chosen, marker, size in [(~is_seed, "o", diameter), (is_seed, "s", 1.2 * diameter + 2)]:
        x, y = places[shown][chosen].T
        outline: dict[str, Any] = {"edgecolors": KNOWN, "linewidths": min(0.7, diameter / 9)}
        ax.scatter(x, y, size**2, fills[chosen], marker=marker, zorder=3, **outline)
    if is_seed.any():
        keys.append(_marker_key("Seed", PLAIN, "s"))

    ax.set_aspect("equal", adjustable="datalim")
    ax.margins(0.03)
    ax.set_axis_off()
    left_out = f"Not drawn: {faint.sum():,} inferred ties with a probability under {least:g}"
    legend = ax.legend(
        handles=keys + color_keys,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=min(4, len(keys + color_keys)) or 1,
        frameon=False,
        fontsize=9,
        title=left_out if faint.any() else None,
        title_fontsize=9,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    return figure


def _draw_ties(
    ax: Axes, edges: pd.DataFrame, segments: NDArray[np.float64], diameter: float
) -> list[Line2D]:
    """Draws each type of tie, and gives the legend's entries for those present."""
    width = min(1.2, max(0.3, diameter / 6))
    inferred, known, recruitment = (
        (edges["type"] == name).to_numpy() for name in ("inferred", "known", "recruitment")
    )
    keys = []
    if recruitment.any():
        _draw_arrows(ax, segments[recruitment], diameter, width)
        keys.append(Line2D([], [], color=BLUE, marker=">", markersize=5, label="Recruitment"))
    if inferred.any():
        probability = edges["probability"].to_numpy()[inferred]
        # Thousands of dashes at full strength would be a solid blot over the recruitments.
        lengths = np.linalg.norm(np.diff(segments[inferred], axis=1)[:, 0], axis=1)
        ink = width * float(lengths @ [_shade(p, 1)[3] for p in probability])
        strength = max(0.04, MOST_INK / max(ink, MOST_INK))
        shades = [_shade(p, strength) for p in probability]
        lines = list(segments[inferred])
        ax.add_collection(
            LineCollection(
                lines, colors=shades, linestyles=[DASHES], linewidths=0.8 * width, zorder=1
            )
        )
        keys += _inferred_keys(probability, strength)
    if known.any():
        ax.add_collection(LineCollection(list(segments[known]), colors=KNOWN, linewidths=width))
        keys.append(Line2D([], [], color=KNOWN, label="Known tie"))
    return keys


def _draw_arrows(ax: Axes, segments: NDArray[np.float64], diameter: float, width: float) -> None:
    if len(segments) > MOST_ARROWS:
        ax.add_collection(LineCollection(list(segments), colors=BLUE, linewidths=width))
        return
    style: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 1.15 * diameter, "color": BLUE}
    for start, end in segments:
        arrow = FancyArrowPatch(
            start, end, shrinkA=0, shrinkB=diameter / 2, lw=width, zorder=2, **style
        )
        arrow.set_in_layout(False)
        ax.add_artist(arrow)


def _shade(probability: float, strength: float) -> tuple[float, float, float, float]:
    """Annealing gives no probabilities, and its ties take the middle shade."""
    return to_rgba(
        GREY, strength * (0.15 + 0.75 * (0.5 if math.isnan(probability) else probability))
    )


def _inferred_keys(probability: NDArray[np.float64], strength: float) -> list[Line2D]:
    labels = {math.nan: "Inferred tie"}
    if not np.isnan(probability).any():
        ends = (round(float(end), 2) for end in (probability.min(), probability.max()))
        labels = {p: f"Inferred tie, probability {p:.2f}" for p in ends}
    return [
        Line2D([], [], color=_shade(p, max(strength, 0.5)), linestyle=DASHES, label=label)
        for p, label in labels.items()
    ]


def _fills(figure: Figure, ax: Axes, values: "pd.Series[Any]") -> tuple[NDArray[Any], list[Line2D]]:
    """A colour for each respondent, and the legend's entries for them."""
    name, missing = str(values.name), values.isna().to_numpy()
    fills = to_rgba_array([MISSING] * len(values))
    keys = []
    is_id = name in ("name", "recruiter", "seed")
    if values.dtype.kind in "iufM" and values.nunique() > 2 and not is_id:
        fills[~missing] = _scale(figure, ax, name, values.dropna())
    else:
        # The commonest values take the palette, and the rest share black.
        counts = values.value_counts().loc[lambda count: count > 0]
        named = counts.index if len(counts) <= len(PALETTE) else counts.index[: len(PALETTE) - 1]
        fills[~missing] = to_rgba(PALETTE[-1])
        for category, fill in zip(sorted(named, key=str), PALETTE, strict=False):
            fills[values.isin([category]).to_numpy()] = to_rgba(fill)
            keys.append(_marker_key(f"{name}: {_columns.cell_text(category)}", fill))
        if len(named) < len(counts):
            keys.append(_marker_key(f"{name}: {len(counts) - len(named)} others", PALETTE[-1]))
    if missing.any():
        keys.append(_marker_key(f"{name}: missing", MISSING))
    return fills, keys


def _scale(figure: Figure, ax: Axes, name: str, values: "pd.Series[Any]") -> NDArray[Any]:
    """Colours numbers or dates along viridis, and adds the colour bar."""
    is_date = values.dtype.kind == "M"
    cells = values.tolist()
    numbers = np.asarray(dates.date2num(cells) if is_date else cells, float)  # type: ignore[no-untyped-call]
    # A few huge values, such as degrees of 999, would leave everyone else one colour.
    least, low, high, most = np.quantile(numbers[np.isfinite(numbers)], [0, 0.25, 0.75, 1])
    top = min(most, high + 3 * (high - low)) if high > low else most
    scale = ScalarMappable(Normalize(least, top), mpl.colormaps["viridis"])
    extend = "max" if top < most else "neither"
    bar = figure.colorbar(scale, ax=ax, shrink=0.45, pad=0.01, extend=extend)
    bar.set_label(name, parse_math=False)
    if is_date:
        bar.ax.yaxis_date()
    return np.asarray(scale.to_rgba(numbers))


def _marker_key(label: str, fill: str, marker: str = "o") -> Line2D:
    return Line2D([], [], linestyle="", marker=marker, color=KNOWN, mfc=fill, mew=0.6, label=label)
