"""The solid of a turned form: one revolution of the whole profile, then its features."""

import numpy as np
from cadquery import Face, Shape
from cadquery.func import cut, extrude, revolve, solid

from ..calc.forms import Cutout, Keyway, Outline, Turned
from ..calc.forms.turned import Pocket
from .wires import face, on_xy, on_xz, on_yz, wire

SEAM = 100.0  # degrees from the key, so that no pocket splits a face in two
CLEAR = 0.2  # mm, from a window to the edge of its web


def _pocket(pocket: Pocket) -> Shape:
    half = pocket.width / 2
    if isinstance(pocket, Keyway):
        outline = Outline.rectangle(complex(-half, pocket.start), complex(half, pocket.end))
    else:
        outline = Outline.slot(1j * (pocket.start + half), 1j * (pocket.end - half), pocket.width)
    return extrude(face(outline, on_yz(pocket.near)), (pocket.far - pocket.near, 0, 0))


def _web(profile: Outline, windows: list[Outline]) -> tuple[float, float, float] | None:
    """A radius within the one flat web that holds all the windows, and the heights of its two faces."""
    fractions = np.linspace(0, 1, 65)
    radii = np.abs([edge.at(fractions) for window in windows for edge in window.edges])
    inner, outer = float(radii.min()) - CLEAR, float(radii.max()) + CLEAR
    spans, corners = profile.spans(inner), profile.points.real
    is_flat = len(spans) == 1 and spans == profile.spans(outer) and not ((inner <= corners) & (corners <= outer)).any()
    return (inner, *spans[0]) if is_flat and not any(window.contains(0) for window in windows) else None


def _with_windows(blank: Shape, profile: Outline, windows: list[Outline]) -> Shape:
    """In a flat web they are sewn in: a boolean would try each wall against each fillet, and take 20 times as long."""
    if not (web := _web(profile, windows)):
        low, high = (corner.imag for corner in profile.bounds)
        for window in windows:
            blank = cut(blank, extrude(face(window, on_xy(low - 1)), (0, 0, high - low + 2)))
        return blank
    radius, low, high = web

    def pierced(side: Face) -> Face:
        corners = np.array([vertex.toTuple() for vertex in side.Vertices()])
        radii, height = np.hypot(corners[:, 0], corners[:, 1]), corners[0, 2]
        is_disc = len(corners) == 1
        if side.geomType() != "PLANE" or radii.max() < radius or (radii.min() > radius and not is_disc):
            return side
        return side.addHole(*(wire(window, on_xy(height)) for window in windows))

    walls = (wall for window in windows for wall in extrude(wire(window, on_xy(low)), (0, 0, high - low)).Faces())
    return solid([*map(pierced, blank.Faces()), *walls])


def turned_solid(form: Turned) -> Shape:
    shape = revolve(face(form.profile, on_xz()).rotate((0, 0, 0), (0, 0, 1), SEAM), (0, 0, 0), (0, 0, 1))
    if windows := [feature.outline for feature in form.features if isinstance(feature, Cutout)]:
        shape = _with_windows(shape, form.profile, windows)
    for feature in form.features:
        if isinstance(feature, Pocket):
            shape = cut(shape, _pocket(feature))
    return shape
