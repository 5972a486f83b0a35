"""Bolts, nuts, washers and set screws as bought parts.

Threads are not drawn: a bolt and its nut are at nominal size.
"""

from functools import cache

from .bolts import Thread
from .forms import Bar, Joined, Outline, Placement, Section, Turned
from .part import Part


@cache
def bolt(thread: Thread, length: float, grade: str) -> Part:
    """The head bears on z = 0, and the shank runs along +z."""
    radius = thread.diameter / 2
    tip = (complex(radius, length - thread.pitch / 2), complex(radius - thread.pitch / 2, length), 1j * length)
    head = Bar(Section.hexagon(thread.across_flats), thread.head_height), Placement().shifted(z=-thread.head_height)
    form = Joined(Turned(Outline.polygon((0, radius, *tip))), (head,))
    return Part(
        f"bolt_{thread.name.lower()}x{length:g}",
        form,
        order=f"{thread.name}x{length:g} ISO 4017, class {grade}",
        finish="zinc",
    )


@cache
def nut(thread: Thread) -> Part:
    form = Bar(Section.hexagon(thread.across_flats, thread.diameter), thread.nut_height)
    return Part(f"nut_{thread.name.lower()}", form, order=f"nut {thread.name} ISO 4032", finish="zinc")


@cache
def washer(thread: Thread) -> Part:
    form = Turned.ring(thread.washer_bore, thread.washer_diameter, 0, thread.washer_thickness)
    return Part(f"washer_{thread.name.lower()}", form, order=f"washer {thread.name} ISO 7089", finish="zinc")


@cache
def set_screw(thread: Thread, length: float) -> Part:
    """At its tap-drill size, with its point on z = 0."""
    radius, socket = thread.tap_drill / 2, thread.diameter / 4
    points = [
        (0, 0),
        (radius - 1, 0),
        (radius, 1),
        (radius, length),
        (socket, length),
        (socket, length - 2.5),
        (0, length - 2.5),
    ]
    form = Turned(Outline.polygon(complex(*point) for point in points))
    return Part(
        f"set_screw_{thread.name.lower()}x{length:g}",
        form,
        order=f"set screw {thread.name}x{length:g} ISO 4026",
        finish="black",
    )
