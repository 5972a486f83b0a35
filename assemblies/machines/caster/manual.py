"""The caster's own words for its manual."""

from collections.abc import Mapping
from typing import Any

from ....calc.core.messages import Message
from ...model.manual import AssemblyStep, Care, Danger, Manual, Trouble

FRAME = AssemblyStep(
    "Weld the frame, with the two bearing plates and the motor's base. Fix it to a dry concrete floor "
    "with its four anchors.",
    ["frame"],
)
SPINDLE = ["spindle", "bearings"]
IN_HOUSINGS = AssemblyStep(
    "Slide the covers and the circlips on to the spindle, press on the bearings, and fit the housings. "
    "Line the two up before you tighten their bolts.",
    SPINDLE,
)
IN_UNITS = AssemblyStep(
    "Bolt the two flange units on loosely, with each nipple towards the motor. Pass the spindle through "
    "both, and tighten the bolts. Set the spindle's height, and tighten the set screws on shallow "
    "drilled dimples.",
    SPINDLE,
)

CASTING = Manual(
    steps=[
        AssemblyStep("See that the spindle turns freely, and bolt on its guard.", ["spindle_guard"]),
        AssemblyStep("Weld the splash guard, and bolt it on.", ["splash_guard"]),
        AssemblyStep(
            "Weld the rotor. Weld the studs into the bed before you weld the bed to its posts. Weld its long "
            "fingers from below, and file its top flat. Key the rotor on to the spindle.",
            ["rotor_body"],
        ),
        AssemblyStep(
            "Weld the basin from outside, over its whole height. Clamp it and its runners on a flat plate as "
            "you do so. Then lay it on the bed, over its studs.",
            ["basin"],
        ),
        AssemblyStep(
            "Drill each pair of die halves together for their dowels. Ream the lower holes to H7, for a tight "
            "fit. Open the upper ones by 0.1 mm. "
            "File the vent, and check it with a feeler gauge. File the corners of the gate to the draft. Set each "
            "die against its stop, and put on its clamp.",
            ["rotor"],
        ),
        AssemblyStep("Weld the lid with its funnel, and hang it on its hinges. Check that it locks.", ["splash_lid"]),
    ],
    setting=[
        Message(
            "Leave no paint on anything that the melt touches: the funnel, the basin, the bed and the dies. Give "
            "them a die coating, and dry it thoroughly with heat."
        ),
        Message(
            "See that the screw in the spindle's lower end is tight: it keeps the pulley from dropping. Make "
            "the first run at the slowest speed, with every die clamped and the lid locked."
        ),
    ],
    use=[
        Message(
            "Weigh the charge: enough for every die, and a little more for the runners. Clean all oil off the mould. "
            "Preheat the scrap, the mould, the funnel and every tool, until all are far too hot to touch."
        ),
        Message(
            "Close the mould, and tighten its nuts lightly and evenly on their spring washers. The torques in the "
            "table would bend the clamps. Lock the lid."
        ),
        Message("Pour with the rotor at rest, and start the motor at once. Then stand back."),
        Message(
            "When the metal has frozen, stop the motor. Wait until the rotor stands, then unlock the lid and "
            "lay it on its rest."
        ),
        Message(
            "Take off the nuts. Lift off the clamps, the upper dies and the basin, in that order, with tongs. "
            "Lift out the metal, and saw off the castings."
        ),
        Message(
            "To change speed, unplug the motor. Unlock the knobs of the belt guard's cover, and lower it. Slacken "
            "the shutter's two wing nuts and the motor's four knobs. Move the belt, pull the motor back, and tighten "
            "all six. Fit the cover, lock it, and take the key out."
        ),
    ],
    care=[
        Care(
            "day",
            "Look for cracks in the dies, the clamps, the studs and the welds of the stops. Change any "
            "flattened spring washer.",
        ),
        Care(
            "day",
            "Clear the vents, take spilt metal out of the splash guard, and mend the die coating. Rust holds "
            "water, so brush it all off.",
        ),
    ],
    spares=["lower_die", "upper_die", "spring_washer_*"],
    troubles=[
        Trouble(
            "The metal spits or bubbles.",
            "Something is damp or oily. Stop pouring, and stand back. Dry the mould, the tools and the scrap "
            "with heat.",
        ),
        Trouble(
            "A die does not fill.",
            "The mould or the melt is too cold, the charge is short, or a vent is blocked. Preheat more, clear "
            "the vents, or take a faster speed.",
        ),
        Trouble(
            "Metal leaks at a joint.",
            "A face is dirty or warped, or a clamp is loose. Clean the faces, file them flat, and tighten the "
            "nuts evenly.",
        ),
    ],
    dangers=[
        Danger(
            "Molten metal explodes on anything damp. Never melt damp or oily metal, and never pour into a cold "
            "or damp mould. Dry the scrap, the mould, the funnel and the tools with heat. Keep water and rain "
            "away. Put out a metal fire with dry sand, never with water. Never melt magnesium, or closed scrap "
            "such as a can or a tube.",
            label=Message(
                "Molten metal explodes on anything damp. Dry and preheat the metal, the mould and the tools."
            ),
            on="splash_wall",
        ),
        Danger(
            "The melt and the mould burn deeply, and their fumes are harmful. Wear a face shield, leather "
            "gloves, an apron and boots. Use tongs, and work in moving air."
        ),
        Danger(
            "The lid locks with a key, but nothing stops the motor when it is open. The rotor has no brake, and "
            "runs on after it is switched off.",
            label=Message("Hot, turning rotor. Lock the lid before you pour. Open only when it stands still."),
            on="lid",
        ),
        Danger(
            "The funnel's throat is narrow and long to keep fingers out. Do not widen or shorten it, and never "
            "push a rod down it while the rotor turns."
        ),
        Danger("One empty die shakes the whole machine. Fill every die alike."),
        Danger(
            "The splash guard stops splashes. It is not calculated to stop a die that breaks loose, so check "
            "the clamps at each pour."
        ),
        Danger(
            "Hot steel is weaker than the cold steel that was calculated. Let the dies and the arms cool "
            "between pours of brass or bronze."
        ),
    ],
)


def manual(values: Mapping[str, Any]) -> Manual:
    """Its spindle runs in two bought flange units, or in housings that the shop makes."""
    has_units = values.get("bearing.designation", "").startswith("UC")
    most = Message(
        "It is calculated for {mass} of metal in each die. More than that overloads the clamps and the arms.",
        mass=values["casting.mass"],
    )
    return Manual(steps=[FRAME, IN_UNITS if has_units else IN_HOUSINGS]) + CASTING + Manual(dangers=[Danger(most)])
