"""Where a hand can go, and how far that is from the shoulder, on a grid. Lengths are in mm."""

from dataclasses import dataclass
from itertools import pairwise, product
from math import sqrt

import numpy as np

from .compiled import compiled
from .distances import ARM, SHOULDER
from .grid import BLOCK, CELL, STEPS, Grid, grown
from .samples import lengths
from .shoulders import RADIUS, from_shoulders
from .walls import Walls

ALLOWANCE = BLOCK  # is taken off each distance, since a shoulder may stop up to a block too soon
DETOUR = 1.12  # the most by which a way from cell to cell is longer than a straight line
TICKS = 16  # in a millimetre. A cell's distance is a whole number of these
BLOCKED = -200 * TICKS  # in place of a cell's distance
UNREACHED = round(DETOUR * ARM) * TICKS

_IN_SHOULDER = -(BLOCK + ALLOWANCE) * TICKS  # the greatest distance that a way starts with
_STRIDE = CELL * TICKS
_STRIDES = np.round(_STRIDE * lengths(STEPS)).astype(np.int16)
_RADII = BLOCK * np.sqrt(np.arange(RADIUS**2 + 1))  # for each squared distance from a shoulder's centre
# The last block is left to the hand, since a wall may lie anywhere in its own block.
_DEPTHS = np.where(_RADII <= SHOULDER / 2 - BLOCK, TICKS * (_RADII - SHOULDER / 2 - ALLOWANCE), UNREACHED).astype(
    np.int16
)


def _shut_sides(is_blocked: np.ndarray) -> None:
    """So that no step leaves the grid."""
    for axis, side in product(range(3), (0, -1)):
        np.moveaxis(is_blocked, axis, 0)[side] = True


@dataclass(frozen=True, eq=False)
class Arms:
    """Each cell's distance from the nearest shoulder, along the way that a hand takes."""

    grid: Grid
    ticks: np.ndarray  # of every cell, flat
    places: np.ndarray  # the cells where a hand comes up to something

    @classmethod
    def of(
        cls,
        walls: Walls,
        grid: Grid,
        solid: np.ndarray,
        squeezes: np.ndarray,
        barred: np.ndarray,
        known: "Arms | None" = None,
    ) -> "Arms":
        """Among the `solid` cells. If it is `known` with fewer ways in, `places` are those that are now nearer.

        Each row of `barred` has two cells that touch, but have a wall between them.
        """
        is_blocked = grown(solid)
        is_beside = grown(is_blocked) & ~is_blocked
        is_blocked.ravel()[squeezes] = False
        _shut_sides(is_blocked)
        is_beside.ravel()[squeezes] = True
        places = np.flatnonzero(is_beside & ~is_blocked)
        ticks = np.empty(solid.size, np.int16)
        is_new = is_beside  # its room is used again
        depths = _DEPTHS.take(from_shoulders(walls, grid, solid))
        _begin(ticks, depths, known.ticks if known else ticks[:0], is_blocked, is_new)
        starts = np.flatnonzero(_can_start(ticks, grown(is_new).ravel()))
        _flood(ticks, starts, grid.steps, barred)
        arms = cls(grid, ticks, places[ticks[places] < UNREACHED])
        return cls(grid, ticks, arms.places[arms.are_nearer(known)]) if known else arms

    def distances(self, cells: np.ndarray) -> np.ndarray:
        """Of these cells. One within the shoulder is less than 0."""
        return self.ticks[cells] / TICKS

    def least_ticks(self, cells: np.ndarray) -> int:
        """Of those cells that a hand has room in. It is `UNREACHED` if a hand gets to none."""
        ticks = self.ticks[cells]
        return int(ticks[ticks != BLOCKED].min(initial=UNREACHED))

    def are_nearer(self, other: "Arms") -> np.ndarray:
        """For each of the places, whether the other gets there by a longer way, or not at all."""
        before = other.ticks[self.places]
        return (before == BLOCKED) | (self.ticks[self.places] < before)

    def ways_to(self, cells: np.ndarray) -> np.ndarray:
        """For each cell, a row of the cells from it back to the shoulder. The last one repeats."""
        way = [cells]
        while len(going := np.flatnonzero(self.ticks[way[-1]] > _IN_SHOULDER)):
            around = way[-1][going, None] + self.grid.steps
            ticks = self.ticks[around]
            own = self.ticks[way[-1][going], None]
            totals = ticks + _STRIDES.astype(int)
            totals[totals < own - _STRIDE] += UNREACHED  # the search did not take this step, so a wall bars it
            totals[(ticks == BLOCKED) | (ticks >= own)] = 3 * UNREACHED
            way.append(way[-1].copy())
            way[-1][going] = around[np.arange(len(going)), totals.argmin(axis=1)]
        return np.column_stack(way)


