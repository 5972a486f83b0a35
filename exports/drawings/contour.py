"""The dimensions of a flat outline with holes: ordinates of its corners and centres, radii, and the sizes of holes."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from ...calc.forms import Outline
from ...calc.forms.outline import Edge
from .callouts import callout, counted, diameter, radii
from .dimensions import BOTTOM, DEGREE, DIAMETER, LABEL_PITCH, LEFT, ordinates
from .figure import Figure, View
from .marks import Box
from .tables import tables

LARGEST_FILLET = 15.0  # a larger arc is placed by its centre, not by the corner that it rounds
MOST_CORNERS = 20  # an outline with more is given as a table


def radius_of(edge: Edge) -> float:
    return abs(edge.start - edge.centre)


def is_smooth(before: Edge, after: Edge) -> bool:
    return abs(cmath.phase(complex(after.rate(np.array(0.0)) / before.rate(np.array(1.0))))) < 1e-3


def mapped(outline: Outline, to: Callable[[complex], complex]) -> Outline:
    """By a rigid move, which may be a mirror."""
    hand = math.copysign(1, ((to(1j) - to(0)) / (to(1) - to(0))).imag)
    return Outline.of((to(point), hand * sweep) for point, sweep in outline.vertices)


@dataclass(frozen=True)
class Opening:
    """A round hole, or a slot: the path of a cutter's centre."""

    path: Edge
    width: float

    @classmethod
    def of(cls, outline: Outline) -> Opening | None:
        if circle := outline.as_circle:
            return cls(Edge(circle[0], circle[0]), circle[1])
        edges = outline.edges
        for k in (0, 1) if len(edges) == 4 else ():
            first, side, second = edges[k : k + 3]
            if all(abs(abs(end.sweep) - math.pi) < 1e-6 for end in (first, second)):
                return cls(Edge(first.centre, second.centre, side.sweep), abs(first.end - first.start))
        return None

    @property
    def is_round(self) -> bool:
        return self.path.start == self.path.end


