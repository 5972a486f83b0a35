"""Progress on standard error: a bar on a terminal, and one line for each stage, or each tenth of it, in a log."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress as Bar

from ..workflow.progress import Progress
from .wrapping import say

NARROWEST_BAR = 60  # columns: in fewer, rich would cut its figures short


@contextmanager
def progress_display(in_tenths: bool = False) -> Iterator[Progress]:
    """A function to tell progress to. With `in_tenths`, a log gets a line for each tenth of a stage."""
    console = Console(stderr=True)
    logged = set()

    def log(doing: str, done: int, total: int) -> None:
        tenth = 10 * done // total if in_tenths else 0
        if (doing, tenth) not in logged:
            logged.add((doing, tenth))
            say(f"{doing}: {done} of {total}" if in_tenths and total > 1 else f"{doing}...", is_error=True)

    if not console.is_terminal or console.width < NARROWEST_BAR:
        yield log
        return
    with Bar(console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("")
        yield lambda doing, done, total: bar.update(task, description=doing, completed=done, total=total)
