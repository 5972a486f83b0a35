"""Sizing with the model's own weights.

A machine is sized, assembled and weighed, and then sized again with those weights, until its choices stay the same. So
its final checks use the masses of the very parts that will be made. None of this needs CAD.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..assemblies.model.model import Model
from ..assemblies.model.weighing import weigh
from ..calc.core.errors import UnusedPinError
from ..calc.core.ranges import check_ranges
from ..calc.core.records import Check, Value
from ..calc.core.worksheet import Effort, Worksheet
from ..calc.inputs.brief import Brief
from ..calc.inputs.key_groups import KeyGroup, needing
from ..calc.machines import common
from ..calc.shop.keys import record_shop
from .kind import Kind
from .kinds import is_outside
from .making import assembled, check_making

MOST_WEIGHINGS = 5
WEIGHING_EFFORT = 1  # steps of working that take as long as placing and weighing one part


@dataclass(frozen=True)
class Sizing:
    """One run of a kind's sizing function."""

    sheet: Worksheet
    spec: Any

    @cached_property
    def failures(self) -> dict[str, Check]:
        """The failed checks, by id."""
        return {check.id: check for check in self.sheet.checks if check.status == "fail"}

    @cached_property
    def choices(self) -> Mapping[str, Any]:
        """All that the sizing chose, by key. The same choices give the same model."""
        keys = self.sheet.brief.keys
        return {name: value.value for name, value in self.sheet.values.items() if keys[name].role == "pin"}


def _sized(kind: Kind, blank: Worksheet) -> Sizing:
    sheet = blank.scratch()
    for key in common.KEYS:
        if key.name in sheet.brief.keys:
            sheet.get(key.name)
    if "shop.preset" in sheet.brief.keys:
        record_shop(sheet)
    with needing(lambda: [KeyGroup("COMMON_KEYS", common.KEYS)]):
        return Sizing(sheet, kind.size(sheet))


def _settled(kind: Kind, sizing: Sizing) -> tuple[Sizing, Model]:
    """Choices that will not settle are held, so that the last sizing still has its own model's weights."""
    weighing = 0
    while True:
        weighing += 1
        model = assembled(kind, sizing.spec, sizing.sheet.brief)
        sheet = replace(sizing.sheet, weights=weigh(model))
        sheet.effort.steps += WEIGHING_EFFORT * len(model.all_instances)
        if weighing == MOST_WEIGHINGS:
            held = replace(sheet.brief, stored={**sizing.choices, **sheet.brief.stored})
            sheet = replace(sheet, brief=held)
            sheet.floors.clear()
        weighed = sizing
        sizing = _sized(kind, sheet)
        if sizing.choices == weighed.choices or weighing == MOST_WEIGHINGS:
            return sizing, model


def is_modelled_in_sizing(kind: Kind, values: Mapping[str, Value]) -> bool:
    """An outside kind that need not be weighed may use the CAD kernel for its parts, so it waits for its build."""
    return bool(kind.assemble) and ("frame.carried_mass" in values or not is_outside(kind))


def size_weighed(kind: Kind, brief: Brief, effort: Effort | None = None) -> Sizing:
    """Run the kind's sizing. It refuses a given key that it never reads, and holds each value to its range."""
    brief.refuse_contradictions()
    sizing = _sized(kind, Worksheet(brief, effort=effort or Effort()))
    if kind.assemble and "frame.carried_mass" in sizing.sheet.values:
        sizing, model = _settled(kind, sizing)
        check_making(sizing.sheet, model.finished())
    elif is_modelled_in_sizing(kind, sizing.sheet.values):
        check_making(sizing.sheet, assembled(kind, sizing.spec, brief).finished())
    if unused := [name for name in brief.pinned if name not in sizing.sheet.values]:
        raise UnusedPinError(
            *(
                f"{name}: this has no effect on the design as it stands ({brief.keys[name].meaning}). Leave it out."
                for name in unused
            ),
            names=tuple(unused),
        )
    check_ranges(sizing.sheet)
    return sizing
