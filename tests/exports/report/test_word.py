"""report.docx, read back."""

import re
from io import BytesIO

import docx
import pytest
from bengkel.exports.report.blocks import equations, heading
from bengkel.exports.report.word.document import as_docx
from bengkel.exports.report.word.equations import Equations
from bengkel.exports.report.word.markup import parsed
from docx.oxml.ns import qn
from lxml import etree


@pytest.fixture(scope="module")
def document(thresher):
    return docx.Document(thresher.folder / "report.docx")


def texts(document, style):
    found = document.element.xpath(f"//w:p[w:pPr/w:pStyle/@w:val='{style}']")
    return [line.text for line in found]


def shape(element):
    """An equation in short: `f(num(a) den(b))` for a fraction."""
    name = etree.QName(element).localname
    if name == "r":
        return element.findtext(qn("m:t")).strip().strip("\N{ZERO WIDTH SPACE}")
    inner = " ".join(filter(None, (shape(child) for child in element if not child.tag.endswith("Pr"))))
    return f"{name}({inner})"


def test_it_has_every_step_with_its_equations_and_every_check(thresher, document):
    titles = document.element.xpath("//w:p[w:pPr/w:pStyle/@w:val='Step']")
    assert all(title.getnext().find(qn("m:oMathPara")) is not None for title in titles)
    assert {step.symbol for step in thresher.design.steps} <= {title.text.split()[-1] for title in titles}
    in_tables = {line.partition("\n")[0] for line in texts(document, "TableText")}
    assert {check.id for check in thresher.checks} <= in_tables


def test_its_headings_and_captions_are_words_own(document):
    assert {"Calculation", "Checks", "References"} <= set(texts(document, "Heading1"))
    assert document.styles["Heading 2"].element.xpath("w:pPr/w:outlineLvl/@w:val") == ["1"]
    used = document.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= {style.style_id for style in document.styles}
    links = document.element.xpath("//w:hyperlink/@w:anchor")
    assert links == document.element.xpath("//w:bookmarkStart/@w:name") != []

    fields = document.element.xpath("//w:instrText/text()")
    figures = [caption for caption in texts(document, "Caption") if caption.startswith("Figure")]
    assert len(figures) == fields.count(" SEQ Figure \\* ARABIC ") == len(document.inline_shapes) - 1  # the cover's
    assert fields.count(" SEQ Table \\* ARABIC ") == len(document.tables) - 3  # the cover's
    assert any("free-body diagram" in caption for caption in figures)


def test_each_citation_leads_to_its_work_and_no_edition_is_made_up(document):
    works = texts(document, "Bibliography")
    cited = {match for line in texts(document, "Legend") for match in re.findall(r"Source: (\w+).* \[(\d+)\]", line)}
    for author in ("Sularso", "Budynas", "Deutschman", "Khurmi"):
        [number] = {number for name, number in cited if name == author}
        assert works[int(number) - 1].startswith(author)
    assert "No edition or page was seen" in next(work for work in works if work.startswith("Sularso"))
    assert "9th edition" in next(work for work in works if work.startswith("Budynas"))
    assert not any("AGMA" in work for work in works)  # it has no bevel gears


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('frac("16" thin T, pi thin d^("3"))', "f(num(16 T) den(π sSup(e(d) sup(3))))"),
        ('root(3, x_(upright("a"))) - sqrt(y)', "rad(deg(3) e(sSub(e(x) sub(a)))) \N{MINUS SIGN} rad(deg() e(y))"),
        ('("7,5" thin upright("mm²"))^("2")', "sSup(e(d(e(7,5 mm²))) sup(2))"),
        ('italic("Sf")_(upright("1"))^("2") dot sin (h)', "sSubSup(e(Sf) sub(1) sup(2)) ⋅ sin d(e(h))"),
    ],
)
def test_an_equation_keeps_its_structure(source, expected):
    assert shape(*parsed(Equations([source]).inline(source))) == f"oMath({expected})"


def test_a_long_equation_goes_on_under_its_symbol():
    long = " + ".join(['"1234"'] * 10)
    rows = Equations(["x", "a", long]).displayed(["x", "a", long, "a", long])
    assert [shape(row)[:20] for row in parsed(*rows)] == ["oMathPara(oMath(x = "] * 2


def test_a_sum_that_is_too_wide_even_in_its_brackets_is_broken_before_a_sign():
    wide = '"2" dot (' + " + ".join(f'"{1000 + k}"' for k in range(16)) + ")"
    first, second = map(shape, parsed(*Equations(["x", wide]).displayed(["x", wide])))
    assert first.startswith("oMathPara(oMath(x = 2 ⋅ ( 1000 +") and second.startswith("oMathPara(oMath(+ 10")
    assert re.findall(r"\d{4}", first + second) == [str(1000 + k) for k in range(16)]


def test_a_name_that_xml_cannot_hold_loses_only_its_control_characters():
    cover = {"verdict": "", "status": "pass", "tally": "", "findings": [], "columns": []}
    report = dict.fromkeys(("title", "subtitle", "warning", "outline"), "") | {"language": "id", "cover": cover}
    blocks = [heading("one"), equations("sum", [["x", '"1"']])]
    document = docx.Document(BytesIO(as_docx(report | {"name": "a\x07<b>" * 99, "blocks": blocks}, picture=None)))
    assert "a<b>" * 99 in texts(document, "Subtitle")
    assert document.styles.element.xpath("//w:lang/@w:val") == ["id-ID"]
