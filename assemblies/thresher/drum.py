"""The drum on its shaft: a weldment of shell, discs, hubs, rings and bars, and the pegs that screw into it."""

from ...calc import fasteners
from ...calc.forms import Placement
from ...calc.forms.placement import X, Y
from ...calc.machines.thresher.drum import BAR_THICKNESS, RING, SHELL, DrumSpec
from ...calc.machines.thresher.sizing import ThresherSpec
from ..fastening import key_hub
from ..model import Instance, Model


def add_pegs(model: Model, drum: DrumSpec, bar: Instance, middle: Placement, places: list[float]) -> None:
    """Each with its lock nut. `middle` is on the bar's face, with x out of it and z along it."""
    for z in places:
        at = middle @ Placement.at((0, 0, z), X, Y)
        peg = model.add(drum.peg, at)
        model.join("screw", bar, peg, at, thread=drum.thread.name)
        model.join("thread", peg, model.add(fasteners.nut(drum.thread), at), at, thread=drum.thread.name)


def add_drum(model: Model, spec: ThresherSpec, shaft: Instance) -> None:
    hubs, drum, body = spec.hubs, spec.hubs.drum, model.within("drum_body")
    middle, radius, half = shaft.place.shifted(z=spec.shaft.span / 2), drum.diameter / 2, drum.length / 2
    shell = body.add(drum.shell, middle.turned(180 / drum.rows) @ Placement.at((SHELL / 2 - radius, 0, -half), X, Y))
    for seat, end in (("hub_a", middle.flipped()), ("hub_b", middle)):
        hub = body.mount(hubs.hub, "bore", shaft, seat, flipped=seat == "hub_a")
        key_hub(model, "drum_key", spec.drum_key, shaft, f"{seat}_key", hub)
        body.weld(body.add(hubs.disc, end.shifted(z=hubs.disc_place)), hub, shell)
        body.weld(body.add(drum.anti_wrap_ring, end.shifted(z=half - RING / 2)), shell)
    for row in range(drum.rows):
        along = middle.turned(360 * row / drum.rows).shifted(x=radius)
        along = along.flipped() if row % 2 else along
        bar = body.weld(body.add(drum.peg_bar, along.shifted(z=RING - half)), shell)
        add_pegs(model, drum, bar, along.shifted(x=BAR_THICKNESS), drum.peg_places)
