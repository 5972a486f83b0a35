"""What stands in a hand's way: the still parts and the floor. Lengths are in mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ....calc.forms import Placement
from ...model.built import Body, Built
from ...model.instance import Instance
from ...model.openings import Outlet
from ..scene import box_around
from .compiled import plain
from .distances import ROUND
from .samples import Edges, on_edges, on_faces
from .triangles import Tree, come_nearer

NEAR = 32.0  # a wall that is further off is not looked for, unless that is asked
FLOOR = -1  # in place of a part's number


class Skin:
    """One part's surface, in its own frame."""

    def __init__(self, body: Body) -> None:
        self.vertices = np.asarray(body.mesh.vertices)
        self.faces = np.asarray(body.mesh.faces)

    @cached_property
    def points(self) -> np.ndarray:
        """Over its faces, and at its corners."""
        return np.vstack([on_faces(self.vertices[self.faces]), self.vertices])

    @cached_property
    def edges(self) -> Edges:
        """Those that can bound an opening."""
        return on_edges(self.vertices, self.faces)


_SKINS: WeakKeyDictionary[Body, Skin] = WeakKeyDictionary()


class Skins:
    """The skins of a model's parts, each kept as long as its body. A part's number is its place in `instances`."""

    def __init__(self, built: Built, instances: Sequence[Instance]) -> None:
        self.built = built
        self.numbers = {instance: number for number, instance in enumerate(instances)}

    def __getitem__(self, instance: Instance) -> Skin:
        body = self.built.body(instance)
        if body not in _SKINS:
            _SKINS[body] = Skin(body)
        return _SKINS[body]


class Nearest(NamedTuple):
    """For each of some points: the distance to the nearest wall, the way from it, and the number of its part."""

    distances: np.ndarray
    aways: np.ndarray
    owners: np.ndarray


@dataclass(frozen=True, eq=False)
class Surface:
    """Parts that keep their places to each other, where they are drawn. `move` takes them to where they stand."""

    tree: Tree
    drawn_edges: Edges
    hole: float = 0.0  # of a screen, whose holes are not drawn
    hole_shape: int = ROUND
    move: Placement | None = None

    @classmethod
    def of(cls, skins: Skins, instances: Sequence[Instance], hole: float, hole_shape: int) -> "Surface":
        """Of one or more parts."""
        placed = [(instance.place, skins[instance]) for instance in instances]
        triangles = np.vstack([place.points(skin.vertices)[skin.faces] for place, skin in placed])
        owners = np.repeat([skins.numbers[one] for one in instances], [len(skin.faces) for _, skin in placed])
        edges = [skin.edges.moved(place) for place, skin in placed]
        return cls(Tree.of(triangles, owners), Edges(*map(np.vstack, zip(*edges, strict=True))), hole, hole_shape)

    @classmethod
    def over(cls, outlet: Outlet) -> "Surface":
        """A lid that shuts an outlet."""
        corners = np.array(outlet.corners, float)
        middles = np.broadcast_to(corners.mean(axis=0), corners.shape)
        triangles = np.stack([corners, np.roll(corners, -1, axis=0), middles], axis=1)
        return cls(Tree.of(triangles, np.full(len(corners), FLOOR)), Edges(*np.empty((3, 0, 3))))

    def moved(self, move: Placement | None) -> "Surface":
        """The same parts, after an adjustment."""
        return replace(self, move=move) if move else self

    @cached_property
    def triangles(self) -> np.ndarray:
        """Their corners, where they stand."""
        drawn = self.tree.triangles[:, :3]
        return self.move.points(drawn.reshape(-1, 3)).reshape(-1, 3, 3) if self.move else drawn

    @cached_property
    def box(self) -> np.ndarray:
        """The low and the high corner."""
        return box_around(self.triangles) if self.move else self.tree.boxes[0].reshape(2, 3)

    def distance_to(self, point: Sequence[float]) -> float:
        """From its nearest point."""
        found = Nearest(np.full(1, np.inf), np.zeros((1, 3)), np.full(1, FLOOR))
        self.come_nearer(plain([point]), found)
        return float(found.distances[0])

    @cached_property
    def _frame(self) -> np.ndarray:
        return (self.move or Placement()).matrix

    def come_nearer(self, points: np.ndarray, found: Nearest, is_any_enough: bool = False) -> None:
        """Take the place of what was `found` for these points, wherever it is nearer."""
        come_nearer(self.tree, self._frame, points, is_any_enough, *found)


def in_box(points: np.ndarray, box: np.ndarray, margin: np.ndarray | float) -> np.ndarray:
    """Whether each point lies within `margin` of a box, along each axis."""
    is_in = np.ones(len(points), bool)
    for along, low, high in zip(points.T, box[0], box[1], strict=True):
        is_in &= (along > low - margin) & (along < high + margin)
    return is_in


@dataclass(frozen=True)
class Walls:
    """Surfaces above the floor."""

    surfaces: tuple[Surface, ...]

    def nearest(
        self, points: np.ndarray, within: np.ndarray | float = NEAR, balls: np.ndarray | None = None
    ) -> Nearest:
        """Distances go up to `within`. The less that is, the quicker.

        With the radii of `balls` at the points, a screen is no wall to a ball that passes its holes.
        """
        points = plain(points)
        heights = points[:, 2]
        found = Nearest(np.minimum(heights.clip(0), within), np.zeros(points.shape), np.full(len(points), FLOOR))
        found.aways[:, 2] = np.abs(heights)
        for surface in self.surfaces:
            if balls is not None and surface.hole:
                passing = np.flatnonzero(2 * balls <= surface.hole)
                distances = found.distances[passing]
                found.distances[passing] = 0  # nothing is nearer than that
                surface.come_nearer(points, found)
                found.distances[passing] = distances
            else:
                surface.come_nearer(points, found)
        return found

    def room(self, points: np.ndarray, within: np.ndarray | float = NEAR) -> np.ndarray:
        """The radius of the largest ball at each point, up to `within`."""
        return self.nearest(points, within).distances

    def have_room(self, points: np.ndarray, radii: np.ndarray | float) -> np.ndarray:
        """Whether a ball of this radius fits at each point."""
        points = plain(points)
        found = Nearest(np.minimum(points[:, 2].clip(0), radii), np.empty((0, 3)), np.empty(0, int))
        for surface in self.surfaces:
            surface.come_nearer(points, found, is_any_enough=True)
        return found.distances >= radii
