"""Sharing a build's tasks between this process and some workers.

This process is one of the jobs, since it has the kernel loaded already: it does each task that no worker has begun.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from importlib import import_module
from queue import SimpleQueue
from time import monotonic
from typing import TYPE_CHECKING, Any, TypeVar

from ..calc.core.errors import BengkelError, InputError
from ..parts.failures import KernelError
from .kernel import load_kernel
from .processes import hold_interrupts, spawned_pool
from .tuning import release_memory

if TYPE_CHECKING:  # workers are started before anything slow is loaded
    from .kind_file import FileKind

S = TypeVar("S")
MOST_JOBS = 32
LONG_TASK = 0.5  # seconds. A shorter one leaves too little memory behind to be worth releasing
_CANNOT_START = '--jobs: the workers cannot start. Use 1 job, or in a script, build under if __name__ == "__main__".'


@dataclass(frozen=True)
class Task:
    """One piece of a build, which this process or a worker will do."""

    doing: str  # as in "making drum_shaft"
    here: Callable[[], Any]  # does it in this process
    elsewhere: Future[Any] | None  # its place in the workers' queue
    _results: list[Any] = field(default_factory=list)  # its one result, once it has been done here

    @property
    def title(self) -> str:
        """What it does, with a capital."""
        return self.doing[0].upper() + self.doing[1:]

    def take(self) -> bool:
        """Take it out of the workers' queue. False if a worker has begun it."""
        return not self.elsewhere or self.elsewhere.cancel()

    def result(self) -> Any:
        """It is done here unless a worker has begun it, and only once."""
        if self.elsewhere and not self.take():
            return self.elsewhere.result()
        if not self._results:
            self._results.append(self.here())
        return self._results[0]


def _load(modules: Sequence[str]) -> None:
    if modules:
        load_kernel()
    for module in modules:
        import_module(module)


_unpickled = lru_cache(maxsize=1)(pickle.loads)


def _done(function: Callable[[Any], Any], data: Any) -> Any:
    begun = monotonic()
    result = function(data)
    if monotonic() - begun > LONG_TASK:
        release_memory()
    return result


def _work(function: Callable[[Any], Any], shared: bytes) -> Any:
    _, data = _unpickled(shared)
    return _done(function, data)


class Crew:
    """Each worker has a pool to itself, so that one that dies is known by its task. A thread waits on each."""

    def __init__(self, jobs: int) -> None:
        if not isinstance(jobs, int) or not 1 <= jobs <= MOST_JOBS:
            raise InputError(f"--jobs: {jobs!r} is out of range. Give a whole number from 1 to {MOST_JOBS}.")
        self._workers = jobs - 1
        self._stack = ExitStack()
        self._file_kind: FileKind | None = None
        self._threads: ThreadPoolExecutor | None = None
        self._idle: SimpleQueue[tuple[Executor, bool]] = SimpleQueue()

    def start(self, modules: Sequence[str]) -> None:
        """Start the workers, unless they are there. Each loads the kernel and `modules`, while this process goes on."""
        if self._workers and not self._threads:
            threads = ThreadPoolExecutor(self._workers, thread_name_prefix="crew", initializer=hold_interrupts)
            self._threads = self._stack.enter_context(threads)
            for _ in range(self._workers):
                pool = self._stack.enter_context(spawned_pool(1))
                self._threads.submit(self._prepare, pool, modules)

    @contextmanager
    def working(self, modules: Sequence[str], file_kind: FileKind | None = None) -> Iterator[None]:
        """For one build, which may be of a kind from a user's file. The workers stay for the next unless it fails."""
        self._file_kind = file_kind
        try:
            self.start(modules)
            yield
        except BaseException:
            self.dismiss()
            raise

    def dismiss(self) -> None:
        """End the workers at once, whatever they are doing."""
        if self._threads:
            self._threads.shutdown(wait=False, cancel_futures=True)
        self._stack.close()
        self._threads = None
        self._idle = SimpleQueue()

    def _prepare(self, pool: Executor, modules: Sequence[str]) -> None:
        has_started = False
        try:
            has_started = pool.submit(_load, modules).result() is None
        finally:
            self._idle.put((pool, has_started))

    def _ask(self, doing: str, function: Callable[[Any], Any], shared: bytes) -> Any:
        pool, has_started = self._idle.get()
        try:
            if not has_started:
                raise BengkelError(_CANNOT_START)
            return pool.submit(_work, function, shared).result()
        except BrokenExecutor:
            raise KernelError.at(doing, "its process died") from None
        finally:
            self._idle.put((pool, has_started))

    def hand_out(self, functions: Mapping[str, Callable[[S], Any]], shared: S) -> list[Task]:
        """Each function is called with `shared`, and is listed by what it does. Workers begin at once, in order."""
        if not self._threads or not functions:
            return [Task(doing, partial(_done, function, shared), None) for doing, function in functions.items()]
        import cloudpickle  # a kind's keys may hold lambdas

        sent = cloudpickle.dumps((self._file_kind, shared))  # the kind's file must run before its classes are read
        submit = self._threads.submit
        return [
            Task(doing, partial(_done, function, shared), submit(self._ask, doing, function, sent))
            for doing, function in functions.items()
        ]


def finish(tasks: Sequence[Task], on_task: Callable[[Task, int], None]) -> list[Any]:
    """The results, in order. `on_task` is told of each task that is done or awaited here, with the count so far."""
    awaited = []
    for k, task in enumerate(tasks):
        if task.take():
            on_task(task, k)
            task.result()
        else:
            awaited.append(task)
    for k, task in enumerate(awaited, start=len(tasks) - len(awaited)):
        on_task(task, k)
        task.result()
    return [task.result() for task in tasks]


def wait_for(task: Task, meanwhile: Sequence[Task]) -> Any:
    """Its result. While a worker is at it, this process does those other tasks that no worker has begun."""
    if task.elsewhere and not task.take():
        for other in meanwhile:
            if not task.elsewhere.done() and other.take():
                other.result()
    return task.result()
