"""The one sizing of a train: its motor, its stages and its shafts together, and then the frame under them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil, radians, tan
from typing import Any, Generic

from ..core.errors import InputError
from ..core.mends import Lever
from ..core.weights import Lump
from ..core.worksheet import Floors, Worksheet
from ..elements.frames import checks as frames
from ..elements.frames.section import FrameSection
from ..elements.motors import MotorSpec, size_motor
from ..inputs.key_groups import needing
from .draft import Draft, Flow, Shaft, Stage
from .hanging import weight_loads
from .machine import SPREAD, Demand, FramedMachine, Machine, Spec
from .search import Climb, Ladder, Rungs, climb, failures_of, is_near
from .shafts import MOTOR
from .stages.crank import Crank

FRAME = "frame"  # the name of the frame's ladder
LAST_FRAME = "last frame"  # the rung of it that the last model has
SPREAD_STEP = 50  # mm
MOST_SPREAD = 300  # mm, unless it is pinned
SPREAD_GAIN = 4  # mm of width, for each mm by which the weight lies too near the edge (assumed)


def _dotted(prefix: str, name: str) -> str:
    return f"{prefix}.{name}" if prefix else name


@dataclass
class _Train(Generic[Spec]):
    """A machine with its motor, and the options of all that is left to choose."""

    machine: Machine[Spec]
    motor: MotorSpec
    journals: dict[Shaft, Sequence[Any]]
    spread: float = 0.0  # mm
    ladders: dict[str, Ladder] = field(default_factory=dict)
    names: dict[Shaft | Stage[Any, Any], str] = field(default_factory=dict)
    motor_options: dict[Stage[Any, Any], Sequence[Any]] = field(default_factory=dict)  # of stages on the motor
    unavoidable: set[str] = field(default_factory=set)  # the ids of warnings that no option was found to avoid
    attempts: dict[tuple[Any, ...], tuple[Draft, Spec]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for number, stage in enumerate(self.machine.stages):
            self.names[stage] = f"stage {number}"
            keys = {_dotted(stage.prefix, name) for name in stage.chooses}
            self.ladders[self.names[stage]] = Ladder(keys, is_stage=True, is_graded=stage.is_graded)
        for number, (shaft, options) in enumerate(self.journals.items()):
            self.names[shaft] = f"shaft {number}"
            keys = {_dotted(shaft.prefix, name) for name in shaft.chooses} if options else set()
            self.ladders[self.names[shaft]] = Ladder(
                keys,
                is_stage=False,
                is_graded=True,
                height=len(options),
                next_hopeful=partial(shaft.next_hopeful, options),
            )

    def draft(self, sheet: Worksheet, rungs: Rungs) -> Draft:
        """With its journals, and nothing sized."""
        chosen = {shaft: options[rungs[self.names[shaft]]] for shaft, options in self.journals.items() if options}
        return Draft(sheet, self.motor, chosen, spread=self.spread)

    def sections(self, sheet: Worksheet, rungs: Rungs) -> list[FrameSection]:
        """Lightest first. None is lighter than an earlier model has shown to be needed."""
        if not isinstance(self.machine, FramedMachine):
            return []
        options = frames.angle_options(sheet, self.machine.usual_sections)
        draft = self.draft(sheet, rungs)
        options = options[sheet.floors.get(FRAME, 0) :]
        return [section for section in options if self.machine.suits(draft, section)] or options[-1:]

    def _options(self, draft: Draft, stage: Stage[Any, Any], flow: Flow) -> Sequence[Any]:
        if stage.offer:
            return stage.offer(draft)
        if stage.source is not MOTOR:
            return stage.options(draft, flow)
        if stage not in self.motor_options:
            self.motor_options[stage] = stage.options(draft, flow)
        return self.motor_options[stage]

    def attempt(self, sheet: Worksheet, rungs: Rungs, section: FrameSection | None) -> tuple[Draft, Spec]:
        """Everything but the frame's analysis, which is slow. Each set of choices is sized only once."""
        choices = (*rungs.values(), section)
        if choices not in self.attempts:
            self.attempts[choices] = self._attempt(sheet.scratch(), rungs, section)
        sheet.adopt(self.attempts[choices][0].sheet)
        sheet.relent(self.unavoidable)
        return self.attempts[choices]

    def _attempt(self, sheet: Worksheet, rungs: Rungs, section: FrameSection | None) -> tuple[Draft, Spec]:
        draft = self.draft(sheet, rungs)
        draft.chosen_section = section
        if section:
            sheet.record("frame.section", section.name)
        for stage in self.machine.stages:
            flow = stage.carries(draft) if stage.carries else draft.flow(stage.source)
            options = self._options(draft, stage, flow)
            self.ladders[self.names[stage]].height = len(options)
            draft.options[stage] = options[min(rungs[self.names[stage]], len(options) - 1)]
            draft.drives[stage] = stage.size(draft, flow, draft.options[stage])
            if stage.avoids and len(options) > 1:
                levers = [Lever(_dotted(stage.prefix, name), "other") for name in stage.chooses[:1]]
                stage.sheet(draft).insist(*stage.avoids, levers=levers)
        for shaft in self.journals:
            draft.shafts[shaft] = shaft.size(draft)
        for stage in self.machine.stages:
            stage.check(draft)
        if isinstance(self.machine, FramedMachine):
            whole = Lump.of([draft.weights.whole, *self.machine.contents(draft)])
            frames.check_tipping(sheet, draft.once(self.machine.frame), whole)
        return draft, self.machine.finish(draft)

    def framed(self, sheet: Worksheet, rungs: Rungs, section: FrameSection) -> Spec:
        """An attempt with its frame analysed."""
        assert isinstance(self.machine, FramedMachine)
        draft, spec = self.attempt(sheet, rungs, section)
        frame = draft.once(self.machine.frame)
        weights = weight_loads(draft.weights, frame, self.machine.weight_factor)
        frames.check_frame(sheet, frame, [*draft.once(self.machine.frame_loads), *weights])
        return spec


