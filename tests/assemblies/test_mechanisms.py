"""Mechanisms are solved from their pivots and swept through their cycles, and close gaps are measured."""

import json
from cmath import phase as angle_of
from math import acos, cos, degrees, pi, radians, sin, sqrt

import bengkel
import numpy as np
import pytest
from bengkel import InputError
from bengkel import toolkit as bk
from bengkel.assemblies.model.built import Built
from bengkel.assemblies.model.model import Model, Swing
from bengkel.assemblies.proof import clashes, close_gaps, mechanisms, motion
from bengkel.assemblies.proof.scene import Scene
from bengkel.calc.forms import Bar, Outline, Placement, Seat, Section
from bengkel.calc.forms.outline import polar
from bengkel.calc.forms.part import Part
from bengkel.exports.language.words import Words
from pytest import approx

SIDE = bk.side_view()
THICK, LAYER, PIN = 5, 8, 10


class Rig:
    """Flat parts in layers, 3 mm apart, in front of a wall. Points are Y + iZ."""

    def __init__(self, wall=(-250 - 250j, 450 + 250j)):
        self.model = Model()
        self.wall = self.plate("wall", Outline.rectangle(*wall), 0)

    def plate(self, name, outline, layer, holes=()):
        return self.model.add(*SIDE.plate(name, outline, layer * LAYER, THICK, holes))

    def bar(self, name, start, end, layer):
        return self.plate(name, Outline.slot(start, end, 20), layer)

    def stud(self, name, point, start, end, diameter=PIN):
        return self.model.add(Part(name, Bar(Section.round(diameter), end - start)), SIDE.at(point, start))

    def hinge(self, holder, turning, point):
        """Gives the pin, which is welded into the holder."""
        depths = [part.place.origin[0] for part in (holder, turning)]
        pin = self.stud("pin", point, min(depths) - THICK / 2, max(depths) + THICK / 2)
        for part in (holder, turning):
            part.drill(pin.place, PIN)
        self.model.weld(pin, holder)
        self.model.pivot(pin, turning, pin.place)
        return pin

    def crank(self, follower, tip, rpm=100):
        crank = self.bar("crank", 0, tip, 1)
        self.hinge(self.wall, crank, 0)
        self.model.spin("crank", SIDE.at(0, 0), rpm, [crank, self.hinge(crank, follower, tip)])

    def faults(self):
        """The failed checks of all that moves. The rig must be clear at rest."""
        scene = Scene(Built.of(self.model.finished()))
        assert clashes.find_clashes(scene) == []
        self.checks = [
            *motion.check_motion(motion.running_gaps(scene)),
            *mechanisms.check_mechanisms(mechanisms.cycle_mechanisms(scene)),
            *close_gaps.check_gaps(close_gaps.measure_gaps(scene)),
        ]
        words = Words("id")
        for check in self.checks:
            words(check.finding)
            words(check.mend)
        own_names = {"four bar", "press", "clutch", "follower", "cutter", "cam", "crank", "shaker", ""}
        assert not words.missing - own_names - {part.name for part in self.model.parts}
        return {check.id: check for check in self.checks if check.status == "fail"}


def elbow(tip, pivot, coupler, rocker):
    """Where two links from these points meet, by the law of cosines."""
    apart = abs(pivot - tip)
    return tip + polar(
        coupler, degrees(angle_of(pivot - tip) + acos((coupler**2 + apart**2 - rocker**2) / (2 * coupler * apart)))
    )


def four_bar(crank=40, coupler=200, rocker=120, ground=220, rpm=100, declare=True):
    rig = Rig()
    top = elbow(1j * crank, ground, coupler, rocker)
    rig.coupler = rig.bar("coupler", 1j * crank, top, 2)
    rig.rocker = rig.bar("rocker", ground, top, 1)
    rig.crank(rig.coupler, 1j * crank, rpm)
    rig.hinge(rig.wall, rig.rocker, ground)
    rig.links = {"coupler": [rig.coupler], "rocker": [rig.rocker, rig.hinge(rig.rocker, rig.coupler, top)]}
    rig.top = top
    rig.mechanism = rig.model.linkage("four_bar", rig.links, driven_by="crank") if declare else None
    return rig


