"""Progress on standard error: a bar on a terminal, and one line for each stage in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress as Bar

from ..workflow.progress import Progress


@contextmanager
def progress_display() -> Iterator[Progress]:
    console, logged = Console(stderr=True), set()

    def log(doing: str, done: int, total: int) -> None:
        if doing not in logged:
            logged.add(doing)
            print(f"{doing}...", file=sys.stderr, flush=True)

    if not console.is_terminal:
        yield log
        return
    with Bar(console=console, transient=True) as bar:
        task = bar.add_task("")
        yield lambda doing, done, total: bar.update(task, description=doing, completed=done, total=total)
