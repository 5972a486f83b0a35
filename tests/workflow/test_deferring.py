import sys

import pytest
from bengkel.workflow.deferring import deferred


@pytest.fixture
def library(tmp_path, monkeypatch):
    (tmp_path / "heavy_library.py").write_text("SIZE = 3\ndef doubled(number):\n    return 2 * number\n")
    monkeypatch.syspath_prepend(tmp_path)
    yield "heavy_library"
    sys.modules.pop("heavy_library", None)


def test_a_module_that_was_put_off_is_loaded_when_it_is_used(library):
    with deferred(library):
        module = __import__(library)
        doubled = module.doubled
    assert library not in sys.modules
    assert (doubled(4), module.SIZE) == (8, 3)
    assert __import__(library).__file__.endswith("heavy_library.py")
