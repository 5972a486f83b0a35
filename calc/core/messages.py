"""Messages as records: a template and its arguments, which each language renders for itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from string import Formatter
from typing import Any

from .units import Quantity, figure, number, reported_unit

_FORMATTER = Formatter()
_REMEMBERED = 4096  # templates


class Message(str):
    """English text that keeps the template and the arguments that it was made from.

        Message("The {part} carries {power}.", part=Name("driver_pulley"), power=1.5 * kW)

    An argument is a number, a quantity, a `Name`, an `InstanceName`, another message, or plain text. Plain text is
    never translated, so it suits keys and catalogue numbers. A number may have a format, as in `{gap:.1f}`; without
    one it has four figures.
    """

    template: str
    arguments: Mapping[str, Any]

    def __new__(cls, template: str, /, **arguments: Any) -> Message:
        message = super().__new__(cls, fill(template, arguments))
        message.template = template
        message.arguments = arguments
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], Mapping[str, Any]]:
        return (self.template,), self.arguments


class Name(str):
    """The snake_case name of a part, a member or a rotor, as words: `Name("top_rail")` reads "top rail"."""

    identifier: str

    def __new__(cls, identifier: str) -> Name:
        name = super().__new__(cls, identifier.replace("_", " "))
        name.identifier = identifier
        return name

    def __getnewargs__(self) -> tuple[str]:
        return (self.identifier,)


class InstanceName(str):
    """The name of one use of a part. In English it reads "top_rail-2", as in the STEP file. Other languages word it."""

    part: str
    number: int

    def __new__(cls, part: str, number: int) -> InstanceName:
        name = super().__new__(cls, f"{part}-{number}")
        name.part = part
        name.number = number
        return name

    def __getnewargs__(self) -> tuple[str, int]:  # pyright: ignore[reportIncompatibleMethodOverride]
        return self.part, self.number


def as_english(value: Any, number_format: str) -> str:
    """One argument as text. A quantity is given in the unit that design.json uses for it."""
    if isinstance(value, Quantity):
        unit = reported_unit(value.units)
        return f"{as_english(number(value, unit), number_format)} {unit}"
    if isinstance(value, float) and not number_format:
        return figure(value)
    return format(value, number_format)


@lru_cache(maxsize=_REMEMBERED)
def _pieces(template: str) -> tuple[tuple[str, str | None, str | None, str | None], ...]:
    return tuple(_FORMATTER.parse(template))


def fill(template: str, arguments: Mapping[str, Any], show: Callable[[Any, str], str] = as_english) -> str:
    """The template with each argument put in by `show`. With no arguments it is plain text, and may hold braces."""
    if not arguments:
        return template
    pieces = []
    for literal, field, number_format, _ in _pieces(template):
        pieces.append(literal)
        if field is not None:
            pieces.append(show(arguments[field], number_format or ""))
    return "".join(pieces)


def phrase(text: str) -> Message:
    """Fixed words or a name as a message, so that they are translated inside another."""
    if isinstance(text, Name):
        return Message("{name}", name=text)
    return text if isinstance(text, Message) else _fixed(text)


_fixed = lru_cache(maxsize=_REMEMBERED, typed=True)(Message)


def joined(texts: Iterable[str], separator: str = " ") -> Message:
    """Several phrases in a row, each translated by itself. Empty ones are left out."""
    arguments = {f"part_{k}": phrase(text) for k, text in enumerate(texts) if text}
    return Message(separator.join(f"{{{field}}}" for field in arguments), **arguments)
