"""Triangle meshes of solids."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

import trimesh
from cadquery import Shape
from trimesh.exchange.stl import HeaderError, load_stl_binary

from ..calc.errors import BengkelError

DEFLECTION, ANGLE = 0.05, 0.3  # mm and radians: they keep a volume within 0.4%


def read_stl(file: BinaryIO) -> trimesh.Trimesh:
    """Welded. `trimesh.load_mesh` would take as long again to wrap it in a scene and take it out."""
    loaded = load_stl_binary(file)
    return trimesh.Trimesh(loaded.get("vertices"), loaded.get("faces"))


def mesh_of(solid: Shape) -> trimesh.Trimesh:
    """Welded, and without the empty triangles at the tips of cones.

    A copy is meshed, since a mesh sticks to its shape. The kernel's own writer is many times faster than reading its
    triangles one by one.
    """
    with TemporaryDirectory() as folder:
        path = Path(folder) / "part.stl"
        solid.copy().exportStl(str(path), DEFLECTION, ANGLE, relative=False, parallel=False)
        try:
            mesh = read_stl(BytesIO(path.read_bytes()))
        except HeaderError:  # the kernel does not tell of a write that fails
            raise BengkelError(f"A mesh was cut short in {path.parents[1]}. Make room on that disk.") from None
    faces = mesh.faces
    mesh.update_faces((faces[:, 0] != faces[:, 1]) & (faces[:, 1] != faces[:, 2]) & (faces[:, 2] != faces[:, 0]))
    return mesh
