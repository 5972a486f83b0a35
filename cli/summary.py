"""The summary of a design in the terminal. It renders the records, and calculates nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from rich.console import Console

from ..calc.core.units import figure, g, number
from ..calc.inputs.keys import duty_of
from ..workflow.headlines import is_default
from ..workflow.size import Design
from .tables import print_line, print_table
from .wrapping import say

if TYPE_CHECKING:
    from ..workflow.build import Build

STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red"}
WEIGHTS = ("calculated", "modelled", "STL", "rim ring", "solid blank")
SHORT_TIME = 0.02  # hours: less is given in seconds
SECONDS_IN_HOUR = 3600
GIVEN_DIGITS = 6  # significant figures of a value that the user gave
FOUND_DIGITS = 5  # and of any other
MASS_DIGITS = 3


def _text(value: Any, digits: int) -> str:
    if isinstance(value, list):
        return ", ".join(_text(item, digits) for item in value) or "none"
    if isinstance(value, Mapping):
        return "(" + ", ".join(f"{name} {_text(item, digits)}" for name, item in value.items()) + ")"
    return figure(value, digits) if isinstance(value, float) else str(value)


def _with_unit(entry: Mapping[str, Any]) -> str:
    """A value of design.json. One that was given keeps all its six figures."""
    value = entry["value"]
    unit = entry["unit"]
    if "decimals" in entry:
        return f"{value:.{entry['decimals']}f} {unit}"
    if unit == "h" and isinstance(value, int | float) and value < SHORT_TIME:
        return f"{figure(value * SECONDS_IN_HOUR)} s"
    is_given = entry["pinned"] and "asked" not in entry
    digits = GIVEN_DIGITS if is_given else FOUND_DIGITS
    return f"{_text(value, digits)} {unit or ''}".rstrip()


def _notes(design: Design, name: str, entry: Mapping[str, Any]) -> str:
    """Where a value came from."""
    notes = []
    if entry["pinned"]:
        notes.append("given")
    elif is_default(design.brief.keys[name], design.values[name]):
        notes.append("default")
    if "asked" in entry:
        notes.append(f"asked {_text(entry['asked'], GIVEN_DIGITS)}")
    return ", ".join(notes)


def _print_values(console: Console, design: Design, everything: bool) -> None:
    values = design.to_dict()["values"]
    main = {*(key.name for key in duty_of(design.kind.inputs)), *design.headline}
    title = f"{design.kind.name}: {design['name']}" if "name" in values else design.kind.name
    rows = [
        (f"  {name}", _with_unit(entry), (_notes(design, name, entry), "dim"))
        for name, entry in values.items()
        if name not in ("name", "language") and (everything or name in main or entry["pinned"])
    ]
    print_line(console, title, "bold")
    print_table(console, rows)


def _print_checks(console: Console, design: Design, everything: bool) -> None:
    checks = sorted(design.checks, key=lambda check: list(STYLES).index(check.status))
    rows = [
        ((check.status.upper(), STYLES[check.status]), check.id, check.message)
        for check in checks
        if everything or check.status != "pass"
    ]
    if rows:
        console.line()
        print_table(console, rows)
    if checks:
        counts = Counter(check.status for check in checks)
        verdict = f"Checks: {counts['pass']} passed, {counts['warn']} warned, {counts['fail']} failed."
        advice = "" if design.ok else " Do not make it as it stands."
        console.line()
        print_line(console, verdict + advice, STYLES["pass" if design.ok else "fail"])


def _print_weights(console: Console, result: Build) -> None:
    """Of the parts that have estimates by hand."""
    rows = []
    for body in result.built.bodies.values():
        if body.part.estimates:
            masses = (body.part.mass, body.solid_mass, body.mesh_mass, *(mass for _, mass in body.part.estimates))
            weights = (f"{mass * number(g, 'm/s2'):.2f}" for mass in masses)
            rows.append((f"  {body.part.name}", *weights))
    if rows:
        console.line()
        print_table(console, rows, headers=("weight, N", *WEIGHTS))


def _print_mass(console: Console, result: Build) -> None:
    built = result.built
    mass = f"{figure(built.mass, MASS_DIGITS)} kg"
    if motor := result.design.values.get("motor.mass"):
        bare_mass = built.mass - number(motor.value, "kg")
        mass += f", or {figure(bare_mass, MASS_DIGITS)} kg without the motor"
    console.line()
    print_line(console, f"Parts: {len(built.model.instances)}, of {len(built.bodies)} kinds. Mass: {mass}.")
    if unbuilt := [part.name for part in built.model.parts if not part.form]:
        print_line(console, f"Not built, since the sizes are impossible: {', '.join(unbuilt)}.")


def print_design(design: Design, everything: bool) -> None:
    """The duty, the main values and the checks that did not pass, or else `everything`."""
    console = Console()
    _print_values(console, design, everything)
    _print_checks(console, design, everything)


def print_build(result: Build, everything: bool) -> None:
    """The same with the masses, and where the files are."""
    console = Console()
    _print_values(console, result.design, everything)
    _print_weights(console, result)
    _print_mass(console, result)
    _print_checks(console, result.design, everything)
    say(f"Written to {result.folder}")
