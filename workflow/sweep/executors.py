"""Where a sweep's rows are worked: in this process, in a pool of local ones, or on a dask cluster."""

import logging
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ...calc.core.errors import BengkelError, InputError
from ...calc.inputs.spelling import shown
from ..processes import spawned_pool

AHEAD = 4  # rows handed out for each worker, so that none waits and memory stays flat
CONNECT_SECONDS = 10
FIRST_WORKER_SECONDS = 60
LONGEST_CAUSE = 200  # characters, of the cluster's own error

Task = tuple[Any, ...]


@dataclass(frozen=True)
class Workers:
    """Where rows are worked: how many at once, and how to start an executor there."""

    count: int
    start: Callable[[], AbstractContextManager[Executor]]
    deaths: tuple[type[Exception], ...] = ()  # what a task gives if it is known to have killed its worker


def local_workers(count: int) -> Workers:
    """So many processes on this computer."""
    return Workers(count, lambda: spawned_pool(count))


@contextmanager
def kept_open(workers: Workers) -> Iterator[Workers]:
    """The same workers, for many short lists of tasks. They start once, and again only if a task has killed one."""
    running: list[Executor] = []

    @contextmanager
    def start() -> Iterator[Executor]:
        if not running:
            running.append(stack.enter_context(workers.start()))
        try:
            yield running[0]
        except BrokenExecutor:
            running.clear()
            stack.close()
            raise

    with ExitStack() as stack:
        yield replace(workers, start=start)


def _close(client: Any) -> None:
    """This cancels the rows that are still out, and dask would log a traceback for each."""
    level = logging.root.manager.disable
    logging.disable(logging.ERROR)
    try:
        client.close()
    finally:
        logging.disable(level)


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """The workers of the dask scheduler at this address, for as long as the context lasts."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('--scheduler: this needs dask. In Bengkel\'s clone, run: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            f"--scheduler: no dask scheduler answers at {address} ({error}). Give the address that `dask scheduler` "
            "printed."
        ) from None

    @contextmanager
    def executor() -> Iterator[Executor]:
        try:
            yield client.get_executor(pure=False)
        except BengkelError:
            raise
        except Exception as error:  # a row's own errors come back as its result
            raise BengkelError(
                f"--scheduler: the cluster failed ({shown(repr(error), LONGEST_CAUSE)}). Check that it "
                f"still runs, and that the "
                "scheduler and each worker have this version of Bengkel. A sweep keeps its rows so far."
            ) from error

    with ExitStack() as stack:
        stack.callback(_close, client)
        try:
            client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(f"--scheduler: {address} has no workers. Start one: dask worker {address}") from None
        threads: Any = client.nthreads()
        yield Workers(sum(threads.values()), executor, deaths=(KilledWorker,))


def _results(
    executor: Executor, function: Callable[..., Any], tasks: Iterator[Task], handed: deque[Task], ahead: int
) -> Iterator[Future[Any]]:
    """The future of the first task in `handed`, again and again. The caller takes that task off when it is done."""
    futures = deque(executor.submit(function, *task) for task in handed)
    for task in tasks:
        handed.append(task)
        futures.append(executor.submit(function, *task))
        if len(futures) >= ahead:
            yield futures.popleft()
    while futures:
        yield futures.popleft()


def _alone(workers: Workers, function: Callable[..., Any], task: Task, lost: Callable[..., Any]) -> Any:
    """Work one task in a fresh pool, to find whether it is the one that kills its worker."""
    with workers.start() as executor:
        try:
            executor.submit(int).result()
        except BrokenExecutor:
            raise BengkelError(
                "--jobs: the workers cannot start. In a script, use 1 job, or call Bengkel under "
                'if __name__ == "__main__".'
            ) from None
        try:
            return executor.submit(function, *task).result()
        except BrokenExecutor:
            return lost(*task)


def in_order(
    workers: Workers, function: Callable[..., Any], tasks: Iterable[Task], lost: Callable[..., Any]
) -> Iterator[Any]:
    """Like `Executor.map`, but it reads the tasks as it goes, and gives `lost(*task)` for one that kills its worker."""
    tasks = iter(tasks)
    handed = deque[Task]()
    while True:
        try:
            with workers.start() as executor:
                for future in _results(executor, function, tasks, handed, AHEAD * workers.count):
                    yield lost(*handed[0]) if isinstance(future.exception(), workers.deaths) else future.result()
                    handed.popleft()
            return
        except BrokenExecutor:  # the pool does not say which task broke it
            yield _alone(workers, function, handed.popleft(), lost)
