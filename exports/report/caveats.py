"""The last chapters: what was assumed, and what is not checked."""

from collections import defaultdict
from collections.abc import Iterator

from ..language.words import Words
from ..packet import Packet
from . import notation
from .blocks import Block, bullets, capital, heading, paragraph, styled, table
from .calculation import ASSUMED, design_keys, meaning, numbered_steps, shown


def assumptions(packet: Packet, words: Words) -> Iterator[Block]:
    keys = [key for key in design_keys(packet) if key.meaning.endswith(ASSUMED) and not packet.values[key.name].pinned]
    sources = defaultdict(list)
    for number, step in numbered_steps(packet):
        sources[step.formula.source].append(str(number))
    if keys or sources:
        yield heading(words("What was assumed"))
    if keys:
        yield paragraph(words("No source fixes these values. Where you know better, set the key in the design file."))
        rows = ((styled(key.name, "key"), meaning(key, words), shown(packet, key, words)) for key in keys)
        yield table("<*>", (words("design key"), "", words("value")), rows)
    if sources:
        yield paragraph(
            words(
                "A source that is marked second-hand was read in a restatement, and not in the original. One that is"
                " marked recalled was written from a language model's memory. Look up both before you cite them."
            )
        )
        rows = ((capital(words(source)), ", ".join(numbers)) for source, numbers in sources.items())
        yield table("**", (words("source"), words("calculation steps")), rows)


def unchecked(packet: Packet, words: Words) -> Iterator[Block]:
    used = {"", *(scope for step in packet.steps for scope in notation.scopes(step.formula))}
    rows = (row for row in notation.table("unchecked") if row["within"] in used)
    yield heading(words("What is not checked"))
    yield bullets(words(row["text"]) for row in rows)
