"""The cane cutter, as a kind."""

from ...assemblies.machines.cane_cutter.machine import assemble
from ...assemblies.machines.cane_cutter.manual import manual
from ...calc.machines.cane_cutter.sizing import KEYS, size_cane_cutter
from ..headlines import DRIVE_HEADLINE
from ..kind import Kind
from .key_lists import BEVEL_DETAILS, BEVELS, PINION_SHAFT

CANE_CUTTER = Kind(
    "cane_cutter",
    "A sugarcane cutter that is pushed along the row",
    KEYS,
    size_cane_cutter,
    assemble,
    is_machine=True,
    manual=manual,
    headline=(
        "blade.diameter",
        "blade.speed",
        "blade.tip_speed",
        *BEVELS,
        *PINION_SHAFT,
        *DRIVE_HEADLINE,
        *BEVEL_DETAILS,
        "power",
        "speed",
    ),
)
