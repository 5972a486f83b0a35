"""The part of a build that needs the CAD kernel: making the solids, verifying them, and writing the files."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from ..assemblies.built import Built
from ..assemblies.model import Model
from ..assemblies.verify import mass
from ..calc.records import Check
from ..calc.units import number
from ..exports import fits_csv, step, stl
from .progress import Progress
from .selection import Selection
from .size import Design


def make(model: Model, progress: Progress) -> Built:
    done, total = count(), len(model.parts)
    return Built.of(model, lambda name: progress("Making solids", next(done), total))


def verify(design: Design, built: Built, progress: Progress) -> Iterator[Check]:
    progress("Checking masses", 0, 1)
    yield from mass.check_solids(built)
    yield from mass.check_masses(built)
    if "frame.carried_mass" in design.values:
        yield mass.check_estimate(built, number(design["frame.carried_mass"], "kg"))


def write(built: Built, selection: Selection, outputs: tuple[str, ...], folder: Path, progress: Progress) -> None:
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
