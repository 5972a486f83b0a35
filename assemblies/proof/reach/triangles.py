"""The exact nearest point on many triangles, and the cells that they lie in. Lengths are in mm."""

from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from .compiled import compiled, plain
from .samples import normals

Vector = tuple[float, float, float]
LEAF = 4  # triangles in a box that is not divided
DEEPEST = 256  # boxes within boxes
TIE = 1 - 1e-9  # of a squared distance: a triangle must be nearer than this to be the nearer one


class Tree(NamedTuple):
    """Triangles in boxes within boxes. The first box holds them all."""

    triangles: np.ndarray  # three corners and a normal
    owners: np.ndarray  # the number of each triangle's part
    boxes: np.ndarray  # the low corner and then the high one, in a row
    spans: np.ndarray  # a box's first triangle and the one after its last; or its first inner box of two, and 0

    @classmethod
    def of(cls, triangles: np.ndarray, owners: np.ndarray) -> "Tree":
        """Of one or more triangles."""
        a, b, c = triangles.swapaxes(0, 1)
        extents = np.hstack([np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)])
        order = np.arange(len(triangles))
        boxes = np.empty((2 * len(triangles), 6))
        spans = np.empty((2 * len(triangles), 2), np.int64)
        count = _divide(plain(extents), order, boxes, spans, np.empty((2, 6)))
        rows = np.concatenate([triangles, normals(triangles)[:, None]], axis=1)
        return cls(rows[order], owners[order], boxes[:count].copy(), spans[:count].copy())


@compiled
def _divide(extents: np.ndarray, order: np.ndarray, boxes: np.ndarray, spans: np.ndarray, ranges: np.ndarray) -> int:
    """Halve each box where its triangles' own boxes differ most, which also parts the long from the short."""
    spans[0, 0] = 0
    spans[0, 1] = len(order)
    count = 1
    box = 0
    while box < count:
        first, end = spans[box, 0], spans[box, 1]
        for side in range(6):
            ranges[0, side] = ranges[1, side] = extents[first, side]
        for row in range(first + 1, end):
            for side in range(6):
                ranges[0, side] = min(ranges[0, side], extents[row, side])
                ranges[1, side] = max(ranges[1, side], extents[row, side])
        widest = 0
        for side in range(6):
            boxes[box, side] = ranges[side // 3, side]
            if ranges[1, side] - ranges[0, side] > ranges[1, widest] - ranges[0, widest]:
                widest = side
        if end - first > LEAF and ranges[1, widest] - ranges[0, widest] > 1e-6:
            middle = (ranges[0, widest] + ranges[1, widest]) / 2
            split = first
            for row in range(first, end):
                if extents[row, widest] < middle:
                    order[row], order[split] = order[split], order[row]
                    for side in range(6):
                        extents[row, side], extents[split, side] = extents[split, side], extents[row, side]
                    split += 1
            spans[count, 0], spans[count, 1] = first, split
            spans[count + 1, 0], spans[count + 1, 1] = split, end
            spans[box, 0], spans[box, 1] = count, 0
            count += 2
        box += 1
    return count


@compiled
def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@compiled
def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@compiled
def _plus(a: Vector, times: float, b: Vector) -> Vector:
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]


@compiled
def _triangle(triangles: np.ndarray, face: int) -> tuple[Vector, Vector, Vector]:
    return (
        (triangles[face, 0, 0], triangles[face, 0, 1], triangles[face, 0, 2]),
        (triangles[face, 1, 0], triangles[face, 1, 1], triangles[face, 1, 2]),
        (triangles[face, 2, 0], triangles[face, 2, 1], triangles[face, 2, 2]),
    )


@compiled
def _to_box(boxes: np.ndarray, box: int, point: Vector) -> float:
    """The squared distance."""
    x = max(max(boxes[box, 0] - point[0], point[0] - boxes[box, 3]), 0.0)
    y = max(max(boxes[box, 1] - point[1], point[1] - boxes[box, 4]), 0.0)
    z = max(max(boxes[box, 2] - point[2], point[2] - boxes[box, 5]), 0.0)
    return x * x + y * y + z * z


@compiled
def _from_triangle(a: Vector, b: Vector, c: Vector, normal: Vector, point: Vector) -> Vector:
    """From its nearest point to the point. That lies on a side that the point is beyond, or else on its face."""
    shortest = _plus((0.0, 0.0, 0.0), _dot(_plus(point, -1.0, a), normal), normal)
    least = np.inf
    for _ in range(3):
        side = _plus(b, -1.0, a)
        away = _plus(point, -1.0, a)
        if _dot(_cross(side, away), normal) <= 0:
            share = min(max(_dot(away, side) / max(_dot(side, side), 1e-24), 0.0), 1.0)
            away = _plus(away, -share, side)
            if _dot(away, away) < least:
                least = _dot(away, away)
                shortest = away
        a, b, c = b, c, a
    return shortest


