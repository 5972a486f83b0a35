"""Readers: each turns what a user gave into a value, or raises ValueError with the cause and the mend."""

from __future__ import annotations

import math
import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, Protocol

import pint

from ..units import Quantity, figure, number, quantity
from .quantities import read_unit, split

LONGEST_LIST = 100


class Reader(Protocol):
    def read(self, given: Any) -> Any: ...

    def describe(self) -> str:
        """The values that are accepted."""
        ...


def _one_within(readings: Sequence[float], low: float, high: float, given: Any, allowed: str) -> float:
    slack = 1e-9 * max(abs(low), abs(high))
    within = [value for value in readings if low - slack <= value <= high + slack]
    if not within:
        raise ValueError(f"{given} is outside the range that is covered. Give {allowed}")
    if len(within) > 1:
        raise ValueError(f'"{given}" could mean {within[0]:g} or {within[1]:g}. Write it with no thousands separator')
    return within[0]


@dataclass(frozen=True)
class Measure:
    """A quantity between `low` and `high` of `unit`."""

    unit: str
    low: float
    high: float
    unit_is_implied: bool = False  # as a gear's module always is

    def read(self, given: Any) -> Quantity:
        example = f'Give {self.describe()}, with its unit, as in "{figure(self.high)} {self.unit}"'
        if isinstance(given, pint.Quantity):
            given = as_text(given)
        if isinstance(given, bool) or not isinstance(given, str | int | float):
            raise ValueError(f"one quantity is needed here. {example}")
        try:
            readings, unit = split(str(given))
            scale = number(read_unit(unit, self.unit), self.unit) if unit else 1.0 if self.unit_is_implied else None
        except ValueError as error:
            raise ValueError(f"{error}. {example}") from None
        if scale is None:
            raise ValueError(f'{given} has no unit. Write "{given} {self.unit}", or the unit that you mean')
        if unit in ("in", "inch", "inches", '"'):  # inch sizes are written to three places, with a point
            readings = readings[:1] if "." in str(given) else readings
        value = _one_within([value * scale for value in readings], self.low, self.high, given, self.describe())
        return quantity(float(f"{value:.12g}"), self.unit)

    def describe(self) -> str:
        return f"{figure(self.low)} to {figure(self.high)} {self.unit}"


def as_text(given: Any) -> str:
    """A pint quantity from Python as a design file would give it."""
    digits = f"{given.magnitude:.12g}"
    return f"{digits}{'0' if re.fullmatch(r'-?[0-9]+[.][0-9]{3}', digits) else ''} {given.units:~C}"


@dataclass(frozen=True)
class Number:
    low: float
    high: float
    whole: bool = False

    def read(self, given: Any) -> float:
        readings: list[float] = []
        rest = ""
        if isinstance(given, str) and re.match(r"\s*[-+]?[.,]?\d", given):
            readings, rest = split(given)
        elif isinstance(given, int | float) and not isinstance(given, bool):
            readings = [given]
        if not readings or rest or (isinstance(readings[0], float) and math.isnan(readings[0])):
            raise ValueError(f"{given!r} is not a plain number. Give {self.describe()}, with no unit")
        value = _one_within(readings, self.low, self.high, given, self.describe())
        if self.whole and value != int(value):
            raise ValueError(f"{given} is not a whole number. Give {self.describe()}")
        return int(value) if self.whole else float(value)

    def describe(self) -> str:
        return f"{figure(self.low)} to {figure(self.high)}"


def _folded(text: str) -> str:
    return re.sub(r"[\s_]", "", text.casefold()).replace("\u00d7", "x").replace(",", ".")


@dataclass(frozen=True)
class Choice:
    options: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)

    def read(self, given: Any) -> str:
        known = {_folded(name): option for name, option in self.aliases.items()}
        known |= {_folded(option): option for option in self.options}
        text = str(given)[:80]
        if (option := known.get(_folded(text))) in self.options:
            return str(option)
        close = get_close_matches(_folded(text), known, n=1)
        hint = f'Did you mean "{known[close[0]]}"? ' if close and len(self.options) > 4 else ""
        raise ValueError(f'"{text}" is not known. {hint}Give one of {", ".join(self.options)}')

    def describe(self) -> str:
        shown = self.options if len(self.options) <= 12 else (*self.options[:3], "...", *self.options[-3:])
        return ", ".join(shown)


@dataclass(frozen=True)
class Flag:
    def read(self, given: Any) -> bool:
        answers = {"true": True, "yes": True, "false": False, "no": False}
        if str(given).strip().lower() not in answers:
            raise ValueError(f"{given!r} is neither true nor false. Give one of the two")
        return answers[str(given).strip().lower()]

    def describe(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class Text:
    """One line of text. `tidy` may put it in a standard form, or raise ValueError."""

    meaning: str = "a line of text"
    tidy: Callable[[str], str] = str.strip

    def read(self, given: Any) -> str:
        if not isinstance(given, str) or len(given) > 200 or not given.isprintable():
            raise ValueError(f"this is not one line of at most 200 characters. Give {self.meaning}, in quotes")
        return self.tidy(given)

    def describe(self) -> str:
        return self.meaning


def _as_list(given: Any) -> Any:
    """A list from the text of `--set`: TOML, or items with semicolons or commas between them."""
    if not isinstance(given, str):
        return given
    try:
        return tomllib.loads(f"value = {given}")["value"]
    except (tomllib.TOMLDecodeError, RecursionError):
        items = re.split(r";|(?<!\d),|,(?!\d)", given.strip().strip("[]"))
        return [item.strip().strip("'") for item in items if item.strip()]


@dataclass(frozen=True)
class Many:
    item: Reader
    fewest: int = 1
    most: int = LONGEST_LIST

    def read(self, given: Any) -> tuple[Any, ...]:
        given = _as_list(given)
        if not isinstance(given, list | tuple) or not self.fewest <= len(given) <= self.most:
            raise ValueError(f"this is not a list of the right length. Give {self.describe()}")
        values = []
        for place, item in enumerate(given, 1):
            try:
                values.append(self.item.read(item))
            except ValueError as error:
                raise ValueError(f"in item {place}, {error}") from None
        return tuple(values)

    def describe(self) -> str:
        return f"a list of {self.fewest} to {self.most}, each {self.item.describe()}"


@dataclass(frozen=True)
class Fields:
    """One table of a list such as [[loads]]. Fields that are left out read as None."""

    readers: Mapping[str, Reader] = field(hash=False)
    required: tuple[str, ...] = ()

    def read(self, given: Any) -> dict[str, Any]:
        if not isinstance(given, Mapping):
            raise ValueError(f"a table is needed. Give {self.describe()}")
        if unknown := [name for name in given if name not in self.readers]:
            raise ValueError(f"{unknown[0]} is not known. Give {self.describe()}")
        if missing := [name for name in self.required if name not in given]:
            raise ValueError(f"{missing[0]} is missing. Add it")
        values = dict.fromkeys(self.readers)
        for name, value in given.items():
            try:
                values[name] = self.readers[name].read(value)
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        return values

    def describe(self) -> str:
        return f"a table of {', '.join(self.readers)}"


def length(low: float, high: float) -> Measure:
    return Measure("mm", low, high)


def count(low: int, high: int) -> Number:
    return Number(low, high, whole=True)
