"""A hopper: four flat walls at one slope, joined into a frustum."""

from itertools import product
from math import acos, cos, degrees, radians, sin, tan

import numpy as np

from ...calc.forms import Outline, Placement, Sheet
from ...calc.forms.outline import direction
from ...calc.forms.part import Part
from ..model.model import Instance, Model
from .edges import hemmed
from .rivets import STEP, add_cleat, are_weldable, corner_at

HEM_RELIEF = 4.0  # thicknesses that are cut from each corner of a hemmed wall, to clear the next wall
HEM_INSET = 12.0  # mm from each end of the rim to its hem
STRIP_INSET = 45.0  # mm from each end of a riveted corner to its strip


def _rivet_corners(
    model: Model, base: Placement, outlet: complex, height: float, slope: float, walls: list[Instance]
) -> None:
    """A strip inside each corner. `base` is level with the lower edges of the walls' inner faces."""
    side_a, side_b, end_a, end_b = walls
    run = 1 / tan(radians(slope))
    for (x, end), (y, side) in product(((1, end_a), (-1, end_b)), ((1, side_a), (-1, side_b))):
        corner = height * np.array((x * run, y * run, 1))
        middle = np.array((x * outlet.real, y * outlet.imag, 0)) / 2 + corner / 2
        along = corner / np.linalg.norm(corner)
        legs = [leg - along * (leg @ along) for leg in np.array(((0, -y, 0), (-x, 0, 0)))]
        on_end, on_side = (leg / np.linalg.norm(leg) for leg in legs)
        length = STEP * ((float(np.linalg.norm(corner)) - 2 * STRIP_INSET) // STEP)
        heel = base @ corner_at(middle, on_end, on_side)
        add_cleat(model, heel, length, end, side, angle=round(degrees(acos(on_end @ on_side)), 6))


def add_hopper(
    model: Model,
    base: Placement,
    outlet: complex,
    height: float,
    slope: float,
    thickness: float,
    on: Instance,
    *,
    is_hemmed: bool = False,
) -> tuple[list[Instance], float]:
    """Weld a hopper `on` a part. It stands on `base`, around an `outlet` of x + iy.

    `slope` is in degrees from level, and lengths are in mm. The walls that face x lie between the other two.
    If it `is_hemmed`, the top of each wall is folded back outside it.
    Walls that are too thin to weld are riveted at their corners, and you must fasten them down yourself.
    Gives the walls, and the height of the rim above `base`.
    """
    angle = radians(slope)
    length = height / sin(angle)  # up the slope
    spread = height / tan(angle)  # by which the rim lies outside the outlet
    lift = thickness * cos(angle)  # of a wall's inner edge, when its outer edge is on the base
    normal = (-sin(angle), 0, cos(angle))
    up_slope = (cos(angle), 0, sin(angle))

    def add_wall(name: str, turn: float, distance: float, half: float, *neighbours: Instance) -> Instance:
        low = complex(0, half)
        high = complex(length, half + spread)
        edge = [low, high]
        if is_hemmed:
            relief = HEM_RELIEF * thickness
            edge[1:] = [high - relief * direction(high - low), high - 1j * HEM_INSET]
        outline = Outline.polygon((*(corner.conjugate() for corner in edge), *reversed(edge)))
        inside = base.turned(turn) @ Placement.at((distance, 0, lift), z=normal, x=up_slope)
        part = Part(name, Sheet(outline, thickness), finish="hood")
        wall = model.add(*hemmed(part, inside.shifted(z=-thickness / 2), end=-1 if is_hemmed else 0))
        return model.weld(wall, *(other for other in (on, *neighbours) if are_weldable(model, wall, other)))

    half_x = outlet.real / 2
    half_y = outlet.imag / 2
    sides = [add_wall("hopper_side", turn, half_y, half_x + 2 * thickness) for turn in (90, 270)]
    ends = [add_wall("hopper_end", turn, half_x, half_y - lift / tan(angle), *sides) for turn in (0, 180)]
    if not are_weldable(model, *sides):
        _rivet_corners(model, base.shifted(z=lift), outlet, height, slope, [*sides, *ends])
    return [*sides, *ends], lift + height
