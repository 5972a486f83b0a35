"""What a sizing finds, as data: its values and its checks."""

from dataclasses import dataclass
from math import log
from typing import Any, Literal

from .mends import Fix, Lever

Status = Literal["pass", "warn", "fail"]
WORST_MISS = 5.0  # a figure that is out by 150 times is as bad as any


@dataclass(frozen=True)
class Value:
    """The value of one key: a quantity, a number, a word, or a tuple of those."""

    value: Any
    pinned: bool = False
    asked: Any = None  # of a target


@dataclass(frozen=True)
class Check:
    """One check of a design. `actual` and `limit` are in `unit`, and `mend` says what to do if it does not pass."""

    id: str
    status: Status
    finding: str
    mend: str = ""
    actual: float | None = None
    limit: float | None = None
    unit: str | None = None
    parts: tuple[str, ...] = ()  # the instances that a check on the solids names
    levers: tuple[Lever, ...] = ()
    fixes: tuple[Fix, ...] = ()  # of a failed check, best first
    is_insisted: bool = False  # a warning that counts as a failure while a search looks for a way round it
    is_within_limit: bool = False  # a warning of a danger that remains, although the figure meets its limit

    @property
    def message(self) -> str:
        """The finding in English, and the mend unless the check passes."""
        return self.finding if self.status == "pass" else f"{self.finding} {self.mend}".strip()

    @property
    def margin(self) -> float | None:
        """How far the figure lies on the good side of its limit, as a share of the limit."""
        if self.actual is None or not self.limit:
            return None
        return abs(self.actual / self.limit - 1) * (1 if self.status == "pass" or self.is_within_limit else -1)

    @property
    def shortfall(self) -> float:
        """How badly a check fails, from 0 to 1."""
        if self.status != "fail":
            return 0.0
        if self.actual is None or self.limit is None or self.actual == self.limit:
            return 1.0
        return min(1.0, abs(self.actual - self.limit) / max(abs(self.actual), abs(self.limit)))

    @property
    def miss(self) -> float:
        """The logarithm of how many times a failed figure is out. A check with no figure counts as 1."""
        if self.status != "fail":
            return 0.0
        if self.actual is None or self.limit is None:
            return 1.0
        if self.actual * self.limit <= 0:
            return WORST_MISS
        return min(WORST_MISS, abs(log(self.actual / self.limit)))
