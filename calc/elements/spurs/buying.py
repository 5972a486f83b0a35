"""Bought spur gears: which are sold, and the description to order one by."""

from ...core.mends import Mend
from ...core.messages import Message, Name, joined
from ...core.worksheet import Worksheet
from ...shop.keys import shop_of
from ..boring import order_boring
from .pair import SpurBlank

# Of steel gears with a hub and a pilot bore. All are recalled, unverified.
SOLD_MODULES = (1, 1.5, 2, 2.5, 3, 4, 5, 6)
SOLD_TEETH = (*range(12, 71), 72, 75, 76, 80, 85, 90, 95, 100, 110, 114, 120)
LARGEST_SOLD = 480.0  # mm, on the pitch circle


def is_bought(spur: Worksheet) -> bool:
    """As it is pinned, or else whether the shop cannot cut teeth. Gears with a pinned shift are not sold."""
    if source := spur.held("source"):
        return source == "bought"
    return not shop_of(spur).can("gear_cut") and not spur.held("addendum_shift")


def is_sold(module: float, teeth: int) -> bool:
    """Whether merchants stock a gear of this module in mm with so many teeth."""
    return module in SOLD_MODULES and teeth in SOLD_TEETH and module * teeth <= LARGEST_SOLD


def order_gear(spur: Worksheet, member: str, blank: SpurBlank, hardness: float) -> Message:
    """For the "pinion" or the "gear", of this Brinell `hardness`. It warns of a size that is not sold."""
    teeth = blank.teeth
    if not is_sold(teeth.module, teeth.count):
        finding = Message(
            "A {member} of module {module:g} with {count} teeth is not a stock size.",
            member=Name(member),
            module=teeth.module,
            count=teeth.count,
        )
        note = Message("Have it made to order. Ask for its price before you cut any steel.")
        spur.require(f"{member}_stock", False, finding, Mend(note=note), "warn")
    name = Message(
        "spur gear, module {module:g}, {count} teeth of 20 degrees, {face:g} mm wide",
        module=teeth.module,
        count=teeth.count,
        face=teeth.face_width,
    )
    steel = Message("{key} of {hardness:g} HB or more", key=blank.material.name, hardness=hardness)
    hub = Message("hub about {length:g} mm long", length=blank.hub_length)
    is_given = spur.is_pinned(f"{member}_teeth")
    bore = order_boring(spur, blank.key, 2 * teeth.tip_radius, is_given=is_given, check=f"{member}_boring")
    return joined([name, steel, hub, bore], ", ")
