"""Prints the five machines and the four parts, measures the files, and slices every plate with PrusaSlicer.

python benchmarks/slice_plates.py [KIND ...] [--no-slicer] [-o DIR]
"""

import argparse
import re
import runpy
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import bengkel
import numpy as np

MACHINES = ("thresher", "winnower", "caster", "cane_cutter", "power_thresher")
PARTS = ("pulley", "stepped_pulley", "bevel_drive", "bearing_housing")
Printed = runpy.run_path(str(Path(__file__).parent.parent / "tests/exports/printing/conftest.py"))["Printed"]
MOST_THIN, MOST_RUB, TURN_STEPS = 0.01, 0.05, 12  # a share of a body's surface; mm3; angles


def judge(kind: str, folder: Path, slices: bool) -> list[str]:
    start = time.process_time()
    bengkel.print_design(bengkel.size(kind), folder)
    seconds, printed = time.process_time() - start, Printed(folder)
    data, faults = printed.data, printed.plate_faults()
    line = f"{kind}: {data['scale']}, {len(data['bodies'])} bodies on {len(data['plates'])} plates, {seconds:.0f} CPU-s"
    if "steps" in data:
        thin = max((np.mean(printed.walls(name) < data["least_wall_mm"]), name) for name in printed.bodies)
        gap = min((printed.least_gap(rotor["name"], TURN_STEPS), rotor["name"]) for rotor in data["rotors"])
        rub = printed.rubs()
        line += f", at most {thin[0]:.1%} thin ({thin[1]}), least gap {gap[0]:.3f} mm, rub {rub[0]:.3f} mm3"
        faults += [f"{thin[1]} is too thin"] * int(thin[0] > MOST_THIN) + [f"It rubs: {rub[1]}"] * (rub[0] > MOST_RUB)
        faults += [f"{gap[1]} lacks its clearance"] * (gap[0] < data["printer"]["clearance_mm"] - 0.005)
    grams = 0.0
    for plate in data["plates"] if slices else ():
        account, gcode = printed.slice(plate, "--support-material")
        faults += [f"{plate['file']}: {repair}" for repair in printed.repairs(account)]
        grams += float(re.findall(r"total filament used \[g\] = ([\d.]+)", gcode)[0])
    print(f"{line}, {data['mass_g']:.0f} g" + f" ({grams:.0f} g sliced with support)" * slices, flush=True)
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=PARTS + MACHINES, metavar="KIND", help="kinds or design files")
    parser.add_argument("--no-slicer", action="store_true")
    parser.add_argument("-o", "--output", metavar="DIR", help="keep the files here")
    options, failed = parser.parse_args(), False
    with TemporaryDirectory() as scratch:
        for kind in options.kinds:
            for fault in judge(kind, Path(options.output or scratch) / Path(kind).stem, not options.no_slicer):
                failed = True
                print(f"  FAULT {fault}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
