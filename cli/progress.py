"""Progress on standard error: a bar on a terminal, and one line for each stage, or each tenth of it, in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress as Bar

from ..workflow.progress import Progress


@contextmanager
def progress_display(in_tenths: bool = False) -> Iterator[Progress]:
    console, logged = Console(stderr=True), set()

    def log(doing: str, done: int, total: int) -> None:
        tenth = 10 * done // total if in_tenths else 0
        if (doing, tenth) not in logged:
            logged.add((doing, tenth))
            print(f"{doing}: {done} of {total}" if in_tenths else f"{doing}...", file=sys.stderr, flush=True)

    if not console.is_terminal:
        yield log
        return
    with Bar(console=console, transient=True) as bar:
        task = bar.add_task("")
        yield lambda doing, done, total: bar.update(task, description=doing, completed=done, total=total)
