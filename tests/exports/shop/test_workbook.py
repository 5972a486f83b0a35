"""Another library reads lists.xlsx."""

import csv
from functools import partial

from bengkel.exports.language.words import Words
from bengkel.exports.shop import lists
from bengkel.exports.shop.codes import code_in_words
from bengkel.exports.shop.workbook import Table, write_workbook
from openpyxl import load_workbook


def test_it_holds_each_list_with_its_figures_as_numbers(thresher):
    book = load_workbook(thresher.folder / "lists.xlsx")
    assert book.sheetnames == ["bom", "cut_list", "buy", "quote"]
    for sheet in book:
        with (thresher.folder / f"{sheet.title}.csv").open(encoding="utf-8-sig") as file:
            lines = list(csv.DictReader(file))
        header, *rows = sheet.values
        assert list(header) == list(lines[0])
        for name in (name for name in header if name == "quantity" or name.endswith(("_kg", "_mm"))):
            assert [row[header.index(name)] for row in rows] == [
                float(line[name]) if line[name] else None for line in lines
            ]


def test_a_users_text_stays_text(tmp_path):
    typed = ["=1+1", "1.250", "@home", "3/4", "http://example.org", "007", "Perontok Pak Budi \N{EM DASH} 2"]
    write_workbook(tmp_path / "lists.xlsx", {"bom": Table(["design"], [[text] for text in typed])})
    _, *cells = load_workbook(tmp_path / "lists.xlsx")["bom"]["A"]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [(text, "s", None) for text in typed]


def test_headers_and_codes_are_shown_in_the_language_and_stored_as_they_are(tmp_path):
    words = Words("id")
    table = Table(["source", "operations", "design"], [["made", "saw drill", "made"]], coded=lists.CODED)
    write_workbook(tmp_path / "lists.xlsx", {"bom": table}, partial(code_in_words, words=words))
    header, row = load_workbook(tmp_path / "lists.xlsx")["bom"].rows
    assert (header[0].value, header[0].number_format) == ("source", ';;;"sumber"')
    assert [cell.value for cell in row] == ["made", "saw drill", "made"]
    assert [cell.number_format for cell in row] == [';;;"dibuat"', ';;;"gergaji, bor"', "@"]
    for name in (*lists.BOM, *lists.MAKING, *lists.COST, *lists.CUT_LIST, *lists.BUY, *lists.QUOTE, *lists.DESIGN):
        code_in_words(name, words)
    assert words.missing == set()
