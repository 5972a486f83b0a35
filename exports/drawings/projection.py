"""Views of meshes with the hidden lines taken out: sharp edges and silhouettes, tested against a z-buffer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import distance_transform_cdt

from ...calc.forms.planes import Flat
from ..raster import nearest_triangles
from .eye import Eye
from .geometry import Box, Points, as_lines, paths_of
from .shell import Shell

BEHIND = 0.12  # mm: more than the mesher's deflection, and less than any sheet
PIXELS = 500
_MARGIN = 2.37 + 2.41j  # pixels before the picture. Not whole, so that no edge that is square falls on a row of them
_SPARE_PIXELS = 7  # for the margins of both sides
_NO_FACE = -1
_FACING = 1e-4  # the least part of its normal that a triangle turns to the viewer, if its front is seen
_NO_LENGTH = 1e-4  # mm
_CHAIN_DECIMALS = 3  # of a mm: ends that agree so far are joined
_SHORTEST_CHAIN = 6  # times the tolerance
_TOLERANCE_IN_PIXELS = 0.1
_FINEST_TOLERANCE = 0.02  # mm, for a picture of one part


class _Runs(NamedTuple):
    """Stretches of edges, each of which is wholly seen or wholly hidden."""

    ends: Points
    owners: np.ndarray
    is_seen: np.ndarray


class _Inmost(NamedTuple):
    """The point that lies deepest in what is seen of a piece."""

    pixels_deep: int
    point: Flat


def _chains(lines: Points, tolerance: float) -> list[Points]:
    """Segments, each once, joined end to end. They are simplified to within so many mm."""
    lines = np.sort(np.round(lines, _CHAIN_DECIMALS), axis=1)
    lines = lines[lines[:, 0] != lines[:, 1]]
    keys = lines[:, 0] + math.pi * 1e3 * lines[:, 1]  # one number that tells segments apart
    _, firsts = np.unique(keys, return_index=True)
    if not len(firsts):
        return []
    chains = shapely.get_parts(shapely.line_merge(as_lines(lines[firsts])))
    long_enough = chains[shapely.length(chains) > _SHORTEST_CHAIN * tolerance]
    return paths_of(shapely.simplify(long_enough, tolerance, preserve_topology=False))


class _Buffer:
    """A shell on a grid of pixels: which triangle is nearest at each, and so which points are seen."""

    def __init__(self, shell: Shell, eye: Eye, pixels: int, solid: float) -> None:
        self.shell = shell
        self.pixels = pixels
        self.flat = eye.sees(shell.vertices)
        self.depth = shell.vertices @ eye.viewer
        self.normals = shell.normals @ eye.axes.T
        self.is_front = self.normals[:, 2] > _FACING
        is_solid = shell.owners < solid
        self.solid_points = self.flat[: shell.faces[is_solid].max() + 1]
        self.box = Box.around(self.solid_points)
        self.pixel = max(self.box.size.real, self.box.size.imag) / pixels
        self.corner = self.box.low - _MARGIN * self.pixel
        self.on_grid = (self.flat - self.corner) / self.pixel
        self.nearest = self._nearest_faces(np.flatnonzero(self.is_front & is_solid))

    def _nearest_faces(self, faces: np.ndarray) -> np.ndarray:
        """For each row and column of pixels, the nearest of these triangles."""
        corners = np.column_stack([self.on_grid.real, self.on_grid.imag, self.depth])
        cells = np.ceil(corners[:, :2]).astype(np.int32).T[:, self.shell.faces[faces].T]
        faces = faces[(cells.min(axis=1) < cells.max(axis=1)).all(axis=0)]  # the rest fall between the pixels
        spare = np.full((1, 3, 3), self.depth.min() - 1)  # so that there is some depth, if all faces lie in one plane
        triangles = np.concatenate([corners[self.shell.faces[faces]], spare])
        size = self.box.size / self.pixel
        found, _ = nearest_triangles(triangles, int(size.real) + _SPARE_PIXELS, int(size.imag) + _SPARE_PIXELS)
        return np.append(faces, _NO_FACE)[found]

    def _is_seen(self, points: Points, depths: np.ndarray) -> np.ndarray:
        """A point is seen if, at any pixel beside it, the plane of the nearest triangle passes behind it."""
        normals = self.normals
        slopes = -(normals[:, 0] - 1j * normals[:, 1]) / np.where(self.is_front, normals[:, 2], 1)
        anchors = self.shell.faces[:, 0]
        levels = self.depth[anchors] - np.real(slopes * self.flat[anchors])
        slopes = np.append(slopes, 0)  # the last of each is for a pixel with no face
        levels = np.append(levels, -np.inf)

        rows, columns = self.nearest.shape
        on_grid = (points - self.corner) / self.pixel
        row = on_grid.imag.astype(int).clip(0, rows - 2)
        column = on_grid.real.astype(int).clip(0, columns - 2)
        cell = row * columns + column
        is_seen = np.zeros(len(points), bool)
        for beside in (0, 1, columns, columns + 1):
            face = self.nearest.ravel()[cell + beside]
            is_seen |= levels[face] + np.real(slopes[face] * points) <= depths + BEHIND
        return is_seen

    def _drawn_edges(self) -> np.ndarray:
        """Those of the shell's rows that are silhouettes, or that are sharp and face the viewer."""
        start, end, first, second, is_sharp = self.shell.edges.T
        is_silhouette = self.is_front[first] != self.is_front[second]
        is_crease = self.is_front[first] & (is_sharp > 0)
        has_length = np.abs(self.flat[end] - self.flat[start]) > _NO_LENGTH
        return self.shell.edges[(is_silhouette | is_crease) & has_length]

    def runs(self) -> _Runs:
        """Each drawn edge is sampled once in every pixel, and is cut wherever it goes behind or comes out."""
        start, end, face, _, _ = self._drawn_edges().T
        origins = self.flat[start]
        spans = self.flat[end] - origins
        counts = np.ceil(np.abs(self.on_grid[end] - self.on_grid[start]).clip(0, 2 * self.pixels)).astype(int)
        edge = np.repeat(np.arange(len(counts)), counts)  # of each sample
        step = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
        along = (step + 0.5) / counts[edge]
        points = origins[edge] + spans[edge] * along
        depths = self.depth[start][edge] + (self.depth[end] - self.depth[start])[edge] * along
        is_seen = self._is_seen(points, depths)

        opens = np.flatnonzero((step == 0) | (is_seen != np.roll(is_seen, 1)))
        closes = np.append(opens[1:], len(edge)) - 1
        samples = closes - opens + 1
        is_kept = (samples > 2) | (samples == counts[edge[opens]])  # not the stub of an edge that goes behind
        opens = opens[is_kept]
        closes = closes[is_kept]
        run_edge = edge[opens]
        fractions = np.column_stack([step[opens], step[closes] + 1]) / counts[run_edge, None]
        ends = origins[run_edge, None] + spans[run_edge, None] * fractions
        return _Runs(ends, self.shell.owners[face[run_edge]], is_seen[opens])


