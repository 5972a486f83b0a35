"""Nothing is lost: a folder holds the earlier output whole or the new output whole, and all that is the user's."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import bengkel
import pytest
from bengkel.exports import step
from bengkel.workflow import swap
from bengkel.workflow.folder import staged

OLD = {"design.json": "old", "a.step": "old", "step/old_pulley.step": "old", "stl/shaft.stl": "old"}
NEW = {"design.json": "new", "a.step": "new", "step/new_pulley.step": "new", "flat/guard.dxf": "new"}
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


def write(folder, files, job="build"):
    with staged(folder, job) as stage:
        for name, text in files.items():
            (stage / name).parent.mkdir(exist_ok=True)
            (stage / name).write_text(text)


def held(folder):
    """All that is not hidden."""
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_text(encoding="latin-1") for name, path in files.items() if not name.startswith(".")}


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "hasil kerja é 工房", OLD)
    return tmp_path / "hasil kerja é 工房"


@pytest.fixture
def failing_rename(monkeypatch):
    """The renames are made in this process, and that of one number raises an error."""

    def arrange(number, error):
        rename, calls = Path.rename, iter(range(1000))

        def failing(path, target):
            if next(calls) == number:
                raise error
            return rename(path, target)

        monkeypatch.setattr(swap, "_finish_apart", lambda work: None)
        monkeypatch.setattr(Path, "rename", failing)

    return arrange


def test_stale_files_and_their_folders_go_and_the_users_stay(folder):
    (folder / "step" / "bracket.step").write_text("mine")
    write(folder, NEW)
    assert held(folder) == NEW | {"step/bracket.step": "mine"}
    assert {path.name for path in folder.iterdir()} == {".bengkel-build.json", "a.step", "design.json", "flat", "step"}


@pytest.mark.parametrize("job", [None, "print"])
def test_a_file_that_the_job_did_not_write_is_never_overwritten(folder, job):
    theirs = {"step/new_pulley.step": "theirs"}
    write(folder, theirs, job) if job else (folder / "step/new_pulley.step").write_text("theirs")
    with pytest.raises(bengkel.InputError, match=r"holds step/new_pulley.step, which no `bengkel build` wrote"):
        write(folder, NEW)
    assert held(folder) == OLD | theirs


def test_a_folder_that_was_copied_without_its_manifest_takes_the_same_files_again(folder):
    (folder / ".bengkel-build.json").unlink()
    write(folder, OLD)
    write(folder, NEW)
    assert held(folder) == NEW


def test_each_edit_of_a_file_is_kept_and_told(folder, caplog):
    for text in ("first edit", "second edit"):
        (folder / "a.step").write_text(text)
        write(folder, NEW)
    assert held(folder) == NEW | {"a.edited.step": "first edit", "a.edited2.step": "second edit"}
    assert "kept as a.edited2.step" in caplog.text


def test_a_manifest_cannot_remove_a_file_outside_its_folder(folder):
    manifest = folder / ".bengkel-build.json"
    manifest.write_text(manifest.read_text().replace("stl/shaft.stl", "../mine.stl"))
    (folder.parent / "mine.stl").write_text("old")
    write(folder, NEW)
    assert (folder.parent / "mine.stl").exists()


def test_two_builds_do_not_write_in_one_folder_at_once(folder):
    with staged(folder) as stage:
        (stage / "design.json").write_text("first")
        with pytest.raises(bengkel.InputError, match="another `bengkel build` is writing"):
            write(folder, NEW)
    assert held(folder) == {"design.json": "first"}


@pytest.mark.parametrize("number", range(10))
def test_a_rename_that_fails_leaves_the_earlier_output_whole(folder, failing_rename, number):
    failing_rename(number, PermissionError(errno.EACCES, "It is open in another program"))
    with pytest.raises(bengkel.InputError, match="Close any program"):
        write(folder, NEW)
    assert held(folder) == OLD
    write(folder, NEW)
    assert held(folder) == NEW


@pytest.mark.parametrize("number", range(10))
def test_renames_that_are_cut_short_never_mix_two_designs_and_the_next_job_ends_them(folder, failing_rename, number):
    failing_rename(number, SystemExit())
    with pytest.raises(SystemExit):
        write(folder, NEW)
    assert held(folder) == OLD or ("design.json" not in held(folder) and len(set(held(folder).values())) <= 1)
    with pytest.raises(KeyboardInterrupt), staged(folder):
        raise KeyboardInterrupt
    assert held(folder) == NEW


@posix
def test_a_job_that_is_killed_amid_its_renames_leaves_the_new_output_whole(folder):
    script = """if True:
        import sys; from pathlib import Path; from bengkel.workflow.folder import staged
        with staged(Path(sys.argv[1])) as stage:
            for name in ("design.json", *map(str, range(3000))):
                (stage / name).write_text("new")"""
    job = subprocess.Popen([sys.executable, "-c", script, folder], start_new_session=True)
    while job.poll() is None and (folder / "a.step").exists():
        time.sleep(0.001)
    os.killpg(job.pid, signal.SIGKILL)
    assert job.wait() == -signal.SIGKILL
    deadline = time.monotonic() + 60
    while not (folder / "design.json").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert held(folder) == dict.fromkeys(("design.json", *map(str, range(3000))), "new")


@posix
def test_a_build_that_is_killed_midway_leaves_the_earlier_one_whole(tmp_path):
    bengkel.build(bengkel.size("shaft"), tmp_path, only="step")
    before = held(tmp_path)
    script = """if True:
        import os, sys, bengkel; from bengkel.exports import stl
        stl.write_assembly = lambda *_: os.kill(os.getpid(), 9)
        bengkel.build(bengkel.size("pulley"), sys.argv[1], only="step,stl")"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path], check=False).returncode == -signal.SIGKILL
    assert list(tmp_path.glob(".*/**/pulley.st*"))  # it had begun to write
    assert held(tmp_path) == before
    bengkel.build(bengkel.size("pulley"), tmp_path, only="stl")
    assert sorted(held(tmp_path)) == ["design.json", "pulley.stl", "stl/pulley.stl"]
    assert not list(tmp_path.glob(".*/*"))


@posix
@pytest.mark.parametrize("stage", ["from the start", "while STEP is written"])
def test_a_write_that_the_system_refuses_leaves_the_earlier_build_whole(tmp_path, monkeypatch, stage):
    """A limit on the size of files makes writes fail as a full disk does, inside the CAD kernel too."""
    import resource

    bengkel.build(bengkel.size("shaft"), tmp_path, only="step")
    before, limits, write_part = held(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE), step.write_part

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, limits[1]))

    monkeypatch.setattr(step, "write_part", lambda *given: (fill_disk(), write_part(*given)))
    design = bengkel.size("pulley", {"bore": f"{len(stage) + 0.37} mm"})
    try:
        if stage == "from the start":
            fill_disk()
        with pytest.raises(bengkel.BengkelError, match="Make room"):
            bengkel.build(design, tmp_path, only="step")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert held(tmp_path) == before
