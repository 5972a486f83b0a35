"""The light stand: its frame, its shafts, and the motor or the hand crank that turns them."""

from dataclasses import replace
from typing import Any

from ....calc.core.units import number
from ....calc.elements.belts.transmission import GUARD_GAP
from ....calc.forms import Bar
from ....calc.forms.part import Part
from ....calc.forms.planes import offset
from ....calc.machines.winnower.by_hand import HUB_GAP, HandDrive, PlacedChain
from ....calc.machines.winnower.by_motor import MotorDrive
from ....calc.machines.winnower.stand import PlacedLine, Stand
from ....calc.shop.gauges import BRACKET, FOOT
from ...common.bench import Fixture
from ...common.chains import ChainRun, Shoe, add_chain, add_chain_tensioner, add_sprocket
from ...common.crank import add_crank
from ...common.drive import DrivePlan, add_driven_pulley
from ...common.frame import add_frame
from ...common.guard import Covered, Mount, add_guard
from ...common.power import add_power_unit
from ...common.shaft_line import add_bearings, housing_face
from ...model.fastening import Bolts, key_hub
from ...model.model import Instance, Model
from ...model.view import side_view
from .covers import add_pipe, add_pipe_between_bearings

# Millimetres.
MOUNT_FROM_BEARING = 25.0  # from a bearing's bolt to a guard's mount
SHORTEST_PIPE = 15.0
PAD = 12.0  # from a rail to a chain tensioner's bracket, for the head of its bolt
PAD_BAR = 20.0  # the diameter of the bar that it is sawn from, at least
TO_PAD = 50.0  # along the rail, from the tensioner's slot

LIGHT_FOOT = replace(FOOT, usual=FOOT.least)


def fixture_of(stand: Stand[Any]) -> Fixture:
    """The frame, and the fan's shaft with its hub."""
    rails = stand.rails
    model = Model(shop=rails.shop)
    view = side_view(rails.side)
    frame = add_frame(model.within("frame"), stand.frame, foot=LIGHT_FOOT)
    rotor = model.within("fan")
    shaft = rotor.add(stand.lines[0].sized.shaft.part("fan_shaft"), view.at(rails.axis, -rails.bearing, x=1j))
    part = Part("fan_hub", stand.hub.form, finish="rotor")
    hub = rotor.within("fan_body").mount(part, "bore", shaft, "hub_a", flipped=True)
    key_hub(rotor, "fan_key", stand.key, shaft, "hub_a_key", hub)
    middle = shaft.place.shifted(z=rails.bearing)
    return Fixture(model, frame, Bolts(stand.bolt_class, nuts="lock"), view, rotor, middle, shaft, [hub])


def _mount_line(fixture: Fixture, stand: Stand[Any], line: PlacedLine, turning: list[Instance]) -> None:
    """Its shaft is the first of what is `turning`."""
    model = fixture.model
    journals = line.sized.journals
    model.spin(line.name, fixture.view.frame.on(line.axis), number(line.sized.speed, "rpm"), turning)
    add_bearings(model.within("bearings"), journals, turning[0], fixture.frame, "top_rail", fixture.bolts)
    add_pipe_between_bearings(model.within("frame"), fixture.frame, journals, line.axis, stand.rails.bearing)


def _top_rail(fixture: Fixture, stand: Stand[Any], towards_drive: int) -> Instance:
    return fixture.frame.member("top_rail", near=stand.rails.at(towards_drive * stand.rails.half_width, 0))


def _mounts(fixture: Fixture, stand: Stand[Any], towards_drive: int, places: list[float]) -> list[Mount]:
    """For a guard, on the top rail of one side at these places along Y."""
    rails = stand.rails
    rail = _top_rail(fixture, stand, towards_drive)
    height = rails.top - rails.section.gauge
    return [Mount(offset(y=round(y), z=height), rail, rails.half_width, rails.section.thickness) for y in places]


def _beside(line: PlacedLine, way: int) -> float:
    """The Y of a mount beside a line's bearing."""
    return line.axis.real + way * (line.sized.journals.foot.bolt_centres / 2 + MOUNT_FROM_BEARING)


def _add_motor(fixture: Fixture, stand: Stand[MotorDrive]) -> None:
    drive = stand.drive
    [line] = stand.lines
    plan = DrivePlan(drive.transmission, fixture.view, drive.plane, drive.places, line.axis, drive.belt_fits)
    pulley, *fixings = add_driven_pulley(fixture.model.within("drive"), plan, fixture.shaft)
    fixture.model.spin_with(fixture.shaft, [pulley, *fixings])
    mounts = _mounts(fixture, stand, 1, [_beside(line, -1), drive.axis.real])
    add_power_unit(fixture.model, plan, fixture.frame, pulley, mounts, fixture.bolts)


