"""The whole thresher."""

from ....calc.machines.thresher.sizing import StationaryThresher
from ....calc.machines.thresher.wheels import WHEEL
from ....calc.machines.thresher.work import Thresher
from ...common.bench import Fixture, assemble_bench
from ...common.frame import add_handle
from ...common.wheels import add_wheels
from ...model.model import Model
from .blower import add_blower
from .body import Body, Casing, add_body
from .chute import Chute, add_chute
from .concave import Concave, add_concave
from .drum import add_drum
from .flows import declare_flows
from .hood import add_hood

WALKING = 1.0  # m/s


def add_threshing(fixture: Fixture, bench: Thresher) -> Casing:
    """The drum and all that encloses it."""
    model = fixture.model
    frame = fixture.frame
    bolts = fixture.bolts
    concave = Concave(bench)
    chute = Chute(bench)
    casing = add_body(model.within("casing"), Body(bench), concave, frame)
    add_chute(model.within("chute"), chute, frame, casing.walls, bolts)
    add_concave(model.within("concave"), concave, casing.walls, bolts)
    add_hood(model.within("hood"), model.within("hood_fittings"), chute, casing.walls, frame)
    add_drum(fixture, bench)
    declare_flows(model, chute, concave, Body(bench))
    return casing


def assemble(bench: StationaryThresher) -> Model:
    """The model of a sized thresher. It has a handle across each end, or wheels at the rear in place of one."""
    work = bench.work

    def add_work(fixture: Fixture) -> None:
        model = fixture.model
        casing = add_threshing(fixture, bench)
        if work.blower:
            add_blower(fixture, bench, work.blower, casing)
        if work.axle:
            add_wheels(model.within("wheels"), fixture.frame, WHEEL, WALKING, fixture.bolts, thread=work.axle)
        for legs in ("front_leg",) if work.axle else ("front_leg", "rear_leg"):
            add_handle(model.within("frame"), fixture.frame, legs, Body(bench).handle_height, is_split=work.has_wheels)

    return assemble_bench(bench, add_work, shakes=True, guard_sheet=work.guard_sheet)
