"""What may be searched in a design. It comes from the leeway that the kind's own keys declare."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from ...calc.core.errors import BengkelError
from ...calc.core.worksheet import Worksheet
from ...calc.inputs.brief import Brief
from ...calc.inputs.keys import Key, duty_of
from ...calc.inputs.leeway import Aim, Situation
from ...calc.inputs.writing import written
from ...calc.shop.keys import shop_of

Pins = Mapping[str, Any]
"""What a search adds to the user's design, by key, as a design file gives it."""

Space = Mapping[str, tuple[Any, ...]]
"""The other values to try for each free key, as a design file gives them."""


def free_keys(user: Brief) -> list[Key]:
    """Those that have leeway. None is part of the duty, an assumed input, or given by the user."""
    duty = {key.name for key in duty_of(user.keys.values())} if "name" in user.keys else set()
    return [
        key
        for key in user.keys.values()
        if key.leeway and key.reader and key.name not in duty and key.name not in user.all_pins
        if key.role == "pin" or not key.is_assumed
    ]


def _others(situation: Situation) -> Iterator[Any]:
    """Each value once, if the key takes it and does not have it already."""
    key = situation.key
    assert key.leeway and key.reader
    try:
        offered = list(key.leeway(situation))
    except Exception as error:
        raise BengkelError(f"{key.name}: its leeway has a fault ({error!r}). Fix that function of the kind.") from error
    seen = [written(situation.value, key.reader)]
    for value in offered:
        with suppress(ValueError, TypeError):
            text = written(value, key.reader)
            if (tidy := written(key.reader.read(text), key.reader)) not in seen:
                seen.append(tidy)
                yield text


def space_of(sheet: Worksheet, user: Brief, aim: Aim) -> Space:
    """Around the design on this sheet. `user` is what the user gave, without the pins of the search."""
    values = {name: value.value for name, value in sheet.values.items()}
    checks = {check.id for check in sheet.checks}
    pins = [name for name in user.all_pins if user.keys[name].role != "input"]
    situations = (
        Situation(key=key, aim=aim, shop=shop_of(user), values=values, checks=checks, pins=pins)
        for key in free_keys(user)
        if key.name in values
    )
    return {situation.key.name: others for situation in situations if (others := tuple(_others(situation)))}


def changed(pins: Pins, changes: Pins) -> dict[str, Any]:
    """The pins with these changes. None leaves a key to the sizing again."""
    return {name: value for name, value in {**pins, **changes}.items() if value is not None}
