import bengkel
import pytest


@pytest.fixture(scope="session")
def thresher(tmp_path_factory):
    """The 500 kg/h petrol machine, which has every kind of part, built once."""
    design = bengkel.size("thresher", {"capacity": "500 kg/h", "motor.type": "petrol"})
    return bengkel.build(design, tmp_path_factory.mktemp("thresher"))


@pytest.fixture(scope="session")
def examples(request):
    return request.config.rootpath / "examples"
