"""What a worker does with one set of pins. All that goes in and comes out can be pickled, and no error comes out."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any

from ...calc.core.errors import InputError, UnusedPinError
from ...calc.inputs.brief import Brief, read_brief
from ...calc.inputs.leeway import Aim
from ...calc.inputs.writing import written
from ...exports.shop.batch import Batch
from ...exports.shop.cost import is_priced
from ...exports.shop.quote import quote
from ..fixing.repair import repaired
from ..kind import Kind
from ..kinds import find_kind
from ..making import assembled
from ..weighing import Sizing, size_weighed
from .space import Pins, Space, free_keys, space_of
from .standard import Standard, unpriced_masses

PIN_TOLL = 1e-4  # the share of the mass or the cost that a pin must save to be worth its line


@dataclass(frozen=True, kw_only=True)
class Study:
    """All that the trials share."""

    kind: str | Kind  # by its name, if it is installed
    given: dict[str, Any]
    aim: Aim
    standard: Standard | None = None  # None until the first design is known
    repairable: Collection[str] = ()  # the checks that failed in the first design, until its repair


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One design of a search. If it has `objections`, which are checks or keys, it is not taken and has no figures."""

    pins: Pins
    objections: tuple[str, ...] = ()
    mass: float = inf  # kg
    cost: float | None = None  # None if there are no prices
    unpriced: int = 0  # lines of the quote that the cost leaves out
    figure: float = inf  # the one of the two that is searched for
    choices: Pins = field(default_factory=dict, repr=False)  # the value of each free key
    space: Space = field(default_factory=dict, repr=False)

    @property
    def ok(self) -> bool:
        """Whether it is as good as the first design."""
        return not self.objections

    @property
    def score(self) -> float:
        """The least is the best. Of two that are alike, it is the one with fewer pins."""
        return self.figure * (1 + PIN_TOLL * len(self.pins))


def _kind(study: Study) -> Kind:
    return find_kind(study.kind) if isinstance(study.kind, str) else study.kind


def _brief(study: Study, pins: Pins) -> Brief:
    brief, problems = read_brief({key.name: key for key in _kind(study).inputs}, {**study.given, **pins}, {})
    if problems:
        raise InputError(*problems)
    return brief


def _batch(study: Study, sizing: Sizing) -> Batch:
    model = assembled(_kind(study), sizing.spec, sizing.sheet.brief).finished()
    return Batch(model, model.all_instances, sizing.sheet.values)


def _sized(study: Study, pins: Pins) -> tuple[Sizing, Pins]:
    """As `size` would give it, without the pins that have no effect. A repair is slow, so few designs get one."""
    brief = _brief(study, pins)
    try:
        sizing = size_weighed(_kind(study), brief)
    except UnusedPinError as error:
        if not pins.keys() >= set(error.names):
            raise
        return _sized(study, {name: value for name, value in pins.items() if name not in error.names})
    if sizing.failures and all(name in study.repairable for name in sizing.failures):
        sizing = repaired(_kind(study), brief, sizing)
    return sizing, pins


def _measured(study: Study, sizing: Sizing, pins: Pins) -> Trial:
    """A machine's sizing has weighed it, so only a cost needs its parts again."""
    sheet = sizing.sheet
    trial = Trial(pins=pins, mass=sheet.weights.whole.mass if sheet.weights.is_weighed else inf)
    if is_priced(sheet.values) or not sheet.weights.is_weighed:
        batch = _batch(study, sizing)
        if study.standard and (unpriced := study.standard.unpriced_in(batch)):
            return Trial(pins=pins, objections=tuple(unpriced))
        trial = replace(trial, mass=sum(instance.part.mass for instance in batch.instances))
        if is_priced(sheet.values):
            quoted = quote(batch)
            trial = replace(trial, cost=quoted.each, unpriced=quoted.unpriced)
    user = _brief(study, {})
    free = (key for key in free_keys(user) if key.name in sheet.values)
    return replace(
        trial,
        figure=trial.mass if study.aim == "mass" else trial.cost or 0.0,
        choices={key.name: written(sheet.values[key.name].value, key.reader) for key in free if key.reader},
        space=space_of(sheet, user, study.aim),
    )


def first_trial(study: Study) -> tuple[Study, Trial]:
    """The design as it is sized with no search, and the study that is held to it. Its errors do come out."""
    brief = _brief(study, {})
    unrepaired = size_weighed(_kind(study), brief)
    sizing = repaired(_kind(study), brief, unrepaired)
    unpriced = unpriced_masses(_batch(study, sizing)) if study.aim == "cost" else None
    study = replace(study, standard=Standard.of(sizing.sheet, unpriced), repairable=tuple(unrepaired.failures))
    return study, _measured(study, sizing, {})


def refused(study: Study, pins: Pins) -> Trial:
    """The trial of pins that give no design."""
    return Trial(pins=pins, objections=("refused",))


def work(study: Study, pins: Pins) -> Trial:
    """Size the design with these pins, hold it to the standard, and weigh it."""
    assert study.standard
    try:
        sizing, pins = _sized(study, pins)
        if objections := tuple(study.standard.missed_by(sizing.sheet)):
            return Trial(pins=pins, objections=objections)
        return _measured(study, sizing, pins)
    except Exception:  # even a kind's own fault rules out only this design
        return refused(study, pins)
