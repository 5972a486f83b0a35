"""Binary STL in millimetres."""

from collections.abc import Sequence
from pathlib import Path

import trimesh
from trimesh.exchange.stl import export_stl

from ..assemblies.built import Body, Built
from ..assemblies.model import Instance


def write_part(body: Body, path: Path) -> None:
    path.write_bytes(body.stl)


def write_assembly(built: Built, instances: Sequence[Instance], name: str, path: Path, depth: int = 0) -> None:
    """Each part is a shell of its own. An STL has no names, so `name` and `depth` are not written."""
    path.write_bytes(export_stl(trimesh.util.concatenate([built.mesh(instance) for instance in instances])))
