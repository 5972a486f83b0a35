"""Size and check a design, without CAD."""

from argparse import ArgumentParser, Namespace

from ..design import add_design_arguments, sized


def add_arguments(parser: ArgumentParser) -> None:
    add_design_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print design.json without its CAD fields")


def run(options: Namespace) -> int:
    from ...exports.design_json import dumps
    from .. import summary

    design = sized(options)
    if options.json:
        print(dumps(design.to_dict()), end="")
    else:
        summary.print_design(design, options.all)
    return int(not design.ok)
