"""The wind box under the grain pan, the propeller in its end, and the belt from the drum's shaft."""

from dataclasses import replace
from math import ceil, cos, radians, tan

import numpy as np

from ....calc.core.units import number
from ....calc.elements.belts.transmission import GUARD_GAP
from ....calc.elements.bolts import M6
from ....calc.forms import Bar, Outline
from ....calc.forms.outline import polar
from ....calc.forms.part import Part
from ....calc.forms.planes import Side, offset
from ....calc.machines.thresher.blower import Blower, WindBox
from ....calc.machines.thresher.work import PAN_SLOPE, Thresher
from ....calc.shop.gauges import BRACKET
from ....calc.train.bench.layout import TakeOff
from ...common.belts import BeltRun, add_belts, add_pulley
from ...common.bench import Fixture, rail_mounts
from ...common.fan import add_blades, inlet_guard, throat
from ...common.guard import Covered, Mount, add_guard
from ...common.idler import Idler, add_tensioner
from ...common.rivets import are_weldable, sheet_of
from ...common.shaft_line import add_bearings, add_shaft_cover
from ...common.sheets import add_folded, add_ring, join_between, nearest_piece
from ...model.fastening import key_hub
from ...model.model import Instance, Model
from ...model.view import side_view
from .body import DOWN_PAN, EDGE, Body, Casing
from .flows import declare_chaff
from .sieve import add_sieve
from .studs import add_stud

# Lengths are in mm.
SHAFT_GAP = 6  # by which the hole in the box's closed end is larger than the shaft
UNDER_PAN = 2  # from the middle of the pan down to the top of the box's front
NOTCH = 20 + 2j  # deep + i wide, in each top corner of that front
GUARD_INSET = 2  # from the edges of the box's end to the inlet's guard
GUARD_BOLT_INSET = 13  # from those edges to the guard's bolts
MOUNT_PAST_BOLT = 30  # from the bolt of the fan's bearing to the lowest mount of the belt's guard
GRILLE_ROD = 6.0  # its diameter
GRILLE_SLOT = 18.0  # at most. A slot of up to 20 mm stops a hand (ISO 13857, second-hand)
POST_WIDTH = 20.0  # of the strips that carry the grille's rods
POST_GAP = 3.0  # from their ends to riveted sheets, whose seams have straps
POST_PITCH = 360.0  # at most, so that the rods cannot be spread
BEHIND_MOUTH = 12.0  # to the edge of those strips, which keeps the rods clear of the floor's hem

GUARD_BOLT_ANGLES = (45, 135, 225, 315)  # degrees
BETWEEN_CLEATS = (15, 120, 206, 305)  # the same in a riveted box
CHAMFER = 0.55  # of the box's corner under the fan, over the distance from the fan's centre to the floor


def _box_line(box: WindBox, inset: float) -> list[Side]:
    """Down its front, around the fan and along its floor. The front is `inset` mm inside that of its ends."""
    corner = offset(y=box.front + inset, z=box.floor)
    cut = CHAMFER * box.reach
    return [corner + offset(z=cut), corner + offset(y=cut), offset(y=box.casing.mouth_place, z=box.floor)]


def _box_top(body: Body, box: WindBox, inset: float, under_pan: Side) -> list[Side]:
    """From the pan down to the box's front. A light box leans in above the fan, and meets the pan squarely."""
    front = box.front + inset
    if not box.is_light:
        return [body.pan(front) + under_pan]
    knee = offset(y=front, z=box.centre.imag + box.reach * tan(radians(PAN_SLOPE) / 2))
    to_pan = (body.pan(front) + under_pan - knee).imag * DOWN_PAN.real
    return [knee + 1j * DOWN_PAN * to_pan, knee]


def _add_box_end(model: Model, body: Body, box: WindBox, side: int, hole: Outline, wall: Instance) -> Instance:
    """It continues a wall downwards."""
    bottom = (corner + offset(z=-EDGE) for corner in _box_line(box, inset=0))
    top = (body.pan(box.casing.mouth_place) + body.under_pan, *_box_top(body, box, 0, body.under_pan))
    outline = Outline.polygon([*bottom, *top])
    end = model.add(*side_view(side).plate("wind_box_end", outline, box.casing.wall, box.casing.sheets.wall, [hole]))
    return model.weld(end, wall)


def _notch_top(piece: Instance) -> None:
    """The box's front passes the corner strips of a riveted pan."""
    sheet = sheet_of(piece)
    _, far = sheet.outline.bounds
    notch = (complex(0, NOTCH.imag), NOTCH, complex(NOTCH.real, 0))
    other_notch = (corner.conjugate() + 1j * far.imag for corner in reversed(notch))
    outline = Outline.polygon([*notch, complex(far.real, 0), far, *other_notch])
    piece.part = replace(piece.part, form=replace(sheet, outline=outline))


