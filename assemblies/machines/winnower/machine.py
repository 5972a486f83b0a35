"""The whole winnower: its wind box, on the light stand or on a bench."""

from typing import Any

from ....calc.forms.placement import Y
from ....calc.machines.winnower.bench import WHEEL, Winnowing
from ....calc.machines.winnower.by_hand import HandDrive
from ....calc.machines.winnower.sizing import Winnower
from ....calc.machines.winnower.stand import Stand
from ....calc.train.bench.layout import Bench
from ...common.bench import Fixture, assemble_bench
from ...common.wheels import add_wheels
from ...model.model import Instance, Model
from .covers import add_pipe_between_bearings
from .duct import add_duct, declare_flows
from .fan import add_fan, add_shroud
from .feed import add_engine_stop, add_feed
from .site import Site
from .stand import add_drive, fixture_of

HANDLE_DROP = 200.0  # mm from a bench's top rails down to its handles
PUSHING_SPEED = 0.5  # m/s, at which its wheels are shown to turn


def _add_wind_box(site: Site, has_shutter: bool) -> Instance:
    """Gives its top cover."""
    add_fan(site)
    bulkhead = add_shroud(site, has_shutter)
    top = add_feed(site, add_duct(site, bulkhead), bulkhead)
    declare_flows(site)
    return top


def _on_stand(stand: Stand[Any]) -> Model:
    """A hand sets the stream by its speed, so it needs no shutter."""
    rails = stand.rails
    fixture = fixture_of(stand)
    site = Site(
        box=rails.box,
        fixture=fixture,
        journals=stand.lines[0].sized.journals,
        side=rails.side,
        axis_height=rails.axis_height,
        half_width=rails.half_width,
        bearing=rails.bearing,
    )
    _add_wind_box(site, has_shutter=not isinstance(stand.drive, HandDrive))
    add_drive(fixture, stand)
    return fixture.model


def _on_bench(bench: Bench[Winnowing]) -> Model:
    def add_work(fixture: Fixture) -> None:
        site = Site(
            box=bench.work.box,
            fixture=fixture,
            journals=bench.journals,
            side=bench.side,
            axis_height=bench.axis_height,
            half_width=bench.half_width,
            bearing=bench.bearing,
        )
        top = _add_wind_box(site, has_shutter=True)
        if bench.motor.type != "electric":
            add_engine_stop(site, bench.motor.type, top)
        model = fixture.model
        add_pipe_between_bearings(model.within("frame"), fixture.frame, bench.journals, bench.axis, bench.bearing)
        add_wheels(model.within("wheels"), fixture.frame, WHEEL, PUSHING_SPEED, fixture.bolts, axle=Y)

    return assemble_bench(bench, add_work, handle_height=bench.top - HANDLE_DROP, shakes=True)


def assemble(winnower: Winnower) -> Model:
    """The model of a sized winnower."""
    return _on_stand(winnower) if isinstance(winnower, Stand) else _on_bench(winnower)
