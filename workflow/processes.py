"""Worker processes that never outlive their job."""

import os
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from multiprocessing.connection import wait
from threading import Thread
from typing import Any

from .collector import collect_rarely


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _live_by(lifeline: Any) -> None:
    """A worker leaves Ctrl-C to its parent, and ends when the parent lets go of the line, or is killed."""

    def watch() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_rarely()
    Thread(target=watch, daemon=True).start()


@contextmanager
def spawned_pool(count: int) -> Iterator[Executor]:
    """They are spawned on every system, as Windows and macOS must, and as is safe beside the kernel's threads."""
    context = get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)
    with lifeline, ProcessPoolExecutor(count, context, _live_by, (lifeline,)) as executor, held:
        yield executor
