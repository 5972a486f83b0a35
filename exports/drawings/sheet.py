"""The drawing of a part that is cut from sheet or plate: its blank, and its profile once it is bent."""

import math
from functools import partial

import numpy as np

from ...calc.forms import Outline, Sheet
from ..shop.blank import Blank, Fold
from .callouts import callout, diameter
from .contour import MOST_CORNERS, Contour, corner_table, repeats
from .dimensions import BOTTOM, DEGREE, RIGHT, TOP, length
from .figure import Figure, View, scales_within
from .marks import BEND, FINE, OUTLINE, Box
from .page import Drawing, lay_out
from .subject import Subject


def _is_closed(sheet: Sheet) -> bool:
    return abs(abs(sum(bend.angle for bend in sheet.bends)) - 2 * math.pi) < 1e-3


def _sides(sheet: Sheet) -> tuple[Outline, list[complex]]:
    """The bent sheet seen along its bends, with its longest flat level, and the middle of each bend."""
    longest = max(sheet.flats, key=lambda flat: flat.end - flat.start).place.inverse
    faces, middles = [], []
    for side in (-sheet.thickness / 2, sheet.thickness / 2):
        vertices = []
        for flat, sweep in zip(sheet.flats, [*(bend.angle for bend in sheet.bends), 0.0], strict=True):
            start, end = (complex(*longest.point(flat.place.point((x, 0, side)))[::2]) for x in (flat.start, flat.end))
            vertices += [(start, 0.0), (end, sweep)]
        faces.append(vertices)
    back = [(point, -sweep) for (point, _), (_, sweep) in zip(faces[1][::-1], [*faces[1][-2::-1], (0, 0)], strict=True)]
    middles = [edge.middle for edge in Outline.of(faces[0]).edges if edge.sweep]
    return Outline.of(faces[0] + back), middles


def _bent(subject: Subject, sheet: Sheet, room: complex) -> View:
    first = sheet.bends[0]
    is_shell = len(sheet.bends) == 1 and _is_closed(sheet)
    outline, middles = (Outline.circle(0, 2 * first.radius + sheet.thickness), []) if is_shell else _sides(sheet)
    view = View(scales_within(Box(*outline.bounds).size, room, 2)[0], subject.words)
    view.outline(outline, OUTLINE if sheet.thickness * view.scale > 0.7 else FINE)
    if is_shell:
        view.circle(0, 2 * first.radius - sheet.thickness, FINE)
        view.cross(0, 2 * first.radius)
    view.drawn()
    if is_shell:
        diameter(view, [0j], 2 * first.radius + sheet.thickness, " " + subject.words("outside"))
    else:
        overall(view, outline.points)
    for k, middle in enumerate(middles, 1):
        callout(view, [middle], f"B{k}")
    return view.titled(subject.words("After bending"))


def overall(view: View, points: np.ndarray, sides: tuple[complex, ...] = (TOP, RIGHT)) -> None:
    """Between the furthest points, taking of equals those that are nearest to the dimension."""
    for side in sides:
        along, near = (points / side).imag, (points / side).real
        first, second = (complex(points[np.argmax(sign * along + 1e-6 * near)]) for sign in (1, -1))
        if abs(((second - first) / side).imag) > 1e-3:
            length(view, first, second, side)


def _fold_lines(blank: Blank, fold: Fold) -> list[tuple[complex, complex]]:
    """The middle of a bend for the brake, or the two ends of a rolled one."""
    places = [
        x for x in ((fold.start, fold.end) if fold.is_rolled else (fold.middle,)) if 0.01 < x < blank.size.real - 0.01
    ]
    return [(complex(x, low), complex(x, high)) for x in places for low, high in blank.outline.spans(x)]


def _fold_text(view: View, fold: Fold) -> str:
    way = view.words(("roll " if fold.is_rolled else "") + ("up" if fold.angle > 0 else "down"))
    return f"{way} {view.number(abs(fold.angle))}{DEGREE} R{view.number(fold.inside_radius)}"


def _edge_view(view: View, blank: Blank) -> View:
    edge = View(view.scale, view.words)
    edge.outline(Outline.rectangle(0, complex(blank.thickness, blank.size.imag)))
    edge.drawn()
    length(edge, 0, blank.thickness, BOTTOM)
    return edge


def _blank(subject: Subject, blank: Blank, scale: float) -> tuple[View, list[Figure]]:
    view, contour, outline = View(scale, subject.words), Contour(), blank.outline
    is_listed = len(Contour().read(outline, False).points) > MOST_CORNERS
    is_round = bool(outline.as_circle) or (is_listed and repeats(outline) > 1)
    zero = outline.centroid if is_round else 0j
    for shape in (*([] if is_listed else [outline]), *blank.holes):
        contour.read(shape, shape is not outline)
    lines = [line for fold in blank.folds for line in _fold_lines(blank, fold)]
    for shape in (outline, *blank.holes):
        view.outline(shape)
    view.draw(lines, BEND)
    view.drawn()
    is_crowded = contour.is_crowded(view)
    if not is_crowded:
        contour.mark_centres(view)
    view.drawn()
    if not outline.as_circle:
        overall(view, outline.points)
    if not is_round or contour.points or any(abs(point - zero) > 1e-3 for point in contour.hole_points):
        contour.place(view, zero, [line[0] for line in lines], not is_crowded)
    contour.size(view, not is_crowded)
    for k, fold in enumerate(blank.folds, 1):
        low, high = blank.outline.spans(fold.middle)[0]
        points = [complex(fold.middle, low + (high - low) * share) for share in (0.85, 0.6, 0.35, 1)]
        callout(view, points, f"B{k}: {_fold_text(view, fold)}")
    listed = corner_table(view, outline, zero) if is_listed else []
    if not blank.folds and blank.thickness * scale >= 1.5:
        view.beside(_edge_view(view, blank), RIGHT, 12)
    return view, listed + (contour.hole_table(view, zero) if is_crowded or contour.is_ambiguous(view) else [])


def draw_sheet(subject: Subject, sheet: Sheet) -> Drawing:
    blank, words = Blank.of(sheet), subject.words
    texts = [
        words(
            "Thickness {size} mm. The outline is in {file}, full size.",
            size=float(sheet.thickness),
            file=f"flat/{subject.name}.dxf",
        )
    ]
    if blank.folds:
        texts.append(
            words(
                "The blank includes the bend allowance. Every bend runs from top to bottom, and up is towards you. "
                "A bend's angle is the one that it turns through, and its radius is the inside one."
            )
        )
    if _is_closed(sheet):
        texts.append(words("Butt-weld the seam."))
    extras = [*subject.notes(*texts), *([_bent(subject, sheet, 125 + 95j)] if blank.folds else [])]

    def attempt(scale: float) -> tuple[float, Figure, list[Figure]]:
        view, listed = _blank(subject, blank, scale)
        return scale, view, [*extras, *listed]

    largest = 5 if abs(blank.size) < 30 else 2
    return lay_out(
        subject.name, subject.title, (partial(attempt, s) for s in scales_within(blank.size, 345 + 215j, largest))
    )
