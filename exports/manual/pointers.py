"""The numbers beside a picture, each with a line to what it names. Places are in mm, from the top left corner."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from shapely import LineString

from ..drawings.dimensions import spread
from ..report.blocks import Block

PITCH = 3.4  # between two numbers
AXES_ROOM = 13  # kept free at the foot of the left side


class Pointer(NamedTuple):
    """A number or a letter, and the point that it names."""

    text: str
    at: complex
    is_hidden: bool = False


def _heights(pointers: Sequence[Pointer], room: float) -> list[float]:
    """Each as near to that of its point as the others allow."""
    heights = spread([pointer.at.imag for pointer in pointers], PITCH, least=PITCH / 2)
    return [min(height, room - PITCH * (len(heights) - place - 0.5)) for place, height in enumerate(heights)]


def _column(pointers: Sequence[Pointer], x: float, room: float) -> Iterator[Block]:
    """Two lines that cross change their numbers' places. That shortens them, so it comes to an end."""
    column = sorted(pointers, key=lambda pointer: pointer.at.imag)
    heights = _heights(column, room)

    def line(place: int) -> LineString:
        return LineString([(x, heights[place]), (column[place].at.real, column[place].at.imag)])

    pairs = list(combinations(range(len(column)), 2))
    for _ in pairs:
        crossing = next(((first, second) for first, second in pairs if line(first).crosses(line(second))), None)
        if crossing is None:
            break
        first, second = crossing
        column[first], column[second] = column[second], column[first]
    for (text, at, is_hidden), height in zip(column, heights, strict=True):
        yield {"text": text, "start": (x, height), "end": (at.real, at.imag), "is_hidden": is_hidden}


def beside(pointers: Sequence[Pointer], size: complex) -> list[Block]:
    """Each on its nearer side, while that has room. If neither has, the last pointers are left out."""
    left_room = size.imag - AXES_ROOM
    most_left = int(left_room / PITCH)
    most_right = int(size.imag / PITCH)
    across = sorted(pointers[: most_left + most_right], key=lambda pointer: pointer.at.real)
    on_left = sum(pointer.at.real < size.real / 2 for pointer in across)
    on_left = max(min(on_left, most_left), len(across) - most_right)
    return [*_column(across[:on_left], 0, left_room), *_column(across[on_left:], size.real, size.imag)]
