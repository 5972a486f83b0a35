"""What each command does. Each returns its exit code."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from ..calc.errors import InputError
from ..exports.design_json import dumps
from ..exports.template import template
from ..workflow.build import build
from ..workflow.kinds import KINDS, find_kind, installed_kinds
from ..workflow.size import Design, size
from . import summary
from .progress import progress_display


def _sized(options: Namespace) -> Design:
    settings: dict[str, str] = {}
    for setting in options.set:
        key, equals, value = (text.strip() for text in setting.partition("="))
        if not key or not equals:
            raise InputError(f'--set: "{setting}" is not KEY=VALUE. Write it as in --set capacity="500 kg/h".')
        value = value[1:-1] if len(value) > 1 and value[0] == value[-1] and value[0] in "'\"" else value
        if settings.setdefault(key, value) != value:
            raise InputError(f"{key}: --set gives this key twice. Keep one of them.")
    return size(options.design, settings)


def list_kinds(options: Namespace) -> int:
    for name in (*KINDS, *installed_kinds()):
        try:
            print(f"{name:<17}{find_kind(name).summary}")
        except InputError as error:
            print(f"{name:<17}({error})")
    return 0


def new_file(options: Namespace) -> int:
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


def size_design(options: Namespace) -> int:
    design = _sized(options)
    if options.json:
        print(dumps(design.to_dict()), end="")
    else:
        summary.print_design(design, options.all)
    return int(not design.ok)


def build_design(options: Namespace) -> int:
    design = _sized(options)
    with progress_display() as progress:
        result = build(design, options.output, only=options.only, part=options.part, progress=progress)
    summary.print_build(result, options.all)
    return int(not result.ok)


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "list": list_kinds,
    "new": new_file,
    "size": size_design,
    "build": build_design,
}