def slider_crank(guide=(100, 280)):
    """The crank is 40 mm, the rod 150 mm, and the ram 40 mm long. It is drawn at the end of its stroke."""
    rig = Rig()
    rod = rig.bar("rod", 40, 190, 2)
    rig.ram = rig.plate("ram", Outline.rectangle(170 - 10j, 210 + 10j), 1)
    rig.crank(rod, 40)
    corners = [guide[0] - 20j, guide[1] - 20j, guide[1] - 10j, guide[0] - 10j]
    rail = rig.plate("rail", Outline.polygon(corners), 1)
    rig.model.slider(rail, rig.ram, SIDE.across(190, 0, z=1))
    links = {"rod": [rod], "ram": [rig.ram, rig.hinge(rig.ram, rod, 190)]}
    rig.mechanism = rig.model.linkage("press", links, driven_by="crank")
    return rig


def lever(rig, name="clutch", pivot=0, towards=200, swing=(0, 90), layer=1):
    arm = rig.bar("lever", pivot, pivot + towards, layer)
    rig.hinge(rig.wall, arm, pivot)
    return [arm], lambda parts: rig.model.linkage(name, {"lever": parts}, Swing("lever", SIDE.at(pivot, 0), *swing))


def moved(mechanism, link, phase, point):
    _, y, z = mechanism.pose(link, phase).point((0, point.real, point.imag))
    return complex(y, z)


@pytest.mark.parametrize("rpm", [100, -100])
def test_a_four_bar_follows_the_law_of_cosines(rpm):
    rig = four_bar(rpm=rpm)
    for phase in (0.1, 0.3333, 0.5, 0.87, 1):
        expected = elbow(polar(40, 90 + 3.6 * rpm * phase), 220, 200, 120)
        assert moved(rig.mechanism, "rocker", phase, rig.top) == approx(expected, abs=1e-3)


def test_a_parallelogram_stays_one_through_its_dead_centres():
    rig = four_bar(crank=40, coupler=220, rocker=40, ground=220)
    for phase in (0.2, 0.3, 0.6, 0.8, 1):
        assert moved(rig.mechanism, "rocker", phase, rig.top) == approx(220 + polar(40, 90 + 360 * phase), abs=1e-3)


def test_a_slider_crank_follows_its_closed_form():
    mechanism = slider_crank().mechanism
    for phase in (0.125, 0.5, 0.7):
        angle = 2 * pi * phase
        assert moved(mechanism, "ram", phase, 190 + 0j) == approx(
            40 * cos(angle) + sqrt(150**2 - (40 * sin(angle)) ** 2)
        )


def test_a_lever_starts_its_stroke_away_from_where_it_is_drawn():
    rig = Rig()
    top = elbow(100j, 220, 200, 120)
    arm = rig.bar("lever", 0, 100j, 1)
    rod = rig.bar("rod", 100j, top, 2)
    rocker = rig.bar("rocker", 220, top, 1)
    rig.hinge(rig.wall, arm, 0)
    rig.hinge(rig.wall, rocker, 220)
    links = {"lever": [arm, rig.hinge(arm, rod, 100j)], "rod": [rod], "rocker": [rocker, rig.hinge(rocker, rod, top)]}
    mechanism = rig.model.linkage("clutch", links, driven_by=Swing("lever", SIDE.at(0, 0), -20, 30))
    for phase, angle in ((0, 70), (1, 120)):
        assert moved(mechanism, "rocker", phase, top) == approx(elbow(polar(100, angle), 220, 200, 120))
    assert rig.faults() == {}


@pytest.mark.parametrize("make", [four_bar, slider_crank])
def test_a_sound_linkage_passes_with_the_gap_between_its_layers(make):
    rig = make()
    assert rig.faults() == {}
    assert rig.checks[-1].actual == 3


def test_a_linkage_that_collides_only_in_mid_cycle():
    rig = four_bar()
    rig.stud("stop", 20 - 50j, 2 * LAYER, 3 * LAYER)
    (check,) = rig.faults().values()
    finding = check.finding
    assert check.id == "mechanism.four_bar.coupler.stop"
    assert "coupler-1 strikes stop-1" in finding
    assert 40 < finding.arguments["share"] < 70


