"""The single elements, as kinds."""

from ...assemblies.machines import elements
from ...calc.machines import (
    bearing,
    belt_drive,
    bevel_drive,
    chain_drive,
    fit,
    flywheel,
    pulley,
    shaft,
    spur_drive,
    stepped_drive,
)
from ..headlines import DRIVE_HEADLINE
from ..kind import Kind
from .key_lists import BEVEL_DETAILS, BEVELS

BELT_DRIVE = Kind(
    "belt_drive",
    "A motor, two pulleys and their V-belts",
    belt_drive.KEYS,
    belt_drive.size_belt_drive,
    elements.belt_drive,
    headline=("driven.speed", "driven_pulley.bore", *DRIVE_HEADLINE),
)
STEPPED_DRIVE = Kind(
    "stepped_drive",
    "Two stepped pulleys that give several speeds with one belt",
    stepped_drive.KEYS,
    stepped_drive.size_stepped_drive,
    elements.belt_drive,
    headline=("speeds", "driven_pulley.bore", *DRIVE_HEADLINE),
)
BEVEL_DRIVE = Kind(
    "bevel_drive",
    "A pair of straight bevel gears at 90 degrees",
    bevel_drive.KEYS,
    bevel_drive.size_bevel_drive,
    elements.bevel_drive,
    headline=(*BEVELS, "bevel.pinion_bore", "bevel.gear_bore", *BEVEL_DETAILS),
)
CHAIN_DRIVE = Kind(
    "chain_drive",
    "A roller chain and its two sprockets",
    chain_drive.KEYS,
    chain_drive.size_chain_drive,
    elements.chain_drive,
    headline=(
        "chain.order",
        "driver_sprocket.teeth",
        "driven_sprocket.teeth",
        "chain.running_centres",
        "driver_sprocket.bore",
        "driven_sprocket.bore",
        "ratio",
        "chain.speed",
        "chain.pull",
        "chain.take_up",
        "chain.lubrication",
    ),
)
SPUR_DRIVE = Kind(
    "spur_drive",
    "A pair of spur gears on two parallel shafts",
    spur_drive.KEYS,
    spur_drive.size_spur_drive,
    elements.spur_drive,
    headline=(
        "spur.module",
        "spur.pinion_teeth",
        "spur.gear_teeth",
        "spur.face_width",
        "spur.centre_distance",
        "spur.pinion_bore",
        "spur.gear_bore",
        "ratio",
        "spur.contact_ratio",
        "spur.tangential_force",
        "spur.radial_force",
    ),
)
FLYWHEEL = Kind(
    "flywheel",
    "A flywheel for an energy swing, from plate or cast iron",
    flywheel.KEYS,
    flywheel.size_one_flywheel,
    elements.flywheel,
    headline=(
        "flywheel.style",
        "flywheel.diameter",
        "flywheel.width",
        "flywheel.bore",
        "flywheel.mass",
        "flywheel.least_inertia",
        "flywheel.inertia",
        "flywheel.rim_speed",
    ),
)
SHAFT = Kind("shaft", "A shaft on two bearings, under given loads", shaft.KEYS, shaft.size_shaft, elements.shaft)
BEARING = Kind("bearing", "A ball bearing for a load and a life", bearing.KEYS, bearing.size_bearing, elements.bearing)
BEARING_HOUSING = Kind(
    "bearing_housing",
    "A machined housing for a ball bearing",
    bearing.HOUSING_KEYS,
    bearing.size_housing,
    elements.bearing_housing,
)
FIT = Kind("fit", "The ISO 286 limits of a hole and its shaft (sized only)", fit.KEYS, fit.size_fit, None)
PULLEY = Kind(
    "pulley",
    "A V-belt pulley, new or measured from a broken one",
    pulley.KEYS,
    pulley.size_plain_pulley,
    elements.pulley,
)
STEPPED_PULLEY = Kind(
    "stepped_pulley",
    "A V-belt pulley with several steps",
    pulley.STEPPED_KEYS,
    pulley.size_stepped_pulley,
    elements.pulley,
)
