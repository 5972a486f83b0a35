"""A design as the page edits it, and the design files that it comes from and goes to."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import tomli_w

from ...calc.core.errors import InputError
from ...calc.inputs.brief import MOST_KEYS, KeyFinder, Pairs
from ...calc.inputs.files import FORMAT, LARGEST_JSON, read_design_file
from ...calc.inputs.python_values import DEEPEST
from ...calc.inputs.quantities import digits_of
from ...calc.inputs.readers import Flag, Number, Reader
from ...calc.inputs.shop_files import ShopSource, read_shop_file, with_shop
from ...calc.inputs.spelling import shown
from ...calc.inputs.text_files import read_text
from ...calc.shop.presets import PRESETS
from ..kind import Kind
from ..kind_file import FileKind
from ..kinds import KINDS, find_kind, installed_kinds, tidy_name
from ..request import Source, request
from ..size import Design, size

T = TypeVar("T")

LONGEST_FILE_NAME = 60  # characters
_LARGEST_WHOLE = 2**53  # that a browser holds exactly
_HELD_FIELDS = ("format", "revision", "kind", "inputs", "values")  # of design.json


@dataclass(frozen=True)
class Kinds:
    """The kinds on offer. `own` is that of a Python file which the command line named: a page can name no file."""

    own: FileKind | None = None

    def named(self, name: str) -> Kind:
        """The kind of this name, or an InputError."""
        if self.own and tidy_name(name) == tidy_name(self.own.name):
            return self.own
        return find_kind(shown(name))

    def __iter__(self) -> Iterator[Kind]:
        """An installed kind that cannot be loaded is passed over. `bengkel list` tells why."""
        names = [self.own.name] if self.own else []
        names += [name for name in (*KINDS, *installed_kinds()) if name not in names]
        for name in names:
            with suppress(InputError):
                yield self.named(name)


def _plain(value: Any, depth: int = 0) -> Any:
    """What JSON and TOML both hold exactly. Anything else, such as a date, becomes text for its reader to refuse."""
    if isinstance(value, list) and depth < DEEPEST:
        return [_plain(item, depth + 1) for item in value]
    if isinstance(value, Mapping) and depth < DEEPEST:
        return {name: _plain(item, depth + 1) for name, item in value.items()}
    if isinstance(value, str | bool) or (isinstance(value, int) and abs(value) < _LARGEST_WHOLE):
        return value
    if isinstance(value, float) and math.isfinite(value):
        return digits_of(value)  # which has one reading, as 1.125 has not
    return shown(value)


def _unquoted(value: Any, reader: Reader | None) -> Any:
    """A count or a flag as a person would write it in a file."""
    if isinstance(reader, Number) and isinstance(value, str):
        if re.fullmatch(r"0|[1-9]\d{0,11}", value):
            return int(value)
        if re.fullmatch(r"(0|[1-9]\d{0,5})\.\d{1,2}", value):
            return float(value)
    if isinstance(reader, Flag) and value in ("true", "false"):
        return value == "true"
    return value


def _unpriced(by_key: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in by_key.items() if key.partition(".")[0] != "prices"}


@dataclass(frozen=True)
class Draft:
    """A kind's name and what the user gave, by key. The values are not yet read, so they may be wrong.

    `held` is the text of the design.json that it was opened from. Its choices hold until the first edit.
    """

    kind: str
    given: dict[str, Any] = field(default_factory=dict)
    held: str = ""

    @classmethod
    def of(cls, sent: Any) -> Draft:
        """From the JSON that a page sent."""
        match sent:
            case {"kind": str(kind), "given": dict(given), "held": str(held)} if len(given) <= MOST_KEYS:
                return cls(kind, {name: _plain(value) for name, value in given.items()}, held)
        raise InputError("design: this is not a design of the studio. Reload the page.")

    def to_dict(self) -> dict[str, Any]:
        """As the page takes it."""
        return asdict(self)

    @property
    def digest(self) -> str:
        """The same for equal drafts, whatever the order of their keys."""
        return sha256(json.dumps(self.to_dict(), sort_keys=True).encode()).hexdigest()

    @property
    def file_stem(self) -> str:
        """Its name, in letters that every system takes in the name of a file."""
        words = re.findall(r"[A-Za-z0-9_]+", str(self.given.get("name", ""))) or re.findall(r"\w+", self.kind, re.ASCII)
        return "-".join(words)[:LONGEST_FILE_NAME] or "design"

    def without_prices(self) -> Draft:
        """The same design, for files that go to another shop."""
        held = self.held
        with suppress(ValueError, TypeError, KeyError, AttributeError):  # a spoilt one is refused when it is sized
            stored = json.loads(held)
            held = json.dumps(stored | {table: _unpriced(stored[table]) for table in ("inputs", "values")})
        return Draft(self.kind, _unpriced(self.given), held)

    def sized(self, kinds: Kinds, fixes: bool = False) -> Design:
        """As `bengkel size` sizes its file."""
        kind = kinds.named(self.kind)
        if not self.held:
            return size(kind, self.given, fixes=fixes)
        return _read(self.held.encode(errors="replace"), "design.json", lambda path: size(path, kind=kind, fixes=fixes))

    def as_toml(self, kinds: Kinds) -> str:
        """A design file, with its keys in the kind's order. A key that the kind lacks is kept, and comes last."""
        kind = kinds.named(self.kind)
        readers = {key.name: key.reader for key in kind.inputs if key.reader and key.name in self.given}
        document: dict[str, Any] = {"format": FORMAT, "kind": kind.name}
        for name, reader in readers.items():
            *path, last = name.split(".")
            table = document
            for part in path:
                table = table.setdefault(part, {})
            table[last] = _unquoted(self.given[name], reader)
        unknown = {name: value for name, value in self.given.items() if name not in readers and name not in document}
        return tomli_w.dumps(document | unknown)


