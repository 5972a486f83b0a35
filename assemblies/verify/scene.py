"""The placed solids as meshes for quick booleans. Two parts that stand the same way to each other are measured once."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from manifold3d import Manifold, Mesh64

from ...calc.forms import Placement
from ...calc.records import Check
from ..built import Body, Built
from ..model import Instance, Joint

T = TypeVar("T")
TOUCH = 0.2  # mm: solids this close hold each other
REPORT = "Please report the design file: this is a fault of Bengkel's."


def moved(solid: Manifold, place: Placement) -> Manifold:
    return solid.transform(place.matrix[:3])


def box_of(solid: Manifold) -> np.ndarray:
    """The low corner and the high corner."""
    return np.reshape(solid.bounding_box(), (2, 3))


def boxes_meet(first: np.ndarray, second: np.ndarray, gap: float = -1e-3) -> np.ndarray:
    """For each pair, whether they come within `gap`. By default they must overlap."""
    apart = np.maximum(first[:, None, 0] - second[None, :, 1], second[None, :, 0] - first[:, None, 1])
    return apart.max(axis=-1) < gap


def findings(name: str, faults: Iterable[Check], when_sound: str, **figures: Any) -> list[Check]:
    """One check for each distinct fault, or else one that passes."""
    distinct = {fault.id: fault for fault in reversed(list(faults))}
    return sorted(distinct.values(), key=lambda check: check.id) or [Check(name, "pass", when_sound, **figures)]


def fault(name: str, finding: str, mend: str, *parts: Instance, **figures: Any) -> Check:
    """Its id holds the names of the parts, so that twenty pegs with one fault give one check."""
    check_id = ".".join((name, *(instance.part.name for instance in parts)))
    return Check(check_id, "fail", finding, mend, parts=tuple(instance.name for instance in parts), **figures)


class Scene:
    """Invalid solids are left out, since their booleans come back empty and would read as clear."""

    def __init__(self, built: Built) -> None:
        self.built = built
        self._solids = {name: self._manifold(body) for name, body in built.bodies.items() if body.is_sound}
        self.instances = [instance for instance in built.model.instances if instance.part.name in self._solids]
        self._present = set(self.instances)
        self._known: dict[Hashable, Any] = {}

    @staticmethod
    def _manifold(body: Body) -> Manifold:
        return Manifold(Mesh64(np.array(body.mesh.vertices, np.float64), np.array(body.mesh.faces, np.uint64)))

    def __contains__(self, instance: Instance) -> bool:
        return instance in self._present

    def joints(self, *types: str) -> list[Joint]:
        return [j for j in self.built.model.joints if (not types or j.type in types) and j.a in self and j.b in self]

    def solid(self, instance: Instance, frame: Placement | None = None) -> Manifold:
        """As it is placed, seen from `frame`."""
        return moved(self._solids[instance.part.name], frame.inverse @ instance.place if frame else instance.place)

    def points(self, instance: Instance, frame: Placement | None = None) -> np.ndarray:
        place = frame.inverse @ instance.place if frame else instance.place
        return np.asarray(self.built.body(instance).mesh.vertices) @ place.rotation.T + place.origin

    def boxes_of(self, instances: Sequence[Instance]) -> np.ndarray:
        return np.array([(points.min(axis=0), points.max(axis=0)) for points in map(self.points, instances)]).reshape(
            -1, 2, 3
        )

    @cached_property
    def boxes(self) -> np.ndarray:
        return self.boxes_of(self.instances)

    def once(self, question: Hashable, answer: Callable[[], T]) -> T:
        if question not in self._known:
            self._known[question] = answer()
        return self._known[question]

    def between(self, question: str, a: Instance, b: Instance, answer: Callable[[], T]) -> T:
        """The answer must not depend on where the pair stands."""
        relative = np.vstack(
            [(b.place.rotation.T @ a.place.rotation), np.subtract(b.place.origin, a.place.origin) @ a.place.rotation]
        )
        return self.once((question, a.part.name, b.part.name, (relative.round(5) + 0.0).tobytes()), answer)

    def gap(self, a: Instance, b: Instance, within: float = 2 * TOUCH) -> float:
        """The distance between two solids, up to `within`."""
        return self.between(f"gap {within}", a, b, lambda: self.solid(a).min_gap(self.solid(b), within))
