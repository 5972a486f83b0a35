"""The frame solver, against PyNite, which shares no code with it."""

from math import atan2, degrees

import numpy as np
import pytest
from bengkel.calc.frames.stiffness import Rigidity, solve
from Pynite import FEModel3D

MODULUS, SHEAR_MODULUS, AREA, ABOUT_Y, ABOUT_Z, TORSION = 207e3, 80e3, 308, 7.09e4, 1.86e4, 1620
FREEDOMS = ("DX", "DY", "DZ", "RX", "RY", "RZ")


def by_pynite(nodes, elements, y_axes, loads, held):
    model = FEModel3D()
    model.add_material("steel", MODULUS, SHEAR_MODULUS, 0.3, 0)
    model.add_section("angle", AREA, ABOUT_Y, ABOUT_Z, TORSION)
    for k, point in enumerate(nodes):
        model.add_node(str(k), *point)
        model.def_support(str(k), *held[k].tolist())
        for name, value in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), loads[k], strict=True):
            model.add_node_load(str(k), name, value)
    for k, (start, end) in enumerate(elements):
        member = model.members[model.add_member(f"m{k}", str(start), str(end), "steel", "angle")]
        _, y, z = member.T()[:3, :3] @ y_axes[k]
        member.rotation = degrees(atan2(z, y))
    model.analyze_linear(check_stability=False, sparse=False)
    moves = [[getattr(node, name)["Combo 1"] for name in FREEDOMS] for node in model.nodes.values()]
    forces = [next(iter(member.sub_members.values())).f("Combo 1").reshape(2, 6) for member in model.members.values()]
    return np.array(moves), np.array(forces)


@pytest.mark.parametrize("seed", range(3))
def test_a_skew_frame_moves_and_is_loaded_as_pynite_finds(seed):
    random = np.random.default_rng(seed)
    nodes, loads = random.uniform(0, 1000, (9, 3)), random.normal(size=(9, 6)) * np.repeat([300, 2e4], 3)
    elements = np.array([(k, (k + 1) % 9) for k in range(9)] + [(0, 4), (2, 7), (8, 5)])
    y_axes, held = random.normal(size=(len(elements), 3)), np.zeros((9, 6), bool)
    held[0, :3] = held[3, 1:3] = held[6, 2] = held[7, 2] = True
    rigidity = Rigidity(MODULUS * AREA, SHEAR_MODULUS * TORSION, MODULUS * ABOUT_Y, MODULUS * ABOUT_Z)
    moves, forces = solve(nodes, elements, y_axes, rigidity, loads, held)
    their_moves, their_forces = by_pynite(nodes, elements, y_axes, loads, held)
    assert moves == pytest.approx(their_moves, rel=1e-6, abs=1e-9)
    assert forces == pytest.approx(their_forces, rel=1e-6, abs=1e-3)
