"""The few forms that every part takes, as plain data in millimetres. Each knows its own volume without CAD."""

from .bar import Bar, EndCut, Hole, Section
from .joined import Joined
from .loop import Loop, Wheel
from .outline import Outline
from .placement import Placement
from .sheet import Bend, Sheet
from .turned import Cutout, KeySeat, Keyway, Seat, TappedHole, Turned

Form = Turned | Bar | Sheet | Joined | Loop

__all__ = [
    "Bar",
    "Bend",
    "Cutout",
    "EndCut",
    "Form",
    "Hole",
    "Joined",
    "KeySeat",
    "Keyway",
    "Loop",
    "Outline",
    "Placement",
    "Seat",
    "Section",
    "Sheet",
    "TappedHole",
    "Turned",
    "Wheel",
]
