"""What stands in the way of what, when a body is drawn straight out. It is judged on depth maps of the meshes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import ceil

import numpy as np
import shapely
from manifold3d import Manifold
from scipy import ndimage

from ...calc.forms import Placement
from ...calc.forms.placement import Point, as_point
from ..raster import nearest_triangles
from .pieces import are_near, arrays, bounds, drawn, fused, placed
from .regions import grown, region_from

_OFF_GRID = 0.3183  # pixels, so that no flat face lies along a row of them
_TOUCH, _FAR = 0.02, 3e3  # mm
_SLIDES = (1.0, 0.5)  # of a body's size
_EDGES = ((np.min, -2), (np.max, 2))


@dataclass(eq=False)
class Way:
    """Along the z axis of `frame`, or against it."""

    frame: Placement
    sign: int
    back: "Way" = field(init=False, repr=False)

    @cached_property
    def vector(self) -> np.ndarray:
        return self.sign * np.array(self.frame.z) + 0.0

    def may_meet(self, mover: np.ndarray, other: np.ndarray) -> bool:
        """Judged by their bounds alone."""
        far = _FAR * self.vector
        return are_near(np.array([mover[0] + np.minimum(far, 0), mover[1] + np.maximum(far, 0)]), other)


def ways_along(axes: list[Point]) -> list[Way]:
    """Both ways along Z, Y and X, and along any other of these axes. The first is straight up."""
    lines = [np.array(axis, float) for axis in np.eye(3)[::-1]]
    for axis in axes:
        lines += [np.array(axis)] if all(abs(line @ axis) < 0.9999 for line in lines) else []
    ways = [Way(Placement.at((0, 0, 0), line), sign) for line in lines for sign in (1, -1)]
    for k, way in enumerate(ways):
        way.back = ways[k ^ 1]
    return ways


@dataclass(frozen=True)
class Depths:
    """A solid's least and greatest z at each pixel, from the pixel `corner` on."""

    corner: np.ndarray  # row, column
    least: np.ndarray
    greatest: np.ndarray

    @cached_property
    def blurred(self) -> "Depths":
        """A pixel larger all round."""
        return Depths(self.corner, ndimage.minimum_filter(self.least, 3), ndimage.maximum_filter(self.greatest, 3))

    def window(self, start: np.ndarray, end: np.ndarray, sign: int) -> tuple[np.ndarray, np.ndarray]:
        """Its back and its front, as distances along the way."""
        part = tuple(slice(a, b) for a, b in zip(start - self.corner, end - self.corner, strict=True))
        return (self.least[part], self.greatest[part]) if sign > 0 else (-self.greatest[part], -self.least[part])


def _shared(first: Depths, second: Depths) -> tuple[np.ndarray, np.ndarray]:
    """The first pixel that both have, and the one after their last."""
    start = np.maximum(first.corner, second.corner)
    return start, np.maximum(start, np.minimum(first.corner + first.least.shape, second.corner + second.least.shape))


