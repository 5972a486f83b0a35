"""Drive the studio and the viewer through all their tests, the slow ones too, as they are installed from a wheel.

uv run python benchmarks/studio_wheel.py [OPTIONS OF PYTEST]
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
BROWSER_TESTS = ("tests/workflow/studio/test_page.py", "tests/exports/test_viewer.py")


def installed(folder: Path) -> Path:
    """The Python of a new environment, which has the wheel and no development tools."""
    subprocess.run(["uv", "build", "--quiet", "--out-dir", folder], cwd=ROOT, check=True)
    subprocess.run(["uv", "venv", "--quiet", "--python", sys.executable], cwd=folder, check=True)
    (wheel,) = folder.glob("*.whl")
    install = ["uv", "pip", "install", "--quiet", "--compile-bytecode", "--python", ".venv", wheel]
    subprocess.run(install, cwd=folder, check=True)
    return folder / ".venv" / ("Scripts" if sys.platform == "win32" else "bin") / "python"


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        environment = os.environ | {"BENGKEL_TEST_PYTHON": str(installed(Path(folder)))}
        tests = [sys.executable, "-m", "pytest", "-n0", "-m", "full or not full", *BROWSER_TESTS]
        sys.exit(subprocess.run([*tests, *sys.argv[1:]], cwd=ROOT, env=environment, check=False).returncode)
