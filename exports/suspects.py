"""The parts that a check of the sizing is about. Such a check names none, so they are found by its id."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ..assemblies.model.model import Instance
from ..calc.core.messages import Message, Name
from ..calc.core.records import Check


def _element(check: Check) -> tuple[str, ...]:
    """A weld or a set of bolts is shown by what it holds: `frame.weld.shear` is about the frame."""
    *names, _ = check.id.split(".")
    return tuple(name.removesuffix("_bolts") for name in names if name != "weld")


def _is_a(noun: str, instance: Instance) -> bool:
    part = instance.part
    name = re.sub(r"_[a-z]$", "", part.name)
    is_called_so = f"_{name}".endswith(f"_{noun}") and part.category != "included"
    return is_called_so or noun == part.category or noun in instance.group


def _belongs_to(owner: str, instance: Instance) -> bool:
    return any(f"_{owner}" in f"_{name}" for name in (instance.part.name, *instance.group))


def _of_element(
    element: tuple[str, ...], elements: Collection[tuple[str, ...]], instances: Sequence[Instance]
) -> list[Instance]:
    """`blower.shaft` is the blower's shaft, and `shaft` one that no other element owns."""
    *owners, noun = element
    like = [instance for instance in instances if _is_a(noun, instance)]
    if owners and (owned := [instance for instance in like if _belongs_to(owners[-1], instance)]):
        return owned
    if owners and (noun,) in elements:
        return [instance for instance in instances if _belongs_to(owners[-1], instance)]
    if exact := [instance for instance in like if instance.part.name == noun]:
        return exact
    others = {other[-2] for other in elements if len(other) > 1 and other[-1] == noun}
    return [instance for instance in like if not any(_belongs_to(other, instance) for other in others)]


def _names_in(argument: Any) -> Iterator[str]:
    if isinstance(argument, Name):
        yield argument.identifier
    elif isinstance(argument, Message):
        for inner in argument.arguments.values():
            yield from _names_in(inner)


def suspects(check: Check, checks: Sequence[Check], instances: Sequence[Instance]) -> list[str]:
    """The names of the instances to show for one of a design's `checks`. There may be none."""
    if check.parts:
        return list(check.parts)
    if len(instances) == 1:
        return [instances[0].name]
    element = _element(check)
    found = _of_element(element, {_element(other) for other in checks}, instances) if element else []
    named = set(_names_in(check.finding))
    return [instance.name for instance in found or (each for each in instances if each.part.name in named)]
