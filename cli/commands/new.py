"""Write a commented design file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ...calc.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND")
    parser.add_argument("-o", "--output", metavar="FILE", help="the file to write; without it, the text is printed")


def run(options: Namespace) -> int:
    from ...exports.template import template
    from ...workflow.kinds import find_kind

    kind = find_kind(options.kind)
    text = template(kind.name, kind.summary, kind.inputs)
    if not options.output:
        print(text)
        return 0
    try:
        with Path(options.output).open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise InputError(
            f"-o: {options.output} was not written ({error.strerror}). Give a new file in a folder that exists."
        ) from None
    print(f"Wrote {options.output}. Edit it, then run: bengkel size {options.output}")
    return 0
