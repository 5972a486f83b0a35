"""Riveted seams: both parts must lie around each rivet, one on each side of the face where they touch."""

from collections.abc import Iterator

from manifold3d import Manifold, OpType

from ...calc.core.messages import Message
from ...calc.elements.rivets import RIVET_EDGE
from ..model.model import Instance, Joint
from .scene import TOUCH, Scene
from .verdicts import JointFault, fault

PROBE = 0.1  # mm thick, of the discs that are looked for in each part
PROBE_SIDES = 12
WHOLE = 0.99  # of a disc


def _sides_filled(scene: Scene, joint: Joint, part: Instance) -> set[int]:
    """The sides of the face on which the part has metal all around every rivet."""
    count = joint.facts["rivets"]
    disc = Manifold.cylinder(PROBE, RIVET_EDGE, RIVET_EDGE, PROBE_SIDES, center=True)
    places = [(k - (count - 1) / 2) * joint.facts["pitch_mm"] for k in range(count)]
    row = Manifold.batch_boolean([disc.translate((x, 0, 0)) for x in places], OpType.Add)
    solid = scene.solid(part, joint.axis)
    shares = {side: (solid ^ row.translate((0, 0, side * (TOUCH + PROBE)))).volume() / row.volume() for side in (-1, 1)}
    return {side for side, share in shares.items() if share > WHOLE}


def lap_faults(scene: Scene) -> Iterator[JointFault]:
    """One for each row of rivets that does not pass through both its parts."""
    for joint in scene.joints("rivet"):
        first = _sides_filled(scene, joint, joint.a)
        second = _sides_filled(scene, joint, joint.b)
        if not any(-side in second for side in first):
            template = "{key} and {key2} should be riveted, but do not lap by {size:g} mm around each rivet."
            finding = Message(template, key=joint.a.name, key2=joint.b.name, size=RIVET_EDGE)
            mend = Message("Make the lap wider, or move the rivets.")
            yield JointFault([joint], fault("rivets", finding, mend, joint.a, joint.b))