def _add_tensioner(fixture: Fixture, stand: Stand[Any], shoe: Shoe, towards_drive: int) -> tuple[Instance, Covered]:
    """Its bracket stands on a pad on the rail, towards the small sprocket."""
    rails = stand.rails
    welded = fixture.model.within("frame")
    anchor = offset(y=round(max(end.real for end in shoe.ends) + TO_PAD), z=rails.top - rails.section.leg / 2)
    bar = Bar(welded.shop.bar("round", PAD_BAR).section, PAD)
    pad = welded.add(Part("tensioner_pad", bar, finish="frame"), shoe.run.view.at(anchor, rails.half_width))
    welded.weld(pad, _top_rail(fixture, stand, towards_drive))
    drive = fixture.model.within("drive")
    return add_chain_tensioner(drive, shoe, pad, anchor, rails.half_width + PAD, fixture.bolts, plate=BRACKET)


def _add_chain(
    fixture: Fixture, stand: Stand[HandDrive], chain: PlacedChain, lines: dict[PlacedLine, Instance], towards_drive: int
) -> None:
    """With its sprockets, its tensioner and its guard. `lines` gives the driving shaft, and then the driven one."""
    model = fixture.model.within("drive")
    spec = chain.spec
    sprockets = []
    for name, sprocket, shaft in zip(("driver", "driven"), (spec.driver, spec.driven), lines.values(), strict=True):
        parts = add_sprocket(model, chain.prefix + name, sprocket, shaft, seat=name, flipped=towards_drive < 0)
        model.spin_with(shaft, parts)
        sprockets.append(parts[0])
    driver, driven = lines
    view = side_view(towards_drive * stand.rails.side)
    run = ChainRun(
        spec.chain, view, chain.plane, driver.axis, driven.axis, number(spec.speed, "rpm"), prefix=chain.prefix
    )
    covered = run.covered(spec.driver, spec.driven)
    if spec.chain.fits:
        shoe = Shoe(run)
        block, room = _add_tensioner(fixture, stand, shoe, towards_drive)
        add_chain(model, run, [*sprockets, block], shoe.pressed)
        covered.append(room)
    else:
        add_chain(model, run, sprockets)
    back = chain.plane + spec.driver.rim[0] - GUARD_GAP
    mounts = _mounts(fixture, stand, towards_drive, [_beside(driver, -1), _beside(driven, -1)])
    add_guard(fixture.model.within("guard"), view, back, covered, mounts, fixture.bolts, chain.prefix)


def _add_crank(fixture: Fixture, stand: Stand[HandDrive]) -> None:
    """With its shaft, the countershaft and both chains."""
    rails = stand.rails
    model = fixture.model.within("drive")
    fan, counter, crank = stand.lines
    shafts = {fan: fixture.shaft}
    for line in (counter, crank):
        shafts[line] = model.add(line.sized.shaft.part(line.name), fixture.view.at(line.axis, -rails.bearing, x=1j))
        _mount_line(fixture, stand, line, [shafts[line]])
    model.spin_with(shafts[crank], add_crank(model, stand.drive.crank, shafts[crank]))

    journals = crank.sized.journals
    hub = shafts[crank].seat("crank").start - rails.bearing
    if hub > rails.past_bearing(journals) + SHORTEST_PIPE:
        ends = rails.side * (rails.bearing + housing_face(journals)), rails.side * (hub - HUB_GAP)
        faces = (rails.side * rails.half_width,)
        add_pipe(fixture.model.within("frame"), fixture.frame, journals, crank.axis, ends=ends, faces=faces)

    _add_chain(fixture, stand, stand.drive.first, {line: shafts[line] for line in (crank, counter)}, towards_drive=-1)
    _add_chain(fixture, stand, stand.drive.second, {line: shafts[line] for line in (counter, fan)}, towards_drive=1)


def add_drive(fixture: Fixture, stand: Stand[Any]) -> None:
    """Once the fan is on its shaft: its bearings, and all that turns it."""
    _mount_line(fixture, stand, stand.lines[0], fixture.rotor.instances)
    if isinstance(stand.drive, HandDrive):
        _add_crank(fixture, stand)
    else:
        _add_motor(fixture, stand)
