"""Bengkel's own kinds. Each is loaded when it is first asked for, so that a command loads only the one it needs."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from ..kind import Kind

MACHINES = ("thresher", "power_thresher", "winnower", "caster", "cane_cutter", "drive_train")
ELEMENTS = (
    "belt_drive",
    "stepped_drive",
    "bevel_drive",
    "chain_drive",
    "spur_drive",
    "flywheel",
    "shaft",
    "bearing",
    "bearing_housing",
    "fit",
    "pulley",
    "stepped_pulley",
)


class OwnKinds(Mapping[str, Kind]):
    """By name. A machine has a module of that name, and the elements share one. There, its name is in capitals."""

    def __getitem__(self, name: str) -> Kind:
        if name not in self:
            raise KeyError(name)
        module = import_module(f".{name}" if name in MACHINES else ".elements", __name__)
        return getattr(module, name.upper())

    def __contains__(self, name: object) -> bool:
        return name in MACHINES or name in ELEMENTS

    def __iter__(self) -> Iterator[str]:
        return iter((*MACHINES, *ELEMENTS))

    def __len__(self) -> int:
        return len(MACHINES) + len(ELEMENTS)
