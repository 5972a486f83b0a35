import json

import pytest


def test_it_passes_and_weighs_what_a_portable_thresher_does(thresher):
    assert thresher.design.failures == []
    assert 60 < thresher.built.mass - thresher.design["motor.mass"].m_as("kg") < 150


def test_it_has_every_part_that_a_workshop_expects(thresher):
    names = " ".join(thresher.built.bodies)
    expected = """drum_shell drum_disc drum_hub peg_bar anti_wrap_ring concave_rod stator_bar drum_shaft drum_key
        driver_pulley driven_pulley belt pillow_block engine motor_shaft motor_base idler_pulley clutch_lever handle
        hood_shell feed_chute grain_pan straw_trough guard_back guard_band chute_bracket bolt_m8 nut_m8 washer_m8"""
    assert [part for part in expected.split() if part not in names] == []


def test_the_rotors_turn_at_the_pulleys_ratio(thresher):
    rotors = {rotor["name"]: rotor for rotor in json.loads((thresher.folder / "design.json").read_text())["rotors"]}
    ratio = thresher.design["driven_pulley.datum_diameter"] / thresher.design["driver_pulley.datum_diameter"]
    assert rotors["motor"]["rpm"] / rotors["drum"]["rpm"] == pytest.approx(float(ratio), 1e-4)
    assert rotors["drum"]["axis"] == [1, 0, 0]  # so the pegs sweep down past the feed at -Y
    assert {"drum_shaft-1", "peg_bar-1", "driven_pulley-1"} <= set(rotors["drum"]["instances"])


def test_each_adjustment_is_proven_over_its_travel(thresher):
    passed = {check.id for check in thresher.checks if check.status == "pass"}
    assert {"travel.motor", "travel.hood", "travel.clutch", "travel.concave"} <= passed


def test_the_belt_is_as_long_as_the_one_that_is_ordered(thresher):
    assert thresher.built.bodies["belt"].part.form.path.perimeter == pytest.approx(
        thresher.design["belt.length"].m_as("mm")
    )
