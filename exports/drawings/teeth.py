"""What the teeth of a gear add to the drawing of its blank: their outline, their pitch line and the table of data."""

from math import degrees

from ...calc.forms import BevelGear, Gear, SpurGear, SpurTeeth, Teeth
from ...calc.forms.gear import PRESSURE_ANGLE
from ..language.words import Words
from .dimensions import DEGREE
from .figure import Figure, View
from .profile import CLOSE, Axial, swapped, tooth
from .subject import Subject
from .tables import tables

CONE_OVERSHOOT = 1  # mm of paper


def pitch_point(gear: Gear) -> Axial:
    """Where the pitch line meets the large end of the teeth."""
    if isinstance(gear, SpurGear):
        return Axial(gear.teeth.face_width / 2, gear.teeth.pitch_diameter / 2)
    return swapped(gear.teeth.on_back_cone(0)) + gear.apex


def is_on_root(gear: Gear, point: Axial) -> bool:
    """Whether a point lies on the cone of a bevel gear's roots."""
    return isinstance(gear, BevelGear) and abs(((point - gear.apex) / swapped(gear.teeth.root)).imag) < CLOSE


def draw_teeth(view: View, gear: Gear) -> None:
    """Draw the teeth without hatching, and the pitch line. A bevel gear's goes on to its apex."""
    corners = tooth(gear)
    pitch = pitch_point(gear)
    view.draw([corners, [corner.conjugate() for corner in corners]])
    for point in (pitch, pitch.conjugate()):
        start = gear.apex if isinstance(gear, BevelGear) else -point.conjugate()
        view.axis(start, point, over=CONE_OVERSHOOT)


def _size(words: Words, value: float) -> str:
    return words.number(round(value, 3))


def _turn(words: Words, radians: float) -> str:
    return words.number(round(degrees(radians), 2)) + DEGREE


def _bevel_rows(words: Words, teeth: Teeth) -> list[tuple[str, str]]:
    return [
        ("Type", words("straight bevel")),
        ("Module, at the large end", _size(words, teeth.module)),
        ("Number of teeth", str(teeth.count)),
        ("Pressure angle", _turn(words, PRESSURE_ANGLE)),
        ("Pitch diameter", _size(words, teeth.pitch_diameter)),
        ("Pitch cone angle", _turn(words, teeth.pitch_angle)),
        ("Tip cone angle", _turn(words, teeth.tip_angle)),
        ("Root cone angle", _turn(words, teeth.root_angle)),
        ("Cone distance", _size(words, teeth.cone_distance)),
    ]


def _spur_rows(words: Words, teeth: SpurTeeth) -> list[tuple[str, str]]:
    return [
        ("Type", words("involute spur")),
        ("Module", _size(words, teeth.module)),
        ("Number of teeth", str(teeth.count)),
        ("Pressure angle", _turn(words, PRESSURE_ANGLE)),
        ("Pitch diameter", _size(words, teeth.pitch_diameter)),
        ("Profile shift, in modules", _size(words, teeth.addendum / teeth.module - 1)),
    ]


def _setting_row(words: Words, gear: Gear, mate: Gear) -> tuple[str, str]:
    if isinstance(gear, BevelGear) and isinstance(mate, BevelGear):
        return "Shaft angle", _turn(words, gear.teeth.pitch_angle + mate.teeth.pitch_angle)
    return "Centre distance", _size(words, (gear.teeth.pitch_diameter + mate.teeth.pitch_diameter) / 2)


def data_table(subject: Subject, gear: Gear) -> list[Figure]:
    """What a gear cutter needs to know, in mm and degrees."""
    words = subject.words
    teeth = gear.teeth
    rows = _spur_rows(words, teeth) if isinstance(teeth, SpurTeeth) else _bevel_rows(words, teeth)
    rows += [
        ("Face width", _size(words, teeth.face_width)),
        ("Addendum", _size(words, teeth.addendum)),
        ("Whole depth", _size(words, teeth.addendum + teeth.dedendum)),
        ("Tooth thickness on the pitch circle", _size(words, teeth.thickness)),
    ]
    for joint, _, other in subject.joined("gear")[:1]:
        if isinstance(mate := other.part.form, Gear):
            rows += [
                ("Mating gear", words.name(other.part.name)),
                ("Teeth of the mating gear", str(mate.teeth.count)),
                _setting_row(words, gear, mate),
                ("Backlash", _size(words, joint.facts.get("backlash_mm", 0.0))),
            ]
    header = (words("Feature"), words("Size"))
    return tables(words("Gear data"), header, [(words(name), value) for name, value in rows])
