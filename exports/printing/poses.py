"""How a body lies on the bed: on a face that it stands firmly on, with as little overhang as may be."""

from dataclasses import dataclass
from math import cos, radians

import numpy as np
import shapely
import trimesh
from manifold3d import Manifold
from scipy.spatial import ConvexHull

from ...calc.forms import Placement
from .pieces import arrays
from .printer import Printer
from .regions import hull_of

STEEPEST = 45.0  # degrees from upright that print without support (assumed)
FIRST_LAYER, LEAST_FOOT, LEAST_OVERHANG = 0.1, 2.0, 10.0  # mm, mm2, mm2
FACES_TRIED = 10
_TURNS = np.radians(np.arange(180.0))


@dataclass(frozen=True)
class Pose:
    """`matrix` lays the body on Z = 0 with the corner of its bounds at the origin. Areas are in mm2."""

    matrix: np.ndarray
    size: np.ndarray
    foot: float
    overhang: float
    cost: float
    is_firm: bool

    @property
    def needs_support(self) -> bool:
        return self.overhang > LEAST_OVERHANG


def _undersides(hull: ConvexHull) -> list[np.ndarray]:
    """The directions of the axes, and of the largest faces that it could rest on."""
    corners = hull.points[hull.simplices]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    _, first, face = np.unique(hull.equations[:, :3].round(4) + 0.0, axis=0, return_index=True, return_inverse=True)
    largest = hull.equations[first[np.argsort(-np.bincount(face, areas), kind="stable")[:FACES_TRIED]], :3]
    axes = [sign * axis for axis in np.eye(3)[::-1] for sign in (-1, 1)]
    return axes + [normal for normal in largest if np.abs(normal).max() < 0.9999]


def _turned_to_fit(corners: np.ndarray, down: np.ndarray, printer: Printer) -> np.ndarray | None:
    """The rotation with this side down that takes least of the bed, if any fits."""
    rotation = Placement.at((0, 0, 0), -down).rotation.T
    x, y, z = rotation @ corners.T
    flat = np.outer(np.exp(1j * _TURNS), x + 1j * y)
    width, depth = np.ptp(np.real(flat), axis=1), np.ptp(np.imag(flat), axis=1)
    fits = (width <= printer.room[0]) & (depth <= printer.room[1])
    if np.ptp(z) > printer.room[2] or not fits.any():
        return None
    areas = np.where(fits, width * depth * np.where(np.arange(180) % 90, 1.02, 1) + 1e-6 * depth, np.inf)
    return Placement().turned(int(areas.argmin())).rotation @ rotation


def might_fit(points: np.ndarray, printer: Printer) -> bool:
    hull = ConvexHull(points)
    return any(_turned_to_fit(points[hull.vertices], down, printer) is not None for down in _undersides(hull))


def _pose(mesh: trimesh.Trimesh, rotation: np.ndarray) -> Pose:
    points = mesh.vertices @ rotation.T
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = rotation, -points.min(axis=0)
    points += matrix[:3, 3]
    heights, facing_down = points[mesh.faces, 2], -mesh.face_normals @ rotation[2]
    is_down = facing_down > cos(radians(STEEPEST)) + 0.02
    on_bed = is_down & (heights.max(axis=1) < FIRST_LAYER)
    shadows, hangs = mesh.area_faces * facing_down, is_down & (heights.max(axis=1) > 3 * FIRST_LAYER)
    foot, size = float(shadows[on_bed].sum()), points.max(axis=0)
    stance = hull_of(points[points[:, 2] < FIRST_LAYER, :2])
    is_firm = foot > LEAST_FOOT and stance.contains(shapely.Point((rotation @ mesh.center_mass + matrix[:3, 3])[:2]))
    # The volume of support, with more for each area that it scars, and a price on standing tall on a small foot.
    cost = (
        shadows[hangs] @ (heights[hangs].mean(axis=1) + 10) + size[2] + 3 * size[2] ** 3 / max(foot, LEAST_FOOT) ** 0.75
    )
    return Pose(matrix, size, foot, float(shadows[hangs].sum()), float(cost), is_firm)


def best_pose(solid: Manifold, printer: Printer) -> Pose | None:
    """None if it does not fit. One that stands firmly in no way is laid on its support."""
    mesh = trimesh.Trimesh(*arrays(solid), process=False)
    hull = ConvexHull(mesh.vertices)
    fitting, others = [], []
    for down in _undersides(hull):
        rotation = _turned_to_fit(hull.points[hull.vertices], down, printer)
        upright = Placement.at((0, 0, 0), -down).rotation.T
        (others if rotation is None else fitting).append(_pose(mesh, upright if rotation is None else rotation))
    if any(pose.is_firm for pose in (*fitting, *others)):
        fitting = [pose for pose in fitting if pose.is_firm]
    return min(fitting, key=lambda pose: round(pose.cost, 3), default=None)
