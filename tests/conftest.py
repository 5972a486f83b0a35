import gc
import shutil
import signal

import bengkel
import numpy  # noqa: F401  (its BLAS must be loaded before it can be limited)
import pytest
from bengkel.cli.main import main
from bengkel.workflow.tuning import COLLECTION_THRESHOLDS
from playwright.sync_api import sync_playwright
from threadpoolctl import threadpool_limits


@pytest.fixture(scope="session", autouse=True)
def heed_ctrl_c():
    """A shell's background job ignores Ctrl-C, and so would each command that a test starts and then interrupts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def collect_rarely():
    """As the command does. With Python's own thresholds, an eighth of a sizing goes in looking for garbage."""
    gc.set_threshold(*COLLECTION_THRESHOLDS)


@pytest.fixture(scope="session", autouse=True)
def multiply_in_one_thread():
    """Idle BLAS threads spin on the cores that the other tests need."""
    with threadpool_limits(1, "blas"):
        yield


@pytest.fixture(scope="session")
def thresher(tmp_path_factory):
    """The 500 kg/h petrol machine, which has every kind of part, built once."""
    design = bengkel.size("thresher", {"capacity": "500 kg/h", "motor.type": "petrol"})
    return bengkel.build(design, tmp_path_factory.mktemp("thresher"))


@pytest.fixture(scope="session")
def examples(request):
    return request.config.rootpath / "examples"


@pytest.fixture(scope="session")
def published_build(tmp_path_factory, examples):
    """The published thresher through the command line: its exit code and its folder."""
    folder = tmp_path_factory.mktemp("published")
    return main(["build", str(examples / "published_thresher.toml"), "-o", str(folder), "--only", "viewer"]), folder


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not on PATH, so the viewer was not driven in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--enable-unsafe-swiftshader"])