@pytest.mark.parametrize(("gap", "finding"), [(-0.2, "strikes"), (1.0, "passes only 1.0 mm"), (1.6, None)])
def test_a_needle_that_meets_another_between_two_steps_of_the_track(gap, finding):
    """The steps are 8 mm apart at this radius, and the needles are 1 mm thick. They meet for 0.01% of the cycle."""
    rig = Rig()
    parts, declare = lever(rig, swing=(0, 330))
    parts.append(rig.model.weld(rig.stud("needle", 1000, LAYER, 2 * LAYER, 1), parts[0]))
    declare(parts)
    rig.stud("wire", polar(1001 + gap, 330 * 271.5 / 720), LAYER, 2 * LAYER, 1)
    faults = rig.faults()
    assert list(faults) == (["mechanism.clutch.needle.wire"] if finding else [])
    assert (finding or "least gap is 1.6 mm") in rig.checks[-1].message


def test_a_part_in_the_hollow_of_a_link_is_not_taken_for_a_strike():
    rig = Rig()
    parts, declare = lever(rig, swing=(0, 40))
    ring = Outline.arc_slot(0, 150 + 0j, radians(-60), 40)
    parts.append(rig.plate("quadrant", ring, 2, holes=[Outline.arc_slot(0, 150 + 0j, radians(-60), 14)]))
    rig.stud("post", polar(150, -10), 2 * LAYER, 3 * LAYER)
    declare(parts)
    assert rig.faults() == {}
    assert rig.checks[-1].actual == 2


def test_a_link_against_what_another_rotor_sweeps():
    rig = Rig()
    parts, declare = lever(rig)
    declare(parts)
    centre = polar(280, 45)
    rig.model.spin("cutter", SIDE.at(centre, 0), 500, [rig.bar("blade", centre, centre + polar(61, 45), 1)])
    assert list(rig.faults()) == ["mechanism.clutch.lever.blade"]


def test_a_link_that_its_own_crank_misses_only_by_their_timing():
    """The ram comes to 90 mm from the axis, and the crank's horn reaches 100 mm."""
    for direction, expected in ((0, ["mechanism.press.ram.horn"]), (180, [])):
        rig = slider_crank(guide=(120, 280))
        horn = rig.stud("horn", -polar(95, direction), LAYER, LAYER + THICK)
        crank = rig.model.rotors[0]
        object.__setattr__(crank, "instances", (*crank.instances, horn))
        assert list(rig.faults()) == expected


def test_two_levers_can_meet_at_any_two_phases():
    rig = Rig()
    for name, pivot, towards, swing in (("clutch", 0, 200j, (0, -90)), ("press", 410, -200, (0, -90))):
        parts, declare = lever(rig, name, pivot, towards, swing)
        declare(parts)
    assert {name.rsplit(".", 2)[0] for name in rig.faults()} == {"mechanism.clutch", "mechanism.press"}


def test_a_wheel_on_a_lever_takes_all_the_room_of_its_turn():
    rig = Rig()
    parts, declare = lever(rig)
    vane = rig.bar("vane", 200, 150, 2)
    declare([*parts, vane, rig.hinge(parts[0], vane, 200)])
    rig.model.spin("cutter", SIDE.at(200, 0), 500, [vane])
    rig.stud("post", polar(255, 60), 2 * LAYER, 3 * LAYER)
    assert list(rig.faults()) == ["mechanism.clutch.vane.post"]


def test_a_crank_that_is_too_long_to_go_round_pulls_its_pin_out():
    """The coupler and the rocker are in line when the crank's tip is 320 mm from the rocker's pivot."""
    (check,) = four_bar(crank=110).faults().values()
    in_line = degrees(acos((110**2 + 220**2 - 320**2) / (2 * 110 * 220))) - 90
    assert "comes apart" in check.message
    assert check.finding.arguments["share"] == approx(100 * in_line / 360, abs=0.3)


def test_a_welded_link_cannot_move():
    rig = four_bar()
    rig.model.weld(rig.rocker, rig.wall)
    assert "(weld) is rigid" in rig.faults()["mechanism.four_bar.wall.rocker"].message


def test_a_crank_with_no_mechanism_is_held_by_its_rod():
    faults = four_bar(declare=False).faults()
    assert any("(pivot) is not on the axis" in check.message for check in faults.values())


def test_a_pivot_that_is_declared_beside_its_pin():
    rig = Rig()
    arm = rig.bar("lever", 0, 200, 1)
    pin = rig.hinge(rig.wall, arm, 0)
    rig.model.all_joints.pop()
    rig.model.pivot(pin, arm, SIDE.at(2, 0))
    rig.model.linkage("clutch", {"lever": [arm]}, Swing("lever", SIDE.at(2, 0), 0, 30))
    assert "strikes" in rig.faults()["mechanism.clutch.pin.lever"].message


