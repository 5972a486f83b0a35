"""Python's cycle collector, in a process that is Bengkel's own. As a library, Bengkel leaves it alone."""

import atexit
import gc


def collect_rarely() -> None:
    """The libraries load a million objects that live to the end. Searching them again and again takes a second."""
    gc.set_threshold(50_000, 10, 10)
    atexit.register(gc.freeze)  # nor are they searched at exit
