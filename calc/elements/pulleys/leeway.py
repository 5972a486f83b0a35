"""What a search may change of a pulley. It changes nothing of one that the user may have."""

from collections.abc import Sequence
from typing import Any

from ...inputs.leeway import Situation, any_option
from .stock import SOLD_MATERIALS

SMALLER_SIZES = 5  # that are tried at a time
LARGER_SIZES = 2


def _is_bought(situation: Situation) -> bool:
    return situation.siblings.get("source") == "bought"


def other_materials(situation: Situation) -> Sequence[str]:
    """The two usual metals. A pulley that is of steel was made so for a reason."""
    return SOLD_MATERIALS if situation.value in SOLD_MATERIALS and not situation.is_owned() else ()


def other_styles(situation: Situation) -> Sequence[str]:
    """A bought pulley has its maker's style."""
    return () if _is_bought(situation) or situation.is_owned() else any_option(situation)


def other_sources(situation: Situation) -> Sequence[str]:
    """The mass of a bought pulley is only an estimate, so this is no way to save mass."""
    return any_option(situation) if situation.aim == "cost" and not situation.is_owned() else ()


def _other_diameters(situation: Situation, is_bought: bool) -> list[Any]:
    driven = situation.element.removesuffix("driver_pulley.") + "driven_pulley."
    if _is_bought(situation) != is_bought or situation.is_owned() or situation.is_owned(driven):
        return []
    return situation.around(below=SMALLER_SIZES, above=LARGER_SIZES)


def _made_diameters(situation: Situation) -> list[Any]:
    return _other_diameters(situation, is_bought=False)


def _sold_diameters(situation: Situation) -> list[Any]:
    return _other_diameters(situation, is_bought=True)


OF_A_DRIVER = {"datum_diameter": _made_diameters, "outside_diameter": _sold_diameters}
"""The leeway of a driver's diameter. That of the driven pulley follows from it."""
