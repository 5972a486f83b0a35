"""The pieces that are sawn from bar, with their end cuts and holes in a workshop's words.

A bar is described as it lies on the bench with its start end towards you, its x upwards and its y to the right. An
angle then reads as an L. A square section has no way up of its own,
so if it is drilled only one way, that is from above.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import atan2, degrees, isclose
from typing import NamedTuple

from ...calc.forms import Bar, EndCut, Hole, Section
from ...calc.shop.bars import SAME
from ..language.words import Words
from .items import Item

THICK_WALLED = 1.3  # a tube whose bore is less than this many outside radii is seldom stocked (assumed)
ON_CENTRE = 0.05  # mm: a hole that is nearer than this to the middle of a face is on its centre line


class Sides(NamedTuple):
    """The widths of a rectangular section's faces as it lies on the bench, in mm."""

    upright: float
    lying: float

    @property
    def is_square(self) -> bool:
        """Whether all four faces are alike."""
        return self.upright == self.lying


def _is_angle(bar: Bar) -> bool:
    return bar.section.shape == "angle"


def _sides(section: Section) -> Sides | None:
    """Those of a flat, a square bar or a square or rectangular tube. No other section has four plain faces."""
    low, high = section.outline.bounds
    size = high - low
    is_rectangle = section.cavity or isclose(section.outline.area, size.real * size.imag)
    return Sides(upright=_mm(size.real), lying=_mm(size.imag)) if is_rectangle else None


def _mm(value: float) -> float:
    return round(float(value), 1) + 0.0


def _notches(bar: Bar, cut: EndCut, words: Words) -> Iterator[str]:
    low, high = (corner.real if cut.across == "x" else corner.imag for corner in bar.section.outline.bounds)
    flange = words("upright flange") if cut.across == "x" else words("lying flange")
    other = words("lying flange") if cut.across == "x" else words("upright flange")
    side = words("the bottom") if cut.across == "x" else words("the left side")
    edge = words("the heel") if _is_angle(bar) else side
    for (first, near), (last, far) in pairwise(cut.depths):
        start = _mm(max(first, low) - low)
        end = _mm(min(last, high) - low)
        if end <= start:
            continue
        if not isclose(far, near, abs_tol=1e-6):
            text = words(
                "mitre of {angle}° from {start} to {end} off {edge}, {depth} deep at {deepest}",
                angle=_mm(degrees(atan2(abs(far - near), last - first))),
                start=start,
                end=end,
                edge=edge,
                depth=_mm(max(near, far)),
                deepest=end if far > near else start,
            )
        elif _is_angle(bar) and start == 0:
            yield words(
                "{other} cut back {depth}, and with it {end} of the {flange} from the heel",
                other=other,
                depth=_mm(near),
                end=end,
                flange=flange,
            )
            continue
        else:
            text = words(
                "notch {depth} deep, from {start} to {end} off {edge}", depth=_mm(near), start=start, end=end, edge=edge
            )
        yield f"{flange}: {text}" if _is_angle(bar) else text


def end_cut(bar: Bar, end: str, words: Words) -> str:
    """How a bar's "start" or "end" is cut, in words. The sizes are in mm."""
    notches = [text for cut in bar.end_cuts if cut.end == end for text in _notches(bar, cut, words)]
    return "; ".join(notches) or words("square")


def is_rolled_over(bar: Bar) -> bool:
    """Whether it is described after a quarter turn, which brings its bottom to the left and its holes to the top."""
    sides = _sides(bar.section)
    return bool(sides and sides.is_square) and not bar.end_cuts and all(hole.along == "y" for hole in bar.holes)


