"""Where a wind box stands on its frame."""

from dataclasses import dataclass

from ....calc.elements.shafts.line import Journals
from ....calc.forms import Placement
from ....calc.forms.placement import X, Y, Z
from ....calc.forms.planes import Side, offset
from ....calc.machines.winnower.box import WindBox
from ....calc.shop.gauges import GUARD
from ...common.bench import Fixture
from ...common.rivets import are_weldable, rivet_lap
from ...model.model import Instance
from ...model.view import View


@dataclass(frozen=True, kw_only=True)
class Site:
    """A wind box, and what it is built on. Lengths are in mm.

    Its three views measure downwind from the face of the frame, as the box's own places do.
    """

    box: WindBox
    fixture: Fixture
    journals: Journals  # of the fan's shaft
    side: int  # of the drive: +1 or -1 along X
    axis_height: float
    half_width: float  # from the middle of the bearings to that face
    bearing: float  # from that middle to each bearing

    @property
    def axis(self) -> Side:
        """The fan's shaft in the `end_view`, in mm."""
        return offset(z=self.axis_height)

    @property
    def half(self) -> float:
        """From the shaft to the inside of each cover, in mm."""
        return round(self.box.bay - self.box.cover, 6)

    @property
    def rail_middle(self) -> float:
        """The height of the middle of the rails beside the duct, in mm."""
        return self.axis_height - self.journals.foot.centre_height - self.fixture.frame.spec.angle.leg / 2

    @property
    def weldable_sheet(self) -> float:
        """The thickness in mm of a part that has a rod or a stud welded to it: that of the covers, if that will do."""
        model = self.fixture.model
        return self.box.cover if model.shop.can_weld(self.box.cover) else model.thickness(GUARD)

    @property
    def roof(self) -> float:
        """The height of the top cover's underside, in mm."""
        return self.axis_height + self.half

    @property
    def floor(self) -> float:
        """The height of the stream's lower edge, in mm."""
        return self.axis_height - self.half

    @property
    def _origin(self) -> tuple[float, float, float]:
        return -self.side * self.half_width, 0, 0

    @property
    def end_view(self) -> View:
        """Points are Y + iZ, and depth runs downwind."""
        return View(Placement.at(self._origin, z=X, x=Y), outward=-self.side)

    def along(self, towards_y: int = 1) -> View:
        """Points are the distance downwind + iZ, and depth runs towards +Y or -Y."""
        return View(Placement.at(self._origin, z=self.side * Y, x=-self.side * X), outward=towards_y * self.side)

    @property
    def plan(self) -> View:
        """Its origin is on the top cover, in the middle of the feed slot. Points are downwind + i across."""
        frame = Placement.at(self._origin, z=Z, x=-self.side * X)
        return View(frame.shifted(x=self.box.to_feed, z=self.roof + self.box.cover))

    def rail(self, towards_y: int) -> Instance:
        """The member of the frame beside the duct, towards +Y or -Y."""
        return self.fixture.frame.member("duct_rail", near=(0, towards_y * self.box.bay, self.axis_height))

    def fasten_to_rail(self, sheet: Instance, towards_y: int, start: float, end: float) -> None:
        """Weld a sheet to the rail that it lies on, or else rivet it from `start` to `end` mm downwind."""
        model = self.fixture.model
        rail = self.rail(towards_y)
        if are_weldable(model, sheet):
            model.weld(sheet, rail)
        else:
            row = self.along(towards_y).at(complex((start + end) / 2, self.rail_middle), self.box.bay)
            rivet_lap(model, sheet, rail, row, length=abs(end - start))
