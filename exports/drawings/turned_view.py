"""The main view of a turned part, with its axis level. All but shafts are shown in section."""

from collections.abc import Sequence

import shapely

from ...calc.elements.bolts import THREADS
from ...calc.forms import TappedHole
from ...calc.forms.outline import Edge
from . import teeth
from .callouts import callout, radii
from .details import DECIMALS
from .dimensions import DEGREE, DIAMETER, TIMES, length, ordinates
from .figure import View
from .finish import GROOVES, mark_seats, mark_surface
from .geometry import BOTTOM, LEFT, RIGHT, TOP, paths_of
from .marks import CENTRE, FINE
from .profile import CLOSE, Profile, is_chamfer
from .shaft import draw_outside, size_steps
from .strip import Stretch, Strip
from .turning import Turning

GEAR_DECIMALS = 2
LABEL_DECIMALS = 2
DIAMETER_PITCH = 4  # mm of paper: a diameter goes to the far end of the view, if that saves so much for each one there
HOLE_AXIS_OVERSHOOT = 1  # mm of paper
BESIDE_LIP = 1  # mm of the part, to where the label of a rim points


def _tapped_holes(profile: Profile) -> list[TappedHole]:
    return [pocket for pocket in profile.pockets if isinstance(pocket, TappedHole)]


def _draw_section(view: View, turning: Turning) -> None:
    profile = turning.profile
    if turning.pieces:
        view.cut(turning.pieces.section)
    else:
        view.cut(profile.along_axis(), pen=FINE)
        view.draw(paths_of(profile.metal.boundary))
    view.draw(profile.beyond())
    for hole in _tapped_holes(profile):
        z = (hole.start + hole.end) / 2
        view.axis(complex(z, hole.near), complex(z, hole.far), over=HOLE_AXIS_OVERSHOOT)
        if thread := THREADS.get(hole.fit):
            sides = (z - thread.diameter / 2, z + thread.diameter / 2)
            crests = shapely.MultiLineString([[(side, hole.near), (side, hole.far)] for side in sides])
            view.draw(paths_of(crests & profile.metal), FINE)
    for groove in profile.belt_grooves:
        if groove.datum_radius:
            ends = [complex(lip.real, groove.datum_radius) for lip in groove.lips]
            view.draw([ends, [end.conjugate() for end in ends]], CENTRE)
        view.draw([groove.lips, [lip.conjugate() for lip in groove.lips]], FINE)


def _size_diameters(view: View, turning: Turning) -> None:
    """Each goes to the nearer end of the view, unless that end has many more already."""
    counts = {LEFT: 0, RIGHT: 0}
    for radius, start, end, template in turning.diameters():
        nearer_to_right = ((start - turning.box.low.real) - (turning.box.high.real - end)) * view.scale
        cost_of_left = DIAMETER_PITCH * counts[LEFT] + nearer_to_right
        cost_of_right = DIAMETER_PITCH * counts[RIGHT] - nearer_to_right
        side = LEFT if cost_of_left <= cost_of_right else RIGHT
        counts[side] += 1
        z = start if side == LEFT else end
        length(view, complex(z, -radius), complex(z, radius), side, template)


def _size_lengths(view: Strip, turning: Turning) -> None:
    """Ordinates from the left end. A bevel gear is set from its back, so it is measured from the right."""
    stations = turning.stations()
    upper = [*turning.profile.corners, *(turning.piece_corners or [point.conjugate() for point in stations])]
    left_end = min(upper, key=lambda point: (round(point.real, 3), -point.imag))
    right_end = min(upper, key=lambda point: (round(-point.real, 3), -point.imag))
    apex = turning.apex
    loose_apex = None if turning.is_shaft else apex
    if apex is not None:
        stations.append(complex(apex))
    stations += [left_end.conjugate(), right_end.conjugate()]
    if loose_apex is not None:
        ordinates(view, stations, zero=right_end, side=BOTTOM, sense=-1)
        length(view, loose_apex, right_end, TOP, "(<>) " + view.words("to the apex"))
    elif view.is_broken or len({round(point.real, view.decimals) for point in stations}) > 2:
        ordinates(view, stations, zero=left_end, side=BOTTOM)
    else:
        length(view, left_end, right_end, TOP)


def _label_surfaces(view: View, turning: Turning) -> None:
    profile = turning.profile
    tolerances = turning.tolerances
    band = tolerances.band
    mark_seats(view, profile, tolerances)
    if band and turning.gear:
        mark_surface(view, [(band.start + band.end) / 2], GROOVES, band, tolerances)
    elif band:
        left, right = max(profile.belt_grooves, key=lambda groove: groove.rim_radius).lips
        mark_surface(view, [right + BESIDE_LIP, left - BESIDE_LIP], GROOVES, band, tolerances)


def _label_threads(view: View, turning: Turning) -> None:
    words = view.words
    for hole in _tapped_holes(turning.profile):
        text = words("tap {thread}, drill {size}", thread=hole.fit, size=DIAMETER + view.number(hole.width))
        surface = max(high for _, high in turning.profile.outline.spans(hole.start + CLOSE))
        callout(view, [complex(z, min(hole.far, surface)) for z in (hole.start, hole.end)], text)
    for threaded in turning.threads:
        if threaded.is_hole:
            depth = view.number(threaded.end - threaded.start)
            text = words("tap {thread}, {depth} deep", thread=threaded.thread.name, depth=depth)
            point = complex((threaded.start + threaded.end) / 2, threaded.thread.diameter / 2)
            callout(view, [point, point.conjugate()], text)


def _label_chamfers(view: View, profile: Profile) -> None:
    by_size: dict[float, list[Edge]] = {}
    for edge in filter(is_chamfer, profile.outline.edges):
        by_size.setdefault(round(abs((edge.end - edge.start).real), 2), []).append(edge)
    for size, equal in by_size.items():
        text = f"{view.number(size)} {TIMES} 45{DEGREE}"
        if len(equal) > 1:
            text += f" ({len(equal)}{TIMES})"
        callout(view, [point for edge in equal for point in (edge.middle, edge.middle.conjugate())], text)


def main_view(turning: Turning, scale: float, shown: Sequence[Stretch]) -> Strip:
    """These stretches of the part, with its diameters, its lengths and its labels."""
    profile = turning.profile
    gear = turning.gear
    view = Strip(shown, scale, turning.words, GEAR_DECIMALS if gear else DECIMALS)
    if turning.is_shaft:
        draw_outside(view, profile, turning.threads, turning.planes)
    else:
        _draw_section(view, turning)
    axis_start = turning.box.low.real
    if gear:
        teeth.draw_teeth(view, gear)
    if turning.apex is not None:
        axis_start = min(axis_start, turning.apex)
    view.axis(axis_start, turning.box.high.real)
    view.drawn()

    if turning.is_shaft:
        size_steps(view, profile, turning.threads, turning.planes)
    _size_diameters(view, turning)
    view.decimals = turning.decimals
    _size_lengths(view, turning)
    view.decimals = LABEL_DECIMALS
    _label_surfaces(view, turning)
    _label_threads(view, turning)
    _label_chamfers(view, profile)
    radii(view, [edge for edge in profile.outline.edges if edge.sweep])
    return view
