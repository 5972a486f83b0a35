"""The optimise job: from a design to the lightest or the cheapest that does the same work."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from math import inf, isfinite
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, get_args

from ...calc.core.errors import InputError
from ...calc.core.messages import Message
from ...calc.inputs.leeway import Aim
from ...calc.inputs.shop_files import ShopSource, with_shop
from ...calc.inputs.spelling import shown
from ...calc.shop.presets import PRESETS
from ...exports.shop.cost import is_priced
from ..build import Builder
from ..folder import staged
from ..kind import Kind
from ..kind_file import FileKind
from ..kinds import KINDS
from ..progress import Progress, silent
from ..request import Request, Source, request
from ..size import Design, size
from ..sweep.executors import Workers, cluster_workers, kept_open, local_workers
from .ledger import Budget, Ledger
from .proving import Prover, proven_best
from .results import Optimum, write_results
from .search import search
from .space import Pins
from .trial import Study, Trial, first_trial

USUAL_SECONDS = 60
PERCENT = 100


def _budget(seconds: float | None, trials: int | None) -> Budget:
    if seconds is not None and not (isfinite(seconds) and seconds > 0):
        raise InputError(f"--seconds: a search cannot take {seconds:g} seconds. Give more than 0, as in 60.")
    if trials is not None and trials < 1:
        raise InputError(f"--trials: {trials} trials would find nothing. Give 1 or more, as in 500.")
    return Budget(trials=trials or inf, seconds=seconds or (inf if trials else USUAL_SECONDS))


def _first_design(asked: Request, aim: Aim) -> Design:
    """It must pass, since every other design is held to it."""
    name = asked.kind.name
    if asked.problems:
        raise InputError(*asked.problems)
    if not asked.kind.assemble:
        raise InputError(f"kind: a {name} has no parts to weigh or to price. Use `bengkel size {name}`.")
    design = size(asked.kind, asked.given, fixes=False)
    if aim == "cost" and not is_priced(design.values):
        raise InputError(
            "--for: a search for cost needs prices, and the design gives none. "
            "Give prices.steel, prices.hour and the others in [prices] of the design or of a shop file."
        )
    if design.failures:
        raise InputError(
            "design: a search starts from a design that passes, and this one fails. Run `bengkel size` for the fixes.",
            *(f"{check.id}: {check.finding}" for check in design.failures),
        )
    return design


def _refuse_empty_search(first: Trial, design: Design, aim: Aim) -> None:
    if aim == "cost" and not first.cost:
        raise InputError("--for: no part of this design has a price, so it costs nothing. Give prices.steel, say.")
    if not first.space:
        has_pins = any(design.brief.keys[name].role == "pin" for name in design.brief.pinned)
        mend = "Leave out a pin that you can do without." if has_pins else "`bengkel size` gives its only design."
        raise InputError(f"design: nothing of this {design.kind.name} is free to search. {mend}")


@contextmanager
def _workers(jobs: int, scheduler: str | None) -> Iterator[Workers | None]:
    with ExitStack() as stack:
        if scheduler:
            yield stack.enter_context(kept_open(stack.enter_context(cluster_workers(scheduler))))
        else:
            yield stack.enter_context(kept_open(local_workers(jobs))) if jobs > 1 else None


@contextmanager
def _builder(stage: Path) -> Iterator[Builder]:
    """For proofs alone. What it writes is thrown away."""
    with TemporaryDirectory(dir=stage) as scratch, closing(Builder(scratch, only=())) as builder:
        yield builder


def _doing(best: Trial, first: Trial) -> Message:
    return Message("Searching, with {saving:.1f}% saved so far", saving=PERCENT * (1 - best.figure / first.figure))


def _search(ledger: Ledger, budget: Budget, seed: int, progress: Progress) -> bool:
    """Gives whether nothing was left to try. A Ctrl-C ends only the search: its best goes on to the proof."""

    def report() -> None:
        progress(_doing(ledger.best, ledger.first), min(PERCENT, int(PERCENT * budget.used(ledger.count))), PERCENT)

    ledger.on_trial = report
    try:
        report()
        with ledger.within(budget):
            search(ledger, seed)
            return True
    except KeyboardInterrupt:
        pass
    return False


def optimise(
    design: Source,
    folder: str | PathLike[str] = "out",
    *,
    aim: Aim = "mass",
    seconds: float | None = None,
    trials: int | None = None,
    seed: int = 0,
    settings: Mapping[str, Any] | None = None,
    kind: Source | None = None,
    shop: ShopSource | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Optimum:
    """Search a design's free choices for the least "mass" or "cost", prove the best, and write best.toml.

    The search ends after `seconds` or `trials`, whichever is first, or after 60 seconds if neither is given. With
    `trials` alone, one `seed` always gives one result. `settings`, `kind` and `shop` are as for `size`.
    With more than one of `jobs`, a script must call this under `if __name__ == "__main__"`.
    """
    budget = _budget(seconds, trials)
    if aim not in get_args(Aim):
        raise InputError(f'--for: "{shown(aim)}" cannot be searched for. Give mass or cost.')
    if jobs < 1:
        raise InputError(f"--jobs: {jobs} workers would do nothing. Give 1 or more.")
    asked = request(design, with_shop(settings, shop, PRESETS), offered=kind)
    first_design = _first_design(asked, aim)
    given = dict(first_design.brief.texts)
    is_given_itself = isinstance(design, Kind) or isinstance(kind, Kind)
    is_sent_whole = isinstance(asked.kind, FileKind) or (
        is_given_itself and KINDS.get(asked.kind.name) is not asked.kind
    )
    study, first = first_trial(Study(kind=asked.kind if is_sent_whole else asked.kind.name, given=given, aim=aim))
    _refuse_empty_search(first, first_design, aim)

    def sized(pins: Pins) -> Design:
        return size(asked.kind, {**given, **pins}, fixes=False) if pins else first_design

    def proving(*_: object) -> None:
        progress(Message("Proving the best design"), 0, 1)

    with staged(Path(folder), "optimise") as stage:
        with _workers(jobs, scheduler) as workers, _builder(stage) as builder:
            ledger = Ledger(study, first, workers)
            is_complete = _search(ledger, budget, seed, progress)
            searched = tuple(ledger.trials[1:])
            ledger.on_trial = proving
            prover = Prover(builder, sized, proving)
            best, changes, faults = proven_best(ledger, prover)
        optimum = Optimum(
            aim=aim,
            folder=Path(folder),
            design=prover.design(best.pins),
            first_design=first_design,
            first=first,
            best=best,
            changes=tuple(changes),
            faults=tuple(faults),
            trials=searched,
            is_complete=is_complete,
        )
        write_results(optimum, given, stage)
    return optimum
