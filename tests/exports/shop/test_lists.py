"""The parts list, the cut list and the cost."""

import csv
import random
import re
from collections import Counter, defaultdict
from functools import partial
from math import pi

import bengkel
import pytest
from bengkel.calc.elements.frames.hollows import Hollow
from bengkel.calc.forms import Bar, EndCut, Hole, Section
from bengkel.calc.forms.part import Part
from bengkel.exports.language.words import Words
from bengkel.exports.shop import cuts, packing
from bengkel.exports.shop.cost import unit_cost
from bengkel.exports.shop.items import Item
from bengkel.exports.shop.spreadsheet import Verbatim, cell


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_parts_list_has_the_quantities_and_the_mass_of_the_assembly(thresher):
    rows = read(thresher.folder / "bom.csv")
    placed = Counter(instance.part.name for instance in thresher.built.model.instances)
    assert {row["part"]: int(row["quantity"]) for row in rows} == placed
    assert sum(float(row["total_mass_kg"]) for row in rows) == pytest.approx(thresher.built.mass, abs=0.001)
    assert all(row["stock" if row["source"] == "made" else "order"] for row in rows)
    assert thresher.design["bearing.designation"] in {row["order"] for row in rows}


def test_the_cut_list_has_every_bar_once_and_no_length_is_overfilled(thresher):
    listed, used = Counter(), defaultdict(float)
    for row in read(thresher.folder / "cut_list.csv"):
        listed[row["part"], float(row["length_mm"])] += int(row["quantity"])
        length = row["section"], row["material"], row["bar"], float(row["bar_length_mm"]), float(row["bar_offcut_mm"])
        used[length] += int(row["quantity"]) * (float(row["length_mm"]) + 3)
    for part, quantity in thresher.built.model.parts.items():
        if part.is_made and part.form.kind == "bar":
            assert listed[part.name, round(part.form.length, 1)] == quantity
    trims = 2 * 15
    assert [total + trims + bar[-1] for bar, total in used.items()] == pytest.approx([bar[-2] for bar in used])
    assert max(bar[-2] for bar in used) == 6000


def test_packing_counts_the_kerf_and_does_better_than_first_fit():
    pack = partial(packing.pack, stock=6000, kerf=3)
    assert len(pack([2000] * 3)) == 2
    assert len(pack([1997] * 3)) == 1
    assert len(pack([2997, 2397, 1797, 1797, 1797, 1197])) == 2  # longest first into the first gap takes three
    assert pack([7000, 100]) == [[0], [1]]
    lengths = random.Random(1).choices(range(50, 2500), k=60)
    bars = pack(lengths)
    assert sorted(piece for bar in bars for piece in bar) == list(range(60))
    assert all(sum(lengths[piece] + 3 for piece in bar) <= 6000 for bar in bars)


def test_cuts_and_holes_are_measured_from_an_edge():
    mitre, holes = EndCut("end", "y", ((-20, 0), (20, 40))), (Hole("x", 0, 30, 9), Hole("x", 0, 90.5, 9))
    bar = Bar(Section.flat(40, 5), 200, (mitre,), holes)
    assert cuts.end_cut(bar, "start", Words()) == "square"
    assert cuts.end_cut(bar, "end", Words()) == "mitre of 45° from 0 to 40 off the left side, 40 deep at 40"
    assert cuts.holes(bar, Words()) == (
        "2 x Ø9 from above, in the 40 mm face, on the centre line, at 30 / 90.5 from the start"
    )


def told(bar):
    return cuts.holes(bar, Words()), cuts.note(Item(1, Part("piece", bar), 1), Words())


def test_a_rectangular_tube_names_the_face_to_drill_and_the_face_to_lie_on():
    bar = Bar(Hollow.of(60, 40, 2.9).section, 800, holes=(Hole("y", 20, 551, 14), Hole("x", 20, 700, 24)))
    assert told(bar) == (
        "1 x Ø14 from the side, in the 60 mm face, 20 off the bottom, at 551 from the start; "
        "1 x Ø24 from above, in the 40 mm face, on the centre line, at 700 from the start",
        "Lay it on a 40 mm face, with the start towards you. Drill through both walls.",
    )


def test_a_square_tube_is_drilled_from_the_side_only_if_it_is_also_drilled_from_above():
    tube = Hollow.of(40, 40, 2).section
    along_x, along_y = (Bar(tube, 800, holes=(Hole(axis, 15, 100, 9),)) for axis in "xy")
    assert told(along_x) == told(along_y)
    assert told(along_y)[0] == "1 x Ø9 from above, 15 off the left side, at 100 from the start"
    holes, note = told(Bar(tube, 800, holes=(Hole("x", 20, 100, 24), Hole("y", 15, 200, 9))))
    assert "Ø24 from above, on the centre line" in holes
    assert "Ø9 from the side, 15 off the bottom" in holes
    assert "mark it all before you turn it" in note


