"""Phrases are found by their templates, and the catalogue has all that the source uses."""

import pickle
import re
import runpy
from collections import defaultdict
from types import SimpleNamespace

import pytest
from bengkel.calc.core.messages import InstanceName, Message, Name, joined
from bengkel.calc.core.units import MPa
from bengkel.calc.elements.bolts import THREADS
from bengkel.calc.elements.fasteners import bolt
from bengkel.exports.language.catalogue import LANGUAGES, problem_of_translation, rows
from bengkel.exports.language.words import Words

STRESS = Message(
    "{what} is {actual}; the most allowed is {limit}.",
    what=Message("The stress in the {member}", member=Name("top_rail")),
    actual=109.9 * MPa,
    limit=117.5 * MPa,
)


@pytest.fixture(scope="module")
def script(request):
    return SimpleNamespace(**runpy.run_path(str(request.config.rootpath / "scripts" / "phrases.py")))


@pytest.fixture(scope="module")
def found(script):
    return script.survey()


def test_each_phrase_has_one_translation_with_the_same_fields():
    translations = defaultdict(list)
    for row in rows():
        assert set(row) == set(LANGUAGES) and row["id"], row
        assert problem_of_translation(row["en"], row["id"]) is None
        translations[row["en"]].append(row["id"])
    assert {phrase: found for phrase, found in translations.items() if len(set(found)) > 1} == {}


def test_the_catalogue_has_every_phrase_of_the_source(script, found):
    assert STRESS.template in found.phrases
    assert script.missing(found, "id") == {}
    assert found.finished == [], "an f-string cannot be translated: use a Message"
    assert found.unfilled == []


def test_the_catalogue_has_no_row_that_nothing_uses(script, found):
    assert script.unused(found) == [], "Run: python scripts/phrases.py --prune"


PLANTED = """
def require(name, holds, finding, mend): ...

@formula("mm", "a new source")
def pitch(teeth):
    "A new title."

def check(words, size):
    Message("A reworded {size} mm.", size=size)
    words("Total")
    mend = "Use less." if size else "Use more."
    require("id", True, f"It is {size} long.", mend)
    words("{count} x {size}", count=1)
    raise InputError(Message("An error stays in English."))
"""


def test_the_search_finds_planted_faults(script):
    planted = script.read_sources({"new.py": PLANTED})
    lacking = {"a new source", "A new title", "A reworded {size} mm.", "Use less.", "Use more."}
    assert set(script.missing(planted, "id")) == lacking
    assert (planted.finished, planted.unfilled) == (["new.py:12"], ["new.py:13"])
    assert STRESS.template in script.unused(planted)
    assert "Total" not in script.unused(planted)


def test_a_finding_is_translated_from_its_parts_with_decimal_commas():
    translation = "Tegangan pada rel atas adalah 109,9 MPa; paling besar diizinkan 117,5 MPa."
    assert Words("id")(STRESS) == translation
    assert Words("id")(pickle.loads(pickle.dumps(STRESS))) == translation  # as a worker gets it
    assert Words("en")(STRESS) == "The stress in the top rail is 109.9 MPa; the most allowed is 117.5 MPa."


def test_finished_english_is_never_parsed():
    words = Words("id")
    finished = "".join(STRESS)
    assert words(finished).startswith("The stress in the top rail is")
    assert words.missing == {finished}


def test_what_must_be_typed_or_ordered_keeps_its_point():
    assert Words("id")(Message("use {keys}", keys='shaft.diameter = "19.05 mm"')).endswith('"19.05 mm"')
    assert Words("id")(bolt(THREADS["M10"], 35.0, "8.8").order) == "baut M10x35 ISO 4017, kelas 8.8"


def test_a_kinds_own_phrases_go_before_the_catalogues_and_join_with_them():
    words = Words("id", own={"drum": "tromol", "{count} roots": "{count} umbi", "peeler": "pengupas"})
    assert words(joined([Name("drum"), Message("{count} roots", count=2.5)], ": ")) == "tromol: 2,5 umbi"
    assert words.name("peeler_shaft") == "poros pengupas"
    assert not words.missing


def test_a_name_is_put_together_head_first():
    assert Words("id").name("blower_shaft_b") == "poros blower B"
    assert Words("en").name("bolt_m10x30") == "bolt M10x30"


def test_an_unknown_phrase_stays_english_and_is_noted():
    words = Words("id")
    assert words("Peel the roots for 1.5 h.") == "Peel the roots for 1,5 h."
    assert words("{count} roots", count=2) == "2 roots"
    assert words.missing == {"Peel the roots for 1.5 h.", "{count} roots"}


def test_a_finding_names_its_parts_in_the_readers_language():
    finding = Message("{key} strikes {key2}.", key=InstanceName("spindle", 1), key2=InstanceName("bolt_m8x20", 12))
    assert Words()(finding) == "spindle-1 strikes bolt_m8x20-12."
    assert re.fullmatch(r"spindel ke-1 \w+ baut M8x20 ke-12\.", Words("id")(pickle.loads(pickle.dumps(finding))))
