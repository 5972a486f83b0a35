"""A whole belt transmission: the belt, both pulleys and their keys."""

from dataclasses import dataclass

from .. import keys, motors
from ..inputs.keys import under
from ..keys import KeySection, KeySpec, crushing_strength, size_key
from ..motors import MotorSpec, torque_of
from ..pulleys import sizing as pulleys
from ..pulleys.sizing import held_datum_diameter, size_pulley
from ..pulleys.spec import Hub, PulleySpec
from ..units import Quantity, mm
from ..worksheet import Worksheet
from . import drive, formulas
from .drive import BeltSpec, service_factor
from .sections import SECTIONS
from .selection import DriveOption, drive_options

GUARD_GAP = 12.0  # from the sheet of a guard to what turns in it (assumed)
MOTOR_BOSS = 18.0  # of the driver's hub: it carries the rim through the back of the guard
KEYS = (
    *under("motor", motors.KEYS),
    *under("belt", drive.KEYS),
    *under("driver_pulley", pulleys.DIAMETER_KEYS + pulleys.KEYS),
    *under("driver_key", keys.STRENGTH_KEYS),
    *under("driven_pulley", pulleys.DIAMETER_KEYS + pulleys.KEYS),
    *under("driven_key", keys.KEYS),
)


@dataclass(frozen=True)
class KeyedPulley:
    pulley: PulleySpec
    key: KeySpec

    @property
    def hub(self) -> Hub:
        assert self.pulley.hub
        return self.pulley.hub


@dataclass(frozen=True)
class Transmission:
    motor: MotorSpec
    belt: BeltSpec
    driver: KeyedPulley
    driven: KeyedPulley
    speed: Quantity  # of the driven shaft
    torque: Quantity

    @property
    def shoulder(self) -> float:
        return motor_shoulder(self.driver.pulley)


def motor_shoulder(driver: PulleySpec) -> float:
    """Where the motor shaft's shoulder is, from the middle of the belts. The usual hub stands against it."""
    return min(driver.extent[0], -driver.width / 2 - MOTOR_BOSS)


def both_pulleys_pinned(sheet: Worksheet) -> bool:
    """If so, the user has fixed the ratio, and a default speed is no longer a target."""
    names = ("datum_diameter", "outside_diameter")
    return all(
        any(sheet.is_pinned(f"{pulley}.{name}") for name in names) for pulley in ("driver_pulley", "driven_pulley")
    )


def pinned_ratio(sheet: Worksheet) -> float | None:
    """The speed ratio, if both pulleys are held."""
    section = SECTIONS[sheet.held("belt.section") or "A"]
    driver, driven = (held_datum_diameter(sheet.under(name), section) for name in ("driver_pulley", "driven_pulley"))
    return driven / driver if driver and driven else None


def ranked_options(
    sheet: Worksheet, motor: MotorSpec, wanted: Quantity, duty: str, centres: float | None, has_idler: bool = False
) -> tuple[Quantity, list[DriveOption]]:
    """The design power, and the drives that are worth trying for it."""
    belt = sheet.under("belt")
    power = belt.work(
        "design_power", formulas.design_power, motor.power, service_factor(belt, duty, motor.is_engine, has_idler)
    )
    keyway = abs(complex(motor.key.roof, motor.key.width / 2))
    return power, drive_options(sheet, power, motor.speed, wanted, keyway, centres)


def size_driver(sheet: Worksheet, motor: MotorSpec, option: DriveOption) -> KeyedPulley:
    driver = sheet.under("driver_pulley")
    pulley = size_pulley(
        driver, option.section, (option.driver,), option.belts, motor.key, motor.speed, motor.torque, MOTOR_BOSS
    )
    assert pulley.hub
    engaged = min(pulley.hub.length, motor.shaft_length - (pulley.hub.ends[0] - motor_shoulder(pulley)))
    mend = "The pulley overhangs the motor's shaft. Use fewer belts, of a larger belt.section."
    driver.at_least("engagement", engaged / pulley.hub.length, 0.5, "The share of the hub that is on the shaft", mend)
    room = max(engaged - 4, motor.key.width + 4)
    return KeyedPulley(
        pulley, size_key(sheet.under("driver_key"), motor.key, room, motor.torque, crushing_strength(pulley.material))
    )


def size_transmission(
    sheet: Worksheet, motor: MotorSpec, belt: BeltSpec, driver: KeyedPulley, key: KeySection, shaft_strength: Quantity
) -> Transmission:
    """The driven pulley, on the shaft of `key`, completes the transmission.

    It is sized for all that the motor gives.
    """
    option = belt.option
    speed = sheet.work(
        "driven_pulley.speed", formulas.driven_speed, motor.speed, option.driver * mm, option.driven * mm
    )
    torque = sheet.work("driven_pulley.torque", torque_of, motor.power, speed)
    pulley = size_pulley(
        sheet.under("driven_pulley"), option.section, (option.driven,), option.belts, key, speed, torque
    )
    assert pulley.hub
    strength = min(crushing_strength(pulley.material), shaft_strength)
    driven = KeyedPulley(pulley, size_key(sheet.under("driven_key"), key, pulley.hub.length - 4, torque, strength))
    return Transmission(motor, belt, driver, driven, speed, torque)
