"""Phrases, names and numbers in the language of a design. What the catalogue lacks stays in English."""

import re
from dataclasses import dataclass, field
from typing import Any

from ...calc.units import figure
from .catalogue import FIELD, patterns, phrases

DECIMAL_COMMA = ("id",)
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_SIZE = re.compile(r"m?\d[\dx.]*")  # as in bolt_m10x30
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
_PROSE = re.compile(r"(?<![\w.\-/*\"])(?!(?:mm|kg|rpm|deg|hp|x)\b)[A-Za-z][a-z]+(?![\w\-/*\"]|\.\w)")


@dataclass(frozen=True)
class Words:
    """`words("{count} belts", count=2)` translates a phrase and fills it in.

    Text that is already filled in, such as a check's finding or a part's stock, is matched against the catalogue's
    phrases. `missing` gathers all that had to stay in English.
    """

    language: str = "en"
    missing: set[str] = field(default_factory=set, compare=False, repr=False)

    def __call__(self, phrase: str, /, **fields: Any) -> str:
        """A field that is a float gets the language's decimal mark. Any other is put in as it stands."""
        if not fields:
            return self._translated(phrase)
        shown = {name: self.number(value) if isinstance(value, float) else value for name, value in fields.items()}
        return (self._known(phrase) or self._lacking(phrase)).format(**shown)

    def number(self, value: float, decimals: int | None = None) -> str:
        """To so many decimals, or else to six figures with no trailing zeros."""
        return self.decimals(figure(value, 6) if decimals is None else f"{value:z.{decimals}f}")

    def decimals(self, text: str) -> str:
        """The text, with the language's decimal mark in each of its numbers."""
        return _DECIMAL_POINT.sub(",", text) if self.language in DECIMAL_COMMA else text

    def name(self, name: str) -> str:
        """The name of a part, a feature or a sub-assembly: `deck_rail_a` is "deck rail A"."""
        words, marks = name.split("_"), []
        while len(words) > 1 and (len(words[-1]) == 1 or _SIZE.fullmatch(words[-1])):
            marks.insert(0, words.pop().capitalize())
        return " ".join([self._translated(" ".join(words)), *map(self.decimals, marks)])

    def _known(self, phrase: str) -> str | None:
        if self.language == "en":
            return phrase
        known = phrases(self.language)
        if phrase in known:
            return known[phrase]
        found = known.get(phrase[:1].swapcase() + phrase[1:])
        return found and (found[0].upper() if phrase[0].isupper() else found[0].lower()) + found[1:]

    def _lacking(self, phrase: str) -> str:
        self.missing.add(phrase)
        return phrase

    def _translated(self, text: str) -> str:
        whole = self._whole(text)
        if whole is not None:
            return whole
        self.missing.add(text)
        return self.decimals(text)

    def _whole(self, text: str) -> str | None:
        """The translation, if no word of it has to stay in English. Keys, figures and units are not words."""
        if (known := self._known(text)) is not None:
            return known
        if not _PROSE.search(text):
            return self.decimals(text)
        for pattern in patterns(self.language):
            if found := pattern.fields(text):
                fields = {name: self._whole(value) for name, value in found.items()}
                if None not in fields.values():
                    return FIELD.sub(lambda match, fields=fields: fields[match[1]] or "", pattern.translation)
        for pieces, between in ((_SENTENCE_END.split(text), " "), (text.split("; "), "; "), (text.split(", "), ", ")):
            if len(pieces) > 1 and None not in (translated := [self._whole(piece) for piece in pieces]):
                return between.join(piece or "" for piece in translated)
        return None
