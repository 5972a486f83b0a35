"""Design files: the TOML that a user writes, and the design.json that a build stored."""

import codecs
import json
import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError
from .brief import flatten

FORMAT = 1
LARGEST_FILE = 20_000_000  # bytes


@dataclass(frozen=True)
class DesignFile:
    kind: str
    given: dict[str, Any] = field(default_factory=dict)
    stored: dict[str, Any] = field(default_factory=dict)


def dotted(table: Mapping[str, Any]) -> dict[str, Any]:
    pairs = flatten(table)
    if twice := [name for name, times in Counter(name for name, _ in pairs).items() if times > 1]:
        raise InputError(*(f"{name}: this key is given twice. Keep one of them." for name in twice))
    return dict(pairs)


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}). Check its name.") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"{path}: the file is larger than {LARGEST_FILE // 10**6} MB. Give a design file.")
    try:
        return data.decode("utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{path}: the file is not UTF-8 text. Save it as UTF-8.") from None


def _with_unit(value: Any, unit: str | None) -> Any:
    """A value of design.json as a design file would give it. The exponent keeps `1.234` from meaning 1234."""
    if isinstance(value, list):
        return [_with_unit(item, unit) for item in value]
    return f"{value:.9e} {unit}" if unit else value


def _stored_values(path: Path, document: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    try:
        values = {name: _with_unit(entry["value"], entry["unit"]) for name, entry in document["values"].items()}
        return dotted(document["inputs"]), values
    except (KeyError, TypeError, AttributeError, ValueError):
        raise InputError(f"{path}: its inputs or values are damaged. Give a design.json that a build wrote.") from None


def read_design_file(path: Path) -> DesignFile:
    is_json = path.suffix.lower() == ".json"
    text = _text(path)
    try:
        document = json.loads(text) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        mend = "Give a design.json that a build wrote." if is_json else 'Mend that line; text needs quotes: "500 kg/h".'
        raise InputError(f"{path}: {error}. {mend}") from None
    if not isinstance(document, dict) or not isinstance(document.get("kind"), str):
        raise InputError(f'kind: {path} does not say what to design. Add kind = "thresher", say, as its first line.')
    version = document.pop("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise InputError(f"format: {path} has format {version!r}; this Bengkel reads format {FORMAT}. Update Bengkel.")
    kind = document.pop("kind")
    return DesignFile(kind, *_stored_values(path, document)) if is_json else DesignFile(kind, dotted(document))
