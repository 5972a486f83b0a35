"""What the sheets say, tried on small forms."""

from dataclasses import replace
from types import SimpleNamespace

import bengkel
import numpy as np
import pytest
from bengkel.assemblies.common.edges import hemmed
from bengkel.assemblies.model.built import Body, Built
from bengkel.assemblies.model.manual import Danger
from bengkel.assemblies.model.model import Model
from bengkel.assemblies.model.view import side_view
from bengkel.calc.core.errors import InputError
from bengkel.calc.core.materials import MATERIALS
from bengkel.calc.forms import Bar, Hole, Outline, Placement, Section, Sheet
from bengkel.calc.forms.part import Part
from bengkel.exports.drawings.assembly import thinned
from bengkel.exports.drawings.bar import draw_bar
from bengkel.exports.drawings.collisions import collisions
from bengkel.exports.drawings.contour import huddle
from bengkel.exports.drawings.dimensions import ordinates
from bengkel.exports.drawings.figure import View
from bengkel.exports.drawings.fitting import belt_test
from bengkel.exports.drawings.geometry import BOTTOM
from bengkel.exports.drawings.groups import Group, Machine
from bengkel.exports.drawings.labels import warning_labels
from bengkel.exports.drawings.lettering import wrapped
from bengkel.exports.drawings.marks import Dimension, Text, plain
from bengkel.exports.drawings.panels import share
from bengkel.exports.drawings.patterns import pitch_of, rings, rows
from bengkel.exports.drawings.positions import position_table
from bengkel.exports.drawings.sheet import draw_sheet
from bengkel.exports.drawings.subject import Subject
from bengkel.exports.drawings.tables import tables
from bengkel.exports.drawings.treatment import heat_treatment, preheating
from bengkel.exports.drawings.welds import main_weld
from bengkel.exports.language.words import Words
from bengkel.exports.shop.cuts import holes
from bengkel.exports.shop.items import Item

WORDS = Words()


def texts_of(figure):
    return [mark for mark in plain(figure.marks) if isinstance(mark, Text)]


def said(drawing):
    return [text.text for figure, _ in drawing.sheets[0] for text in texts_of(figure)]


def figures_of(drawing):
    """Those of its dimensions, sorted."""
    marks = (mark for figure, _ in drawing.sheets[0] for mark in figure.marks if isinstance(mark, Dimension))
    return sorted(mark.text for mark in plain(marks) if isinstance(mark, Text))


def plate(part):
    return draw_sheet(Subject(Item(1, part, 1), SimpleNamespace(mass=1), (), WORDS), part.form)


@pytest.mark.parametrize(("sense", "shown"), [(1, ["-238.8", "0", "50"]), (-1, ["238.8", "0", "-50"])])
def test_an_ordinate_behind_the_zero_has_its_sign(sense, shown):
    view = View(0.5, WORDS)
    ordinates(view, [-238.8, 0, 50], zero=0, side=BOTTOM, sense=sense)
    assert [text.text for text in texts_of(view)] == shown


def test_of_crowded_ordinates_the_round_one_is_kept():
    assert sorted(thinned([0, 2, 665.3, 665, 665.5, 667, 700.4], least_gap=15)) == [0, 665, 700.4]
    assert huddle([665, 665.3, 665.5], scale=0.2) and not huddle([665, 675, 685], scale=0.2)


def test_a_grid_is_given_as_rows_and_a_stray_point_alone():
    found = list(rows(np.array([(20.0 * k, y) for y in (0, 70) for k in range(5)] + [(33, 31)])))
    assert [row.text(WORDS) for row in found] == ["first of 5, pitch X 20", "first of 5, pitch X 20", ""]
    assert pitch_of([10, 70, 130]) == 60 and pitch_of([10, 70, 131]) is None


def test_rods_on_an_arc_have_a_pitch_on_each_side_of_a_gap():
    angles = np.radians([170, 175, 180, 185, 200, 204, 208])
    first, second = rings(np.column_stack([np.zeros(7), 30 + 250 * np.cos(angles), 900 + 250 * np.sin(angles)]))
    assert (first.members, second.members) == ([0, 1, 2, 3], [4, 5, 6])
    assert (first.radius, first.pitch) == pytest.approx((250, 500 * np.sin(np.radians(2.5))))


