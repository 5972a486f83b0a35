"""The thresher, as a kind."""

from ...assemblies.machines.thresher.machine import assemble
from ...assemblies.machines.thresher.manual import manual
from ...calc.machines.thresher.sizing import KEYS, size_thresher
from ..headlines import DRIVE_HEADLINE
from ..kind import Kind
from .key_lists import DRUM, PEGS

THRESHER = Kind(
    "thresher",
    "A peg-drum thresher for 150 to 1500 kg/h of rice, or for other crops",
    KEYS,
    size_thresher,
    assemble,
    is_machine=True,
    manual=manual,
    headline=(*DRUM, *PEGS, "crop.name", *DRIVE_HEADLINE),
)
