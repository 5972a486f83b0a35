"""The size job: from a kind or a design file to a checked design, without CAD."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from ..calc.diagrams import Diagram
from ..calc.errors import InputError
from ..calc.inputs.brief import Brief, read_brief
from ..calc.inputs.files import DesignFile, dotted, read_design_file
from ..calc.machines import common
from ..calc.records import Check, Step, Value
from ..calc.worksheet import Worksheet
from ..exports import design_json
from .kinds import KINDS, Kind, find_kind


@dataclass(frozen=True)
class Design:
    """A sized design. `design["belt.length"]` is a value: a pint quantity where it has a unit."""

    kind: Kind
    brief: Brief
    spec: Any
    values: dict[str, Value]
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]
    diagrams: tuple[Diagram, ...] = ()

    def __getitem__(self, key: str) -> Any:
        return self.values[key].value

    def __repr__(self) -> str:
        return f"<Design of a {self.kind.name}: {len(self.failures)} of {len(self.checks)} checks failed>"

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status == "fail"]

    @property
    def ok(self) -> bool:
        return not self.failures

    def to_dict(self) -> dict[str, Any]:
        """design.json without its CAD fields."""
        return design_json.sized_fields(self.kind.name, self.brief, self.values, self.checks)


def _open(source: str | PathLike[str]) -> DesignFile:
    path = Path(source)
    if isinstance(source, str) and (
        source in KINDS or (not path.suffix and len(path.parts) <= 1 and not path.is_file())
    ):
        return DesignFile(source)
    return read_design_file(path)


def size(source: str | PathLike[str] | Kind, settings: Mapping[str, Any] | None = None) -> Design:
    """Size a kind, a TOML design file or a stored design.json. `settings` go over the file's own keys.

    A design.json keeps every choice that it stores, unless there are settings: then only its inputs are kept.
    """
    file = DesignFile(source.name) if isinstance(source, Kind) else _open(source)
    kind = source if isinstance(source, Kind) else find_kind(file.kind)
    brief = read_brief(kind.name, kind.inputs, file.given | dotted(settings or {}), {} if settings else file.stored)
    sheet = Worksheet(brief)
    for key in common.KEYS:
        if key.name in brief.keys:
            sheet.get(key.name)
    spec = kind.size(sheet)
    if unused := [name for name in brief.pinned if name not in sheet.values]:
        raise InputError(
            *(
                f"{name}: this has no effect on the design as it stands ({brief.keys[name].meaning}). Leave it out."
                for name in unused
            )
        )
    return Design(kind, brief, spec, sheet.values, tuple(sheet.checks), tuple(sheet.steps), tuple(sheet.diagrams))
