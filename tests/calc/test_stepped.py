from math import asin, cos, pi

import bengkel
import pytest
from pytest import approx


def taut_length(driver, driven, centres):
    """Two tangents and two arcs, with no approximation."""
    lean = asin((driven - driver) / (2 * centres))
    return 2 * centres * cos(lean) + pi * (driver + driven) / 2 + lean * (driven - driver)


@pytest.mark.parametrize("speeds", [(350, 480, 700), (2800, 700, 1400, 1000, 2000), (400, 900)])
def test_one_belt_fits_every_pair_at_fixed_centres(speeds):
    design = bengkel.size("stepped_drive", {"motor.speed": "1400 rpm", "speeds": [f"{speed} rpm" for speed in speeds]})
    drivers, drivens = (
        [d.m_as("mm") for d in design[f"{pulley}_pulley.datum_diameters"]] for pulley in ("driver", "driven")
    )
    centres = design["belt.centre_distance"].m_as("mm")
    lengths = [taut_length(driver, driven, centres) for driver, driven in zip(drivers, drivens, strict=True)]
    assert design.failures == []
    assert max(lengths) - min(lengths) <= 0.5
    assert lengths[0] == approx(design["belt.length"].m_as("mm"), abs=1)
    assert [1400 * driver / driven for driver, driven in zip(drivers, drivens, strict=True)] == approx(speeds, 0.01)
    assert {f"belt.step_{k + 1}.capacity" for k in range(len(speeds))} <= {check.id for check in design.checks}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"driver_pulley.datum_diameters": "90 mm; 100 mm"}, "2 of these for 3 speeds"),
        ({"speeds": "500 rpm; 500 rpm"}, "differ more"),
        ({"belt.count": 2}, "has one belt"),
    ],
)
def test_steps_that_cannot_be(given, words):
    with pytest.raises(bengkel.InputError, match=words):
        bengkel.size("stepped_drive", given)
