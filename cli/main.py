"""The `bengkel` command: its arguments and exit codes."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from io import TextIOWrapper
from pkgutil import iter_modules

from .. import BengkelError
from ..workflow.tuning import tune_process
from . import commands as command_package

BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 2, 130, 141
COMMANDS = ("list", "new", "size", "build", "print", "sweep")


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="bengkel",
        description="Size a machine from its duty, and build it as a checked CAD model.",
        epilog="Exit code: 0 if no check failed, 1 if one did, 2 for bad input.",
    )
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for found in sorted(iter_modules(command_package.__path__), key=lambda found: COMMANDS.index(found.name)):
        module = import_module(f".{found.name}", command_package.__name__)
        command = commands.add_parser(found.name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console may lack the letters of a name or a folder
    options = parser().parse_args(arguments)
    tune_process()
    try:
        code = options.run(options)
        sys.stdout.flush()
        return code
    except BengkelError as error:
        print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Stopped. No output was left half written.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
