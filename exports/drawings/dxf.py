"""A drawing as a DXF. The main views are full size in model space, and the sheet is scaled up round them.

Each dimension is a DIMENSION whose text is left for the reader to measure. Its block holds what the PDF shows.
A view at another scale has a dimension style of its own, with the factor that undoes it.

LibreCAD draws dimensions afresh from the header alone, and no ordinates or angles. So that it shows every size and no
wrong one, the figures of views at other scales are also written out, and ordinates and angles have plain copies.
"""

import cmath
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from io import StringIO
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import new

from ..language.words import Words
from .lettering import FILE, NARROW, NORMAL
from .marks import HATCH_PITCH, THIN, Arc, Dimension, Hatch, Mark, Pen, Plain, Stroke, Text, paths_of
from .page import PAPER

STYLE, COPY = "BENGKEL", replace(THIN, name="DIMENSION_COPIES")
_TYPES = {"horizontal": 0, "vertical": 0, "diameter": 3, "radius": 4, "angle": 5, "x": 6 + 64, "y": 6}
_OWN_BLOCK, _OWN_PLACE = 32, 128
_ENTITY = "  0\n%s\n  5\n%s\n330\n%s\n100\nAcDbEntity\n  8\n%s\n"
_TEXT = f"100\nAcDbText\n 10\n%f\n 20\n%f\n 40\n%f\n  1\n%s\n 50\n%d\n 41\n{NARROW}\n  7\n{STYLE}\n100\nAcDbText\n"
_MTEXT = f"100\nAcDbMText\n 10\n%f\n 20\n%f\n 40\n%f\n 71\n5\n  1\n%s\n  7\n{STYLE}\n 11\n%d\n 21\n%d\n"
_SOLID = "100\nAcDbTrace\n" + "".join(f" 1{k}\n%f\n 2{k}\n%f\n" for k in range(4))
_POLYLINE = "100\nAcDbPolyline\n 90\n%d\n 70\n0\n"
_VERTEX = " 10\n%.4f\n 20\n%.4f\n"
_ENTITIES, _END_OF_BLOCK = "SECTION\n  2\nENTITIES\n", re.compile(r"  0\nENDBLK\n  5\n\w+\n330\n(\w+)\n")


