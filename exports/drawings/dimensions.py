"""Lengths, ordinates and angles. Each takes points of the part, and goes outside all that the view already has.

A side is 1, -1, 1j or -1j. One side takes either ordinates or lengths, and lengths from the shortest up.
"""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np

from .figure import View, crossings
from .lettering import NORMAL, width
from .marks import THIN, Arc, Dimension, Plain, Text, arrow, line

DIAMETER, TIMES, DEGREE = "\u00d8", "\u00d7", "\u00b0"
RIGHT, LEFT, TOP, BOTTOM = 1, -1, 1j, -1j
OVERSHOOT, OFF_LINE = 1.2, 1.15 + NORMAL / 2
LABEL_PITCH = 3.9  # between ordinates


def _arrows(first: complex, second: complex) -> list[Plain]:
    """The dimension line. Its arrows go outside where there is no room for them."""
    way = (second - first) / abs(second - first)
    if abs(second - first) > 6:
        return [line(THIN, first, second), arrow(first, -way), arrow(second, way)]
    return [line(THIN, first - 3.5 * way, second + 3.5 * way), arrow(first, way), arrow(second, -way)]


def length(view: View, first: complex, second: complex, side: complex, template: str = "<>") -> None:
    is_vertical, ends = not side.imag, (view.at(first), view.at(second))
    value = abs(((second - first) / side).imag)
    text = template.replace("<>", view.number(value))
    is_text_inside = side in (RIGHT, BOTTOM)
    level = max(view.box.reach(side) + (6 if is_text_inside else 2.5), view.body.reach(side) + 6)
    feet = [side * complex(level, (end / side).imag) for end in ends]
    middle = (feet[0] + feet[1]) / 2
    if width(text) + 1.5 < value * view.scale:
        label = Text(text, middle + OFF_LINE * (LEFT if is_vertical else TOP), 0.5, is_turned=is_vertical)
    elif is_vertical:
        label = Text(text, middle + side * (OVERSHOOT + 0.6), float(side == LEFT))
    else:
        label = Text(text, middle + side * (OVERSHOOT + OFF_LINE), 0.5)
    extensions = [line(THIN, end + 0.6 * side, foot + OVERSHOOT * side) for end, foot in zip(ends, feet, strict=True)]
    marks = (*extensions, *_arrows(*feet), label)
    measure = "vertical" if is_vertical else "horizontal"
    view.add(Dimension(measure, (*ends, feet[0]), template, value, view.scale, view.decimals, marks))


def across(view: View, places: Sequence[float], radius: float, template: str) -> None:
    """A diameter that is drawn through a shaft, at the first of these places where its figure has room above."""
    text, base = template.replace("<>", view.number(2 * radius)), view.body.high.imag + 4
    taken = view.texts

    def label(place: float) -> Text:
        x = view.at(place).real
        return Text(text, complex(x + (OFF_LINE if x < view.body.low.real + 7 else -OFF_LINE), base), is_turned=True)

    free = (place for place in places if not any(label(place).box.grown(1.6).meets(box) for box in taken))
    place = next(free, places[0])
    ends = view.at(complex(place, -radius)), view.at(complex(place, radius))
    marks = (*_arrows(*ends), line(THIN, ends[1], complex(ends[1].real, base + width(text))), label(place))
    view.add(Dimension("vertical", (*ends, ends[0]), template, 2 * radius, view.scale, view.decimals, marks))


def spread(places: Sequence[float], pitch: float, least: float = -math.inf) -> list[float]:
    """Rising places, moved as little as may be so that they are a pitch apart, by pooling those that crowd."""
    pools: list[list[float]] = []
    for k, place in enumerate(places):
        pools.append([place - k * pitch])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    means = (max(least, sum(pool) / len(pool)) for pool in pools for _ in pool)
    return [mean + k * pitch for k, mean in enumerate(means)]


def ordinates(view: View, points: Iterable[complex], zero: complex, side: complex) -> None:
    """The distance of each point from the zero, along that side. Of points in line, the nearest is taken."""
    along = 1 if side.imag else 1j
    nearest = {
        round(((point - zero) / along).real, view.decimals): point
        for point in sorted(map(complex, points), key=lambda point: (point / side).real)
    }
    features = [nearest[value] for value in sorted(nearest)]
    places = [(view.at(point) / along).real for point in features]
    labels = spread(places, LABEL_PITCH, -view.body.reach(-along) - 2)
    knee = view.body.reach(side) + 2.5
    jog = min(12, max([2.0, *(abs(label - place) / 2 for label, place in zip(labels, places, strict=True))]))
    for point, place, moved in zip(features, places, labels, strict=True):
        value, start = ((point - zero) / along).real, view.at(point)
        end = moved * along + (knee + jog + 1.5) * side
        leader = line(THIN, start + 0.6 * side, place * along + knee * side, end - 1.5 * side, end)
        label = Text(view.number(abs(value)), end + 0.7 * side, float(side in (LEFT, BOTTOM)), is_turned=along == 1)
        points = start - (point - zero) * view.scale, start, end
        measure = "x" if along == 1 else "y"
        view.add(Dimension(measure, points, "<>", abs(value), view.scale, view.decimals, (leader, label)))


def angle(view: View, vertex: complex, first: complex, second: complex, beyond: float = 6.0) -> None:
    """Anticlockwise from the leg through `first` to that through `second`, as near as its figure has room."""
    centre, legs = view.at(vertex), [view.at(point) - view.at(vertex) for point in (first, second)]
    start, sweep = cmath.phase(legs[0]), cmath.phase(legs[1] / legs[0]) % (2 * math.pi)
    text, way = view.number(math.degrees(sweep)) + DEGREE, cmath.rect(1, start + sweep / 2)
    clear = abs(way.real) * width(text) / 2 + abs(way.imag) * NORMAL / 2 + 1.5
    radii = max(map(abs, legs)) + beyond + 2 * np.arange(40)
    labels = [Text(text, centre + (radius + clear) * way, 0.5) for radius in radii]
    boxes = [label.box.grown(0.5) for label in labels]
    hits = crossings(np.array([box.low for box in boxes]), np.array([box.high for box in boxes]), view.lines)
    taken = view.texts
    k = next((k for k, box in enumerate(boxes) if not hits[k].any() and not any(map(box.meets, taken))), 0)
    tips = [centre + radii[k] * leg / abs(leg) for leg in legs]
    marks = (
        *(line(THIN, centre + leg, tip + OVERSHOOT * leg / abs(leg)) for leg, tip in zip(legs, tips, strict=True)),
        Arc(centre, radii[k], THIN, start, sweep),
        arrow(tips[0], -1j * legs[0], 2),
        arrow(tips[1], 1j * legs[1], 2),
        labels[k],
    )
    points = centre, centre + legs[0], centre + legs[1], centre + radii[k] * way
    view.add(Dimension("angle", points, "<>", math.degrees(sweep), view.scale, view.decimals, marks))
