"""The drive train's own words for its manual."""

from collections.abc import Mapping
from typing import Any

from ....calc.core.messages import Message
from ...model.manual import AssemblyStep, Danger, Manual
from ..cane_cutter.manual import GEARBOX

SHAFTS = AssemblyStep(
    "Slide each shaft through its hubs, and through any pipe or wall that covers it. Only then put on "
    "its bearings. Bolt them down, and see that the shaft turns freely. Weld and fit any cap over a shaft's end.",
    ["output", "bearings", "shaft_covers", "crank_shaft", "countershaft"],
)
REDUCER = AssemblyStep("Bolt the reducer in its place, with its vent at the top.", ["*reducer", "*reducer_*_shaft"])
MOTOR = AssemblyStep("Set the motor on its stool, with its bolts loose.", ["prime_mover", "motor_shaft"])
COUPLING = AssemblyStep(
    "Slide each shaft through its wall before you put on its half of a coupling. Line the two up with "
    "shims on the stools, and tighten their bolts. Then bolt the hood on between the walls.",
    ["*coupling_half", "*coupling_spider", "coupling_guard"],
)
DRIVING = Manual(
    use=[Message("Start the train with no load, and then bring on the work. Stop at once if the work jams.")],
    dangers=[
        Danger(
            "Make a guard for the output shaft, together with what it drives, before the first run. "
            "This manual knows nothing of that work or of its hazards."
        ),
        Danger("The torque of your work can turn the frame over. Bolt its feet to the floor."),
    ],
)


def manual(values: Mapping[str, Any]) -> Manual:
    """The steps are those of the stages that it has."""
    stages = values.get("stages", ())
    steps = [*(GEARBOX.steps if "bevel" in stages else ()), SHAFTS]
    if "reducer" in stages:
        steps.append(REDUCER)
    if any(key.startswith("stage_1.coupling.") for key in values):
        steps.append(MOTOR)
    if any(".coupling." in f".{key}" for key in values):  # a reducer may have one that is no stage
        steps.append(COUPLING)
    return DRIVING + Manual(steps=steps)
