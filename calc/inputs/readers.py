"""Readers: each turns what a user gave into a value, or raises ValueError with the cause and the fix."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, Protocol

from ..core.errors import InputError
from ..core.messages import Message, phrase
from ..core.units import Quantity, figure, number, quantity
from .offers import Offer, either
from .python_values import as_written
from .quantities import digits_of, is_inch, read_unit, sharing_unit, split, tidy
from .spelling import choice_form, key_form, shown

LONGEST_LIST = 100
LONGEST_LIST_TEXT = 10_000
LONGEST_LINE = 200
FEW_OPTIONS = 4  # of a choice: with more, a misspelling gets a hint
MOST_LISTED = 16  # of a choice's options: of more, only those at each end are listed
_ROUNDING = 1e-9  # a value may pass the end of its range by this share of it
_TRUE_WORDS = ("true", "yes", "ya", "1")
_FALSE_WORDS = ("false", "no", "tidak", "0")
_TRADE_UNITS = {"kW": ("hp", "PK"), "mm": ("in",)}  # in which a bare number may as well be meant


class Reader(Protocol):
    """What a key accepts."""

    def read(self, given: Any) -> Any:
        """The value that the user meant. A ValueError says what is wrong with it, and how to fix that."""
        ...

    def describe(self) -> str:
        """The values that are accepted."""
        ...


def problems_of(error: ValueError) -> tuple[str, ...]:
    """The reader of a list or a table may find several."""
    return error.problems if isinstance(error, InputError) else (_cause(error),)


def _cause(error: ValueError) -> str:
    """A message stays one, so that it can be translated."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def _numeral(given: Any) -> str:
    """A number or a text as text. A float has only one reading."""
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise ValueError(f"{shown(given)} is not one number")
    if isinstance(given, float):
        return digits_of(given)
    return given if isinstance(given, str) else shown(given)


def _one_within(readings: Sequence[float], scale: float, reader: Measure | Number, text: str, unit: str) -> float:
    """The reading that the reader's range leaves, in the reader's unit. `unit` is that of the text."""
    low = reader.low - _ROUNDING * abs(reader.low)
    high = reader.high + _ROUNDING * abs(reader.high)
    within = [value for value in readings if low <= value * scale <= high]
    if not within:
        template = "{text} is outside the range that is covered. Give {range}"
        if readings[0] == 0:
            template = "{text} is zero, and outside the range that is covered. Give {range}"
        elif readings[0] < 0 <= reader.low:
            template = "{text} is negative, and outside the range that is covered. Give {range}"
        raise ValueError(Message(template, text=shown(text), range=reader.describe()))
    if len(within) > 1:
        meanings = either(phrase(f"{value:.12g}") for value in within)
        offers = either(Offer(f"{digits_of(value)} {unit}".strip()) for value in within)
        template = '"{text}" could mean {meanings}. Write it as {offers}'
        raise ValueError(Message(template, text=shown(text), meanings=meanings, offers=offers))
    return float(f"{within[0] * scale:z.12g}")


def _from_to(low: str, high: str) -> Message:
    return Message("{low} to {high}", low=phrase(low), high=phrase(high))


@dataclass(frozen=True)
class Measure:
    """A quantity from `low` to `high`, which are figures in `unit`. The user may give it in any unit that fits."""

    unit: str
    low: float
    high: float
    unit_is_implied: bool = False  # as a gear's module always is

    def read(self, given: Any) -> Quantity:
        """The quantity, from text such as "1 3/8 in" or from a pint quantity."""
        try:
            text = _numeral(as_written(given))
            readings, unit = split(text)
            scale = number(read_unit(unit, self.unit), self.unit) if unit else 1.0
        except ValueError as error:
            example = f"{figure(self.high)} {self.unit}"
            template = '{cause}. Give {range}, with its unit, as in "{example}"'
            raise ValueError(Message(template, cause=_cause(error), range=self.describe(), example=example)) from None
        if not unit and not self.unit_is_implied:
            raise ValueError(self._without_unit(shown(text), readings))
        if is_inch(unit) and "," not in tidy(text):  # inch sizes are written to three places, with a point
            readings = [min(readings, key=abs)]
        return quantity(_one_within(readings, scale, self, text, unit), self.unit)

    def _without_unit(self, text: str, readings: Sequence[float]) -> Message:
        """Each usual unit is offered that brings the number into the range. An engine of "6.5" is seldom of 6.5 kW."""

        def fits(unit: str) -> bool:
            scale = 1.0 if unit == self.unit else number(read_unit(tidy(unit), self.unit), self.unit)
            return any(self.low <= value * scale <= self.high for value in readings)

        units = filter(fits, (self.unit, *_TRADE_UNITS.get(self.unit, ())))
        if offers := [Message('"{offer}"', offer=Offer(f"{text} {unit}")) for unit in units]:
            return Message(
                "{text} has no unit. Write {offers}, or the unit that you mean", text=text, offers=either(offers)
            )
        return Message("{text} has no unit. Give {range}, with its unit", text=text, range=self.describe())

    def describe(self) -> str:
        """Its range, with the unit."""
        return Message("{range} {unit}", range=_from_to(figure(self.low), figure(self.high)), unit=self.unit)


