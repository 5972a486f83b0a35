"""An arm's way, pulled tight around the true walls. Lengths are in mm.

The grid keeps a hand up to 25 mm from each wall, so its way is too long at every bend.
"""

import numpy as np

from .distances import SHOULDER, WRIST
from .samples import lengths, units
from .walls import Walls

BEADS = 64  # on a thread. They must lie less than a wrist apart, or a sheet could slip between two
PULLS = 64
MOMENTUM = 0.88  # the share of its last move that a bead keeps. With it, a pull crosses the thread in as many moves
LONGEST_MOVE = WRIST / 4
MOST_SINKING = 50.0  # by which a shoulder may go deeper into an opening than the grid finds
SINKS = 24
PUSHES = 2  # out of the walls, after each
SUNK = 1.5  # that a shoulder may be left in a wall
MARGIN = 5.0  # is taken off, since a shoulder may not find the deepest place
DRAWN_FROM = 150.0  # along a thread from its end: the place that the shoulder is drawn towards


def thread_lengths(threads: np.ndarray) -> np.ndarray:
    """From the first point of each thread to each of its points."""
    return lengths(np.diff(threads, axis=-2, prepend=threads[..., :1, :])).cumsum(axis=-1)


def _beads(way: np.ndarray) -> np.ndarray:
    along = thread_lengths(way)
    evenly = np.linspace(0, along[-1], BEADS)
    return np.column_stack([np.interp(evenly, along, coordinate) for coordinate in way.T])


def pulled_tight(walls: Walls, ways: np.ndarray) -> np.ndarray:
    """The middle of a wrist along each way, which is a row of points. Its two ends stay where they are."""
    threads = np.array([_beads(way) for way in ways])
    loose = threads[:, 1:-1]
    moves = np.zeros(loose.shape)
    for _ in range(PULLS):
        moves = MOMENTUM * moves + (threads[:, :-2] + threads[:, 2:]) / 2 - loose
        moves *= LONGEST_MOVE / np.maximum(lengths(moves), LONGEST_MOVE)[..., None]
        found = walls.nearest((loose + moves).reshape(-1, 3), WRIST / 2)
        moves += ((WRIST / 2 - found.distances)[:, None] * units(found.aways)).reshape(loose.shape)
        loose += moves
    return threads


def to_sunk_shoulders(walls: Walls, threads: np.ndarray) -> np.ndarray:
    """The length of each thread that ends in a shoulder, once that has sunk as far as the true walls let it."""
    radius = SHOULDER / 2
    along = thread_lengths(threads)
    rows = np.arange(len(threads))
    aim, outside = (np.argmin(abs(along[:, -1:] - along - back), axis=1) for back in (DRAWN_FROM, MOST_SINKING))
    centres = threads[:, -1] + radius * units(threads[:, -1] - threads[rows, outside])
    least = np.full(len(threads), np.inf)
    for _ in range(SINKS):
        centres += LONGEST_MOVE * units(threads[rows, aim] - centres)
        for _ in range(PUSHES):
            found = walls.nearest(centres, radius)
            centres += (radius - found.distances)[:, None] * units(found.aways)
        total = along[rows, outside] + lengths(centres - threads[rows, outside]) - radius
        least = np.where(walls.have_room(centres, radius - SUNK), np.minimum(least, total), least)
    return least - MARGIN
