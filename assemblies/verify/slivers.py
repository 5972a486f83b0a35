"""Telling the false overlap of a pin in its hole from a real one, without an exact boolean.

The mesh of a hole is made of chords, which cut slivers off a pin of the same size.
"""

from collections.abc import Iterator, Sequence
from math import cos

import numpy as np
from manifold3d import Manifold

from ...calc.forms import Placement
from ...parts.faces import Cylinder
from ...parts.meshes import ANGLE, DEFLECTION

EXACT = 1e-5  # mm: between figures of the exact solids
MESH_NOISE = 1e-3  # mm: a mesh has single precision


def _in_axis(points: np.ndarray, cylinder: Cylinder) -> tuple[np.ndarray, np.ndarray]:
    """How far along the axis each point lies, and how far from it."""
    axis, offsets = (cylinder.end - cylinder.start) / cylinder.length, points - cylinder.start
    along = offsets @ axis
    return along, np.linalg.norm(offsets - along[..., None] * axis, axis=-1)


def _mated(
    ours: Sequence[Cylinder], theirs: Sequence[Cylinder], place: Placement
) -> Iterator[tuple[Cylinder, float, float]]:
    """Each of our faces that is one surface with a face of theirs, and the stretch of it that they share."""
    for other in theirs:
        ends = np.array([place.point(other.start), place.point(other.end)])
        for own in ours:
            if own.is_hole != other.is_hole and abs(own.diameter - other.diameter) < EXACT:
                along, off = _in_axis(ends, own)
                if off.max() < EXACT:
                    yield own, max(0.0, along.min()), min(own.length, along.max())


def is_only_slivers(overlap: Manifold, ours: Sequence[Cylinder], theirs: Sequence[Cylinder], place: Placement) -> bool:
    """Whether all of the overlap lies between mating cylinders and their chords.

    It is in the frame of `ours`, and `place` takes `theirs` there. The middles of its edges are tried as well as its
    corners, since a pin that runs into the bottom of its hole gives a disc, whose corners all lie on the cylinder.
    """
    mesh = overlap.to_mesh64()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    points = np.hstack([corners, (corners + np.roll(corners, 1, axis=1)) / 2])
    explained = np.zeros(len(corners), bool)
    for cylinder, start, end in _mated(ours, theirs, place):
        radius, (along, off) = cylinder.diameter / 2, _in_axis(points, cylinder)
        chord = max(radius - DEFLECTION, radius * cos(ANGLE / 2))
        is_between = (chord - MESH_NOISE < off) & (off < radius + MESH_NOISE)
        is_beside = (start - DEFLECTION < along) & (along < end + DEFLECTION)  # a sliver runs out into a chamfer
        explained |= (is_between & is_beside).all(axis=1)
    return bool(explained.all())