@contextmanager
def _as_file(content: bytes, name: str) -> Iterator[Path]:
    """Under a name of Bengkel's choice, which never ends in .py."""
    with TemporaryDirectory(prefix="bengkel-") as folder:
        path = Path(folder) / ("upload.json" if name.lower().endswith(".json") else "upload.toml")
        path.write_bytes(content)
        yield path


def _read(content: bytes, name: str, reader: Callable[[Path], T]) -> T:
    """What a reader of files makes of some bytes. Its errors call them by `name`."""
    with _as_file(content, name) as path:
        try:
            return reader(path)
        except InputError as error:
            raise InputError(*(problem.replace(str(path), shown(name)) for problem in error.problems)) from None


def _held(path: Path) -> str:
    document = json.loads(read_text(path, LARGEST_JSON, save_as="plain text"))
    return json.dumps({name: document[name] for name in _HELD_FIELDS if name in document})


def _under_own_names(kind: Kind, pairs: Pairs) -> dict[str, Any]:
    """A key that cannot be given is kept as it was written, so that the page shows the mistake until it is removed."""
    finder = KeyFinder(kind.name, kind.inputs)
    given, problems = finder.named(pairs)
    refused = {name: value for name, value in pairs if finder.refusal(name)}
    if others := [problem for problem in problems if problem not in map(finder.refusal, refused)]:
        raise InputError(*others)
    return {name: _plain(value) for name, value in (given | refused).items()}


def uploaded(content: bytes, name: str, kinds: Kinds) -> Draft:
    """The draft of a design file that a page sent. Nothing in it is ever run."""
    if name.lower().endswith(".py"):
        raise InputError(f"{shown(name)}: the page runs no Python file. Start it with: bengkel studio {shown(name)}")

    def read(path: Path) -> Draft:
        file = read_design_file(path)
        if file.problems:
            raise InputError(*file.problems)
        kind = kinds.named(file.kind)
        return Draft(kind.name, _under_own_names(kind, file.given), _held(path) if file.stored else "")

    return _read(content, name, read)


def uploaded_shop(content: bytes, name: str, kind: Kind) -> dict[str, Any]:
    """The values of a shop file that a page sent, by key."""
    return _under_own_names(kind, list(_read(content, name, read_shop_file).items()))


def asked_for(
    source: Source, settings: Mapping[str, Any], kind: Source | None, shop: ShopSource | None
) -> tuple[Draft, Kinds]:
    """The draft that the command line names, and the kinds with its own among them."""
    asked = request(source, with_shop(settings, shop, PRESETS), offered=kind)
    if asked.problems:
        raise InputError(*asked.problems)
    held = _held(Path(str(source))) if asked.stored else ""
    own = asked.kind if isinstance(asked.kind, FileKind) else None
    return Draft(asked.kind.name, _plain(asked.given), held), Kinds(own)
