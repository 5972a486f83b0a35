"""Another program reads what Bengkel writes."""

import csv
import re
import signal
from collections import Counter

import gmsh
import pytest
from bengkel.exports.colours import FINISHES


@pytest.fixture(scope="module")
def read_by_gmsh(thresher):
    handlers = {number: signal.getsignal(number) for number in signal.Signals if number.name in ("SIGINT", "SIGPIPE")}
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.option.setString("Geometry.OCCTargetUnit", "M")
        gmsh.model.occ.importShapes(str(thresher.folder / "thresher.step"))
        gmsh.model.occ.synchronize()
        model = gmsh.model
        return [(model.getEntityName(*e), model.occ.getMass(*e), model.getColor(*e)[:3]) for e in model.getEntities(3)]
    finally:
        gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
        gmsh.finalize()
        for number, handler in handlers.items():  # gmsh resets them, and a broken pipe would then end the tests
            signal.signal(number, handler)


def test_gmsh_finds_the_same_solids_in_millimetres(thresher, read_by_gmsh):
    instances = thresher.built.model.instances
    assert len(read_by_gmsh) == len(instances)
    cubic_metres = sum(thresher.built.body(instance).solid.Volume() for instance in instances) / 1e9
    assert sum(volume for _, volume, _ in read_by_gmsh) == pytest.approx(cubic_metres, 1e-5)


def test_names_and_colours_survive(thresher, read_by_gmsh):
    found = {re.search(r"\w+-\d+", path)[0]: colour for path, _, colour in read_by_gmsh}
    assert set(found) == {instance.name for instance in thresher.built.model.instances}
    assert found["hood_shell-1"] == pytest.approx(FINISHES["hood"], abs=1)


def test_each_part_is_defined_once(thresher):
    text = (thresher.folder / "thresher.step").read_text()
    products = Counter(re.findall(r"= PRODUCT\(\s*'(\w+)'", text))
    assert all(products[name] == 1 for name in thresher.built.bodies)
    assert text.count("MANIFOLD_SOLID_BREP") == len(thresher.built.bodies)
    assert "AP242" in text


def test_the_limits_come_with_the_step_files(thresher):
    with (thresher.folder / "step" / "fits.csv").open() as file:
        rows = {(row["part"], row["feature"]): list(row.values())[2:] for row in csv.DictReader(file)}
    assert rows["driven_pulley", "bore"] == ["25", "H7", "25.0000", "25.0210"]
    assert rows["drum_shaft", "pulley"] == ["25", "k6", "25.0020", "25.0150"]
    assert rows["drum_shaft", "pulley_key"] == ["8", "N9", "7.9640", "8.0000"]
