"""The trials so far. No design is sized twice, and the order is the same for any number of workers."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from itertools import starmap
from math import inf
from time import monotonic

from ..sweep.executors import Workers, in_order
from .space import Pins
from .trial import Study, Trial, refused, work


class SpentError(Exception):
    """The search has had its trials or its time."""


@dataclass(frozen=True)
class Budget:
    """A search ends at the first of its two limits."""

    trials: float = inf
    seconds: float = inf
    start: float = field(default_factory=monotonic)

    def used(self, trials: int) -> float:
        """The share that is gone after so many trials."""
        return max(trials / self.trials, (monotonic() - self.start) / self.seconds)


def _name(pins: Pins) -> str:
    return repr(sorted(pins.items()))


class Ledger:
    """`on_trial` is called after each new trial."""

    def __init__(self, study: Study, first: Trial, workers: Workers | None) -> None:
        self.study = study
        self.first = first
        self.best = first
        self.workers = workers
        self.on_trial: Callable[[], None] = lambda: None
        self.trials = [first]
        self._budget: Budget | None = None
        self._known = {_name(first.pins): first}

    @property
    def count(self) -> int:
        """Of the trials, without the first design."""
        return len(self.trials) - 1

    @contextmanager
    def within(self, budget: Budget) -> Iterator[None]:
        """The block ends when the budget is spent."""
        self._budget = budget
        try:
            yield
        except SpentError:
            pass
        finally:
            self._budget = None

    def knows(self, pins: Pins) -> bool:
        """Whether these pins have been tried."""
        return _name(pins) in self._known

    def _worked(self, batch: Iterable[Pins]) -> Generator[Trial, None, None]:
        tasks = ((self.study, pins) for pins in batch)
        yield from in_order(self.workers, work, tasks, refused) if self.workers else starmap(work, tasks)

    def _add(self, pins: Pins, trial: Trial) -> None:
        self._known[_name(pins)] = trial
        self._known.setdefault(_name(trial.pins), trial)
        self.trials.append(trial)
        if trial.score < self.best.score:
            self.best = trial
        self.on_trial()
        if self._budget and self._budget.used(self.count) >= 1:
            raise SpentError

    def tried(self, batch: Iterable[Pins]) -> list[Trial]:
        """The trial of each set of pins. The new ones are shared among the workers."""
        batch = list(batch)
        new = list({_name(pins): pins for pins in batch if not self.knows(pins)}.values())
        with closing(self._worked(new)) as trials:
            for pins, trial in zip(new, trials, strict=True):
                self._add(pins, trial)
        return [self._known[_name(pins)] for pins in batch]
