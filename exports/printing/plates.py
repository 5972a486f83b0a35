"""Bodies packed on plates, as the meshes that are written."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import trimesh
from manifold3d import Manifold

from .bodies import Body
from .pieces import arrays, outer_shell
from .poses import Pose
from .printer import MARGIN, Printer

SPACING = 6.0  # between bodies, for their brims and supports
DENSITY, INFILL = 1.24e-3, 0.15  # g/mm3 of PLA, and the share of the inside that is filled (both assumed)
_QUARTER_TURN = np.array([[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], float)
_SLIVER, _NUDGE = 0.002, 0.002  # mm


@dataclass(frozen=True, eq=False)
class Laid:
    """A body on its plate. `matrix` takes it there from its place in the model."""

    body: Body
    pose: Pose
    plate: int
    matrix: np.ndarray
    mesh: trimesh.Trimesh

    def grams(self, printer: Printer) -> float:
        """With a skin one wall thick, and without support."""
        volume = self.body.solid.volume()
        skin = min(volume, self.body.solid.surface_area() * printer.wall)
        return DENSITY * (skin + INFILL * (volume - skin))


def _mesh(solid: Manifold, matrix: np.ndarray) -> trimesh.Trimesh:
    """In the single precision of an STL, and with no two vertices alike: a reader would weld them into a pinch."""
    tidy = outer_shell(solid.as_original().simplify(_SLIVER))
    points, faces = arrays(tidy.transform(matrix[:3]))
    points[:, 2] -= points[:, 2].min()
    points[points[:, 2] < _SLIVER, 2] = 0
    for _ in range(20):
        points = points.astype(np.float32).astype(float)
        _, first = np.unique(points.round(4) + 0.0, axis=0, return_index=True)
        if not len(twins := np.setdiff1d(np.arange(len(points)), first)):
            break
        for twin in twins:
            towards = points[faces[(faces == twin).any(axis=1)]].mean(axis=(0, 1)) - points[twin] + (1e-6, 2e-6, 0)
            points[twin] += _NUDGE * towards / np.linalg.norm(towards)
    return trimesh.Trimesh(points, faces, process=False)


def _spot(taken: list[np.ndarray], size: np.ndarray, room: Sequence[float]) -> np.ndarray | None:
    """The free corner that is nearest the front, and then the left."""
    xs, ys = ({0.0, *(box[1, k] + SPACING for box in taken)} for k in (0, 1))
    for corner in (np.array((x, y)) for y in sorted(ys) for x in sorted(xs)):
        is_free = all(((corner >= b[1] + SPACING) | (corner + size + SPACING <= b[0])).any() for b in taken)
        if is_free and (corner + size <= np.add(room[:2], 1e-6)).all():
            return np.array([corner, corner + size])
    return None


def pack(poses: dict[Body, Pose], printer: Printer, first_plate: int = 1) -> list[Laid]:
    """The largest first, each on the first plate that has room. What is on a plate is then centred on it."""
    plates: list[list[np.ndarray]] = []
    places: dict[Body, tuple[int, np.ndarray, np.ndarray]] = {}
    for body, pose in sorted(poses.items(), key=lambda item: -round(item[1].size[:2].prod(), 3)):
        turned = _QUARTER_TURN @ pose.matrix
        turned[0, 3] += pose.size[1]
        number, box, matrix = next(
            (number, box, matrix)
            for number, taken in enumerate([*plates, []])
            for size, matrix in ((pose.size[:2], pose.matrix), (pose.size[1::-1], turned))
            if (box := _spot(taken, size, printer.room)) is not None
        )
        plates += [[]] * (number == len(plates))
        plates[number].append(box)
        places[body] = number, box[0], matrix.copy()
    laid = []
    for body, pose in poses.items():
        number, corner, matrix = places[body]
        matrix[:2, 3] += corner + MARGIN + (printer.room[:2] - np.max(plates[number], axis=(0, 1))) / 2
        laid.append(Laid(body, pose, number + first_plate, matrix, _mesh(body.solid, matrix)))
    return laid
