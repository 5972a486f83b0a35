"""What the report calls each element and each value: a whole phrase, from exports/language/labels.csv."""

import re
from typing import NamedTuple

from ...calc.core.messages import Message
from ...calc.inputs.keys import Key
from ..language.catalogue import labels
from ..language.words import Words
from .blocks import Cell, capital, styled

_NUMBER = re.compile(r"(?<=_)\d+\b")
_WORD = re.compile(r"[a-z]{2,}|\d+")
_ONLY_ITS_OWNER = re.compile(r"of [^;:\d]*")  # a meaning such as "of the shell"
_OWNER_FIRST = re.compile(r"of [^,;:]*[,;:] ")  # and one that goes on. The label has named the owner already
_CLAUSE_END = re.compile(r"[,;:] ")
_SMALL_WORDS = {"an", "at", "each", "for", "in", "is", "made", "of", "on", "the", "to", "what"}
_GAUGES = "thickness."  # the keys under it are many, and their meanings all go on from one word


class _Label(NamedTuple):
    owner: str  # the start of the key, which the label does not cover
    text: str


def _is_bengkels(key: Key) -> bool:
    """A key that another package declares may end as one of Bengkel's does, and mean something else."""
    catalogue = Words("id")
    catalogue(key.meaning)
    return not catalogue.missing


def _listed(key: Key, words: Words) -> _Label | None:
    if not _is_bengkels(key):
        return None
    owner, is_gauge, _ = key.name.rpartition(_GAUGES)
    if is_gauge:
        part = words(Message("thickness {meaning}", meaning=Message(key.meaning)))
        return _Label(owner.removesuffix("."), part)
    names = key.name.split(".")
    for start in range(len(names)):
        if text := labels(words.language).get(".".join(names[start:])):
            return _Label(".".join(names[:start]), text)
    return None


def has_label(key: Key) -> bool:
    """Whether the catalogue has a whole phrase for it."""
    return _listed(key, Words()) is not None


def _element_names(element: str, words: Words) -> list[str]:
    """The element's own name, after those of all that hold it and that its own does not cover."""
    holder, _, name = element.rpartition(".")
    listed = labels(words.language)
    if name.replace("_", " ") not in words.own:
        if whole := listed.get(f"{_NUMBER.sub('#', element)}."):
            return [whole.replace("#", "".join(_NUMBER.findall(element)))]
        if holder:
            return [*_element_names(holder, words), *_element_names(name, words)]
    return [*(_element_names(holder, words) if holder else []), words.name(name)]


def element_label(element: str, words: Words) -> str:
    """An element under those that hold it: `stage_1.belt` is "Stage 1, belt"."""
    return capital(", ".join(_element_names(element, words)))


def value_label(key: Key, words: Words, within: str = "") -> str:
    """A value's label, after its element's unless that is the one that it stands `within`.

    A key that has no label is put into words.
    """
    found = _listed(key, words)
    if found is None:
        return capital(words.name(key.name.replace(".", "_")))
    is_known = f"{within}.".startswith(f"{found.owner}.")
    owner = "" if is_known else found.owner.removeprefix(f"{within}.")
    return f"{element_label(owner, words)}: {found.text}" if owner else capital(found.text)


def described(key: Key, words: Words, within: str = "") -> Cell:
    """A value's label, with its meaning if that says more. A key that has no label has its meaning alone."""
    english = _listed(key, Words())
    if english is None:
        return words(key.meaning)
    said = {*_WORD.findall(f"{english.text} {key.name}".lower()), *_SMALL_WORDS}
    label = value_label(key, words, within)
    if _GAUGES in key.name:
        return label
    if _ONLY_ITS_OWNER.fullmatch(key.meaning) or said.issuperset(_WORD.findall(key.meaning.lower())):
        return label
    meaning = words(key.meaning)
    first_clause, *_ = _CLAUSE_END.split(key.meaning.lower())
    if _OWNER_FIRST.match(key.meaning) or _WORD.findall(first_clause) == _WORD.findall(english.text.lower()):
        meaning = _CLAUSE_END.split(meaning, maxsplit=1)[-1]
    return [label, " ", styled(f"({meaning})", "quiet")]
