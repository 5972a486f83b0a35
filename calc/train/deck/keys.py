"""The keys of a deck."""

from collections.abc import Iterable
from dataclasses import replace

from ...core.units import number
from ...elements import keys as hub_keys
from ...elements import motors
from ...elements.gears import box
from ...elements.hours import HOURS_PER_DAY
from ...elements.motors.people import EFFORTS
from ...inputs.keys import Key, assumed, pin, result, target, under, with_defaults
from ...inputs.leeway import Situation
from ...inputs.readers import Choice, Many, Number, length
from ..lines import ShaftLine
from ..machine import SPREAD, FramedMachine
from ..stages.belt import Belt
from ..stages.bevel import BevelGears
from ..stages.chain import Chain
from ..stages.crank import Crank, with_people
from ..stages.fixed_belt import FixedBelt
from ..stages.jaw_coupling import JawCoupling
from ..stages.reducer import Reducer
from ..stages.spur import SpurGears
from . import gauges
from .order import MOST_STAGES, RATIOS, WHEELS, Order, cranked_orders, usual_orders

_OTHER_NAMES = {
    "v-belt": "belt",
    "sabuk": "belt",
    "rantai": "chain",
    "worm": "reducer",
    "gearbox": "reducer",
    "gears": "spur",
    "kopling": "coupling",
}
STAGE_RATIOS = (1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6)  # that a search may ask of a belt, a chain or spur gears


def _other_orders(situation: Situation) -> list[Order]:
    """Those that the sizing itself would go on to. The user's keys for one stage might mean another in a new order."""
    values = situation.values
    if situation.is_owned("stage_"):
        return []
    is_upright = situation.value[-1] == "bevel"
    if values["motor.type"] in EFFORTS:
        return cranked_orders(values["train.ratio"], is_upright)
    torque = values["train.efficiency"] * values["train.ratio"] * number(values["motor.torque"], "N*m")
    return usual_orders(values["train.ratio"], torque, is_upright)


def _other_ratios(situation: Situation) -> list[float]:
    """The last stage makes up the rest. A reducer and bevel gears come in their own ratios."""
    stages = situation.values["stages"]
    place = int(situation.element.removeprefix("stage_").removesuffix("."))
    if place == len(stages) or stages[place - 1] not in WHEELS or situation.value < 1 or situation.is_owned():
        return []
    return situation.around(STAGE_RATIOS, below=2, above=2)


STAGES = pin(
    "stages",
    Many(Choice(tuple(RATIOS), _OTHER_NAMES), 1, MOST_STAGES),
    "from the motor on; each has its keys under stage_1, stage_2 and so on",
    leeway=_other_orders,
)


def _merged(*groups: Iterable[Key]) -> tuple[Key, ...]:
    """Each name once, as the first group that has it declares it. The motor and the hours are the whole train's."""
    merged: dict[str, Key] = {}
    for key in (key for group in groups for key in group if not key.name.startswith(("motor.", HOURS_PER_DAY.name))):
        merged.setdefault(key.name, key)
    return tuple(merged.values())


# Sularso's Cb stands for a bending moment that is not known. Here each is known, and two other checks count it.
_LINE_KEYS = with_defaults(ShaftLine.KEYS, {"shaft.bending_allowance": 1})
_RATIO = target("ratio", Number(0.1, 100), None, "the stage's input speed over its output speed")
_EFFICIENCY = pin("efficiency", Number(0.5, 1), "the share of its power that the stage passes on", is_assumed=True)
STAGE_KEYS = _merged(
    (
        replace(_RATIO, leeway=_other_ratios),
        _EFFICIENCY,
        result("speed", "that the stage gives", "ratio"),
        result("torque", "that the stage gives, with all the motor's power", "ratio"),
    ),
    (key for key in Belt.KEYS if key.name.startswith("belt.")),
    FixedBelt.KEYS,
    Belt.KEYS,
    Chain.KEYS,
    Reducer.KEYS,
    SpurGears.KEYS,
    BevelGears.KEYS,
    JawCoupling.KEYS,
)


def deck_keys(name: str) -> tuple[Key, ...]:
    """The keys of a deck whose last shaft carries a rotor of this name."""
    return (
        STAGES,
        HOURS_PER_DAY,
        pin("axis_height", length(200, 1500), "of the last shaft above the floor, or of its bevel gears"),
        SPREAD,
        assumed("process.power_margin", Number(1, 3), 1.2, "of the motor over the load"),
        result("train.ratio", "the motor's speed over the last shaft's", "stages"),
        result("train.efficiency", "the share of the motor's power that reaches the last shaft", "stages"),
        *with_people(under("motor", motors.KEYS)),
        *_LINE_KEYS,
        *under(f"{name}_key", hub_keys.KEYS),
        *under(f"{name}_end_key", hub_keys.KEYS),
        *FramedMachine.KEYS,
        *(key for number in range(1, MOST_STAGES + 1) for key in under(f"stage_{number}", STAGE_KEYS)),
        *(key for number in range(MOST_STAGES) for key in under(f"shaft_{number}", _LINE_KEYS)),
        *Crank.KEYS,
        *box.KEYS,
        *gauges.KEYS,
        *(key for end in ("input", "output") for key in under(end, JawCoupling.KEYS)),
    )