def test_every_piece_that_is_cut_or_drilled_says_how_it_lies():
    mitre = EndCut("end", "x", ((0, 0), (60, 60)))
    hole = Hole("x", 0, 30, 5)
    assert "on a 40 mm face" in told(Bar(Hollow.of(60, 40, 2).section, 800, end_cuts=(mitre,)))[1]
    assert "on a 54 mm face" in told(Bar(Section.flat(54, 30.8), 7000, holes=(hole,)))[1]  # beside two other notes
    assert "from its drawing" in told(Bar(Section.hexagon(24), 80, holes=(hole,)))[1]


def test_a_made_part_costs_its_stock_and_labour_and_an_own_price_goes_first():
    own = [{"name": "UCP206", "each": 7}]
    prices = {"prices.steel": 2, "prices.labour": 3, "prices.bearing": 5, "prices.parts": own}
    values, rod = bengkel.size("pulley", prices).values, Bar(Section.round(20), 1000)
    assert unit_cost(Part("rod", rod), values) == pytest.approx((2 + 3) * 7850 * pi * 0.01**2)
    orders = {"UCP206": "bearing", "UCP205": "bearing", "V-belt A75": "belt", "6205 puller": None}
    parts = [Part("bought", rod, order=order, category=category) for order, category in orders.items()]
    assert [unit_cost(part, values) for part in parts] == [7, 5, None, None]


def test_the_usual_prices_reach_every_bought_part_of_a_machine(thresher):
    prices = {"prices.motor": 100, "prices.belt": 3, "prices.bearing": 7, "prices.fasteners": 2}
    values = bengkel.size("pulley", prices).values
    bought = {part.name: part for part in thresher.built.model.parts if not part.is_made}
    costs = {name: unit_cost(part, values) for name, part in bought.items()}
    assert [costs[name] for name in ("engine", "motor_shaft", "belt", "pillow_block")] == [100, 0, 3, 7]
    assert costs["washer_m8"] == pytest.approx(2 * bought["washer_m8"].mass)
    unpriced = {name for name, cost in costs.items() if cost is None}
    assert unpriced == {"idler_pulley", "clutch_spring", "hinge", "latch", "stop_switch"}


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\tx"])
def test_a_formula_stays_text(text):
    assert cell(text) == f"'{text}"


def test_a_negative_number_stays_a_number():
    assert [cell(-1.5), cell("-0.015")] == ["-1.5", "-0.0150"]


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (0.109, "0.1090"),
        (597.042, "597.0420"),
        (0.1 + 0.009, "0.1090"),
        (0.10925, "0.10925"),
        (1.25, "1.25"),
        (1200, "1200"),
        (1.234e-5, "0.00001234"),
        ("25.021", "25.0210"),
        ("1.234e-05", "1.2340e-05"),
        ("350.042; 480.15; 700.011", "350.0420; 480.15; 700.0110"),
        ("position 123.456 mm", "position 123.4560 mm"),
        ("The safety is 0.985.", "The safety is 0.9850."),
        ("key 3.175x3.175x20", "key 3.175x3.175x20"),
        (Verbatim("1.250"), "'1.250"),
        (Verbatim("1,250"), "'1,250"),
        (Verbatim("order 1.250 of May"), "order 1.250 of May"),
    ],
)
def test_no_number_has_three_decimals_and_none_loses_a_digit(value, written):
    assert cell(value) == written


def test_no_file_of_a_build_has_a_number_with_three_decimals(thresher):
    cells = [text for path in thresher.folder.rglob("*.csv") for row in read(path) for text in row.values()]
    assert any(re.fullmatch(r"\d+\.\d{3}0", text) for text in cells)
    assert [text for text in cells if re.fullmatch(r"-?\d+\.\d{3}", text)] == []


def test_a_section_that_is_not_sold_says_how_to_get_it():
    sections = Section.flat(54, 30.8), Section.flat(50, 12), Section.tube(24, 5.25), Section.tube(26.9, 2.3)
    notes = [cuts.note(Item(1, Part("piece", Bar(section, 50)), 1), Words()) for section in sections]
    assert ["thicker flat" in notes[0], notes[1], "round bar" in notes[2], notes[3]] == [True, "", True, ""]
