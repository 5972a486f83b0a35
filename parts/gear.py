"""The solid of a bevel gear: one tooth is ruled between its two ends, and copies of it are fused to the blank."""

import numpy as np
from cadquery import Edge, Shape, Solid, Vector, Wire
from cadquery.func import fuse

from ..calc.forms import BevelGear, Teeth
from .turned import turned_solid


def _end(flank: np.ndarray) -> Wire:
    (foot, *up), (other_foot, *other_up) = ([Vector(x, side * y, z) for x, y, z in flank] for side in (1, -1))
    lines = ((up[-1], other_up[-1]), (other_up[0], other_foot), (other_foot, foot), (foot, up[0]))
    curves = (Edge.makeSpline(points, parameters=list(range(len(points)))) for points in (up, other_up[::-1]))
    top, *lower = (Edge.makeLine(*ends) for ends in lines)
    return Wire.assembleEdges([next(curves), top, next(curves), *lower])


def _tooth(teeth: Teeth) -> Shape:
    return Solid.makeLoft([_end(teeth.flank), _end(teeth.flank * teeth.small_end)], ruled=True)


def gear_solid(gear: BevelGear) -> Shape:
    tooth, count = _tooth(gear.teeth).translate(Vector(0, 0, gear.apex)), gear.teeth.count
    return fuse(turned_solid(gear.core), *(tooth.rotate((0, 0, 0), (0, 0, 1), 360 * k / count) for k in range(count)))
