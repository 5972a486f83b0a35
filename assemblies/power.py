"""A machine's whole power unit: the motor on its slotted base, the belts, an engine's clutch, and the guard over
them.
"""

from collections.abc import Sequence

from ..calc.mounting import MOTOR_BASE, base_ends
from .clutch import Clutch, add_clutch
from .drive import DrivePlan, add_belts, add_motor, bolt_motor, slotted_base
from .fastening import Bolts
from .frame import Frame
from .guard import Mount, add_guard
from .model import Instance, Model


def add_power_unit(
    model: Model,
    plan: DrivePlan,
    frame: Frame,
    driven: Instance,
    mounts: Sequence[Mount],
    bolts: Bolts,
    clutch: tuple[Clutch, Instance | None, Instance] | None = None,
) -> None:
    """The base is welded to the two members named `motor_rail`.

    A clutch comes with its post, and the rail for its quadrant.
    """
    welded, drive, ends = model.within("frame"), model.within("drive"), base_ends(plan.drive.motor, plan.places)
    rails = (frame.member("motor_rail", plan.view.at(end, 0).origin) for end in ends)
    base = welded.weld(welded.add(*slotted_base(plan, ends, plan.travel, MOTOR_BASE)), *rails)
    on_base = drive.within("prime_mover")
    body, driver = add_motor(on_base, plan)
    bolt_motor(on_base, plan, body, base, bolts)
    idlers = [add_clutch(model.within("clutch"), clutch[0], frame, *clutch[1:], bolts)] if clutch else []
    belts = add_belts(drive, plan, [driver, driven, *idlers], clutch[0].idler if clutch else None)
    start, end = (plan.view.frame.vector(((place - plan.driver).real, 0, 0)) for place in plan.travel)
    model.slide("motor", on_base.instances, start, end, "Use a smaller motor or pulley, or a longer belt.", belts)
    add_guard(model.within("guard"), plan, plan.travel, mounts, bolts, clutch[0] if clutch else None)
