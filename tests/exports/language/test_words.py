from collections import defaultdict

from bengkel.exports.language.catalogue import FIELD, rows
from bengkel.exports.language.words import Words


def test_each_phrase_has_one_translation_with_the_same_fields():
    translations = defaultdict(set)
    for row in rows():
        assert set(row) == {"en", "id"} and row["id"], row
        assert set(FIELD.findall(row["en"])) == set(FIELD.findall(row["id"])), row
        translations[row["en"]].add(row["id"])
    assert {phrase: found for phrase, found in translations.items() if len(found) > 1} == {}


def test_a_finding_is_translated_from_its_parts_with_decimal_commas():
    finding = "The stress in the top rail is 109.9 MPa; the most allowed is 117.5 MPa."
    assert Words("id")(finding) == "Tegangan pada rel atas adalah 109,9 MPa; paling besar diizinkan 117,5 MPa."
    assert Words("en")(finding) == finding


def test_what_must_be_typed_or_ordered_keeps_its_point():
    assert '"19.05 mm"' in Words("id")('Use shaft.diameter = "19.05 mm", or another bearing.')
    assert Words("id")("M10x35 ISO 4017, class 8.8") == "baut M10x35 ISO 4017, kelas 8.8"


def test_a_name_is_put_together_head_first():
    assert Words("id").name("blower_shaft_b") == "poros blower B"
    assert Words("en").name("bolt_m10x30") == "bolt M10x30"


def test_an_unknown_phrase_stays_english_and_is_noted():
    words = Words("id")
    assert words("Peel the roots for 1.5 h.") == "Peel the roots for 1,5 h."
    assert words("{count} roots", count=2) == "2 roots"
    assert words.missing == {"Peel the roots for 1.5 h.", "{count} roots"}
