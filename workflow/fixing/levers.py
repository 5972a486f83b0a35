"""Moving a lever: the values that it can take, and the search along them for the nearest that passes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10
from typing import Any

from ...calc.core.mends import Lever
from ...calc.core.records import Check
from ...calc.core.worksheet import Worksheet
from ...calc.inputs.keys import Key
from ...calc.inputs.readers import Choice, Many, Measure, Number
from ...calc.inputs.writing import figure_of, written
from ..weighing import Sizing
from .trials import Settings, Trials, is_nearer

# ISO 3's series R20, rounded (recalled, unverified).
ROUND_FIGURES = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90)
LIST_SCALES = (1.06, 1.12, 1.25, 1.4, 1.6, 2.0)  # by which all the items of a list are changed together
DECADES = 5  # of round figures, below the top of a key's range
SAME = 1e-4  # two figures that differ by less than this share are one value


def _round_figures(reader: Measure | Number) -> list[float]:
    if isinstance(reader, Number) and reader.whole:
        return list(range(int(reader.low), int(reader.high) + 1))
    top = floor(log10(reader.high)) if reader.high > 0 else 0
    figures = (float(f"{figure}e{power - 1}") for power in range(top - DECADES, top + 1) for figure in ROUND_FIGURES)
    return sorted({reader.low, reader.high, *figures})


def _siblings(sheet: Worksheet, name: str) -> dict[str, Any]:
    element, dot, _ = name.rpartition(".")
    prefix = element + dot
    return {key.removeprefix(prefix): value.value for key, value in sheet.values.items() if key.startswith(prefix)}


def _both_sides(key: Key, sheet: Worksheet) -> tuple[list[Any], list[Any]]:
    """The values below the key's own and those above it, each with the nearest first."""
    reader = key.reader
    value = sheet.values[key.name]
    now = value.value if value.asked is None else value.asked
    if isinstance(reader, Many) and isinstance(reader.item, Measure):
        figures = [figure_of(item, reader.item) for item in now]
        return (
            [[round(figure / scale) for figure in figures] for scale in LIST_SCALES],
            [[round(figure * scale) for figure in figures] for scale in LIST_SCALES],
        )
    stock = list(key.stock(_siblings(sheet, key.name))) if key.stock else None
    if isinstance(reader, Measure | Number):
        own = figure_of(now, reader)
        series = _round_figures(reader) if stock is None else stock
        sizes = [(size, figure_of(size, reader)) for size in series]
        below = [size for size, figure in sizes if reader.low <= figure < own - SAME * abs(own)]
        above = [size for size, figure in sizes if own + SAME * abs(own) < figure <= reader.high]
        return below[::-1], above
    words = stock or (list(reader.options) if isinstance(reader, Choice) else [])
    place = words.index(now) if now in words else -1
    return words[: max(place, 0)][::-1], words[place + 1 :]


def series_of(lever: Lever, sheet: Worksheet) -> list[list[Any]]:
    """The values to try, as a design file gives them: one series for each way that the lever may move.

    There is none if the design has no such key to set, or if the key is at the end of its range.
    """
    key = sheet.brief.keys.get(lever.key)
    if key is None or key.reader is None or key.name not in sheet.values:
        return []
    if lever.values:
        value = sheet.values[key.name]
        now = written(value.value if value.asked is None else value.asked, key.reader)
        named = (written(value, key.reader) for value in lever.values)
        return [[value] for value in named if value != now]
    below, above = _both_sides(key, sheet)
    sides = {"smaller": [below], "larger": [above], "other": [above, below]}[lever.way]
    return [[written(value, key.reader) for value in side] for side in sides if side]


@dataclass(frozen=True)
class Move:
    """Changed keys, and the design that they give."""

    settings: Settings
    sizing: Sizing


def _leaps(count: int) -> Iterator[int]:
    """Places 0, 1, 3, 7 and so on, and the last."""
    place = 0
    while place < count - 1:
        yield place
        place = 2 * place + 1
    yield count - 1


def walk(trials: Trials, check: Check, key: str, series: Sequence[Any], base: Settings, patience: int) -> Move | None:
    """The nearest value of the series at which the check passes, or else the one that brings it nearest.

    `base` are changes that stay. The walk is given up after `patience` values in a row that do not help.
    """

    def moved(place: int) -> Move | None:
        settings = {**base, key: series[place]}
        sizing = trials.size(settings)
        return Move(settings, sizing) if sizing else None

    best = None
    nearest = check
    failing = -1  # the last place at which the check is known to fail
    misses = 0
    for place in _leaps(len(series)):
        move = moved(place)
        after = trials.left_of(check, move.sizing) if move else nearest
        if move and after is None:
            while place - failing > 1:
                middle = (place + failing) // 2
                closer = moved(middle)
                if closer and trials.left_of(check, closer.sizing) is None:
                    move = closer
                    place = middle
                else:
                    failing = middle
            return move
        failing = place
        if after and is_nearer(nearest, after):
            best = move
            nearest = after
            misses = 0
            continue
        misses += 1
        if misses >= patience:
            break
    return best
