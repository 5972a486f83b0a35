"""A ball that feels its way among the walls, as a finger does. Lengths are in mm."""

from collections.abc import Sequence

import numpy as np

from .samples import dots, lengths, units
from .walls import Walls

STRIDE = 0.4  # of the ball's radius, where it touches a wall
CAREFUL_STRIDE = 0.15  # too short to jump through a thin sheet's slot that is just too narrow
MOUTH = 1.5  # radii from its start, within which a ball may turn sharply
HEADWAY_AT_MOUTH = 0.2  # of a stride: with less, the ball is stuck
HEADWAY = 0.55  # further on. A ball need not find a hole that lies aside, since another starts there
PUSHES = 2  # out of the walls after a stride, which is enough for a corner
LOOK_AHEAD = 8.0  # beyond a ball's side. Walls that are further off are not looked for
SQUEEZE = 0.03  # that a ball may be left in a wall
ARRIVED = 0.5
MOST_STRIDES = 400  # enough for the longest throat, in careful strides
WIDENING = 40 * 0.7 ** np.arange(14)  # the steps in which the middle of a passage is sought


def arrives(
    walls: Walls,
    starts: np.ndarray,
    ends: Sequence[np.ndarray],
    radii: np.ndarray,
    pass_screens: np.ndarray,
    stride: float,
) -> np.ndarray:
    """Whether each ball gets to touch its target in each of `ends`, if it heads straight there and slides along walls.

    Only those that `pass_screens` may go through the holes of one. `stride` is a share of the radius.
    A ball goes all its ways at once, and gives them all up when it is stuck on one.
    """
    is_stuck = np.zeros(len(starts), bool)
    ball_of = np.tile(np.arange(len(starts)), len(ends))
    starts = starts[ball_of]
    radii = radii[ball_of]
    pass_screens = pass_screens[ball_of]
    targets = np.vstack(ends)
    places = starts.copy()
    strides = stride * radii
    active = np.arange(len(starts))
    has_arrived = np.zeros(len(starts), bool)
    for _ in range(MOST_STRIDES):
        left = lengths(targets[active] - places[active]) - radii[active]
        has_arrived[active[left < ARRIVED]] = True
        active = active[left >= ARRIVED]
        if not len(active):
            break
        balls = radii[active]
        steps = np.minimum(strides[active], left[left >= ARRIVED])
        aims = targets[active] - places[active]
        moved = places[active] + steps[:, None] * units(aims)
        room = _push_out(walls, moved, balls, pass_screens[active])
        headway = (lengths(aims) - lengths(targets[active] - moved)) / steps
        is_at_mouth = lengths(moved - starts[active]) < MOUTH * balls
        places[active] = moved
        strides[active] = room.clip(balls) - balls + stride * balls
        goes_on = (room > balls - SQUEEZE) & (headway > np.where(is_at_mouth, HEADWAY_AT_MOUTH, HEADWAY))
        is_stuck[ball_of[active[~goes_on]]] = True
        active = active[~is_stuck[ball_of[active]]]
    return np.logical_and.reduce(has_arrived.reshape(len(ends), -1))


def _push_out(walls: Walls, places: np.ndarray, radii: np.ndarray, pass_screens: np.ndarray) -> np.ndarray:
    """Move each ball out of the walls that it is in. Gives the room that it then has."""
    room = np.empty(len(places))
    active = np.arange(len(places))
    for push in range(PUSHES + 1):
        within = radii[active] + (SQUEEZE if push else LOOK_AHEAD)
        found = walls.nearest(places[active], within, balls=np.where(pass_screens, radii, np.inf)[active])
        room[active] = found.distances
        is_in = found.distances < radii[active] - SQUEEZE
        active = active[is_in]
        if push == PUSHES or not len(active):
            break
        aways = found.aways[is_in]
        places[active] += radii[active, None] * units(aways) - aways
    return room


def widths(walls: Walls, points: np.ndarray, ways: np.ndarray, most: float) -> tuple[np.ndarray, np.ndarray]:
    """The width of a passage at each point, square to its way there and up to `most`, and where its middle is."""
    places = points.copy()
    middles = points.copy()
    best = np.zeros(len(points))
    for step in WIDENING:
        found = walls.nearest(places, most / 2)
        is_better = found.distances > best
        best[is_better] = found.distances[is_better]
        middles[is_better] = places[is_better]
        away = units(found.aways)
        across = away - dots(away, ways)[:, None] * ways
        places += np.minimum(step, 0.9 * found.distances)[:, None] * units(across)
    return 2 * best, middles