def _on_lightest_frame(sheet: Worksheet, train: _Train[Spec], rungs: Rungs, may_thicken: bool) -> Spec:
    """A wider section lengthens the shafts, so one that passed before may then need its next size.

    It moves their centres too, so the stages are chosen again if the only frame that holds is one that they fail on.
    """
    blamed: list[str] = []
    near: list[str] = []
    holding: list[FrameSection] = []  # that pass the frame's own checks

    def framed(trial: Worksheet, rungs: Rungs, section: FrameSection) -> Spec:
        spec = train.framed(trial, rungs, section)
        if is_near(trial):
            near.append(section.name)
        if not any(check.id.startswith("frame.") for check in failures_of(trial)):
            holding.append(section)
        return spec

    def lightest(trial: Worksheet, rungs: Rungs) -> Spec:
        sections = train.sections(trial, rungs)
        spec = frames.search_angles(trial, sections, lambda scratch, section: framed(scratch, rungs, section))
        blamed[:] = Climb(train.ladders, rungs).blamed(failures_of(trial))
        return spec

    def on_holding(trial: Worksheet, rungs: Rungs) -> tuple[Draft, Spec]:
        return train.attempt(trial, rungs, holding[0])

    def candidates() -> Iterator[Rungs]:
        yield rungs
        if may_thicken and blamed:
            yield {**rungs, **{name: rungs[name] + 1 for name in blamed}}
        elif may_thicken and holding:
            yield climb(replace(sheet.scratch(), floors=Floors()), Climb(train.ladders, rungs), on_holding)

    spec = sheet.search(candidates(), lightest)
    assert isinstance(train.machine, FramedMachine)
    names = [section.name for section in frames.angle_options(sheet.scratch(), train.machine.usual_sections)]
    chosen = names.index(sheet.values["frame.section"].value)
    has_grown = chosen > sheet.floors.get(LAST_FRAME, chosen)  # so the last one failed under its own weights
    sheet.floors[FRAME] = names.index(near[0]) if near and not has_grown else chosen
    sheet.floors[LAST_FRAME] = chosen
    return spec


