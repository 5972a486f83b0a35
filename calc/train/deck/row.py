"""A deck's stages and shafts for one order of stages, with the ratio that each is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

from ...core.units import Quantity, number
from ...core.worksheet import Worksheet
from ...elements.belts.fixed import free_centres
from ...elements.belts.transmission import pinned_ratio
from ...elements.reducers.sizing import held_pattern
from ..draft import Ask, Draft, Shaft, Stage
from ..lines import LinePlan, ShaftLine
from ..shafts import MOTOR
from ..stages.belt import Belt
from ..stages.bevel import BevelGears
from ..stages.chain import Chain
from ..stages.crank import Crank
from ..stages.fixed_belt import FixedBelt
from ..stages.jaw_coupling import JawCoupling
from ..stages.reducer import Reducer
from ..stages.spur import SpurGears
from . import order
from .links import BEHIND_GUARD

# The share of its power that a stage passes on. All are assumed. A reducer's own comes from its catalogue.
EFFICIENCIES = {"belt": 0.96, "chain": 0.97, "spur": 0.97, "bevel": 0.97, "coupling": 1.0, "reducer": 0.65}
USUAL_CENTRES = 500.0  # mm, only for ranking the belts
BELTS_TRIED = 6
SPEED_SPARE = 1.08  # on the ratio before a reducer, so that stock pulleys keep its input under its top speed
_TEETH = {
    "chain": ("driver_sprocket.teeth", "driven_sprocket.teeth"),
    "spur": ("spur.pinion_teeth", "spur.gear_teeth"),
    "bevel": ("bevel.pinion_teeth", "bevel.gear_teeth"),
}


@dataclass(frozen=True)
class Step:
    """One stage of the order, or a coupling that a reducer needs at the motor or at the last shaft."""

    kind: str
    prefix: str
    is_listed: bool = True


def steps_of(stages: Sequence[str]) -> list[Step]:
    """A reducer has shafts of its own, so each of them is joined to the train by a link."""
    steps = [Step(kind, f"stage_{number}") for number, kind in enumerate(stages, 1)]
    if stages[0] == "reducer":
        steps.insert(0, Step("coupling", "input", is_listed=False))
    if stages[-1] == "reducer":
        steps.append(Step("coupling", "output", is_listed=False))
    return steps


def efficiency_of(sheet: Worksheet, step: Step) -> float:
    """The pinned one, or else the usual one. It records nothing."""
    name = "reducer.efficiency" if step.kind == "reducer" else "efficiency"
    return sheet.under(step.prefix).held(name) or EFFICIENCIES[step.kind]


def _held_ratio(sheet: Worksheet, kind: str) -> float | None:
    """What the pins of one stage give."""
    if kind == "belt":
        return pinned_ratio(sheet) or sheet.held("ratio")
    if kind == "reducer":
        return sheet.held("reducer.ratio") or sheet.held("ratio")
    if kind == "coupling":
        return 1.0
    driver, driven = (sheet.held(name) for name in _TEETH[kind])
    return driven / driver if driver and driven else sheet.held("ratio")


class Row:
    """`stages` is in the order of the train, and `steps` names each of them. `plan_of` lays out a shaft line.

    `room` gives the least centre distance in mm for the link at a place in the row.
    """

    def __init__(
        self,
        sheet: Worksheet,
        stages: Sequence[str],
        speed: Quantity,
        duty: str,
        output: ShaftLine,
        plan_of: Callable[[Draft, str], LinePlan],
        room: Callable[[Draft, int], float],
        nearest: Ask[float],
    ) -> None:
        self.steps = steps_of(stages)
        self.speed = speed
        self.duty = duty
        self.room = room
        self.nearest = nearest
        self.stages: list[Stage[Any, Any]] = []
        reducers = {
            place: Reducer.with_shafts(partial(self.ratio, place=place), step.prefix, clearance=BEHIND_GUARD)
            for place, step in enumerate(self.steps)
            if step.kind == "reducer"
        }
        self.crank = Crank(target=_countershaft(0, plan_of, is_pinion=False)) if Crank.is_wanted(sheet) else None
        source: Shaft = self.crank.target if self.crank else MOTOR
        countershafts = 0
        for place in range(len(self.steps)):
            if place in reducers:
                self.stages.append(reducers[place])
                source = reducers[place].target
                continue
            target: Shaft = output
            if place + 1 in reducers:
                target = reducers[place + 1].source
            elif place + 1 < len(self.steps):
                countershafts += 1
                target = _countershaft(countershafts, plan_of, is_pinion=self.steps[place + 1].kind == "bevel")
            self.stages.append(self._stage(sheet, place, source, target))
            source = target

    def _stage(self, sheet: Worksheet, place: int, source: Shaft, target: Shaft) -> Stage[Any, Any]:
        step = self.steps[place]
        shared: dict[str, Any] = {
            "source": source,
            "target": target,
            "prefix": step.prefix,
            "efficiency": efficiency_of(sheet, step),
        }
        ratio = partial(self.ratio, place=place)

        def room(draft: Draft) -> float:
            return self.room(draft, place)

        is_asked = sheet.under(step.prefix).is_pinned("ratio")

        def aim(draft: Draft) -> Quantity:
            return draft.flow(source).speed / ratio(draft)

        def centres(draft: Draft) -> float:
            option = draft.options.get(self.stages[place])
            return free_centres(draft.sheet.under(step.prefix), option, room(draft)) if option else USUAL_CENTRES

        match step.kind:
            case "belt" if source is MOTOR:
                return Belt(
                    **shared,
                    duty=self.duty,
                    aim=aim,
                    centres=room,
                    nearest=self.nearest,
                    usual_centres=USUAL_CENTRES,
                    tried=BELTS_TRIED,
                    is_compact=self._kind_after(place) == "spur",
                )
            case "belt":
                return FixedBelt(**shared, duty=self.duty, aim=aim, centres=centres)
            case "chain":
                return Chain(
                    **shared,
                    duty=self.duty,
                    ratio=ratio,
                    least_centres=room,
                    is_asked=is_asked,
                    avoids=("chain.oiling",),
                )
            case "spur":
                return SpurGears(**shared, ratio=ratio, least_centres=room, is_asked=is_asked)
            case "bevel":
                return BevelGears(**shared, aim=ratio, is_asked=is_asked, may_be_integral=False, buys_if_sold=True)
        return JawCoupling(**shared)

    def _kind_after(self, place: int) -> str | None:
        return self.steps[place + 1].kind if place + 1 < len(self.steps) else None

    def _share(self, draft: Draft, place: int) -> order.Share:
        step = self.steps[place]
        sheet = draft.sheet.under(step.prefix)
        ratios = order.RATIOS[step.kind]
        stock: Sequence[float] = order.BEVEL_RATIOS if step.kind == "bevel" else ()
        if step.kind == "reducer":
            stock = held_pattern(sheet.under("reducer")).ratios
            ratios = ratios._replace(least=min(stock), most=max(stock))
        elif step.kind != "coupling" and self._kind_after(place) == "spur":
            ratios = ratios._replace(usual=order.USUAL_BEFORE_SPUR)
        elif step.kind != "coupling" and self._kind_after(place) == "reducer":
            pattern = held_pattern(draft.sheet.under(self.steps[place + 1].prefix).under("reducer"))
            fastest = draft.motor.overspeed * number(draft.motor.speed, "rpm") if place == 0 else 0.0
            ratios = order.BEFORE_REDUCER._replace(least=max(1.0, SPEED_SPARE * fastest / pattern.top_speed))
        return order.Share(ratios, _held_ratio(sheet, step.kind), stock)

    def ratios(self, draft: Draft, place: int) -> list[float]:
        """What is wanted of the stage at this place and of each after it, once those before it are sized."""
        total = float(draft.flow(self.stages[place].source).speed / self.speed)
        return order.split(total, [self._share(draft, later) for later in range(place, len(self.steps))])

    def ratio(self, draft: Draft, place: int) -> float:
        """What is wanted of one stage. So each makes up for what the stock parts before it have missed."""
        return self.ratios(draft, place)[0]

    def efficiency(self, sheet: Worksheet) -> float:
        """Of the whole train, as far as it is known before the sizing."""
        return prod(efficiency_of(sheet, step) for step in self.steps)


def _countershaft(number: int, plan_of: Callable[[Draft, str], LinePlan], is_pinion: bool) -> ShaftLine:
    """Number 0 carries a crank."""
    rotor = f"countershaft_{number}" if number else "crank_shaft"
    families = ("deep_groove",) if is_pinion else ("UCP", "deep_groove")
    return ShaftLine(
        prefix=f"shaft_{number}",
        rotor=rotor,
        plan=lambda draft: plan_of(draft, rotor),
        families=families,
        is_stiff=True,
    )