@dataclass
class Contour:
    """`points` are those that ordinates must place."""

    points: list[complex] = field(default_factory=list)
    centres: list[complex] = field(default_factory=list)
    arcs: list[Edge] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)

    def read(self, outline: Outline, is_hole: bool = True) -> Contour:
        if (opening := Opening.of(outline)) and (is_hole or opening.is_round):
            self.openings.append(opening)
            return self
        edges = outline.edges
        for before, edge, after in zip((edges[-1], *edges), edges, (*edges[1:], edges[0]), strict=False):
            self.points += [] if is_smooth(before, edge) else [edge.start]
            if not edge.sweep:
                continue
            self.arcs.append(edge)
            is_fillet = is_smooth(before, edge) and is_smooth(edge, after) and not before.sweep and not after.sweep
            corner = edge.centre + (edge.middle - edge.centre) / math.cos(min(1.1, abs(edge.sweep) / 2))
            is_fillet &= abs(edge.sweep) < 2.1 and Box(*outline.bounds).grown(0.01).holds(Box(corner, corner))
            if is_fillet and radius_of(edge) <= LARGEST_FILLET:
                self.points.append(corner)
            elif is_smooth(before, edge) or is_smooth(edge, after) or radius_of(edge) < edge.length:
                self.centres.append(edge.centre)
        return self

    @property
    def hole_points(self) -> list[complex]:
        return [end for opening in self.openings for end in (opening.path.start, opening.path.end)]

    def mark_centres(self, view: View) -> None:
        sizes = dict.fromkeys([*self.centres, *self.hole_points], 0.0)
        sizes |= {o.path.start: o.width for o in sorted(self.openings, key=lambda o: o.width) if o.is_round}
        for centre, size in sizes.items():
            view.cross(centre, size)

    def place(self, view: View, zero: complex, others: Sequence[complex] = (), with_holes: bool = True) -> None:
        points = [*self.points, *self.centres, *others, *(self.hole_points if with_holes else ())]
        for side in (BOTTOM, LEFT):
            is_level = any(abs(((point - zero) / side).imag) < 1e-3 for point in points)
            ordinates(view, points if is_level else [*points, zero], zero, side)

    def size(self, view: View, with_slots: bool = True) -> None:
        kinds: dict[tuple[bool, float, float], list[Opening]] = {}
        for opening in self.openings:
            bend = round(radius_of(opening.path), 1) if opening.path.sweep else 0.0
            kinds.setdefault((opening.is_round, round(opening.width, 3), bend), []).append(opening)
        for (is_round, width, bend), equal in sorted(kinds.items()):
            if is_round:
                diameter(view, [opening.path.start for opening in equal], width)
            elif with_slots:
                text = view.words("slot {width} wide", width=view.number(width)) + f", R{view.number(bend)}" * bool(
                    bend
                )
                paths = [opening.path for opening in (equal[0], equal[-1])]
                ends = [
                    a + width / 2 * (a - b) / abs(a - b) for p in paths for a, b in ((p.start, p.end), (p.end, p.start))
                ]
                callout(view, ends, counted(len(equal), text))
        radii(view, self.arcs)

    def is_crowded(self, view: View) -> bool:
        """Whether the holes' ordinates would be more than a side has room for."""
        points, size = [*self.points, *self.hole_points], view.body.size
        counts = [len({round((point / way).real, 1) for point in points}) for way in (1, 1j)]
        return counts[0] > size.real / LABEL_PITCH / 1.3 + 8 or counts[1] > size.imag / LABEL_PITCH / 1.3 + 8

    def is_ambiguous(self, view: View) -> bool:
        """Whether a size that is given once for several holes could be taken for that of another hole."""
        counts = Counter(round(opening.width, 3) for opening in self.openings if opening.is_round)
        return any(abs(a - b) * view.scale < 3 and counts[a] + counts[b] > 2 for a, b in combinations(counts, 2))

    def hole_table(self, view: View, zero: complex) -> list[Figure]:
        words, rows = view.words, []
        for opening in self.openings:
            start, end = opening.path.start - zero, opening.path.end - zero
            cells = [start.real, start.imag, *([] if opening.is_round else [end.real, end.imag])]
            cells += [radius_of(opening.path)] if opening.path.sweep else []
            size = DIAMETER * opening.is_round + view.number(opening.width)
            rows.append([size, *map(view.number, cells), "", "", ""][:6])
        header = words("Width"), "X", "Y", words("to X"), words("to Y"), "R"
        return tables(words("Centres of holes and slots"), header, rows, 36)


def repeats(outline: Outline) -> int:
    """How many times it comes round the same about its centroid."""
    points = np.array([point for point, _ in outline.vertices]) - outline.centroid
    counts = (n for n in range(len(points), 2, -1) if len(points) % n == 0)
    turns = ((n, cmath.exp(sign * 2j * math.pi / n)) for n in counts for sign in (1, -1))
    return next(
        (n for n, turn in turns if np.allclose(np.roll(points, -len(points) // n), points * turn, atol=1e-3)), 1
    )


def corner_table(view: View, outline: Outline, zero: complex) -> list[Figure]:
    """For an outline with too many corners for ordinates. A few are numbered on the view."""
    words, count = view.words, repeats(outline)
    edges = outline.edges if count == 1 else outline.edges[: len(outline.edges) // count + 1]
    rows = [
        [str(k), *map(view.number, (point.real, point.imag)), view.number(radius_of(edge)) if edge.sweep else ""]
        for k, edge in enumerate(edges, 1)
        for point in [edge.start - zero]
    ]
    longest = sorted(range(len(edges)), key=lambda k: -edges[k].length)[:4]
    for k in sorted({0, *longest, *((k + 1) % len(edges) for k in longest), *range(0, len(edges), 8)}):
        callout(view, [edges[k].start], f"P{k + 1}")
    title = words("Points P of the outline")
    if count > 1:
        title = words(
            "Points P, repeated {count} times at {angle}", count=count, angle=view.number(360 / count) + DEGREE
        )
    return tables(title, ("P", "X", "Y", words("R to the next")), rows, 36)
