"""Plane regions, kept wide enough to print. A solid that is drawn from one is nowhere thinner than it."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from manifold3d import CrossSection
from shapely import Polygon
from shapely.geometry.base import BaseGeometry as Region

from ...calc.forms import Outline

CHORD = 0.015  # mm by which a facet may leave its curve
TRACE = 1e-3  # mm: less than this is rounding
_BLUNT = 1.1  # a mitre limit that leaves no corner sharp enough to be thin


def region_of(outline: Outline, reduction: float) -> Region:
    points = outline.points / reduction
    return Polygon(np.column_stack([points.real, points.imag])).buffer(0).simplify(CHORD)


def facets(radius: float) -> int:
    """Of a full circle: a multiple of four, so that it reaches as far along each axis."""
    return 4 * min(32, max(4, math.ceil(math.pi / math.acos(1 - min(1, CHORD / radius)) / 4)))


def disc(radius: float) -> Region:
    return shapely.Point(0, 0).buffer(radius, quad_segs=facets(radius) // 4)


def hole(radius: float) -> Region:
    """A disc whose facets lie outside the circle."""
    count = facets(radius)
    return shapely.Point(0, 0).buffer(radius / math.cos(math.pi / count), quad_segs=count // 4)


def polygons(region: Region) -> list[Polygon]:
    return [part for part in shapely.get_parts(region) if isinstance(part, Polygon) and part.area > TRACE**2]


def section_of(region: Region) -> CrossSection:
    rings = (ring for part in polygons(region) for ring in (part.exterior, *part.interiors))
    return CrossSection.even_odd([np.array(ring.coords)[:-1] for ring in rings])


def region_from(section: CrossSection) -> Region:
    region = Polygon()
    for ring in sorted((Polygon(points) for points in section.to_polygons()), key=lambda ring: -ring.area):
        region = region | ring.buffer(0) if ring.exterior.is_ccw else region - ring.buffer(0)
    return region


def grown(region: Region, by: float) -> Region:
    return region.buffer(by, join_style="mitre", mitre_limit=1.5) if abs(by) > 1e-6 else region


def opened(region: Region, width: float) -> Region:
    """Without all that is narrower than `width`."""
    core = region.buffer(-width / 2, join_style="mitre", mitre_limit=2)
    kept = core.buffer(width / 2, join_style="mitre", mitre_limit=_BLUNT)
    if not grown(region, TRACE).contains(kept):
        kept &= region
    return shapely.MultiPolygon(polygons(kept)).simplify(TRACE)


def widened(region: Region, width: float) -> tuple[Region, float | None]:
    """With all that is narrower than `width` grown to it. Also gives the least width that there was, if any grew."""
    least = 0.94 * width
    core, additions, widths = opened(region, least), [], []
    for thin in polygons(region - grown(core, 10 * TRACE)):
        if core.is_empty or thin.length > 2.5 * width:  # more than the tip of a corner
            widest = 2 * shapely.maximum_inscribed_circle(thin, CHORD / 3).length
            is_compact = thin.length < 4.5 * widest
            widths.append(widest)
            additions.append(grown(thin, (width - (widest if is_compact else 2 * thin.area / thin.length)) / 2))
    if not additions:
        return core, None
    return opened(shapely.union_all([region, *additions]), least), min(widths)


def spaced(holes: Iterable[Region], within: Region, width: float) -> list[Region]:
    """The holes that can be printed with `width` between them. Of a sieve's, every second or third is left."""
    room, kept = grown(within, -width), []
    for one in sorted(holes, key=lambda one: -round(one.area, 3)):
        trimmed = one if room.contains(one) else opened(one & room, width / 2)
        if trimmed.area > 0.8 * one.area and not trimmed.buffer(-0.3 * width).is_empty:
            kept.append(trimmed)
            room -= grown(trimmed, width)
    return kept


def hull_of(points: np.ndarray) -> Region:
    return shapely.LineString(np.vstack([points, points[:1]])).convex_hull


def mirrored(profile: Region) -> Region:
    """A turned profile with its other half, which is the whole section."""
    return profile | shapely.transform(profile, lambda points: points * (-1, 1))
