"""Build threshers across the whole stated range, and report any check that fails.

uv run python benchmarks/build_range.py [--count 30] [--keep FOLDER]
"""

import argparse
import sys
import time
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import bengkel
import numpy as np


def duties(count: int) -> list[dict[str, str]]:
    capacities = np.geomspace(150, 1500, count).round().astype(int)
    pairs = zip(capacities, cycle(("electric", "petrol", "diesel")), strict=False)
    return [{"capacity": f"{capacity} kg/h", "motor.type": motor} for capacity, motor in pairs]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=30)
    parser.add_argument("--keep", type=Path, help="a folder to keep the builds in")
    options, failed = parser.parse_args(), 0
    with TemporaryDirectory() as scratch:
        for duty in duties(options.count):
            name, started = f"{duty['capacity'].split()[0]}_{duty['motor.type']}", time.perf_counter()
            folder = (options.keep or Path(scratch)) / name
            result = bengkel.build(bengkel.size("thresher", duty), folder, only="step,stl")
            failed += not result.ok
            verdict = "; ".join(f"{check.id}: {check.finding}" for check in result.design.failures) or "ok"
            print(f"{name:<14}{result.built.mass:5.0f} kg{time.perf_counter() - started:5.0f} s  {verdict}", flush=True)
    print(f"{options.count - failed} of {options.count} pass every check")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
