"""A flat steel cantilever, for the tests of the search. Its best section can be found by plain arithmetic.

Its sizing takes a square bar. A lighter one is narrower and deeper at once, so no change of one key alone finds it.
"""

from math import ceil

from bengkel import toolkit as bk
from bengkel.calc.core.units import MPa, mm

LENGTH = 500  # mm
ALLOWED = 100  # MPa
MOST_SLENDER = 4  # depth over width
WIDTHS = range(6, 46, 2)
DEPTHS = range(20, 80, 3)
KEYS = (
    bk.given("load", bk.Measure("N", 100, 3000), "1500 N", "at its end", leeway=lambda _: [100]),
    *bk.COMMON_KEYS,
    bk.pin("width", bk.length(6, 60), "of the bar", leeway=lambda _: WIDTHS),
    bk.pin("depth", bk.length(20, 80), "of the bar", leeway=lambda _: DEPTHS),
    bk.pin("paint", bk.Choice(("red", "green")), "it weighs nothing", leeway=bk.any_option),
    bk.given("clash_at", bk.length(0, 80), "0 mm", "a bar of this depth gets a pin through it, with no hole"),
)


def size(sheet):
    moment = sheet.get("load").m_as("N") * LENGTH
    square = ceil((6 * moment / ALLOWED) ** (1 / 3))
    width = sheet.choose_mm("width", square)
    depth = sheet.choose_mm("depth", square)
    sheet.choose("paint", "red")
    sheet.at_most("stress", 6 * moment / (width * depth**2) * MPa, ALLOWED * MPa, "The stress", "Use a deeper bar.")
    sheet.at_most("slender", depth / width, MOST_SLENDER, "Its depth over its width", "It may twist.", "warn")
    return width, depth, depth * mm == sheet.get("clash_at")


def assemble(spec):
    width, depth, clashes = spec
    model = bk.Model()
    section = bk.Section("flat", bk.Outline.rectangle(0, complex(width, depth)))
    model.add(bk.Part("bar", bk.Bar(section, LENGTH)), bk.Placement())
    if clashes:
        model.add(bk.Part("pin", bk.Turned.ring(0, 4, 0, 10)), bk.Placement.at((3, 10, 100)))
    return model


KIND = bk.Kind("cantilever", "", KEYS, size, assemble)
