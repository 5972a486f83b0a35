import json
import re
import sys
from io import BytesIO, TextIOWrapper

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


def test_the_page_of_keys_is_current(request, capsys):
    assert main(["list", "--keys"]) == 0
    page = (request.config.rootpath / "docs" / "keys.md").read_text(encoding="utf-8")
    assert page == capsys.readouterr().out, "Run: bengkel list --keys > docs/keys.md"
    assert not [
        key.name for kind in KINDS.values() for key in kind.inputs if key.reader and f"`{key.name}`" not in page
    ]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_is_not_utf8_and_a_folder_with_any_name(encoding, tmp_path, monkeypatch):
    def printed(*arguments):
        for stream in ("stdout", "stderr"):
            monkeypatch.setattr(sys, stream, TextIOWrapper(BytesIO(), encoding))
        code = main([*arguments, "--set", "name=Ré 工房 🔧"])
        sys.stderr.flush()
        return code, sys.stdout.buffer.getvalue() + sys.stderr.buffer.getvalue()

    folder = tmp_path / "hasil kerja é 工房"
    assert printed("build", "pulley", "--only", "step,stl", "-o", str(folder))[0] == 0
    assert (folder / "pulley.step").read_bytes().startswith(b"ISO-10303-21")
    assert json.loads(printed("size", str(folder / "design.json"), "--json")[1])["inputs"]["name"] == "Ré 工房 🔧"
    assert b"is not a unit" in printed("size", "pulley", "--set", "bore=25 毫米")[1]


def test_every_bad_setting_is_told(capsys):
    assert main(["size", "pulley", "--set", "bore", "--set", "grooves=1", "--set", "grooves=2"]) == 2
    assert re.search(r"not KEY=VALUE.*\n.*grooves: --set gives this key twice", capsys.readouterr().err)
