"""Time Bengkel against a plain CadQuery script, as whole processes and in turn. It runs on Linux and macOS.

uv run python benchmarks/speed.py [--rows size,solids] [--runs 5] [--jobs N]
"""

import argparse
import compileall
import csv
import json
import os
import platform
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import psutil
from random_designs import random_design

BENGKEL = (sys.executable, "-m", "bengkel")
DESIGN = 'kind = "thresher"\ncapacity = "500 kg/h"\n'
NEW_PULLEY = '[driven_pulley]\ndatum_diameter = "400 mm"\n'
DRUM = '[drum]\nlength = "1200 mm"\nrows = {}\npegs_per_row = {}\n'  # long enough for 360 pegs
FEW_PEGS, MANY_PEGS = (4, 9), (12, 30)
SELF_PROPELLED = 'kind = "power_thresher"\n'
SIZINGS = 1000
MOST_PINS = 4  # of each
SPREAD = 1.5  # of a pin about its usual value
MEMORY_TARGET = 1.5
RSS_UNIT = 1 if sys.platform == "darwin" else 1024  # bytes


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float  # with those of its workers
    megabytes: float  # the peak of its largest process
    counts: str = ""  # instances, and distinct parts


@dataclass(frozen=True)
class Row:
    title: str
    measure: Callable[[Path, Sequence[str]], Run]  # in an empty folder, with the --jobs option
    target: float | None = None
    against: str = "plain"


def _reap(process: subprocess.Popen[str]) -> tuple[int, float, float]:
    """Its exit code, CPU seconds and peak megabytes. The system counts in the workers that it waited for."""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * RSS_UNIT / 1e6


def _timed(folder: Path, *command: str, design: str = DESIGN, good_codes: Sequence[int] = (0,)) -> Run:
    (folder / "design.toml").write_text(design)
    with (folder / "log").open("w") as log:
        start = time.perf_counter()
        code, *usage = _reap(subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, text=True))
        seconds = time.perf_counter() - start
    if code not in good_codes:
        sys.exit(f"{' '.join(command)} ended with {code}:\n{(folder / 'log').read_text()}")
    return Run(seconds, *usage)


def _counts(folder: Path) -> str:
    parts = json.loads((folder / "out" / "design.json").read_text(encoding="utf-8"))["parts"]
    return f"{sum(part['quantity'] for part in parts)} of {len(parts)}"


def plain(folder: Path, jobs: Sequence[str]) -> Run:
    run = _timed(folder, sys.executable, str(Path(__file__).resolve().with_name("plain_thresher.py")), "out")
    ((parts, solids),) = re.findall(r"(\d+) parts, (\d+) solids", (folder / "log").read_text())
    return replace(run, counts=f"{solids} of {parts}")


def size(folder: Path, jobs: Sequence[str]) -> Run:
    return _timed(folder, *BENGKEL, "size", "design.toml")


def build(*options: str, design: str = DESIGN) -> Callable[[Path, Sequence[str]], Run]:
    def measure(folder: Path, jobs: Sequence[str]) -> Run:
        run = _timed(folder, *BENGKEL, "build", "design.toml", *options, *jobs, design=design)
        return replace(run, counts=_counts(folder))

    return measure


def _cpu_seconds(process: subprocess.Popen[str]) -> float:
    parent = psutil.Process(process.pid)
    return sum(sum(member.cpu_times()[:2]) for member in (parent, *parent.children(recursive=True)))


def _wait_for_picture(events: Iterable[bytes], shown: str) -> None:
    """Until the page is told of a model other than the one that is `shown`."""
    next(line for line in events if line.startswith(b"data:") and shown.encode() not in line)


def watch(folder: Path, jobs: Sequence[str], until_proven: bool) -> Run:
    """From the save until the new solids are served, or until their proof is too and the file is in place."""
    (folder / "design.toml").write_text(DESIGN)
    command = (*BENGKEL, "build", "design.toml", "--watch", "--only", "viewer", *jobs)
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    built = (line for line in process.stdout or () if line.startswith("Watching"))
    try:
        (address,) = re.findall(r"http\S+", next(process.stdout or iter(())))
        next(built)
        time.sleep(1)  # as quick as a person is
        with build_opener(ProxyHandler({})).open(f"{address}events") as events:
            shown = json.loads(next(events).removeprefix(b"data:"))["version"]
            start = time.perf_counter()
            cpu_before = _cpu_seconds(process)
            (folder / "design.toml").write_text(DESIGN + NEW_PULLEY)
            _wait_for_picture(events, shown)
        at_picture = time.perf_counter() - start, _cpu_seconds(process) - cpu_before
        next(built)
        at_proof = time.perf_counter() - start, _cpu_seconds(process) - cpu_before
    finally:
        with suppress(ProcessLookupError):
            os.kill(process.pid, signal.SIGINT)
        megabytes = _reap(process)[2]
    document = json.loads((folder / "out" / "design.json").read_text(encoding="utf-8"))
    if not document["ok"] or not document["values"]["driven_pulley.datum_diameter"]["pinned"]:
        sys.exit("--watch did not build a sound thresher with the new pulley")
    return Run(*(at_proof if until_proven else at_picture), megabytes, _counts(folder))


