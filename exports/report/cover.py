"""The first page: the verdict, the duty and the main sizes."""

import re
from collections import Counter
from itertools import takewhile

import numpy as np

from ...calc.inputs.keys import Key
from ..language.words import Words
from ..packet import Packet
from .blocks import Block, Cell, capital, styled
from .calculation import ASSUMED, design_keys, label, shown
from .notation import figure_text, value_text, with_unit

MOST_DUTIES, MOST_SIZES, FEWEST_SIZES, MOST_FINDINGS = 7, 24, 4, 4
_MAIN = re.compile(
    r"(?!crop\.|belt\.(length|speed)|\w+_key\.)[\w.]+\.(diameter|length|speed|power|datum_diameters?|designation|order"
    r"|count|centre_distance|module|\w+_teeth|face_width|forces|max_moment|deflection|ratio|wheelbase"
    r"|turning_radius)|motor\.type|frame\.section"
)
_MINOR = re.compile(r".*\.(max_moment|deflection|centre_distance|face_width)|(\w+\.){2}.*|differential\..*")
_LABELS = {  # where a key does not read well as words
    "belt.order": "belt",
    "belt.count": "number of belts",
    "bearing.designation": "bearing",
    "crop.name": "crop",
    "driver_pulley.datum_diameter": "driver pulley",
    "driver_pulley.datum_diameters": "driver pulley",
    "driven_pulley.datum_diameter": "driven pulley",
    "driven_pulley.datum_diameters": "driven pulley",
    "motor.type": "prime mover",
    "shaft.max_moment": "greatest bending moment",
}


def _label(key: Key, words: Words) -> str:
    return capital(words(_LABELS[key.name]) if key.name in _LABELS else label(key.name, words))


def _duty(packet: Packet) -> list[Key]:
    """A kind declares its duty before the keys that all kinds share."""
    leading = {*takewhile(lambda name: name != "name", packet.keys), "crop.name", "travel_speed", "vehicle.slope"}
    keys = (key for key in design_keys(packet) if key.name in leading and key.role != "result")
    return [key for key in keys if not key.meaning.endswith(ASSUMED)][:MOST_DUTIES]


def _asked(packet: Packet, key: Key, words: Words) -> str:
    entry = packet.document["values"][key.name]
    if isinstance(entry["value"], list) and all(isinstance(item, dict) for item in entry["value"]):
        return str(len(entry["value"]))
    return value_text(entry.get("asked", entry["value"]), entry["unit"], words)


def _sizes(packet: Packet, duty: list[Key]) -> list[Key]:
    others = [key for key in design_keys(packet) if key not in duty or key.role == "target"]
    main = [key for key in others if _MAIN.fullmatch(key.name) or (key in duty and key.role == "target")]
    main = main if len(main) >= FEWEST_SIZES else [key for key in others if key.role != "input"]
    kept = sorted(main, key=lambda key: bool(_MINOR.fullmatch(key.name)))[:MOST_SIZES]
    return [key for key in main if key in kept]


def _overall(packet: Packet, words: Words) -> list[tuple[str, str]]:
    corners = np.concatenate([packet.built.mesh(instance).vertices for instance in packet.instances])
    size = " \N{MULTIPLICATION SIGN} ".join(f"{extent:.0f}" for extent in np.ptp(corners, axis=0))
    mass = sum(packet.built.body(instance).mass for instance in packet.instances)
    return [
        (words("Overall size"), with_unit(size, "mm")),
        (words("Mass"), with_unit(figure_text(mass, words), "kg")),
        (words("Parts"), str(len(packet.instances))),
    ]


def _findings(packet: Packet, words: Words) -> list[Cell]:
    """Failures, or else warnings."""
    checks = packet.failures or [check for check in packet.checks if check.status == "warn"]
    lines: list[Cell] = [[styled(check.id, "key"), "  ", words(check.finding)] for check in checks[:MOST_FINDINGS]]
    if more := checks[MOST_FINDINGS:]:
        lines.append([words("And {count} more: see the chapter of checks.", count=len(more))])
    return lines


def cover(packet: Packet, words: Words) -> Block:
    counts, duty = Counter(check.status for check in packet.checks), _duty(packet)
    status = "fail" if counts["fail"] else "warn" if counts["warn"] else "pass"
    verdicts = {
        "pass": "This design passes every check.",
        "warn": "This design passes, with warnings.",
        "fail": "THIS DESIGN FAILS ITS CHECKS. DO NOT MAKE IT AS IT STANDS.",
    }
    tally = {"passed": counts["pass"], "warned": counts["warn"], "failed": counts["fail"]}
    left = {
        words("Duty"): [(_label(key, words), _asked(packet, key, words)) for key in duty],
        capital(words.name(packet.subject)): _overall(packet, words) if packet.instances else [],
    }
    right = {words("Main sizes"): [(_label(key, words), shown(packet, key, words)) for key in _sizes(packet, duty)]}
    return {
        "status": status,
        "verdict": words(verdicts[status]),
        "tally": words("Checks: {passed} passed, {warned} warned, {failed} failed.", **tally),
        "has_picture": bool(packet.instances),
        "findings": _findings(packet, words),
        "columns": [[{"title": title, "rows": rows} for title, rows in side.items() if rows] for side in (left, right)],
    }
