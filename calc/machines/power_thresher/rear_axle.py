"""A rear axle that the shop makes: a bevel final drive, the differential, and two like half shafts.

Places across the machine are from its middle, towards the pinion, which is away from the engine's belts.
"""

from dataclasses import dataclass
from math import ceil

from ...core.errors import InputError
from ...core.mends import Mend, larger, smaller
from ...core.units import mm
from ...core.worksheet import Worksheet
from ...elements import keys
from ...elements.gears import differential as differentials
from ...elements.gears import sizing as gears
from ...elements.gears.differential import CAGE, Differential, Sleeve
from ...elements.gears.sizing import BevelSpec
from ...elements.keys import KeySpec
from ...elements.shafts import line
from ...elements.shafts.beam import Load
from ...elements.shafts.line import Journals
from ...elements.shafts.spec import ShaftSpec
from ...forms import Seat
from ...forms.planes import Across
from ...inputs.keys import target, under, with_defaults
from ...inputs.readers import Number
from ...train.draft import Hub
from ...train.lines import LinePlan, Station
from .driveline import TRAVEL_SHAFT
from .stance import TYRE, TYRE_GAP

GEAR_ROOM = 200.0  # mm from the axle up to the cleaner
WHEEL_HUB = 80.0  # mm: its length
NOSE_GAP = 4.0  # mm from a bearing to the pinion's nose
HUB_GAP = 6.0  # mm from a bearing to a wheel's hub
FACE_GAP = 6.0  # mm from a bearing to the crown wheel's face
COVER_ROOM = 18.0  # mm over the crown wheel, for its cover
BETWEEN_BEARINGS = 60.0  # mm of a half shaft, at least
KEYS = (
    target("ratio", Number(2, 4), 3, "of the final drive", "bevel.gear_teeth"),
    *with_defaults(gears.KEYS, {"bevel.treatment": "carburised", "bevel.life": "300 h", "bevel.overload_factor": 1.5}),
    *under("differential", differentials.KEYS),
    CAGE.key,
    *under("axle", (*TRAVEL_SHAFT, *under("wheel_key", keys.KEYS))),
)


@dataclass(frozen=True)
class Centre:
    """The gears in the middle of the axle, and the two bearings beside them."""

    bevel: BevelSpec
    differential: Differential
    journals: Journals
    has_open_keyway: bool  # in the crown wheel's sleeve

    @property
    def pinion(self) -> float:
        """Across, to its axis, where the crown wheel has its apex, in mm."""
        return self.differential.inside + self.differential.cheek + self.bevel.gear.ends[1]

    @property
    def crown_face(self) -> float:
        """Across, to the front of the crown wheel's teeth or of its hub, in mm."""
        teeth = self.bevel.pair.gear
        return self.pinion - min(teeth.tip.imag * teeth.small_end, self.bevel.gear.ends[0])

    @property
    def bearing(self) -> float:
        """From the middle to each inner bearing, in mm."""
        return ceil(self.crown_face + FACE_GAP + self.journals.outer_reach)

    @property
    def sleeves(self) -> tuple[Sleeve, Sleeve]:
        """The one that carries the crown wheel, and the one that passes its thrust to the other bearing."""
        bore = self.journals.diameter
        cheek = self.differential.cheek
        start, end = self.bevel.gear.ends
        to_bearing = self.bearing - self.journals.bearing.reach[1] - self.differential.inside - cheek
        crown = Sleeve(
            bore,
            end - start,
            cheek,
            key=self.bevel.gear_key,
            fit=self.differential.sleeve_fit,
            has_open_keyway=self.has_open_keyway,
        )
        return crown, Sleeve(bore, to_bearing, cheek)


@dataclass(frozen=True)
class RearAxle:
    """A sized rear axle. Its two half shafts are alike. Places are in mm, and forces in N."""

    centre: Centre
    shaft: ShaftSpec  # from the inner bearing outwards
    wheel_key: KeySpec
    wheel: float  # the middle of each tyre
    reactions: tuple[Across, Across]  # on the inner and the outer bearing, from the wheel alone


def check_centre(sheet: Worksheet, centre: Centre) -> None:
    """Whether the final drive has room, beside the axle's bearing and under the wind box."""
    bevel = centre.bevel
    what = "From the axle to the pinion's nose, which the axle's bearing must clear, the room"
    needed = centre.journals.foot.length / 2 + NOSE_GAP
    mend = Mend(larger("bevel.module"), larger("bevel.gear_teeth"))
    sheet.at_least("bevel.bearing_room", bevel.pinion.ends[0] * mm, needed * mm, what, mend)
    what = "Under the wind box, the crown wheel's radius"
    mend = Mend(smaller("bevel.module"), smaller("bevel.gear_teeth"), smaller("ratio"))
    sheet.at_most("bevel.crown_room", bevel.pair.gear.tip.real * mm, (GEAR_ROOM - COVER_ROOM) * mm, what, mend)


@dataclass(frozen=True)
class HalfShaft:
    """Where the parts of a half shaft lie, in mm from the middle of the machine. Its bearing A is the inner one."""

    centre: Centre
    outer_bearing: float
    frame_side: float

    @property
    def wheel(self) -> float:
        """Across, to the middle of the tyre, in mm."""
        beside_bearing = self.outer_bearing + self.centre.journals.outer_reach + HUB_GAP + WHEEL_HUB / 2
        return max(self.frame_side + TYRE_GAP + TYRE / 2, beside_bearing)

    def on_wheel(self, force: float, weight: float) -> Load:
        """Half of the axle's tractive force, and of the weight that it bears. Both are in N."""
        return Load(self.wheel - self.centre.bearing, complex(force, -weight) / 2)

    def plan(self, side_gear: Hub, wheel_key: KeySpec, on_wheel: Load) -> LinePlan:
        """For the shaft under the crown wheel, which is the more loaded of the two."""
        centre = self.centre
        inner = self.centre.bearing
        journals = centre.journals
        span = self.outer_bearing - inner
        if span < 2 * journals.outer_reach + BETWEEN_BEARINGS:
            raise InputError(
                "differential.bevel.module: the gears leave no room for the half shafts. Give smaller gears."
            )
        forces = centre.bevel.gear_forces
        teeth = centre.bevel.pair.gear
        face = centre.pinion - teeth.on_back_cone(0).imag * (1 + teeth.small_end) / 2
        tilting = forces.axial * teeth.mean_radius / (2 * face)  # the two sleeves share the thrust's moment
        on_sleeve = Load(face - inner, complex(forces.radial + tilting, forces.tangential))
        wheel = Hub("wheel", ends=(-WHEEL_HUB / 2, WHEEL_HUB / 2), key=wheel_key)
        sleeve = Seat(
            "sleeve",
            journals.diameter,
            start=side_gear.ends[1] - inner,
            end=-journals.bearing.reach[1],
            fit=line.BRIGHT_BAR,
        )
        return LinePlan(
            span=span,
            stations=[Station(side_gear, -inner), Station(wheel, self.wheel - inner, is_hanging=True)],
            loads=[on_wheel, on_sleeve],
            thrust=forces.axial,
            seats=[sleeve],
        )
