"""Design keys: the dotted names that inputs, pins, `--set` and the values of design.json share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from typing import Any, Literal

from .leeway import Leeway
from .readers import Measure, Reader

TARGET_TOLERANCE = 0.05  # how far what is achieved may lie from what was asked for, as a share of it

Role = Literal["input", "pin", "target", "result"]
Stock = Callable[[Mapping[str, Any]], Sequence[Any]]
"""The sizes that are sold, least first: text, or figures in the key's unit. It is given its element's other values."""


@dataclass(frozen=True)
class TradeName:
    """How one name, such as a belt's A40, pins several keys of its element. It may be typed under any of those too."""

    keys: tuple[str, ...]  # without the element's prefix
    is_name: Callable[[Any], bool]  # whether what the user wrote is meant as such a name
    pins: Callable[[str], Mapping[str, Any]]  # the value of each of those keys


@dataclass(frozen=True)
class Key:
    """One key of a kind.

    An input has a default. A pin is chosen by the sizing unless it is given. A target is aimed at, and its value is
    what was achieved. A result only follows from the keys in `follows`, and so may a target.
    `before` is the value of a design that was stored before this was a key.
    `optimise` searches only the keys that have `leeway`, and takes no design in which one that `is_kept` has changed.
    """

    name: str
    role: Role
    meaning: str
    reader: Reader | None = None
    default: Any = None
    follows: tuple[str, ...] = ()
    is_limit: bool = False  # a limit of size or a clearance, which keeps its microns in every output
    stock: Stock | None = None
    before: Any = None
    is_assumed: bool = False  # no source fixes its default, or the rule that chooses it
    trade_name: TradeName | None = None
    leeway: Leeway | None = field(default=None, compare=False)
    is_kept: bool = False

    def beside(self, name: str) -> str:
        """The whole name of another key of the same element."""
        element, dot, _ = self.name.rpartition(".")
        return element + dot + name

    @property
    def description(self) -> str:
        """Its meaning in English, with a mark if it is assumed."""
        return f"{self.meaning} (assumed)" if self.is_assumed else self.meaning

    @property
    def takes_ceiling(self) -> bool:
        """Whether it is a speed to aim at, which may be given as the most that is allowed."""
        return self.role == "target" and isinstance(self.reader, Measure) and self.reader.unit in ("rpm", "m/s", "km/h")

    @cached_property
    def default_value(self) -> Any:
        """The default, as its reader reads it."""
        return None if self.default is None or self.reader is None else self.reader.read(self.default)


def given(
    name: str, reader: Reader, default: Any, meaning: str, *, before: Any = None, leeway: Leeway | None = None
) -> Key:
    """An input. `default` and `before` are written as in a design file."""
    return Key(name, "input", meaning, reader, default, before=before, leeway=leeway)


def assumed(name: str, reader: Reader, default: Any, meaning: str, *, before: Any = None) -> Key:
    """A coefficient that no source fixes."""
    return Key(name, "input", meaning, reader, default, before=before, is_assumed=True)


def pin(
    name: str,
    reader: Reader,
    meaning: str,
    *,
    stock: Stock | None = None,
    before: Any = None,
    is_assumed: bool = False,
    leeway: Leeway | None = None,
    is_kept: bool = False,
) -> Key:
    """A value that the sizing chooses unless it is given. A fix takes its value from `stock`, or else a round one.

    `leeway` gives the values that `optimise` may try. If it `is_kept`, no other change may make the sizing change it.
    """
    return Key(
        name, "pin", meaning, reader, stock=stock, before=before, is_assumed=is_assumed, leeway=leeway, is_kept=is_kept
    )


def target(name: str, reader: Reader, default: Any, meaning: str, *follows: str, is_assumed: bool = False) -> Key:
    """A value to aim at. If it is not given, it may follow from the keys in `follows`."""
    return Key(name, "target", meaning, reader, default, follows, is_assumed=is_assumed)


def result(name: str, meaning: str, *follows: str) -> Key:
    """A value that cannot be given. Whoever tries is told to set the keys in `follows`."""
    return Key(name, "result", meaning, follows=follows)


def limit_of_size(name: str, meaning: str, *follows: str) -> Key:
    """A result that is a limit of size or a clearance. It is printed with fixed decimals, as in 120.000 mm."""
    return Key(name, "result", meaning, follows=follows, is_limit=True)


def under(prefix: str, keys: Iterable[Key]) -> tuple[Key, ...]:
    """An element's keys as a machine that holds it names them."""
    return tuple(
        replace(key, name=f"{prefix}.{key.name}", follows=tuple(f"{prefix}.{name}" for name in key.follows))
        for key in keys
    )


def without(keys: Iterable[Key], *names: str) -> tuple[Key, ...]:
    """The keys but those that are named."""
    return tuple(key for key in keys if key.name not in names)


def with_defaults(keys: Iterable[Key], defaults: dict[str, Any]) -> tuple[Key, ...]:
    """An element's keys, for a job that its usual defaults do not suit."""
    return tuple(replace(key, default=defaults.get(key.name, key.default)) for key in keys)


def with_leeway(keys: Iterable[Key], leeways: Mapping[str, Leeway | None]) -> tuple[Key, ...]:
    """The keys, with this leeway for those that are named. None keeps `optimise` from searching one."""
    return tuple(replace(key, leeway=leeways.get(key.name, key.leeway)) for key in keys)


def duty_of(keys: Iterable[Key]) -> list[Key]:
    """What a design is for: the inputs and targets that a kind declares before the keys that all kinds share."""
    leading = takewhile(lambda key: key.name != "name", keys)
    return [key for key in leading if key.role in ("input", "target")]
