"""The `bengkel` command: its arguments and exit codes."""

import argparse
import os
import sys
from collections.abc import Sequence

from .. import BengkelError

BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 2, 130, 141


def _design_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("design", metavar="DESIGN", help="a TOML design file, a design.json, or the name of a kind")
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help='give or pin a value: --set capacity="500 kg/h"'
    )
    parser.add_argument("--all", action="store_true", help="print every value and check, not only the main ones")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bengkel",
        description="Size a machine from its duty, and build it as a checked CAD model.",
        epilog="Exit code: 0 if no check failed, 1 if one did, 2 for bad input.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    commands.add_parser("list", help="list the kinds")
    new = commands.add_parser("new", help="write a commented design file")
    new.add_argument("kind", metavar="KIND")
    new.add_argument("-o", "--output", metavar="FILE", help="the file to write; without it, the text is printed")
    size = commands.add_parser("size", help="size and check a design, without CAD")
    _design_arguments(size)
    size.add_argument("--json", action="store_true", help="print design.json without its CAD fields")
    build = commands.add_parser("build", help="size, build, check and write a design")
    _design_arguments(build)
    build.add_argument("-o", "--output", metavar="DIR", default="out", help="the folder to write (default: out)")
    build.add_argument("--only", metavar="OUTPUTS", help="the outputs to write, such as step,stl")
    build.add_argument("--part", metavar="NAME", help="write one part or sub-assembly, such as drum")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        from . import commands  # after parsing, so that --help is quick

        code = commands.COMMANDS[options.command](options)
        sys.stdout.flush()
        return code
    except BengkelError as error:
        print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Stopped. Earlier files are as they were.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
