"""How finely a turned part is made: its limits of size, its datums and its run-out. Drawings and STEP both show these.

Limits are those of ISO 286. Run-out follows from a surface's grade by rules that are assumed.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from ..calc.elements.fits import LARGEST_SIZE, Limits, limits
from ..calc.forms import Form, Gear, KeySeat, Keyway, Seat, Turned, turned_core
from ..calc.shop.operations import is_ground
from .drawings.profile import Axial, Profile, tooth

# The grades whose tolerance is the run-out.
SEAT_GRADE = 7
GEAR_GRADE = 8
RIM_GRADE = 10
COARSEST_GRADE = 11
LEAST_RUN_OUT = 0.01  # mm

# The run-out of a shaft that is not ground.
LEAST_UNGROUND = 0.05  # mm, which is also its step
UNGROUND_SHARE = 0.2e-3  # of its length


class Size(NamedTuple):
    """A seat's diameter or a keyway's width, with its limits."""

    feature: Seat | KeySeat | Keyway
    limits: Limits

    @classmethod
    def of(cls, feature: Seat | KeySeat | Keyway) -> "Size":
        """That of a feature which has a class."""
        return cls(feature, limits(feature.diameter if isinstance(feature, Seat) else feature.width, feature.fit))


class Band(NamedTuple):
    """A pulley's rim or the tips of a gear's teeth: the line between two points, revolved."""

    start: Axial
    end: Axial


@dataclass(frozen=True)
class Tolerances:
    """Those of one part. Each run-out is in mm, against all of the `datums` together."""

    sizes: Sequence[Size] = ()
    datums: dict[Seat, str] = field(default_factory=dict)
    run_outs: dict[Seat | Band, float] = field(default_factory=dict)

    @property
    def band(self) -> Band | None:
        """The rim or the tips that must run true, if it has any."""
        return next((surface for surface in self.run_outs if isinstance(surface, Band)), None)


def run_out(diameter: float, grade: int) -> float:
    """The mm that are allowed on a `diameter` in mm: the tolerance of that grade."""
    tolerance = -limits(min(diameter, LARGEST_SIZE), f"h{min(grade, COARSEST_GRADE)}").lower
    return max(LEAST_RUN_OUT, round(tolerance, 2))


def unground_run_out(length: float) -> float:
    """The mm that a shaft of this `length` in mm holds, if it is only turned, or is bright bar that is straightened."""
    return round(LEAST_UNGROUND * ceil(UNGROUND_SHARE * length / LEAST_UNGROUND), 2)


def datums(seats: Sequence[Seat]) -> dict[Seat, str]:
    """The letters of a shaft's two bearing seats, or else that of the first seat."""
    journals = [seat for seat in seats if seat.is_for_bearing]
    return dict(zip(journals or seats[:1], "AB", strict=False))


def sizes_of(core: Turned) -> list[Size]:
    """One for each seat, key seat and keyway that has a class."""
    return [Size.of(each) for each in core.features if isinstance(each, Seat | KeySeat | Keyway) and each.fit]


def _bands(form: Form, profile: Profile) -> dict[Band, float]:
    if isinstance(form, Gear):
        corners = tooth(form)
        tips = Band(corners.small_tip, corners.large_tip)
        return {tips: run_out(2 * tips.end.imag, GEAR_GRADE)}
    if radius := max((groove.rim_radius for groove in profile.belt_grooves), default=0):
        rim = Band(Axial(profile.box.low.real, radius), Axial(profile.box.high.real, radius))
        return {rim: run_out(2 * radius, RIM_GRADE)}
    return {}


def tolerances_of(form: Form | None) -> Tolerances:
    """A part with one seat, and nothing that must run true to it, has no datum."""
    core = turned_core(form)
    if not form or not core or not (sizes := sizes_of(core)):
        return Tolerances()
    profile = Profile(core)
    bands = _bands(form, profile) if profile.seats else {}
    letters = datums(profile.seats) if bands or len(profile.seats) > 1 else {}
    checked = [seat for seat in profile.seats if letters and list(letters) != [seat]]
    is_unground_shaft = profile.is_shaft and not any(map(is_ground, profile.seats))
    least = unground_run_out(profile.box.size.real) if is_unground_shaft else 0.0
    run_outs = {seat: max(least, run_out(seat.diameter, max(SEAT_GRADE, seat.grade or 0))) for seat in checked}
    return Tolerances(sizes, letters, {**run_outs, **bands})
