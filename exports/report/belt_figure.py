"""A belt on its two pulleys, to scale, with the driver on the left."""

from math import acos, pi
from typing import NamedTuple

import numpy as np

from ...calc.core.diagrams import BeltDiagram
from ...calc.core.units import mm, number
from ...calc.elements.belts.formulas import open_belt_length
from ..language.words import Words
from .blocks import Block
from .canvas import WIDTH, Canvas
from .notation import figure_text, quantity_text, with_unit

# Millimetres of paper. The line of centres is at y = 0.
LONGEST = 105
TALLEST = 42
TALLEST_STEP = 30  # of a stepped drive, which has a figure for each step
NOTE_HALF_HEIGHT = 7
NOTE_GAP = 3
DIMENSION_DROP = 7  # below the larger pulley
OVERSHOOT = 1.5  # of a centre line, past the dimension
TOP_MARGIN = 2
BOTTOM_MARGIN = 3
ARC_POINTS = 61


class _Pulley(NamedTuple):
    centre: float  # its x on the paper
    radius: float

    def arc(self, start: float, end: float) -> np.ndarray:
        """Points on its rim between two angles, in radians."""
        return self.centre + self.radius * np.exp(1j * np.linspace(start, end, ARC_POINTS))


def _pulleys(belt: BeltDiagram) -> tuple[_Pulley, _Pulley]:
    """The driver and the driven pulley, as large as fits and in the middle of the page."""
    length = belt.centres + (belt.driver + belt.driven) / 2
    tallest = TALLEST_STEP if belt.step else TALLEST
    scale = min(LONGEST / length, tallest / max(belt.driver, belt.driven))
    radius = scale * belt.driver / 2
    driver = _Pulley((WIDTH - scale * length) / 2 + radius, radius)
    return driver, _Pulley(driver.centre + scale * belt.centres, scale * belt.driven / 2)


def _caption(belt: BeltDiagram, title: str, words: Words) -> str:
    caption = words(
        "{name}: {count} x section {key}, datum length {length} mm. Tight side {tight}, slack side {slack}, "
        "pull on each shaft {load}.",
        name=words("{name}, step {number}", name=title, number=belt.step) if belt.step else title,
        count=belt.count,
        key=belt.section,
        length=float(belt.length),
        tight=quantity_text(belt.tight, words),
        slack=quantity_text(belt.slack, words),
        load=quantity_text(belt.shaft_load, words),
    )
    if not belt.has_idler:
        return caption
    small, large = sorted((belt.driver, belt.driven))
    taut = number(open_belt_length(small * mm, large * mm, belt.centres * mm), "mm")
    of_idler = words(
        "The idler is not shown. It takes up {spare} mm of the belt, which leaves {taut} mm for the open belt.",
        spare=round(belt.length - taut),
        taut=round(taut),
    )
    return f"{caption} {of_idler}"


def belt_figure(belt: BeltDiagram, title: str, words: Words) -> Block:
    """The belt, with its wrap marked on the smaller pulley and each pulley's figures beside it."""
    canvas = Canvas()
    driver, driven = _pulleys(belt)
    largest = max(driver.radius, driven.radius)
    low = -largest - DIMENSION_DROP
    middle = complex((driver.centre + driven.centre) / 2, low)
    for pulley in (driver, driven):
        canvas.line(pulley.arc(0, 2 * pi), "metal")
        canvas.line([complex(pulley.centre, pulley.radius / 2), complex(pulley.centre, low - OVERSHOOT)], "axis")
        canvas.arrow(middle, complex(pulley.centre, low))
    canvas.line([driver.centre - driver.radius / 2, driven.centre + driven.radius / 2], "axis")
    canvas.label(middle + 1j, with_unit(figure_text(belt.centres, words), "mm"), "bottom")

    tangent = acos(float(np.clip((belt.driver - belt.driven) / (2 * belt.centres), -1, 1)))
    path = [*driver.arc(tangent, 2 * pi - tangent), *driven.arc(-tangent, tangent)]
    canvas.line([*path, path[0]], "ink")

    driver_notes = [words("driver pulley"), f"Ø{words.number(belt.driver)}", quantity_text(belt.driver_speed, words)]
    driven_notes = [words("driven pulley"), f"Ø{words.number(belt.driven)}"]
    wrap = words("wrap {angle}", angle=quantity_text(belt.wrap, words))
    half_wrap = number(belt.wrap, "rad") / 2
    if belt.driver > belt.driven:
        canvas.line(driven.arc(-half_wrap, half_wrap), "marked")
        driven_notes.append(wrap)
    else:
        canvas.line(driver.arc(pi - half_wrap, pi + half_wrap), "marked")
        driver_notes.append(wrap)
    canvas.label(driver.centre - driver.radius - NOTE_GAP, "\n".join(driver_notes), "right")
    canvas.label(driven.centre + driven.radius + NOTE_GAP, "\n".join(driven_notes), "left")
    top = max(largest, NOTE_HALF_HEIGHT) + TOP_MARGIN
    return canvas.block(_caption(belt, title, words), bottom=low - BOTTOM_MARGIN, top=top)