def sizings(folder: Path, jobs: Sequence[str]) -> Run:
    """A sweep of threshers that have nothing to do with each other. Some fail a check, as pinned designs do."""
    chance = Random(1)
    rows = [random_design("thresher", chance, MOST_PINS, SPREAD) for _ in range(SIZINGS)]
    keys = sorted({key for row in rows for key, value in row.items() if not isinstance(value, list)})
    with (folder / "table.csv").open("w", newline="") as table:
        writer = csv.DictWriter(table, keys, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    command = (*BENGKEL, "sweep", "design.toml", "--table", "table.csv", *jobs)
    return _timed(folder, *command, design='kind = "thresher"\n', good_codes=(0, 1))


SOLIDS = ("--only", "step,stl")
PAPERS = ("--only", "step,stl,viewer,preview,drawings,flat,bom,report")
ROWS = {
    "plain": Row("the plain script", plain),
    "size": Row("`size`", size, 0.10),
    "solids": Row("`build --only step,stl`", build(*SOLIDS), 0.65),
    "watch": Row("`build --watch`, from an edit to its picture", partial(watch, until_proven=False), 0.15),
    "proven": Row("the same, to its proof", partial(watch, until_proven=True)),
    "packet": Row("`build`, the packet without `docx` and `manual`", build(*PAPERS), 1.2),
    "sizings": Row(f"`sweep` of {SIZINGS} unrelated designs with pins", sizings, 5),
    "self-propelled": Row("the self-propelled thresher's whole packet", build(design=SELF_PROPELLED), 3.5),
    "few-pegs": Row("a drum of 36 pegs", build(*SOLIDS, design=DESIGN + DRUM.format(*FEW_PEGS))),
    "pegs": Row("360 pegs, against 36", build(*SOLIDS, design=DESIGN + DRUM.format(*MANY_PEGS)), 5, "few-pegs"),
}


def _median(runs: Sequence[Run]) -> Run:
    figures = (median(getattr(run, name) for run in runs) for name in ("seconds", "cpu_seconds", "megabytes"))
    return Run(*figures, runs[0].counts)


def print_table(found: dict[str, Run]) -> bool:
    """In Markdown. Whether every target was met."""
    verdicts = []

    def judged(ratio: float, target: float) -> str:
        verdicts.append(ratio <= target)
        return f"{ratio:.2f} | {target:g}{'' if verdicts[-1] else ', MISSED'}"

    print("| 500 kg/h thresher | ratio | target | seconds | CPU seconds | peak MB | instances of parts |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, run in found.items():
        row = ROWS[name]
        ratio = judged(run.seconds / found[row.against].seconds, row.target) if row.target else " | "
        figures = f"{run.seconds:.1f} | {run.cpu_seconds:.1f} | {run.megabytes:.0f} | {run.counts}"
        print(f"| {row.title} | {ratio} | {figures} |")
    if peaks := [run.megabytes for name, run in found.items() if name != "plain"]:
        ratio = judged(max(peaks) / found["plain"].megabytes, MEMORY_TARGET)
        print(f"| peak memory of any one process | {ratio} | | | {max(peaks):.0f} | |")
    return all(verdicts)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rows", default=",".join(ROWS), help="any of %(default)s")
    parser.add_argument("--runs", type=int, default=5, help="of each row (default: %(default)s)")
    parser.add_argument("--jobs", metavar="N", help="for build and sweep (default: their own)")
    options = parser.parse_args()
    asked = set(options.rows.split(","))
    if not asked <= ROWS.keys() or options.runs < 1:
        parser.error(f"give 1 run or more, and rows from {', '.join(ROWS)}")
    needed = {"plain", *asked, *(ROWS[name].against for name in asked)}
    runs: dict[str, list[Run]] = {name: [] for name in ROWS if name in needed}

    signal.signal(signal.SIGINT, signal.default_int_handler)  # in a background job, --watch would inherit "ignore"
    package = find_spec("bengkel")
    for folder in package.submodule_search_locations or () if package else ():
        compileall.compile_dir(folder, quiet=2, rx=re.compile(r"[/\\]\.venv[/\\]"))  # as an installer does
    for k in range(options.runs):
        for name, done in runs.items():
            with TemporaryDirectory() as folder:
                done.append(ROWS[name].measure(Path(folder), ("--jobs", options.jobs) if options.jobs else ()))
            print(f"run {k + 1} of {options.runs}: {name} took {done[-1].seconds:.1f} s", file=sys.stderr, flush=True)
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    print(f"Medians of {options.runs}, on {machine}.\n")
    return int(not print_table({name: _median(done) for name, done in runs.items()}))


if __name__ == "__main__":
    sys.exit(main())
