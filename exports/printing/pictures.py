"""assembly.png, which shows how the bodies go together, and plates.png, which shows where each is printed."""

import colorsys
import textwrap
from collections.abc import Sequence
from math import ceil
from pathlib import Path

import numpy as np
from manifold3d import Manifold
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from ...calc.forms.placement import Vector
from ..preview import BACKGROUND, FROM_THE_DRIVE_SIDE, INK, shaded
from .bodies import Body
from .kit import Kit
from .pieces import arrays
from .plates import Laid
from .printer import Printer

Colour = tuple[int, int, int]
PANEL, COLUMNS, CAPTION, TEXT = (460, 380), 4, 66, 16
IN_PLACE, BED = (214, 214, 210), (228, 228, 224)


def _colours(kit: Kit) -> dict[Body, Colour]:
    """Each hue is as far as may be from those before it."""
    tints = (colorsys.hsv_to_rgb((0.4 + 0.382 * k) % 1, 0.6, 235) for k in range(len(kit.bodies)))
    return {body: (int(r), int(g), int(b)) for body, (r, g, b) in zip(kit.bodies, tints, strict=True)}


def _triangles(solid: Manifold) -> np.ndarray:
    points, faces = arrays(solid)
    return points[faces]


def _write(image: Image.Image, at: tuple[float, float], text: str, size: int = TEXT, anchor: str = "la") -> None:
    font = ImageFont.load_default(size)
    ImageDraw.Draw(image).text(at, text, INK, font, anchor, stroke_width=2, stroke_fill=BACKGROUND)


def _label(image: Image.Image, shown: np.ndarray, names: Sequence[str]) -> None:
    """Each name is put where it covers no other, with a line to the middle of what is seen of its body."""
    draw, taken = ImageDraw.Draw(image), []
    for number, window in enumerate(ndimage.find_objects(shown + 1)):
        if window is None or not names[number]:
            continue
        depth = np.asarray(ndimage.distance_transform_edt(np.pad(shown[window] == number, 1)))
        y, x = (
            int(at) + part.start - 1 for at, part in zip(divmod(depth.argmax(), depth.shape[1]), window, strict=True)
        )
        half = draw.textlength(names[number], ImageFont.load_default(TEXT)) / 2 + 4
        across, first = min(max(x, half), image.width - half), 0 if depth.max() > TEXT else 1
        rows = [y + way * k * (TEXT + 6) for k in range(first, 12) for way in (1, -1)]
        free = (r for r in rows if all(abs(r - ty) > TEXT + 2 or abs(across - tx) > half + th for tx, ty, th in taken))
        row = next((r for r in free if TEXT < r < image.height - TEXT), y)
        taken.append((across, row, half))
        draw.line((x, y, across, row), INK)
        _write(image, (across, row), names[number], anchor="mm")


def _sheet(panels: Sequence[tuple[Image.Image, str]], columns: int, head: Image.Image | None = None) -> Image.Image:
    (width, height), top = panels[0][0].size if panels else PANEL, head.height if head else 0
    sheet = Image.new("RGB", (columns * width, top + ceil(len(panels) / columns) * (height + CAPTION)), BACKGROUND)
    if head:
        sheet.paste(head)
    for k, (panel, caption) in enumerate(panels):
        x, y = k % columns * width, top + k // columns * (height + CAPTION)
        sheet.paste(panel, (x, y))
        _write(sheet, (x + 16, y + height), textwrap.fill(caption, int(width / (0.56 * TEXT))))
    return sheet


def _travel(moved: Sequence[Body], rest: Sequence[Body], way: np.ndarray, spare: float) -> np.ndarray:
    """Far enough out to stand clear of what it lay beside."""
    ours, across = np.array([body.box for body in moved]), np.abs(way) < 0.5
    low, high = ours[:, 0].min(axis=0), ours[:, 1].max(axis=0)
    beside = [b.box for b in rest if ((b.box[0] < high) & (low < b.box[1]))[across].all()]
    return way * (max([0.0, *((box @ way).max() - (ours @ way).min() for box in beside)]) + spare)


def _eye_for(way: np.ndarray) -> Vector:
    """From the side that a body comes from."""
    return np.where(np.abs(way) > 0.5, np.sign(way) * np.abs(FROM_THE_DRIVE_SIDE), FROM_THE_DRIVE_SIDE)


def write_assembly(kit: Kit, title: str, captions: Sequence[str], path: Path) -> None:
    """The model whole, and its works laid bare; then each step, with the new body in colour and a line home."""
    colours, meshes = _colours(kit), {body: _triangles(body.solid) for body in kit.bodies}
    size, head = (COLUMNS * PANEL[0] // 2, 720), Image.new("RGB", (COLUMNS * PANEL[0], 760), BACKGROUND)
    carriers = {owner for axle in kit.axles for owner, _ in axle.supports}
    works = [body for k, body in enumerate(kit.bodies) if not k or body.axle or carriers.intersection(body.instances)]
    for k, bodies in enumerate((kit.bodies, works)):
        view, shown = shaded([meshes[b] for b in bodies], [colours[b] for b in bodies], FROM_THE_DRIVE_SIDE, size)
        _label(view, shown, [body.name if k or body not in works else "" for body in bodies])
        head.paste(view, (k * size[0], 30))
    _write(head, (16, 12), title, 26)
    panels = []
    for number, (step, caption) in enumerate(zip(kit.steps, captions, strict=True), 1):
        spare = 0.12 * np.ptp([body.box for body in (*step.bodies, *step.onto)], axis=(0, 1)).max()
        shift = np.array(step.slide) if any(step.slide) else _travel(step.bodies, step.onto, step.way.vector, spare)
        start = np.mean([body.box for body in step.bodies], axis=(0, 1))
        dots = (
            Manifold.cube((spare / 22,) * 3, True).translate(start + share * shift) for share in np.linspace(0, 1, 16)
        )
        shapes = [*(meshes[b] for b in step.onto), *(meshes[b] + shift for b in step.bodies), *map(_triangles, dots)]
        tints = [*[IN_PLACE] * len(step.onto), *(colours[body] for body in step.bodies), *[INK] * 16]
        panels.append((shaded(shapes, tints, _eye_for(step.way.vector), PANEL)[0], f"{number}. {caption}"))
    _sheet(panels, COLUMNS, head).save(path)


def write_plates(kit: Kit, laid: Sequence[Laid], printer: Printer, path: Path) -> None:
    colours, panels = _colours(kit), []
    bed = _triangles(Manifold.cube((*printer.bed[:2], 1)).translate((0, 0, -1)))
    for number in sorted({one.plate for one in laid}):
        on_plate = [one for one in laid if one.plate == number]
        shapes, tints = [one.mesh.triangles for one in on_plate], [colours[one.body] for one in on_plate]
        view, shown = shaded([*shapes, bed], [*tints, BED], (0.3, -1, 1.3), (720, 620))
        _label(view, shown, [*(one.body.name for one in on_plate), ""])
        panels.append((view, f"plate_{number}.3mf"))
    _sheet(panels, min(len(panels), 3)).save(path)
