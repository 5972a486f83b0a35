"""Writing a build's folder, so that a failed or interrupted build leaves the earlier one as it was."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from tempfile import mkdtemp

from ..calc.errors import InputError

MANIFEST = ".bengkel-{job}.json"  # what the job last wrote here, so that the next can clear it away


def _digest(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()


def _untouched(folder: Path, job: str) -> list[Path]:
    """The files of the last build that nobody has changed since."""
    try:
        listed = json.loads((folder / MANIFEST.format(job=job)).read_text(encoding="utf-8")).items()
    except (OSError, ValueError, AttributeError):
        return []
    paths = ((folder / name, digest) for name, digest in listed)
    return [
        path
        for path, digest in paths
        if path.resolve().is_relative_to(folder.resolve()) and path.is_file() and _digest(path) == digest
    ]


def _publish(stage: Path, folder: Path, job: str) -> None:
    written = {path.relative_to(stage).as_posix(): _digest(path) for path in sorted(stage.rglob("*")) if path.is_file()}
    for stale in _untouched(folder, job):  # a part of another design, left beside these, might get cut
        stale.unlink()
    for name in written:
        (folder / name).parent.mkdir(exist_ok=True)
        (stage / name).replace(folder / name)
    (folder / MANIFEST.format(job=job)).write_text(json.dumps(written, indent=0), encoding="utf-8")


@contextmanager
def staged(folder: Path, job: str = "build") -> Iterator[Path]:
    """A place to write in. Its files move into `folder` only when all are written, and replace those of `job` alone."""
    is_new, stage = not folder.exists(), None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(mkdtemp(prefix=".building-", dir=folder))
        yield stage
        _publish(stage, folder, job)
    except OSError as error:
        raise InputError(
            f"-o: {folder} cannot be written ({error.strerror or error}). Give a folder that you may write in."
        ) from None
    finally:
        if stage:
            shutil.rmtree(stage, ignore_errors=True)
            if is_new and not any(folder.iterdir()):
                folder.rmdir()