def _motor(sheet: Worksheet, demand: Demand) -> MotorSpec:
    return size_motor(
        sheet.under("motor"),
        needed=demand.power,
        best_speed=demand.best_speed,
        usual_type=demand.usual_type,
        is_type_fixed=demand.is_type_fixed,
        stop=demand.top_speed,
    )


def likely_motor(sheet: Worksheet, demand: Demand) -> MotorSpec:
    """The motor that `size_train` would choose for this demand, to plan a train by. Nothing is recorded."""
    return _motor(sheet.scratch(), demand)


def _sized(sheet: Worksheet, machine: Machine[Spec]) -> Spec:
    motor = _motor(sheet, machine.demand(sheet))
    if motor.is_person and not isinstance(machine.stages[0], Crank):
        raise InputError(
            "motor.type: a person needs a crank, and this train starts with none. "
            "Give a motor's type, or use the kind drive_train, which takes a hand crank."
        )
    sheet = sheet.driven_at(motor.speed, motor.overspeed, has_governor=motor.is_engine)
    sheet.floors.keep_while((motor.model, motor.power, motor.speed))

    shafts = dict.fromkeys(shaft for stage in machine.stages for shaft in (stage.source, stage.target))
    journals = {shaft: shaft.options(sheet.under(shaft.prefix) if shaft.prefix else sheet) for shaft in shafts}
    if not (isinstance(machine, FramedMachine) and machine.can_spread):
        return _searched(sheet, _Train(machine, motor, journals))

    def spread_by(trial: Worksheet, usual: int) -> Spec:
        sheet.floors[SPREAD.name] = usual
        return _searched(trial, _Train(machine, motor, journals, spread=trial.choose_mm(SPREAD.name, usual)))

    narrow = sheet.scratch()
    last_spread = sheet.floors.get(SPREAD.name, 0)
    spec = spread_by(narrow, last_spread)
    wider = min(MOST_SPREAD, last_spread + _lacking_width(narrow))
    if wider > last_spread and sheet.held(SPREAD.name) is None:
        return spread_by(sheet, wider)
    sheet.adopt(narrow)
    return spec


def _lacking_width(sheet: Worksheet) -> int:
    """The mm by which a frame that tips should be wider. The next weighing shows whether that is enough."""
    for check in failures_of(sheet):
        if check.id == "frame.tipping" and check.actual is not None and check.limit is not None:
            _, _, height = sheet.weights.whole.centre
            too_near = height * (tan(radians(check.limit)) - tan(radians(check.actual)))
            return SPREAD_STEP * ceil(SPREAD_GAIN * too_near / SPREAD_STEP)
    return 0


def _searched(sheet: Worksheet, train: _Train[Spec]) -> Spec:
    def unframed(trial: Worksheet, rungs: Rungs) -> tuple[Draft, Spec]:
        return train.attempt(trial, rungs, next(iter(train.sections(trial, rungs)), None))

    rough = sheet.scratch()
    rungs = climb(rough, Climb(train.ladders, sheet.floors), unframed)
    train.unavoidable = {check.id for check in rough.checks if check.is_insisted}
    rough.relent()
    if not isinstance(train.machine, FramedMachine):
        return unframed(sheet, rungs)[1]
    return _on_lightest_frame(sheet, train, rungs, may_thicken=rough.ok)


def size_train(sheet: Worksheet, machine: Machine[Spec]) -> Spec:
    """Choose the motor. Then find the first stages and the thinnest shafts that pass, on the lightest frame that does.

    If nothing passes, the trial that fails least is kept.
    """
    with needing(machine.key_groups):
        spec = _sized(sheet, machine)
    sheet.relent()
    return spec