def test_a_ram_that_leaves_its_guide():
    assert "slides off" in slider_crank(guide=(140, 280)).faults()["mechanism.press.rail.ram"].message


def test_a_ram_that_runs_into_the_end_of_its_own_guide():
    rig = slider_crank()
    (rail,) = (instance for instance in rig.model.instances if instance.part.name == "rail")
    hooked = Outline.polygon([80 - 20j, 280 - 20j, 280 - 10j, 90.3 - 10j, 90.3, 80])
    rail.part, rail.place = SIDE.plate("rail", hooked, LAYER, THICK)
    assert "strikes" in rig.faults()["mechanism.press.rail.ram"].message


def lift(phase):
    return Placement.at((0, 0, 30 * sin(pi * phase) ** 2))


def follower(pose=lift, roof=150):
    rig = Rig()
    rig.model.spin("cam", SIDE.at(0, 0), 60, [rig.bar("cam", 0, 30, 1)])
    block = rig.plate("block", Outline.rectangle(-10 + 80j, 10 + 100j), 1)
    rig.model.slider(rig.plate("rail", Outline.rectangle(10 + 70j, 20 + 120j), 1), block, SIDE.across(0, 0, z=1j))
    rig.plate("roof", Outline.rectangle(complex(-30, roof), complex(30, roof + 10)), 1)
    rig.model.mechanism("follower", {"block": [block]}, poses={"block": pose}, driven_by="cam")
    return rig


def test_poses_that_the_author_gives():
    assert follower().faults() == {}
    assert follower(roof=131).faults()["mechanism.follower.block.roof"].actual == 1
    sideways = follower(lambda phase: lift(phase).shifted(y=-sin(pi * phase)))
    assert "comes apart" in sideways.faults()["mechanism.follower.rail.block"].message


@pytest.mark.parametrize(
    ("declare", "words"),
    [
        (lambda rig: rig.model.linkage("a", rig.links, "drum"), 'no rotor is named "drum"'),
        (lambda rig: rig.model.linkage("a", {}, "crank"), "at least one link"),
        (lambda rig: rig.model.linkage("a", rig.links | {"b": [rig.rocker]}, "crank"), "rocker is in two links"),
        (lambda rig: rig.model.linkage("a", rig.links | {"b": [rig.bar("b", 0, 50, 5)]}, "crank"), "how the b moves"),
        (lambda rig: rig.model.linkage("a", rig.links, Swing("b", Placement(), 0, 9)), "links: coupler, rocker"),
        (
            lambda rig: rig.model.linkage("a", rig.links, Swing("rocker", Placement(), 0, 9)),
            "out of the linkage's plane",
        ),
        (lambda rig: [rig.model.linkage("a", rig.links, "crank") for _ in "12"], "two mechanisms have this name"),
        (lambda rig: rig.model.mechanism("a", rig.links, {"rocker": lift}), "one pose for each link"),
        (lambda rig: follower(lambda phase: lift(phase / 2)), "at phases 0 and 1"),
        (lambda rig: rig.model.running_gap(rig.rocker, rig.wall, 0.0), "from 0.1 to 10 mm"),
    ],
)
def test_a_wrong_declaration_says_what_to_do(declare, words):
    with pytest.raises(InputError, match=words):
        declare(four_bar(declare=False))


def cutter(true_gap, declared, second_knife=None):
    """A knife's tip sweeps 200 mm. Its bar is round, and stands where the knife is not drawn."""
    rig = Rig()
    knives = [rig.plate("knife", Outline.polygon([-15j, 200, 15j]), 1)]
    if second_knife:
        knives.append(
            rig.model.add(knives[0].part, SIDE.at(0, 0).turned(180) @ SIDE.at(0, 0).inverse @ knives[0].place)
        )
    rig.model.spin("cutter", SIDE.at(0, 0), 500, knives)
    bar = rig.stud("bar", polar(200 + true_gap + 15, 100.7), THICK, 3 * LAYER, diameter=30)
    if declared:
        rig.model.running_gap(knives[0], bar, declared)
    return rig


