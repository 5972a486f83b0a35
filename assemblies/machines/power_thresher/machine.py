"""The whole self-propelled thresher."""

from ....calc.machines.power_thresher.bed import MadeDriveline
from ....calc.machines.power_thresher.bought_axle import BoughtDriveline
from ....calc.machines.power_thresher.sizing import PowerThresher
from ...common.bench import Fixture, assemble_bench
from ...common.power import Branch
from ...model.model import Instance, Model
from ..thresher.blower import add_blower
from ..thresher.machine import add_threshing
from .ballast import add_ballast
from .bought_axle import add_bought_drive
from .controls import Tiller, add_gear_lever, turn_with_tiller
from .driveline import travel_belt
from .made_axle import add_made_drive
from .steering import add_steering


def _add_drive(fixture: Fixture, bench: PowerThresher, tiller: Tiller) -> Instance:
    """Gives the layshaft's pulley."""
    line = bench.work.carriage.line
    if isinstance(line, MadeDriveline):
        if line.ballast:
            add_ballast(fixture, bench, line.ballast)
        return add_made_drive(fixture, bench, line, tiller)
    assert isinstance(line, BoughtDriveline)
    return add_bought_drive(fixture, bench, line, tiller)


def assemble(bench: PowerThresher) -> Model:
    """The model of a sized self-propelled thresher."""

    def add_work(fixture: Fixture) -> Branch:
        casing = add_threshing(fixture, bench)
        add_blower(fixture, bench, bench.work.carriage.blower, casing)
        tiller = Tiller(bench, add_steering(fixture, bench))
        pulley = _add_drive(fixture, bench, tiller)
        add_gear_lever(fixture.model, tiller)
        return travel_belt(fixture, bench, pulley, tiller)

    model = assemble_bench(bench, add_work, shakes=True, guard_sheet=bench.work.guard_sheet)
    turn_with_tiller(model)
    return model
