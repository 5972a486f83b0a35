"""Each form's volume, against a closed form."""

from math import asin, pi, sqrt

import numpy as np
from bengkel.calc.forms import Bar, Cutout, EndCut, Keyway, Loop, Outline, Placement, Section, Sheet, Turned, Wheel
from bengkel.calc.forms.loop import hull, wrapped
from pytest import approx, mark


def test_a_rounded_rectangle():
    outline = Outline.rectangle(0, 40 + 20j, 5)
    assert outline.area == approx(800 - (4 - pi) * 25)
    assert outline.perimeter == approx(120 - 40 + 10 * pi)
    assert outline.centroid == approx(20 + 10j)


def test_a_torus_by_pappus():
    assert Turned(Outline.circle(30, 10)).volume == approx(2 * pi**2 * 30 * 25)


def test_the_inertia_of_a_disc_with_a_hole():
    disc = Turned.ring(0, 100, 0, 10, Cutout("hole", Outline.circle(30, 20)))
    assert disc.polar_moment == approx(10 * (pi * 50**4 / 2 - pi * 10**4 / 2 - pi * 10**2 * 30**2))


def test_a_keyway_takes_a_rectangle_less_the_bore():
    hub = Turned.ring(30, 60, 0, 40, Keyway("keyway", 8, 11, 18.3, -1, 41))
    under_the_arc = 4 * sqrt(15**2 - 4**2) + 15**2 * asin(4 / 15)
    assert hub.without("keyway").volume - hub.volume == approx(40 * (8 * 18.3 - under_the_arc), 1e-3)


def test_a_mitred_and_drilled_flat():
    bar = Bar(Section.flat(20, 10), 100, (EndCut("end", "y", ((-10, 0), (10, 20))),)).drilled((0, 0, 30), (1, 0, 0), 8)
    assert bar.volume == approx(200 * 100 - 10 * 20 * 20 / 2 - pi * 16 * 10)


def test_a_right_angle_bend_shortens_the_blank():
    sheet = Sheet.folded([0, (100, 10), 100 + 50j], 30, 2)
    assert sheet.length == approx(90 + 5 * pi + 40)
    assert sheet.flats[-1].place.point((sheet.length, 0, 0)) == approx([100, 0, 50])


def test_a_band_round_equal_wheels():
    wheels = [Wheel(0, 50), Wheel(300, 50), Wheel(150, 20)]
    assert set(hull(wheels)) == set(wheels[:2])
    assert Loop(Outline.rectangle(-1, 1 + 3j), wrapped(wheels[:2])).volume == approx(6 * (600 + 100 * pi))


def test_a_placement_and_its_inverse_cancel():
    place = Placement.at((1, 2, 3), (1, 1, 0)).turned(30).flipped()
    assert (place @ place.inverse).matrix == approx(np.eye(4), abs=1e-9)


@mark.parametrize("facets", [1, 2, 3, 4, 6])
def test_a_right_angle_that_is_folded_in_facets_leaves_the_last_flat_exactly_square(facets):
    headings = [1j ** (step / facets) for step in range(facets + 1)]
    path = [100 * sum(headings[:count]) for count in range(facets + 2)]
    last = Sheet.folded(path, width=50, thickness=1).flats[-1]
    assert last.place.vector((0, 0, 1)) == approx((-1, 0, 0), abs=1e-14)


def test_a_band_of_sixteen_facets_has_its_fourth_exactly_square():
    line = Outline.polygon([(150 * 1j ** (corner / 4), 2) for corner in range(16)])
    first = next(index for index, edge in enumerate(line.edges) if not edge.sweep)
    fourth = Sheet.band(line, width=50, thickness=1, first=first, seam=20).flats[4]
    assert fourth.place.vector((0, 0, 1)) == approx((-1, 0, 0), abs=1e-14)
