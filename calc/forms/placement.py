"""A rigid placement in space."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

Vector = Sequence[float] | np.ndarray
Point = tuple[float, float, float]
X, Y, Z = np.eye(3)


def as_point(vector: Vector) -> Point:
    x, y, z = (round(float(value), 12) + 0.0 for value in vector)
    return x, y, z


@dataclass(frozen=True)
class Placement:
    """Where a frame's origin lies, and where its x and z axes point."""

    origin: Point = (0.0, 0.0, 0.0)
    x: Point = (1.0, 0.0, 0.0)
    z: Point = (0.0, 0.0, 1.0)

    @classmethod
    def at(cls, origin: Vector, z: Vector = Z, x: Vector | None = None) -> Placement:
        """Without `x`, the frame takes the world axis that is most nearly square to `z`."""
        axis = np.divide(z, np.linalg.norm(z))
        across = np.eye(3)[np.argmin(np.abs(axis).round(9))] if x is None else np.asarray(x, float)
        across = across - axis * (across @ axis)
        return cls(as_point(origin), as_point(across / np.linalg.norm(across)), as_point(axis))

    @cached_property
    def rotation(self) -> np.ndarray:
        return np.column_stack([self.x, np.cross(self.z, self.x), self.z])

    @property
    def matrix(self) -> np.ndarray:
        return np.vstack([np.column_stack([self.rotation, self.origin]), [0, 0, 0, 1]])

    def point(self, local: Vector) -> np.ndarray:
        return self.rotation @ np.asarray(local, float) + self.origin

    def vector(self, local: Vector) -> np.ndarray:
        return self.rotation @ np.asarray(local, float)

    def __matmul__(self, inner: Placement) -> Placement:
        """A placement that is given within this frame."""
        return Placement.at(self.point(inner.origin), self.vector(inner.z), self.vector(inner.x))

    @property
    def inverse(self) -> Placement:
        back = self.rotation.T
        return Placement.at(-back @ np.array(self.origin), back[:, 2], back[:, 0])

    def shifted(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Placement:
        """Moved along its own axes."""
        return Placement(as_point(self.point((x, y, z))), self.x, self.z)

    def turned(self, degrees: float) -> Placement:
        """Turned about its own z axis."""
        angle = math.radians(degrees)
        return self @ Placement.at((0, 0, 0), Z, (math.cos(angle), math.sin(angle), 0))

    def flipped(self) -> Placement:
        """Turned end for end about its own x axis."""
        return Placement(self.origin, self.x, as_point(np.negative(self.z)))

    def on(self, point: complex, z: float = 0.0) -> Placement:
        """Moved to a point of its own xy plane."""
        return self.shifted(point.real, point.imag, z)
