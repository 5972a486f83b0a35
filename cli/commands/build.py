"""Size, build, check and write a design."""

from argparse import ArgumentParser, Namespace

from ..design import add_design_arguments, sized


def add_arguments(parser: ArgumentParser) -> None:
    add_design_arguments(parser)
    parser.add_argument("-o", "--output", metavar="DIR", default="out", help="the folder to write (default: out)")
    parser.add_argument("--only", metavar="OUTPUTS", help="the outputs to write, such as step,stl")
    parser.add_argument("--part", metavar="NAME", help="write one part or sub-assembly, such as drum")


def run(options: Namespace) -> int:
    from ...workflow.build import build
    from .. import summary
    from ..progress import progress_display

    design = sized(options)
    with progress_display() as progress:
        result = build(design, options.output, only=options.only, part=options.part, progress=progress)
    summary.print_build(result, options.all)
    return int(not result.ok)
