"""Sizing a winnower: a wind box, on the light stand with a motor or a hand crank, or on a bench with an engine."""

from dataclasses import replace
from typing import Any

from ...core.errors import InputError
from ...core.units import Quantity
from ...core.worksheet import Worksheet
from ...elements.fans import wanted_fan_speed
from ...inputs.keys import Key, given, pin
from ...inputs.readers import Choice, Measure
from ...train.bench.layout import Bench
from ...train.bench.sizing import bench_keys
from ...train.machine import Machine
from ...train.sizing import likely_motor, size_train
from ...train.stages.crank import Crank, with_people
from ..common import KEYS as COMMON_KEYS
from . import by_hand
from .bench import WinnowerBench, Winnowing
from .box import KEYS as BOX_KEYS
from .box import WindBox, size_box
from .by_hand import ByHand, HandDrive
from .by_motor import ByMotor, MotorDrive
from .stand import Stand

Winnower = Stand[MotorDrive] | Stand[HandDrive] | Bench[Winnowing]

ENGINE_KEYS = ("motor.", "belt.idler")  # what the keys start with that may describe an engine, or its clutch


def _without_pedals(key: Key) -> Key:
    """The stand has no seat."""
    if key.name != "motor.type" or not isinstance(key.reader, Choice):
        return key
    options = tuple(option for option in key.reader.options if option != "pedal")
    aliases = {alias: option for alias, option in key.reader.aliases.items() if option in options}
    return replace(key, reader=Choice(options, aliases))


KEYS = (
    given("capacity", Measure("kg/h", 200, 1500), "600 kg/h", "grain through"),
    *COMMON_KEYS,
    *BOX_KEYS,
    pin(
        "frame.style",
        Choice(("stand", "bench")),
        "a light stand for an electric motor or a hand crank, or a bench on two wheels, which an engine needs",
        before="bench",
    ),
    *map(_without_pedals, with_people(bench_keys("fan"))),
    *by_hand.KEYS,
)


def _by_hand(sheet: Worksheet, box: WindBox) -> ByHand:
    if sheet.choose("frame.style", "stand") != "stand":
        raise InputError('frame.style: a bench has no place for a hand crank. Give "stand".')
    return ByHand(sheet, box, wanted_fan_speed(sheet, box.fan, box.through_fan, by_hand.BLADE_ANGLE))


def _by_motor(sheet: Worksheet, box: WindBox, speed: Quantity) -> Machine[Any]:
    """With nothing said of it, the motor is electric. One that is described is an engine, if its figures allow."""
    is_described = any(name.startswith(ENGINE_KEYS) for name in sheet.brief.pinned)
    is_on_stand = sheet.held("frame.style") == "stand"
    bench = WinnowerBench(box, speed, usual_type="petrol" if is_described and not is_on_stand else "electric")
    is_engine = likely_motor(sheet, bench.demand(sheet.scratch())).is_engine
    if sheet.choose("frame.style", "bench" if is_engine else "stand") == "bench":
        return bench
    if is_engine:
        raise InputError('frame.style: the light stand has no room for an engine and its clutch. Give "bench".')
    return ByMotor(sheet, box, speed)


def size_winnower(sheet: Worksheet) -> Winnower:
    """The kind's sizing: the wind box, and then the drive and the frame that carry it."""
    box = size_box(sheet, is_light=Crank.is_wanted(sheet))
    if Crank.is_wanted(sheet):
        return size_train(sheet, _by_hand(sheet, box))
    return size_train(sheet, _by_motor(sheet, box, wanted_fan_speed(sheet, box.fan, box.through_fan)))