@dataclass(frozen=True)
class Number:
    """A plain number from `low` to `high`. One that need not be whole may be a percentage, or a ratio such as 2:1."""

    low: float
    high: float
    whole: bool = False

    def read(self, given: Any) -> float:
        """The number, as an int if it must be whole."""
        try:
            text = _numeral(as_written(given))
            readings, rest = split(text)
        except ValueError as error:
            raise ValueError(self._with_range(_cause(error))) from None
        scales = {"": 1.0} if self.whole else {"": 1.0, ":1": 1.0, "%": 0.01}
        scale = scales.get(rest.replace(" ", ""))
        if scale is None:
            raise ValueError(self._with_range(Message('"{text}" is not a plain number', text=shown(text))))
        value = _one_within(readings, scale, self, text, rest)
        if self.whole and value != int(value):
            template = "{text} is not a whole number. Give {range}"
            raise ValueError(Message(template, text=shown(text), range=self.describe()))
        return int(value) if self.whole else value

    def _with_range(self, cause: str) -> Message:
        return Message("{cause}. Give {range}, with no unit", cause=cause, range=self.describe())

    def describe(self) -> str:
        """Its range."""
        return _from_to(f"{self.low:.12g}", f"{self.high:.12g}")


@dataclass(frozen=True)
class Choice:
    """One of a few words. `aliases` gives the option that each other name stands for.

    `formerly` gives what an option was read as by an earlier Bengkel. A design that was stored so keeps that.
    """

    options: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)
    formerly: Mapping[str, str] = field(default_factory=dict, hash=False, kw_only=True)

    def read(self, given: Any) -> str:
        """The option that was meant, whatever its case and spacing."""
        if isinstance(given, str) and given in self.options:
            return str(given)
        known = {choice_form(name): option for name, option in self.aliases.items() if option in self.options}
        known |= {choice_form(option): option for option in self.options}
        text = given[:LONGEST_LINE] if isinstance(given, str) else shown(given)
        if (option := known.get(choice_form(text))) in self.options:
            return str(option)
        close = get_close_matches(choice_form(text), known, n=1)
        hint = f'Did you mean "{known[close[0]]}"? ' if close and len(self.options) > FEW_OPTIONS else ""
        raise ValueError(f'"{shown(text)}" is not known. {hint}Give one of {", ".join(self.options)}')

    def describe(self) -> str:
        """Its options, or those at each end of a long list."""
        listed = self.options if len(self.options) <= MOST_LISTED else (*self.options[:3], "...", *self.options[-3:])
        return ", ".join(listed)


@dataclass(frozen=True)
class Flag:
    """True or false."""

    def read(self, given: Any) -> bool:
        """It takes yes and no too, in English or Indonesian."""
        word = choice_form(shown(given))
        if word not in _TRUE_WORDS + _FALSE_WORDS:
            raise ValueError(f'"{shown(given)}" is neither true nor false. Give one of the two')
        return word in _TRUE_WORDS

    def describe(self) -> str:
        """Its two values."""
        return "true or false"


