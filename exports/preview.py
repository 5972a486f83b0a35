"""preview.png: a shaded picture with its edges drawn."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image

from ..assemblies.model.model import Instance
from ..calc.forms import Placement
from ..calc.forms.placement import Vector, Y, Z
from .colours import colour
from .raster import nearest_triangles

if TYPE_CHECKING:
    from ..assemblies.model.built import Built

SIZE = (1200, 900)  # pixels
SAMPLES = 2  # along each side of a pixel
MARGIN = 0.04  # at each side, as a share of the picture
FROM_THE_DRIVE_SIDE = (1.0, -0.85, 0.6)
BACKGROUND = (250, 250, 248)
INK = (30, 32, 36)
_LIGHT = np.array([-0.35, 0.6, 0.72])  # towards the lamp, from the camera
_CREASE = np.cos(np.radians(28))
_DROP = 6  # samples: a sharper change of depth is an edge
_AMBIENT_LIGHT = 0.52
_LAMP_LIGHT = 0.42  # on a face that looks at the lamp
_EYE_LIGHT = 0.14  # on a face that looks at the eye
_INK_COVER = 0.65  # how far an edge hides the colour beneath it


def _edges(seen: np.ndarray, owners: np.ndarray, normals: np.ndarray, depth: np.ndarray) -> np.ndarray:
    """Pixels where one part ends, or its surface turns or drops sharply. `normals` are those of the triangles.

    That can only be where the triangle that is `seen` changes, so no other pixel is looked at.
    """
    edges = np.zeros(seen.shape, bool)
    triangle, owner, z, marked = (array.reshape(-1) for array in (seen, owners, depth, edges))
    for step in (1, seen.shape[1]):  # to the next column, and to the next row
        after = np.flatnonzero(triangle[2 * step : -step] != triangle[step : -2 * step]) + 2 * step
        before = after - step
        turns = np.einsum("ij,ij->i", normals[triangle[after]], normals[triangle[before]]) < _CREASE
        marked[after[(owner[after] != owner[before]) | ((owner[after] >= 0) & turns)]] = True
        for at in (before, after):
            drops = np.abs(2 * z[at] - z[at - step] - z[at + step]) > _DROP
            marked[at[drops & (owner[at] >= 0)]] = True
    edges[:, [0, -1]] = False  # the end of one row is no neighbour of the start of the next
    return edges


def camera_at(eye: Vector) -> Placement:
    """Its x runs to the right of the picture, its y upwards, and its z towards the eye."""
    return Placement.at((0, 0, 0), eye, np.cross(Z if np.hypot(eye[0], eye[1]) else Y, eye))


def bounds_of(points: np.ndarray) -> np.ndarray:
    """The least and the greatest X, Y and Z of an array of points, or of triangles."""
    by_axis = points.reshape(-1, 3).T.copy()  # numpy is slow along short axes
    return np.array([by_axis.min(axis=1), by_axis.max(axis=1)])


def shaded(
    meshes: Sequence[np.ndarray],
    colours: Sequence[Sequence[int]],
    eye: Vector,
    size: tuple[int, int],
    framed: np.ndarray | None = None,
) -> tuple[Image.Image, np.ndarray]:
    """A parallel projection of meshes, each as its triangles' corners, seen from the direction `eye`.

    The picture takes in all of them, or else the points that are `framed`.
    Also gives the mesh that is seen at each pixel, or -1.
    """
    width, height = (SAMPLES * side for side in size)
    camera = camera_at(eye)
    corners = np.concatenate(meshes).reshape(-1, 3) @ camera.rotation
    triangles = corners.reshape(-1, 3, 3)
    owners = np.repeat(np.arange(len(meshes)), [len(mesh) for mesh in meshes])
    low, high = bounds_of(corners if framed is None else framed @ camera.rotation)
    scale = (1 - 2 * MARGIN) * min((width, height) / (high - low)[:2])
    centred = (triangles - (low + high) / 2) * scale + (width / 2, height / 2, 0)
    seen, depth = nearest_triangles(centred, width, height)

    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).astype(np.float32)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    light = _AMBIENT_LIGHT + _LAMP_LIGHT * (normals @ _LIGHT).clip(0) + _EYE_LIGHT * normals[:, 2]
    shades = np.array(colours)[owners] * light[:, None]
    pixels = np.vstack([shades.clip(0, 255), BACKGROUND]).astype(np.uint8).take(seen, axis=0)
    shown = np.append(owners, -1).astype(np.int32)[seen]
    edges = _edges(seen, shown, normals, depth)
    pixels[edges] = (1 - _INK_COVER) * pixels[edges] + _INK_COVER * np.array(INK)
    return Image.fromarray(pixels[::-1]).reduce(SAMPLES), shown[::-SAMPLES, ::SAMPLES]


def picture(
    built: "Built", instances: Sequence[Instance], eye: Vector = FROM_THE_DRIVE_SIDE, size: tuple[int, int] = SIZE
) -> Image.Image:
    """The instances, seen from the direction `eye`. `size` is the width and height in pixels."""
    meshes = [built.mesh(instance).triangles for instance in instances]
    colours = [colour(instance.part) for instance in instances]
    image, _ = shaded(meshes, colours, eye, size)
    return image


def write_preview(built: "Built", instances: Sequence[Instance], path: Path) -> None:
    """Write the usual picture of the instances, as PNG."""
    picture(built, instances).save(path)
