import json

import bengkel
import pytest
from bengkel.exports import step


def files(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*") if not path.name.startswith("."))


def test_a_rebuild_gives_the_same_bytes(tmp_path):
    bengkel.build(bengkel.size("belt_drive"), tmp_path, only="stl")
    first = (tmp_path / "design.json").read_bytes()
    bengkel.build(bengkel.size(tmp_path / "design.json"), tmp_path, only="stl")
    assert (tmp_path / "design.json").read_bytes() == first


def test_one_part_alone(tmp_path):
    bengkel.build(bengkel.size("belt_drive"), tmp_path, part="driven_pulley", only="step,stl")
    assert files(tmp_path) == ["design.json", "step/driven_pulley.step", "step/fits.csv", "stl/driven_pulley.stl"]


def test_an_impossible_part_is_listed_and_the_rest_is_written(tmp_path):
    given = {"belt.section": "B", "driver_pulley.datum_diameter": "50 mm"}
    assert not bengkel.build(bengkel.size("belt_drive", given), tmp_path).ok
    parts = json.loads((tmp_path / "design.json").read_text())["parts"]
    assert [part["name"] for part in parts if not part["built"]] == ["driver_pulley"]
    assert "step/driven_pulley.step" in files(tmp_path)


def test_a_new_build_clears_stale_parts_but_nothing_of_the_users(tmp_path):
    bengkel.build(bengkel.size("shaft"), tmp_path, only="step")
    (tmp_path / "step" / "notes.txt").write_text("mine")
    (tmp_path / "shaft.step").write_text("edited")
    bengkel.build(bengkel.size("pulley"), tmp_path, only="stl")
    assert files(tmp_path) == ["design.json", "pulley.stl", "shaft.step", "step/notes.txt", "stl/pulley.stl"]


def test_an_interrupted_build_leaves_the_last_one_whole(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    bengkel.build(bengkel.size("shaft"), tmp_path, only="step")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    monkeypatch.setattr(step, "write_assembly", interrupt)
    with pytest.raises(KeyboardInterrupt):
        bengkel.build(bengkel.size("pulley"), tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == before
