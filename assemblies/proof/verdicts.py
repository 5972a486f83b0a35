"""Turning what the proof finds into checks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...calc.core.messages import Message, phrase
from ...calc.core.records import Check
from ...calc.core.units import figure
from ..model.model import Instance, Joint

MOST_NAMED = 3  # of the further places of one fault
REPORT = Message("Please report the design file: this is a fault of Bengkel's.")


class JointFault(NamedTuple):
    """A failed check, and the joints that do not hold because of it."""

    joints: Sequence[Joint]
    check: Check


def fault_id(name: str, *parts: Instance) -> str:
    """It holds the names of the parts, so that twenty pegs with one fault give one check."""
    return ".".join((name, *(instance.part.name for instance in parts)))


def fault(name: str, finding: Message, mend: Message, *parts: Instance, **figures: Any) -> Check:
    """A failed check on some parts."""
    names = tuple(instance.name for instance in parts)
    return Check(fault_id(name, *parts), "fail", finding, mend, parts=names, **figures)


def _as_one(like: Sequence[Check]) -> Check:
    """The first of some like faults, which also names the parts of the others."""
    first = like[0]
    _, *others = dict.fromkeys(check.parts for check in like)
    if not others:
        return first
    named = ", ".join(" + ".join(parts) for parts in others[:MOST_NAMED])
    unnamed = len(others) - MOST_NAMED
    names = Message("{names} and {count} more", names=named, count=unnamed) if unnamed > 0 else named
    finding = Message("{finding} The same fault is at {names}.", finding=phrase(first.finding), names=names)
    return replace(first, finding=finding, parts=tuple(dict.fromkeys(name for check in like for name in check.parts)))


def findings(name: str, faults: Iterable[Check], when_sound: Message, **figures: Any) -> list[Check]:
    """One check for each distinct fault, or else one that passes."""
    like: dict[str, list[Check]] = {}
    for check in faults:
        like.setdefault(check.id, []).append(check)
    return [_as_one(like[check_id]) for check_id in sorted(like)] or [Check(name, "pass", when_sound, **figures)]


def to_figures(value: float, digits: int) -> float:
    """A number rounded to so many significant figures, for a message. Its whole part is kept."""
    return float(figure(value, digits))
