"""A section through the shafts of an assembly, to show the bearings, keys and circlips that lie inside it."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold, Mesh

from ...assemblies.model.model import Instance
from ...calc.forms import Gear, Placement
from ...calc.forms.placement import Z
from .eye import Eye
from .geometry import Shape
from .groups import ALONG, Group, Machine
from .projection import Picture
from .shell import Shell

HATCH_ANGLES = (45, 135, 60, 120)  # degrees, so that neighbours differ

# Millimetres.
ON_PLANE = 0.01
SLICE_BEHIND = 1e-3  # so that a face which lies in the plane is not cut
FACE_TOLERANCE = 0.05


@dataclass(frozen=True, eq=False)
class Cutaway:
    """What is left of an assembly behind a plane."""

    instances: list[Instance]  # those that are cut or lie behind the cut, as the picture numbers them
    picture: Picture
    faces: list[Shape]  # for each instance that is hatched


class Plane(NamedTuple):
    """Where a section is taken, and the side that it is seen from."""

    eye: Eye
    level: float  # mm from the origin, towards the viewer


class _Half(NamedTuple):
    """What is left of a part that is cut."""

    shell: Shell  # in the machine's coordinates
    face: Shape


def _plane(group: Group) -> Plane | None:
    """Upright, and through the longest part that is fitted into another. A belt drive needs none."""
    fits = [joint for joint in group.joints if joint.type == "fit" and {joint.a, joint.b} <= group.members]
    has_belt = any(joint.type in ("belt", "chain") and joint.a in group.members for joint in group.joints)
    if not fits or has_belt:
        return None
    machine = group.machine
    axis = max((joint.a for joint in fits), key=machine.longest_side).place
    is_upright = abs(axis.z[2]) >= ALONG
    across = np.cross(axis.z, axis.x if is_upright else Z)
    eye = Eye.towards(across * np.sign(across @ machine.slanting.viewer))
    return Plane(eye, float(np.array(axis.origin) @ eye.viewer))


def _halved(shell: Shell, points: np.ndarray, plane: Plane) -> _Half | None:
    """`points` are the shell's vertices on the eye's axes."""
    solid = Manifold(Mesh(points.astype(np.float32), shell.faces.astype(np.uint32)))
    half = solid.trim_by_plane((0, 0, -1), -plane.level).to_mesh()
    if not len(half.tri_verts):
        return None
    vertices = np.array(half.vert_properties[:, :3], float) @ plane.eye.axes
    rings = [shapely.LinearRing(ring) for ring in solid.slice(plane.level - SLICE_BEHIND).to_polygons()]
    face = shapely.build_area(shapely.MultiLineString(rings)).simplify(FACE_TOLERANCE)
    return _Half(Shell.of_triangles(vertices, np.array(half.tri_verts, int)), face)


def cutaway(group: Group) -> Cutaway | None:
    """The section of an assembly, if it needs one. Shafts and fasteners are left whole, as is the custom."""
    plane = _plane(group)
    if not plane:
        return None
    machine = group.machine
    shafts = machine.shafts
    circlips = {joint.b for joint in group.joints if joint.type == "circlip"}
    left_whole = shafts | (machine.fasteners - circlips)
    held_shafts = [other for other in group.surroundings if other in shafts]
    their_hubs = [joint.b for joint in machine.joints if joint.type == "fit" and joint.a in held_shafts]
    their_gears = [hub for hub in their_hubs if isinstance(hub.part.form, Gear)]
    return cut_open(machine, (*group.instances, *held_shafts, *their_gears), plane, left_whole)


def cut_open(
    machine: Machine, shown: Iterable[Instance], plane: Plane, left_whole: Collection[Instance] = ()
) -> Cutaway | None:
    """What lies behind the plane, if anything does."""
    instances = []
    pieces = []
    faces = []
    for instance in shown:
        shell = machine.shell(instance)
        points = machine.points(instance) @ plane.eye.axes.T
        is_all_in_front = points[:, 2].min() - plane.level > -ON_PLANE
        is_all_behind = points[:, 2].max() - plane.level < ON_PLANE
        if is_all_in_front:
            continue
        if is_all_behind or instance in left_whole:
            instances.append(instance)
            pieces.append((shell, instance.place))
        elif half := _halved(shell, points, plane):
            instances.append(instance)
            pieces.append((half.shell, Placement()))
            faces.append(half.face)
    return Cutaway(instances, Picture(Shell.joined(pieces), plane.eye), faces) if pieces else None
