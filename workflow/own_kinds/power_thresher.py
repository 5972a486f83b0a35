"""The self-propelled thresher, as a kind."""

from ...assemblies.machines.power_thresher.machine import assemble
from ...assemblies.machines.power_thresher.manual import manual
from ...calc.machines.power_thresher.sizing import KEYS, size_power_thresher
from ..headlines import DRIVE_DETAILS, DRIVE_SIZES
from ..kind import Kind
from .key_lists import BEVEL_DETAILS, BEVELS, DRUM, PEGS, PINION_SHAFT

POWER_THRESHER = Kind(
    "power_thresher",
    "A self-propelled axial-flow thresher with a blower, for 500 to 1000 kg/h of rice",
    KEYS,
    size_power_thresher,
    assemble,
    is_machine=True,
    manual=manual,
    headline=(
        *DRUM,
        "crop.name",
        *DRIVE_SIZES,
        "travel_speed",
        "vehicle.slope",
        "blower.fan.diameter",
        "blower.fan.speed",
        "blower.belt.order",
        "vehicle.belt.order",
        "gearbox.ratio",
        "axle.shaft.diameter",
        "steering.turning_radius",
        "vehicle.mass",
        "vehicle.power",
        *BEVELS,
        *PINION_SHAFT,
        *PEGS,
        *DRIVE_DETAILS,
        *BEVEL_DETAILS,
        "blower.air.speed",
        "vehicle.belt.count",
        "vehicle.tractive_force",
        "vehicle.front_axle_load",
        "vehicle.rear_axle_load",
        "gearbox.torque",
    ),
)
