"""Ordering a bought pulley: its description, whether it is a stock size, and who bores it."""

from ...core.mends import Mend
from ...core.messages import Message, joined, phrase
from ...core.tables import nearest
from ...core.units import INCH
from ...core.worksheet import Worksheet
from ..boring import finished_bore, order_boring
from .spec import PulleySpec
from .stock import FINISHED_BORES, SOLD_MATERIALS, inch_size, inch_sizes


def _stock_size(pulley: PulleySpec) -> float | None:
    if pulley.is_stepped or pulley.material.name not in SOLD_MATERIALS:
        return None
    return inch_size(pulley.section, pulley.datum_diameter, pulley.grooves)


def _name(pulley: PulleySpec) -> Message:
    """A stock one is named by its section and its grooves, as in B2."""
    section = pulley.section
    if inches := _stock_size(pulley):
        return Message(
            "V-pulley {key}, {inches:g} in ({size:g} mm) outside",
            key=f"{section.groove}{pulley.grooves}",
            inches=inches,
            size=round(inches * INCH, 1),
        )
    outsides = (round(datum + 2 * section.above_datum, 1) for datum in pulley.datum_diameters)
    return Message(
        "V-pulley made to order, {count} x {key} on {sizes} mm outside",
        count=pulley.grooves,
        key=section.name,
        sizes=joined((Message("{size:g}", size=size) for size in outsides), "/"),
    )


def _check_size(sheet: Worksheet, pulley: PulleySpec) -> None:
    sizes = inch_sizes(pulley.section)
    note = Message("Have it made to order. Ask for its price before you cut any steel.")
    if inches := _stock_size(pulley):
        finding = Message("The {inches:g} in pulley is a stock size.", inches=inches)
    elif pulley.is_stepped:
        finding = Message(
            "Stepped pulleys are not sold to size, and this one is {size:g} mm over its rim.",
            size=round(pulley.outside_diameter, 1),
        )
    else:
        finding = Message(
            "A pulley of {material} with {count} x {key} on {size:g} mm outside is not a stock size.",
            material=phrase(pulley.material.name),
            count=pulley.grooves,
            key=pulley.section.name,
            size=round(pulley.outside_diameter, 1),
        )
        if sizes:
            near = nearest(sizes, pulley.outside_diameter / INCH)
            sold = Message("The nearest is {inches:g} in, with up to {count} grooves.", inches=near, count=sizes[near])
            note = joined([sold, note])
    sheet.require("stock", bool(inches), finding, Mend(note=note), "warn")


def order_pulley(sheet: Worksheet, pulley: PulleySpec) -> Message:
    """The description to order it by. It warns of a size that is not sold, and of a bore that the shop cannot open."""
    _check_size(sheet, pulley)
    words = [_name(pulley), phrase(pulley.material.name)]
    if hub := pulley.hub:
        is_pilot_bored = _stock_size(pulley) and hub.bore not in FINISHED_BORES
        bore = finished_bore(hub.key)
        if is_pilot_bored:
            is_given = sheet.is_pinned("outside_diameter") or sheet.is_pinned("datum_diameter")
            bore = order_boring(sheet, hub.key, pulley.outside_diameter, is_given=is_given)
        words += [Message("hub about {length:g} mm long", length=hub.length), bore]
    return joined(words, ", ")