def _line_of(bar: Bar, hole: Hole, words: Words) -> str:
    if _is_angle(bar):
        flange = words("lying flange" if hole.along == "x" else "upright flange")
        return words("in the {flange}, {offset} off the heel", flange=flange, offset=_mm(hole.offset))
    low, high = (corner.imag if hole.along == "x" else corner.real for corner in bar.section.outline.bounds)
    is_from_above = hole.along == "x" or is_rolled_over(bar)
    way = words("from above" if is_from_above else "from the side")
    sides = _sides(bar.section)
    if sides and not sides.is_square:
        way = words("{way}, in the {width} mm face", way=way, width=_mm(high - low))
    if abs(hole.offset - (low + high) / 2) < ON_CENTRE:
        return words("{way}, on the centre line", way=way)
    edge = words("the left side" if is_from_above else "the bottom")
    return words("{way}, {offset} off {edge}", way=way, offset=_mm(hole.offset - low), edge=edge)


def holes(bar: Bar, words: Words) -> str:
    """A bar's holes, in words. Those of one size on one line stand together."""
    lines: dict[tuple[str, str], list[float]] = defaultdict(list)
    for hole in sorted(bar.holes, key=lambda hole: hole.z):
        size = f"Ø{words.number(hole.diameter)}"
        size = words("{thread} tapped (drill {size})", thread=hole.thread, size=size) if hole.thread else size
        lines[size, _line_of(bar, hole, words)].append(_mm(hole.z))
    texts = [
        words(
            "{count} x {size} {line}, at {places} from the start",
            count=len(places),
            size=size,
            line=line,
            places=" / ".join(map(words.number, places)),
        )
        for (size, line), places in lines.items()
    ]
    if bar.section.drilled_from and not bar.section.bore:
        texts.append(words("a groove from end to end: see its drawing"))
    elif bar.section.drilled_from:
        texts.append(words("Ø{bore} from end to end, on the axis", bore=float(bar.section.bore)))
    return "; ".join(texts)


def _how_to_get(section: Section, words: Words) -> str:
    """What to do about a section that is not sold as it is, or nothing."""
    if section.cut_from:
        return words("Mill or grind it to the section in its drawing.")
    low, high = section.outline.bounds
    if section.shape == "flat" and round((high - low).real, 6) % 1:
        return words("No stock has this thickness: machine it from a thicker flat.")
    if section.shape == "tube" and section.bore < THICK_WALLED * high.real:
        return words("If no such tube is sold, drill it from round bar.")
    return ""


def _how_to_turn(section: Section, item: Item, words: Words) -> str:
    """What to do about a round piece that is sawn from a thicker bar, or nothing."""
    sawn = item.pieces[0].bar
    wanted = section.outline.as_circle
    bought = sawn and sawn.outline.as_circle
    if not wanted or not bought or bought[1] - wanted[1] < SAME:
        return ""
    return words("Turn it down to a diameter of {size:g} mm.", size=round(wanted[1], 2))


def _how_to_lay(bar: Bar, words: Words) -> str:
    """The way up that the words of its cuts and holes take for granted."""
    if _is_angle(bar):
        return words("Lay it with the start towards you, so that it reads as an L.")
    sides = _sides(bar.section)
    if sides and not sides.is_square:
        return words("Lay it on a {width} mm face, with the start towards you.", width=sides.lying)
    if sides or bar.section.outline.as_circle:
        return words("Lay it with the start towards you, and mark it all before you turn it.")
    return words("Mark it from its drawing, which shows the faces.")


def note(item: Item, words: Words) -> str:
    """What else the workshop must know of a piece, or nothing."""
    form = item.part.form
    notes = []
    if isinstance(form, Bar):
        notes.append(_how_to_get(form.section, words))
        notes.append(_how_to_turn(form.section, item, words))
        if form.end_cuts or form.holes:
            notes.append(_how_to_lay(form, words))
        if form.holes and form.section.void:
            notes.append(words("Drill through both walls."))
    else:
        notes.append(words("Use bright bar (h9).") if item.is_bright_bar else "")
        notes.append(words("A blank to be machined: see its drawing."))
    return " ".join(filter(None, notes))
