"""The pieces that are fused to a turned core, such as a housing's foot or flange: their section and their views."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from trimesh.intersections import mesh_plane

from ...calc.forms import Bar, Joined, Outline, Placement, Sheet, Turned
from ...calc.forms.placement import X, Y, Z
from ...calc.forms.turned import Pocket
from .contour import Contour, mapped
from .figure import View
from .marks import Box, as_lines
from .projection import Eye, Picture, Shell
from .sheet import overall
from .subject import Subject


def _corners(piece: Turned | Bar | Sheet, place: Placement) -> np.ndarray:
    """Of a box round it."""
    match piece:
        case Sheet():
            (low, high), heights = piece.outline.bounds, (-piece.thickness / 2, piece.thickness / 2)
        case Bar():
            (low, high), heights = piece.section.outline.bounds, (0, piece.length)
        case Turned():
            inner, outer = piece.profile.bounds
            low, high, heights = -outer.real * (1 + 1j), outer.real * (1 + 1j), (inner.imag, outer.imag)
    return np.array([place.point((point.real, point.imag, z)) for point in Box(low, high).corners[:4] for z in heights])


@dataclass(frozen=True, eq=False)
class Pieces:
    subject: Subject
    form: Joined

    @cached_property
    def eye(self) -> Eye:
        """That of the section. A foot is at the bottom, unless a key has to be at the top."""
        return Eye(Z, X if any(isinstance(feature, Pocket) for feature in self.form.core.features) else Y)

    @cached_property
    def _shell(self) -> Shell:
        return Shell.of(self.subject.body.mesh)

    @cached_property
    def _pictures(self) -> tuple[Picture, Picture]:
        return Picture(self._shell, self.eye.from_left, 400), Picture(self._shell, self.eye.from_left.from_above, 400)

    @cached_property
    def section(self) -> Any:
        lines = np.asarray(mesh_plane(self.subject.body.mesh, self.eye.viewer, 1e-3 * self.eye.viewer))
        return shapely.simplify(shapely.build_area(as_lines(self.eye.sees(lines).round(4))), 0.01)

    @property
    def corners(self) -> list[complex]:
        """In the section."""
        return [point for piece in self.form.pieces for point in self.eye.sees(_corners(*piece)).tolist()]

    def _outlines(self, eye: Eye) -> list[Outline]:
        """Of the plates that face this eye, less any hole that the core fills."""
        filled = 2 * self.form.core.profile.bounds[1].real
        outlines = [
            mapped(outline, lambda point, place=place: eye.point(place.point((point.real, point.imag, 0))))
            for piece, place in self.form.pieces
            if isinstance(piece, Sheet) and abs(eye.viewer @ place.z) > 0.999
            for outline in (piece.outline, *piece.holes)
        ]
        return [o for o in outlines if not (c := o.as_circle) or abs(c[0]) + abs(c[1] - filled) > 1e-3]

    def _view(self, picture: Picture, scale: float, others: list[complex]) -> View:
        view, contour = View(scale, self.subject.words), Contour()
        for outline in self._outlines(picture.eye):
            contour.read(outline)
        contour.arcs = [arc for arc in contour.arcs if abs(arc.centre) > 1e-3]
        view.trace(picture.lines())
        contour.mark_centres(view)
        view.cross(0, 2 * self.form.core.profile.bounds[1].real if others else 0)
        view.drawn()
        overall(view, picture.points)
        contour.place(view, 0 if others else 1j * picture.box.low.imag, others)
        contour.size(view)
        return view

    def end_view(self, scale: float) -> View:
        eye = self.eye.from_left
        edge_on = (piece for piece in self.form.pieces if abs(piece[1].z[2]) < 0.999 or not isinstance(piece[0], Sheet))
        return self._view(
            self._pictures[0], scale, [0j, *(p for piece in edge_on for p in eye.sees(_corners(*piece)).tolist())]
        )

    def plan(self, scale: float) -> View | None:
        """To go under the end view, if a plate lies flat."""
        return self._view(self._pictures[1], scale, []) if self._outlines(self.eye.from_left.from_above) else None
