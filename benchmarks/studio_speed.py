"""Time an edit in the studio, from Enter until the page shows it, against a plain CadQuery script. It needs Chromium.

uv run python benchmarks/studio_speed.py [--runs 5]
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bengkel.workflow.studio.shelf import HOME_VARIABLE
from playwright.sync_api import Page, sync_playwright
from speed import BENGKEL, DESIGN, plain

KEY = "driven_pulley.datum_diameter"
NEW_PULLEY = "400 mm"
TARGETS = {"values": 0.06, "model": 0.25, "proof": None}
PATIENCE = 600_000  # ms
PROVEN_MODEL = '.stage[data-state="current"]'
NEW_MODEL = f'{PROVEN_MODEL}, .stage[data-state="unproven"]'

# The page times itself, each result until the frame that shows it has been drawn.
EDIT = """async ([key, text, newModel, provenModel]) => {
    const input = document.getElementById(`key-${key}`);
    const start = performance.now();
    const shown = (selector) => new Promise((done) => {
        const watcher = new MutationObserver(() => {
            if (!document.querySelector(selector)) return;
            watcher.disconnect();
            requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
        });
        watcher.observe(document.body, { subtree: true, attributes: true, childList: true });
    });
    input.value = text;
    input.dispatchEvent(new Event("input"));
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    const [values, model, proof] = await Promise.all([".found:not([inert])", newModel, provenModel].map(shown));
    return { values, model, proof };
}"""


@contextmanager
def opened(folder: Path, design: str) -> Iterator[Page]:
    """A new studio, which remembers no model, with the design's first model on its page."""
    (folder / "design.toml").write_text(design)
    command = (*BENGKEL, "studio", "design.toml", "--no-browser", "--port", "0")
    environment = os.environ | {HOME_VARIABLE: str(folder / "home")}
    with (
        subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as process,
        sync_playwright() as playwright,
    ):
        try:
            chromium = shutil.which("chromium") or shutil.which("chromium-browser")
            page = playwright.chromium.launch(executable_path=chromium, args=["--enable-unsafe-swiftshader"]).new_page()
            page.goto(re.findall(r"http\S+", next(process.stdout))[0])
            page.wait_for_selector(PROVEN_MODEL, timeout=PATIENCE)
            yield page
        finally:
            process.terminate()


def edit(folder: Path, design: str = DESIGN) -> dict[str, float]:
    """Seconds until the values of a new pulley are shown, until its solids are, and until their proof is."""
    with opened(folder, design) as page:
        time.sleep(1)  # as quick as a person is
        seconds = page.evaluate(EDIT, [KEY, NEW_PULLEY, NEW_MODEL, PROVEN_MODEL])
        is_sound = page.get_attribute(".verdict", "data-verdict") in ("pass", "warn")
        if not is_sound or page.inner_text(f'[data-value="{KEY}"] td').split() != NEW_PULLEY.split():
            sys.exit("The studio did not show a sound design with the new pulley")
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=5, help="(default: %(default)s)")
    runs = []
    for _ in range(max(1, parser.parse_args().runs)):
        with TemporaryDirectory() as one, TemporaryDirectory() as other:
            runs.append({"plain": plain(Path(one), ()).seconds, **edit(Path(other))})
        print(runs[-1], file=sys.stderr, flush=True)
    seconds = {name: median(run[name] for run in runs) for name in runs[0]}
    ratios = {name: seconds[name] / seconds["plain"] for name in TARGETS}
    print(f"Medians of {len(runs)}, on {platform.system()} {platform.machine()}, {os.cpu_count()} cores.\n")
    print("| 500 kg/h thresher | ratio | target | seconds |\n|---|--:|--:|--:|")
    print(f"| the plain script | | | {seconds['plain']:.1f} |")
    missed = [name for name, target in TARGETS.items() if target and ratios[name] > target]
    for name, target in TARGETS.items():
        verdict = f"{target or ''}{', MISSED' if name in missed else ''}"
        print(f"| from an edit to its {name} | {ratios[name]:.3f} | {verdict} | {seconds[name]:.2f} |")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
