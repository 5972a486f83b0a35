"""The way that the crop or the metal takes through a machine."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...calc.core.errors import InputError
from ...calc.core.messages import Message
from ...calc.forms.placement import Point, Vector, as_point, is_point


@dataclass(frozen=True, eq=False)
class Flow:
    """See `Model.flow`. Its points are in mm."""

    name: str
    points: tuple[Point, ...]

    @classmethod
    def of(cls, name: str, points: Iterable[Vector]) -> "Flow":
        """The flow, unless its points make no line."""
        given = [np.asarray(point, float) for point in points]
        if len(given) < 2 or not all(map(is_point, given)):
            template = "{key}: give two or more points along its way, each with its X, Y and Z."
            raise InputError(Message(template, key=name))
        return cls(name, tuple(as_point(point) for point in given))
