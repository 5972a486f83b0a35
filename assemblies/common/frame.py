"""A welded frame of angles or tubes, with its foot plates, its end caps and its handles."""

from dataclasses import dataclass, replace

from ...calc.core.tables import next_up
from ...calc.elements.frames.joints import ends_without_seams, laps, seams
from ...calc.elements.frames.pieces import Piece, pieces
from ...calc.elements.frames.spec import FOOT_THICKNESS, FrameSpec, Member
from ...calc.forms import Bar, Outline, Placement, Sheet
from ...calc.forms.part import Part
from ...calc.forms.placement import Vector, X, Z
from ...calc.shop.bars import StockBar
from ...calc.shop.gauges import END_CAP, FOOT, Gauge
from ...calc.shop.shop import Shop
from ..model.model import Instance, Model
from ..model.sleeves import flush_weld

HANDLE = 26.9  # mm: the outside of 3/4 in pipe
HANDLE_WALL = 2.3  # mm
THICKEST_HANDLE = 43.0  # mm
HANDLE_REACH = 200.0  # mm beyond the frame, on each side
GRIP_REACH = 150.0  # the same, for one hand

# Millimetres, all assumed.
FOOT_MARGIN = 10.0  # of a foot plate, around its leg
FOOT_RADIUS = 5.0
ANCHOR_HOLE = 11.0
ANCHOR_ROOM = 12.0  # from a tube's corner to an anchor bolt, each way
CAP_SHEETS = (2.0, 3.0, 4.0, 5.0, 6.0)

ANCHOR_IN_ANGLE = 0.7  # from the heel to an anchor bolt between the flanges, as a share of each flange
DOWNWARDS = -0.5  # an end faces the floor if the Z of its direction is less than this


@dataclass(frozen=True)
class Frame:
    """A frame in a model: its spec, and the instance of each member."""

    spec: FrameSpec
    placed: dict[Member, Instance]

    def member(self, name: str, near: Vector = (0, 0, 0)) -> Instance:
        """The member of this name that is nearest to a point, in mm."""
        return self.placed[self.spec.nearest(name, near)]


def _foot_plate(spec: FrameSpec, thickness: float) -> Part:
    """An anchor bolt stands between an angle's flanges, or beyond a tube's inner corner."""
    size = spec.angle.size
    margin = FOOT_MARGIN * (1 + 1j)
    anchor = ANCHOR_IN_ANGLE * size
    far_corner = size + margin
    if spec.is_anchored and spec.angle.is_closed:
        anchor = size + ANCHOR_ROOM * (1 + 1j)
        far_corner = anchor + 2 * margin
    holes = (Outline.circle(anchor, ANCHOR_HOLE),) if spec.is_anchored else ()
    plate = Sheet(Outline.rectangle(-margin, far_corner, FOOT_RADIUS), thickness, holes=holes)
    return Part("foot_plate", plate, finish="frame")


def _add_cap(model: Model, spec: FrameSpec, piece: Piece, tube: Instance, at_start: bool) -> None:
    """A plate that is let into a tube's free end. It keeps water out, and holds the walls square at a corner joint.

    An end that faces the floor stays open, to drain.
    """
    cavity = piece.bar.section.cavity
    outwards = -piece.place.z[2] if at_start else piece.place.z[2]
    if not cavity or outwards < DOWNWARDS:
        return
    usual = next_up(CAP_SHEETS, spec.angle.thickness)
    thickness = model.thickness(replace(END_CAP, usual=usual, least=min(usual, spec.angle.thickness)))
    middle = thickness / 2 if at_start else piece.bar.length - thickness / 2
    cap = model.add(Part("end_cap", Sheet(cavity, thickness), finish="frame"), piece.place.shifted(z=middle))
    model.weld(cap, tube, **flush_weld(spec.angle.thickness))


def _on_foot(piece: Piece, thickness: float) -> Piece:
    """A leg is laid out for the usual foot plate, and is cut to suit one that is so many mm thick."""
    shorter = thickness - FOOT_THICKNESS
    return Piece(replace(piece.bar, length=round(piece.bar.length - shorter, 6)), piece.place.shifted(z=shorter))


def add_frame(model: Model, spec: FrameSpec, *, foot: Gauge = FOOT) -> Frame:
    """The members and their foot plates, with the welds that the frame's check counted."""
    cut = dict(pieces(spec))
    for leg in (seam.member for seam in seams(spec) if not seam.other):
        cut[leg] = _on_foot(cut[leg], model.thickness(foot))
    placed: dict[Member, Instance] = {}
    for member, piece in cut.items():
        placed[member] = model.add(Part(member.name, piece.bar, finish="frame"), piece.place)
        model.members[placed[member]] = member
        for seam in (seam for seam in seams(spec) if seam.member == member):
            if seam.other:
                model.weld(placed[member], placed[seam.other], **seam.fillet.facts)
            else:
                thickness = model.thickness(foot)
                under = model.add(_foot_plate(spec, thickness), piece.place.shifted(z=-thickness / 2))
                model.weld(under, placed[member], **seam.fillet.facts)
    for member, other in laps(spec):
        model.weld(placed[member], placed[other])
    for member, at_start in ends_without_seams(spec) if spec.angle.is_closed else ():
        _add_cap(model, spec, cut[member], placed[member], at_start)
    return Frame(spec, placed)


def handle_tube(shop: Shop) -> StockBar:
    """The shop's lightest pipe that is no weaker than the usual handle, and that a hand can grip."""
    return shop.bar("tube", HANDLE, HANDLE_WALL, most=THICKEST_HANDLE)


def add_handle(model: Model, frame: Frame, legs: str, height: float, *, is_split: bool = False) -> None:
    """Weld a pipe across the backs of two `legs` that stand side by side along X, `height` mm above the floor.

    One that `is_split` is a short grip on each leg, for two people who walk beside a machine on wheels.
    """
    pair = [member for member in frame.spec.members if member.name == legs]
    left, right = sorted(pair, key=lambda member: member.ends[0])
    start, back, _ = left.ends[0]
    end, _, _ = right.ends[0]
    _, inwards, _ = left.place.vector((1, 1, 0))
    tube = handle_tube(model.shop)
    across_leg = frame.spec.angle.leg
    pipes = [(start - HANDLE_REACH, end + HANDLE_REACH, (left, right))]
    if is_split:
        pipes = [(start - GRIP_REACH, start + across_leg, (left,)), (end - across_leg, end + GRIP_REACH, (right,))]
    for first, last, holders in pipes:
        place = Placement.at((first, back - inwards * tube.size / 2, height), z=X, x=Z)
        handle = model.add(Part("handle", Bar(tube.section, round(last - first, 6)), finish="frame"), place)
        model.weld(handle, *(frame.placed[leg] for leg in holders))
