"""Parts at full size, measured on their meshes."""

import numpy as np
import pytest
import shapely
import trimesh


def across(printed, name, z, degrees, x=0.0, y=0.0):
    """From one side of a hole to the other."""
    way, start = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0]), np.array([x, y, z])
    return sum(200 * printed.solids[name].ray_cast(start, start + sign * 200 * way)[0].distance for sign in (1, -1))


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("pulley", {"pulley"}),
        ("stepped_pulley", {"stepped_pulley"}),
        ("bevel_drive", {"bevel_pinion", "bevel_gear"}),
        ("bearing_housing", {"bearing_housing"}),
    ],
)
def test_a_part_lies_on_a_face_at_full_size(printed, kind, names):
    parts = printed(kind)
    assert parts.plate_faults() == []
    assert (parts.data["scale"], set(parts.bodies)) == ("1:1", names | {"clearance_coupon"})
    for name in names:
        assert abs(parts.bodies[name]["to_model"][2][2]) == 1  # so that its bore prints round
        assert parts.bodies[name]["bed_contact_mm2"] > 100


@pytest.mark.parametrize("clearance", [0.2, 0.35])
def test_the_clearance_is_the_gap_on_each_side_of_a_bore_and_a_keyway(printed, clearance):
    """A 25 mm shaft takes an 8 mm key, whose keyway is 3.3 mm deep (ISO/R 773)."""
    pulley = printed("pulley", **({} if clearance == 0.2 else {"clearance": clearance}))
    low, high = pulley.solids["pulley"].bounding_box()[2::3]
    for z in (low + 3, high - 3):
        widths = [across(pulley, "pulley", z, degrees) for degrees in range(30, 150, 7)]
        assert widths == pytest.approx([25 + 2 * clearance] * len(widths), abs=0.05)
        assert min(widths) > 25 + 2 * clearance - 0.005
    keyway = [across(pulley, "pulley", z, 90, x=14.5) for z in (low + 3, high - 3)]
    assert keyway == pytest.approx([8 + 2 * clearance] * 2, abs=0.01)
    depth = across(pulley, "pulley", high - 3, 0, y=3.9) - np.sqrt((12.5 + clearance) ** 2 - 3.9**2)  # beside its screw
    assert depth == pytest.approx(12.5 + 3.3 + clearance, abs=0.03)


def test_a_bearing_gets_to_its_seat_and_meets_a_shoulder(printed):
    """A 6205 is 52 mm across and 15 mm wide."""
    housing = printed("bearing_housing")
    assert [across(housing, "bearing_housing", z, 20) for z in (-13, 0, 7.6)] == pytest.approx([52.4] * 3, abs=0.05)
    assert across(housing, "bearing_housing", 9, 20) < 48


def test_the_coupons_holes_are_graded(printed):
    parts = printed("pulley")
    holes = [shapely.Polygon(ring) for ring in parts.solids["clearance_coupon"].slice(2).to_polygons()]
    holes = sorted(
        (hole for hole in holes if not hole.exterior.is_ccw), key=lambda h: (round(h.centroid.y, 1), h.centroid.x)
    )
    gaps = [hole.exterior.distance(hole.centroid) - 4 for hole in holes]
    assert gaps == pytest.approx([0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4], abs=0.005)
    assert not parts.bodies["clearance_coupon"]["needs_support"]


def test_a_plate_holds_what_the_stl_files_do(printed):
    gears = printed("bevel_drive")
    for name, mesh in trimesh.load_scene(gears.folder / "plate_1.3mf").geometry.items():
        assert mesh.bounds == pytest.approx(gears.meshes[name].bounds)
