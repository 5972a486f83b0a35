"""Faults are planted in a sound machine, and the proof must name each."""

from copy import copy
from dataclasses import replace
from math import pi

import pytest
from bengkel.assemblies.model.built import Body, Built
from bengkel.assemblies.proof import balance, clashes, fits, mass, motion, seating, support, verdicts
from bengkel.assemblies.proof.scene import Scene
from bengkel.calc.core.messages import Message
from bengkel.calc.elements import fasteners
from bengkel.calc.elements.bolts import M8
from bengkel.calc.elements.shafts.spec import Step
from bengkel.calc.forms import Outline, Placement
from bengkel.exports.language.words import Words
from bengkel.parts.meshes import mesh_of
from cadquery import Shell, Solid
from pytest import approx


class Machine:
    """A fresh model of the shared thresher, which reuses its solids."""

    def __init__(self, thresher):
        self.spec = thresher.design.spec
        self.model = thresher.design.kind.assemble(self.spec).finished()
        self.built = Built(self.model, copy(thresher.built.bodies))

    def __getitem__(self, name):
        return next(instance for instance in self.model.instances if instance.name == name)

    def shift(self, name, *by):
        self[name].place = Placement.at(by) @ self[name].place

    def make_wrongly(self, name, form):
        """The solid changes, but not what the model declares."""
        part = self.built.bodies[name].part
        self.built.bodies[name] = replace(Body.of(replace(part, form=form)), part=part)

    def remake_shaft(self, steps):
        self.make_wrongly("drum_shaft", replace(self.spec.shaft, steps=tuple(steps)).form)

    def support_faults(self):
        scene = Scene(self.built)
        return failed(support.check_support(scene, fits.measure_fits(scene), True))

    def fit_faults(self):
        return failed(fits.check_fits(fits.measure_fits(Scene(self.built))))


@pytest.fixture
def machine(thresher):
    return Machine(thresher)


def failed(checks):
    """Each check, passed or not, must also be a record that the catalogue can put into Indonesian."""
    checks = list(checks)
    words = Words("id")
    for text in (text for check in checks for text in (check.finding, check.mend) if text):
        words(text)
    assert all(isinstance(check.finding, Message) for check in checks)
    assert not words.missing
    return {check.id: check for check in checks if check.status != "pass"}


def test_a_sound_machine_passes(thresher):
    statuses = {name: check.status for name, check in failed(thresher.proof.checks).items()}
    assert statuses == {"reach.grain_outlet": "warn", "reach.straw_outlet": "warn"}


def test_like_faults_are_one_check_that_names_them_all(machine):
    pegs = [machine[f"peg-{number}"] for number in (1, 1, 2, 3, 4, 5, 6)]
    faults = [verdicts.fault("loose", Message("loose"), verdicts.REPORT, peg) for peg in pegs]
    (check,) = failed(verdicts.findings("loose", faults, Message(""))).values()
    assert check.parts == ("peg-1", "peg-2", "peg-3", "peg-4", "peg-5", "peg-6")
    assert check.finding.endswith("The same fault is at peg-2, peg-3, peg-4 and 2 more.")


def test_a_seat_a_tenth_oversize(machine):
    *steps, end = machine.spec.shaft.steps
    machine.remake_shaft([*steps, replace(end, diameter=end.diameter + 0.1)])
    (check,) = machine.fit_faults().values()
    assert (check.id, check.actual) == ("fit.drum_shaft-1.driven_pulley-1", approx(0.1))
    assert "25.100 mm" in check.message


def test_a_bearing_out_of_line(machine):
    machine.shift("pillow_block-1", 0, 0.1, 0)
    assert machine.fit_faults()["fit.drum_shaft-1.pillow_block-1"].actual == approx(0.1)


