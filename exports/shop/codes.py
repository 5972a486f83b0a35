"""The words that the workbook shows for the lists' names, headers and codes."""

from ...calc.core.messages import Message
from ..language.words import Words
from .work import WORK

# Those that are not their own words.
_WORDS = {
    "bom": Message("parts list"),
    "cut_list": Message("cut list"),
    "buy": Message("buying list"),
    "quote": Message("estimate of cost"),
    "item": Message("no."),
    "items": Message("Numbers of the parts"),
    "part": Message("file name"),
    "description": Message("part"),
    "order": Message("description to order by"),
    "stock": Message("raw material"),
    "mass_kg": Message("mass, kg"),
    "total_mass_kg": Message("total mass, kg"),
    "per_machine": Message("for one machine"),
    "total_cost": Message("total cost"),
    "length_mm": Message("length, mm"),
    "start_cut": Message("cut at the start"),
    "end_cut": Message("cut at the end"),
    "bar_offcut_mm": Message("left of the bar, mm"),
    "bar_length_mm": Message("length of the bar, mm"),
    "used_percent": Message("used, %"),
    "what": Message("what it is"),
    "amount": Message("amount that is charged"),
    "per": Message("its unit"),
    "work": Message("hours of work"),
}


def code_in_words(code: str, words: Words) -> str:
    """A sheet's name, a header, a code, or several operations with spaces between them."""
    if code in _WORDS:
        return words(_WORDS[code])
    if set(code.split()) <= set(WORK):
        return ", ".join(words(operation.replace("_", " ")) for operation in code.split())
    return words.unit(code) if code == "h" else words(code)
