"""The smaller views of a turned part: sections at its keys, its grooves enlarged, and its end."""

import cmath
import math
from collections.abc import Sequence

import numpy as np
import shapely

from ...calc.forms import KeySeat, Keyway, Outline, TappedHole
from ...calc.forms.turned import Pocket
from ..language.words import Words
from .callouts import callout, diameter, label, radii
from .contour import Contour
from .dimensions import BOTTOM, DIAMETER, LEFT, RIGHT, TOP, angle, length
from .figure import View, scales_within
from .finish import GROOVES
from .marks import CENTRE, OUTLINE, THIN, Arc, Hatch, paths_of
from .profile import Groove, Profile
from .subject import capital
from .symbols import seat_label

DECIMALS = 3


def _depth_tolerance(width: float, words: Words) -> str:
    """Of a key's seat or way (ISO 773; recalled, unverified)."""
    return words.number(0.1 if width <= 6 else 0.2)


def _fragment(view: View, region: shapely.Geometry, window: shapely.Geometry) -> None:
    """A piece of a section. Where the window breaks it off, the line is thin."""
    piece = shapely.intersection(region, window)
    view.add(Hatch(shapely.transform(piece, lambda xy: xy * view.scale)))
    view.draw(paths_of(shapely.intersection(shapely.boundary(region), window)))
    view.draw(paths_of(shapely.intersection(shapely.boundary(window), region)), THIN)


def cross_section(profile: Profile, z: float, pocket: Pocket | None, words: Words) -> View:
    """Of a shaft at a key seat, or of a hub round its keyway."""
    spans = profile.outline.spans(z)
    inner, outer = spans[0]
    is_keyway = isinstance(pocket, Keyway) and pocket.far < outer
    reach = min(outer, pocket.far + 12) if pocket and is_keyway else spans[-1][1]
    widest = 2 * (profile.box.high.imag if profile.is_shaft else reach)
    view = View(scales_within(complex(widest), 66 if profile.is_shaft else 80, 2)[0], words, DECIMALS)
    _fragment(view, profile.across_axis(z), shapely.Point(0, 0).buffer(reach + 0.05, 24))
    view.cross(0, 2 * reach)
    view.drawn()
    if pocket:
        top = 1j * min(pocket.far, math.sqrt(max(0, reach**2 - pocket.width**2 / 4)))
        length(view, top - pocket.width / 2, top + pocket.width / 2, TOP, f"<> {pocket.fit}")
        tolerance = _depth_tolerance(pocket.width, words)
        if is_keyway:
            length(view, -1j * inner, complex(pocket.width / 2, pocket.far), RIGHT, f"<> +{tolerance}")
        elif isinstance(pocket, KeySeat):
            length(view, -1j * outer, complex(pocket.width / 2, pocket.near), RIGHT, f"<> -{tolerance}")
    return view


def hub_sections(profile: Profile, words: Words) -> list[View]:
    """Each keyway, cut clear of the set screw where there is room."""
    views, screws = [], [pocket for pocket in profile.pockets if isinstance(pocket, TappedHole)]
    for pocket in profile.pockets:
        if not isinstance(pocket, TappedHole):
            start, end = max(pocket.start, profile.box.low.real), min(pocket.end, profile.box.high.real)
            places = [
                z for share in (0.51, 0.3, 0.7, 0.85, 0.15) if profile.outline.spans(z := start + (end - start) * share)
            ]
            z = next((z for z in places if not any(screw.start < z < screw.end for screw in screws)), places[0])
            views.append(cross_section(profile, z, pocket, words).titled(capital(words.name(pocket.name))))
    return views


def groove_detail(profile: Profile, groove: Groove, words: Words) -> View:
    (left, right), section, datum = groove.lips, groove.section, groove.datum_radius
    view, margin = View(2 if section else 5, words, 2), 3.0 if section else 2.5
    levels = sorted((left.imag, groove.floor[0].imag))
    _fragment(
        view,
        profile.metal,
        shapely.box(left.real - margin, levels[0] - margin, right.real + margin, levels[1] + margin),
    )
    if not section or datum is None:
        view.drawn()
        over = 0.14 if (right - left).real <= 3 else 0.18  # H13
        length(view, left, right, BOTTOM if left.imag < groove.floor[0].imag else TOP, f"<> +{words.number(over)}")
        length(view, right, groove.floor[1], RIGHT)
        return view.titled(words("Circlip groove"))
    middle, half = complex(groove.middle, datum), section.datum_width / 2
    on_datum = middle - half, middle + half
    view.axis(*on_datum, over=3)
    view.drawn()
    length(view, *on_datum, BOTTOM, "<> " + words("datum"))
    length(view, left, on_datum[0], LEFT)
    length(view, right, groove.floor[1], RIGHT)
    length(view, left, right, TOP)
    apex = complex(groove.middle, left.imag - (right - left).real / 2 / math.tan(math.radians(groove.angle / 2)))
    angle(view, apex, right, left, 14)
    callout(view, [(left + groove.floor[0]) / 2], seat_label(f"Ra {words.number(GROOVES)}", "", "", ""))
    return view.titled(words("Groove {section}, ISO 4183", section=section.name))


