"""What `bengkel optimise` saves of three machines, at three duties each. The goal is 10% of the mass in 60 seconds.

    uv run python benchmarks/optimise.py [CASE ...] [--seconds N | --trials N] [--jobs N] [--exhaustive]

CASE is the start of a case's name, such as `winnower`. With `--trials`, any computer gives the same savings.
`--exhaustive` then looks for what the search has missed, in each case that is under the goal. All combinations of all
keys would be millions, so it takes three groups in turn: the speeds with the belt and the diameters, the rest of the
pulleys, and all the other keys. It tries every combination of one group, with the others as the best design has them.
"""

import argparse
from collections import defaultdict
from itertools import product
from tempfile import TemporaryDirectory
from time import monotonic
from typing import Any

import bengkel
from bengkel.workflow.optimise.ledger import Ledger
from bengkel.workflow.optimise.space import changed
from bengkel.workflow.optimise.trial import Study, first_trial
from bengkel.workflow.processes import cores
from bengkel.workflow.sweep.executors import local_workers
from bengkel.workflow.tuning import tune_process

GOAL = 0.10
DRIVE = ("speed", "section", "datum_diameter", "ratio")  # the ends of the keys that set the speeds and the pulleys


def _train(stages: str, speed: str, power: str) -> tuple[str, dict[str, Any]]:
    return "drive_train", {"stages": stages.split(), "driven.speed": speed, "driven.power": power}


CASES: dict[str, tuple[str, dict[str, Any]]] = {
    "thresher, 250 kg/h": ("thresher", {"capacity": "250 kg/h"}),
    "thresher, 500 kg/h": ("thresher", {"capacity": "500 kg/h"}),
    "thresher, 1000 kg/h, petrol": ("thresher", {"capacity": "1000 kg/h", "motor.type": "petrol"}),
    "winnower, 300 kg/h": ("winnower", {"capacity": "300 kg/h"}),
    "winnower, 600 kg/h": ("winnower", {"capacity": "600 kg/h"}),
    "winnower, 1200 kg/h": ("winnower", {"capacity": "1200 kg/h"}),
    "train with a reducer, 0.4 kW at 20 rpm": _train("belt reducer chain", "20 rpm", "0.4 kW"),
    "train with two chains, 1 kW at 35 rpm": _train("belt chain chain", "35 rpm", "1 kW"),
    "train with two chains, 2.2 kW at 60 rpm": _train("belt chain chain", "60 rpm", "2.2 kW"),
}


def _options(found: bengkel.Optimum) -> dict[str, list[Any]]:
    """Every value that any design of the search offered for each key, and None for the sizing's own choice."""
    options: dict[str, list[Any]] = defaultdict(lambda: [None])
    for trial in (found.first, *found.trials):
        for name, values in trial.space.items():
            options[name] += [value for value in values if value not in options[name]]
    return options


def exhausted(found: bengkel.Optimum, kind: str, given: dict[str, Any], jobs: int) -> str:
    """The most that is saved by any combination of each group of keys, and how many were tried."""
    study, first = first_trial(Study(kind=kind, given=given, aim="mass"))
    ledger = Ledger(study, first, local_workers(jobs) if jobs > 1 else None)
    ledger.tried([found.pins])
    options = _options(found)
    of_drive = [name for name in options if name.endswith(DRIVE) and name != "frame.section"]
    of_pulleys = [name for name in options if "_pulley." in name and name not in of_drive]
    for names in (of_drive, of_pulleys, [name for name in options if name not in (*of_drive, *of_pulleys)]):
        base = ledger.best.pins
        combinations = product(*(options[name] for name in names))
        ledger.tried(changed(base, dict(zip(names, values, strict=True))) for values in combinations)
    least = min(trial.mass for trial in ledger.trials)
    return f"{1 - least / first.mass:.1%} in {ledger.count}"


def main() -> None:
    """Print a row of a Markdown table for each case."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", metavar="CASE")
    parser.add_argument("--seconds", type=float)
    parser.add_argument("--trials", type=int)
    parser.add_argument("--jobs", type=int, default=cores())
    parser.add_argument("--exhaustive", action="store_true")
    options = parser.parse_args()
    tune_process()
    print("| case | first, kg | best, kg | saved | trials | pins | seconds, with the proof | exhaustive |")
    print("|---|---|---|---|---|---|---|---|")
    for name, (kind, given) in CASES.items():
        if options.cases and not name.startswith(tuple(options.cases)):
            continue
        start = monotonic()
        with TemporaryDirectory() as folder:
            found = bengkel.optimise(
                kind, folder, settings=given, seconds=options.seconds, trials=options.trials, jobs=options.jobs
            )
        seconds = monotonic() - start
        is_doubted = options.exhaustive and found.saving < GOAL
        cells = (
            name,
            f"{found.first.mass:.1f}",
            f"{found.best.mass:.1f}",
            f"{found.saving:.1%}",
            len(found.trials),
            len(found.pins),
            f"{seconds:.0f}",
            exhausted(found, kind, given, options.jobs) if is_doubted else "",
        )
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
