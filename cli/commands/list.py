"""List the kinds."""

from argparse import ArgumentParser, Namespace

from ...calc.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(options: Namespace) -> int:
    from ...workflow.kinds import KINDS, find_kind, installed_kinds

    for name in (*KINDS, *installed_kinds()):
        try:
            print(f"{name:<17}{find_kind(name).summary}")
        except InputError as error:
            print(f"{name:<17}({error})")
    return 0
