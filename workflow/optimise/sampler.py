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

KEYS_AT_ONCE = (2, 2, 3)  # one of these counts is drawn. A change of more keys nearly always fails a check
NEIGHBOURS = 3  # on each side of a key. Those that are declared together work together
NEIGHBOURS_SHARE = 0.6  # of the proposals
DRAWS = 4  # of which the estimator takes the most hopeful. With more, it would always take the same
MOST_REPEATS = 100  # proposals in a row that were tried before, after which there is nothing new
REMEMBERED = 200  # of the latest trials, that a new sampler learns from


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
    """Proposes designs near `base`. The keys to change are drawn, and the estimator gives their new values."""

    def __init__(self, base: Trial, options: Mapping[str, Sequence[Any]], ledger: Ledger, random: Random) -> None:
        self._base = base
        self._options = options
        self._ledger = ledger
        self._random = random
        self._places: dict[str, BaseDistribution] = {
            name: CategoricalDistribution(range(len(values))) for name, values in options.items()
        }
        estimator = optuna.samplers.TPESampler(
            seed=random.getrandbits(32), n_ei_candidates=DRAWS, multivariate=False, constant_liar=False
        )
        with _quietly():
            self._study = optuna.create_study(sampler=estimator)
        self.tell(ledger.trials[-REMEMBERED:])

    def tell(self, trials: Sequence[Trial]) -> None:
        """Let it learn from how these differ from the base. A design that is not taken has an infinite score."""
        for trial in trials:
            pins = {name: trial.pins.get(name) for name in self._options}
            places = {name: self._options[name].index(pin) for name, pin in pins.items() if pin in self._options[name]}
            known = {name: self._places[name] for name in places}
            self._study.add_trial(create_trial(params=places, distributions=known, value=trial.score))

    def _keys(self) -> list[str]:
        names = list(self._options)
        if self._random.random() < NEIGHBOURS_SHARE:
            middle = self._random.randrange(len(names))
            names = names[max(0, middle - NEIGHBOURS) : middle + NEIGHBOURS + 1]
        return self._random.sample(names, min(len(names), self._random.choice(KEYS_AT_ONCE)))

    def _proposal(self) -> Pins:
        asked = self._study.ask({name: self._places[name] for name in self._keys()})
        self._study.tell(asked, state=TrialState.FAIL)  # `tell` gives it the design as it was really sized
        return changed(self._base.pins, {name: self._options[name][place] for name, place in asked.params.items()})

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