@pytest.mark.parametrize(("along", "flange"), [("x", "lying flange"), ("y", "upright flange")])
def test_the_sheet_and_the_cut_list_name_the_same_flange(along, flange):
    corners = (0, 40, 40 + 4j, 4 + 4j, 4 + 40j, 40j)
    bar = Bar(Section("angle", Outline.polygon(corners), shape="angle"), 200, holes=(Hole(along, 22, 50, 9),))
    part = Part("rail", bar)
    shown = said(draw_bar(Subject(Item(1, part, 1), Body.of(part), (), WORDS), bar))
    last_name_before_hole = next(text for text in shown[shown.index("Ø9") :: -1] if text.endswith("flange"))
    assert last_name_before_hole.lower() == flange and "22" in shown
    assert f"in the {flange}, 22 off the heel" in holes(bar, WORDS)


def test_a_stock_size_that_fits_only_a_turned_blank_says_so():
    strip = Outline.rectangle(0, 300 + 20j)
    level, slanting = (Item(1, Part("strip", Sheet(strip.moved(degrees=turn), 2)), 1) for turn in (0, 30))
    assert level.stock == "sheet 2 mm, 300 x 20"
    assert slanting.stock == "sheet 2 mm, 300 x 20, blank turned 30°"  # the words of bom.csv and of the sheet
    assert {"300", "20"} <= set(said(plate(slanting.part)))


def test_two_hems_leave_no_seam_to_weld():
    flat = side_view().plate("shutter", Outline.rectangle(0, 200 + 100j), 0, 1)
    part, _ = hemmed(*flat, start=1, end=1)
    assert sum(abs(bend.angle) for bend in part.form.bends) == pytest.approx(2 * np.pi)
    assert "Butt-weld the seam." not in said(plate(part))


def test_a_light_belt_is_pushed_further_or_not_at_all():
    assert belt_test(50, 1000) == pytest.approx((25, 5))  # F = 4 T y / L
    assert belt_test(16, 1000) is None


@pytest.mark.parametrize(
    ("given", "asked"), [({"bevel.treatment": "carburised"}, "55 to 64 HRC"), ({"bevel.hardness": 250}, "250 HB")]
)
def test_a_gear_is_as_hard_as_its_rating_takes_it_to_be(given, asked):
    design = bengkel.size("bevel_drive", given, fixes=False)
    (note,) = heat_treatment(design.spec.pinion.part("pinion"), design.values, WORDS)
    assert asked in note


def test_only_knife_steel_is_hardened():
    form = Sheet(Outline.rectangle(0, 50 + 20j), 3)
    assert "HRC" in heat_treatment(Part("knife", form, MATERIALS["knife steel"]), {}, WORDS)[0]
    assert heat_treatment(Part("tab", form), {}, WORDS) == []


def test_a_flow_needs_two_points():
    with pytest.raises(InputError, match="crop: give two or more points"):
        Model().flow("crop", [(0, 0, 0)])


def test_no_size_is_given_twice():
    plain_plate = Sheet(Outline.rectangle(0, 59 + 53j), 1)
    drilled = replace(plain_plate, holes=(Outline.circle(20 + 30j, 9),))
    assert figures_of(plate(Part("stop", plain_plate))) == ["1", "53", "59"]
    assert figures_of(plate(Part("tab", drilled))) == ["0", "0", "1", "20", "30", "53", "59", "Ø9"]


def test_a_grille_of_curved_slots_takes_one_row():
    def slot(radius, quarter):
        gap = 7.5 / radius  # so the ends of two slots are 15 mm apart along their ring
        ends = [np.exp(1j * (quarter * np.pi / 2 + turn)) for turn in (gap, np.pi / 2 - gap)]
        sweep = np.pi / 2 - 2 * gap
        outer, inner = ([(radius + side) * end for end in ends] for side in (3.5, -3.5))
        return Outline.of([(outer[0], sweep), (outer[1], np.pi), (inner[1], -sweep), (inner[0], np.pi)])

    slots = tuple(slot(radius, quarter) for radius in range(40, 181, 10) for quarter in range(4))
    shown = said(plate(Part("guard", Sheet(Outline.circle(0, 400), 2, holes=slots))))
    assert "first of 4 in each of 15 rings, pitch R 10" in " ".join(shown)
    assert shown.count("7") == shown.count("Ø400") == 1


