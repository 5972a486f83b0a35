"""The drive train, as a kind."""

from ...assemblies.machines.drive_train.machine import assemble
from ...assemblies.machines.drive_train.manual import manual
from ...calc.machines.drive_train.sizing import KEYS, size_drive_train
from ..headlines import DECK_HEADLINE
from ..kind import Kind

DRIVE_TRAIN = Kind(
    "drive_train",
    "A motor, one to four stages and an output shaft, on a frame with guards",
    KEYS,
    size_drive_train,
    assemble,
    is_machine=True,
    manual=manual,
    headline=("driven.speed", "driven.torque", "driven.power", *DECK_HEADLINE),
)
