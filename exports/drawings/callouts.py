"""Labels on leaders, each put where it has room, and balloons. They are added after the dimensions."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from ...calc.forms.outline import Edge
from .dimensions import DIAMETER, OFF_LINE
from .figure import Figure, View, crossings
from .lettering import width
from .marks import NOTE, THIN, Arc, Dimension, Plain, Points, Text, arrow, line, plain

Ray = tuple[complex, complex]  # where a leader starts on paper, and the way that it leaves
SLANTS = [cmath.rect(1, math.radians(45 + 90 * k + lean)) for lean in (0, 22, -22) for k in range(4)]
LENGTHS = np.array([6, 9, 13, 18, 24, 31, 39, 48, 58, 70, 85, 105, 130, 170])
BALLOON = 3.6  # radius


def label(*lines: str) -> Figure:
    """Text on a shelf. Every label starts at the origin, and its leader meets it at either end of y = 0."""
    texts = [Text(text, complex(0.8, OFF_LINE + 4 * k)) for k, text in enumerate(reversed(lines))]
    return Figure([line(THIN, 0, max(map(width, lines)) + 1.6), *texts])


def _overlaps(lows: Points, highs: Points, other_lows: Points, other_highs: Points) -> np.ndarray:
    """For each box, whether it meets any of the others."""
    gaps = other_highs - lows[:, None], highs[:, None] - other_lows
    return (np.minimum.reduce([part for gap in gaps for part in (np.real(gap), np.imag(gap))]) > 0).any(axis=1)


def _lead(view: View, rays: Sequence[Ray], content: Figure, is_outside: bool = False) -> tuple[complex, list[Plain]]:
    """The shortest leader whose label is clear of every line and text, and which itself crosses no text."""
    starts, ways = (np.repeat(column, len(LENGTHS)) for column in np.array(rays).T)
    lengths = np.tile(LENGTHS, len(rays))
    ends, box, whole = starts + ways * lengths, content.box.grown(0.7), view.box
    shifts = ends - np.where(np.real(ways) < 0, content.box.high.real, 0)
    lows, highs = shifts + box.low, shifts + box.high
    outside = sum(
        np.maximum(0, part) for over in (whole.low - lows, highs - whole.high) for part in (over.real, over.imag)
    )
    order = np.argsort(lengths + 0.6 * outside + np.arange(len(ends)) * 0.01)
    lines, texts = view.lines, [text.grown(0.4) for text in view.texts]
    if is_outside:
        is_over = _overlaps(lows, highs, np.array([view.body.low]), np.array([view.body.high]))
        order = order[np.argsort(is_over[order], kind="stable")]
    text_lows, text_highs = (
        np.array([text.low for text in texts], complex),
        np.array([text.high for text in texts], complex),
    )
    best = order[-1]
    for tried in np.array_split(order, 1 + len(order) // 24):
        blocked = crossings(lows[tried], highs[tried], lines).any(axis=1)
        blocked |= crossings(text_lows, text_highs, np.stack([starts[tried], ends[tried]], axis=1)).any(axis=0)
        blocked |= _overlaps(lows[tried], highs[tried], text_lows, text_highs)
        if not blocked.all():
            best = tried[np.argmin(blocked)]
            break
    start, end, shift = (complex(column[best]) for column in (starts, ends, shifts))
    moved = [mark.moved(shift) for mark in plain(content.marks)]
    return start, [line(THIN, start, end), arrow(start, start - end), *moved]


def callout(
    view: View, points: Iterable[complex], content: Figure | str, towards: complex = 0, is_outside: bool = False
) -> None:
    """It points at whichever of these points of the part is best, from the side `towards` if one is given."""
    ways = [way for way in SLANTS if not towards or (way / towards).real > 0.3 / abs(towards)]
    rays = [(view.at(point), way) for point in points for way in ways]
    view.add(*_lead(view, rays, label(content) if isinstance(content, str) else content, is_outside)[1])


def _radial(view: View, arcs: Sequence[tuple[complex, Sequence[complex]]], size: float, template: str) -> None:
    """`arcs` are centres, each with the points of its arc that a leader may touch."""
    touches = [(view.at(centre), view.at(point)) for centre, points in arcs for point in points]
    outward = [(point, (point - centre) / abs(point - centre)) for centre, point in touches]
    is_radius = DIAMETER not in template
    inward = [(point, -way) for point, way in outward] if is_radius else []
    start, marks = _lead(view, outward + inward, label(template.replace("<>", view.number(size))))
    centre = next(centre for centre, point in touches if point == start)
    measure = "radius" if is_radius else "diameter"
    view.add(Dimension(measure, (centre, start), template, size, view.scale, view.decimals, tuple(marks)))


def counted(count: int, text: str) -> str:
    return f"{count}\u00d7 {text}" if count > 1 else text


def diameter(view: View, centres: Sequence[complex], size: float, suffix: str = "") -> None:
    """One dimension for all these equal circles."""
    arcs = [(centre, [centre + way * size / 2 for way in SLANTS]) for centre in (*centres[:2], *centres[2:][-2:])]
    _radial(view, arcs, size, counted(len(centres), f"{DIAMETER}<>{suffix}"))


def radii(view: View, edges: Iterable[Edge]) -> None:
    """One dimension for each size of arc."""
    sizes: dict[float, list[Edge]] = {}
    for edge in edges:
        sizes.setdefault(round(abs(edge.start - edge.centre), view.decimals), []).append(edge)
    for _, equal in sorted(sizes.items()):
        arcs = [(edge.centre, edge.at(np.array([0.5, 0.3, 0.7, 0.12, 0.88])).tolist()) for edge in equal[:4]]
        _radial(view, arcs, abs(equal[0].start - equal[0].centre), counted(len(equal), "R<>"))


def balloons(view: View, anchors: Mapping[int, complex]) -> None:
    """In a ring round the view. Leaders of the least total length do not cross."""
    if not anchors:
        return
    points, pitch = np.array([view.at(point) for point in anchors.values()]), 2 * BALLOON + 1.5
    ring = view.box.grown(BALLOON + 3)
    ring = ring.grown(max(0, 1.3 * len(points) * pitch - 2 * (ring.size.real + ring.size.imag)) / 8)
    sides = zip(ring.corners, ring.corners[1:], strict=False)
    slots = np.concatenate([np.linspace(a, b, max(1, int(abs(b - a) / pitch)), endpoint=False) for a, b in sides])
    leaders = np.stack(np.broadcast_arrays(points[:, None], slots), axis=-1).reshape(-1, 2)
    grazed = crossings(slots - (2.6 + 2j), slots + (2.6 + 2j), leaders).sum(axis=0).reshape(len(points), -1) > 1
    _, chosen = linear_sum_assignment(np.abs(points[:, None] - slots) + 1000 * grazed)
    for number, point, slot in zip(anchors, points.tolist(), slots[chosen].tolist(), strict=True):
        rim = slot + BALLOON * (point - slot) / abs(point - slot)
        view.add(Arc(point, 0.3, NOTE), line(THIN, point, rim), Arc(slot, BALLOON, NOTE))
        view.add(Text(str(number), slot, 0.5, 2.5 if number < 100 else 2))
