"""A bevel pair on its shafts, in mesh."""

from ...calc.elements.gears.blanks import Blank
from ...calc.elements.gears.differential import Sleeve
from ...calc.elements.gears.sizing import BevelSpec
from ...calc.elements.keys import KeySpec
from ...calc.elements.shafts.spec import ShaftSpec
from ...calc.forms import Placement
from ...calc.forms.placement import X, Z
from ..model.fastening import key_hub
from ..model.model import Instance, Model


def _gear_start(carrier: ShaftSpec | Sleeve) -> float:
    """Where a gear's front face lies along it, in mm."""
    seats = carrier.seats if isinstance(carrier, ShaftSpec) else ()
    return next((seat.start for seat in seats if seat.name == "gear"), carrier.ends[0])


def add_bevel_pair(
    model: Model, spec: BevelSpec, apex: Placement, shafts: tuple[ShaftSpec, ShaftSpec | Sleeve], names: tuple[str, str]
) -> tuple[list[Instance], list[Instance]]:
    """Add two bevel gears in mesh, on their shafts. Gives all that turns with each shaft, the shaft first.

    The pinion's shaft runs along the z axis of `apex`, and the gear's, or its cage, along its x axis.
    Each has a seat named `gear`.
    """
    pinion_shaft, gear_shaft = shafts
    pinion_name, gear_name = names

    def add_member(
        member: str, blank: Blank, key: KeySpec, shaft_spec: ShaftSpec | Sleeve, name: str, frame: Placement
    ) -> tuple[Instance, list[Instance]]:
        """Gives what has the teeth, and all that turns with it."""
        place = frame.shifted(z=blank.ends[0] - _gear_start(shaft_spec))
        if blank.is_integral and blank.is_possible:
            wheel = shaft = model.add(blank.cut_on(name, pinion_shaft), place)
            turning = [shaft]
        else:
            shaft = model.add(shaft_spec.part(name), place)
            wheel = model.mount(blank.part(f"bevel_{member}"), "bore", shaft, "gear")
            turning = [shaft, wheel]
        if blank.form:
            turning += key_hub(model, f"{member}_key", key, shaft, "gear_key", wheel)
        return wheel, turning

    half_pitch = 180 / spec.pair.gear_teeth
    gear_frame = (apex @ Placement.at((0, 0, 0), z=X, x=Z)).turned(half_pitch)
    pinion, with_pinion = add_member("pinion", spec.pinion, spec.pinion_key, pinion_shaft, pinion_name, apex)
    gear, with_gear = add_member("gear", spec.gear, spec.gear_key, gear_shaft, gear_name, gear_frame)
    model.join("gear", pinion, gear, backlash_mm=spec.pair.backlash)
    return with_pinion, with_gear
