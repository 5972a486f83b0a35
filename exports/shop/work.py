"""The work that a batch takes, operation by operation. It needs no CAD."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...calc.core.messages import Message
from ...calc.shop.operations import Job, jobs_of
from ...calc.shop.times import minutes_for
from .batch import Batch
from .cost import MINUTES_IN_HOUR
from .items import Item
from .paint import painted_area
from .seams import SHORTEST_RUN, seam_length

_MM_IN_M = 1000

# For each sort of work: what it is called, and what it is counted in. An operation has its unit of `UNITS`.
WORK = {
    "saw": (Message("sawing"), Message("cuts")),
    "drill": (Message("drilling"), Message("holes")),
    "tap": (Message("threading"), Message("threads")),
    "turn": (Message("lathe work"), "cm³"),
    "keyway": (Message("cutting keyways"), "m"),
    "shear": (Message("shearing sheet"), "m"),
    "profile": (Message("cutting outlines"), "m"),
    "bend": (Message("folding"), Message("folds")),
    "weld": (Message("welding seams"), "m"),
    "mill": (Message("milling"), "cm³"),
    "roll": (Message("rolling sheet"), "m"),
    "cast": (Message("foundry work"), "kg"),
    "gear_cut": (Message("cutting teeth"), Message("teeth")),
    "grind": (Message("grinding"), Message("seats")),
    "harden": (Message("hardening"), "kg"),
    "paint": (Message("painting"), "m²"),
    "assemble": (Message("assembling"), Message("pcs")),
}


class Task(NamedTuple):
    """All the work of one sort. Its hours take in the setups."""

    work: str  # a key of `WORK`
    amount: float
    setups: int
    hours: float


def _jobs(item: Item, batch: Batch) -> Iterator[Job]:
    """A part that is welded up has a seam for each piece, and one that is screwed to another has a thread."""
    jobs = jobs_of(item.part, item.shop)
    for job in jobs:
        yield Job("weld", len(item.pieces) * SHORTEST_RUN / _MM_IN_M) if job.operation == "weld" else job
    if "tap" in batch.operations.get(item.part.name, ()) and all(job.operation != "tap" for job in jobs):
        yield Job("tap", 1)


def tasks(batch: Batch, made: list[Item]) -> list[Task]:
    """The work to make the items that are `made`, and to weld, paint and assemble the whole batch."""
    amounts: dict[str, float] = defaultdict(float)
    setups: Counter[str] = Counter()
    for item in made:
        for job in _jobs(item, batch):
            amounts[job.operation] += item.quantity * job.amount
            setups[job.operation] += job.operation != "cast"  # the foundry's price covers it
    amounts["weld"] += batch.quantity * sum(seam_length(joint, batch.model) for joint in batch.welds) / _MM_IN_M
    amounts["drill"] += batch.rivets_in(batch.rivet_rows)
    amounts["paint"] = painted_area(batch.items)
    amounts["assemble"] = sum(item.quantity for item in batch.items) if len(batch.instances) > 1 else 0

    def task(work: str) -> Task:
        minutes = amounts[work] * minutes_for(work, batch.values) + setups[work] * minutes_for("setup", batch.values)
        return Task(work, amounts[work], setups[work], hours=minutes / MINUTES_IN_HOUR)

    return [each for each in map(task, WORK) if each.hours]
