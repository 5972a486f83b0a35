"""Bought hinges and latches for a hood or a lid. Both are welded on, so nothing comes loose when it is opened.

A guard that opens without a tool must stop the machine as it opens (ISO 14120, recalled and unverified). These machines
have no such switch, so a latch over moving parts has a lock, and its key is the tool.
"""

from cmath import rect
from collections.abc import Iterable, Sequence
from functools import cache
from math import asin, pi, sin, sqrt
from typing import NamedTuple

import numpy as np

from ...calc.core.messages import Message
from ...calc.forms import Bar, Joined, Outline, Placement, Section, Sheet, Turned
from ...calc.forms.part import Part
from ...calc.forms.placement import X, Y
from ...calc.forms.planes import Flat, Profile
from ..model.model import Instance, Model
from ..model.view import View

HINGE_STANDOFF = 6.0
"""The mm from a hinge's pin to each of the two faces that it is welded on."""

# Millimetres, all assumed. Makers differ, and no other part depends on them.
HINGE_LENGTH = 60.0
LEAF_WIDTH = 25.0  # from the pin
LEAF = 2.5  # thick
KNUCKLE_RADIUS = 5.0
PIN_RADIUS = 2.5
PIN_PLAY = 0.1
LATCH_WIDTH = 20.0
LATCH_BASE = (-36.0, -6.0)  # from the seam
LATCH_HEIGHT = 14.0
LOOP = 3.0  # thick
KEEPER = (6.0, 18.0)  # from the seam
HOOK = 300.0  # long, between its eyes
HOOK_ROD = 6.0
EYE = 12.0  # in diameter, and as high
EYE_RADIUS = 110.0  # from the hinge's pin to the eye on the lid
HOOK_DROP = 25.0  # from that pin down to the hook's own eye

LATCH_MASS = 0.06  # kg (assumed)
OPENING_SHARES = (0.03, 0.1, 0.25, 0.5, 0.75, 1.0)  # of its whole swing, at which the proof tries a lid


class Leaf(NamedTuple):
    """Where one leaf of a hinge is welded. Both directions are on the paper, and square to each other."""

    part: Instance
    along: Flat  # the way that the leaf runs from the pin, for 25 mm
    towards: Flat  # the way from the pin to the part's face


class Fitting(NamedTuple):
    """The half of a hinge or a latch that stays, and the half that goes with the lid."""

    fixed: Instance
    moving: Instance


def _leaf(knuckle: Turned, root: Sequence[Flat]) -> Joined:
    """The pin is on z, and the leaf runs along x, with its back at -y. `root` is its edge at the knuckle."""
    far_edge = (Flat(LEAF_WIDTH, -HINGE_LENGTH / 2), Flat(LEAF_WIDTH, HINGE_LENGTH / 2))
    plate = Sheet(Outline.polygon((*far_edge, *root)), LEAF)
    return Joined(knuckle, ((plate, Placement.at((0, LEAF / 2 - HINGE_STANDOFF, 0), z=Y, x=X)),))


@cache
def _hinge() -> tuple[Part, Part]:
    """The leaf with the two outer knuckles and the pin, and that with the middle one."""
    end = HINGE_LENGTH / 2
    middle = HINGE_LENGTH / 6
    clear = HINGE_STANDOFF + 1  # of the other leaf's knuckle

    def both_ends(*half: complex) -> list[complex]:
        return [*half, *(point.conjugate() for point in reversed(half))]

    pin = both_ends(
        Profile(0, end), Profile(KNUCKLE_RADIUS, end), Profile(KNUCKLE_RADIUS, middle), Profile(PIN_RADIUS, middle)
    )
    forked = both_ends(Flat(0, end), Flat(0, middle), Flat(clear, middle))
    outer = _leaf(Turned(Outline.polygon(pin)), forked)
    tongue = both_ends(Flat(clear, end), Flat(clear, middle), Flat(0, middle))
    inner = _leaf(Turned.ring(2 * (PIN_RADIUS + PIN_PLAY), 2 * KNUCKLE_RADIUS, -middle, middle), tongue)
    order = Message("weld-on steel butt hinge, {length:g} mm long, with a fixed pin", length=HINGE_LENGTH)
    return (
        Part("hinge", outer, order=order, finish="black"),
        Part("hinge_leaf", inner, order=Message("comes with the hinge"), finish="black", category="included"),
    )


