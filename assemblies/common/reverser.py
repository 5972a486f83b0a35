"""The bought reverse gearbox. Shafts, key seats and feet are to size; the rest only fills the room that it needs.

Its shafts' axes cross at the origin, the output points along +z, and y is up.
"""

from dataclasses import replace

from ...calc.core.materials import CAST_IRON, S45C
from ...calc.elements.bolts import M10
from ...calc.elements.gears.reverser import Reverser
from ...calc.elements.keys import KeySpec
from ...calc.elements.shafts.spec import ShaftSpec, Step
from ...calc.forms import Bar, Joined, Outline, Placement, Seat, Section, Sheet, Turned
from ...calc.forms.part import Part
from ...calc.forms.placement import X, Y

# Millimetres.
FOOT = 12.0  # thick
FOOT_MARGIN = 14.0  # around a bolt
BOLT_ROOM = 9.0  # from a bolt to the case
JOURNAL = 20.0  # how far a shaft is drawn into its boss
COLLAR_STEP = 3.0  # the height of a shaft's shoulder
BOSS_WALL = 14.0
SETBACK = 4.0  # of a boss from its shaft's shoulder, and of the case from the bottom of that bore
KEY_END = 1.0  # from a key seat to each end of its hub
SELECTOR = 520.0  # long
SELECTOR_DIAMETER = 12.0
SELECTOR_ROOT = 50.0  # above the shafts
KNOB_RADIUS = 16.0
KNOB_HEIGHT = 40.0

SHAFT_MASS = 0.5  # kg


def foot_holes(box: Reverser) -> list[complex]:
    """The four bolt holes, as x + iz in mm."""
    return [complex(x, z) * box.feet / 2 for x in (-1, 1) for z in (-1, 1)]


def case_reach(box: Reverser) -> float:
    """From the middle to each side of the case, in mm."""
    return min(box.reach - JOURNAL - SETBACK, box.feet / 2 - BOLT_ROOM)


def _boss(box: Reverser, shaft: float) -> Turned:
    bore = shaft / 2 + COLLAR_STEP
    bottom = box.reach - JOURNAL
    face = box.reach - SETBACK
    points = [(0, 0), (bore + BOSS_WALL, 0), (bore + BOSS_WALL, face), (bore, face), (bore, bottom), (0, bottom)]
    return Turned(Outline.polygon(complex(*point) for point in points))


def reverser_body(box: Reverser, shafts: tuple[float, float], towards_input: int, order: str) -> Part:
    """The case with its selector. The input points along x, the way of `towards_input`.

    `shafts` are the input's diameter and the output's, in mm.
    """
    half = case_reach(box) * (1 + 1j)
    corner = (box.feet / 2 + FOOT_MARGIN) * (1 + 1j)
    holes = tuple(Outline.circle(hole, M10.clearance_hole) for hole in foot_holes(box))
    knob_top = 1j * KNOB_HEIGHT
    knob = Turned(Outline.polygon([0, (complex(KNOB_RADIUS), 8.0), (knob_top + KNOB_RADIUS, 12.0), knob_top]))

    def level(height: float) -> Placement:
        return Placement.at((0, height, 0), Y, X)

    pieces = (
        (Sheet(Outline.rectangle(-corner, corner, radius=10), FOOT, holes=holes), level(FOOT / 2 - box.shaft_height)),
        (Sheet(Outline.rectangle(-half, half, radius=15), 2 * box.shaft_height - SETBACK), level(0)),
        (_boss(box, shafts[0]), Placement.at((0, 0, 0), towards_input * X, Y)),
        (Bar(Section.round(SELECTOR_DIAMETER), SELECTOR), level(SELECTOR_ROOT)),
        (knob, level(SELECTOR + KNOB_HEIGHT)),
    )
    form = Joined(_boss(box, shafts[1]), pieces)
    return Part("reverse_gearbox", form, CAST_IRON, order=order, catalogue_mass=box.mass, finish="motor")


def reverser_shaft(box: Reverser, name: str, key: KeySpec, hub_length: float) -> Part:
    """A shaft that points along z, with a seat at its end for a coupling's hub, `hub_length` mm long."""
    diameter = key.section.shaft
    end = box.shaft_end
    middle = end - hub_length / 2
    half = min(key.length, hub_length - 2 * KEY_END) / 2
    steps = Step(diameter + 2 * COLLAR_STEP, box.reach - JOURNAL, box.reach), Step(diameter, box.reach, end)
    seat = Seat("coupling", diameter, end - hub_length, end, "k6")
    key_seat = key.section.seat("coupling_key", middle - half, middle + half)
    return replace(
        ShaftSpec(steps, end, S45C, (seat,), (key_seat,)).part(name),
        order="comes with the gearbox",
        catalogue_mass=SHAFT_MASS,
        category="included",
    )
