"""The bore of a bought wheel. Most are sold with a pilot bore, which the shop or the seller opens."""

from ..core.messages import Message, joined
from ..core.worksheet import Worksheet
from ..shop.keys import shop_of
from ..shop.shop import Shop
from .keys import KeySection


def can_bore(shop: Shop, outside_diameter: float) -> bool:
    """Whether the shop can bore a bought wheel of so many mm, and cut its keyway."""
    return shop.can("turn") and shop.can("keyway") and outside_diameter <= shop.lathe_swing


def _bore_and_keyway(key: KeySection) -> Message:
    return Message(
        "{bore:g} mm H7, with a keyway {width:g} mm wide and {depth:g} mm deep, and an {key} set screw",
        bore=key.shaft,
        width=key.width,
        depth=round(key.roof - key.shaft / 2, 1),
        key=key.set_screw.name,
    )


def finished_bore(key: KeySection) -> Message:
    """The words to order a wheel by that comes ready for this key and its shaft."""
    return Message("bore {bore}", bore=_bore_and_keyway(key))


def order_boring(
    sheet: Worksheet, key: KeySection, outside_diameter: float, *, is_given: bool, check: str = "boring"
) -> Message:
    """The words for a pilot-bored wheel of so many mm, which say who bores it.

    If the shop cannot, it is ordered bored. That warns only if its size `is_given`, as the user may have it already.
    """
    if can_bore(shop_of(sheet), outside_diameter):
        return Message("pilot-bored: bore it yourself to {bore}", bore=_bore_and_keyway(key))
    finding = Message(
        "The shop cannot open the pilot bore of a {size} mm wheel to {bore:g} mm.",
        size=round(outside_diameter),
        bore=key.shaft,
    )
    if is_given:
        sheet.require(check, False, finding, "Have the seller bore it and cut its keyway.", "warn")
    else:
        note = Message("So it is ordered bored and keyed. Ask for its price with that work.")
        sheet.require(check, True, joined([finding, note]), "")
    return Message("bored by the seller to {bore}", bore=_bore_and_keyway(key))
