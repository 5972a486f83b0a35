"""Reach never reads long: through narrow, slanting and bent tunnels, and behind throats. All is worked by hand."""

from math import pi

import pytest
from bengkel.assemblies.model.built import Body, Built
from bengkel.assemblies.proof.reach.checks import check_reach
from bengkel.assemblies.proof.scene import Scene
from bengkel.toolkit import Model, Outline, Part, Placement, Sheet, Turned
from shapely import LineString, box

SHEET = 2.0
RADIUS = 8.0  # of the pin that turns at a tunnel's end
WRIST = 10.0  # the radius of the thinnest arm
SHORT = 50.0  # by which an arm's distance may be too short


def outline_of(shape) -> Outline:
    return Outline.polygon(complex(x, y) for x, y in shape.exterior.coords[:-1])


def tunnel(
    width: float, middle: list[complex], degrees: float = 0, pin: complex | None = None, height: float = 70
) -> Model:
    """A level tunnel, open at the start of its `middle`. An upright pin turns 20 mm before its end, or at `pin`.

    If there is a `pin`, the tunnel ends in a closed room around it.
    """
    line = LineString([(point.real, point.imag) for point in middle])
    inside = line.buffer(width / 2, cap_style="flat", join_style="mitre")
    if pin is None:
        pin = complex(*line.interpolate(line.length - 20).coords[0])
    else:
        inside |= box(middle[-1].real, -60, middle[-1].real + 60, 60)
    outside = inside.buffer(SHEET, join_style="mitre") & box(0, -2000, 2000, 2000)
    place = Placement.at((3, 4, 406)).turned(degrees)
    model = Model()
    model.add(Part("sides", Sheet(outline_of(outside - inside), height)), place)
    for side in (1, -1):
        model.add(Part("lid", Sheet(outline_of(outside), SHEET)), place.shifted(z=side * (height + SHEET) / 2))
    turning = model.add(Part("pin", Turned.ring(4, 2 * RADIUS, -30, 30)), place.on(pin))
    model.spin("pin", turning.place, 500, [turning])
    return model.finished()


def distance_in(model: Model) -> float | None:
    accesses, _ = check_reach(Scene(Built(model, {part.name: Body.of(part) for part in model.parts})))
    return min((access.distance for access in accesses), default=None)


def shoulder_in(width: float) -> float:
    """How far a ball of 120 mm radius goes into a tunnel's mouth."""
    return 120 - (120**2 - (width / 2) ** 2) ** 0.5


@pytest.mark.parametrize(("width", "degrees"), [(22, 0), (30, 22), (37, 0), (44, 45)])
def test_an_arm_is_followed_down_a_long_narrow_tunnel(width, degrees):
    worked = 868 - 20 - RADIUS - shoulder_in(width)
    found = distance_in(tunnel(width, [0, 868], degrees))
    assert found is not None
    assert worked - SHORT <= found <= worked


@pytest.mark.parametrize(("width", "degrees"), [(150, 0), (180, 0), (200, 35), (220, 0)])
def test_a_shoulder_sinks_into_a_wide_mouth(width, degrees):
    found = distance_in(tunnel(width, [0, 500], degrees, height=300))
    assert found is not None
    assert found <= 500 - 20 - RADIUS - shoulder_in(width)


@pytest.mark.parametrize("degrees", [20, 45])
def test_a_shoulder_passes_a_slanting_tunnel_of_245_mm(degrees):
    assert distance_in(tunnel(245, [0, 500], degrees, height=300)) == 0


@pytest.mark.parametrize("degrees", [0, 30])
def test_no_arm_passes_a_tunnel_of_20_mm(degrees):
    assert distance_in(tunnel(20, [0, 170], degrees)) is None


def least_way(width: float, legs: list[float]) -> float:
    """Through right angles that turn left and right in turn, a thread runs from one inner corner to the next.

    It starts at the mouth's inner edge, and ends on the pin. A wrist's middle goes around each corner in an arc.
    """
    first, *between, last = legs
    crossings = sum(abs(complex(leg - width, width)) for leg in between)
    thread = first - width / 2 + crossings + abs(complex(last - 20 - width / 2, width / 2)) - RADIUS
    return thread + (len(legs) - 1) * WRIST * pi / 2


@pytest.mark.parametrize(("width", "degrees"), [(32, 0), (44, 30), (66, 0)])
def test_bends_add_nothing_to_an_arms_distance(width, degrees):
    model = tunnel(width, [0, 150, 150 + 150j, 300 + 150j, 300 + 300j, 450 + 300j], degrees)
    worked = least_way(width, [150] * 5)
    found = distance_in(model)
    assert found is not None
    assert worked - 2 * SHORT <= found <= worked


@pytest.mark.parametrize(("width", "degrees"), [(11, 30), (16, 0)])
def test_a_slots_throat_is_followed_to_a_pin_that_is_hidden_from_its_mouth(width, degrees):
    """An 11 mm slot needs 100 mm. A thread runs 70 mm through the throat, and on to a pin that stands aside."""
    pin = 82 + 30j
    worked = 70 + abs(pin - complex(70, width / 2)) - RADIUS
    found = distance_in(tunnel(width, [0, 70], degrees, pin))
    assert found is not None
    assert worked - 30 <= found <= worked


def test_a_throat_of_120_mm_keeps_a_finger_out():
    assert distance_in(tunnel(16, [0, 125], pin=137 + 30j)) is None
