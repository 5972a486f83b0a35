"""The standard that the first design sets. A design that falls short of it is not taken, whatever it saves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import log
from typing import Any

from ...calc.core.records import Check, Value
from ...calc.core.worksheet import Worksheet
from ...calc.inputs.keys import TARGET_TOLERANCE, duty_of
from ...exports.shop.batch import Batch
from ...exports.shop.cost import own_price, price, stock_price

DRIFT = TARGET_TOLERANCE / 2  # a search would use all of a target's tolerance, so it gets half
UNPRICED_GROWTH = 1.02  # times their mass: bolts and spacers vary by so much
SAME = 1e-6


def _items(value: Any) -> tuple[Any, ...]:
    return value if isinstance(value, tuple) else (value,)


def _gap(value: Value) -> float:
    """From what was asked for to what is achieved, as a share."""
    pairs = zip(_items(value.value), _items(value.asked), strict=False)
    return max(abs(float(achieved / asked) - 1) for achieved, asked in pairs)


def _excess(check: Check) -> float:
    """How far a figure is beyond its limit. It is 0 where the check has no figure."""
    if check.actual is None or check.limit is None:
        return 0.0
    return abs(log(check.actual / check.limit)) if check.actual * check.limit > 0 else abs(check.actual - check.limit)


def warnings_of(checks: Iterable[Check]) -> dict[str, float]:
    """How far each warning is beyond its limit, by its id."""
    return {check.id: _excess(check) for check in sorted(checks, key=_excess) if check.status == "warn"}


def worse_checks(checks: Iterable[Check], warnings: Mapping[str, float]) -> list[str]:
    """The ids of those that fail, and of those that warn anew or more than in `warnings`."""
    return [
        check.id
        for check in checks
        if check.status == "fail" or (check.status == "warn" and _excess(check) > warnings.get(check.id, -1) + SAME)
    ]


def unpriced_masses(batch: Batch) -> Counter[str]:
    """The kilograms of one machine that have no price: of each metal, and of each sort of bought part."""
    masses: Any = Counter()
    for part in (instance.part for instance in batch.instances):
        if own_price(part, batch.values) is not None or part.category in ("included", "fastener"):
            continue
        if part.is_made and stock_price(part.material, batch.values) is None:
            masses[part.material.name] += part.mass
        elif not part.is_made and price(part.category or "", batch.values) is None:
            masses[part.category or part.name] += part.mass
    return masses


@dataclass(frozen=True, kw_only=True)
class Standard:
    """What the first design does, in plain figures."""

    warnings: Mapping[str, float]
    gaps: Mapping[str, float]  # of each target that is met closely. Any other is a least, as a power is
    outputs: Mapping[str, Any]  # the duty that was not asked for, but follows from the user's motor
    kept: Mapping[str, Any]
    unpriced: Mapping[str, float] | None  # None unless the search is for cost

    @classmethod
    def of(cls, sheet: Worksheet, unpriced: Mapping[str, float] | None) -> Standard:
        """From the first design's sheet."""
        keys = sheet.brief.keys
        values = sheet.values
        outputs = (
            key.name
            for key in duty_of(keys.values())
            if key.role == "target" and key.name in values and values[key.name].asked is None
            if not any(name in sheet.brief.pinned and keys[name].role == "target" for name in key.follows)
        )
        gaps = {name: _gap(value) for name, value in values.items() if value.asked}
        return cls(
            warnings=warnings_of(sheet.checks),
            gaps={name: gap for name, gap in gaps.items() if gap <= TARGET_TOLERANCE + SAME},
            outputs={name: values[name].value for name in outputs if not keys[name].leeway},
            kept={name: value.value for name, value in values.items() if keys[name].is_kept},
            unpriced=unpriced,
        )

    def missed_by(self, sheet: Worksheet) -> Iterator[str]:
        """The checks and the keys in which a design falls short."""
        values = sheet.values
        yield from worse_checks(sheet.checks, self.warnings)
        for name, gap in self.gaps.items():
            if name in values and values[name].asked and _gap(values[name]) > max(gap, DRIFT) + SAME:
                yield name
        for name, first in self.outputs.items():
            now = _items(values[name].value) if name in values else ()
            if not now or any(own < (1 - DRIFT) * was for own, was in zip(now, _items(first), strict=False)):
                yield name
        yield from (name for name, first in self.kept.items() if name not in values or values[name].value != first)

    def unpriced_in(self, batch: Batch) -> list[str]:
        """What has no price, and has grown. To move mass there would only seem to save money."""
        if self.unpriced is None:
            return []
        first = self.unpriced
        return [name for name, mass in unpriced_masses(batch).items() if mass > UNPRICED_GROWTH * first.get(name, 0)]
