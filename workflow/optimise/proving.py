"""The proof of the best design on its solids. If it fails, the next best that lacks the change at fault is taken."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from ...calc.core.errors import BengkelError, InputError
from ..build import Builder
from ..progress import Progress
from ..size import Design
from .changes import Change, changes_to, shortened
from .ledger import Ledger
from .space import Pins, changed
from .trial import Trial

MOST_FAULTS = 5  # after so many, the best that was proved on the way is taken


@dataclass(frozen=True)
class Fault:
    """Pins that were given up, because the solids failed these checks with them."""

    pins: Pins
    checks: tuple[str, ...]

    def is_in(self, trial: Trial) -> bool:
        """Whether a design has all those pins."""
        return all(trial.pins.get(name) == value for name, value in self.pins.items())


def _warned(design: Design) -> set[str]:
    return {check.id for check in design.checks if check.status == "warn"}


class Prover:
    """Builds each design once. `sized` gives the design that has some pins."""

    def __init__(self, builder: Builder, sized: Callable[[Pins], Design], progress: Progress) -> None:
        self._builder = builder
        self._sized = sized
        self._progress = progress
        self._proven: list[tuple[Pins, Design]] = []

    def design(self, pins: Pins) -> Design:
        """With the checks of its solids."""
        for known, design in self._proven:
            if known == pins:
                return design
        design = self._builder.build(self._sized(pins), self._progress).design
        self._proven.append((pins, design))
        return design

    def objections(self, trial: Trial) -> tuple[str, ...]:
        """The checks that fail or warn anew. The first design is built only if its warnings are needed.

        Figures are not compared: an outlet warns however far it is from a moving part, and fails if it is too near.
        """
        try:
            checks = self.design(trial.pins).checks
        except BengkelError:
            if not trial.pins:
                raise
            return ("solids",)
        warned = {check.id for check in checks if check.status == "warn"} - _warned(self._sized({}))
        new = warned and warned - _warned(self.design({}))
        return tuple(check.id for check in checks if check.status == "fail" or check.id in new)


def _refuse_faulty_start(prover: Prover, first: Trial) -> None:
    if checks := prover.objections(first):
        raise InputError(
            f"design: its solids fail {', '.join(checks)} before anything is changed. "
            "Run `bengkel build` to see why, and fix that first."
        )


def _next_best(ledger: Ledger, faults: list[Fault]) -> Trial:
    """Without any of the faults. A key that was at fault twice is left to the sizing, for each proof is slow."""
    blamed = Counter(name for fault in faults for name in fault.pins)
    doubted = {name for name, times in blamed.items() if times > 1}
    sound = (trial for trial in ledger.trials if not any(fault.is_in(trial) for fault in faults))
    return min((trial for trial in sound if doubted.isdisjoint(trial.pins)), key=lambda trial: trial.score)


def proven_best(ledger: Ledger, prover: Prover) -> tuple[Trial, list[Change], list[Fault]]:
    """The best design whose solids pass, the changes that lead to it, and those that were given up."""
    faults: list[Fault] = []
    safe = ledger.first
    best = shortened(ledger, ledger.best)
    while best.pins and prover.objections(best):
        changes = changes_to(ledger, best)
        place = bisect_left(changes, True, key=lambda change: bool(prover.objections(change.after)))
        culprit = changes[place]
        if not place:
            _refuse_faulty_start(prover, ledger.first)
        safe = min(safe, culprit.before, key=lambda trial: trial.score)
        faults.append(Fault(culprit.pins, prover.objections(culprit.after)))
        ledger.tried([changed(best.pins, dict.fromkeys(culprit.pins))])
        best = safe if len(faults) == MOST_FAULTS else shortened(ledger, _next_best(ledger, faults))
    if not best.pins:
        _refuse_faulty_start(prover, best)
    return best, changes_to(ledger, best), faults
