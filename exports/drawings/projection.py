"""Views of meshes with the hidden lines taken out: sharp edges and silhouettes, tested against a z-buffer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.ndimage import distance_transform_cdt
from trimesh import Trimesh

from ...calc.forms import Placement
from ...calc.forms.placement import Vector
from ..raster import nearest_triangles
from .marks import Box, Points, as_lines, paths_of

SHARP = math.cos(math.radians(24))  # the mesher's facets turn by less
BEHIND = 0.12  # mm: more than the mesher's deflection, and less than any sheet


@dataclass(frozen=True, eq=False)
class Eye:
    """The directions of the model that lie to the right and upwards on paper."""

    right: np.ndarray
    up: np.ndarray

    @classmethod
    def towards(cls, viewer: Vector, up: Vector = (0, 0, 1)) -> Eye:
        frame = Placement.at((0, 0, 0), viewer, np.cross(up, viewer)).rotation
        return cls(frame[:, 0], frame[:, 1])

    @cached_property
    def viewer(self) -> np.ndarray:
        return np.cross(self.right, self.up)

    @property
    def from_above(self) -> Eye:
        """In first-angle projection it goes below this view."""
        return Eye(self.right, -self.viewer)

    @property
    def from_left(self) -> Eye:
        """It goes to the right."""
        return Eye(self.viewer, self.up)

    def sees(self, points: Vector) -> Points:
        return np.asarray(points) @ self.right + 1j * (np.asarray(points) @ self.up)

    def point(self, point: Vector) -> complex:
        return complex(self.sees(point))


@dataclass(frozen=True, eq=False)
class Shell:
    """Triangles, and the edges between them. `owners` numbers the piece that each triangle belongs to."""

    vertices: np.ndarray
    faces: np.ndarray
    normals: np.ndarray
    edges: np.ndarray  # two vertices, two faces, and whether it is sharp
    owners: np.ndarray

    @classmethod
    def of(cls, mesh: Trimesh) -> Shell:
        return cls.of_triangles(np.array(mesh.vertices), np.array(mesh.faces))

    @classmethod
    def of_triangles(cls, vertices: np.ndarray, faces: np.ndarray) -> Shell:
        corners = vertices[faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
        ends = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
        order = np.argsort(keys := ends[:, 0] * len(vertices) + ends[:, 1])
        twins = np.flatnonzero(np.diff(keys[order]) == 0)
        first, second = order[twins] // 3, order[twins + 1] // 3
        turn = (normals[first] * normals[second]).sum(axis=1)
        edges = np.column_stack([ends[order[twins]], first, second, turn < SHARP])[turn < 1 - 1e-9]
        return cls(vertices, faces, normals, edges, np.zeros(len(faces), int))

    @classmethod
    def joined(cls, pieces: Sequence[tuple[Shell, Placement]]) -> Shell:
        columns, vertices, faces = [], 0, 0
        for k, (shell, place) in enumerate(pieces):
            turn, counts = place.rotation.T, np.array([vertices, vertices, faces, faces, 0])
            moved = shell.vertices @ turn + place.origin
            columns.append(
                (moved, shell.faces + vertices, shell.normals @ turn, shell.edges + counts, shell.owners + k)
            )
            vertices, faces = vertices + len(shell.vertices), faces + len(shell.faces)
        return cls(*map(np.concatenate, zip(*columns, strict=True)))


def _chains(lines: Points, grid: float) -> list[Points]:
    """Segments, each once, joined end to end."""
    lines = np.sort(np.round(lines, 3), axis=1)
    lines = lines[lines[:, 0] != lines[:, 1]]
    lines = lines[np.unique(lines[:, 0] + math.pi * 1e3 * lines[:, 1], return_index=True)[1]]
    if not len(lines):
        return []
    chains = shapely.get_parts(shapely.line_merge(as_lines(lines)))
    return paths_of(shapely.simplify(chains[shapely.length(chains) > 6 * grid], grid, preserve_topology=False))


class Picture:
    """A shell as an eye sees it, in millimetres of the model. `pixels` is the length of the z-buffer's longer side.

    If only so many pieces are `solid`, those after them are the surroundings: they hide nothing, and lie outside `box`.
    """

    def __init__(self, shell: Shell, eye: Eye, pixels: int = 500, solid: float = math.inf) -> None:
        flat, depth = eye.sees(shell.vertices), shell.vertices @ eye.viewer
        is_solid = shell.owners < solid
        self.points = flat[: shell.faces[is_solid].max() + 1]
        self.eye, self.box = eye, Box.round(self.points)
        self._pixel = max(self.box.size.real, self.box.size.imag) / pixels
        self._corner = self.box.low - (2.37 + 2.41j) * self._pixel  # no edge that is square falls on a row of pixels
        normals = shell.normals @ np.array([eye.right, eye.up, eye.viewer]).T
        is_front = normals[:, 2] > 1e-4
        front, on_grid = np.flatnonzero(is_front & is_solid), (flat - self._corner) / self._pixel
        corners, size = np.column_stack([on_grid.real, on_grid.imag, depth]), self.box.size / self._pixel
        cells = np.ceil(corners[:, :2]).astype(np.int32).T[:, shell.faces[front].T]
        front = front[(cells.min(axis=1) < cells.max(axis=1)).all(axis=0)]  # the rest fall between the pixels
        spare = np.full((1, 3, 3), depth.min() - 1)  # so that there is some depth, though all the faces be in a plane
        triangles = np.concatenate([corners[shell.faces[front]], spare])
        found, _ = nearest_triangles(triangles, int(size.real) + 7, int(size.imag) + 7)
        seen = np.append(front, -1)[found]
        self._owners = np.where(seen < 0, -1, shell.owners[seen])

        start, end, first, second, is_sharp = shell.edges.T
        drawn = (is_front[first] != is_front[second]) | (is_front[first] & (is_sharp > 0))
        drawn &= np.abs(flat[end] - flat[start]) > 1e-4
        start, end, owners = start[drawn], end[drawn], shell.owners[first[drawn]]
        counts = np.ceil(np.abs(on_grid[end] - on_grid[start]).clip(0, 2 * pixels)).astype(int)
        edge = np.repeat(np.arange(len(counts)), counts)
        step = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
        along = (step + 0.5) / counts[edge]
        points = flat[start][edge] + (flat[end] - flat[start])[edge] * along
        depths = depth[start][edge] + (depth[end] - depth[start])[edge] * along

        # A point is seen if, at any pixel beside it, the plane of the nearest triangle passes behind it.
        slopes = np.append(-(normals[:, 0] - 1j * normals[:, 1]) / np.where(is_front, normals[:, 2], 1), 0)
        anchors = shell.faces[:, 0]
        levels = np.append(depth[anchors] - np.real(slopes[:-1] * flat[anchors]), -np.inf)
        cells, is_seen = (points - self._corner) / self._pixel, np.zeros(len(edge), bool)
        row, column = (
            part.astype(int).clip(0, count - 2)
            for part, count in zip((cells.imag, cells.real), seen.shape, strict=True)
        )
        cell = row * seen.shape[1] + column
        for beside in (0, 1, seen.shape[1], seen.shape[1] + 1):
            face = seen.ravel()[cell + beside]
            is_seen |= levels[face] + (slopes[face] * points).real <= depths + BEHIND

        opens = np.flatnonzero((step == 0) | (is_seen != np.roll(is_seen, 1)))
        closes, run = np.append(opens[1:], len(edge)) - 1, edge[opens]
        is_kept = (closes - opens > 1) | (closes - opens + 1 == counts[run])  # not the stub of an edge that goes behind
        opens, closes, run = opens[is_kept], closes[is_kept], run[is_kept]
        fractions = np.column_stack([step[opens], step[closes] + 1]) / counts[run, None]
        self._runs = flat[start][run, None] + (flat[end] - flat[start])[run, None] * fractions
        self._run_owners, self._is_seen = owners[run], is_seen[opens]

    def lines(self, owners: Sequence[int] | None = None, seen: bool = True) -> list[Points]:
        """The edges of some pieces, or of all, that are seen or that are hidden."""
        chosen = self._is_seen == seen
        chosen &= True if owners is None else np.isin(self._run_owners, owners)
        return _chains(self._runs[chosen], min(0.1 * self._pixel, 0.02 if owners is None else math.inf))

    @cached_property
    def _inmost(self) -> dict[int, tuple[int, complex]]:
        owners = self._owners
        is_inside = (owners == np.roll(owners, 1, 0)) & (owners == np.roll(owners, 1, 1)) & (owners >= 0)
        depths = np.asarray(distance_transform_cdt(is_inside)).ravel()
        cells = np.flatnonzero(depths)
        best = np.zeros(owners.max() + 1, int)
        np.maximum.at(best, owners.ravel()[cells], depths[cells])
        cells = cells[depths[cells] == best[owners.ravel()[cells]]]
        found = {}
        for owner in np.flatnonzero(best).tolist():
            own = cells[owners.ravel()[cells] == owner]
            row, column = divmod(int(own[len(own) // 2]), owners.shape[1])
            found[owner] = int(best[owner]), self._corner + complex(column, row) * self._pixel
        return found

    def anchor(self, owners: Sequence[int]) -> complex | None:
        """The point that lies deepest in what is seen of any of these pieces."""
        found = [self._inmost[owner] for owner in owners if owner in self._inmost]
        return max(found, key=lambda entry: entry[0])[1] if found else None
