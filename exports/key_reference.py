"""The keys of many kinds as one Markdown page. A key that several kinds define alike stands once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ..calc.inputs.keys import Key

_OPENING = """# Keys

`bengkel list --keys > docs/keys.md` writes this page from the code. A kind takes the keys under its own name, and
those of each shared table that it links to. [Using Bengkel](usage.md#design-files) tells how values are written.

A default of "chosen" marks a pin: the sizing chooses the value unless you give it. A target is aimed at. Results, which
cannot be given, are left out: `bengkel size KIND --all` shows them."""

Entry = tuple[str, str, str, str]  # name, meaning, accepted values and default


def _entry(key: Key) -> Entry:
    assert key.reader
    default = "; ".join(key.default) if isinstance(key.default, list | tuple) else key.default
    default = str(default).lower() if isinstance(default, bool) else default
    unless_given = "chosen" if key.role in ("pin", "target") else ""
    meaning = f"{key.meaning} (target)" if key.role == "target" else key.meaning
    return key.name, meaning, key.reader.describe(), unless_given if default is None else str(default)


def _table(entries: Iterable[Entry]) -> Iterator[str]:
    """Keys that differ only in their prefix, as those of the two pulleys do, share a row."""
    rows = defaultdict(list)
    for name, *cells in entries:
        rows[name.rpartition(".")[2], *cells].append(f"`{name}`")
    yield from ("", "| key | meaning | takes | default |", "|---|---|---|---|")
    for (_, *cells), names in rows.items():
        escaped = (cell.replace("|", r"\|").replace("*", r"\*") for cell in cells)
        yield f"| {', '.join(names)} | {' | '.join(escaped)} |"


def _topics(entries: Iterable[Entry]) -> str:
    return ", ".join(dict.fromkeys(name.partition(".")[0] for name, *_ in entries))


def key_reference(kinds: Mapping[str, Iterable[Key]]) -> str:
    users: dict[Entry, list[str]] = defaultdict(list)
    for kind, keys in kinds.items():
        for entry in (_entry(key) for key in keys if key.reader):
            users[entry].append(kind)
    groups: dict[tuple[str, ...], list[Entry]] = defaultdict(list)
    for entry, names in users.items():
        groups[tuple(names)].append(entry)
    shared = dict(enumerate((names for names in groups if len(names) > 1), 1))

    lines = [_OPENING]
    for kind in kinds:
        links = (f"[{_topics(groups[names])}](#shared-{k})" for k, names in shared.items() if kind in names)
        lines += ["", f"## {kind}", "", f"Shared: {'; '.join(links)}."]
        lines += _table(groups[kind,]) if (kind,) in groups else ()
    for k, names in shared.items():
        lines += ["", f"## Shared {k}", "", f"In {'every kind' if len(names) == len(kinds) else ', '.join(names)}."]
        lines += _table(groups[names])
    return "\n".join(lines) + "\n"