class Picture:
    """A shell as an eye sees it, in millimetres of the model. `pixels` is the length of the z-buffer's longer side.

    If only so many pieces are `solid`, those after them are the surroundings: they hide nothing, and lie outside `box`.
    """

    def __init__(self, shell: Shell, eye: Eye, pixels: int = PIXELS, solid: float = math.inf) -> None:
        buffer = _Buffer(shell, eye, pixels, solid)
        self.eye = eye
        self.points = buffer.solid_points
        self.box = buffer.box
        self._pixel = buffer.pixel
        self._corner = buffer.corner
        self._owners = np.where(buffer.nearest == _NO_FACE, -1, shell.owners[buffer.nearest])  # of each pixel
        self._runs = buffer.runs()

    def lines(self, owners: Sequence[int] | None = None, seen: bool = True) -> list[Points]:
        """The edges of some pieces, or of all, that are seen or that are hidden."""
        is_chosen = self._runs.is_seen == seen
        tolerance = _TOLERANCE_IN_PIXELS * self._pixel
        if owners is None:
            tolerance = min(tolerance, _FINEST_TOLERANCE)
        else:
            is_chosen &= np.isin(self._runs.owners, owners)
        return _chains(self._runs.ends[is_chosen], tolerance)

    def unseen(self, owners: Iterable[int]) -> list[int]:
        """Those of these pieces that show no edge."""
        seen = set(self._runs.owners[self._runs.is_seen].tolist())
        return [owner for owner in owners if owner not in seen]

    @cached_property
    def _inmost(self) -> dict[int, _Inmost]:
        """For each piece that is seen."""
        grid = self._owners
        is_inside = (grid == np.roll(grid, 1, axis=0)) & (grid == np.roll(grid, 1, axis=1)) & (grid >= 0)
        depths = np.asarray(distance_transform_cdt(is_inside)).ravel()
        owners = grid.ravel()
        cells = np.flatnonzero(depths)
        deepest = np.zeros(owners.max() + 1, int)
        np.maximum.at(deepest, owners[cells], depths[cells])
        cells = cells[depths[cells] == deepest[owners[cells]]]
        found = {}
        for owner in np.flatnonzero(deepest).tolist():
            own = cells[owners[cells] == owner]
            row, column = divmod(int(own[len(own) // 2]), grid.shape[1])
            found[owner] = _Inmost(int(deepest[owner]), self._corner + complex(column, row) * self._pixel)
        return found

    def anchor(self, owners: Sequence[int]) -> Flat | None:
        """The point that lies deepest in what is seen of any of these pieces."""
        found = [self._inmost[owner] for owner in owners if owner in self._inmost]
        return max(found, key=lambda inmost: inmost.pixels_deep).point if found else None