def _add_grille(
    model: Model, body: Body, box: WindBox, ends: dict[int, Instance], floor: list[Instance], pan: list[Instance]
) -> None:
    """Rods across the mouth keep a hand from the fan."""
    casing = box.casing
    view = side_view()
    half_skin = casing.sheets.skin / 2
    under_pan = offset(z=-half_skin / cos(radians(PAN_SLOPE)))
    back = casing.mouth_place - BEHIND_MOUTH
    front = back - POST_WIDTH
    bottom = box.floor + half_skin
    short = offset(z=POST_GAP if casing.sheets.is_skin_riveted else 0)
    foot = (offset(y=y, z=bottom) + short for y in (front, back))
    strip = Outline.polygon([*foot, *(body.pan(y) + under_pan - short for y in (back, front))])
    thickness = model.thickness(BRACKET)

    def add_post(depth: float) -> Instance:
        post = model.add(*view.plate("grille_post", strip, depth, thickness))
        sheets = (nearest_piece(sheet, post.place.origin) for sheet in (floor, pan))
        return model.weld(post, *(sheet for sheet in sheets if are_weldable(model, sheet)))

    rod = model.shop.bar("round", GRILLE_ROD)
    y = back + rod.size / 2
    highest = (body.pan(y) + under_pan).imag - (GRILLE_SLOT + rod.size / 2) / cos(radians(PAN_SLOPE))
    under_floor = bottom - rod.size / 2
    rods = ceil((highest - under_floor) / (GRILLE_SLOT + rod.size))
    width = 2 * casing.wall
    places = np.linspace(-casing.wall, casing.wall - thickness, ceil(width / POST_PITCH) + 1).tolist()
    holders = [ends[-1], *map(add_post, places[1:-1]), ends[1]]
    part = Part("grille_rod", Bar(rod.section, width))
    for z in np.linspace(under_floor, highest, rods + 1)[1:]:
        model.weld(model.add(part, view.at(offset(y=y, z=z), -casing.wall)), *holders)


def _add_wind_box(model: Model, bench: Thresher, blower: Blower, casing: Casing) -> Instance:
    """Two ends, a floor, the fan's shroud, and a grille unless a sieve's box covers it.

    Gives the end that the air comes in by.
    """
    box = blower.box
    body = Body(bench)
    wall = box.casing.wall
    sheets = box.casing.sheets
    holes = {
        -bench.side: throat(box.fan, box.centre),
        bench.side: Outline.circle(box.centre, blower.journals.diameter + SHAFT_GAP),
    }
    ends = {side: _add_box_end(model, body, box, side, hole, casing.walls[side]) for side, hole in holes.items()}

    path = (*_box_top(body, box, EDGE, offset(z=-UNDER_PAN)), *_box_line(box, inset=EDGE))
    floor = add_folded(model, side_view(), "wind_box_floor", path, (-wall, wall), sheets.skin, hems=(0, 1))
    if sheets.is_skin_riveted:
        for piece in floor:
            _notch_top(piece)
    join_between(model, floor, ends[-1], ends[1])
    if not box.sieve:
        _add_grille(model, body, box, ends, floor, casing.pan)
    far = side_view(-bench.side)
    for piece in add_ring(model, far, "shroud", box.centre, box.fan.casing, (wall - box.shroud, wall), sheets.liner):
        model.weld(piece, ends[-bench.side])
    face = wall + sheets.wall
    add_shaft_cover(
        model, side_view(bench.side), box.centre, blower.journals, ends[bench.side], face=face, bearing=blower.bearing
    )
    return ends[-bench.side]


def _add_inlet_guard(fixture: Fixture, bench: Thresher, blower: Blower, open_end: Instance) -> None:
    """It goes on studs, since no spanner can get into the box."""
    model = fixture.model.within("inlet")
    box = blower.box
    far = side_view(-bench.side)
    thickness = box.casing.sheets.wall
    face = box.casing.wall + thickness
    disc = Outline.circle(box.centre, 2 * (box.reach - GUARD_INSET))
    shaft = blower.journals.diameter
    guard = model.add(*inlet_guard(box.fan, far, disc, box.centre, shaft=shaft, depth=face, thickness=thickness))
    add_shaft_cover(model, far, box.centre, blower.journals, guard, face=face + thickness, bearing=blower.bearing)
    for angle in BETWEEN_CLEATS if box.casing.sheets.is_skin_riveted else GUARD_BOLT_ANGLES:
        head = far.at(box.centre + polar(box.reach - GUARD_BOLT_INSET, angle), depth=box.casing.wall)
        for plate in (open_end, guard):
            plate.drill(head, M6.clearance_hole)
        model.weld(add_stud(model, M6, head, 2 * thickness, parts=(open_end, guard), bolts=fixture.bolts), open_end)


