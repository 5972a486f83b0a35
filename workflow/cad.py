"""The part of a build that needs the CAD kernel: making the solids, verifying them, and writing the files."""

from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from itertools import count
from pathlib import Path
from typing import Any

from ..assemblies.built import Built
from ..assemblies.model import Model
from ..assemblies.verify.mass import check_estimate
from ..assemblies.verify.proof import STAGES, Proof, prove
from ..calc.units import number
from ..exports import fits_csv, step, stl
from ..exports.packet import Packet
from ..exports.preview import write_preview
from ..exports.viewer.page import write_viewer
from .progress import Progress
from .selection import Selection
from .size import Design

PAPERS = {
    "drawings": ("drawings.book", "Drawing the sheets"),
    "flat": ("shop.flat", "Unfolding the sheet metal"),
    "bom": ("shop.lists", "Listing the parts"),
    "report": ("report.document", "Writing the report"),
}


def make(model: Model, progress: Progress) -> Built:
    done, total = count(), len(model.parts)
    return Built.of(model, lambda name: progress("Making solids", next(done), total))


def verify(design: Design, built: Built, progress: Progress) -> Proof:
    done, angle = count(), design.values.get("frame.least_tipping_angle")
    least = (number(angle.value, "deg") if angle else 0.0) if design.kind.is_machine else None
    proof = prove(built, least, lambda doing: progress(doing, next(done), STAGES))
    if "frame.carried_mass" not in design.values:
        return proof
    return replace(proof, checks=(*proof.checks, check_estimate(built, number(design["frame.carried_mass"], "kg"))))


def write_pictures(
    built: Built,
    proof: Proof,
    document: dict[str, Any],
    selection: Selection,
    outputs: tuple[str, ...],
    folder: Path,
    progress: Progress,
) -> None:
    if "viewer" in outputs:
        progress("Writing the viewer", 0, 1)
        write_viewer(built, proof, document, selection.instances, folder / "viewer.html")
    if "preview" in outputs and selection.instances:
        progress("Drawing the preview", 0, 1)
        write_preview(built, selection.instances, folder / "preview.png")


def write_papers(packet: Packet, outputs: tuple[str, ...], folder: Path, progress: Progress) -> None:
    for name, (module, doing) in PAPERS.items():
        if name in outputs and packet.instances and find_spec(f"..exports.{module}", __package__):
            progress(doing, 0, 1)
            import_module(f"..exports.{module}", __package__).write(packet, folder)


def write_solids(
    built: Built, selection: Selection, outputs: tuple[str, ...], folder: Path, progress: Progress
) -> None:
    bodies = [built.bodies[name] for name in sorted({instance.part.name for instance in selection.instances})]
    for suffix, writer in (("step", step), ("stl", stl)):
        if suffix not in outputs or not bodies:
            continue
        (folder / suffix).mkdir()
        for done, body in enumerate(bodies):
            progress(f"Writing {suffix.upper()}", done, len(bodies) + 1)
            writer.write_part(body, folder / suffix / f"{body.part.name}.{suffix}")
        if selection.depth is not None:
            path = folder / ("" if selection.is_whole else suffix) / f"{selection.name}.{suffix}"
            writer.write_assembly(built, selection.instances, selection.name, path, selection.depth)
    if "step" in outputs and bodies:
        fits_csv.write_fits((body.part for body in bodies), folder / "step" / "fits.csv")
