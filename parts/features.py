"""What can be measured to on a solid: its true edges, and its flat and round faces. They come from no mesh."""

# OCP ships no type information.
# pyright: reportAttributeAccessIssue=false

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import dist, pi
from typing import Any

from cadquery import Shape
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape, TopTools_IndexedMapOfShape

from .meshes import DEFLECTION

QUARTER_TURN = pi / 2
LARGEST_BLEND = 10.0  # mm: a cone or a curve that is larger is a shape of its own, and no chamfer or fillet
SAME_SIZE = 1e-3  # mm
_BLENDS = (GeomAbs_SurfaceType.GeomAbs_Cone, GeomAbs_SurfaceType.GeomAbs_Torus)
_CENTRE = slice(0, 3)  # of an arc's row
_RADIUS = 9

Row = tuple[float, ...]


@dataclass(frozen=True)
class Features:
    """Rows of plain figures, in mm and radians, in the solid's own frame. A point takes three figures.

    An arc is its centre, its first point, its point a quarter turn on, its radius and its angle.
    A blend is a chamfer or a fillet at the end of a cylinder. It is given by the places of two arcs in `arcs`.
    """

    lines: list[Row] = field(default_factory=list)  # the two ends
    arcs: list[Row] = field(default_factory=list)
    curves: list[Row] = field(default_factory=list)  # points along any other edge, which stay within DEFLECTION of it
    planes: list[Row] = field(default_factory=list)  # a point, and the normal
    cylinders: list[Row] = field(default_factory=list)  # the arc at one end, and the centre of the other end
    blends: list[tuple[int, int]] = field(default_factory=list)  # its arc on the cylinder, and its arc at the far side


def _add_edge(edge: Any, found: Features) -> None:
    curve = BRepAdaptor_Curve(edge)
    start = curve.FirstParameter()
    end = curve.LastParameter()
    match curve.GetType():
        case GeomAbs_CurveType.GeomAbs_Line:
            found.lines.append((*curve.Value(start).Coord(), *curve.Value(end).Coord()))
        case GeomAbs_CurveType.GeomAbs_Circle:
            circle = curve.Circle()
            rim = (*curve.Value(start).Coord(), *curve.Value(start + QUARTER_TURN).Coord())
            found.arcs.append((*circle.Location().Coord(), *rim, circle.Radius(), end - start))
        case _:
            along = GCPnts_QuasiUniformDeflection(curve, DEFLECTION)
            if along.IsDone():
                points = (along.Value(k + 1).Coord() for k in range(along.NbPoints()))
                found.curves.append(tuple(figure for point in points for figure in point))


def _cylinder(surface: Any) -> Row:
    cylinder = surface.Cylinder()
    origin = cylinder.Location().XYZ()
    direction = cylinder.Axis().Direction().XYZ()
    start = surface.FirstUParameter()
    low = surface.FirstVParameter()
    near, far = (origin.Added(direction.Multiplied(height)).Coord() for height in (low, surface.LastVParameter()))
    rim = (*surface.Value(start, low).Coord(), *surface.Value(start + QUARTER_TURN, low).Coord())
    return (*near, *rim, cylinder.Radius(), surface.LastUParameter() - start, *far)


def _add_face(face: Any, unbounded: Any, found: Features) -> None:
    match unbounded.GetType():
        case GeomAbs_SurfaceType.GeomAbs_Plane:
            normal = unbounded.Plane().Axis()
            found.planes.append((*normal.Location().Coord(), *normal.Direction().Coord()))
        case GeomAbs_SurfaceType.GeomAbs_Cylinder:
            found.cylinders.append(_cylinder(BRepAdaptor_Surface(face)))


def _blends(rims: dict[int, Any], arcs: list[Row]) -> Iterator[tuple[int, int]]:
    """Those of a cone or a torus. `rims` gives, for each of its arcs, the type of the face on the other side."""
    near = [arc for arc, beyond in rims.items() if beyond == GeomAbs_SurfaceType.GeomAbs_Cylinder]
    for start in near:
        for end in sorted(rims.keys() - near):
            across = abs(arcs[start][_RADIUS] - arcs[end][_RADIUS])
            along = dist(arcs[start][_CENTRE], arcs[end][_CENTRE])
            if SAME_SIZE < across <= LARGEST_BLEND and along <= LARGEST_BLEND:
                yield start, end


def features_of(solid: Shape) -> Features:
    """The seam at which a round face meets itself is left out, since the real part has no edge there."""
    found = Features()
    faces = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(solid.wrapped, TopAbs_ShapeEnum.TopAbs_FACE, faces)
    types = {}
    for number in range(1, faces.Extent() + 1):
        face = TopoDS.Face(faces.FindKey(number))
        unbounded = BRepAdaptor_Surface(face, False)
        types[number] = unbounded.GetType()
        _add_face(face, unbounded, found)

    faces_by_edge = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndUniqueAncestors_s(
        solid.wrapped, TopAbs_ShapeEnum.TopAbs_EDGE, TopAbs_ShapeEnum.TopAbs_FACE, faces_by_edge
    )
    rims: dict[int, dict[int, Any]] = defaultdict(dict)
    for number in range(1, faces_by_edge.Extent() + 1):
        edge = TopoDS.Edge(faces_by_edge.FindKey(number))
        sides = faces_by_edge.FindFromIndex(number)
        next_arc = len(found.arcs)
        if sides.Extent() > 1 and not BRep_Tool.Degenerated_s(edge):
            _add_edge(edge, found)
        if len(found.arcs) > next_arc:
            one = faces.FindIndex(sides.First())
            other = faces.FindIndex(sides.Last())
            rims[one][next_arc] = types[other]
            rims[other][next_arc] = types[one]
    for number, own in rims.items():
        if types[number] in _BLENDS:
            found.blends.extend(_blends(own, found.arcs))
    return found
