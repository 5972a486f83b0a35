"""Renew the viewer's copy of three.js. It needs Node.js and npm, and uses the registry that npm is set up with.

    uv run python scripts/renew_three.py

three.js is published as modules, and the viewer is one file. So esbuild joins the classes that the viewer uses into one
script. Run this after you change a version below, or after the viewer starts to use another class of three.js. Then
run tests/exports/test_viewer.py.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

THREE_VERSION = "0.188.0"
ESBUILD_VERSION = "0.28.2"

VIEWER = Path(__file__).resolve().parents[1] / "exports" / "viewer"
COPY = VIEWER / "three"


def names_used() -> list[str]:
    """The names that the viewer's scripts take from three.js."""
    scripts = "\n".join(path.read_text(encoding="utf-8") for path in VIEWER.glob("script/*.js"))
    return sorted(set(re.findall(r"\bTHREE\.(\w+)", scripts)))


def heading() -> str:
    """The first line of the copy, which says what it holds."""
    return f"// three.js {THREE_VERSION}, written by scripts/renew_three.py. It holds: {' '.join(names_used())}"


def _npm(*arguments: str, folder: Path) -> None:
    npm = shutil.which("npm")
    if not npm:
        sys.exit("npm is not on the PATH. Install Node.js, then run this again.")
    subprocess.run([npm, *arguments], cwd=folder, check=True)


def renew() -> None:
    """Write three.min.js and its licence."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "package.json").write_text("{}")
        (folder / "entry.js").write_text(f'export {{ {", ".join(names_used())} }} from "three";')
        packages = (f"three@{THREE_VERSION}", f"esbuild@{ESBUILD_VERSION}")
        _npm("install", "--ignore-scripts", "--no-audit", "--no-fund", *packages, folder=folder)
        options = ("--bundle", "--minify", "--format=iife", "--global-name=THREE", "--target=es2021")
        _npm("exec", "--", "esbuild", "entry.js", *options, "--outfile=bundle.js", folder=folder)
        bundle = (folder / "bundle.js").read_text(encoding="utf-8")
        (COPY / "three.min.js").write_text(f"{heading()}\n{bundle}", encoding="utf-8", newline="\n")
        shutil.copyfile(folder / "node_modules" / "three" / "LICENSE", COPY / "LICENSE")


if __name__ == "__main__":
    renew()
