"""Riveted seams, on a thin tray between two plates."""

from dataclasses import replace

import bengkel.toolkit as bk
import pytest
from bengkel.assemblies.model.built import Built
from bengkel.assemblies.model.making import made_parts
from bengkel.assemblies.proof.proof import prove
from bengkel.calc.core.errors import InputError
from bengkel.calc.shop.shop import FULL
from bengkel.exports.drawings.groups import groups
from bengkel.exports.drawings.rivets import joining_pieces, rivet_rows
from bengkel.exports.shop.batch import Batch
from bengkel.exports.shop.buying import rivets

STICK = replace(FULL, thinnest_weld=1.2, sheets=(0.8, 1.2, 3))
PLATE = bk.Outline.rectangle(-50 - 50j, 450 + 250j)


def tray(shop, plate=PLATE, **options):
    """A wall 200 mm high and a floor 400 mm long, 300 mm wide."""
    model = bk.Model(shop=shop)
    ends = [model.add(*bk.side_view(side).plate("end", plate, 150, 3)) for side in (-1, 1)]
    pieces = bk.add_folded(model, bk.side_view(), "tray", [200j, 0, 400], (-150, 150), model.thickness(bk.THIN))
    bk.join_between(model, pieces, ends[0], ends[1], **options)
    return model, ends, pieces


def failures(model):
    return {check.id for check in prove(Built.of(model.finished())).checks if check.status == "fail"}


def test_a_stick_welder_rivets_thin_sheet_and_the_rivets_are_bought():
    model, *_ = tray(STICK)
    assert not failures(model)
    made = {one.part.name: one for one in made_parts(model)}
    assert made["cleat"].quantity == 2 * (3 + 4)  # at most 120 mm apart, on 200 and on 400 mm
    assert "weld" not in made["tray"].operations
    (bought,) = rivets(Batch(model, model.instances, {}))
    assert bought.quantity == 2 * made["cleat"].quantity


def test_the_drawing_says_which_items_the_cleats_join():
    model, *_ = tray(STICK)
    whole = next(groups(Built.of(model.finished()), "tray", model.instances))
    assert rivet_rows(whole, {"cleat": 1, "end": 2, "tray": 3}) == [["1", "2 + 3", "14", "2"]]
    assert {piece.part.name for piece in joining_pieces(whole)} == {"cleat"}


def test_a_shop_that_can_weld_it_does():
    model, *_ = tray(FULL)
    assert {joint.type for joint in model.joints} == {"weld"}


def test_a_sheet_that_is_wider_than_the_brake_has_straps_and_a_tight_seam_has_strips():
    model, _, pieces = tray(replace(STICK, brake_length=200, brake_thickness=0.8), is_tight=True)
    names = [instance.part.name for instance in model.instances]
    assert (len(pieces), names.count("seam_strap"), names.count("corner_strip")) == (2, 2, 4)
    assert not failures(model)


@pytest.mark.parametrize(("gap", "from_edge"), [(1, 8), (0, 4)], ids=["apart", "at the edge"])
def test_a_row_of_rivets_must_pass_through_both_sheets(gap, from_edge):
    model, (_, end), _ = tray(STICK)
    view = bk.side_view()
    patch = model.add(*view.plate("patch", bk.Outline.rectangle(0, 200 + 100j), 153 + gap, 0.8))
    bk.rivet_lap(model, patch, end, view.at(100 + 1j * from_edge, 153), length=200)
    assert failures(model) == {"rivets.end.patch"}


def test_a_plate_with_no_room_for_cleats_is_refused():
    with pytest.raises(InputError, match="no room for its cleats"):
        tray(STICK, plate=bk.Outline.rectangle(-4 - 4j, 404 + 4j))
