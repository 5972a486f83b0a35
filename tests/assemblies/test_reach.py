"""Reach, on a sheet box with a drum in it. Each distance is worked by hand, and each limit is ISO 13857's."""

from dataclasses import replace
from math import hypot

import pytest
from bengkel.assemblies.model.built import Body, Built
from bengkel.assemblies.model.openings import BareParts
from bengkel.assemblies.proof.reach.access import Access
from bengkel.assemblies.proof.reach.checks import check_reach
from bengkel.assemblies.proof.scene import Scene
from bengkel.exports.drawings.labels import warning_labels
from bengkel.exports.drawings.marks import Text
from bengkel.exports.language.words import Words
from bengkel.toolkit import (
    Bare,
    InputError,
    Model,
    Outline,
    Part,
    Placement,
    Sheet,
    Turned,
    X,
    Y,
    perforated,
    side_view,
)

SHEET = 2.0
HALF = 100.0  # from the drum's axis to the inside of the box's back, sides and ends
RADIUS = 40.0
AXIS = 403j  # the drum turns about Y, at this height. The box's front is towards +X
GRID = 40  # mm by which an arm's distance may be too short. It is never too long
BODIES: dict[Part, Body] = {}


def square(size: float, centre: complex = AXIS) -> Outline:
    return Outline.rectangle(centre - size * (0.5 + 0.5j), centre + size * (0.5 + 0.5j))


def slot(width: float) -> Outline:
    return Outline.slot(AXIS - 45, AXIS + 45, width)


def tube(model: Model, name: str, inside: float, start: float, end: float, centre: complex = AXIS) -> None:
    """A square duct along X."""
    model.add(
        *side_view().plate(name, square(inside + 2 * SHEET, centre), start, end - start, [square(inside, centre)])
    )


def boxed(behind: float, *holes: Outline, screen: float = 0, has_front: bool = True) -> Model:
    """The drum is so many mm behind the inside of the front."""
    model = Model()
    drum = model.add(Part("drum", Turned.ring(20, 2 * RADIUS, -60, 60)), Placement.at((0, 0, AXIS.imag), Y))
    model.spin("drum", drum.place, 500, [drum])
    outline = square(2 * (HALF + SHEET))
    model.add(*side_view(-1).plate("back", outline, HALF, SHEET))
    tube(model, "sides", 2 * HALF, -HALF, RADIUS + behind)
    if has_front:
        part, place = side_view().plate("front", outline, RADIUS + behind, SHEET, holes)
        model.add(replace(part, material=perforated(screen)) if screen else part, place)
    return model


def judged(model: Model):
    model.finished()
    bodies = {part.name: BODIES.get(part) or BODIES.setdefault(part, Body.of(part)) for part in model.parts}
    return check_reach(Scene(Built(model, bodies)))


def statuses(model: Model) -> dict[str, str]:
    return {check.id: check.status for check in judged(model)[1]}


def is_about(found: float | None, worked: float) -> bool:
    return found is not None and worked - GRID <= found <= worked


@pytest.mark.parametrize(
    ("hole", "behind"),
    [
        (slot(4), 3),
        (slot(8), 22),
        (slot(10), 82),
        (slot(20), 122),
        (square(10), 27),
        (Outline.circle(AXIS, 8), 7),
        (square(29), 122),
    ],
)
def test_an_opening_at_the_distance_of_the_table_passes(hole, behind):
    assert statuses(boxed(behind, hole)) == {"reach": "pass"}


@pytest.mark.parametrize(
    ("hole", "behind", "shape", "size", "needed"),
    [
        (slot(8), 15, "slot", 8, 20),
        (slot(9), 70, "slot", 9, 80),
        (slot(18), 110, "slot", 18, 120),
        (square(10), 20, "square", 10, 25),
        (Outline.circle(AXIS, 11), 60, "round", 11, 80),
    ],
)
def test_a_finger_through_an_opening_that_is_too_near_fails(hole, behind, shape, size, needed):
    (access,), (check,) = judged(boxed(behind, hole))
    assert (check.id, check.status, check.limit) == ("reach.drum", "fail", needed)
    assert behind - 1 <= check.actual <= behind + SHEET + 1
    assert (access.shape, access.size) == (shape, pytest.approx(size, abs=0.2))
    assert access.place[0] == pytest.approx(RADIUS + behind, abs=SHEET + 1)
    assert all(word in check.message for word in ("drum-1", "front-1", f"needs {needed} mm"))


def test_an_arm_passes_a_slot_of_over_20_mm():
    (access,), (check,) = judged(boxed(300, slot(22)))
    assert (check.status, access.needed) == ("fail", 850)
    assert is_about(access.distance, 300 + SHEET)
    assert access.size == pytest.approx(22, abs=3)


