"""An engine's clutch: an idler on a bell crank presses the slack side of the belt. A bolt in a quadrant holds it."""

import cmath
from dataclasses import dataclass
from functools import cached_property
from math import atan, ceil, cos, degrees, sin

from ..calc.bolts import M8, M12
from ..calc.forms import Outline, Turned, Wheel
from ..calc.forms.loop import heading, wrapped
from ..calc.forms.outline import direction, turn_between
from ..calc.part import Part
from ..calc.units import number
from .drive import DrivePlan
from .fastening import Bolts, spacer
from .frame import Frame
from .model import Instance, Model

LEVER, LEVER_HALF_WIDTH, QUADRANT, GRIP = 8.0, 16.0, 5.0, 200.0
LEAST_QUADRANT = 120.0
SPARE_SWING = 0.05  # radians beyond the engaged position, for a belt that has stretched


@dataclass(frozen=True)
class Clutch:
    """The lever turns on an upright member at x = `post`, whose face is at depth `face`. Upright, it is released."""

    plan: DrivePlan
    post: float
    face: float
    rail_top: float
    lowest_pivot: float
    arm: float = 190.0  # level distance from the pivot to the idler

    @property
    def radius(self) -> float:
        """A belt is bent backwards less tightly than it may be bent forwards."""
        return 5 * ceil(1.33 * self.plan.drive.belt.option.section.min_pulley / 10)

    @property
    def width(self) -> float:
        return self.plan.drive.driven.pulley.width + 4

    @cached_property
    def _strand(self) -> tuple[complex, complex]:
        """Where the idler first touches the slack side, and the way that side runs."""
        driver, driven = self.plan.wheels
        along = heading(driver, driven)
        start, length = driver.centre - 1j * driver.radius * along, ((driven.centre - driver.centre) / along).real
        start -= 1j * along * (self.radius + self.plan.drive.belt.option.section.above_datum)
        wanted = (self.post + self.arm - start.real) / along.real
        clear = (2 * self.radius * driven.radius) ** 0.5 + 2.5 * self.radius
        return start + along * min(wanted, length - clear), along

    @cached_property
    def idler(self) -> Wheel:
        """Pressed in until the belt is taut."""
        (driver, driven), (touching, along), belt = self.plan.wheels, self._strand, self.plan.drive.belt
        radius, (low, high) = -self.radius - belt.option.section.above_datum, (1.0, 200.0)
        for _ in range(40):
            middle = (low + high) / 2
            is_slack = wrapped([driver, Wheel(touching + 1j * along * middle, radius), driven]).perimeter < belt.length
            low, high = (middle, high) if is_slack else (low, middle)
        return Wheel(touching + 1j * along * low, radius)

    @cached_property
    def pivot(self) -> complex:
        touching, along = self._strand
        midway = (touching + self.idler.centre) / 2
        return complex(
            self.post, max(self.lowest_pivot, round(midway.imag - (midway.real - self.post) * along.imag / along.real))
        )

    @property
    def swing(self) -> float:
        """Radians from released to engaged."""
        return 2 * atan((abs(self.idler.centre - self._strand[0]) + 4) / (2 * abs(self.idler.centre - self.pivot)))

    def idler_at(self, angle: float) -> complex:
        return self.pivot + (self.idler.centre - self.pivot) * cmath.exp(1j * (angle - self.swing))

    @property
    def swept(self) -> list[Wheel]:
        return [Wheel(self.idler_at(angle), self.radius) for angle in (0, self.swing / 2, self.swing + SPARE_SWING)]

    @property
    def opening(self) -> Outline:
        """In the back of the guard."""
        return Outline.arc_slot(self.pivot, self.idler_at(0), self.swing + SPARE_SWING, M12.washer_diameter + 6)

    @property
    def reach(self) -> float:
        """The depth of the end of the idler's bolt."""
        return self.face - M12.washer_thickness + M12.bolt_length(self.plan.plane + self.width / 2 + 2 - self.face)


