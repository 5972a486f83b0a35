"""Which of many points lie inside an outline."""

import numpy as np
import pytest
import shapely
from bengkel.calc.forms import Outline

COMB = Outline.polygon([0, 50, 50 + 10j, 10 + 10j, 10 + 20j, (60 + 25j, 1), 10 + 30j, 10 + 40j, 50 + 40j, 50j])


def test_points_in_any_order_are_found_as_shapely_finds_them():
    x, y = np.random.default_rng(1).uniform(-5, 65, (2, 2000))
    polygon = shapely.Polygon(np.column_stack([COMB.points.real, COMB.points.imag]))
    assert COMB.encloses(x, y).tolist() == shapely.contains_xy(polygon, x, y).tolist()


def test_a_point_on_a_level_edge_is_outside():
    y = np.array([0, 5, 10, 15.0])
    assert COMB.encloses(np.full(4, 30.0), y).tolist() == [False, True, False, False]


def test_each_place_has_its_spans_from_the_lowest():
    rows, lows, highs = COMB.spans_at(np.array([20.0, 70, 5]))
    assert rows.tolist() == [0, 0, 0, 2]
    assert lows.tolist() == pytest.approx([0, 21, 40, 0])
    assert highs.tolist() == pytest.approx([10, 29, 46, 49])
