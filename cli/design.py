"""The DESIGN argument and its --set options, which several commands take."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..calc.errors import InputError

if TYPE_CHECKING:
    from ..workflow.size import Design


def add_design_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("design", metavar="DESIGN", help="a TOML design file, a design.json, or the name of a kind")
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help='give or pin a value: --set capacity="500 kg/h"'
    )
    parser.add_argument("--all", action="store_true", help="print every value and check, not only the main ones")


def settings_of(options: Namespace) -> dict[str, str]:
    settings: dict[str, str] = {}
    for setting in options.set:
        key, equals, value = (text.strip() for text in setting.partition("="))
        if not key or not equals:
            raise InputError(f'--set: "{setting}" is not KEY=VALUE. Write it as in --set capacity="500 kg/h".')
        value = value[1:-1] if len(value) > 1 and value[0] == value[-1] and value[0] in "'\"" else value
        if settings.setdefault(key, value) != value:
            raise InputError(f"{key}: --set gives this key twice. Keep one of them.")
    return settings


def sized(options: Namespace) -> Design:
    from ..workflow.size import size

    return size(options.design, settings_of(options))
