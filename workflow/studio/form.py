"""The form of a kind, made from its keys: the few questions that come first, and the rest by component."""

from itertools import takewhile
from typing import Any

from ...calc.inputs.keys import Key
from ...calc.inputs.readers import Choice, Fields, Flag, Many, Measure, Number, Reader
from ...calc.machines import common
from ...exports.report.notation import figure_text
from ..kind import Kind
from .labels import Labels

SHOP = ("shop.preset",)
OWNED = (
    "motor.type",
    "motor.power",
    "motor.speed",
    "driver_pulley.outside_diameter",
    "driven_pulley.outside_diameter",
    "driven_pulley.bore",
    "belt.size",
    "chain.size",
    "shaft.diameter",
    "bearing.designation",
    "frame.section",
)
"""The keys of what a workshop often has already."""

_SETS = ("shop.operations", "shop.send_out")  # lists whose order means nothing
_COMMON = {key.name for key in common.KEYS}
_GENERAL = "general"  # the component of the keys that have no prefix
_RANGE_DIGITS = 6


def _entry(name: str, reader: Reader, labels: Labels) -> dict[str, Any]:
    """How a value is entered. Whatever is entered, the key's own reader reads it."""

    def options(choice: Choice) -> list[dict[str, Any]]:
        return [{"value": option, "label": labels.option(option)} for option in choice.options]

    match reader:
        case Choice():
            return {"type": "choice", "options": options(reader)}
        case Flag():
            return {"type": "choice", "options": options(Choice(("true", "false")))}
        case Many(item=Choice() as choice) if name in _SETS:
            return {"type": "set", "options": options(choice)}
        case Many(item=Fields(readers=readers)):
            columns = [
                {"name": column, "label": labels.field(column), "entry": _entry(column, inner, labels)}
                for column, inner in readers.items()
            ]
            return {"type": "table", "columns": columns}
        case Many(item=Measure() | Number() as item):
            return _entry(name, item, labels) | {"is_list": True}
        case Measure() | Number():
            ends = (reader.low, reader.high)
            limits = [labels.each(lambda words, end=end: figure_text(end, words, _RANGE_DIGITS)) for end in ends]
            return {"type": "text", "range": limits, "unit": reader.unit if isinstance(reader, Measure) else ""}
    return {"type": "text", "takes": reader.describe(), "is_list": isinstance(reader, Many)}


def _field(key: Key, labels: Labels, stands_alone: bool) -> dict[str, Any]:
    assert key.reader
    return {
        "key": key.name,
        "label": labels.key(key.name) if stands_alone else labels.field(key.name),
        "meaning": labels.phrase(key.meaning),
        "role": key.role,
        "is_assumed": key.is_assumed,
        "entry": _entry(key.name, key.reader, labels),
    }


def _first_questions(kind: Kind, keys: dict[str, Key]) -> dict[str, list[str]]:
    """The duty is the keys that a kind declares before those of every kind, and the inputs of its headline."""
    leading = takewhile(lambda name: name != "name", keys)
    main = (name for name in kind.headline if name in keys and keys[name].role == "input" and not keys[name].is_assumed)
    duty = list(dict.fromkeys((*leading, *main)))
    others = {"shop": SHOP, "owned": OWNED}
    return {"duty": duty} | {
        group: [name for name in names if name in keys and name not in duty] for group, names in others.items()
    }


def _components(names: list[str]) -> dict[str, list[str]]:
    """The kind's own come before those that every kind has."""
    found: dict[str, list[str]] = {}
    for name in sorted(names, key=lambda name: name in _COMMON):
        found.setdefault(name.rpartition(".")[0] or _GENERAL, []).append(name)
    return found


def form_of(kind: Kind) -> dict[str, Any]:
    """Each key that can be given stands once. The design's name has a place of its own on the page."""
    labels = Labels(kind)
    keys = {key.name: key for key in kind.inputs if key.reader}
    first = _first_questions(kind, keys)
    asked = {"name", *(name for names in first.values() for name in names)}
    return {
        "has_name": "name" in keys,
        "first": [
            {"name": group, "label": labels.name(group, of="question"), "fields": fields}
            for group, names in first.items()
            if (fields := [_field(keys[name], labels, stands_alone=True) for name in names])
        ],
        "components": [
            {
                "name": prefix,
                "label": labels.component(prefix),
                "is_common": _COMMON.issuperset(names),
                "fields": [_field(keys[name], labels, stands_alone=prefix == _GENERAL) for name in names],
            }
            for prefix, names in _components([name for name in keys if name not in asked]).items()
        ],
    }


def card_of(kind: Kind) -> dict[str, Any]:
    """What the page shows of a kind before it is chosen. `options` name the choices of its stored designs."""
    labels = Labels(kind)
    options = {option for key in kind.inputs if isinstance(key.reader, Choice) for option in key.reader.options}
    return {
        "name": kind.name,
        "options": {option: labels.option(option) for option in sorted(options) if option.islower()},
        "label": labels.title,
        "summary": labels.summary,
        "is_machine": kind.is_machine,
        "has_model": kind.assemble is not None,
        "has_language": any(key.name == "language" for key in kind.inputs),
    }
