"""What a train is made of, and a draft of one: the choices of one trial, and all that has been sized from them.

A train is a motor, and stages that join shafts. A stage takes power from one shaft and gives it to another, so
several stages may start on one shaft. What a stage or a shaft needs to know of its machine, it asks of the draft.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar

from ..core.mends import Lever
from ..core.records import Check
from ..core.units import Quantity
from ..core.weights import Weights
from ..core.worksheet import Worksheet
from ..elements.frames.section import FrameSection
from ..elements.keys import KeySpec
from ..elements.motors import MotorSpec, torque_of
from ..elements.shafts.beam import Load
from ..forms.planes import Across
from ..inputs.keys import Key

T = TypeVar("T")
Option = TypeVar("Option")
Spec = TypeVar("Spec")
Ask: TypeAlias = Callable[["Draft"], T]
"""A question that a machine answers from the draft, such as how far off its motor must stand."""


@dataclass(frozen=True)
class Flow:
    """The power that passes one place in a train."""

    power: Quantity
    speed: Quantity  # where there are several, the slowest
    peak: float = 1.0  # times the running torque: what keys and shafts must carry for a moment
    speed_range: float = 1.0  # the fastest speed over `speed`

    @property
    def torque(self) -> Quantity:
        """When it runs."""
        return torque_of(self.power, self.speed)

    @property
    def peak_torque(self) -> Quantity:
        """What keys and shafts are sized for."""
        return self.peak * self.torque

    def geared(self, ratio: float, efficiency: float = 1.0) -> Flow:
        """The same beyond a stage that turns `ratio` times slower."""
        return Flow(efficiency * self.power, self.speed / ratio, self.peak, self.speed_range)


@dataclass(frozen=True)
class Hub:
    """What sits keyed on a shaft. Places are in mm along the shaft from the hub's own plane, such as its belt's."""

    seat: str  # names the seat on the shaft
    ends: tuple[float, float]
    key: KeySpec
    pull: float = 0.0  # N, towards the stage's other shaft; negative for gears, which push apart
    pull_place: float = 0.0
    thrust: float = 0.0  # N, along the shaft
    drag: float = 0.0  # N, on a gear's teeth: with its turning if it is driven, and negative if it drives
    radius: float = 0.0  # of all that turns with it, and of the chain or belt around it
    rim: tuple[float, float] = (0.0, 0.0)  # where that starts and ends along the shaft

    def flipped(self) -> Hub:
        """The same, turned end for end about its own plane."""
        ends = -self.ends[1], -self.ends[0]
        rim = -self.rim[1], -self.rim[0]
        return replace(self, ends=ends, rim=rim, pull_place=-self.pull_place, thrust=-self.thrust)

    @property
    def has_free_face(self) -> bool:
        """Whether a shaft may stand a little out of it, though it is a gear or a coupling."""
        return False

    def loads(self, at: float, towards: Across, turning: int = 1) -> list[Load]:
        """What it puts on a shaft, besides its weight.

        `towards` is the way to the stage's other shaft. `turning` is 1 if the shaft turns from its section's real
        axis towards the imaginary one, and -1 if it turns the other way.
        """
        force = complex(self.pull, turning * self.drag) * towards
        return [Load(at + self.pull_place, force)] if force else []


@dataclass(frozen=True)
class Drive(Generic[Spec]):
    """A sized stage. A hub is None where the stage has none of its own on that shaft."""

    spec: Spec
    ratio: float  # its source's speed over its target's
    output: Flow
    driver: Hub | None = None
    driven: Hub | None = None
    centres: float = 0.0  # mm between two parallel shafts
    reverses: bool = False  # whether two parallel shafts turn opposite ways


@dataclass(frozen=True)
class ShaftEnd:
    """The piece of shaft that a hub goes on."""

    bore: float  # mm
    strength: Quantity  # at which it yields
    levers: tuple[Lever, ...] = ()  # that make it thicker
    length: float = float("inf")  # mm that a hub can use
    standoff: float = 0.0  # the least mm from the shaft's shoulder to a rim, which must lie beyond a guard's back


@dataclass(frozen=True, eq=False)
class Shaft(ABC):
    """Something that stages start or end on. `prefix` starts its keys."""

    prefix: str = ""

    KEYS: ClassVar[tuple[Key, ...]] = ()  # that a kind must have for it, under its prefix
    chooses: ClassVar[tuple[str, ...]] = ("shaft.diameter", "bearing.designation")  # the keys of its options

    def sheet(self, draft: Draft) -> Worksheet:
        """The draft's sheet, seen from this shaft."""
        return draft.sheet.under(self.prefix) if self.prefix else draft.sheet

    def options(self, sheet: Worksheet) -> Sequence[Any]:
        """The sizes that the search may try, thinnest first. A shaft that is not the train's to size has none."""
        return ()

    def next_hopeful(self, options: Sequence[Any], tried: int, failures: Collection[Check]) -> int:
        """The place of the first option, from the one that was `tried`, that its failures do not rule out for good."""
        return tried

    @abstractmethod
    def end(self, draft: Draft, torque: Quantity, moment: Quantity) -> ShaftEnd:
        """For a hub that puts this peak torque on it, and about this bending moment."""

    def size(self, draft: Draft) -> Any:
        """Size and check it, once every stage is sized."""
        return None


