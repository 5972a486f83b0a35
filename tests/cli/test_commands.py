import json
import re

import pytest
from bengkel.cli.main import main
from bengkel.workflow.kinds import KINDS


def test_list_gives_a_line_for_each_kind(capsys):
    assert main(["list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == list(KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_file_sizes_as_it_stands(kind, tmp_path):
    path = str(tmp_path / "mine.toml")
    assert main(["new", kind, "-o", path]) == 0
    assert main(["size", path]) == 0


@pytest.mark.parametrize("kind", KINDS)
def test_no_key_is_a_prefix_of_another(kind):
    names = [key.name for key in KINDS[kind].inputs]
    assert len(set(names)) == len(names)
    assert not [name for name in names for other in names if other.startswith(f"{name}.")]


def test_new_does_not_overwrite(tmp_path, capsys):
    (tmp_path / "mine.toml").write_text("mine")
    assert main(["new", "pulley", "-o", str(tmp_path / "mine.toml")]) == 2
    assert (tmp_path / "mine.toml").read_text() == "mine"


def test_size_prints_json_with_pins_and_targets(capsys):
    assert main(["size", "belt_drive", "--json", "--set", "belt.section=A", "--set", 'driven.speed="500 rpm"']) == 0
    document = json.loads(capsys.readouterr().out)
    assert list(document) == ["format", "kind", "ok", "inputs", "values", "checks"]
    assert document["values"]["belt.section"] == {"value": "A", "unit": None, "pinned": True}
    assert document["values"]["driven.speed"]["asked"] == 500


def test_a_failed_check_exits_1_and_says_what_to_do(capsys):
    assert main(["size", "bearing", "--set", "bearing.designation=6000"]) == 1
    assert re.search(r"FAIL +bearing.life", capsys.readouterr().out)


def test_build_prints_a_pulleys_weights_beside_the_estimates(tmp_path, capsys):
    assert main(["build", "pulley", "--set", "datum_diameter=355 mm", "-o", str(tmp_path)]) == 0
    assert re.search(r"pulley +(\d+\.\d\d) +\1 +[\d.]+ +24\.80 +146\.7", capsys.readouterr().out)


@pytest.mark.parametrize(
    "arguments",
    [
        ["thresher", "--set", "capacity=5 t/h"],
        ["thresher", "--set", "capacity"],
        ["pulley", "--only", "dwg"],
        ["pulley", "--part", "drum"],
        ["missing.toml"],
        ["fit"],
    ],
)
def test_bad_input_exits_2_and_writes_nothing(arguments, tmp_path, capsys):
    assert main(["build", *arguments, "-o", str(tmp_path / "out")]) == 2
    assert capsys.readouterr().err.startswith("error: ")
    assert not (tmp_path / "out").exists()