def literal(text: str) -> str:
    """For a TEXT, which reads no backslash codes but those of Unicode, and those with a caret or two percent signs."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text.replace("^", "^ "), flags=re.IGNORECASE)
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text


class _Writer:
    def __init__(self, scale: float, words: Words) -> None:
        self.document: Document = new("R2010", units=4)
        self.scale, self.words, self.shift = scale, words, 0.0
        self.document.header["$MEASUREMENT"], self.document.header["$LWDISPLAY"] = 1, 1
        self.document.header["$LTSCALE"] = 1 / scale
        for name, value in self.settings(3).items():
            self.document.header[f"${name.upper()}"] = value
        self.document.styles.add(STYLE, font=FILE, dxfattribs={"width": NARROW})
        self.layers: set[str] = set()
        self.simple: dict[str, list[str]] = {}  # by the handle of their block

    def point(self, point: complex) -> tuple[float, float]:
        return round(float(point.real + self.shift) / self.scale, 6), round(float(point.imag) / self.scale, 6)

    def layer(self, pen: Pen) -> dict[str, Any]:
        if pen.name not in self.layers:
            self.layers.add(pen.name)
            if pen.dashes:
                pattern = [sum(pen.dashes), *(dash * (-1) ** k for k, dash in enumerate(pen.dashes))]
                self.document.linetypes.add(pen.name, pattern)
            linetype = pen.name if pen.dashes else "Continuous"
            self.document.layers.add(pen.name, color=pen.index, linetype=linetype, lineweight=round(100 * pen.weight))
        return {"layer": pen.name}

    def plain(self, space: Any, mark: Plain) -> None:
        layer = self.layer(mark.pen)
        match mark:
            case Text():
                values = *self.point(mark.start), mark.height / self.scale, literal(mark.text), 90 * mark.is_turned
                self.tags(space, "TEXT", mark.pen, _TEXT % values)
            case Arc() if mark.is_circle:
                space.add_circle(self.point(mark.centre), mark.radius / self.scale, layer)
            case Arc():
                angles = sorted(map(math.degrees, (mark.start, mark.start + mark.sweep)))
                space.add_arc(self.point(mark.centre), mark.radius / self.scale, *angles, dxfattribs=layer)
            case Hatch():
                self.hatch(space.add_hatch(256, layer), mark)
            case Stroke(is_filled=True):
                corners = mark.paths[0][[0, 1, 2, 2]].tolist()
                self.tags(space, "SOLID", mark.pen, _SOLID % tuple(x for corner in corners for x in self.point(corner)))
            case Stroke():
                numbers = iter(((np.concatenate(mark.paths) + self.shift) / self.scale).view(float).tolist())
                for count in map(len, mark.paths):
                    vertices = (_VERTEX * count) % tuple(islice(numbers, 2 * count))
                    self.tags(space, "LWPOLYLINE", mark.pen, _POLYLINE % count + vertices)

    def tags(self, space: Any, kind: str, pen: Pen, body: str) -> None:
        """A simple entity, as text: a machine has 30,000, and as ezdxf's objects they took half of all the time."""
        owner, handle = space.block_record_handle, self.document.entitydb.handles.next()
        self.simple.setdefault(owner, []).append(_ENTITY % (kind, handle, owner, self.layer(pen)["layer"]) + body)

    def text(self) -> str:
        """The whole file, with the simple entities of model space and of each block put in."""
        self.document.write(stream := StringIO())

        def filled(end: re.Match[str]) -> str:
            return "".join(self.simple.get(end[1], ())) + end[0]

        own = self.simple.pop(self.document.modelspace().block_record_handle, ())
        return _END_OF_BLOCK.sub(filled, stream.getvalue()).replace(_ENTITIES, _ENTITIES + "".join(own), 1)

    def hatch(self, entity: Any, mark: Hatch) -> None:
        step = cmath.rect(HATCH_PITCH / self.scale, math.radians(mark.degrees + 90))
        entity.set_pattern_fill("ANSI31", 256, definition=[[mark.degrees, (0, 0), (step.real, step.imag), []]])
        entity.dxf.pattern_scale, entity.dxf.pattern_angle = abs(step) / 3.175, mark.degrees - 45
        for face in shapely.get_parts(mark.region):
            for k, ring in enumerate(paths_of(face.boundary) if face.area else ()):
                entity.paths.add_polyline_path(
                    [self.point(point) for point in ring[:-1].tolist()], flags=16 if k else 1
                )

    def settings(self, decimals: int) -> dict[str, Any]:
        sizes = {"dimscale": 1 / self.scale, "dimtxt": NORMAL, "dimasz": 2.5, "dimexo": 0.6, "dimexe": 1.2, "dimgap": 1}
        figures = {"dimdec": decimals, "dimadec": decimals, "dimzin": 8, "dimazin": 2, "dimtad": 1}
        return sizes | figures | {"dimdsep": ord(self.words.number(0.5)[1]), "dimtxsty": STYLE}

    def style(self, mark: Dimension) -> str:
        factor = self.scale / mark.scale
        name = f"{STYLE}_{mark.decimals}" + ("" if factor == 1 else f"_X{factor:g}".replace(".", "_"))
        if name not in self.document.dimstyles:
            self.document.dimstyles.new(name, dxfattribs=self.settings(mark.decimals) | {"dimlfac": factor})
        return name

    def dimension(self, space: Any, mark: Dimension) -> None:
        block = self.document.blocks.new_anonymous_block("D")
        label = next(piece for piece in mark.marks if isinstance(piece, Text))
        middle = self.point(label.at + (0.5 - label.align) * label.way * (label.box.size / label.way).real)
        lettering = _MTEXT % (*middle, NORMAL / self.scale, label.text, *((0, 1) if label.is_turned else (1, 0)))
        for owner, pen in [(block, THIN), *[(space, COPY)] * (mark.measure in ("x", "y", "angle"))]:
            self.tags(owner, "MTEXT", pen, lettering)
            for piece in mark.marks:
                if piece is not label:
                    self.plain(owner, replace(piece, pen=pen))
        first, second, *others = mark.points
        if mark.measure in ("radius", "diameter"):
            points = {"defpoint": first if mark.measure == "radius" else 2 * first - second, "defpoint4": second}
        elif mark.measure == "angle":
            points = {"defpoint4": first, "defpoint2": second, "defpoint3": others[0], "defpoint": others[1]}
        elif mark.measure in ("x", "y"):
            points = {"defpoint": first, "defpoint2": second, "defpoint3": others[0]}
        else:
            points = {"defpoint2": first, "defpoint3": second, "defpoint": others[0]}
        sign = {"radius": "R", "diameter": "\u00d8"}.get(mark.measure, "")  # which the reader puts in
        attributes = {
            "dimtype": _TYPES[mark.measure] + _OWN_BLOCK + _OWN_PLACE,
            "dimstyle": self.style(mark),
            "geometry": block.name,
            "text": mark.template.replace(f"{sign}<>", "<>") if mark.scale == self.scale else label.text,
            "text_midpoint": middle,
            **({"angle": 90} if mark.measure == "vertical" else {}),
        }
        space.new_entity("DIMENSION", self.layer(THIN) | attributes | {k: self.point(p) for k, p in points.items()})


def write_dxf(path: Path, sheets: Sequence[Sequence[Mark]], scale: float, words: Words) -> None:
    """Further sheets lie to the right of the first."""
    writer = _Writer(scale, words)
    space = writer.document.modelspace()
    for k, marks in enumerate(sheets):
        writer.shift = k * PAPER.high.real
        for mark in marks:
            if isinstance(mark, Dimension):
                writer.dimension(space, mark)
            else:
                writer.plain(space, mark)
    corner = writer.point(PAPER.high)
    space.dxf.extmin, space.dxf.extmax = (0, 0, 0), (*corner, 0)
    writer.document.set_modelspace_vport(corner[1], (corner[0] / 2, corner[1] / 2))
    path.write_text(writer.text(), encoding="utf-8", newline="\n")