@compiled
def _turned(frame: np.ndarray, vector: Vector) -> Vector:
    return (
        _dot((frame[0, 0], frame[0, 1], frame[0, 2]), vector),
        _dot((frame[1, 0], frame[1, 1], frame[1, 2]), vector),
        _dot((frame[2, 0], frame[2, 1], frame[2, 2]), vector),
    )


@compiled
def _seen_from(frame: np.ndarray, point: Vector) -> Vector:
    offset = _plus(point, -1.0, (frame[0, 3], frame[1, 3], frame[2, 3]))
    return (
        _dot((frame[0, 0], frame[1, 0], frame[2, 0]), offset),
        _dot((frame[0, 1], frame[1, 1], frame[2, 1]), offset),
        _dot((frame[0, 2], frame[1, 2], frame[2, 2]), offset),
    )


@compiled
def come_nearer(
    tree: Tree,
    frame: np.ndarray,
    points: np.ndarray,
    is_any_enough: bool,
    distances: np.ndarray,
    aways: np.ndarray,
    owners: np.ndarray,
) -> None:
    """Where a triangle is within a point's distance, put in its own distance, the way from it, and its part.

    `frame` is the matrix that moves the triangles. If `is_any_enough`, such a point gets a distance of 0 at once.
    """
    triangles, parts, boxes, spans = tree
    waiting = np.empty(DEEPEST, np.int64)
    last = 0  # the box that held the last point's nearest triangle. It is tried first, for it may bound the search
    for k in range(len(points)):
        point = _seen_from(frame, (points[k, 0], points[k, 1], points[k, 2]))
        least = TIE * distances[k] * distances[k]
        waiting[0] = 0
        waiting[1] = last
        count = 2 if last else 1
        while count:
            count -= 1
            box = waiting[count]
            if _to_box(boxes, box, point) >= least:
                continue
            while not spans[box, 1]:
                box = int(spans[box, 0])
                to_first, to_second = _to_box(boxes, box, point), _to_box(boxes, box + 1, point)
                if min(to_first, to_second) >= least:
                    box = -1
                    break
                waiting[count] = box + (to_first <= to_second)
                count += max(to_first, to_second) < least
                box += to_first > to_second
            if box < 0:
                continue
            for face in range(spans[box, 0], spans[box, 1]):
                a, b, c = _triangle(triangles, face)
                normal = triangles[face, 3, 0], triangles[face, 3, 1], triangles[face, 3, 2]
                height = _dot(_plus(point, -1.0, a), normal)
                if height * height >= least:
                    continue
                away = _from_triangle(a, b, c, normal, point)
                if _dot(away, away) < least:
                    last = box
                    if is_any_enough:
                        distances[k] = 0.0
                        count = 0
                        break
                    least = TIE * _dot(away, away)
                    distances[k] = sqrt(_dot(away, away))
                    aways[k, 0], aways[k, 1], aways[k, 2] = _turned(frame, away)
                    owners[k] = parts[face]


@compiled
def mark(triangles: np.ndarray, spacing: float, inset: float, cells: np.ndarray) -> None:
    """Set the cells that hold points in rows along each triangle's longest side. All is measured in cells."""
    for face in range(len(triangles)):
        a, b, c = _triangle(triangles, face)
        base = _plus(b, -1.0, a)
        for _ in range(2):
            second, third = _plus(c, -1.0, b), _plus(a, -1.0, c)
            if _dot(base, base) < max(_dot(second, second), _dot(third, third)):
                a, b, c, base = b, c, a, second
        length = max(sqrt(_dot(base, base)), 1e-9)
        area = _cross(base, _plus(c, -1.0, a))
        rows = max(ceil(sqrt(_dot(area, area)) / length / spacing), 1)
        for row in range(rows):
            up = (row + inset / 2) / rows
            start = _plus(a, up, _plus(c, -1.0, a))
            count = max(ceil(length * (1 - up) / spacing), 1)
            for place in range(count):
                x, y, z = _plus(start, (1 - up) * (place + 0.5) / count, base)
                if 0 <= x < cells.shape[0] and 0 <= y < cells.shape[1] and 0 <= z < cells.shape[2]:
                    cells[int(x), int(y), int(z)] = True