def _belt_run(bench: Thresher, blower: Blower, take_off: TakeOff) -> BeltRun:
    return BeltRun(
        take_off.belt,
        side_view(-bench.side),
        plane=take_off.plane,
        driver=bench.axis,
        driven=blower.box.centre,
        rpm=number(bench.drive.speed, "rpm"),
        fits=take_off.belt.fits,
        prefix="blower_",
    )


def _add_belt_guard(
    fixture: Fixture, bench: Thresher, blower: Blower, take_off: TakeOff, covered: list[Covered]
) -> None:
    """It is mounted on the top rail, and on the rail under the fan's bearing."""
    rail = fixture.frame.member("blower_rail", bench.at(-bench.half_width, 0))
    past_bearing = blower.box.centre.real + blower.journals.foot.bolt_centres / 2 + MOUNT_PAST_BOLT
    point = offset(y=past_bearing, z=blower.rail - bench.angle.gauge)
    lowest = Mount(point, rail, depth=bench.half_width, thickness=bench.angle.thickness)
    mounts = [*rail_mounts(bench, fixture.frame, -1), lowest]
    back = take_off.plane - take_off.pulley.pulley.width / 2 - GUARD_GAP
    model = fixture.model.within("blower_guard")
    sheet = bench.work.guard_sheet
    add_guard(model, side_view(-bench.side), back, covered, mounts, fixture.bolts, prefix="blower_", sheet=sheet)


def _add_idler(model: Model, fixture: Fixture, bench: Thresher, idler: Idler) -> tuple[Instance, Covered]:
    """Its bracket is on the middle leg, or hangs from the top rail if that side has none."""
    side = bench.at(-bench.half_width, 0)
    holder = fixture.frame.member("middle_leg", side)
    anchor = offset(y=-bench.bay - bench.angle.leg / 2, z=round(idler.touching.imag))
    hangs = holder.centre[0] * bench.side > 0
    if hangs:
        holder = fixture.frame.member("top_rail", side)
        anchor = offset(z=bench.top)
    return add_tensioner(model, idler, holder, anchor, bench.half_width, fixture.bolts, hangs=hangs)


def _add_belt(fixture: Fixture, bench: Thresher, blower: Blower, driven: Instance) -> None:
    """The pulley on the drum's shaft, the belt with its idler, and their guard."""
    take_off = bench.take_off
    assert take_off
    model = fixture.model.within("blower_drive")
    run = _belt_run(bench, blower, take_off)
    driver, *_ = add_pulley(fixture.rotor, "take_off", take_off.pulley, fixture.shaft, seat="take_off", flipped=True)
    pulleys = [driver, driven]
    covered = [
        Covered.pulley(keyed, centre, take_off.plane + keyed.pulley.extent[1])
        for keyed, centre in ((take_off.pulley, run.driver), (blower.pulley, run.driven))
    ]
    pressed = None
    if run.fits:
        idler = Idler(run, blower.box.idler_place(run.belt.option, run.belt.centres))
        pressed = idler.pressed
        wheel, swept = _add_idler(model, fixture, bench, idler)
        pulleys.append(wheel)
        covered.append(swept)
    add_belts(model, run, pulleys, pressed)
    _add_belt_guard(fixture, bench, blower, take_off, covered)


def add_blower(fixture: Fixture, bench: Thresher, blower: Blower, casing: Casing) -> None:
    """The wind box, the fan with its shaft and its belt, and a sieve if it has one. The fan is away from the drive."""
    open_end = _add_wind_box(fixture.model.within("casing"), bench, blower, casing)
    _add_inlet_guard(fixture, bench, blower, open_end)

    box = blower.box
    model = fixture.model.within("blower")
    welded = model.within("fan_body")
    far = side_view(-bench.side)
    shaft = model.add(blower.shaft.part("blower_shaft"), far.at(box.centre, depth=-blower.bearing, x=offset(z=1)))
    hub = welded.mount(Part("fan_hub", blower.hub.form, finish="rotor"), "bore", shaft, "fan")
    key_hub(model, "fan_key", blower.key, shaft, "fan_key", hub)
    add_blades(welded, box.fan, hub, hub.place.shifted(z=blower.hub.length / 2), -bench.side * blower.blade_angle)
    pulley, *_ = add_pulley(model, "blower", blower.pulley, shaft)
    model.spin("blower", far.frame.on(box.centre), number(blower.speed, "rpm"), model.instances)

    add_bearings(fixture.model.within("bearings"), blower.journals, shaft, fixture.frame, "blower_rail", fixture.bolts)
    _add_belt(fixture, bench, blower, pulley)
    declare_chaff(fixture.model, Body(bench), blower)
    if blower.eccentric:
        add_sieve(fixture, bench, blower, casing, shaft)