@dataclass(frozen=True, eq=False, kw_only=True)
class Stage(ABC, Generic[Option, Spec]):
    """One step of a train, from the shaft `source` to the shaft `target`. `prefix` starts its keys."""

    source: Shaft
    target: Shaft
    prefix: str = ""
    efficiency: float = 1.0  # the share of its power that what follows is sized for
    carries: Ask[Flow] | None = None  # what it is sized for, if that is not all that reaches its source
    offer: Ask[Sequence[Option]] | None = None  # the options to try, in place of its own
    avoids: tuple[str, ...] = ()  # checks under its prefix: an option that warns of one is passed over, if it can be

    KEYS: ClassVar[tuple[Key, ...]] = ()  # that a kind must have for it, under its prefix
    chooses: ClassVar[tuple[str, ...]] = ()  # the keys that its options differ in
    is_graded: ClassVar[bool] = False  # whether each option is stronger than the one before

    def sheet(self, draft: Draft) -> Worksheet:
        """The draft's sheet, seen from this stage."""
        return draft.sheet.under(self.prefix) if self.prefix else draft.sheet

    @abstractmethod
    def options(self, draft: Draft, flow: Flow) -> Sequence[Option]:
        """The ways to make it that are worth trying, best first. It records nothing."""

    @abstractmethod
    def size(self, draft: Draft, flow: Flow, option: Option) -> Drive[Spec]:
        """Size and check one option."""

    def check(self, draft: Draft) -> None:
        """What can be checked only once the machine is laid out, such as the room to tension it."""
        return None


@dataclass(eq=False)
class Draft:
    """One trial of a train. It fills up in order: the motor, the journals, each stage, and then each shaft."""

    sheet: Worksheet
    motor: MotorSpec
    journals: dict[Shaft, Any] = field(default_factory=dict)  # each shaft's option: `Journals` for a shaft line
    chosen_section: FrameSection | None = None
    options: dict[Stage[Any, Any], Any] = field(default_factory=dict)
    drives: dict[Stage[Any, Any], Drive[Any]] = field(default_factory=dict)
    shafts: dict[Shaft, Any] = field(default_factory=dict)
    answers: dict[Any, Any] = field(default_factory=dict)
    spread: float = 0.0  # mm by which the frame is to be wider than its parts need, so that it does not tip

    @property
    def section(self) -> FrameSection:
        """Of the frame's members."""
        assert self.chosen_section, "this machine has no frame"
        return self.chosen_section

    @property
    def weights(self) -> Weights:
        """Of the machine's last model."""
        return self.sheet.weights

    def option(self, stage: Stage[Option, Any]) -> Option:
        """What is being tried for this stage."""
        return self.options[stage]

    def drive(self, stage: Stage[Any, Spec]) -> Drive[Spec]:
        """A stage that has been sized."""
        return self.drives[stage]

    def feeding(self, shaft: Shaft) -> Drive[Any] | None:
        """The stage that turns this shaft. None turns the motor's."""
        return next((drive for stage, drive in self.drives.items() if stage.target is shaft), None)

    def flow(self, shaft: Shaft) -> Flow:
        """What reaches this shaft."""
        drive = self.feeding(shaft)
        return drive.output if drive else Flow(self.motor.power, self.motor.speed)

    def once(self, ask: Ask[T]) -> T:
        """The answer to a question, which is worked out and recorded only the first time that it is asked."""
        if ask not in self.answers:
            self.answers[ask] = ask(self)
        return self.answers[ask]
