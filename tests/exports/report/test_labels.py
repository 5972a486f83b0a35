"""Values and elements are named by whole phrases, with the units of the language."""

from types import SimpleNamespace

import pytest
from bengkel import toolkit as bk
from bengkel.calc.core.messages import Message
from bengkel.calc.core.units import deg, quantity
from bengkel.exports.language.catalogue import LANGUAGES, labels
from bengkel.exports.language.words import Words
from bengkel.exports.report.blocks import text_of
from bengkel.exports.report.calculation import elements
from bengkel.exports.report.labels import described, element_label, has_label, value_label
from bengkel.exports.report.maths import figure_term
from bengkel.exports.report.notation import value_text
from bengkel.workflow.kinds import KINDS

KEYS = {key.name: key for kind in KINDS.values() for key in kind.inputs}
NOT_SHOWN = ("name", "language", "prices.", "times.")


def test_every_key_of_every_kind_has_a_label():
    keys = (key for kind in KINDS.values() for key in kind.inputs if not key.name.startswith(NOT_SHOWN))
    assert sorted({key.name for key in keys if not has_label(key)}) == [], "Add rows to exports/language/labels.csv"
    assert all(all(labels(language).values()) for language in LANGUAGES)


@pytest.mark.parametrize(
    ("name", "within", "expected"),
    [
        ("rotor.run_up_time", "rotor", "Waktu mencapai putaran kerja"),
        ("belt.motor_travel", "", "Jarak geser motor"),
        ("stage_3.chain.links", "", "Tingkat 3: jumlah mata rantai"),
        ("stage_3.chain.links", "stage_3", "Jumlah mata rantai"),
        ("driver_pulley.datum_diameter", "", "Puli penggerak: diameter datum"),
        ("thickness.foot", "thickness", "Tebal pelat di bawah tiap kaki"),
    ],
)
def test_a_label_is_one_phrase_after_what_holds_it(name, within, expected):
    assert value_label(KEYS[name], Words("id"), within) == expected


def test_a_meaning_follows_its_label_only_if_it_says_more():
    assert text_of(described(KEYS["drum.length"], Words(), "drum")) == "Length of the drum"
    assert (
        text_of(described(KEYS["frame.safety_factor"], Words(), "frame")) == "Safety factor (on yield and on buckling)"
    )


def test_a_meaning_does_not_name_the_owner_again():
    assert text_of(described(KEYS["belt.bending_modulus"], Words("id"), "belt")).endswith(
        "sabuk (pustaka memberi 30 sampai 60 MPa)"
    )


def test_a_trains_stages_come_before_the_shaft_that_they_load():
    keys = {name: KEYS[name] for name in ("shop.bar_length", "motor.power", "shaft.diameter", "stage_1.ratio")}
    calculation = SimpleNamespace(keys=keys, values=keys, steps=(), diagrams=())
    assert elements(calculation) == ["motor", "stage_1", "shaft", "shop"]


def test_another_packages_key_takes_no_label_that_only_looks_like_its_own():
    key = bk.given("section", bk.length(1, 9), "2 mm", "length of one slice")
    assert described(key, Words()) == "length of one slice"


def test_an_element_is_named_whole():
    names = [element_label(element, Words("id")) for element in ("shaft_2.shaft", "stage_1.belt", "driven_key", "")]
    assert names == ["Poros 2", "Tingkat 1, sabuk", "Pasak pada poros yang digerakkan", "Umum"]


def test_units_are_the_languages_own_in_tables_findings_and_equations():
    words = Words("id")
    finding = Message("{a}; {b}; {c}", a=quantity(500, "kg/h"), b=12.5 * deg, c=quantity(2, "N*m"))
    assert words(finding) == "500 kg/jam; 12,5°; 2 N·m"
    assert Words("en")(finding) == "500 kg/h; 12.5°; 2 N·m"
    assert value_text(8000, "h", words) == "8000\xa0jam"
    assert figure_term(2.3, "kWh/t", words).source.endswith('"kWh/t")')
    assert figure_term(500, "kg/h", words).source.endswith('"kg/jam")')