@pytest.mark.parametrize("size", [0.2, 0.5])
def test_a_declared_gap_takes_the_place_of_the_usual_one(size):
    assert list(cutter(size, declared=None).faults()) == ["motion.cutter.knife.bar"]
    rig = cutter(size, declared=size)
    assert rig.faults() == {}
    assert rig.checks[-1].finding.arguments["size"] == approx(size, abs=0.011)


@pytest.mark.parametrize(
    ("true_gap", "words"), [(0.6, "passes 0.6"), (0.4, "passes 0.4"), (-0.1, "strikes"), (4, "more than 2.5 mm")]
)
def test_a_gap_that_is_not_as_declared(true_gap, words):
    (check,) = cutter(true_gap, declared=0.5).faults().values()
    assert check.id == "gap.knife.bar"
    assert words in check.message


def test_a_knife_does_not_stand_for_another_whose_gap_is_not_declared():
    assert cutter(0.5, declared=0.5, second_knife=True).faults()["motion.cutter.knife.bar"].parts[0] == "knife-2"


@pytest.mark.parametrize(("true_gap", "passes"), [(0.5, True), (0.3, False), (0.7, False), (-0.1, False)])
def test_a_declared_gap_at_the_end_of_a_rams_stroke(true_gap, passes):
    rig = slider_crank()
    anvil = rig.stud("anvil", 90 - true_gap - 4 + 2j, LAYER, LAYER + THICK, diameter=8)
    rig.model.running_gap(rig.ram, anvil, 0.5)
    assert list(rig.faults()) == ([] if passes else ["gap.ram.anvil"])
    assert rig.checks[-1].actual == approx(abs(max(true_gap, 0) - 0.5), abs=0.021)


@pytest.mark.parametrize("is_declared", [False, True])
def test_the_middle_of_a_straight_bar_is_nearer_to_the_axis_than_its_corners(is_declared):
    rig = Rig()
    bar = rig.plate("bar", Outline.rectangle(-130 + 150j, 130 + 160j), 1)
    rig.model.spin("cutter", SIDE.at(0, 0), 500, [bar])
    post = rig.stud("post", -144.5j, THICK, 3 * LAYER)
    if is_declared:
        rig.model.running_gap(bar, post, 0.5)
        assert rig.faults() == {}
    else:
        assert rig.faults()["motion.cutter.bar.post"].actual == approx(0.5, abs=0.11)


@pytest.mark.parametrize(("true_gap", "passes"), [(0.2, True), (0.3, False)])
def test_a_declared_gap_between_two_rollers(true_gap, passes):
    rig = Rig()
    rollers = []
    for name, centre in (("cutter", 0), ("cam", polar(300 + true_gap, 17))):
        rollers.append(rig.stud(name, centre, LAYER, 400, diameter=300))
        rig.model.spin(name, SIDE.at(centre, 0), 100, rollers[-1:])
    rig.model.running_gap(*rollers, 0.2)
    assert list(rig.faults()) == ([] if passes else ["gap.cutter.cam"])
    assert rig.checks[-1].finding.arguments["size"] == approx(true_gap, abs=0.021)


@pytest.mark.parametrize(("hole_class", "shaft_class", "runs"), [("H8", "f7", True), ("H7", "k6", False)])
def test_a_fit_is_a_pivot_if_it_runs(hole_class, shaft_class, runs):
    rig = four_bar(declare=False)
    model = rig.model
    (old,) = (joint for joint in model.all_joints if joint.type == "pivot" and joint.a in rig.links["rocker"])
    model.all_joints.remove(old)
    pin = old.a
    pin.part = Part("journal", bk.Turned.ring(0, PIN, 0, 30, Seat("seat", PIN, 20, 30, shaft_class)))
    bush = model.mount(
        Part("bush", bk.Turned.ring(PIN, 20, 0, 10, Seat("bore", PIN, 0, 10, hole_class))), "bore", pin, "seat"
    )
    model.join("thrust", pin, rig.coupler)
    rig.links["coupler"].append(bush)
    mechanism = model.linkage("four_bar", rig.links, driven_by="crank")
    assert moved(mechanism, "rocker", 0.5, rig.top) == approx(elbow(-40j, 220, 200, 120))
    assert list(rig.faults()) == ([] if runs else ["mechanism.four_bar.journal.bush"])