@compiled
def _begin(
    ticks: np.ndarray, depths: np.ndarray, known: np.ndarray, is_blocked: np.ndarray, is_new: np.ndarray
) -> None:
    """Put in the shoulder's `depths` and any `known` distances, and mark the cells that the search may bring nearer."""
    layers, rows, count = is_new.shape
    for x in range(layers):
        for y in range(rows):
            first = (x * rows + y) * count
            for z in range(count):
                own = depths[x // 2, y // 2, z // 2]
                before = known[first + z] if len(known) else BLOCKED
                is_nearer = (own < before) | (before == BLOCKED)
                is_new[x, y, z] = (is_nearer if len(known) else own == UNREACHED) & ~is_blocked[x, y, z]
                ticks[first + z] = BLOCKED if is_blocked[x, y, z] else own if is_nearer else before


@compiled
def _can_start(ticks: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Of these cells, leave those that have a distance."""
    for cell in range(len(ticks)):
        cells[cell] &= (ticks[cell] > BLOCKED) & (ticks[cell] < UNREACHED)
    return cells


def _flood(distances: np.ndarray, starts: np.ndarray, steps: np.ndarray, barred: np.ndarray) -> None:
    """Dijkstra's search, which settles all the cells within one stride of the nearest at once."""
    no_entries = np.zeros(len(distances), np.int32)  # a bit for each step that a wall bars
    for cells, others in (barred.T, barred.T[::-1]):
        np.bitwise_or.at(no_entries, cells, 1 << np.searchsorted(steps, others - cells).astype(np.int32))
    starts = starts[np.argsort(distances[starts], kind="stable")]
    firsts = np.searchsorted(distances[starts], np.arange(BLOCKED, UNREACHED + _STRIDE, _STRIDE))
    is_settled = np.zeros(len(distances), bool)
    waiting = starts[:0]
    for band, (first, end) in enumerate(pairwise(firsts), start=1):
        waiting = np.concatenate([waiting, starts[first:end]])
        if len(waiting):
            later = np.empty(len(waiting) * len(steps), np.int64)
            limit = BLOCKED + band * _STRIDE
            waiting = later[: _settle(distances, is_settled, no_entries, waiting, limit, steps, later)]


@compiled
def _least_beside(distances: np.ndarray, cell: int, step: int) -> float:
    first = distances[cell - step]
    second = distances[cell + step]
    return float(min(UNREACHED if first == BLOCKED else first, UNREACHED if second == BLOCKED else second))


@compiled
def _by_wave(distances: np.ndarray, cell: int, steps: np.ndarray) -> float:
    """The distance that a flat wave gives a cell, from its neighbours along the axes (Sethian's fast marching).

    Steps alone make a slanting way up to `DETOUR` too long, so that a longer way could hide it.
    """
    x = _least_beside(distances, cell, steps[4])
    y = _least_beside(distances, cell, steps[10])
    z = _least_beside(distances, cell, steps[12])
    low = min(x, y, z)
    high = max(x, y, z) - low
    middle = x + y + z - 3 * low - high
    if middle >= _STRIDE:
        return low + _STRIDE
    in_plane = (middle + sqrt(2 * _STRIDE**2 - middle**2)) / 2
    if in_plane <= high:
        return low + in_plane
    total = middle + high
    return low + (total + sqrt(total**2 - 3 * (middle**2 + high**2 - _STRIDE**2))) / 3


@compiled
def _settle(
    distances: np.ndarray,
    is_settled: np.ndarray,
    no_entries: np.ndarray,
    waiting: np.ndarray,
    limit: int,
    steps: np.ndarray,
    later: np.ndarray,
) -> int:
    """Step on from the waiting cells that are nearer than `limit`. Gives the number that are put in `later`."""
    count = 0
    for cell in waiting:
        if is_settled[cell]:
            continue
        known = distances[cell]
        if known >= limit:
            later[count] = cell
            count += 1
            continue
        is_settled[cell] = True
        if known > _IN_SHOULDER and not no_entries[cell]:
            known = min(known, int(_by_wave(distances, cell, steps) + 0.5))
            distances[cell] = known
        for k in range(len(steps)):
            beside = cell + steps[k]
            if known + _STRIDES[k] < distances[beside] and not no_entries[cell] >> k & 1:
                distances[beside] = known + _STRIDES[k]
                later[count] = beside
                count += 1
    return count
