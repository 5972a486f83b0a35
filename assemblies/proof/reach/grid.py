"""The cells that a machine's room is divided into. Lengths are in mm."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from .compiled import compiled, plain
from .distances import ARM, SHOULDER
from .samples import FACE_SPACING, INSET
from .triangles import mark

CELL = 10  # a hand takes three cells each way. A wrist is followed where that has no room
BLOCK = 2 * CELL  # the cell of the shoulder's grid
MOST_CELLS = 120_000_000
STEPS = np.array([step for step in product((-1, 0, 1), repeat=3) if any(step)])


def grown(cells: np.ndarray) -> np.ndarray:
    """The cells, with all that touch one."""
    after = np.empty(cells.shape, bool)
    _grow(cells.view(np.uint8), after.view(np.uint8))
    return after


@compiled
def _grow(cells: np.ndarray, after: np.ndarray) -> None:
    """One layer at a time, which the processor's cache holds."""
    layers, rows, count = cells.shape
    across = np.zeros((rows + 2, count), np.uint8)
    along = np.zeros(count + 2, np.uint8)
    for x in range(layers):
        before = max(x - 1, 0)
        beyond = min(x + 1, layers - 1)
        for y in range(rows):
            for z in range(count):
                across[y + 1, z] = cells[before, y, z] | cells[x, y, z] | cells[beyond, y, z]
        for y in range(rows):
            for z in range(count):
                along[z + 1] = across[y, z] | across[y + 1, z] | across[y + 2, z]
            for z in range(count):
                after[x, y, z] = along[z] | along[z + 1] | along[z + 2]


def narrow_cells(solid: np.ndarray) -> np.ndarray:
    """The empty cells where a hand has no room, but a wrist may: all that a cube of five cells does not sweep.

    A smaller cube would fit here and there in a slanting channel, with no way from one place to the next.
    """
    is_blocked = grown(solid)
    is_empty = is_blocked & ~solid
    is_narrow = is_empty & ~grown(grown(grown(~grown(is_blocked))))  # it sweeps the walls that it comes up to, too
    for _ in range(2):  # the cells that lead to them
        is_narrow = grown(is_narrow) & is_empty
    return np.flatnonzero(is_narrow)


@compiled
def _cells(points: np.ndarray, low: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    cells = np.zeros(len(points), np.int64)
    for k in range(len(points)):
        for axis in range(3):
            along = int((points[k, axis] - low[axis]) / CELL)
            cells[k] = cells[k] * shape[axis] + min(max(along, 0), shape[axis] - 1)
    return cells


@compiled
def _centres(cells: np.ndarray, low: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    centres = np.empty((len(cells), 3))
    for k in range(len(cells)):
        rest = cells[k]
        for axis in (2, 1, 0):
            rest, along = divmod(rest, shape[axis])
            centres[k, axis] = low[axis] + CELL * (along + 0.5)
    return centres


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells from the corner `low`. The lowest block is the floor. A cell is known by its flat index."""

    low: np.ndarray
    shape: tuple[int, ...]

    @classmethod
    def around(cls, machine: np.ndarray, hazards: np.ndarray) -> "Grid":
        """With room for a shoulder around the machine's box, as far as an arm can be from the box of its hazards."""
        margin = SHOULDER / 2 + 2 * BLOCK
        low = np.floor((np.maximum(machine[0], hazards[0] - ARM) - margin) / BLOCK) * BLOCK
        high = np.maximum(np.minimum(machine[1], hazards[1] + ARM), low + margin) + margin
        low[2] = -BLOCK
        high[2] = max(high[2], 2 * margin)
        return cls(low, tuple((2 * np.ceil((high - low) / BLOCK)).astype(int).tolist()))

    @cached_property
    def _scales(self) -> np.ndarray:
        return np.array([self.shape[1] * self.shape[2], self.shape[2], 1])

    @cached_property
    def steps(self) -> np.ndarray:
        """From a cell to its 26 neighbours."""
        return STEPS @ self._scales

    def cells(self, points: np.ndarray) -> np.ndarray:
        """That hold these points. One that is outside gives a cell at the side."""
        rows = plain(points).reshape(-1, 3)
        return _cells(rows, plain(self.low), self.shape).reshape(points.shape[:-1])

    def centres(self, cells: np.ndarray) -> np.ndarray:
        """Of these cells."""
        return _centres(cells.astype(np.int64).ravel(), plain(self.low), self.shape).reshape(*cells.shape, 3)

    def filled(self, triangles: Iterable[np.ndarray], points: Iterable[np.ndarray] = ()) -> np.ndarray:
        """The whole grid, true where these lie."""
        solid = np.zeros(self.shape, bool)
        for some in triangles:
            mark(plain((some - self.low) / CELL), FACE_SPACING / CELL, INSET, solid)
        for some in points:
            solid.ravel()[self.cells(some)] = True
        return solid
