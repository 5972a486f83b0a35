"""Measuring a solid's faces, as a machinist measures a part: nothing here reads the form that it was made from."""

# OCP ships no type information.
# pyright: reportAttributeAccessIssue=false

from cmath import rect
from dataclasses import dataclass
from math import cos, degrees

import numpy as np
from cadquery import Face, Shape
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_Orientation

GROOVE_FLANK = (70.0, 75.0)  # degrees from the axis: grooves of 30 to 40 degrees


@dataclass(frozen=True)
class Cylinder:
    diameter: float
    start: np.ndarray  # the ends of its axis
    end: np.ndarray
    is_hole: bool


@dataclass(frozen=True)
class Cone:
    """A face that a straight line sweeps about an axis, so a cylinder too. The line's ends are height + i radius."""

    origin: np.ndarray
    axis: np.ndarray
    start: complex
    end: complex
    is_hole: bool


@dataclass(frozen=True)
class Flank:
    """A flat face that is square to y, with the way that it faces and its extent along z."""

    y: float
    faces: int
    start: float
    end: float


def _cylinder(face: Face) -> Cylinder:
    surface = BRepAdaptor_Surface(face.wrapped)
    cylinder = surface.Cylinder()
    origin, axis = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
    is_hole = (face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED) == cylinder.Direct()
    return Cylinder(
        2 * cylinder.Radius(),
        origin + surface.FirstVParameter() * axis,
        origin + surface.LastVParameter() * axis,
        is_hole,
    )


def cylinders(solid: Shape) -> list[Cylinder]:
    return [_cylinder(face) for face in solid.Faces() if face.geomType() == "CYLINDER"]


def _cone(face: Face) -> Cone:
    surface = BRepAdaptor_Surface(face.wrapped)
    if face.geomType() == "CYLINDER":
        shape, slant = surface.Cylinder(), 1 + 0j
        radius = shape.Radius()
    else:
        shape = surface.Cone()
        radius, slant = shape.RefRadius(), rect(1, shape.SemiAngle())
    ends = (1j * radius + v * slant for v in (surface.FirstVParameter(), surface.LastVParameter()))
    start, end = (complex(end.real, abs(end.imag)) for end in ends)
    is_hole = (face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED) == shape.Direct()
    return Cone(np.array(shape.Location().Coord()), np.array(shape.Axis().Direction().Coord()), start, end, is_hole)


def cones(solid: Shape) -> list[Cone]:
    return [_cone(face) for face in solid.Faces() if face.geomType() in ("CYLINDER", "CONE")]


def flanks(solid: Shape) -> list[Flank]:
    found = []
    for face in solid.Faces():
        if face.geomType() == "PLANE" and abs((normal := face.normalAt()).y) > 0.9999:
            points = [vertex.toTuple() for vertex in face.Vertices()]
            if min(point[0] for point in points) > 0:
                found.append(Flank(points[0][1], round(normal.y), min(p[2] for p in points), max(p[2] for p in points)))
    return found


def groove_places(solid: Shape) -> list[float]:
    """The middle of each V groove, along z."""
    sides = set()
    for face in solid.Faces():
        surface = BRepAdaptor_Surface(face.wrapped)
        if face.geomType() == "CONE" and GROOVE_FLANK[0] < abs(degrees(surface.Cone().SemiAngle())) < GROOVE_FLANK[1]:
            cone, middle = surface.Cone(), (surface.FirstVParameter() + surface.LastVParameter()) / 2
            sides.add(round(cone.Location().Z() + middle * cos(cone.SemiAngle()) * cone.Axis().Direction().Z(), 4))
    ordered = sorted(sides)
    return [(first + second) / 2 for first, second in zip(ordered[::2], ordered[1::2], strict=False)]