def groove_details(profile: Profile, words: Words) -> list[View]:
    """One for each shape. Where a pulley has two, each says which diameters it is for."""
    shapes: dict[tuple[float, float], list[Groove]] = {}
    for groove in profile.grooves:
        shapes.setdefault((round(groove.angle), round(groove.depth, 2)), []).append(groove)
    views = [groove_detail(profile, equal[0], words) for equal in shapes.values()]
    for view, equal in zip(views, shapes.values(), strict=True) if len(shapes) > 1 else ():
        sizes = dict.fromkeys(
            DIAMETER + view.number(2 * (groove.datum_radius or groove.floor[0].imag)) for groove in equal
        )
        caption = label("; ".join(sizes))
        view.place(caption, complex(view.box.middle.real - caption.box.middle.real, view.box.low.imag - 7))
    return views


def _is_even(centres: Sequence[complex]) -> bool:
    """Equally spaced round the axis."""
    turn = cmath.exp(2j * math.pi / len(centres))
    return len(centres) > 1 and all(min(abs(centre * turn - other) for other in centres) < 1e-3 for centre in centres)


def _size_windows(view: View, windows: Sequence[Outline]) -> None:
    radii(view, [edge for edge in windows[0].edges if edge.sweep])
    sides = [edge for window in windows for edge in window.edges if not edge.sweep]
    if sides:
        width = view.number(2 * abs((sides[0].start / (sides[0].end - sides[0].start)).imag) * sides[0].length)
        text = view.words("{count} spokes, {width} wide", count=len(windows), width=width)
        callout(view, [side.middle for side in sides], text)


def end_view(profile: Profile, scale: float, words: Words) -> View:
    """From the left, with the holes and windows."""
    view, keyways = View(scale, words, 2), [pocket for pocket in profile.pockets if isinstance(pocket, Keyway)]
    circles = profile.seen_from_left()
    for radius in circles:
        mouth = next((math.asin(min(1, k.width / 2 / radius)) for k in keyways if k.near < radius < k.far), 0.0)
        view.add(Arc(0, radius * scale, OUTLINE, math.pi / 2 + mouth, 2 * (math.pi - mouth)))
    for keyway in keyways:
        half = keyway.width / 2
        foot = 1j * math.sqrt(max(0, circles[0] ** 2 - half**2))
        view.draw([[foot - half, 1j * keyway.far - half, 1j * keyway.far + half, foot + half]])
    for cutout in profile.cutouts:
        view.outline(cutout)
    view.cross(0, 2 * circles[-1])
    view.drawn()
    holes = [circle for cutout in profile.cutouts if (circle := cutout.as_circle)]
    windows = [cutout for cutout in profile.cutouts if not cutout.as_circle]
    centres, contour = [centre for centre, _ in holes], Contour()
    is_pattern = len({round(size, 3) for _, size in holes}) == 1 and _is_even(centres)
    are_spokes = bool(windows) and _is_even([window.centroid for window in windows])
    for cutout in profile.cutouts:
        if not (is_pattern if cutout.as_circle else are_spokes):
            contour.read(cutout)
    if contour.points or contour.centres or contour.openings:
        contour.mark_centres(view)
        contour.place(view, 0)
        contour.size(view)
    if is_pattern:
        view.circle(0, 2 * abs(centres[0]), CENTRE)
        for centre in centres:
            half = centre / abs(centre) * holes[0][1] / 2
            view.axis(centre - half, centre + half)
        first = min(centres, key=lambda centre: np.angle(centre / 1j * cmath.exp(1e-6j)) % (2 * math.pi))
        if abs(first.real) > 1e-3:
            angle(view, 0, 1j * circles[-1], first * circles[-1] / abs(first), 5)
        diameter(view, centres, holes[0][1], ", " + words("equally spaced"))
        diameter(view, [0j], 2 * abs(centres[0]), " " + words("bolt circle"))
    if are_spokes:
        _size_windows(view, windows)
    return view