def test_a_table_wraps_a_long_text_and_parts_no_figure_from_its_unit():
    order = "carbide-tipped saw blade 400 mm, about 40 teeth, plate 3 mm or more, for 1500 rpm or more"
    (table,) = tables("Parts", ["Order"], [[order]])
    assert " ".join(text.text for text in texts_of(table)) == f"Parts Order {order}"
    assert collisions(mark.moved(100 + 100j) for mark in table.marks) == []
    assert wrapped("plate 6 mm, 511 x 308", room=1) == ["plate", "6 mm,", "511 x 308"]


def test_plates_grow_into_the_room_of_their_sheet():
    form = Sheet(Outline.rectangle(0, 300 + 120j), 3)

    def scales(count):
        items = (Item(number, Part(f"plate_{number}", form), 1) for number in range(count))
        subjects = (Subject(item, SimpleNamespace(mass=1), (), WORDS, is_compact=True) for item in items)
        first, *others = (draw_sheet(subject, form) for subject in subjects)
        (leaf,) = share([[first], others], WORDS)  # a family of one gets no sheet to itself
        assert collisions(mark.moved(shift) for figure, shift in leaf.drawing.sheets[0] for mark in figure.marks) == []
        return {drawing.scale for drawing in leaf.holds}

    assert scales(2) == {1 / 2}
    assert min(scales(24)) == 1 / 10


def test_the_cut_list_gives_a_groove_no_bore():
    grooved = Outline.of([(-10j, 0), (10 - 10j, 0), (10 + 10j, 0), (10j, 0), (6j, -np.pi), (-6j, 0)])
    section = Section("runner", grooved, drilled_from=Section.flat(20, 10))
    assert holes(Bar(section, 35), WORDS) == "a groove from end to end: see its drawing"


def test_a_machines_own_danger_has_its_label_on_its_part():
    lid = Model().add(Part("lid", Sheet(Outline.rectangle(0, 200 + 100j), 2)), Placement.at((0, 0, 900)))
    (figure,) = warning_labels([], (0, 0, 0), WORDS, [Danger("It burns.", label="Hot metal.", on="lid")], [lid])
    assert [text.text for text in texts_of(figure)][-5:] == ["Lid", "100", "50", "900", "Hot metal."]


def group_of(model):
    built = Built.of(model.finished())
    group = Group(Machine(built), "all", "assembly", built.model.instances)
    return group, {part.name: number for number, part in enumerate(built.model.parts, 1)}


def test_the_table_tells_which_way_an_angle_and_a_skew_plate_stand():
    corners = (0, 40, 40 + 4j, 4 + 4j, 4 + 40j, 40j)
    leg = Part("leg", Bar(Section("angle", Outline.polygon(corners), shape="angle"), 200))
    model = Model()
    model.add(leg, Placement())
    model.add(leg, Placement.at((300, 0, 0), x=(0, 1, 0)))  # its flanges point along +Y and -X
    normal = (np.cos(np.radians(20)), np.sin(np.radians(20)), 0)
    model.add(Part("louvre", Sheet(Outline.rectangle(0, 30 + 30j), 3)), Placement.at((150, 50, 90), normal, (0, 0, 1)))
    (table,) = position_table(*group_of(model), WORDS)
    assert {"X 0, Y 0", "X 300, Y 0", "20° to Y in the plan"} <= {text.text for text in texts_of(table)}


@pytest.mark.parametrize(("steel", "is_preheated"), [("S45C", True), ("mild steel", False)])
def test_a_pin_on_thin_sheet_is_welded_all_round_and_a_hard_one_is_preheated(steel, is_preheated):
    model = Model()
    wall = model.add(Part("wall", Sheet(Outline.rectangle(0, 300 + 300j), 1.2)), Placement())
    model.weld(model.add(Part("pin", Bar(Section.round(12), 400), MATERIALS[steel]), Placement.at((50, 50, 0.6))), wall)
    group, numbers = group_of(model)
    assert not main_weld(group.welds[0], group.machine).is_stitched
    assert any("200 °C" in note for note in preheating(group, numbers, WORDS)) == is_preheated