@pytest.mark.parametrize(("length", "status"), [(60, "fail"), (130, "pass")])
def test_a_throat_is_followed_to_a_ring_that_is_hidden_from_its_mouth(length, status):
    """The ring turns 6 mm beyond the throat's inner end, where a hand is nearer from beside the throat."""
    model = boxed(300, square(28))
    front = RADIUS + 300
    tube(model, "throat", 24, front, front + length)
    ring = model.add(Part("ring", Turned.ring(46, 70, -12, -6)), Placement.at((front, 0, AXIS.imag), X))
    model.spin("ring", ring.place, 500, [ring])
    assert set(statuses(model).values()) == {status}


def test_a_missing_guard_fails():
    """A ball of 120 mm radius goes 120 - sqrt(120^2 - 100^2) = 54 mm into the 200 mm box."""
    _, checks = judged(boxed(100, has_front=False))
    assert {check.status for check in checks} == {"fail"}
    assert is_about(checks[0].actual, 100 - 54)


@pytest.mark.parametrize(("hole", "status"), [(8, "pass"), (10, "fail")])
def test_perforated_sheet_is_judged_by_its_holes(hole, status):
    """Round holes of 8 mm need 5 mm, and those of 10 mm need 20 mm."""
    assert set(statuses(boxed(12, screen=hole)).values()) == {status}


def chuted(reach: float, is_outlet: bool) -> Model:
    """A 100 mm chute. The shoulder goes 120 - sqrt(120^2 - 50^2) = 11 mm into it, and is then `reach` from the drum."""
    model = boxed(30, square(100))
    mouth = RADIUS + reach + 11
    tube(model, "chute", 100, RADIUS + 30 + SHEET, mouth)
    if is_outlet:
        model.outlet("outlet", [(mouth, corner.real, corner.imag) for corner in square(100).points])
    return model


def test_a_short_chute_fails_and_a_long_one_passes():
    (access,), (check,) = judged(chuted(800, is_outlet=False))
    assert (check.status, check.limit, access.opening) == ("fail", 850, None)
    assert is_about(check.actual, 800)
    assert access.size == pytest.approx(100, abs=3)
    assert statuses(chuted(890, is_outlet=False)) == {"reach": "pass"}


@pytest.mark.parametrize(("reach", "status"), [(600, "warn"), (520, "fail")])
def test_a_declared_outlet_warns_and_keeps_550_mm(reach, status):
    (access,), (rest, check) = judged(chuted(reach, is_outlet=True))
    assert (rest.status, check.id, check.status, check.limit) == ("pass", "reach.outlet", status, 550)
    assert (check.margin > 0) == (check.actual > 550)
    assert is_about(check.actual, reach)
    assert access.needs_label


def duct_over_a_drum(mouth: float) -> Model:
    """An upright 100 mm duct, from the floor to this height, with the drum inside it."""
    model = Model()
    drum = model.add(Part("drum", Turned.ring(20, 2 * RADIUS, -30, 30)), Placement.at((0, 0, AXIS.imag), Y))
    model.spin("drum", drum.place, 500, [drum])
    walls = Sheet(square(100 + 2 * SHEET, 0), mouth, holes=(square(100, 0),))
    model.add(Part("duct", walls), Placement.at((0, 0, mouth / 2)))
    return model


@pytest.mark.parametrize("order", [1, -1])
def test_a_feed_that_is_declared_as_an_outlet_fails(order):
    """The mouth is 600 mm over the drum, which would do for an outlet. Its corners may run either way."""
    mouth = AXIS.imag + RADIUS + 600
    model = duct_over_a_drum(mouth)
    model.outlet("feed", [(corner.real, corner.imag, mouth) for corner in square(100, 0).points[::order]])
    _, (_, check) = judged(model)
    assert (check.id, check.status, check.limit) == ("reach.feed", "fail", 850)
    assert "above drum-1 with its mouth upward" in check.message


def test_an_opening_that_is_reached_from_inside_comes_after_the_outer_one():
    """An axle turns in a closed pocket behind the box's back. Only a hand in the box gets to the hole between them."""
    model = chuted(400, is_outlet=False)
    (back,) = (one for one in model.all_instances if one.part.name == "back")
    back.drill(Placement.at((-HALF, 0, AXIS.imag + 60), X), 24)
    tube(model, "pocket", 2 * HALF, -HALF - 60, -HALF - SHEET)
    model.add(*side_view(-1).plate("cap", square(2 * (HALF + SHEET)), HALF + 60, SHEET))
    axle = model.add(Part("axle", Turned.ring(0, 20, -40, -15)), Placement.at((-HALF, 0, AXIS.imag + 60), X))
    model.spin("axle", axle.place, 500, [axle])
    _, (outer, inner, *_) = judged(model)
    assert [(check.parts, check.limit) for check in (outer, inner)] == [(("drum-1",), 850), (("axle-1",), 120)]
    assert "Mend that one first" in inner.mend


