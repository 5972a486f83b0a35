"""Where a shoulder can go: a ball that comes from outside, on a grid of blocks. Lengths are in mm."""

import numpy as np
from scipy import ndimage

from .distances import SHOULDER
from .grid import BLOCK, Grid, grown
from .walls import Walls

RADIUS = round(SHOULDER / 2 / BLOCK)  # in blocks
DOUBTFUL = (RADIUS - 1.5) ** 2  # a block with this squared distance from a wall's block may still have room
SLACK = BLOCK / 2  # since the middle of a passage may lie between two blocks
_SIDES = [(axis, side) for axis in range(3) for side in (0, -1) if (axis, side) != (2, 0)]


def _squared_distances(blocks: np.ndarray) -> np.ndarray:
    """From each block to the nearest of these, in blocks, up to the shoulder's radius."""
    squares = np.where(blocks, np.uint8(0), np.uint8(RADIUS**2))
    for axis in range(3):
        before = np.moveaxis(squares, axis, 0)
        squares = squares.copy()
        after = np.moveaxis(squares, axis, 0)
        for shift in range(1, RADIUS):
            further = before + np.uint8(shift**2)
            np.minimum(after[shift:], further[:-shift], out=after[shift:])
            np.minimum(after[:-shift], further[shift:], out=after[:-shift])
    return squares


def _from_outside(has_room: np.ndarray, is_slanting: bool = False) -> np.ndarray:
    """Those of these blocks that a row of them joins to the grid's sides or top. A slanting row touches by corners."""
    regions = np.zeros(has_room.shape, np.int32)
    ndimage.label(has_room, np.ones((3, 3, 3)) if is_slanting else None, output=regions)
    is_outside = np.zeros(regions.max() + 1, bool)
    for axis, side in _SIDES:
        is_outside[regions.take(side, axis)] = True
    is_outside[0] = False
    return is_outside.take(regions)


def _with_room(walls: Walls, grid: Grid, blocks: np.ndarray) -> np.ndarray:
    """Those of these blocks where the true walls leave room for a shoulder."""
    centres = grid.low + BLOCK * (np.argwhere(blocks) + 0.5)
    found = blocks.copy()
    found[blocks] = walls.have_room(centres, SHOULDER / 2 - SLACK)
    return found


def _centres(walls: Walls, grid: Grid, to_walls: np.ndarray) -> np.ndarray:
    """The blocks that a shoulder's centre gets to. Blocks make a slanting passage look narrow, so it is measured."""
    has_room = to_walls >= RADIUS**2
    centres = _from_outside(has_room)
    is_doubtful = (to_walls >= DOUBTFUL) & ~has_room
    is_near = grown(grown(centres))
    is_beyond = (_with_room(walls, grid, is_doubtful & ~is_near) | has_room) & ~is_near
    if not is_beyond.any():
        return centres
    on_the_way = _with_room(walls, grid, is_doubtful & is_near & grown(grown(grown(is_beyond))))
    return centres | (_from_outside(has_room | on_the_way | is_beyond, is_slanting=True) & ~is_near)


def from_shoulders(walls: Walls, grid: Grid, solid: np.ndarray) -> np.ndarray:
    """Each block's squared distance from the nearest shoulder's centre, in blocks, up to the shoulder's radius."""
    blocks = solid[::2] | solid[1::2]
    blocks = blocks[:, ::2] | blocks[:, 1::2]
    blocks = blocks[..., ::2] | blocks[..., 1::2]
    return _squared_distances(_centres(walls, grid, _squared_distances(blocks)))
