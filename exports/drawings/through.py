"""The section through a whole machine, with the way that the crop or the metal takes."""

from itertools import cycle

import numpy as np
import shapely

from ...assemblies.model.model import Instance
from ...calc.forms.placement import X, Y, Z
from ..language.words import Words
from .callouts import callout
from .cutaway import HATCH_ANGLES, ON_PLANE, Plane, cut_open
from .eye import Eye, axis_name
from .figure import Figure, View
from .geometry import Points, as_pairs, paths_of, scaled
from .groups import ALONG, Group
from .marks import FINE, FLOW, OUTLINE, Stroke, arrow
from .scales import best_scale
from .subject import capital

# Millimetres of paper.
ROOM = 320 + 207j
FLOW_BEYOND = 7  # the most that a flow is drawn outside the machine, so that the sheet has room for it
FLOW_ARROW = 4.5
THINNEST_HATCHED = 0.6

BETWEEN_SCALES = (1 / 12.5, 1 / 15)  # ISO 5455 has none from 1:10 to 1:20, at which thin sheets run together


def section_scale(size: complex) -> float:
    """The largest at which a machine of this width + i height, in mm, fills a sheet. Nothing is measured on it."""
    fitting = [scale for scale in BETWEEN_SCALES if scale * size.real <= ROOM.real and scale * size.imag <= ROOM.imag]
    return max([best_scale(size, ROOM, largest=1), *fitting])


def section_plane(group: Group) -> Plane | None:
    """Upright, and along the first flow, with the other flows behind it.

    With no flow, it holds the axis of the made rotor with the most energy.
    """
    model = group.machine.built.model
    aside = 0.0  # mm from the plane to the middle of the flows
    if model.flows:
        points = np.concatenate([flow.points for flow in model.flows])
        spread = np.ptp(points, axis=0)
        across = X if spread[0] <= spread[1] else Y
        through = points[0]
        aside = float((points.mean(axis=0) - through) @ across)
    elif model.rotors:
        axis = max(
            model.rotors,
            key=lambda rotor: (
                rotor.rpm**2 * sum(each.inertia_about(rotor.axis) for each in rotor.instances if each.part.is_made)
            ),
        ).axis
        across = group.machine.front.viewer if abs(axis.z[2]) >= ALONG else np.cross(axis.z, Z)
        through = np.array(axis.origin)
    else:
        return None
    side = -aside if abs(aside) > ON_PLANE else across @ group.machine.slanting.viewer
    eye = Eye.towards(across * (np.sign(side) or 1))
    return Plane(eye, float(through @ eye.viewer))


def _shafts_in(plane: Plane, group: Group) -> list[Instance]:
    """Those that lie along the plane, which by custom are not cut."""
    viewer = plane.eye.viewer
    along = (shaft for shaft in group.machine.shafts if abs(viewer @ shaft.place.z) < 1 - ALONG)
    return [shaft for shaft in along if abs(viewer @ shaft.place.origin - plane.level) < ON_PLANE]


def _cut_short(path: Points, view: View) -> Points:
    """Without what lies far outside the machine."""
    window = scaled(shapely.box(*view.body.grown(FLOW_BEYOND).bounds), 1 / view.scale)
    inside = paths_of(shapely.clip_by_rect(shapely.LineString(as_pairs(path)), *window.bounds))
    return np.concatenate(inside) if inside else path


def _draw_flows(view: View, group: Group, eye: Eye) -> None:
    """All the lines are drawn before any label, so that no label is crossed."""
    paths = {flow.name: eye.sees(np.array(flow.points)) for flow in group.machine.built.model.flows}
    paths = {name: _cut_short(path, view) for name, path in paths.items()}
    for path in paths.values():
        view.draw([path], FLOW)
        steps = np.diff(path)
        for k in {0, len(steps) // 2, len(steps) - 1}:
            if abs(steps[k]):
                head = arrow(view.at(path[k + 1]), steps[k], FLOW_ARROW)
                view.add(Stroke(head.paths, FLOW, is_filled=True))
    for k, (name, path) in enumerate(paths.items()):
        end = path[-1] if k else path[0]  # the first is what goes in, and the others come out
        callout(view, [complex(end)], capital(view.words.name(name)), is_outside=True)


def machine_section(group: Group, words: Words) -> list[Figure]:
    """One figure, or none if nothing turns or flows. Still fasteners are left out. Motors and shafts stay whole."""
    plane = section_plane(group)
    turning = {instance for rotor in group.machine.built.model.rotors for instance in rotor.instances}
    left_out = group.machine.fasteners - turning  # a drum's pegs may be bolts
    shown = [instance for instance in group.instances if instance not in left_out]
    motors = [instance for instance in shown if instance.part.category == "motor"]
    cut = cut_open(group.machine, shown, plane, left_whole={*motors, *_shafts_in(plane, group)}) if plane else None
    if not plane or not cut:
        return []
    view = View(section_scale(cut.picture.box.size), words)
    view.trace(cut.picture.lines(range(len(cut.instances))), FINE)
    thick = (face for face in cut.faces if face.area and 2 * face.area / face.length * view.scale > THINNEST_HATCHED)
    for face, degrees in zip(thick, cycle(HATCH_ANGLES)):
        view.hatch(face, degrees)
    view.draw([path for face in cut.faces if face.area for path in paths_of(face.boundary)], OUTLINE)
    view.drawn()
    _draw_flows(view, group, plane.eye)
    side = axis_name(plane.eye.viewer)
    place = float(plane.level - group.zero @ plane.eye.viewer) * (1 if side.startswith("+") else -1)
    title = words("Section at {axis} {place}, seen from {side}", axis=side[1], place=round(place), side=side)
    return [view.titled(title)]
