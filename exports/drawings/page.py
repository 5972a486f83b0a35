"""An A3 sheet: its frame, its title block, and where the figures go on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ..language.words import Words
from .figure import Figure, scale_text
from .lettering import LARGE, NORMAL, SMALL, fitted
from .marks import FRAME, NOTE, WARNING, Box, Mark, Text, line
from .symbols import first_angle

PAPER = Box(0, 420 + 297j)
BORDER = Box(20 + 10j, 410 + 287j)  # ISO 5457
TITLE_BLOCK = Box(230 + 10j, 410 + 46j)
BANNER = Box(22 + 12j, 228 + 26j)  # kept free on every sheet, so that a failure moves nothing
FIXED = (TITLE_BLOCK, BANNER)
ROOM, GAP = BORDER.grown(-4), 6.0
Placed = list[tuple[Figure, complex]]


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


@dataclass(frozen=True)
class Drawing:
    """One file: a part, a weldment or an assembly, on one sheet or more."""

    name: str
    title: Title
    scale: float
    sheets: Sequence[Placed]


@dataclass(frozen=True)
class Stamp:
    """What every sheet of a design says."""

    words: Words
    design: str
    failures: Sequence[str] = field(default_factory=tuple)  # the ids of the checks


def _spot(size: complex, taken: Sequence[Box]) -> Box | None:
    """The free place that is furthest to the right, and then lowest: so tables gather at the title block."""
    rights = sorted({ROOM.high.real, *(box.low.real - GAP for box in taken)}, reverse=True)
    bottoms = sorted({ROOM.low.imag, *(box.high.imag + GAP for box in taken)})
    spots = (Box(complex(x - size.real, y), complex(x, y + size.imag)) for x in rights for y in bottoms)
    return next((spot for spot in spots if _is_free(spot, taken)), None)


def _is_free(box: Box, taken: Iterable[Box]) -> bool:
    return ROOM.holds(box) and not any(box.grown(GAP - 2).meets(other) for other in taken)


def _slack(box: Box, side: complex, others: Iterable[Box]) -> float:
    """How far it can slide that way."""
    lane = Box.over([box, box.moved(1000 * side)]).grown(GAP - 2)
    gaps = (-other.reach(-side) - box.reach(side) - GAP + 2 for other in others if lane.meets(other))
    return max(0, min([ROOM.reach(side) - box.reach(side), *gaps]))


def _taken(shifts: Mapping[Figure, complex], but: Figure | None = None) -> list[Box]:
    placed = ((figure, shift) for figure, shift in shifts.items() if figure is not but)
    return [*FIXED, *(box.moved(shift) for figure, shift in placed for box in figure.rooms or [figure.box])]


def _packed(start: Mapping[Figure, complex], figures: Iterable[Figure]) -> dict[Figure, complex]:
    shifts = dict(start)
    for figure in figures:
        if spot := _spot(figure.box.size, _taken(shifts)):
            shifts[figure] = spot.low - figure.box.low
    return shifts


def arrange(main: Figure | None, extras: Sequence[Figure]) -> tuple[Placed, list[Figure]] | None:
    """One sheet, and the figures that it has no room for. None if the main figure itself does not fit."""
    shifts = {main: ROOM.corners[3] - main.box.corners[3]} if main else {}
    if not all(_is_free(box, FIXED) for box in _taken(shifts)[len(FIXED) :]):
        return None
    in_order = _packed(shifts, extras)
    if len(in_order) < len(shifts) + len(extras):
        tight = _packed(shifts, sorted(extras, key=lambda figure: -figure.box.size.real * figure.box.size.imag))
        in_order = tight if len(tight) == len(shifts) + len(extras) else in_order
    shifts = in_order
    for figure in [figure for figure in shifts if figure is main or figure.is_picture]:
        for way in (1, 1j):  # to the middle of the room that it has
            own, others = _taken({figure: shifts[figure]})[len(FIXED) :], _taken(shifts, figure)
            ahead, behind = (min(_slack(box, side, others) for box in own) for side in (way, -way))
            shifts[figure] += way * (ahead - behind) / 2
    return list(shifts.items()), [figure for figure in extras if figure not in shifts]


def continued(figures: Sequence[Figure]) -> list[Placed]:
    """Further sheets. A figure that is too large for any goes alone on one, where the collision check finds it."""
    sheets: list[Placed] = []
    while figures:
        placed, left = arrange(None, figures) or ([], [])
        sheets.append(placed or [(figures[0], ROOM.low - figures[0].box.low)])
        figures = left if placed else figures[1:]
    return sheets


Attempt = Callable[[], tuple[float, Figure, Sequence[Figure]]]


def lay_out(name: str, title: Title, attempts: Iterable[Attempt], patience: int = 2) -> Drawing:
    """The first attempt that goes on one sheet. After so many that nearly do, the first of those runs on to more."""
    nearly: list[Drawing] = []
    scale, main, extras = 1.0, Figure(), ()
    for attempt in attempts:
        scale, main, extras = attempt()
        if found := arrange(main, extras):
            nearly.append(Drawing(name, title, scale, [found[0], *continued(found[1])]))
            if not found[1]:
                return nearly[-1]
            if len(nearly) >= patience:
                break
    return nearly[0] if nearly else Drawing(name, title, scale, continued([main, *extras]))


def _title_block(drawing: Drawing, stamp: Stamp, number: str) -> Figure:
    title, words = drawing.title, stamp.words
    rows = (
        [("Title", title.title, 140), ("Item", title.item, 20), ("Quantity", title.quantity, 20)],
        [("Material", title.material, 50), ("Stock", title.stock, 105), ("Mass", title.mass, 25)],
        [("Design", stamp.design, 110), ("File", f"{drawing.name}.dxf", 70)],
        [
            ("General tolerance", title.tolerance, 70),
            ("Scale", scale_text(drawing.scale), 22),
            ("Units", "mm", 18),
            ("Sheet", number, 25),
            ("First-angle projection", "", 45),
        ],
    )
    figure = Figure([line(FRAME, *TITLE_BLOCK.corners)])
    for k, row in enumerate(rows):
        corner = complex(TITLE_BLOCK.low.real, TITLE_BLOCK.high.imag - 9 * (k + 1))
        for heading, value, room in row:
            text, height = fitted(value, room - 3, NORMAL if k else LARGE)
            figure.add(line(NOTE, corner, corner + room, corner + room + 9j))
            figure.add(Text(fitted(words(heading), room - 2, SMALL)[0], corner + 1 + 7.4j, 0, SMALL))
            figure.add(*[Text(text, corner + 1.5 + 3.1j, 0, height)] * bool(text))
            corner += room
    figure.place(first_angle(), complex(TITLE_BLOCK.high.real - 10, TITLE_BLOCK.low.imag + 4.4))
    return figure


def _banner(stamp: Stamp) -> list[Mark]:
    room, middle = BANNER.size.real - 6, BANNER.middle
    warning, height = fitted(stamp.words("THIS DESIGN FAILS ITS CHECKS. DO NOT MAKE IT."), room, 5)
    checks, small = fitted(", ".join(stamp.failures), room)
    return [
        line(WARNING, *BANNER.corners),
        Text(warning, middle + 2.6j, 0.5, height, pen=WARNING),
        Text(checks, middle - 4j, 0.5, small, pen=WARNING),
    ]


def finished(drawing: Drawing, stamp: Stamp, first: int, total: int) -> list[list[Mark]]:
    """All the marks of each sheet. `first` is the number of the first."""
    sheets = []
    for number, placed in enumerate(drawing.sheets, first):
        sheet = _title_block(drawing, stamp, f"{number} / {total}")
        sheet.add(line(FRAME, *BORDER.corners), *(_banner(stamp) if stamp.failures else ()))
        for figure, shift in placed:
            sheet.place(figure, shift)
        sheets.append(sheet.marks)
    return sheets
