"""The kinds of thing that Bengkel designs."""

from difflib import get_close_matches
from importlib.metadata import EntryPoint, entry_points

from ..calc.core.errors import InputError
from ..calc.inputs.spelling import LONGEST_KEY
from .kind import Kind
from .own_kinds import OwnKinds

ENTRY_POINT_GROUP = "bengkel.kinds"
KINDS = OwnKinds()


def is_outside(kind: Kind) -> bool:
    """Whether its parts are placed by code that is not Bengkel's, even if it has the name of one of Bengkel's kinds."""
    return kind.name not in KINDS or kind.assemble is not KINDS[kind.name].assemble


def installed_kinds() -> dict[str, EntryPoint]:
    """Those that other packages add. None can take the place of one of Bengkel's own."""
    return {entry.name: entry for entry in entry_points(group=ENTRY_POINT_GROUP) if entry.name not in KINDS}


def _load(entry: EntryPoint) -> Kind:
    try:
        kind = entry.load()
    except Exception as error:
        raise InputError(
            f"kind: {entry.name} could not be loaded from {entry.value} ({error!r}). Fix or remove its package."
        ) from error
    if not isinstance(kind, Kind) or kind.name != entry.name:
        raise InputError(
            f'kind: {entry.value} is not a bengkel.toolkit.Kind named "{entry.name}". Fix its entry point.'
        )
    return kind


def tidy_name(name: str) -> str:
    """What all the spellings of a kind's name share: `Belt Drive` is `belt_drive`."""
    return name.strip().lower().replace("-", "_").replace(" ", "_")


def find_kind(name: str) -> Kind:
    """One of Bengkel's own kinds, or one that an installed package adds."""
    tidy = tidy_name(name)
    if tidy in KINDS:
        return KINDS[tidy]
    others = installed_kinds()
    if tidy in others:
        return _load(others[tidy])
    known = [*KINDS, *others]
    close = get_close_matches(tidy[:LONGEST_KEY], known, n=1)
    hint = f"Did you mean {close[0]}?" if close else f"Give one of {', '.join(known)}."
    raise InputError(
        f'kind: "{name[:LONGEST_KEY]}" is not a kind that Bengkel designs. {hint} '
        "If a Python file of yours defines it, add --kind FILE.py."
    )
