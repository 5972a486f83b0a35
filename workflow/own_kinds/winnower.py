"""The winnower, as a kind."""

from ...assemblies.machines.winnower.machine import assemble
from ...assemblies.machines.winnower.manual import manual
from ...calc.machines.winnower.sizing import KEYS, size_winnower
from ..headlines import DRIVE_HEADLINE
from ..kind import Kind

WINNOWER = Kind(
    "winnower",
    "An axial-fan winnower for 200 to 1500 kg/h",
    KEYS,
    size_winnower,
    assemble,
    is_machine=True,
    manual=manual,
    headline=(
        "air.speed",
        "fan.diameter",
        "fan.speed",
        "fan.blade_angle",
        "duct.side",
        "duct.divider",
        "hopper.batch",
        "crop.name",
        *DRIVE_HEADLINE,
    ),
)
