"""Pulleys, sprockets, gears, flywheels and decks in a shop that neither casts nor cuts teeth."""

import bengkel
import pytest
from bengkel.assemblies.model.making import made_parts
from bengkel.workflow.making import assembled

THREE_SHEETS = {"shop.sheets": ["1.5 mm", "3 mm", "8 mm"]}


def in_village(kind, settings=None):
    return bengkel.size(kind, settings, shop="village", fixes=False)


def model_of(design):
    return assembled(design.kind, design.spec, design.brief).finished()


def orders_of(design):
    return {instance.part.name: instance.part.order for instance in model_of(design).all_instances}


def troubles(design):
    return {check.id for check in design.checks if check.status != "pass"}


def test_bought_pulleys_are_whole_or_half_inches_outside_and_made_ones_are_not():
    bought = in_village("belt_drive")
    for end in ("driver", "driven"):
        halves = 2 * bought[f"{end}_pulley.outside_diameter"].m_as("inch")
        assert halves == pytest.approx(round(halves))
    made = orders_of(bengkel.size("belt_drive", fixes=False))
    assert (made["driver_pulley"], made["driven_pulley"]) == ("", "")


@pytest.mark.parametrize(
    ("inches", "bore", "words", "warnings"),
    [
        (12, 25, "bore 25 mm H7, with a keyway 8 mm wide and 3.3 mm deep", set()),  # ISO 773: 8 x 7, and 3.3 in the hub
        (12, 35, "pilot-bored: bore it yourself to 35 mm", set()),
        (16, 35, "bored by the seller to 35 mm", {"boring"}),  # 406 mm, on a lathe that swings 360
        (11, 25, "made to order, 2 x B on 279.4 mm outside", {"stock"}),
    ],
)
def test_a_pulley_is_ordered_as_it_is_sold(inches, bore, words, warnings):
    given = {"section": "B", "grooves": 2, "outside_diameter": f"{inches} in", "bore": f"{bore} mm"}
    design = in_village("pulley", given)
    order = orders_of(design)["pulley"]
    assert words in order
    assert order.startswith(f"V-pulley B2, {inches} in") == ("stock" not in warnings)
    assert troubles(design) == warnings


def test_a_bought_pulley_is_weighed_against_its_solid(tmp_path):
    (pulley,) = bengkel.build(in_village("pulley"), tmp_path, only="", jobs=1).to_dict()["parts"]
    assert pulley["source"] == "bought"
    assert pulley["mass_kg"]["calculated"] == pytest.approx(pulley["mass_kg"]["solid"], rel=0.005)


def test_a_stepped_pulley_is_turned_from_a_billet_with_little_waste():
    design = in_village("stepped_pulley")
    assert (design["source"], design["material"], design["style"]) == ("made", "aluminium", "solid")
    assert troubles(design) == set()


def test_spur_gears_are_bought_unshifted_and_bored_in_the_shop():
    design = in_village("spur_drive")
    assert (design["spur.source"], design["spur.addendum_shift"]) == ("bought", 0)
    assert "bore it yourself" in orders_of(design)["spur_gear"]
    assert troubles(design) == set()


def test_a_gear_that_is_sold_is_taken_if_its_ratio_is_near():
    design = in_village("spur_drive", {"power": "3.7 kW", "speed": "530 rpm", "ratio": 5.37})
    assert design["spur.gear_teeth"] % 5 == 0
    assert troubles(design) == set()
    assert "bored by the seller" in orders_of(design)["spur_gear"]  # at module 4, it is too large for the lathe


def test_a_gear_that_is_not_sold_and_too_large_to_bore_warns():
    design = in_village("spur_drive", {"spur.module": 4, "spur.pinion_teeth": 33, "spur.gear_teeth": 101})
    assert troubles(design) == {"spur.gear_stock", "spur.gear_boring"}


def test_a_gear_that_is_large_only_to_span_its_shafts_warns():
    design = in_village("drive_train", {"driven.speed": "100 rpm", "stages": "belt, spur", "stage_2.ratio": 4})
    assert "stage_2.spur.gear_size" in troubles(design)


def test_a_sprocket_is_bored_by_the_seller_if_the_lathe_is_too_small():
    design = in_village("chain_drive", {"shop.lathe_swing": "120 mm", "chain.size": "40", "driver_sprocket.teeth": 19})
    orders = orders_of(design)
    assert "bore it yourself" in orders["driver_sprocket"]
    assert "bored by the seller" in orders["driven_sprocket"]
    assert "driven_sprocket.boring" not in troubles(design)  # it was chosen, so nobody has it yet


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        ("flywheel", {"energy": "1000 J"}),
        ("chain_drive", {"driven_sprocket.source": "plate", "chain.size": "50"}),
        ("drive_train", {"driven.speed": "48 rpm", "motor.power": "0.25 kW", "stages": "reducer"}),
        ("drive_train", {"driven.speed": "120 rpm", "stages": "belt, chain"}),
    ],
)
def test_plates_come_from_the_shops_list(kind, given):
    design = in_village(kind, THREE_SHEETS | given)
    assert [check.message for check in design.failures] == []
    assert {blank.thickness for made in made_parts(model_of(design)) for blank in made.blanks} <= {1.5, 3, 8}
    assert not any(name.startswith("shop.") for name in troubles(design))
