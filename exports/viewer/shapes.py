"""Meshes, and the true features to measure to, as text. script/solid.js and features.js read them."""

from base64 import b64encode
from itertools import chain
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import trimesh

from ...assemblies.model.built import Body
from ...parts.features import features_of

EXACT = "<f8"
ROUGH = "<f4"  # enough for a mesh
INDEX = "<u4"
DECIMALS = 10  # a solid that has crossed to another process may differ in its last bit

_written: WeakKeyDictionary[Body, dict[str, str]] = WeakKeyDictionary()


def _packed(values: Any, number_type: str = EXACT) -> str:
    numbers = np.asarray(values, number_type)
    if number_type == EXACT:
        numbers = numbers.round(DECIMALS) + 0.0  # which also takes the sign off a zero
    return b64encode(numbers.tobytes()).decode()


def mesh_data(mesh: trimesh.Trimesh) -> dict[str, str]:
    """Its vertices and its triangles."""
    return {"vertices": _packed(mesh.vertices, ROUGH), "faces": _packed(mesh.faces, INDEX)}


def shape_data(body: Body) -> dict[str, str]:
    """Its mesh and its features. They are kept while the body lives, so an edit pays only for the parts it changes."""
    if body not in _written:
        features = features_of(body.solid)
        _written[body] = mesh_data(body.mesh) | {
            "lines": _packed(features.lines),
            "arcs": _packed(features.arcs),
            "curves": _packed([*chain.from_iterable(features.curves)]),
            "curveSizes": _packed([len(curve) for curve in features.curves], INDEX),
            "planes": _packed(features.planes),
            "cylinders": _packed(features.cylinders),
            "blends": _packed(features.blends, INDEX),
        }
    return _written[body]
