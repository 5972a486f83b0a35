"""How finely the seats of a turned part are made: their limits, roughness and run-out.

Limits are those of ISO 286. Roughness and run-out follow from a seat's grade by rules that are assumed.
"""

from collections.abc import Sequence

from ...calc.fits import LARGEST_SIZE, limits
from ...calc.forms import KeySeat, Keyway, Seat
from ..language.words import Words
from .callouts import callout
from .dimensions import DIAMETER
from .figure import Figure, View
from .profile import Profile
from .symbols import seat_label
from .tables import tables

ELSEWHERE, GROOVES = 6.3, 3.2  # Ra, in micrometres
SEAT_GRADE, GEAR_GRADE, RIM_GRADE = 7, 8, 10  # whose tolerance is the run-out


def grade_of(seat: Seat) -> int:
    return int("".join(filter(str.isdigit, seat.fit)) or 7)


def roughness_of(seat: Seat) -> float:
    return 0.8 if grade_of(seat) <= 6 else 1.6 if grade_of(seat) <= 8 else 3.2


def run_out(diameter: float, grade: int) -> float:
    return max(0.01, round(-limits(min(diameter, LARGEST_SIZE), f"h{min(grade, 11)}").lower, 2))


def datums(seats: Sequence[Seat]) -> dict[Seat, str]:
    """A shaft's two bearing seats, or else the first seat."""
    return dict(zip([seat for seat in seats if seat.name.startswith("bearing")] or seats[:1], "AB", strict=False))


def mark_surface(
    view: View,
    points: Sequence[complex],
    finish: float,
    allowed: float,
    seats: Sequence[Seat],
    letter: str = "",
    towards: complex = 1j,
) -> None:
    reference, number = "\u2013".join(datums(seats).values()), view.words.number
    frame = number(allowed) if reference and reference != letter else ""
    callout(view, points, seat_label(f"Ra {number(finish)}", frame, reference, letter), towards)


def mark_seats(view: View, profile: Profile) -> None:
    letters = datums(profile.seats)
    for seat in profile.seats:
        places = [seat.start + (seat.end - seat.start) * share for share in (0.5, 0.25, 0.75, 0.12, 0.88)]
        points = [complex(z, seat.diameter / 2 * (-1 if seat.is_hole else 1)) for z in places if view.shows(z)]
        allowed = run_out(seat.diameter, max(SEAT_GRADE, grade_of(seat)))
        mark_surface(view, points, roughness_of(seat), allowed, profile.seats, letters.get(seat, ""))


def limits_table(profile: Profile, words: Words) -> list[Figure]:
    rows = []
    for feature in profile.form.features:
        if isinstance(feature, Seat | KeySeat | Keyway) and feature.fit:
            sign, size = (DIAMETER, feature.diameter) if isinstance(feature, Seat) else ("", feature.width)
            found = limits(size, feature.fit)
            decimals = 3 if all(abs(round(end, 3) - end) < 1e-7 for end in (found.least, found.greatest)) else 4
            ends = (words.number(end, decimals) for end in (found.least, found.greatest))
            rows.append([words.name(feature.name), f"{sign}{words.number(size)} {feature.fit}", *ends])
    return tables(words("Limits of size (ISO 286)"), list(map(words, ("Feature", "Size", "Least", "Greatest"))), rows)