def test_a_hub_mostly_off_its_shaft(machine):
    machine.shift("driven_pulley-1", 30, 0, 0)
    bore = machine["driven_pulley-1"].seat("bore")
    chamfers = 1 + 1  # on the end of the shaft, and in the mouth of the bore
    engaged = bore.end - bore.start - 30 - chamfers
    assert machine.fit_faults()["fit.drum_shaft-1.driven_pulley-1"].actual == approx(engaged)


def test_a_hub_without_its_keyway(machine):
    machine.make_wrongly("drum_hub", machine["drum_hub-1"].part.form.without("keyway"))
    assert "lack a face" in machine.fit_faults()["fit.drum_hub-1.drum_key-1"].message


def test_a_pulley_3_mm_out_of_plane(machine):
    machine.shift("driven_pulley-1", 3, 0, 0)
    assert machine.support_faults()["belts.belt.driven_pulley"].actual == approx(3, abs=0.01)


def test_a_stator_peg_in_a_drum_pegs_path_though_clear_at_rest(machine):
    drum = machine.spec.work.drum
    machine.shift("peg-1", (drum.pitch - drum.stagger) / 2, 0, 0)
    scene = Scene(machine.built)
    assert "concave" in machine["peg-1"].group
    assert not [clash for clash in clashes.find_clashes(scene) if clash.a.part.name == clash.b.part.name == "peg"]
    check = failed(motion.check_motion(motion.running_gaps(scene)))["motion.drum.peg.peg"]
    assert check.parts[1] == "peg-1"
    assert "strikes" in check.message


def test_two_rotors_that_would_meet(machine):
    (drum,) = (rotor for rotor in machine.model.rotors if rotor.name == "drum")
    beside = Placement.at((0, drum.axis.origin[1], drum.axis.origin[2] + 265), drum.axis.z)
    machine["idler_pulley-1"].place = beside
    machine.model.rotors[:] = [drum]
    machine.model.spin("idler", beside, 100, [machine["idler_pulley-1"]])
    assert "motion.drum.peg.idler_pulley" in failed(motion.check_motion(motion.running_gaps(Scene(machine.built))))


@pytest.mark.parametrize("is_declared", [True, False])
def test_a_missing_bracket(machine, is_declared):
    bracket = machine["chute_bracket-1"]
    machine.model.all_instances.remove(bracket)
    machine.model.all_joints[:] = [joint for joint in machine.model.all_joints if is_declared or joint.b is not bracket]
    faults = machine.support_faults()
    assert "clamps nothing over 3.0 mm" in faults["bolts.stack.bolt_m8x20"].message
    assert "Nothing holds" in faults["support"].message
    assert any("chute_bracket-1, which is not in" in check.message for check in faults.values()) == is_declared


def test_a_bolt_hole_2_mm_off(machine):
    form = machine["top_rail_a-1"].part.form
    first, *others = form.holes
    machine.make_wrongly("top_rail_a", replace(form, holes=(replace(first, z=first.z + 2), *others)))
    (check,) = (check for name, check in machine.support_faults().items() if name.startswith("bolts"))
    assert "The hole in top_rail_a-1" in check.message
    assert "out of line" in check.message


def test_a_bolt_too_near_an_edge(machine):
    form = machine["guard_tab-1"].part.form
    machine.make_wrongly("guard_tab", replace(form, outline=Outline.rectangle(-12j, 18 + 12j)))
    assert machine.support_faults()["bolts.bolt_m8x20.guard_tab"].actual == approx(6)


def test_a_bolt_with_no_thread_to_spare(machine):
    machine.make_wrongly("bolt_m8x50", fasteners.bolt(M8, 38, "8.8").form)
    assert machine.support_faults()["bolts.thread.bolt_m8x50"].actual < M8.pitch


def test_a_weld_across_a_gap(machine):
    machine.shift("handle-1", 0, -1, 0)
    faults = machine.support_faults()
    assert "joints.leg.handle" in faults
    assert faults["support"].parts == ("handle-1",)


def test_a_hub_that_nothing_locates(machine):
    machine.model.all_joints[:] = [joint for joint in machine.model.all_joints if joint.type != "set_screw"]
    assert machine.support_faults()["located.drum_hub"].status == "fail"


