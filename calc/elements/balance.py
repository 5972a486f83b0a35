"""How far a rotor may be out of balance."""

from math import pi

BALANCE_GRADE = 16.0  # mm/s: G 16 of ISO 1940, for parts of farm machines (recalled, unverified)
SLIGHT_FORCE = 20.0  # N: an unbalance that shakes with less than this is let pass (assumed)
GRAMS_IN_KG = 1000
G_MM_IN_KG_M = 1e6


def shaking_force(unbalance: float, rpm: float) -> float:
    """In N, of an unbalance in g mm."""
    return unbalance * (rpm * pi / 30) ** 2 / G_MM_IN_KG_M


def allowed_unbalance(mass: float, rpm: float) -> int:
    """In g mm, for a rotor of `mass` kg."""
    by_grade = GRAMS_IN_KG * mass * BALANCE_GRADE / (abs(rpm) * pi / 30)
    return round(max(by_grade, SLIGHT_FORCE / shaking_force(1, rpm)))
