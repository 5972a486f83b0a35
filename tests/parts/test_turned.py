"""Windows, whether they are sewn into a flat web or cut through a shaped one."""

from math import pi

import pytest
from bengkel.calc.forms import Cutout, Outline, Turned
from bengkel.calc.forms.outline import polar
from bengkel.parts.solids import solid_of
from pytest import approx

HOLES = tuple(Cutout("hole", Outline.circle(polar(60, 90 * k), 20)) for k in range(4))
SPOOL = Outline.polygon([10, 100, 100 + 30j, 90 + 30j, 90 + 5j, 25 + 5j, 25 + 20j, 10 + 20j])


@pytest.mark.parametrize(
    ("form", "volume"),
    [
        (Turned.ring(20, 200, 0, 5, *HOLES), pi * 5 * (100**2 - 10**2 - 4 * 10**2)),
        (Turned.ring(0, 200, 0, 5, *HOLES), pi * 5 * (100**2 - 4 * 10**2)),
        (Turned(SPOOL, HOLES), pi * (30 * (100**2 - 90**2) + 5 * (90**2 - 25**2) + 20 * (25**2 - 10**2) - 5 * 400)),
        (Turned.ring(0, 200, 0, 5, Cutout("square", Outline.rectangle(-9 - 9j, 9 + 9j))), 5 * (pi * 100**2 - 18**2)),
        (Turned.ring(120, 200, 0, 5, HOLES[0]), 5 * (pi * (100**2 - 60**2) - 162.639)),  # less a disc's part outside
    ],
    ids=["ring", "disc", "web", "on the axis", "breaking into the bore"],
)
def test_windows_take_their_volume_from_one_valid_solid(form, volume):
    solid = solid_of(form)
    assert (solid.isValid(), solid.ShapeType()) == (True, "Solid")
    assert solid.Volume() == approx(volume, rel=1e-5)
