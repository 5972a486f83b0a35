"""How a long job tells its caller where it has got to."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # what is being done, how many steps are finished, and how many there are


def silent(doing: str, done: int, total: int) -> None:
    """The default: a library prints nothing."""
