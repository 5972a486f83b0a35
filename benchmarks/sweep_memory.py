"""Show that a sweep's memory does not grow with its rows.

uv run python benchmarks/sweep_memory.py [--rows 100 1000] [--jobs 2]
"""

import argparse
import sys
import time
from collections import defaultdict
from contextlib import suppress
from subprocess import DEVNULL
from tempfile import TemporaryDirectory

import psutil

ALLOWED_GROWTH = 1.1


def peaks(rows: int, jobs: int) -> tuple[float, float]:
    """The greatest resident memory of the command and of any worker, in MB, sampled 10 times a second."""
    with TemporaryDirectory() as folder:
        arguments = ["--vary", f"capacity=150..1500 kg/h count {rows}", "--jobs", str(jobs), "-o", folder]
        sweep = psutil.Popen([sys.executable, "-m", "bengkel", "sweep", "thresher", *arguments], stderr=DEVNULL)
        most: dict[bool, float] = defaultdict(float)
        while sweep.poll() is None:
            with suppress(psutil.Error):
                for process in (sweep, *sweep.children()):
                    most[process is sweep] = max(most[process is sweep], process.memory_info().rss / 1e6)
            time.sleep(0.1)
    if sweep.returncode not in (0, 1):
        sys.exit(f"The sweep ended with {sweep.returncode}.")
    return most[True], most[False] or most[True]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs=2, default=(100, 1000))
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    few, many = (peaks(rows, options.jobs) for rows in options.rows)
    print(f"\n{'peak memory':<16}{options.rows[0]:>6} rows{options.rows[1]:>6} rows   ratio")
    for name, before, after in zip(("command", "largest worker"), few, many, strict=True):
        print(f"{name:<16}{before:8.0f} MB{after:8.0f} MB{after / before:8.2f}")
    return int(any(after > ALLOWED_GROWTH * before for before, after in zip(few, many, strict=True)))


if __name__ == "__main__":
    sys.exit(main())
