"""Blind rivets, for sheet that is too thin for the shop to weld. Their sizes are assumed, and are in mm.

A riveted seam closes a guard, a chute or a duct. No calculation counts on its strength.
"""

from math import ceil

RIVET = 4.0  # its diameter
RIVET_HOLE = 4.1
RIVET_EDGE = 1.5 * RIVET  # of metal around its axis, in both sheets
RIVET_PITCH = 120.0  # along a seam, at most
RIVET_MASS = 0.0015  # kg, of one in steel, without its mandrel
WASHER_MASS = 0.001  # kg, of the wide washer that it needs on perforated sheet


def rivets_along(length: float) -> tuple[int, float]:
    """How many a lap of this length needs, and their pitch in mm. One that is too short for two has one."""
    between_ends = length - 4 * RIVET_EDGE
    if between_ends < 2 * RIVET_EDGE:
        return 1, 0.0
    gaps = ceil(between_ends / RIVET_PITCH)
    return gaps + 1, between_ends // gaps
