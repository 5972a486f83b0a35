"""The build job: from a sized design to checked solids and their files."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from ..calc.errors import BengkelError, InputError
from ..calc.records import Check
from ..exports import design_json
from ..exports.packet import Packet
from .folder import staged
from .progress import Progress, silent
from .selection import outputs_named, select
from .size import Design

if TYPE_CHECKING:
    from cadquery import Assembly

    from ..assemblies.built import Built
    from ..assemblies.verify.proof import Proof

FAILURE_NOTE = "FAILED_CHECKS.txt"


@dataclass(frozen=True)
class Build:
    """A built design. The checks of `design` include those that were made on the solids."""

    design: Design
    built: Built
    proof: Proof
    folder: Path

    def __repr__(self) -> str:
        return f"<Build of a {self.design.kind.name} in {self.folder}: {len(self.design.failures)} checks failed>"

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.design.checks

    @property
    def ok(self) -> bool:
        return self.design.ok

    @property
    def assembly(self) -> Assembly:
        """For `show_object` in CQ-editor, or as the last line of a Jupyter cell."""
        from ..exports.cq_assembly import cq_assembly

        return cq_assembly(self.built, self.design.kind.name)

    def to_dict(self) -> dict[str, Any]:
        """The whole of design.json."""
        return self.design.to_dict() | design_json.cad_fields(self.built, self.proof)


def _kernel() -> ModuleType:
    try:
        from . import cad
    except ImportError as error:
        mend = "On a slim Linux, run: apt-get install libgl1 libx11-6 libexpat1"
        raise BengkelError(f"The CAD kernel could not be loaded ({error}). {mend}") from None
    return cad


def build(
    design: Design,
    folder: str | PathLike[str] = "out",
    *,
    only: str | Iterable[str] | None = None,
    part: str | None = None,
    progress: Progress = silent,
) -> Build:
    """Build a design, check it and write it. `only` names outputs, and `part` one part or sub-assembly."""
    kind = design.kind
    if kind.assemble is None:
        raise InputError(f"kind: a {kind.name} has no solid to build. Use `bengkel size {kind.name}`.")
    outputs, model = outputs_named(only), kind.assemble(design.spec).finished()
    selection = select(model, kind.name, part)
    with staged(Path(folder)) as stage:
        progress("Loading the CAD kernel", 0, 1)
        cad = _kernel()
        built = cad.make(model, progress)
        proof = cad.verify(design, built, progress)
        result = Build(replace(design, checks=(*design.checks, *proof.checks)), built, proof, Path(folder))
        document = result.to_dict()
        cad.write_solids(built, selection, outputs, stage, progress)
        cad.write_pictures(built, proof, document, selection, outputs, stage, progress)
        packet = Packet(
            selection.name,
            selection.instances,
            built,
            proof,
            document,
            design.brief.keys,
            design.values,
            result.checks,
            design.steps,
            design.diagrams,
        )
        cad.write_papers(packet, outputs, stage, progress)
        (stage / "design.json").write_text(design_json.dumps(document), encoding="utf-8", newline="\n")
        if failures := result.design.failures:
            lines = [
                "This design fails these checks. Do not make it as it stands.",
                "",
                *(f"{c.id}: {c.message}" for c in failures),
            ]
            (stage / FAILURE_NOTE).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return result