def test_a_shoulder_that_traps_a_hub(machine):
    first, body, *rest = machine.spec.shaft.steps
    edges = (body.start, body.start + 10, body.end - 10, body.end)
    machine.remake_shaft(
        [first, *(Step(body.diameter + extra, *edges[k : k + 2]) for k, extra in enumerate((4, 0, 4))), *rest]
    )
    scene = Scene(machine.built)
    faults = failed(seating.check_seating(scene, list(fits.measure_fits(scene).values())))
    assert {name: check.actual for name, check in faults.items()} == {
        "assembly.drum_shaft.drum_hub": approx(4, abs=0.01)
    }


def test_an_invalid_solid(machine):
    body = machine.built.bodies["bolt_stop"]
    leaky = Solid.makeSolid(Shell.makeShell(body.solid.Faces()[1:]))
    machine.built.bodies["bolt_stop"] = Body(body.part, leaky, mesh_of(leaky))
    assert list(failed(mass.check_solids(machine.built))) == ["solids.valid.bolt_stop"]
    assert machine["bolt_stop-1"] not in Scene(machine.built)


def test_a_clash_gives_its_volume_and_place(machine):
    foot = machine["foot_plate-1"]
    machine["foot_plate-2"].place = foot.place.shifted(z=-4)
    scene = Scene(machine.built)
    (clash,) = clashes.find_clashes(scene)
    leg = machine.spec.angle.leg
    assert clash.volume == approx((leg + 20) ** 2 - (4 - pi) * 25)
    assert clash.place == approx(foot.place.point((leg / 2, leg / 2, -2)))
    assert list(failed(clashes.check_clashes(scene, [clash]))) == ["clash.foot_plate.foot_plate"]


def test_a_guard_that_stops_the_take_up(machine):
    plate = machine["guard_back-1"]
    at_rest = plate.place.inverse.point(machine["driver_pulley-1"].place.origin)
    holes = [hole for hole in plate.part.form.holes if not hole.contains(complex(*at_rest[:2]))]
    tight = Outline.circle(complex(*at_rest[:2]), machine.spec.drive.driver.hub.diameter + 12)
    machine.make_wrongly("guard_back", replace(plate.part.form, holes=(*holes, tight)))
    scene = Scene(machine.built)
    assert clashes.find_clashes(scene) == []
    assert "travel.motor.driver_pulley.guard_back" in failed(clashes.check_travels(scene))


def test_a_row_without_its_pegs_is_out_of_balance(machine):
    (drum,) = (rotor for rotor in machine.model.rotors if rotor.name == "drum")
    row = [i for i in drum.instances if i.part.name == "peg" and i.place.z[2] > 0.99]
    machine.model.rotors[:] = [replace(drum, instances=tuple(i for i in drum.instances if i not in row))]
    peg = 7.85e-3 * pi / 4 * (10**2 * 60 * (160 + 30) + 8.5**2 * 9 * (160 - 4.5))  # g mm
    check = failed(balance.check_balance(Scene(machine.built)))["balance.drum"]
    assert check.actual == approx(11 * peg, 0.02)


def test_a_machine_that_tips_too_soon(thresher):
    stance = thresher.proof.stance
    assert stance.tipping_angle == approx(thresher.design["frame.tipping_angle"].m_as("deg"), abs=3)
    assert balance.check_stance(stance, 40).status == "fail"


def test_each_fit_reports_its_limits(thresher):
    (fit,) = (fit for fit in thresher.to_dict()["fits"] if fit["check"] == "fit.drum_shaft-1.driven_pulley-1")
    assert (fit["name"], fit["clearance_mm"]) == ("25 H7/k6", [-0.015, 0.019])
    # The drum's ends stand 4 mm from the walls, and a collar keeps 2.5 mm from what turns in it.
    assert 2.5 <= thresher.to_dict()["rotors"][0]["least_gap_mm"] <= 4
