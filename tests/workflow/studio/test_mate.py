"""A second process shares the making of solids, and a build does not depend on it."""

import time
from contextlib import closing
from math import pi

import pytest
from bengkel.assemblies.model.built import Body
from bengkel.calc.forms import Outline, Turned
from bengkel.toolkit import Part
from bengkel.workflow.progress import silent
from bengkel.workflow.studio import mate as mates

LONG = 300  # seconds
RADIUS = 10
LENGTHS = (10, 20, 30)
PINS = [Part(f"pin_{length}", Turned(Outline.rectangle(0j, complex(RADIUS, length)))) for length in LENGTHS]


def test_the_mate_outlives_a_cancel_takes_its_share_and_can_be_done_without(tmp_path, monkeypatch):
    made_here = []
    make = Body.unexamined
    monkeypatch.setattr(Body, "unexamined", lambda part: made_here.append(part) or make(part))
    monkeypatch.setattr(mates, "WORTH_STARTING", len(PINS))

    def cancel(*_):
        raise LookupError

    def wait_until_all_are_claimed(*_):
        deadline = time.monotonic() + LONG
        while len(list(tmp_path.glob("*/*"))) < len(PINS) and time.monotonic() < deadline:
            time.sleep(0.05)

    with closing(mates.Mate(tmp_path)) as mate:
        with pytest.raises(LookupError):
            mate.make(PINS, cancel)
        shared = mate.make(PINS, wait_until_all_are_claimed)
    assert len(made_here) < len(PINS)
    alone = mate.make(PINS, silent)
    for bodies in (shared, alone):
        assert [body.part for body in bodies] == PINS
        assert [body.solid.Volume() for body in bodies] == pytest.approx([pi * RADIUS**2 * each for each in LENGTHS])
        assert all(body.is_sound for body in bodies)
    assert list(tmp_path.iterdir()) == []