@dataclass
class Sight:
    """`pitch` is the size of a pixel. Two walls cannot pass through each other within one `stride`."""

    pitch: float
    stride: float
    _boxes: dict[int, tuple[Manifold, np.ndarray]] = field(default_factory=dict)
    _maps: dict[tuple[int, Placement], Depths] = field(default_factory=dict)
    _areas: dict[tuple[int, int, Way], float] = field(default_factory=dict)

    _grazes: dict[tuple[int, int, Way], Manifold] = field(default_factory=dict)
    _slides: dict[tuple[int, int, Way, float], bool] = field(default_factory=dict)
    _slid: dict[tuple[int, Point], Manifold] = field(default_factory=dict)

    def _box(self, solid: Manifold) -> np.ndarray:
        if id(solid) not in self._boxes:
            self._boxes[id(solid)] = solid, bounds(solid)  # the solid is kept, and so its id
        return self._boxes[id(solid)][1]

    def _depths(self, solid: Manifold, frame: Placement) -> Depths:
        if (id(solid), frame) not in self._maps:
            points, faces = arrays(solid)
            points = points @ frame.rotation / (self.pitch, self.pitch, 1) + (_OFF_GRID, _OFF_GRID, 0)
            corner = np.floor(points[:, :2].min(axis=0)).astype(int)
            width, height = np.ceil(points[:, :2].max(axis=0)).astype(int) - corner + 1
            triangles, sides = (points - (*corner, 0))[faces], []
            for sign in (-1, 1):
                seen, depth = nearest_triangles(triangles[:, ::sign] * (1, 1, sign), width, height)
                sides.append(sign * np.where(seen < 0, -np.inf, depth).astype(np.float32))
            self._maps[id(solid), frame] = Depths(corner[::-1], *sides)
        return self._maps[id(solid), frame]

    def _blocked(self, mover: Manifold, other: Manifold, way: Way) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The first pixel that they share, those from there at which `other` is in the way, and how far it reaches."""
        ours, theirs = self._depths(mover, way.frame), self._depths(other, way.frame)
        start, end = _shared(ours, theirs)
        reach = theirs.window(start, end, way.sign)[1]
        return start, reach > ours.window(start, end, way.sign)[0] + _TOUCH, reach

    def blocking(self, mover: Manifold, other: Manifold, way: Way) -> float:
        """The area of `other` that is in the way of `mover`."""
        if (key := (id(mover), id(other), way)) not in self._areas:
            is_near = way.may_meet(self._box(mover), self._box(other))
            area = np.count_nonzero(self._blocked(mover, other, way)[1]) * self.pitch**2 if is_near else 0.0
            self._areas[key] = self._areas[id(other), id(mover), way.back] = area
        return self._areas[key]

    def _graze(self, mover: Manifold, other: Manifold, way: Way) -> Manifold:
        """What is met of `other`, in the frame of the way. The solids are moved only past where the maps come close."""
        if not way.may_meet(self._box(mover), self._box(other)):
            return Manifold()
        ours, theirs = (self._depths(solid, way.frame).blurred for solid in (mover, other))
        start, end = _shared(ours, theirs)
        (back, front), (face, reach) = ours.window(start, end, way.sign), theirs.window(start, end, way.sign)
        if not (close := reach > back + _TOUCH).any():
            return Manifold()
        low, high = ((start + edge(np.argwhere(close), axis=0) + spare)[::-1] * self.pitch for edge, spare in _EDGES)
        window = Manifold.cube((*(high - low), 2 * _FAR)).translate((*low, -_FAR))
        moving, still = (placed(solid, way.frame.inverse) ^ window for solid in (mover, other))
        first, last = max(0, (face[close] - front[close]).min()), (reach[close] - back[close]).max()
        shifts = np.arange(first + self.stride / 2, last + self.stride / 2, self.stride).clip(max=last - _TOUCH)
        hits = (moving.translate((0, 0, way.sign * shift)) ^ still for shift in shifts)
        return fused(hit for hit in hits if hit.volume() > _TOUCH**2)

    def confirms(self, mover: Manifold, other: Manifold, way: Way) -> bool:
        """Whether a way that looks clear is so. If something finer than a pixel is in it, it counts as blocked."""
        if (key := (id(mover), id(other), way)) not in self._grazes:
            self._grazes[key] = self._graze(mover, other, way)
        if self._grazes[key].is_empty():
            return True
        self._areas[key] = self._areas[id(other), id(mover), way.back] = self.pitch**2
        return False

    def _stops(self, mover: Manifold, other: Manifold, way: Way, distance: float) -> bool:
        """Whether the maps alone show that a slide is cut short: all of `other` lies ahead somewhere, and near."""
        if not self.blocking(mover, other, way):
            return False
        ours, theirs = self._depths(mover, way.frame), self._depths(other, way.frame)
        (back, front), (face, _) = (maps.window(*_shared(ours, theirs), way.sign) for maps in (ours, theirs))
        return bool(((back < face) & (face < front + distance - _TOUCH)).any())

    def _can_slide(self, mover: Manifold, other: Manifold, way: Way, distance: float) -> bool:
        if (key := (id(mover), id(other), way, distance)) not in self._slides:
            box, reach = self._box(mover), distance * way.vector
            path = np.array([box[0] + reach.clip(max=0), box[1] + reach.clip(0)])
            self._slides[key] = True
            if are_near(path, self._box(other)):
                near = other ^ Manifold.cube(path[1] - path[0]).translate(path[0])
                shifts = np.linspace(0, distance, ceil(distance / self.stride) + 1)[1:]
                hits = ((mover.translate(way.vector * shift) ^ near).volume() > _TOUCH**2 for shift in shifts)
                self._slides[key] = not any(hits)
        return self._slides[key]

    def escapes(self, mover: Manifold, others: Sequence[Manifold], ways: Sequence[Way]) -> Iterator[tuple[Point, Way]]:
        """The ways out by two moves: a slide of about its own size, and then away to one side."""
        for share, first in product(_SLIDES, ways):
            distance = share * float(np.ptp(bounds(mover) @ first.vector)) + self.stride
            is_stopped = any(self._stops(mover, other, first, distance) for other in others)
            if is_stopped or not all(self._can_slide(mover, other, first, distance) for other in others):
                continue
            slide = as_point(distance * first.vector)
            out = self._slid.setdefault((id(mover), slide), mover.translate(slide))
            for way in (way for way in ways if way.frame != first.frame):
                is_free = not any(self.blocking(out, other, way) for other in others)
                if is_free and all(self.confirms(out, other, way) for other in others):
                    yield slide, way

    def relief(self, mover: Manifold, other: Manifold, way: Way) -> list[Manifold]:
        """What `mover` must lose, to pass `other`."""
        start, blocked, reach = self._blocked(mover, other, way)
        labels, cutters = ndimage.label(blocked, np.ones((3, 3)))[0], []  # pyright: ignore[reportIndexIssue]
        for number, part in enumerate(ndimage.find_objects(labels), 1):
            patch = labels[part] == number
            rows, columns = np.nonzero(np.diff(patch, axis=1, prepend=False, append=False))
            y, x = ((values + offset.start + first - _OFF_GRID - 0.5) * self.pitch
                    for values, offset, first in zip((rows, columns), part, start, strict=True))  # fmt: skip
            runs = shapely.box(x[::2], y[::2], x[1::2], y[::2] + 1.01 * self.pitch)
            outline = grown(shapely.union_all(runs).simplify(self.pitch), 1.5 * self.pitch)
            ends = sorted(way.sign * end for end in (-_FAR, float(reach[part][patch].max())))
            cutters.append(placed(drawn(outline, *ends), way.frame))
        if not cutters and not (graze := self._graze(mover, other, way)).is_empty():
            ends = sorted((-way.sign * _FAR, bounds(graze)[int(way.sign > 0), 2]))
            cutters.append(placed(drawn(grown(region_from(graze.project()), _TOUCH), *ends), way.frame))
        return cutters
