"""A key's value as a design file gives it."""

from typing import Any

from ..core.units import Quantity, number
from .quantities import digits_of
from .readers import Many, Measure, Reader


def _to_six_figures(value: float) -> float:
    return float(f"{value:.6g}")


def figure_of(value: Any, reader: Reader) -> float:
    """A text, a quantity or a number as a plain figure in the reader's unit."""
    value = reader.read(value) if isinstance(value, str) else value
    return number(value, reader.unit) if isinstance(value, Quantity) and isinstance(reader, Measure) else float(value)


def written(value: Any, reader: Reader) -> Any:
    """As a design file gives it. A plain figure is taken to be in the reader's unit."""
    if isinstance(value, str):
        return value
    if isinstance(reader, Many):
        return [written(item, reader.item) for item in value]
    if isinstance(reader, Measure):
        return f"{digits_of(_to_six_figures(figure_of(value, reader)))} {reader.unit}"
    if isinstance(value, float):
        return int(value) if value.is_integer() else _to_six_figures(value)
    return value
