"""A shaft seen from outside, with its key seats towards the eye and each step sized where it is."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...calc.forms import KeySeat, Outline, Seat
from ...calc.forms.turned import Pocket
from .dimensions import DIAMETER, across
from .finish import steps
from .marks import FINE, HIDDEN, OUTLINE, Text, arrow, line
from .profile import CLOSE, Profile
from .strip import Strip
from .threads import Threaded

Planes = Mapping[str, tuple[float, Pocket | None]]
LETTERS = "CDEFGHJKLMNPRSTUVWXYZ"  # A and B are the datums


def section_planes(profile: Profile, threads: Sequence[Threaded]) -> Planes:
    """Through each key seat where it is furthest from any ordinate, or else through the longest step."""
    seats = sorted((pocket for pocket in profile.pockets if isinstance(pocket, KeySeat)), key=lambda seat: seat.start)
    busy = [*(c.real for c in profile.corners), *(z for f in (*threads, *profile.seats) for z in (f.start, f.end))]
    planes: list[tuple[float, Pocket | None]] = []
    for seat in seats:
        places = np.linspace(seat.start + seat.width / 2, seat.end - seat.width / 2, 15).tolist()
        planes.append((max(places, key=lambda z: min(abs(z - other) for other in (*busy, seat.start, seat.end))), seat))
    if not planes and profile.cylinders:
        step = max(profile.cylinders, key=lambda cylinder: cylinder.end - cylinder.start)
        places = np.linspace(step.start + 0.55 * (step.end - step.start), step.end, 15).tolist()
        planes = [(max(places, key=lambda z: min(12, *(abs(z - other) for other in busy))), None)]
    return dict(zip(LETTERS, planes, strict=False))


def draw_outside(view: Strip, profile: Profile, threads: Sequence[Threaded], planes: Planes) -> None:
    bore = max([0.0, *(cylinder.radius for cylinder in profile.cylinders if cylinder.is_hole)]) + CLOSE
    for edge in profile.outline.edges:
        if (reach := max(edge.start.imag, edge.end.imag)) > CLOSE:
            path = edge.at(np.linspace(0, 1, 7 if edge.sweep else 2))
            view.draw([path, path.conjugate()], OUTLINE if reach > bore else HIDDEN)
    view.draw((corner, corner.conjugate()) for corner in profile.corners if corner.imag > bore)
    for pocket in profile.pockets:
        view.outline(Outline.slot(pocket.start + pocket.width / 2, pocket.end - pocket.width / 2, pocket.width))
    for seat in profile.seats:
        ends = (z for z in (seat.start, seat.end) if all(abs(z - corner.real) > 2 for corner in profile.corners))
        view.draw(((complex(z, -seat.diameter / 2), complex(z, seat.diameter / 2)) for z in ends), FINE)
    for threaded in threads:
        radius = (threaded.thread.diameter if threaded.is_hole else threaded.thread.tap_drill) / 2
        corners = Outline.rectangle(complex(threaded.start, -radius), complex(threaded.end, radius))
        view.outline(corners, HIDDEN if threaded.is_hole else FINE)
    for letter, (z, _) in planes.items():
        for side in (1j, -1j):
            foot = view.at(z + side * profile.outline.spans(z)[-1][1]) + 1.5 * side
            view.add(line(replace(OUTLINE, name="SECTION", weight=0.5), foot, foot + 4 * side))
            view.add(line(FINE, foot + 3 * side - 4, foot + 3 * side), arrow(foot + 3 * side, 1, 2))
            view.add(Text(letter, foot + 6.6 * side, 0.5))


def size_steps(view: Strip, profile: Profile, threads: Sequence[Threaded], planes: Planes) -> None:
    screws = [Seat("thread", t.thread.diameter, t.start, t.end, "") for t in threads if not t.is_hole]
    stretches = [
        (
            seat.end - seat.start,
            seat.start,
            step.radius,
            "M<>" if seat.name == "thread" else f"{DIAMETER}<> {seat.fit}".strip(),
        )
        for step in profile.cylinders
        for seat in steps(profile, step, screws)
    ]
    busy = [view.at(z).real for z, _ in planes.values()]
    for run, start, radius, template in sorted(stretches):
        places = [
            start + run * share
            for share in (
                np.linspace(0.12, 0.88, 77) if run * view.scale < 80 else np.linspace(0.01, 0.99, 99)
            ).tolist()
        ]
        places = [z for z in places if view.shows(z - 2 / view.scale) and view.shows(z + 1 / view.scale)] or [
            start + run / 2
        ]

        def cost(z: float, middle: float = start + run / 2) -> tuple[float, float]:
            return max([0, *(5.3 - abs(view.at(z).real - x - 0.7) for x in busy)]), abs(z - middle)

        across(view, sorted(places, key=cost), radius, template)
