"""Word's own equations (OMML), from the MathML that typst gives for each piece of a step."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any
from unicodedata import normalize

from lxml import html

from ..mathml import as_mathml
from .markup import Xml, holding, xml

Node = Any  # an element of MathML, as lxml parses it

LINE_WIDTH = 72  # letters: about what a line of the page holds
SCRIPT_SIZE = 0.7
OPERATOR_WIDTH = 2.4  # letters, with the space around it
_ITALIC_LETTER = re.compile("[\U0001d400-\U0001d7ff\u210e]")
_OPERATORS = set("+\N{MINUS SIGN}=<>≤≥≠⋅")
_SIGNS = ("+", "\N{MINUS SIGN}")
_INDENT = "\N{EM SPACE}" * 2
_BRACKETS = ("()", "{}", "[]", "||")
_PARTS = {  # the element of OMML for each of MathML, and what it calls the children
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
}


def _run(text: str, is_text: bool = False, is_italic: bool = False) -> Xml:
    """Word spaces and slants mathematics by its own rules, and leaves text, such as 7,5 or a unit, as it is."""
    font = xml("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    looks = xml("w:rPr", font, *([xml("w:i")] if is_text and is_italic else []))
    return xml("m:r", *([xml("m:rPr", xml("m:nor"))] if is_text else []), looks, holding("m:t", text))


def _token(node: Node) -> Xml:
    written = node.text or ""
    text = _ITALIC_LETTER.sub(lambda letter: normalize("NFKC", letter[0]), written)
    is_variable = node.tag == "mi" and len(text) == 1 and text.isalpha()
    is_operator = node.tag == "mo" and text in _OPERATORS
    return _run(text, is_text=not (is_variable or is_operator or node.tag == "mn"), is_italic=text != written)


def _brackets(node: Node) -> str:
    """The pair that encloses a row, if one does."""
    if node.tag != "mrow" or len(node) < 2 or {node[0].tag, node[-1].tag} != {"mo"}:
        return ""
    pair = f"{node[0].text}{node[-1].text}"
    return pair if pair in _BRACKETS else ""


def _all(nodes: Iterable[Node]) -> list[Xml]:
    return [element for node in nodes for element in _converted(node)]


def _centred(node: Node) -> list[Xml]:
    """LibreOffice moves half of a fraction to the left if it starts with text, as 7,5 is."""
    first = next(token for token in node.iter() if not len(token))
    return [*([_run("\N{ZERO WIDTH SPACE}")] if first.tag == "mtext" else []), *_converted(node)]


def _converted(node: Node) -> list[Xml]:
    if pair := _brackets(node):
        signs = xml("m:dPr", xml("m:begChr", val=pair[0]), xml("m:endChr", val=pair[1]))
        return [xml("m:d", signs, xml("m:e", *_all(node[1:-1])))]
    match node.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return [_token(node)]
        case "mspace":
            return [_run("\N{THIN SPACE}", is_text=True)]
        case "msqrt":
            return [xml("m:rad", xml("m:radPr", xml("m:degHide", val=1)), xml("m:deg"), xml("m:e", *_all(node)))]
        case "mroot":
            radicand, index = node
            return [xml("m:rad", xml("m:deg", *_converted(index)), xml("m:e", *_converted(radicand)))]
        case tag if tag in _PARTS:
            name, *roles = _PARTS[tag]
            convert = _centred if tag == "mfrac" else _converted
            parts = (xml(f"m:{role}", *convert(child)) for role, child in zip(roles, node, strict=True))
            return [xml(f"m:{name}", *parts)]
    return _all(node)


def _width(node: Node) -> float:
    """About how many letters wide it is set."""
    widths = [_width(child) for child in node]
    match node.tag:
        case "mfrac":
            return max(widths) + 1
        case "msub" | "msup" | "msubsup":
            return widths[0] + SCRIPT_SIZE * max(widths[1:])
        case "msqrt" | "mroot":
            return sum(widths) + OPERATOR_WIDTH
        case "mspace":
            return 0.5
    return OPERATOR_WIDTH if node.text in _OPERATORS else len(node.text or "") + sum(widths)


def _opened(node: Node, room: float) -> Iterator[Node]:
    """Its pieces in a row. Brackets that hold more than the room are opened, and become pieces themselves."""
    if node.tag in ("math", "mrow", "mstyle") and (_width(node) > room or not _brackets(node)):
        for child in node:
            yield from _opened(child, room)
    else:
        yield node


def _broken(stage: Node, room: float) -> Iterator[list[Node]]:
    """A stage that is wider than the room, on several rows. Each after the first starts with a plus or a minus."""
    terms: list[list[Node]] = [[]]
    for piece in _opened(stage, room / 2):
        if piece.tag == "mo" and piece.text in _SIGNS:
            terms.append([])
        terms[-1].append(piece)
    row: list[Node] = []
    for term in terms:
        if row and sum(map(_width, (*row, *term))) > room:
            yield row
            row = []
        row += term
    yield row


def _displayed(*elements: Xml) -> Xml:
    return xml("m:oMathPara", xml("m:oMathParaPr", xml("m:jc", val="left")), xml("m:oMath", *elements))


class Equations:
    """Sets the pieces of typst mathematics that it was given."""

    def __init__(self, sources: Iterable[str]) -> None:
        self._trees = {source: html.fragment_fromstring(text) for source, text in as_mathml(sources).items()}

    def inline(self, source: str) -> Xml:
        """A symbol within a line of text."""
        return xml("m:oMath", *_converted(self._trees[source]))

    def _rows(self, symbol: str, stages: Sequence[str]) -> Iterator[list[str]]:
        room = LINE_WIDTH - _width(self._trees[symbol])
        row: list[str] = []
        for stage in stages:
            if row and sum(OPERATOR_WIDTH + _width(self._trees[source]) for source in (*row, stage)) > room:
                yield row
                row = []
            row.append(stage)
        yield row

    def displayed(self, line: Sequence[str]) -> Iterator[Xml]:
        """The stages of one equation, on as many rows as they need. Each starts with the symbol, if it can."""
        symbol, *stages = line
        left = _converted(self._trees[symbol])
        room = LINE_WIDTH - _width(self._trees[symbol])
        for row in self._rows(symbol, stages):
            trees = [self._trees[stage] for stage in row]
            if _width(trees[0]) > room:  # then it is alone in its row
                first, *others = _broken(trees[0], room - OPERATOR_WIDTH)
                yield _displayed(*left, _run("="), *_all(first))
                yield from (_displayed(_run(_INDENT, is_text=True), *_all(pieces)) for pieces in others)
            else:
                yield _displayed(*left, *(element for tree in trees for element in (_run("="), *_converted(tree))))
