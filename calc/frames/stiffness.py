"""The direct stiffness method for a space frame of one section, with all its elements worked at once.

An element is an Euler-Bernoulli beam between two nodes. A node has six freedoms: three shifts, then three turns.
"""

from dataclasses import dataclass

import numpy as np

_STRETCH = np.array([[1, -1], [-1, 1]])
_BEND = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


@dataclass(frozen=True)
class Rigidity:
    """Of the section: EA, GJ, and EI about each of an element's own y and z axes."""

    axial: float
    torsional: float
    about_y: float
    about_z: float


def _own_stiffness(lengths: np.ndarray, rigidity: Rigidity) -> np.ndarray:
    """Each element's matrix on its own axes, of which x runs along it."""
    matrices, length, ones = np.zeros((len(lengths), 12, 12)), lengths[:, None, None], np.ones(len(lengths))

    def bending(flexural: float, way: int) -> np.ndarray:
        arms = np.column_stack([ones, way * lengths, ones, way * lengths])
        return flexural / length**3 * _BEND * arms[:, :, None] * arms[:, None, :]

    for freedoms, block in (
        ((0, 6), rigidity.axial / length * _STRETCH),
        ((3, 9), rigidity.torsional / length * _STRETCH),
        ((1, 5, 7, 11), bending(rigidity.about_z, 1)),
        ((2, 4, 8, 10), bending(rigidity.about_y, -1)),
    ):
        matrices[:, *np.ix_(freedoms, freedoms)] = block
    return matrices


def _to_own_axes(along: np.ndarray, y_axes: np.ndarray) -> np.ndarray:
    z = np.cross(along, y_axes)
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    turns = np.zeros((len(along), 12, 12))
    axes = np.stack([along, np.cross(z, along), z], axis=1)
    for k in range(0, 12, 3):
        turns[:, k : k + 3, k : k + 3] = axes
    return turns


def solve(
    nodes: np.ndarray, elements: np.ndarray, y_axes: np.ndarray, rigidity: Rigidity, loads: np.ndarray, held: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """How each node moves, and the six forces on each end of each element, on the element's own axes.

    `elements` are pairs of node numbers. `loads` and `held` have a row of six for each node.
    """
    runs = nodes[elements[:, 1]] - nodes[elements[:, 0]]
    lengths = np.linalg.norm(runs, axis=1)
    turns = _to_own_axes(runs / lengths[:, None], y_axes)
    to_forces = _own_stiffness(lengths, rigidity) @ turns
    freedoms = (6 * elements[:, :, None] + np.arange(6)).reshape(-1, 12)
    whole = np.zeros((loads.size, loads.size))
    np.add.at(whole, (freedoms[:, :, None], freedoms[:, None, :]), turns.transpose(0, 2, 1) @ to_forces)
    free, moves = np.flatnonzero(~held), np.zeros(loads.size)
    moves[free] = np.linalg.solve(whole[np.ix_(free, free)], loads.ravel()[free])
    return moves.reshape(-1, 6), (to_forces @ moves[freedoms][:, :, None]).reshape(-1, 2, 6)
