"""The centrifugal caster, as a kind."""

from ...assemblies.machines.caster.machine import assemble
from ...assemblies.machines.caster.manual import manual
from ...calc.machines.caster.sizing import KEYS, size_caster
from ..headlines import DRIVE_HEADLINE
from ..kind import Kind

CASTER = Kind(
    "caster",
    "A centrifugal caster with 2 to 6 dies",
    KEYS,
    size_caster,
    assemble,
    is_machine=True,
    manual=manual,
    headline=(
        "speeds",
        "casting.radius",
        "casting.forces",
        "casting.g_factors",
        "rotor.run_up_time",
        "rotor.unbalance_force",
        *DRIVE_HEADLINE,
    ),
)
