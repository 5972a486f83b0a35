"""The fan in its shroud, behind a slotted guard and a shutter."""

from math import radians

import numpy as np

from ...calc.bolts import M6, M8
from ...calc.forms import Outline, Placement, Sheet
from ...calc.forms.outline import polar
from ...calc.forms.placement import X, Y
from ...calc.machines.winnower.fan import BLADE
from ...calc.machines.winnower.sizing import COVER, INLET, PLATE, SHROUD, Winnower
from ...calc.part import Part
from ..bench import Fixture
from ..model import Instance

TIP_GAP = 6.0
GUARD_SLOT, GUARD_BAR = 8.0, 3.0  # a slot of 8 mm keeps a finger from what is 15 mm away (an account of ISO 13857)


def add_fan(fixture: Fixture, bench: Winnower) -> None:
    """The shaft turns about +X, so the blades lean the other way when the drive is on the other side."""
    fan, (hub,), welded = bench.work.fan, fixture.hubs, fixture.rotor.within("fan_body")
    middle, lean = fixture.middle.shifted(z=bench.spinning.hubs[0]), radians(bench.side * bench.work.blade_angle)
    for k in range(fan.blades):
        radial = middle.turned(360 * (k + 0.5) / fan.blades)
        arm = welded.weld(
            welded.add(fan.arm(bench.hub.diameter), radial @ Placement.at((bench.hub.diameter / 2, 0, 0), X, Y)), hub
        )
        pitched = radial @ Placement.at((0, 0, 0), (0, np.cos(lean), -np.sin(lean)), X)
        welded.weld(welded.add(fan.blade, pitched.shifted(z=(fan.arm_diameter + BLADE) / 2)), arm)


def _guard_slots(bench: Winnower) -> list[Outline]:
    """Rings of slots between four spokes."""
    radii = np.arange(
        bench.journals.diameter / 2 + 30, bench.work.fan.diameter / 2 - GUARD_SLOT / 2, GUARD_SLOT + GUARD_BAR
    )
    ends = [(float(radius), np.degrees((GUARD_SLOT + 8) / 2 / radius)) for radius in radii]
    return [
        Outline.arc_slot(bench.axis, bench.axis + polar(radius, 90 * k + spare), radians(90 - 2 * spare), GUARD_SLOT)
        for radius, spare in ends
        for k in range(4)
    ]


def _add_shutter(fixture: Fixture, bench: Winnower, face: float, plates: tuple[Instance, Instance]) -> None:
    """It slides up over the lower half of the guard, to weaken the stream. It is drawn open."""
    model, view, half = fixture.model.within("shutter"), fixture.view, bench.work.side / 2
    travel, bolt = round(0.5 * half), complex(half - 14, -half + 30)
    outline = Outline.rectangle(complex(-half, bolt.imag - travel - 16), complex(half, bolt.imag + 16)).moved(
        bench.axis
    )
    points = [bench.axis + complex(side * bolt.real, bolt.imag) for side in (-1, 1)]
    slots = [Outline.slot(point, point - 1j * travel, M8.clearance_hole) for point in points]
    shutter = model.add(*view.plate("shutter_plate", outline, face, COVER, slots, "hood"))
    for point in points:
        fixture.bolts.through(
            fixture.model.within("inlet"),
            M8,
            view.at(point, face + COVER).flipped(),
            COVER + 2 * PLATE,
            (shutter, *plates),
            (shutter,),
        )
    model.slide("shutter", [shutter], (0, 0, 0), (0, 0, travel), "Use a fan of more usual size.")


def add_shroud(fixture: Fixture, bench: Winnower) -> Instance:
    """Gives the bulkhead, at which the duct starts."""
    model, view, work, inlet = fixture.model.within("duct"), fixture.view, bench.work, fixture.model.within("inlet")
    corner, face, inside = work.side / 2 * (1 + 1j), -bench.half_width - INLET, work.fan.diameter + 2 * TIP_GAP
    square, throat = Outline.rectangle(bench.axis - corner, bench.axis + corner), [Outline.circle(bench.axis, inside)]
    start, end = face - PLATE, face - PLATE - SHROUD
    flange, bulkhead = (
        model.add(*view.plate("shroud_plate", square, depth, PLATE, throat)) for depth in (start, end - PLATE)
    )
    place = view.at(bench.axis, end, 1j) @ Placement.at((-inside / 2 - COVER / 2, 0, 0), X, Y)
    model.weld(
        model.add(Part("shroud", Sheet.rolled(inside + 2 * COVER, SHROUD, COVER), finish="body"), place),
        flange,
        bulkhead,
    )

    holes = [Outline.circle(bench.axis, bench.journals.diameter + 6), *_guard_slots(bench)]
    guard = inlet.add(*view.plate("inlet_guard", square, face, PLATE, holes, "guard"))
    for side in (-1, 1):
        at = view.at(bench.axis + complex(side * (corner.real - 20), corner.imag - 20), face + PLATE).flipped()
        fixture.bolts.through(inlet, M6, at, 2 * PLATE, (guard, flange))
    _add_shutter(fixture, bench, face + PLATE, (guard, flange))
    return bulkhead
