"""A pair of straight bevel gears at 90 degrees."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...elements.gears import sizing as gears
from ...elements.gears.blanks import Blank
from ...elements.gears.loads import ToothForces, gear_loads
from ...elements.gears.sizing import BevelSpec, PairOption
from ...elements.keys import KeySpec
from ...elements.shafts.beam import Load
from ...forms.planes import Across
from ...inputs.keys import Key
from ..draft import Ask, Draft, Drive, Flow, Hub, Stage

USUAL_BENDING = 2.0  # an overhung gear's moment over its torque, for choosing a bore (assumed)


@dataclass(frozen=True, kw_only=True)
class GearHub(Hub):
    """Its own plane is the gears' apex. The tangential force is taken as level, and the radial one as downwards."""

    blank: Blank
    forces: ToothForces

    @classmethod
    def of(cls, blank: Blank, key: KeySpec, forces: ToothForces) -> "GearHub":
        """On the seat named `gear`."""
        return cls("gear", blank.ends, key, thrust=forces.axial, blank=blank, forces=forces)

    @property
    def has_free_face(self) -> bool:
        """Unless it is cut on its shaft."""
        return not self.blank.is_integral

    @property
    def worst_way(self) -> Across:
        """The way in which a force at the shaft's other end adds most to the far bearing's load."""
        force = complex(self.forces.tangential, self.forces.radial)
        return -force / abs(force)

    def loads(self, at: float, towards: Across, turning: int = 1) -> list[Load]:
        """The forces at the middle of the teeth, and the moment of their thrust."""
        return gear_loads(self.blank, at + self.ends[0], self.forces)


@dataclass(frozen=True, eq=False, kw_only=True)
class BevelGears(Stage[PairOption, BevelSpec]):
    """The pinion is on the source. It records what its teeth give as `ratio`."""

    aim: Ask[float]  # the ratio that is wanted
    is_asked: bool = False  # whether the user asked for that ratio, so that a check bounds the gap from it
    may_be_integral: bool = True  # whether a small pinion may be cut on its shaft
    buys_if_sold: bool = False  # whether a shop that could cut the pair buys it too, where it is sold

    KEYS: ClassVar[tuple[Key, ...]] = gears.KEYS  # the kind adds the target `ratio`
    chooses: ClassVar[tuple[str, ...]] = ("bevel.module", "bevel.pinion_teeth", "bevel.gear_teeth")
    is_graded: ClassVar[bool] = True

    def options(self, draft: Draft, flow: Flow) -> Sequence[PairOption]:
        """Smallest first, and only pairs that are sold if the ratio has any."""
        return gears.pair_options(self.sheet(draft), self.aim(draft))

    def size(self, draft: Draft, flow: Flow, option: PairOption) -> Drive[BevelSpec]:
        """Both gears, with their keys."""
        sheet = self.sheet(draft)
        output = flow.geared(option.ratio, self.efficiency)
        pinion = self.source.end(draft, flow.peak_torque, USUAL_BENDING * flow.torque)
        gear = self.target.end(draft, output.peak_torque, USUAL_BENDING * output.torque)
        spec = gears.size_bevel(
            sheet,
            option,
            flow.power,
            flow.speed,
            bores=(pinion.bore, gear.bore),
            peak=flow.peak,
            may_be_integral=self.may_be_integral,
            levers=(pinion.levers, gear.levers),
            speed_range=flow.speed_range,
            buys_if_sold=self.buys_if_sold,
        )
        gears.check_ratio(sheet, spec.pair, self.aim(draft) if self.is_asked else None)
        driver = GearHub.of(spec.pinion, spec.pinion_key, spec.forces)
        driven = GearHub.of(spec.gear, spec.gear_key, spec.gear_forces)
        return Drive(spec, ratio=option.ratio, output=output, driver=driver, driven=driven)
