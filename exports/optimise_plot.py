"""optimise.png: the mass and the cost of each design of a search that passed."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from .sweep_plot import COLOURS

BLUE, ORANGE, *_ = COLOURS
PALE = "#b0b0b0"
ROOM = 0.5  # of the span of the designs that matter: any that is worse by more is left off the plot


class Point(NamedTuple):
    """One design. Its mass is in kg."""

    mass: float
    cost: float


def front(points: Sequence[Point]) -> list[Point]:
    """Those that no other beats in both mass and cost, the lightest first."""
    best: list[Point] = []
    for point in sorted(points):
        if not best or point.cost < best[-1].cost:
            best.append(point)
    return best


def _near(points: Sequence[Point], main: Sequence[Point]) -> list[Point]:
    """A few very poor designs must not crowd the good ones into a corner."""
    most_mass, most_cost = (max(each) + ROOM * (max(each) - min(each)) for each in zip(*main, strict=True))
    return [point for point in points if point.mass <= most_mass and point.cost <= most_cost]


def _draw(axes: Any, points: Sequence[Point], *style: str, **more: Any) -> None:
    axes.plot([point.mass for point in points], [point.cost for point in points], *style, **more)


def write_plot(
    points: Sequence[Point],
    *,
    way: Sequence[Point],
    title: str,
    superlative: str,
    currency: str,
    unpriced: int,
    path: Path,
) -> None:
    """`way` leads from the first design to the best, through each change. `unpriced` counts lines of the quote."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5.5), dpi=120, layout="constrained")
    axes = figure.subplots()
    unbeaten = front([*points, *way])
    near = _near(points, [*unbeaten, *way]) if len(way) > 1 else points
    _draw(axes, near, "o", color=PALE, markersize=3, label="passes every check of the sizing")
    _draw(axes, unbeaten, "o-", color=BLUE, markersize=4, linewidth=1, label="none is both lighter and cheaper")
    _draw(axes, way, ".-", color=ORANGE, linewidth=1, label="the changes, one by one")
    _draw(axes, way[:1], "s", color="black", markersize=7, label="the first design")
    ring = {"markersize": 13, "markerfacecolor": "none", "color": "black"}
    _draw(axes, way[-1:], "o", label=f"the {superlative}: best.toml", **ring)
    money = f"cost [{currency}]" if currency else "cost"
    left_out = f"\nwithout {unpriced} lines that have no price" if unpriced else ""
    axes.set_xlabel("mass [kg]")
    axes.set_ylabel(money + left_out, parse_math=False)
    axes.yaxis.set_major_formatter("{x:,.10g}")
    axes.set_title(f"{title}: {len(points)} designs that pass", loc="left", parse_math=False)
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize="small")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a currency in a script that the font lacks
        figure.savefig(path, format="png", metadata={"Software": None})
