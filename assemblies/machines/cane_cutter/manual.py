"""The cane cutter's own words for its manual."""

from collections.abc import Mapping
from typing import Any

from ....calc.core.messages import Message
from ...model.manual import AssemblyStep, Care, Danger, Manual, Trouble

GEARBOX = Manual(
    steps=[
        AssemblyStep(
            "Weld each quill's flanges on the sides that face each other. Then bore it, and turn its spigot and "
            "its two faces at the same setting. Put in its circlip.",
            ["*quill"],
        ),
        AssemblyStep(
            "Bore the two seats of the gearbox's case. Tack the case together with both quills in place, and "
            "check that their axes meet square. Take them out, and weld it. Grind the welds of any seat's disc "
            "flush. Bolt the case to the frame.",
            ["gearbox_case"],
        ),
        AssemblyStep(
            "Press the bearings on to each shaft, slide it into its quill from the outer end, and bolt on the "
            "cover. Bolt the quills to the case. Key on the gears from above, and shim the quills to the "
            "backlash that the next chapter gives. Pack the teeth with grease, and bolt on the lid.",
            ["gearbox", "gears"],
        ),
    ]
)
CUTTING = Manual(
    steps=[
        AssemblyStep("Fit the wheels, and any castors, so that the machine stands clear of the floor.", ["wheels"]),
        AssemblyStep(
            "Weld the flange to the blade's hub, and then face it. Weld the blade's hood, and bolt it on. Cover the "
            "blade's teeth with a split hose, and fit it with its hub. The teeth must lead when it turns "
            "anticlockwise, seen from above. A screw in the shaft's end keeps the hub from dropping.",
            ["cutter", "blade_guard"],
        ),
    ],
    setting=[Message("Take the hose off the blade last, just before the first run. Put it back for any work there.")],
    use=[
        Message("Walk the row first, and take away stones, wire and stakes. Send everyone 15 m away."),
        Message(
            "Bring the blade up to its speed, clear of the cane. Work with the standing crop on your right: the "
            "two slanting bars lean each stalk to your left."
        ),
        Message(
            "Push evenly, and slow down if the blade does. At the end of the row, let the blade stop before you turn."
        ),
    ],
    care=[
        Care(
            "day",
            "Look for cracks and lost tips on the blade, and check its bolts and the screw under its hub. "
            "Change a cracked blade, and never weld it.",
        ),
        Care("day", "Clear the leaves from the hood and the shaft, and wash off the juice."),
    ],
    spares=["blade"],
    troubles=[
        Trouble(
            "The stubble is split or torn.",
            "The blade is blunt, upside down or slow. Have it sharpened, check which way its teeth point, and "
            "push more slowly.",
        ),
        Trouble(
            "The blade jams in a stalk.",
            "You pushed too fast. Stop the motor, and pull the machine back. Never free the blade by hand or by foot.",
        ),
    ],
    dangers=[
        Danger(
            "The blade can cut off a foot. It is bare at its front and from below, and it throws stones. Keep "
            "everyone 15 m away, and wear boots and eye protection.",
            label=Message("Thrown stones. Keep everyone 15 m away. Wear boots and eye protection."),
            on="handle_bar",
        ),
        Danger(
            "There is no brake. The blade coasts after you let go, so stop the motor and wait before you go near it."
        ),
        Danger(
            "The blade is calculated for spinning, not for striking a stone. After any such blow, stop and look "
            "for cracks."
        ),
        Danger("The deflector only leans the cane. A tall or tangled stalk can still fall on you or on the hot motor."),
        Danger("Nothing holds the machine on a slope, and castors swing downhill."),
    ],
)
WITH_ENGINE = Manual(setting=[Message("Tie the clutch's cable along the frame and the handle, away from the muffler.")])
WITH_MOTOR = Manual(
    setting=[
        Message(
            "Have an electrician wire the motor through the switch on the handle. Check that it stops when you let go."
        )
    ],
    dangers=[Danger("The blade can cut the motor's cable. Keep the cable behind you.")],
)


def manual(values: Mapping[str, Any]) -> Manual:
    """Only an engine has a clutch."""
    return GEARBOX + CUTTING + (WITH_MOTOR if values.get("motor.type") == "electric" else WITH_ENGINE)
