"""The catalogue of phrases: every CSV file beside this one, with a column for each language.

A phrase may have fields, as in "{count} belts". It then also serves as a pattern for text that is already filled in.
"""

import csv
import re
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

FIELD = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Pattern:
    english: str
    translation: str

    @cached_property
    def literals(self) -> list[str]:
        return FIELD.split(self.english)[::2]

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        return re.compile("(.+?)".join(map(re.escape, self.literals)))

    def fields(self, text: str) -> dict[str, str] | None:
        """What stands in each field, if the text has this pattern."""
        found = all(literal in text for literal in self.literals) and self._expression.fullmatch(text)
        return dict(zip(FIELD.findall(self.english), found.groups(), strict=True)) if found else None


def rows() -> list[dict[str, str]]:
    tables = sorted((file for file in files(__package__ or __name__).iterdir() if file.name.endswith(".csv")), key=str)
    texts = (table.read_text(encoding="utf-8-sig").splitlines() for table in tables)
    return [row for lines in texts for row in csv.DictReader(line for line in lines if not line.startswith("#"))]


@cache
def phrases(language: str) -> dict[str, str]:
    return {row["en"]: row[language] for row in rows() if row.get(language)}


@cache
def patterns(language: str) -> list[Pattern]:
    """Those with the most words of their own come first."""
    found = (Pattern(english, other) for english, other in phrases(language).items() if FIELD.search(english))
    return sorted(found, key=lambda pattern: -sum(map(len, pattern.literals)))
