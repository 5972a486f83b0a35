"""The watch job: building a design file again each time that it is saved."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from os.path import isfile
from pathlib import Path
from typing import Any

from watchfiles import watch

from ...calc.core.errors import BengkelError, InputError
from ...calc.inputs.spelling import shown
from ...exports.packet import Packet
from ..build import Build, Builder
from ..progress import Progress, silent
from ..size import Design, size
from .server import Board

SETTLE_MS = 40  # of quiet, after which an editor has finished saving
LOOK_MS = 500  # between looks at the file, for disks that tell of no changes


def design_file(source: str | Path, folder: Path) -> Path:
    """The path of a file that can be watched while builds are written in `folder`."""
    path = Path(source)
    if not isfile(path):  # noqa: PTH113  it never raises
        raise InputError(
            f'--watch: "{shown(str(source))}" is not a file, so there is nothing to watch. '
            "Give a design file, such as `bengkel new thresher -o thresher.toml` writes."
        )
    if path.resolve() == (folder / "design.json").resolve():
        raise InputError(f"--watch: each build would rewrite {path}. Watch a copy of it, or give another -o.")
    return path


def _stamp(path: Path) -> tuple[int, ...] | None:
    """Figures that change whenever the file does, or None if it is not there."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def saves(paths: Sequence[Path]) -> Iterator[None]:
    """Yields at once, and then after each save of any of the files.

    Their folders are watched, since many editors save by replacing the file.
    """
    seen = [_stamp(path) for path in paths]
    real_paths = [path.resolve() for path in paths]
    names = {path.name for path in real_paths}
    yield
    looks = watch(
        *{path.parent for path in real_paths},
        watch_filter=lambda _, changed: Path(changed).name in names,
        recursive=False,
        step=SETTLE_MS,
        rust_timeout=LOOK_MS,
        yield_on_timeout=True,
    )
    for _ in looks:
        stamps = [_stamp(path) for path in paths]
        if stamps != seen:
            seen = stamps
            yield


def _rebuilt(sized: Callable[[], Design], builder: Builder, board: Board, progress: Progress) -> Build | BengkelError:
    def show(packet: Packet, is_proven: bool = True) -> None:
        from ...exports.viewer.page import page_of

        board.show(page_of(packet), is_proven)
        if is_proven:
            board.say("Writing the files...")

    board.say("Building...")
    try:
        result = builder.build(sized(), progress, on_proof=show, on_solids=partial(show, is_proven=False))
    except BengkelError as error:
        failure = error
    except Exception as error:  # one odd size must not end the session
        failure = BengkelError(f"Bengkel has a fault here ({error!r}). Please report it, with this design file.")
    else:
        board.say("")
        return result
    board.fail(f"{failure}\n\nThe files are as the last good build left them.")
    return failure


def builds(
    path: Path,
    settings: Mapping[str, Any],
    builder: Builder,
    board: Board,
    display: Callable[[], AbstractContextManager[Progress]] = lambda: nullcontext(silent),
    kind_file: Path | None = None,
    shop: str | None = None,
) -> Iterator[Build | BengkelError]:
    """The outcome of each save, without end. After an error, the files and the page stay as they were.

    `kind_file` is the Python file of the design's kind, if that is not installed. It is watched too, as is the `shop`.
    """
    others = [Path(other) for other in (kind_file, shop) if other and isfile(other)]  # noqa: PTH113  it never raises
    for _ in saves([path, *others]):
        with display() as progress:
            outcome = _rebuilt(lambda: size(path, settings, kind=kind_file, shop=shop), builder, board, progress)
        yield outcome
