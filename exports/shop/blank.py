"""The blank of a sheet part: what is cut out before it is bent."""

from __future__ import annotations

from dataclasses import dataclass

from ...calc.forms import Outline, Sheet


@dataclass(frozen=True)
class Blank:
    outline: Outline

    @classmethod
    def of(cls, sheet: Sheet) -> Blank:
        return cls(sheet.outline)

    @property
    def size(self) -> complex:
        low, high = self.outline.bounds
        return high - low
