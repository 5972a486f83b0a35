import ast
from pathlib import Path

import bengkel
import pytest
from bengkel.exports import drawings
from bengkel.exports.drawings.dxf import literal
from bengkel.exports.drawings.fitting import belt_test
from bengkel.exports.drawings.welds import leg_of
from bengkel.exports.language.words import Words


@pytest.mark.parametrize(
    ("kind", "symbol", "piece", "other"),
    [
        ("thresher", "frame.weld.shear", "middle_leg", "top_rail"),
        ("thresher", "drum.weld.shear", "drum_disc", "drum_hub"),
        ("winnower", "fan.weld.shear", "fan_arm", "fan_hub"),
        ("caster", "rotor.stop_weld.shear", "die_stop", "arms"),
    ],
)
def test_a_weld_is_drawn_at_the_size_that_was_checked(kind, symbol, piece, other):
    design = bengkel.size(kind)
    checked = next(step.inputs["leg"].m_as("mm") for step in design.steps if step.symbol == symbol)
    welds = [joint for joint in design.kind.assemble(design.spec).joints if joint.type == "weld"]
    assert {leg_of(j) for j in welds if {j.a.part.name, j.b.part.name} == {piece, other}} == {checked}


def test_the_belt_is_tested_by_the_pull_of_its_two_halves():
    deflection, force = belt_test(200, 1000)
    assert deflection == 16
    assert force == pytest.approx(2 * 200 * 16 / (500**2 + 16**2) ** 0.5, rel=1e-3)


def test_the_codes_of_a_dxf_text_are_disarmed():
    assert [literal(text) for text in ("50%", "%%c", "a^Jb", r"\U+0041")] == [
        "50%",
        "%%%%%%c",
        "a^ Jb",
        r"\U+005CU+0041",
    ]


def test_every_phrase_in_the_source_has_its_translation():
    words, count = Words("id"), 0
    for path in Path(drawings.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if (
                isinstance(node, ast.Call)
                and ast.unparse(node.func).endswith("words")
                and isinstance(node.args[0], ast.Constant)
            ):
                words(node.args[0].value, **{keyword.arg: "1" for keyword in node.keywords})
                count += 1
    assert count > 50 and not words.missing
