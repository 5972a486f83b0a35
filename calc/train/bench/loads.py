"""The forces of the work and of the belt on a bench's shaft and frame. Its weights come from its model."""

from typing import Any

from ...core.units import number
from ...elements.frames import causes
from ...elements.frames.spec import FrameLoad, caused_by
from ...forms.outline import direction, polar
from ...forms.planes import Across, Side, offset
from .layout import Bench, Layout, Spinning


def towards_motor(layout: Layout[Any]) -> Side:
    """From the main shaft, with a length of 1."""
    return direction(layout.motor_axis - layout.axis)


def belt_pull(layout: Layout[Any]) -> Side:
    """On the main shaft, along the line of centres, in N."""
    return number(layout.drive.belt.shaft_load, "N") * towards_motor(layout)


def working_torque(layout: Layout[Any], spinning: Spinning) -> float:
    """In N mm: the motor's, or more if a flywheel helps it."""
    return max(number(layout.drive.torque, "N*mm"), spinning.force * spinning.radius)


def drag(layout: Layout[Any], spinning: Spinning) -> Side:
    """On the rotor, in N, when the work takes all its torque at one place."""
    if not spinning.radius:
        return 0j
    return polar(working_torque(layout, spinning) / spinning.radius, spinning.angle - 90)


def across_shaft(force: Side) -> Across:
    """A side view counts Z upwards, and a shaft counts its loads downwards."""
    return force.conjugate()


def side_load(bench: Bench[Any], member: str, x: float, point: Side, force: Side, direct: bool = True) -> FrameLoad:
    """A force in N in the side view, on the named member, `x` mm from the middle towards the drive."""
    return FrameLoad(member, bench.at(x, point), (0, force.real, force.imag), direct)


def _on_motor_rails(bench: Bench[Any]) -> list[FrameLoad]:
    """The base is taken as stiff: its four corners share the belt's pull and its moments."""
    near, far = bench.motor_feet
    front, rear = bench.base_ends
    motor = bench.motor_axis
    loads = []
    for x, other in ((near, far), (far, near)):
        force = -belt_pull(bench) * (bench.belt_plane - other) / (x - other)
        moment = force.imag * (motor.real - front) - force.real * (motor.imag - bench.deck)
        at_rear = moment / (rear - front)
        for y, upward in ((front, force.imag - at_rear), (rear, at_rear)):
            corner = offset(y=y, z=bench.deck)
            loads.append(side_load(bench, "motor_rail", x, corner, offset(y=force.real / 2, z=upward)))
    return loads


def _on_top_rails(bench: Bench[Any], reactions: tuple[Across, Across]) -> list[FrameLoad]:
    """Each bearing's two bolts share its load, and the moment that its height gives."""
    foot = bench.journals.foot
    loads = []
    for side, reaction in zip((-1, 1), reactions, strict=True):
        force = reaction.conjugate()
        for bolt in (-1, 1):
            tilt = offset(z=-bolt * force.real * foot.centre_height / foot.bolt_centres)
            point = offset(y=bolt * foot.bolt_centres / 2, z=bench.top)
            loads.append(side_load(bench, "top_rail", side * bench.bearing, point, force / 2 + tilt, direct=False))
    return loads


def _on_cross_rails(bench: Bench[Any]) -> list[FrameLoad]:
    """The work pushes its casing back, which hands that force and its moment to the ends of the two cross rails."""
    pushed = -drag(bench, bench.spinning)
    moment = working_torque(bench, bench.spinning) - pushed.real * bench.journals.foot.centre_height
    loads = []
    for rail, way in (("feed_rail", -1), ("hinge_rail", 1)):
        point = offset(y=way * bench.bay, z=bench.top)
        share = (pushed + offset(z=way * moment / bench.bay)) / 4
        loads += [side_load(bench, rail, side * bench.work.room.reach, point, share) for side in (-1, 1)]
    return loads


def working_loads(bench: Bench[Any], reactions: tuple[Across, Across]) -> list[FrameLoad]:
    """On the frame. `reactions` are those of the bearings, without any weight."""
    return [
        *caused_by(causes.BELT_ON_MOTOR, _on_motor_rails(bench)),
        *caused_by(causes.BEARINGS, _on_top_rails(bench, reactions)),
        *caused_by(causes.WORK_ON_CASING, _on_cross_rails(bench)),
    ]
