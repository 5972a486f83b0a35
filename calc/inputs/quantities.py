"""Quantities as people type them. Text is matched against a fixed grammar and never evaluated."""

import re
import unicodedata
from fractions import Fraction
from typing import Any

from ..units import Quantity, base_units, registry, unit

LONGEST_TEXT = 60

_SPELLINGS = {
    "millimeter": "mm millimetre millimetres millimeter millimeters",
    "centimeter": "cm",
    "meter": "m metre metres meter meters",
    "kilometer": "km",
    "inch": 'in inch inches "',
    "foot": "ft foot feet",
    "gram": "g gr gram",
    "kilogram": "kg kgs",
    "metric_ton": "t ton tons tonne tonnes",
    "pound": "lb lbs",
    "newton": "n",
    "kilonewton": "kn",
    "force_kilogram": "kgf",
    "force_pound": "lbf",
    "newton * meter": "nm",
    "newton * millimeter": "nmm",
    "kilonewton * meter": "knm",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "watt": "w watt watts",
    "kilowatt": "kw kilowatt",
    "horsepower": "hp",
    "metric_horsepower": "ps pk dk cv",
    "joule": "j",
    "kilojoule": "kj",
    "watt_hour": "wh",
    "kilowatt_hour": "kwh",
    "second": "s sec second seconds detik",
    "minute": "min minute minutes menit",
    "hour": "h hr hrs hour hours jam",
    "revolutions_per_minute": "rpm",
    "turn": "r rev revs put",
    "radian": "rad",
    "degree": "deg degree degrees °",
    "hertz": "hz",
}
_UNITS = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_AS_FORCE = {"kilogram": "force_kilogram", "pound": "force_pound"}  # "58 kg/mm2" is a stress

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>\d+)"
    r"|(?P<digits>\d[\d.,]*|[.,]\d+)(?P<exponent>e[-+]?\d{1,2}(?!\d))?)\s*(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)
_FACTOR = re.compile(r'\s*([*/.·-]?)\s*([a-z]+|"|°)(?:(?:\^|\*\*)?(-?[1-4]))?', re.ASCII)


def _tidy(text: str) -> str:
    text = re.sub("(?<=\\d)(?=[¼-¾⅐-⅞])", " ", text).translate(str.maketrans("″”“", '"""'))
    text = unicodedata.normalize("NFKC", text).lower().replace("\u2044", "/").replace("\u2212", "-")
    return " ".join(text.split()).lstrip("ø⌀φ∅ ").replace(" per ", "/")


def _readings(digits: str) -> list[float]:
    """Every value that the digits could mean: `1.400` is 1.4 in one country and 1400 in the next."""
    readings = []
    for point, group in (".,", ",."):
        plain = re.fullmatch(rf"\d*(\{point}\d*)?", digits)
        grouped = re.fullmatch(rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{point}\d+)?", digits)
        if plain or grouped:
            readings.append(float(digits.replace(group, "").replace(point, ".")))
    return sorted(set(readings))


def split(text: str) -> tuple[list[float], str]:
    """The possible values of a text's leading number, and what follows it."""
    if len(text) > LONGEST_TEXT:
        raise ValueError(f"the value is longer than {LONGEST_TEXT} characters")
    match = _NUMBER.fullmatch(_tidy(text))
    if match and match["under"] and int(match["under"]):
        values = [float(int(match["whole"] or 0) + Fraction(int(match["over"]), int(match["under"])))]
    elif match and match["digits"]:
        values = [value * float("1" + (match["exponent"] or "")) for value in _readings(match["digits"])]
    else:
        values = []
    if not match or not values:
        raise ValueError(f'"{text}" does not start with a number')
    return [-value if match["sign"] == "-" else value for value in values], match["unit"]


def _product(text: str, renamed: dict[str, str]) -> Any:
    units, position = registry.Unit(""), 0
    while position < len(text):
        factor = _FACTOR.match(text, position)
        if not factor or factor[2] not in _UNITS or (position == 0 and factor[1] not in ("", "/")):
            raise ValueError(f'"{text}" is not a unit that Bengkel knows')
        name = _UNITS[factor[2]]
        units *= registry.Unit(renamed.get(name, name)) ** (int(factor[3] or 1) * (-1 if factor[1] == "/" else 1))
        position = factor.end()
    return units


def read_unit(text: str, wanted: str) -> Quantity:
    """One of the unit that `text` names, which must measure the same thing as `wanted`."""
    if wanted == "rpm" and text in ("/min", "1/min", "min-1", "min^-1"):
        text = "rpm"
    if wanted == "rpm" and text == "hz":
        raise ValueError("hertz is the frequency of the mains, not the speed of a shaft")
    for renamed in ({}, _AS_FORCE):
        units = _product(text, renamed)
        if base_units(units) == base_units(unit(wanted)):
            return Quantity(1.0, units)
    raise ValueError(f'"{text}" does not measure the same thing as {wanted}')