@dataclass(frozen=True)
class Text:
    """One line of text. `tidy` may put it in a standard form, or raise ValueError."""

    meaning: str = "a line of text"
    tidy: Callable[[str], str] = str.strip

    def read(self, given: Any) -> str:
        """The text, with single spaces."""
        given = as_written(given)
        text = shown(given) if type(given) is int else given  # a bearing's number
        if not isinstance(text, str) or len(text) > LONGEST_LINE:
            raise ValueError(f"this is not text of at most {LONGEST_LINE} characters. Give {self.meaning}, in quotes")
        text = unicodedata.normalize("NFC", " ".join(text.split()))
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
            raise ValueError(f'"{shown(text)}" holds a character that cannot be printed. Take it out')
        return self.tidy(text)

    def describe(self) -> str:
        """What the text stands for."""
        return self.meaning


def items_of(text: str) -> list[str]:
    """Items with semicolons between them, or else commas that are not inside a number."""
    items = re.split(";" if ";" in text else r"(?<!\d),|,(?!\d)", text.strip().strip("[]"))
    return [re.sub(r"""^(["'])(.+)\1$""", r"\2", item.strip()) for item in items if item.strip()]


def _as_list(given: Any) -> Any:
    """A list from the text of `--set` or of a cell: TOML, or items in a row."""
    if not isinstance(given, str) or len(given) > LONGEST_LIST_TEXT:
        return given
    try:
        return tomllib.loads(f"value = {' '.join(given.split())}")["value"]
    except (ValueError, RecursionError):
        return sharing_unit(items_of(given))


@dataclass(frozen=True)
class Many:
    """A list of `fewest` to `most` values, each of which `item` reads."""

    item: Reader
    fewest: int = 1
    most: int = LONGEST_LIST

    def read(self, given: Any) -> tuple[Any, ...]:
        """The values, from a list or from one text that holds them all. Every bad item is told."""
        given = _as_list(as_written(given))
        if not isinstance(given, list) or not self.fewest <= len(given) <= self.most:
            found = f"a list of {len(given)}" if isinstance(given, list) else "not a list"
            raise ValueError(f"this is {found}. Give {self.describe()}")
        values = []
        problems = []
        for place, item in enumerate(given, 1):
            try:
                values.append(self.item.read(item))
            except ValueError as error:
                problems += [
                    Message("in item {place}, {cause}", place=place, cause=each) for each in problems_of(error)
                ]
        if problems:
            raise InputError(*problems)
        return tuple(values)

    def describe(self) -> str:
        """Its length, and what each item may be."""
        return f"a list of {self.fewest} to {self.most}, each {self.item.describe()}"


@dataclass(frozen=True)
class Fields:
    """One table of a list such as [[loads]]. Fields that are left out read as None."""

    readers: Mapping[str, Reader] = field(hash=False)
    required: tuple[str, ...] = ()

    def read(self, given: Any) -> dict[str, Any]:
        """The value of each field, by its name. Every bad field is told."""
        if not isinstance(given, Mapping) or len(given) > LONGEST_LIST:
            raise ValueError(f"a table is needed. Give {self.describe()}")
        names = {key_form(name): name for name in self.readers}
        values = {}
        problems = []
        for written, value in given.items():
            name = names.get(key_form(shown(written)))
            if name is None:
                close = get_close_matches(shown(written), self.readers, n=1)
                hint = f"Did you mean {close[0]}? " if close else ""
                problems.append(f"{shown(written)} is not known. {hint}Give {self.describe()}")
            elif name in values:
                problems.append(f"{name} is given twice. Keep one of them")
            else:
                try:
                    values[name] = self.readers[name].read(value)
                except ValueError as error:
                    values[name] = None
                    problems.append(Message("{key}: {cause}", key=name, cause=_cause(error)))
        problems += [f"{name} is missing. Add it" for name in self.required if name not in values]
        if problems:
            raise InputError(*problems)
        return dict.fromkeys(self.readers) | values

    def describe(self) -> str:
        """The names of its fields."""
        return f"a table of {', '.join(self.readers)}"


def length(low: float, high: float) -> Measure:
    """Reads a length from `low` to `high` mm."""
    return Measure("mm", low, high)


def count(low: int, high: int) -> Number:
    """Reads a whole number from `low` to `high`."""
    return Number(low, high, whole=True)
