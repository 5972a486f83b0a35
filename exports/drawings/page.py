"""An A3 sheet, and where the figures go on it. Sizes are in mm of paper."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .figure import Figure
from .geometry import RIGHT, TOP, Box, Paper, Way
from .scales import next_larger

PAPER = Box(0, 420 + 297j)
BORDER = Box(20 + 10j, 410 + 287j)  # ISO 5457
TITLE_BLOCK = Box(230 + 10j, 410 + 46j)
BANNER = Box(22 + 12j, 228 + 26j)  # kept free on every sheet, so that a failure moves nothing
FIXED = (TITLE_BLOCK, BANNER)
ROOM = BORDER.grown(-4)
GAP = 6.0  # between figures, as they are packed
LEAST_GAP = 4.0
_PAST_THE_SHEET = 1000

Placed = list[tuple[Figure, Paper]]
"""The figures of one sheet, each with the shift that takes it to its place."""


@dataclass(frozen=True)
class Title:
    """The fields of a title block, in the language of the design."""

    title: str
    item: str = ""
    material: str = ""
    stock: str = ""
    quantity: str = ""
    mass: str = ""
    tolerance: str = "ISO 2768-mK"
    scale: str = ""  # in place of the drawing's, where its panels each have their own


@dataclass(frozen=True, eq=False)
class Drawing:
    """One file: a part, a weldment or an assembly, on one sheet or more."""

    name: str
    title: Title
    scale: float
    sheets: Sequence[Placed]
    larger: Callable[[], Iterable[Drawing]] = tuple  # draws it a step larger, in each way that it can be, best first


class Content(NamedTuple):
    """All that a drawing shows at one scale. The main figure goes at the top left of the first sheet."""

    scale: float
    main: Figure
    extras: Sequence[Figure]


Attempt = Callable[[], Content]
"""Draws the content at one scale. It is slow, so it is called only if the attempts before it did not fit."""


class _Arranged(NamedTuple):
    sheet: Placed
    left_over: list[Figure]


def _is_free(box: Box, taken: Iterable[Box]) -> bool:
    return ROOM.holds(box) and not any(box.grown(LEAST_GAP).meets(other) for other in taken)


def _spot(size: complex, taken: Sequence[Box]) -> Box | None:
    """The free place that is furthest to the right, and then lowest: so tables gather at the title block."""
    rights = sorted({ROOM.high.real, *(box.low.real - GAP for box in taken)}, reverse=True)
    bottoms = sorted({ROOM.low.imag, *(box.high.imag + GAP for box in taken)})
    spots = (Box(complex(x - size.real, y), complex(x, y + size.imag)) for x in rights for y in bottoms)
    return next((spot for spot in spots if _is_free(spot, taken)), None)


def _slack(box: Box, side: Way, others: Iterable[Box]) -> float:
    """How far it can slide that way."""
    lane = Box.over([box, box.moved(_PAST_THE_SHEET * side)]).grown(LEAST_GAP)
    gaps = (-other.reach(-side) - box.reach(side) - LEAST_GAP for other in others if lane.meets(other))
    return max(0, min([ROOM.reach(side) - box.reach(side), *gaps]))


def _rooms(figure: Figure, shift: Paper) -> list[Box]:
    return [box.moved(shift) for box in figure.rooms or [figure.box]]


def _taken(shifts: Mapping[Figure, Paper], but: Figure | None = None) -> list[Box]:
    return [*FIXED, *(box for figure, shift in shifts.items() if figure is not but for box in _rooms(figure, shift))]


def _packed(start: Mapping[Figure, Paper], figures: Sequence[Figure]) -> dict[Figure, Paper]:
    shifts = dict(start)
    for figure in figures:
        if figure.follows in figures and figure.follows not in shifts:
            continue
        if spot := _spot(figure.box.size, _taken(shifts)):
            shifts[figure] = spot.low - figure.box.low
    return shifts


def _packed_best(start: Mapping[Figure, Paper], figures: Sequence[Figure]) -> dict[Figure, Paper]:
    """In their own order, unless they all fit only when the largest go first."""
    count = len(start) + len(figures)
    in_order = _packed(start, figures)
    if len(in_order) == count:
        return in_order
    tight = _packed(start, sorted(figures, key=lambda figure: -figure.box.size.real * figure.box.size.imag))
    return tight if len(tight) == count else in_order


def _centre(figure: Figure, shifts: dict[Figure, Paper]) -> None:
    """Move it to the middle of the room that it has."""
    others = _taken(shifts, but=figure)
    for way in (RIGHT, TOP):
        own = _rooms(figure, shifts[figure])
        ahead = min(_slack(box, way, others) for box in own)
        behind = min(_slack(box, -way, others) for box in own)
        shifts[figure] += way * (ahead - behind) / 2


def _arrange(main: Figure | None, extras: Sequence[Figure]) -> _Arranged | None:
    """One sheet, and the figures that it has no room for. None if the main figure itself does not fit."""
    shifts = {main: ROOM.top_left - main.box.top_left} if main else {}
    if main and not all(_is_free(box, FIXED) for box in _rooms(main, shifts[main])):
        return None
    shifts = _packed_best(shifts, extras)
    for figure in shifts:
        if figure is main or figure.is_picture:
            _centre(figure, shifts)
    return _Arranged(list(shifts.items()), [figure for figure in extras if figure not in shifts])


def _further_sheets(figures: Sequence[Figure]) -> list[Placed]:
    """A figure that is too large for any sheet goes alone on one, where the collision check finds it."""
    sheets: list[Placed] = []
    while figures:
        arranged = _arrange(None, figures)
        if arranged and arranged.sheet:
            sheets.append(arranged.sheet)
            figures = arranged.left_over
        else:
            sheets.append([(figures[0], ROOM.low - figures[0].box.low)])
            figures = figures[1:]
    return sheets


def lay_out(name: str, title: Title, attempts: Iterable[Attempt], patience: int = 2) -> Drawing:
    """The first attempt that goes on one sheet. After so many that nearly do, the first of those runs on to more."""
    nearly: list[Drawing] = []
    content = Content(1.0, Figure(), ())
    for attempt in attempts:
        content = attempt()
        arranged = _arrange(content.main, content.extras)
        if not arranged:
            continue
        drawing = Drawing(name, title, content.scale, [arranged.sheet, *_further_sheets(arranged.left_over)])
        if not arranged.left_over:
            return drawing
        nearly.append(drawing)
        if len(nearly) >= patience:
            break
    if nearly:
        return nearly[0]
    return Drawing(name, title, content.scale, _further_sheets([content.main, *content.extras]))


def growing(draw: Callable[[float], Drawing], scale: float, largest: float) -> Drawing:
    """A drawing that can be made `larger`, up to a scale. `draw` takes the largest scale that it may try."""
    drawing = draw(scale)

    def larger() -> Iterator[Drawing]:
        if drawing.scale < largest:
            grown = growing(draw, next_larger(drawing.scale), largest)
            if grown.scale > drawing.scale:
                yield grown

    return replace(drawing, larger=larger)


def _is_inside(drawing: Drawing) -> bool:
    """Whether no figure was too large for its sheet."""
    boxes = (box for sheet in drawing.sheets for figure, shift in sheet for box in _rooms(figure, shift))
    return all(ROOM.holds(box) and not any(map(box.meets, FIXED)) for box in boxes)


def enlarged(drawing: Drawing) -> Drawing:
    """As large as it goes on just the sheets that it has."""
    count = len(drawing.sheets)
    while grown := next((each for each in drawing.larger() if len(each.sheets) == count and _is_inside(each)), None):
        drawing = grown
    return drawing
