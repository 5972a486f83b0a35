"""A z-buffer in numpy, so that a picture needs neither a display nor a GPU."""

import numpy as np

# Each pixel is one integer: its depth, and below that the number of its triangle. So the greatest is the nearest.
_ID_BITS = 26
_DEPTH_LEVELS = 2**30
_ROWS_AT_ONCE = 4000


def _spread(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each item repeated its count of times, and the number of each repeat."""
    items = np.repeat(np.arange(len(counts)), counts)
    return items, np.arange(len(items)) - (np.cumsum(counts) - counts)[items]


def _sides(triangles: np.ndarray) -> np.ndarray:
    """The x and y at which each side starts, and its run for each row, by side and triangle.

    The first side reaches from the lowest corner to the highest. The second and the third meet at the middle corner.
    """
    rising = np.argsort(triangles[..., 1], axis=1)[..., None]
    corners = np.take_along_axis(triangles[..., :2], rising, axis=1).T
    start = corners[:, [0, 0, 1]]
    run, rise = corners[:, [2, 1, 2]] - start
    return np.array([*start, run / np.where(rise > 0, rise, 1)], order="C")


def _row_spans(sides: np.ndarray, owners: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each row enters and leaves the triangle that owns it."""
    start_x, start_y, run = sides
    short = owners + start_x.shape[1] * (1 + (start_y[2].take(owners) <= y))
    one, other = (start_x.take(side) + (y - start_y.take(side)) * run.take(side) for side in (owners, short))
    return np.minimum(one, other), np.maximum(one, other)


def nearest_triangles(triangles: np.ndarray, width: int, height: int) -> tuple[np.ndarray, np.ndarray]:
    """For each pixel, the triangle that is seen (or -1) and its z. Corners are in pixels, and a greater z is nearer."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facing = np.flatnonzero(normals[:, 2] > 1e-9)
    low = triangles[..., 2].min()
    scale = (_DEPTH_LEVELS - 1) / np.ptp(triangles[..., 2])
    sides = _sides(triangles[facing])
    first = np.ceil(sides[1, 0]).clip(0, height).astype(int)
    last = np.ceil(triangles[facing, :, 1].max(axis=1)).clip(0, height).astype(int)
    owners, offsets = _spread(last - first)
    across, upwards = -scale * normals[facing, :2].T / normals[facing, 2]  # levels of depth for each pixel
    corner_x = triangles[facing, 0, 0]
    corner_y = triangles[facing, 0, 1]
    corner_z = triangles[facing, 0, 2]
    buffer = np.full(width * height, -1, np.int64)
    for k in range(0, len(owners), _ROWS_AT_ONCE):
        own = owners[k : k + _ROWS_AT_ONCE]
        y = first[own] + offsets[k : k + _ROWS_AT_ONCE]
        left, right = (np.ceil(edge.clip(0, width)).astype(int) for edge in _row_spans(sides, own, y))
        covering = np.flatnonzero(right > left)  # most rows of a thin triangle pass between two pixels
        own, y, left, right = (array[covering] for array in (own, y, left, right))
        slope = across[own]
        at_left = (corner_z[own] - low) * scale + slope * (left - corner_x[own]) + upwards[own] * (y - corner_y[own])
        rows, steps = _spread(right - left)
        depth = (at_left[rows] + slope[rows] * steps).clip(0, _DEPTH_LEVELS).astype(np.int64)
        np.maximum.at(buffer, (y * width + left)[rows] + steps, depth << _ID_BITS | facing[own][rows])
    buffer = buffer.reshape(height, width)
    seen = np.bitwise_and(buffer, 2**_ID_BITS - 1, out=np.empty(buffer.shape, np.int32), casting="unsafe")
    seen[buffer < 0] = -1
    buffer >>= _ID_BITS  # in place, for each copy of a picture takes 35 MB
    depth = buffer / scale
    depth += low
    return seen, depth
