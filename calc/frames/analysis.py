"""A linear 3D frame analysis with PyNite, in N and mm.

Joints are rigid, members lie on their heel lines and bend about their principal axes.
Feet may slide unless they are anchored.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import atan2, degrees, hypot, pi, sqrt
from typing import Any

import numpy as np

from ..forms.placement import Point, as_point
from ..materials import MILD_STEEL
from .spec import FrameLoad, FrameSpec, Member

GRAVITY = 9.80665
_MODULUS = MILD_STEEL.modulus_GPa * 1000


@dataclass(frozen=True)
class FrameResult:
    stress: float  # the greatest von Mises stress, and where
    stressed_member: str
    joint_stress: float  # the greatest at the end of a member
    deflection: float
    buckling_safety: float  # Euler load over the load, for the worst member


def _node(point: Any) -> Point:
    return as_point(np.round(point, 3))


def _stations(member: Member, marks: list[Point]) -> list[Point]:
    along = {round(member.along(point), 3) for point in marks if member.distance(point) < 0.01}
    along |= {round(member.length / 2, 3)} if len(along) == 2 else set()
    return [_node(member.place.point((0, 0, z))) for z in sorted(along)]


def _support(model: Any, feet: list[Point], is_anchored: bool) -> None:
    """The floor takes each foot's weight. One foot stops the frame sliding, and the furthest stops it turning."""
    anchor = feet[0]
    furthest = max(feet, key=lambda foot: abs(foot[1] - anchor[1]))
    for foot in feet:
        model.def_support(str(foot), is_anchored or foot in (anchor, furthest), is_anchored or foot == anchor, True)


def _add_load(model: Any, node: Point, force: Any, moment: Any = (0, 0, 0)) -> None:
    for name, value in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), (*force, *moment), strict=True):
        if value:
            model.add_node_load(str(node), name, float(value))


def _stress(frame: FrameSpec, forces: np.ndarray) -> float:
    angle, (major, minor) = frame.angle, frame.angle.principal_moments
    axial, _, _, torque, about_major, about_minor = forces
    y, z = angle.fibres.real, angle.fibres.imag
    direct = float(np.abs(axial / angle.area + about_major * z / major - about_minor * y / minor).max())
    return hypot(direct, sqrt(3) * torque * angle.thickness / angle.torsion_constant)


@lru_cache(maxsize=32)
def analyse(frame: FrameSpec, loads: tuple[FrameLoad, ...]) -> FrameResult:
    from Pynite import FEModel3D  # slow to import

    model, angle, elements = FEModel3D(), frame.angle, []
    model.add_material("steel", _MODULUS, _MODULUS / 2.6, 0.3, 0)
    model.add_section("angle", angle.area, *angle.principal_moments, angle.torsion_constant)
    carriers = [frame.nearest(load.member, load.point) for load in loads]
    seats = [_node(m.place.point((0, 0, m.along(load.point)))) for m, load in zip(carriers, loads, strict=True)]
    marks = [end for member in frame.members for end in member.ends] + seats
    for member in frame.members:
        for start, end in pairwise(_stations(member, marks)):
            for node in (start, end):
                if str(node) not in model.nodes:
                    model.add_node(str(node), *node)
                _add_load(
                    model,
                    node,
                    (0, 0, -GRAVITY * angle.mass_per_metre * np.linalg.norm(np.subtract(end, start)) / 2000),
                )
            element = model.members[model.add_member(str(len(elements)), str(start), str(end), "steel", "angle")]
            _, y, z = element.T()[:3, :3] @ member.place.vector((1, 1, 0))
            element.rotation = degrees(atan2(z, y))  # its y axis onto the angle's axis of symmetry
            elements.append((member, element, start, end))
    _support(model, [_node(foot) for foot in frame.feet], frame.is_anchored)
    for load, seat in zip(loads, seats, strict=True):
        _add_load(
            model, seat, load.force, (0, 0, 0) if load.direct else np.cross(np.subtract(load.point, seat), load.force)
        )
    model.analyze_linear(check_stability=False, sparse=False)

    stresses, at_joints, buckling = [], [], []
    for member, element, start, end in elements:
        forces = next(iter(element.sub_members.values())).f("Combo 1").reshape(2, 6)
        for node, at_node in zip((start, end), forces, strict=True):
            stresses.append((_stress(frame, at_node), member.name))
            at_joints += [stresses[-1][0]] * (node in map(_node, member.ends))
        euler = pi**2 * _MODULUS * angle.principal_moments[1] / (2 * member.length) ** 2  # free to sway
        buckling.append(euler / max(float(forces[0, 0]), 1e-3))
    moves = [hypot(n.DX["Combo 1"], n.DY["Combo 1"], n.DZ["Combo 1"]) for n in model.nodes.values()]
    stress, name = max(stresses)
    return FrameResult(stress, name, max(at_joints), max(moves), min(buckling))