def add_hinge(model: Model, view: View, pin: Flat, depth: float, *, fixed: Leaf, moving: Leaf) -> Fitting:
    """Weld on a hinge that is 60 mm long, with its middle at `depth` in mm. A lid needs two, on one `pin`."""
    halves = []
    for part, leaf in zip(_hinge(), (fixed, moving), strict=True):
        along = view.at(pin, depth, x=leaf.along)
        away = view.at(pin, depth, x=-leaf.towards).x
        place = Placement.at(along.origin, z=np.cross(along.x, away), x=along.x)
        halves.append(model.weld(model.add(part, place), leaf.part))
    hinge = Fitting(*halves)
    model.join("hinge", hinge.fixed, hinge.moving, at=view.frame.on(pin))
    return hinge


@cache
def _latch(has_lock: bool, step: float) -> tuple[Part, Part]:
    """The latch and its keeper, as they are seen from the side."""
    heel, toe = LATCH_BASE
    near, far = KEEPER
    under_loop = max(LATCH_HEIGHT, step + 2 * LOOP) - LOOP
    top = under_loop + LOOP
    side = (heel, toe, Flat(toe, under_loop), Flat(far, under_loop), Flat(far, top), Flat(heel, top))
    order = Message("weld-on toggle latch, with its keeper")
    if has_lock:
        order = Message("weld-on toggle latch that locks with a key, with its keeper")
    body = Sheet(Outline.polygon(side), LATCH_WIDTH)
    hook = Sheet(Outline.rectangle(Flat(near, step), Flat(far, under_loop)), LATCH_WIDTH)
    return (
        Part("latch", body, order=order, catalogue_mass=LATCH_MASS, finish="zinc"),
        Part("latch_keeper", hook, order=Message("comes with the latch"), finish="zinc", category="included"),
    )


def add_latch(
    model: Model, at: Placement, *, fixed: Instance, moving: Instance, step: float = 0.0, has_lock: bool = True
) -> Fitting:
    """Weld a toggle latch across the seam of a lid. It is 20 mm wide, and covers 36 mm before the seam and 18 after.

    `at` is on the seam and on the `fixed` part's face, with z out of that face and x towards the lid. The lid's face
    stands `step` mm further out. Leave out the lock only if nothing that moves can be reached with the lid open.
    """
    on_edge = at @ Placement.at((0, 0, 0), z=-Y, x=X)
    body, hook = _latch(has_lock, round(step, 6))
    latch = Fitting(model.weld(model.add(body, on_edge), fixed), model.weld(model.add(hook, on_edge), moving))
    model.join("latch", latch.fixed, latch.moving)
    return latch


def add_hook(model: Model, view: View, pin: Flat, depth: float, *, fixed: Instance, moving: Instance) -> Fitting:
    """Weld on a hook that holds a lid open by a right angle. Give it to `swing_lid` among the latches.

    The lid hangs from its `pin` towards +x of the paper, and opens anticlockwise. Both faces are at `depth`, in mm.
    The hook's own eye lies on the line that halves the swing of the lid's eye, so it also fits when the lid is shut.
    """
    aside = EYE_RADIUS * sin(pi / 4)
    behind = sqrt(HOOK**2 - aside**2) - aside
    tilt = asin(HOOK_DROP / behind)
    start = pin - rect(behind, tilt)
    end = pin + rect(EYE_RADIUS, tilt - pi / 4)
    ring = Turned.ring(0, EYE, 0, EYE)
    eye = Part("hook_eye", ring, order=Message("comes with the hook"), finish="zinc", category="included")
    own_eye = model.weld(model.add(eye, view.at(start, depth)), fixed)
    lid_eye = model.weld(model.add(eye, view.at(end, depth)), moving)
    order = Message("steel cabin hook, {length:g} mm long, with two weld-on eyes", length=HOOK)
    rod = Part("stay_hook", Bar(Section.round(HOOK_ROD), HOOK - EYE), order=order, finish="zinc")
    way = (end - start) / HOOK
    hook = model.add(rod, view.across(start + way * EYE / 2, depth + EYE / 2, way))
    model.join("pin", own_eye, hook)
    model.join("latch", hook, lid_eye)
    return Fitting(hook, lid_eye)


def swing_lid(
    model: Model,
    name: str,
    lid: Iterable[Instance],
    *,
    hinges: Sequence[Fitting],
    latches: Sequence[Fitting],
    degrees: float,
    mend: str = "Move the hinges, or what stands in the lid's way.",
) -> None:
    """Declare that a lid opens by so many `degrees`, anticlockwise on its hinges' paper. The proof then opens it."""
    fittings = (*hinges, *latches)
    staying = {fitting.fixed for fitting in fittings}
    moving = dict.fromkeys([*(part for part in lid if part not in staying), *(each.moving for each in fittings)])
    pin = next(joint.axis for joint in model.all_joints if joint.type == "hinge" and joint.a is hinges[0].fixed)
    angles = [share * degrees for share in OPENING_SHARES]
    model.swing(name, moving, pin, angles, mend, released=[latch.fixed for latch in latches])
