"""The published thresher and the caster's pulleys, against an independent reworking of their figures."""

import bengkel
import pytest
from pytest import approx


@pytest.fixture(scope="module")
def published(examples):
    return bengkel.size(examples / "published_thresher.toml")


@pytest.mark.parametrize(
    ("key", "unit", "expected"),
    [
        ("drum.speed", "rpm", 299.718),
        ("drum.tip_speed", "m/s", 5.33569),
        ("belt.centre_distance", "mm", 597.715),
        ("belt.wrap_angle", "deg", 153.007),
        ("belt.speed", "m/s", 5.57109),
        ("process.peg_force", "N", 71.0982),
        ("process.power", "W", 379.358),
    ],
)
def test_the_published_chain(published, key, unit, expected):
    assert published[key].m_as(unit) == approx(expected, 1e-4)


def test_the_audit_finds_the_published_faults(published):
    checks = {check.id: check for check in published.checks}
    assert {check.id for check in published.failures} == {"bearing.bore", "motor.capacity"}
    assert "0.56 mm larger than the 35 mm bore" in checks["bearing.bore"].message
    assert (checks["motor.capacity"].actual, checks["motor.capacity"].limit) == approx((0.37285, 0.395165), 1e-4)
    assert checks["motor.margin"].status == checks["drum.slow_pegs"].status == "warn"


@pytest.mark.parametrize(
    ("kind", "given", "newtons"),
    [
        ("pulley", {"datum_diameter": "355 mm", "style": "ring"}, 24.8),
        (
            "stepped_pulley",
            {"datum_diameters": ["50 mm", "60 mm", "75 mm"], "style": "blank", "material": "aluminium"},
            6.01,
        ),
        (
            "stepped_pulley",
            {"datum_diameters": ["200 mm", "175 mm", "150 mm"], "style": "blank", "material": "aluminium"},
            41.8,
        ),
    ],
)
def test_the_hand_estimates_shapes_weigh_what_was_calculated(kind, given, newtons, tmp_path):
    design = bengkel.size(kind, given)
    masses = bengkel.build(design, tmp_path).to_dict()["parts"][0]["mass_kg"]
    assert design["weight"].m_as("N") == approx(newtons, 0.002)
    assert masses["solid"] * 9.80665 == approx(newtons, 0.002)
