"""Figures that a calculation records for the report, as plain data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Diagram:
    name: str  # the dotted key of the element that it shows