def shaker(_spec):
    """A sieve on two hangers of unequal length, and a rod from an eccentric to a third pivot: a six-bar."""
    rig = Rig(wall=(-100 + 5j, 700 + 520j))
    model, axis = rig.model, 250j
    model.weld(
        model.add(Part("base", bk.Sheet(Outline.rectangle(-150 - 100j, 300 + 700j), 5)), Placement.at((0, 0, 2.5))),
        rig.wall,
    )
    shaft = rig.stud("shaft", axis, -40, 3 * LAYER, diameter=20)
    eccentric = rig.plate("eccentric", Outline.circle(axis + 15, 70), 1, [Outline.circle(axis, 20)])
    rig.wall.drill(shaft.place, 20)
    model.join("bearing", shaft, rig.wall)
    model.spin("shaft", SIDE.at(axis, 0), 300, [shaft, model.weld(eccentric, shaft)])
    rod = rig.plate("rod", Outline.slot(axis + 15, axis + 240, 90), 1, [Outline.circle(axis + 15, 70)])
    model.pivot(eccentric, rod, SIDE.at(axis + 15, 0))
    cheek = rig.plate("cheek", Outline.rectangle(200 + 220j, 650 + 290j), 2)
    tray = model.add(*SIDE.folded("tray", [205 + 280j, 205 + 225j, 640 + 235j], (2 * LAYER + THICK, 220), 2))
    sieve = [cheek, model.weld(tray, cheek), rig.hinge(cheek, rod, axis + 240)]
    links = {"rod": [rod], "sieve": sieve}
    for name, top, bottom in (("front_hanger", 340 + 490j, 350 + 270j), ("rear_hanger", 620 + 450j, 600 + 270j)):
        links[name] = [hanger := rig.bar("hanger", top, bottom, 1)]
        rig.hinge(rig.wall, hanger, top)
        sieve.append(rig.hinge(cheek, hanger, bottom))
    model.linkage("shaker", links, driven_by="shaft")
    seal = model.add(*SIDE.plate("seal", Outline.rectangle(420 + 240j, 520 + 270j), THICK, 2 * LAYER - THICK - 0.5))
    model.running_gap(cheek, model.weld(seal, rig.wall), 0.5)
    return model


SHAKER = bk.Kind("shaker", "A sieve on an eccentric", bk.COMMON_KEYS, lambda sheet: None, shaker, is_machine=True)


@pytest.fixture(scope="module")
def built_shaker(tmp_path_factory):
    return bengkel.build(bengkel.size(SHAKER), tmp_path_factory.mktemp("shaker"))


def test_a_machine_with_a_mechanism_is_built_and_written(built_shaker):
    assert {check.id.partition(".")[0] for check in built_shaker.design.failures} == {"reach"}  # the rig has no guard
    assert {"drawings.pdf", "report.pdf", "viewer.html", "shaker.step"} <= {
        path.name for path in built_shaker.folder.iterdir()
    }
    document = json.loads((built_shaker.folder / "design.json").read_text())
    assert document["running_gaps"] == [{"a": "cheek-1", "b": "seal-1", "size_mm": 0.5, "measured_mm": 0.5}]
    (mechanism,) = document["mechanisms"]
    assert (mechanism["name"], mechanism["rotor"], mechanism["least_gap_mm"]) == ("shaker", "shaft", 3)
    rod = mechanism["links"][0]
    moves = np.reshape(rod["moves"], (-1, 3, 4))
    assert rod["instances"] == ["rod-1"]
    assert moves[len(moves) // 4] @ (0, 15, 250, 1) == approx((0, 0, 265), abs=1e-3)  # a quarter turn


def test_the_viewer_moves_the_rod_with_its_eccentric(built_shaker, browser):
    with browser.new_page() as page:
        page.goto((built_shaker.folder / "viewer.html").as_uri())
        centre = page.evaluate(
            """() => {
                viewer.model.pose(0, 1.1);
                const { mesh, home } = viewer.model.byName.get("rod-1");
                const own = new THREE.Vector3(0, 15, 250).applyMatrix4(home.clone().invert());
                return own.applyMatrix4(mesh.matrix).toArray();
            }"""
        )
    assert centre == approx([0, 15 * cos(radians(36)), 250 + 15 * sin(radians(36))], abs=0.02)


def test_a_machine_with_a_mechanism_prints(tmp_path):
    document = bengkel.print_design(bengkel.size(SHAKER), tmp_path).to_dict()
    assert document["left_out"] == []
    assert [rotor["bodies"] for rotor in document["rotors"]] == [["eccentric"]]
