"""Outlines and placements as CadQuery's wires, faces and locations."""

from collections.abc import Callable, Iterable

from cadquery import Edge, Face, Location, Plane, Vector, Wire

from ..calc.forms import Outline, Placement

Mapping = Callable[[complex], Vector]


def on_xy(z: float = 0.0) -> Mapping:
    return lambda point: Vector(point.real, point.imag, z)


def on_xz(y: float = 0.0) -> Mapping:
    return lambda point: Vector(point.real, y, point.imag)


def on_yz(x: float = 0.0) -> Mapping:
    return lambda point: Vector(x, point.real, point.imag)


def wire(outline: Outline, to_space: Mapping) -> Wire:
    """A circle is one edge, so that a hole is one face."""
    if circle := outline.as_circle:
        centre = to_space(circle[0])
        normal = (to_space(circle[0] + 1) - centre).cross(to_space(circle[0] + 1j) - centre)
        return Wire.makeCircle(circle[1] / 2, centre, normal)
    return Wire.assembleEdges(
        Edge.makeThreePointArc(to_space(edge.start), to_space(edge.middle), to_space(edge.end))
        if edge.sweep
        else Edge.makeLine(to_space(edge.start), to_space(edge.end))
        for edge in outline.edges
    )


def face(outline: Outline, to_space: Mapping, holes: Iterable[Outline] = ()) -> Face:
    return Face.makeFromWires(wire(outline, to_space), [wire(hole, to_space) for hole in holes])


def location(place: Placement) -> Location:
    return Location(Plane(place.origin, place.x, place.z))
