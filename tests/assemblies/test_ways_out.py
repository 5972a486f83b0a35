"""The caster's frozen metal comes out, and each planted fault holds it in."""

from dataclasses import replace
from functools import cache
from math import pi

import bengkel
import pytest
from bengkel.assemblies.model.built import Body, Built
from bengkel.assemblies.model.model import Model
from bengkel.assemblies.proof.scene import Scene
from bengkel.assemblies.proof.ways_out import check_ways_out
from bengkel.calc.forms import Bar, Outline, Placement, Section, Turned
from bengkel.calc.forms.part import Part
from bengkel.calc.forms.placement import Z
from bengkel.calc.machines.caster.mould import Die, Mould
from bengkel.calc.shop.operations import jobs_of
from bengkel.workflow.making import assembled
from pytest import approx

body_of = cache(Body.of)


@pytest.fixture(scope="module")
def design():
    return bengkel.size("caster", fixes=False)


@pytest.fixture
def caster(design):
    """Only the rotor and what covers it."""
    model = assembled(design.kind, design.spec, design.brief).finished()
    model.all_instances[:] = [one for one in model.instances if one.group[:1] in (("rotor",), ("splash_lid",))]
    return model


def named(model, name):
    return [instance for instance in model.instances if instance.part.name == name]


def failures(model, **changes):
    model.ways_out[:] = [replace(way_out, **changes) for way_out in model.ways_out]
    checks = list(check_ways_out(Scene(Built(model, {part.name: body_of(part) for part in model.parts}))))
    assert checks
    return {check.id.removeprefix("way_out.casting."): check.message for check in checks if check.status != "pass"}


def test_the_castings_come_out_with_their_runners_and_sprue(caster):
    (way_out,) = caster.ways_out
    assert sorted(part.name for part, _ in way_out.contents) == [*["casting"] * 2, *["frozen_runner"] * 2, "sprue"]
    assert failures(caster) == {}


def test_a_runner_that_is_not_split_holds_its_metal(caster):
    for runner in named(caster, "runner"):
        closed = Bar(Section.square(20).drilled(12), runner.part.form.length)
        runner.part = replace(runner.part, form=closed)
    assert "runner-1 runs into frozen_runner-1 after 1 mm" in failures(caster)["runner.frozen_runner"]


def test_a_basin_that_is_welded_on_does_not_lift(caster):
    caster.weld(named(caster, "runner")[0], *named(caster, "runner_bed"))
    assert set(failures(caster)) == {"runner.runner_bed"}


def test_a_shut_lid_is_in_the_way(caster):
    caster.all_instances[:] = named(caster, "lid")
    assert "casting.lid" in failures(caster, opened=())


def test_the_order_matters(caster):
    *dies, basin = caster.ways_out[0].after
    assert "runner.upper_die" in failures(caster, after=(basin, *dies))


def cup(top, bottom):
    """A casting with these two radii, 20 mm deep in its die. At rest neither cuts into the other."""
    model = Model()
    wall = (-30j, 40 - 30j, 40, top, bottom - 20j, -20j)
    model.add(Part("die", Turned(Outline.polygon(wall))), Placement())
    metal = Part("metal", Turned(Outline.polygon((-20j, bottom - 20j, top, 0))))
    model.way_out("casting", [(metal, Placement())], 3 * Z)
    return model.finished()


@pytest.mark.parametrize(
    ("bottom", "finding"), [(29.0, None), (29.9, "sticks"), (30.0, "sticks"), (31.0, "cannot come out")]
)
def test_a_wall_needs_draft(bottom, finding):
    """1 mm in 20 is 2.9 deg, and 0.1 mm is 0.3 deg."""
    found = failures(cup(30, bottom))
    assert finding in found["metal.die"] if finding else not found


def test_a_way_out_that_is_declared_wrongly_is_refused():
    metal = [(Part("die", Turned.ring(0, 10, 0, 10)), Placement())]
    with pytest.raises(bengkel.InputError, match=r"slug: give one or more solids .* and a direction"):
        Model().way_out("slug", metal, (0, 0, 0))
    with pytest.raises(bengkel.InputError, match='slug: no lid is named "hood"'):
        Model().way_out("slug", metal, Z, opened=["hood"])
    with pytest.raises(bengkel.InputError, match="die is also the name of a part"):
        failures(cup(30, 29), contents=tuple(metal))


@pytest.mark.parametrize(("count", "grams"), [(2, 200), (3, 100), (5, 350), (6, 500)])
def test_a_die_holds_its_metal_and_the_basin_holds_the_charge(count, grams):
    """Both as cut cones, from the sizes of their parts. A millimetre cubed of the melt has 2.4 mg."""
    volume = grams / 0.0024
    mould = Mould(Die(volume), count, radius=150, wall=3, plate=6)
    half = mould.die.lower.form
    assert isinstance(half, Turned)
    rim, floor = (corner for corner, _ in half.profile.vertices[3:5])
    cavity = 2 * pi * -floor.imag / 3 * (rim.real**2 + rim.real * floor.real + floor.real**2)
    assert volume <= cavity < 1.05 * volume
    assert (rim.real - floor.real) / -floor.imag == approx(0.1228, abs=0.001)  # 7 deg
    basin = mould.basin
    inscribed = pi * basin.height / 3 * (basin.bottom**2 + basin.bottom * basin.top + basin.top**2)
    assert inscribed > 1.25 * count * volume


def test_each_foot_has_an_anchor(design):
    model = assembled(design.kind, design.spec, design.brief).finished()
    anchors = named(model, "floor_anchor")
    assert len(anchors) == len(named(model, "foot_plate")) == 4
    assert all("anchor M10" in anchor.part.order for anchor in anchors)


def test_the_funnels_throat_keeps_a_finger_from_the_rotor(caster):
    """ISO 13857 asks 120 mm behind a square opening of 20 to 30 mm."""
    side = named(caster, "throat_side")[0]
    corners = [side.place.on(corner) for corner, _ in side.part.form.outline.vertices]
    assert 2 * max(corner.imag for corner, _ in side.part.form.outline.vertices) <= 30
    (lip,) = named(caster, "basin_lip")
    assert max(corner.origin[2] for corner in corners) - lip.place.origin[2] - lip.part.form.thickness / 2 >= 120


def test_the_gate_and_the_vent_are_no_keyways(caster):
    for name in ("lower_die", "upper_die"):
        assert "keyway" not in {job.operation for job in jobs_of(named(caster, name)[0].part)}
