"""A brief: all that a user gave for one design, read and checked against the keys of its kind."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

import pint

from ..errors import InputError
from ..units import Quantity
from .keys import Key
from .readers import as_text


@dataclass(frozen=True)
class Brief:
    keys: Mapping[str, Key]
    texts: Mapping[str, Any] = field(default_factory=dict)  # as the user wrote them
    pinned: Mapping[str, Any] = field(default_factory=dict)  # the same, read
    stored: Mapping[str, Any] = field(default_factory=dict)  # the choices of an earlier sizing, from design.json


def flatten(table: Mapping[str, Any], prefix: str = "") -> list[tuple[str, Any]]:
    """Nested tables as dotted keys. A key that is given twice stands twice."""
    pairs = []
    for name, value in table.items():
        name = prefix + str(name).strip().lower().replace("center", "centre")
        pairs += flatten(value, f"{name}.") if isinstance(value, Mapping) else [(name, value)]
    return pairs


def _plain(given: Any) -> Any:
    if isinstance(given, Mapping):
        return {name: _plain(value) for name, value in given.items()}
    if isinstance(given, list | tuple):
        return [_plain(item) for item in given]
    return as_text(given) if isinstance(given, pint.Quantity) else given


def _unknown(name: str, keys: Mapping[str, Key], kind: str) -> str:
    inside = [other for other in keys if other.startswith(f"{name}.") and keys[other].reader]
    close = inside[:1] or get_close_matches(name[:80], keys, n=1) or [k for k in keys if k.endswith(f".{name}")]
    hint = f"Did you mean {close[0]}?" if close else f"`bengkel new {kind}` lists them."
    return f"{name[:80]}: this is not a key of {kind}. {hint}"


def _is_default(key: Key, value: Any) -> bool:
    """Whether a stored value is the default, to the six figures that are stored."""
    default = key.default_value
    if isinstance(default, Quantity):
        return abs(value.m_as(default.units) - default.magnitude) <= 1e-5 * abs(default.magnitude)
    return value == default


def read_brief(kind: str, keys: Iterable[Key], given: Mapping[str, Any], stored: Mapping[str, Any]) -> Brief:
    """Read every value, and raise all the problems at once."""
    known = {key.name: key for key in keys}
    problems, pinned, kept = [], {}, {}
    for name, value in (*given.items(), *stored.items()):
        key = known.get(name)
        if name not in given and (key is None or key.role not in ("input", "pin")):
            continue
        if key is None:
            problems.append(_unknown(name, known, kind))
        elif key.reader is None:
            mend = " or ".join(other for other in key.follows if other in known) or "the values that it comes from"
            problems.append(f"{name}: this follows from other values and cannot be pinned. Set {mend} instead.")
        elif name not in pinned:
            try:
                (pinned if name in given else kept)[name] = key.reader.read(value)
            except ValueError as error:
                problems.append(f"{name}: {error}.")
    if problems:
        raise InputError(*dict.fromkeys(problems))
    kept = {name: value for name, value in kept.items() if not _is_default(known[name], value)}
    return Brief(known, {name: _plain(given[name]) for name in known if name in given}, pinned, kept)
