"""Changes of several keys at once, from Optuna's tree-structured Parzen estimator. Only a search loads this."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from random import Random
from typing import Any

import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution
from optuna.trial import TrialState, create_trial

from .ledger import Ledger
from .space import Pins, changed
from .trial import Trial

NEIGHBOURS = (2, 3, 4)  # keys that are freed together. Those that are declared together work together
MOST_REPEATS = 150  # proposals in a row that were tried before, after which there is nothing new
REMEMBERED = 200  # of the latest trials, that a new sampler learns from
OWN = 0  # the place of the base design's own value among a key's options


@contextmanager
def _quietly() -> Iterator[None]:
    """Optuna would log each study. A user's own setting is put back."""
    level = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(level)


class Sampler:
    """Proposes designs near `base`. Most changes of many keys fail a check, so each frees only a few."""

    def __init__(self, base: Trial, options: Mapping[str, Sequence[Any]], ledger: Ledger, random: Random) -> None:
        self._options = {name: [base.pins.get(name), *others] for name, others in options.items()}
        self._ledger = ledger
        self._random = random
        self._places: dict[str, BaseDistribution] = {
            name: CategoricalDistribution(range(len(values))) for name, values in self._options.items()
        }
        estimator = optuna.samplers.TPESampler(seed=random.getrandbits(32), multivariate=False, constant_liar=False)
        with _quietly():
            self._study = optuna.create_study(sampler=estimator)
        self.tell(ledger.trials[-REMEMBERED:])

    def tell(self, trials: Sequence[Trial]) -> None:
        """Let it learn from these. A design that is not taken has an infinite score."""
        for trial in trials:
            pins = {name: trial.pins.get(name) for name in self._options}
            places = {name: self._options[name].index(pin) for name, pin in pins.items() if pin in self._options[name]}
            known = {name: self._places[name] for name in places}
            self._study.add_trial(create_trial(params=places, distributions=known, value=trial.score))

    def _freed(self) -> list[str]:
        """A few neighbours, and one key from anywhere."""
        names = list(self._options)
        count = self._random.choice(NEIGHBOURS)
        start = self._random.randrange(1 - count, len(names))
        return list(dict.fromkeys([*names[max(0, start) : start + count], self._random.choice(names)]))

    def _proposal(self) -> Pins:
        asked = self._study.ask({name: self._places[name] for name in self._freed()})
        self._study.tell(asked, state=TrialState.FAIL)  # `tell` gives the whole design, with the keys that stayed
        return changed({}, {name: values[asked.params.get(name, OWN)] for name, values in self._options.items()})

    def ask(self, count: int) -> list[Pins]:
        """Up to so many designs that have not been tried."""
        batch: list[Pins] = []
        repeats = 0
        with _quietly():
            while len(batch) < count and repeats < MOST_REPEATS:
                pins = self._proposal()
                repeats += 1
                if pins not in batch and not self._ledger.knows(pins):
                    batch.append(pins)
                    repeats = 0
        return batch
