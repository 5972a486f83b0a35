"""The print job: from a sized design to files for a desktop FDM printer."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..calc.core.errors import InputError
from ..exports.language.words import Words
from ..exports.printing import document, files, pictures
from ..exports.printing.plates import pack
from ..exports.printing.printer import BED, CLEARANCE, NOZZLE, read_printer, read_scale
from ..exports.printing.roles import not_printed
from ..exports.printing.scales import Job
from .folder import staged
from .making import assembled
from .progress import Progress, silent
from .selection import select
from .size import Design

if TYPE_CHECKING:
    from trimesh import Trimesh

    from ..calc.forms import Form

FOLDER = "out/print"  # apart from a build's files, whose STLs have no clearance
LEAST_RUNNING_CLEARANCE = 0.05  # mm
STAGES = 3  # that progress is told of: the bodies, the plates and the pictures


@dataclass(frozen=True)
class Print:
    """A design as it was written for printing."""

    design: Design
    folder: Path
    _document: dict[str, Any]

    def __repr__(self) -> str:
        return f"<Print of a {self.design.kind.name} at {self._document['scale']} in {self.folder}>"

    @property
    def ok(self) -> bool:
        """Whether no check of the sizing failed."""
        return self.design.ok

    def to_dict(self) -> dict[str, Any]:
        """The whole of print.json."""
        return self._document


def _exact_mesh(name: str, form: Form) -> Trimesh:
    from .kernel import load_kernel

    load_kernel()
    from ..parts.failures import kernel_work
    from ..parts.meshes import mesh_of
    from ..parts.solids import solid_of

    with kernel_work(f"making {name}"):
        return mesh_of(solid_of(form))


def print_design(
    design: Design,
    folder: str | PathLike[str] = FOLDER,
    *,
    part: str | None = None,
    scale: str | None = None,
    bed: str | Sequence[float] = BED,
    nozzle: float | str = NOZZLE,
    clearance: float | str = CLEARANCE,
    progress: Progress = silent,
) -> Print:
    """Write a machine or a sub-assembly as a scale model, and an element or one `part` at full size.

    `scale` is as in "1:5". The rest is in millimetres, and `clearance` is the gap on each side of a fit.
    """
    kind = design.kind
    printer = read_printer(bed, nozzle, clearance)
    reduction = None if scale is None else read_scale(scale)
    if kind.assemble is None:
        raise InputError(f"kind: a {kind.name} has no solid to print. Use `bengkel size {kind.name}`.")
    model = assembled(kind, design.spec, design.brief).finished()
    selection = select(model, kind.name, part)
    if not selection.instances:
        causes = " ".join(check.message for check in design.failures)
        raise InputError(f"{selection.name}: these sizes describe no solid, so there is nothing to print. {causes}")
    is_model = kind.is_machine and len(set(selection.instances) - set(not_printed(model))) > 1
    if is_model and printer.clearance < LEAST_RUNNING_CLEARANCE:
        raise InputError(
            f"--clearance: with {printer.clearance:g} mm a model would not turn. "
            f"Give {LEAST_RUNNING_CLEARANCE:g} or more."
        )
    job = Job(
        selection.name,
        model,
        selection.instances,
        printer,
        None if is_model else _exact_mesh,
        lambda text: progress(f"Making the bodies at {text}", 0, STAGES),
    )
    with staged(Path(folder), job="print") as stage:
        kit = job.kit(reduction)
        progress("Writing the plates", 1, STAGES)
        laid = []
        batches = [kit.bodies] if is_model else [kit.bodies[:-1], kit.bodies[-1:]]  # the coupon is printed alone
        for bodies in batches:
            first_plate = 1 + max((body.plate for body in laid), default=0)
            laid += pack({body: job.poses[body] for body in bodies}, printer, first_plate)
        files.write_meshes(laid, stage)
        failures = [{"id": check.id, "message": check.message} for check in design.failures]
        head = {"format": document.FORMAT, "kind": kind.name, "part": None if selection.is_whole else selection.name}
        words = Words(design["language"] if "language" in design.values else "en")
        content = head | {"ok": design.ok, "failed_checks": failures}
        content |= document.describe(kit, laid, printer, is_model, words)
        (stage / "print.json").write_text(json.dumps(content, indent=1) + "\n", encoding="utf-8", newline="\n")
        progress("Drawing the pictures", 2, STAGES)
        pictures.write_plates(kit, laid, printer, stage / "plates.png")
        if is_model:
            title = words("{subject} at {scale}", subject=selection.name, scale=content["scale"])
            pictures.write_assembly(kit, title, [step["text"] for step in content["steps"]], stage / "assembly.png")
    return Print(design, Path(folder), content)
