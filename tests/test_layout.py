"""The repository keeps its shape."""

import ast
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
LAYERS = ["calc", "parts", "assemblies", "exports", "workflow", "cli"]


def layers_imported(path):
    depth = len(path.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == depth:
            yield from [node.module.split(".")[0]] if node.module else (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    later = set(LAYERS[LAYERS.index(layer) + 1 :])
    for path in (ROOT / layer).rglob("*.py"):
        assert not later & set(layers_imported(path)), path


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {path.parent.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.py")}
    assert set(listed) == {"bengkel", *(".".join(("bengkel", *folder.parts)) for folder in folders)}


def test_every_table_names_its_source():
    for path in (ROOT / "calc" / "data").glob("*.csv"):
        assert path.read_text(encoding="utf-8").startswith("# Source: "), path


HELP = """
from contextlib import suppress
from bengkel.cli.main import COMMANDS, main
for command in ([], *([name] for name in COMMANDS)):
    with suppress(SystemExit):
        main([*command, "--help"])
"""


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        (HELP, {"pint", "OCP", "numpy"}),
        ("import bengkel; bengkel.size('thresher')", {"OCP", "bengkel.calc.machines.caster"}),
    ],
    ids=["--help", "size"],
)
def test_heavy_libraries_load_only_when_needed(code, absent, tmp_path):
    script = f"{code}\nimport sys; sys.exit(len({absent!r} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=False).returncode == 0
