"""Telling at little cost that a small part is clear of a large one, such as a peg inside a hood. Lengths are in mm."""

import numpy as np
import trimesh
from manifold3d import Manifold

from ...calc.forms import Placement

SHRINK = 1e-3  # is taken off each side of a box, so that a face which only touches it does not count


class Shell:
    """A body's triangles and its box, in its own frame."""

    def __init__(self, mesh: trimesh.Trimesh, solid: Manifold) -> None:
        self._solid = solid
        self._vertices = np.asarray(mesh.vertices)
        self._faces = np.asarray(mesh.faces)
        a, b, c = self._vertices[self._faces.T]
        self._lows = np.minimum(np.minimum(a, b), c).T.copy()
        self._highs = np.maximum(np.maximum(a, b), c).T.copy()
        low = self._lows.min(axis=1)
        high = self._highs.max(axis=1)
        self.centre = (low + high) / 2
        self.halves = (high - low) / 2
        self.size = float(np.linalg.norm(self.halves))

    def is_clear_of(self, other: "Shell", place: Placement) -> bool:
        """Whether the other's box, at this place, is surely outside this body. It may be so even if this says no."""
        halves = other.halves - SHRINK
        centre = place.point(other.centre)
        reach = np.abs(place.rotation) @ halves
        is_near = (self._lows < (centre + reach)[:, None]) & (self._highs > (centre - reach)[:, None])
        near = self._faces[is_near[0] & is_near[1] & is_near[2]]
        if len(near):
            a, b, c = (self._vertices[near.T] - centre) @ place.rotation  # in the box's frame
            is_beside = (np.minimum(np.minimum(a, b), c) >= halves) | (np.maximum(np.maximum(a, b), c) <= -halves)
            left = ~is_beside.any(axis=1)
            normals = np.cross((b - a)[left], (c - a)[left])
            if (np.abs((normals * a[left]).sum(axis=1)) <= np.abs(normals) @ halves).any():
                return False
        return self._solid.winding_number(centre[None]) == [0]  # no face crosses the box, so it is all in or all out
