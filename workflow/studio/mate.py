"""A second process with the CAD kernel, which shares the making of new solids.

Unlike a build's crew, it outlives a cancelled build, so the next edit need not wait for a kernel to load.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from ...calc.forms.part import Part
from ..kernel import load_kernel
from ..progress import Progress
from .worker import Job, Tell, Worker

if TYPE_CHECKING:
    from ...assemblies.model.built import Body

WORTH_STARTING = 20  # new parts. An element has fewer, and is not worth another kernel's memory
PATIENCE = 10  # seconds that it may go on with one part of a cancelled build


def _load() -> None:
    load_kernel()


def _claimed(count: int, claims: Path) -> Iterator[int]:
    """The places of the parts that the other process has not begun. To create a part's file is to claim it.

    A message would not do, since a process reads none while the kernel is at work.
    """
    for place in range(count):
        try:
            (claims / str(place)).touch(exist_ok=False)
        except FileExistsError:
            continue
        yield place


def _make_some(parts: Sequence[Part], claims: Path, tell: Tell) -> None:
    bodies = {}
    for place in _claimed(len(parts), claims):
        tell({})  # which ends it, if it is cancelled
        bodies[place] = load_kernel().Body.unexamined(parts[place])
    tell({"bodies": bodies})


class Mate:
    """Its process starts with the first large model, and joins in when it has loaded. `folder` is for scratch files."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._worker = Worker(_load, PATIENCE)
        self._is_started = False

    def close(self) -> None:
        """End its process."""
        self._worker.close()

    def make(self, parts: Sequence[Part], progress: Progress) -> list[Body]:
        """Their bodies, not yet examined. What the mate fails to make is made here, and so gives the usual error."""
        body_of = load_kernel().Body.unexamined
        reports: SimpleQueue[Any] = SimpleQueue()
        bodies: dict[int, Body] = {}
        self._is_started |= len(parts) >= WORTH_STARTING
        with TemporaryDirectory(dir=self._folder, ignore_cleanup_errors=True) as claims:
            job = Job(partial(_make_some, parts, Path(claims)), reports.put)
            if self._is_started and len(parts) > 1:
                self._worker.hand(job)
            try:
                for place in _claimed(len(parts), Path(claims)):
                    progress("Making solids", place, len(parts))
                    bodies[place] = body_of(parts[place])
                while len(bodies) < len(parts) and (report := reports.get()) is not None:
                    bodies |= report.get("bodies", {}) if isinstance(report, dict) else {}
            finally:
                job.cancelled.set()
        return [bodies.get(place) or body_of(part) for place, part in enumerate(parts)]
