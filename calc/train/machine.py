"""A machine, as the train's sizing sees it: its work, on a train, on a frame."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from ..core.units import Quantity
from ..core.weights import Lump
from ..core.worksheet import Worksheet
from ..elements import bolts, motors, welds
from ..elements.frames import checks as frames
from ..elements.frames.section import FrameSection
from ..elements.frames.spec import FrameLoad, FrameSpec
from ..inputs.key_groups import KeyGroup
from ..inputs.keys import Key, pin, under
from ..inputs.readers import length
from ..shop import gauges
from .draft import Draft, Stage

Spec = TypeVar("Spec")

MOTOR_KEYS = under("motor", motors.KEYS)
"""The keys of a train's motor. `Belt.KEYS` and `SteppedBelt.KEYS` have them already."""

SPREAD = pin("frame.spread", length(0, 600), "by which the frame is made wider, so that it does not tip", before="0 mm")


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a machine asks of its motor."""

    power: Quantity | None = None  # with its margin; None if the motor's power is an input
    best_speed: Quantity | None = None  # that the train would like
    usual_type: str = "electric"
    is_type_fixed: bool = False  # true if it needs an engine, or needs an electric motor
    top_speed: Quantity | None = None  # to which an engine's governor is set, if the train can stand no more


class Machine(ABC, Generic[Spec]):
    """Subclass this, and give it to `size_train`. `stages` lists each stage after the one that feeds it."""

    stages: Sequence[Stage[Any, Any]]

    @abstractmethod
    def demand(self, sheet: Worksheet) -> Demand:
        """What the motor is chosen for."""

    @abstractmethod
    def finish(self, draft: Draft) -> Spec:
        """Make the machine's own checks, once its train is sized. Gives all that its assembly needs."""

    def key_groups(self) -> Iterable[KeyGroup]:
        """The keys that its kind must declare for its train. They are named in the error if one is missing."""
        for stage in self.stages:
            for element in (stage, stage.source, stage.target):
                yield KeyGroup(f"{type(element).__name__}.KEYS", element.KEYS, element.prefix)
        yield KeyGroup("MOTOR_KEYS", MOTOR_KEYS)
        yield KeyGroup("FramedMachine.KEYS", FramedMachine.KEYS)  # those of bolts and welds serve without a frame too


class FramedMachine(Machine[Spec]):
    """A machine that stands on a welded frame. All that its model weighs is put on the frame for it."""

    KEYS: ClassVar[tuple[Key, ...]] = (*frames.KEYS, *bolts.KEYS, *welds.KEYS, *gauges.KEYS)
    weight_factor: ClassVar[float] = 1.0  # on those weights, for jolts
    can_spread: ClassVar[bool] = False  # true if it has the key `SPREAD`, and widens its frame by `Draft.spread`
    usual_sections: Sequence[str] = ()  # tried before the common angles, unless the shop lists its own

    @abstractmethod
    def frame(self, draft: Draft) -> FrameSpec:
        """Its members, of the draft's section."""

    @abstractmethod
    def frame_loads(self, draft: Draft) -> Sequence[FrameLoad]:
        """The forces of its work and of its belts, and the weight of its `contents`."""

    def contents(self, draft: Draft) -> Sequence[Lump]:
        """The crop or the melt that it holds at work."""
        return ()

    def suits(self, draft: Draft, section: FrameSection) -> bool:
        """Whether a section is worth trying with the draft's journals."""
        return True
