"""Size, build, check and write a design."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..design import add_design_arguments, sized

if TYPE_CHECKING:
    from ...workflow.size import Design

MOST_JOBS = 3  # by default: each holds a CAD kernel in memory, and a fourth would find little to do


def add_arguments(parser: ArgumentParser) -> None:
    add_design_arguments(parser)
    parser.add_argument("-o", "--output", metavar="DIR", default="out", help="the folder to write (default: out)")
    parser.add_argument("--only", metavar="OUTPUTS", help="the outputs to write, such as step,stl")
    parser.add_argument("--part", metavar="NAME", help="write one part or sub-assembly, such as drum")
    parser.add_argument(
        "--jobs",
        type=int,
        metavar="N",
        help=f"processes to build in (default: for a machine, one for each core, up to {MOST_JOBS}; otherwise 1)",
    )


def _jobs(options: Namespace, design: Design) -> int:
    """A single element is done before a worker has loaded the kernel."""
    from ...workflow.processes import cores

    usual = min(cores(), MOST_JOBS) if design.kind.is_machine else 1
    return usual if options.jobs is None else options.jobs


def run(options: Namespace) -> int:
    from ...workflow.build import build
    from .. import summary
    from ..progress import progress_display

    design = sized(options)
    with progress_display() as progress:
        jobs = _jobs(options, design)
        result = build(design, options.output, only=options.only, part=options.part, jobs=jobs, progress=progress)
    summary.print_build(result, options.all)
    return int(not result.ok)