def test_an_outlet_hides_no_other_opening():
    model = chuted(600, is_outlet=True)
    (back,) = (one for one in model.all_instances if one.part.name == "back")
    back.drill(Placement.at((-HALF, 0, AXIS.imag), X), 16)
    assert statuses(model) == {"reach.drum": "fail", "reach.outlet": "warn"}


@pytest.mark.parametrize(("above_floor", "status"), [(0, "pass"), (60, "fail")])
def test_a_cover_that_is_open_below_is_reached_over_the_floor(above_floor, status):
    """From the rim, it is 40 mm in to the drum's end and 303 mm up. The shoulder stops under 100 mm outside the rim."""
    model = Model()
    drum = model.add(Part("drum", Turned.ring(20, 2 * RADIUS, -60, 60)), Placement.at((0, 0, AXIS.imag), Y))
    model.spin("drum", drum.place, 500, [drum])
    outline = square(2 * (HALF + SHEET), 0)
    walls = Sheet(outline, 500, holes=(square(2 * HALF, 0),))
    model.add(Part("walls", walls), Placement.at((0, 0, above_floor + 250)))
    model.add(Part("top", Sheet(outline, SHEET)), Placement.at((0, 0, above_floor + 500 + SHEET / 2)))
    accesses, checks = judged(model)
    assert {check.status for check in checks} == {status}
    if status == "fail":
        assert hypot(HALF - 60, AXIS.imag - RADIUS - above_floor) < accesses[0].distance < 420


@pytest.mark.parametrize(("shift", "in_use", "status"), [(10, True, "pass"), (30, True, "fail"), (30, False, "pass")])
def test_a_sliding_cover_must_cover_at_the_end_of_its_travel(shift, in_use, status):
    """It laps a 60 mm hole by 15 mm, so 30 mm of travel leaves a 15 mm slot."""
    model = boxed(50, square(60))
    cover = model.add(*side_view().plate("cover", square(90), RADIUS + 50 + SHEET, SHEET))
    model.slide("cover", [cover], (0, 0, 0), (0, shift, 0), "", in_use=in_use)
    _, (check,) = judged(model)
    assert check.status == status
    assert status == "pass" or all(words in check.message for words in ("slot 15 mm", "cover at one end"))


@pytest.mark.parametrize(("why", "expected"), [(Bare.BLADE, {"reach.work": "warn"}), (Bare.ROAD_WHEEL, {})])
def test_a_bare_part_that_is_declared_does_not_fail(why, expected):
    model = boxed(10, has_front=False)
    model.bare("work", why, model.rotors[0].instances)
    (access,), checks = judged(model)
    assert {check.id: check.status for check in checks} == {"reach": "pass", **expected}
    assert (access.distance, access.needs_label) == (0, bool(expected))


def test_a_link_is_judged_where_it_comes_nearest():
    """The ram is drawn 150 mm behind an 18 mm slot, and comes 60 mm nearer."""
    model = boxed(200, slot(18))
    ram = model.add(*side_view().plate("ram", square(40), RADIUS + 40, 10))
    poses = {"ram": lambda phase: Placement.at((240 * phase * (1 - phase), 0, 0))}
    model.mechanism("press", {"ram": [ram]}, poses, driven_by="drum")
    _, (check,) = judged(model)
    assert (check.id, check.actual, check.limit) == ("reach.ram", pytest.approx(90, abs=4), 120)


def test_the_drawing_has_a_label_for_a_bare_blade_but_none_for_a_wheel():
    drum = boxed(10).instances[0]
    blade, wheel = (
        Access(drum, (10, 20, 400), 35, 0, opening=BareParts("blade", why, ())) for why in (Bare.BLADE, Bare.ROAD_WHEEL)
    )
    (label,) = warning_labels([blade, wheel], (0, 0, 100), Words("en"))
    texts = [mark.text for mark in label.marks if isinstance(mark, Text)]
    assert "WARNING" in texts
    row = texts[texts.index("Blade") :]
    assert " ".join(row) == "Blade 10 20 300 Cutting blade. Keep away until it stands still."
    assert warning_labels([wheel], (0, 0, 0), Words("en")) == []


def test_a_bad_declaration_is_refused():
    with pytest.raises(InputError, match="three or more corners"):
        Model().outlet("outlet", [(0, 0, 0), (1, 0, 0), (2, 0, 0)])
    with pytest.raises(InputError, match="road_wheel"):
        Model().bare("fan", "fan", [])  # pyright: ignore[reportArgumentType]
