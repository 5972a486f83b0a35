import json
import re
import subprocess
import sys

import pytest
from bengkel.cli.main import main


def test_the_terminal_gives_each_body(tmp_path, capsys):
    assert main(["print", "bearing_housing", "-o", str(tmp_path), "--bed", "180x180x180", "--clearance", "0.3mm"]) == 0
    said = capsys.readouterr().out
    assert re.search(r"clearance_coupon +2 +54.0 x 28.0 x 5.0 +[\d.]+ +no", said)
    assert "Left out (bought): bearing" in said
    printer = json.loads((tmp_path / "print.json").read_text())["printer"]
    assert printer == {"bed_mm": [180, 180, 180], "nozzle_mm": 0.4, "clearance_mm": 0.3}


def test_a_design_that_fails_a_check_is_printed_and_marked(tmp_path, capsys):
    assert main(["print", "pulley", "--set", "speed=20000 rpm", "-o", str(tmp_path)]) == 1
    content = json.loads((tmp_path / "print.json").read_text())
    assert not content["ok"]
    assert f"FAIL {content['failed_checks'][0]['id']}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("pulley --scale 5", "--scale 1:5"),
        ("pulley --scale 1:0", "--scale 1:5"),
        ("pulley --scale 2:1", "larger than life"),
        ("pulley --bed 220x220", "--bed 220x220x250"),
        ("pulley --nozzle nan", "--nozzle 0.4"),
        ("pulley --clearance 3", "from 0 to 1 mm"),
        ("pulley --part puley", "Did you mean pulley?"),
        ("pulley --bed 30x30x30", "no other scale works"),
        ("bevel_drive --nozzle 2", "the teeth of"),
        ("caster --clearance 0", "would not turn"),
        ("fit", "no solid to print"),
    ],
)
def test_bad_input_is_refused_with_its_mend(arguments, words, tmp_path, capsys):
    assert main(["print", *arguments.split(), "-o", str(tmp_path / "out")]) == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("arguments", "impossible", "cause"),
    [("pulley --bed 100x100x100", "", "does not fit"), ("thresher --part concave", "--scale 1:100", "0.4 mm nozzle")],
)
def test_an_impossible_request_names_a_scale_that_works(arguments, impossible, cause, tmp_path, capsys):
    command = ["print", *arguments.split(), "-o", str(tmp_path)]
    assert main([*command, *impossible.split()]) == 2
    said = capsys.readouterr().err
    assert cause in said
    assert main([*command, *re.findall(r"Use (--scale) (1:\d+)", said)[0]]) == 0


def test_a_model_leaves_nothing_but_its_progress_on_standard_error(tmp_path):
    command = [sys.executable, "-m", "bengkel", "print", "thresher", "--part", "hood", "-o", tmp_path / "out"]
    run = subprocess.run(command, capture_output=True, text=True, check=True, cwd=tmp_path)
    assert all(line.endswith("...") for line in run.stderr.splitlines())
