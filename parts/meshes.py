"""Triangle meshes of solids."""

from pathlib import Path
from tempfile import TemporaryDirectory

import trimesh
from cadquery import Shape

DEFLECTION, ANGLE = 0.05, 0.3  # mm and radians: they keep a volume within 0.4%


def mesh_of(solid: Shape) -> trimesh.Trimesh:
    """Welded, and without the empty triangles at the tips of cones.

    A copy is meshed, since a mesh sticks to its shape.
    """
    with (
        TemporaryDirectory() as folder
    ):  # the kernel's own writer is many times faster than reading triangles one by one
        path = Path(folder) / "part.stl"
        solid.copy().exportStl(str(path), DEFLECTION, ANGLE, relative=False, parallel=False)
        mesh = trimesh.load_mesh(path)
    faces = mesh.faces
    mesh.update_faces((faces[:, 0] != faces[:, 1]) & (faces[:, 1] != faces[:, 2]) & (faces[:, 2] != faces[:, 0]))
    return mesh