def _lever_outline(clutch: Clutch, tip: complex) -> Outline:
    arm, handle, half = direction(clutch.idler.centre - clutch.pivot), direction(tip - clutch.pivot), LEVER_HALF_WIDTH
    throat = clutch.pivot + direction(arm + handle) * (half + 20) / sin(turn_between(arm, handle) / 2)
    return wrapped([Wheel(clutch.pivot, half), Wheel(clutch.idler.centre, half), Wheel(throat, -20), Wheel(tip, half)])


def _idler_part(clutch: Clutch) -> Part:
    bore, rim, half = M12.clearance_hole / 2, clutch.radius, clutch.width / 2
    side = [
        (bore, half + 2),
        (12, half + 2),
        (12, half - 2),
        (22, half - 2),
        (22, 2),
        (rim - 3, 2),
        (rim - 3, half),
        (rim, half),
    ]
    points = [complex(*point) for point in side]
    form = Turned(Outline.polygon(points + [point.conjugate() for point in reversed(points)]))
    return Part(
        "idler_pulley",
        form,
        order=f"flat idler {2 * rim:g} x {clutch.width:g} mm with bearings, for M12",
        finish="casting",
    )


def add_clutch(
    model: Model, clutch: Clutch, frame: Frame, post: Instance | None, rail: Instance, bolts: Bolts
) -> Instance:
    """Engaged. With no post, the pivot is above the rail, and the quadrant carries it. Gives the idler."""
    plan, view, face, pivot, angle = clutch.plan, clutch.plan.view, clutch.face, clutch.pivot, frame.spec.angle
    full_swing, handle = clutch.swing + SPARE_SWING, 1j * cmath.exp(1j * clutch.swing)
    radius = max(LEAST_QUADRANT, ceil((clutch.rail_top + 22 - pivot.imag) / cos(full_swing)))
    lever = model.add(
        *view.plate(
            "clutch_lever", _lever_outline(clutch, pivot + handle * (radius + GRIP)), face, LEVER, finish="guard"
        )
    )

    left, right, top = pivot.real - radius * sin(full_swing) - 20, pivot.real + 20, pivot.imag + radius + 18
    outline = Outline.polygon(
        (
            complex(left, clutch.rail_top),
            complex(right, clutch.rail_top),
            (complex(right, top), 15),
            (complex(left, top), 30),
        )
    )
    slot = Outline.arc_slot(pivot, pivot + 1j * radius, full_swing, M8.clearance_hole)
    quadrant = model.weld(
        model.add(*view.plate("clutch_quadrant", outline, face - QUADRANT, QUADRANT, [slot], "frame")), rail
    )
    thread, behind = (angle.bolt(13), angle.thickness) if post else (M12, QUADRANT)
    bolts.through(model, thread, view.at(pivot, face + LEVER).flipped(), LEVER + behind, (lever, post or quadrant))
    clamp = bolts.through(
        model,
        M8,
        view.at(pivot + handle * radius, face + LEVER).flipped(),
        LEVER + QUADRANT,
        (lever, quadrant),
        (quadrant,),
    )

    centre, inner = clutch.idler.centre, plan.plane - clutch.width / 2 - 2
    sleeve = model.add(spacer("idler_spacer", M12, inner - face - LEVER), view.at(centre, face + LEVER))
    idler = model.add(_idler_part(clutch), view.at(centre, plan.plane))
    stud = bolts.through(
        model, M12, view.at(centre, face), inner + clutch.width + 4 - face, (lever, sleeve, idler), (sleeve, idler)
    )
    speed = number(plan.drive.motor.speed, "rpm") * plan.wheels[0].radius / clutch.idler.radius
    model.spin("idler", view.frame.on(centre), speed, [idler])
    angles = [degrees(share * full_swing - clutch.swing) for share in (0, 0.5, 1)]
    mend = "Use smaller pulleys, or a longer belt."
    model.swing("clutch", [lever, sleeve, idler, *stud, *clamp], view.frame.on(pivot), angles, mend)
    return idler
