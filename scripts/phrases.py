"""Compare the catalogue of phrases with the source, without running a design. A test does the same.

    uv run python scripts/phrases.py [--prune]

It lists each phrase that has no row, each row that nothing uses, and each text that is finished before it can be
translated, as an f-string is. `--prune` deletes the unused rows. Names that are put together as a design is built,
such as those of parts, are checked by benchmarks/packet.py.
"""

import ast
import csv
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from string import digits

from bengkel.calc.inputs.readers import Choice, Many
from bengkel.exports.language.catalogue import LABELS, has_words, rows
from bengkel.exports.language.words import Words
from bengkel.exports.report.symbols import table
from bengkel.workflow.kinds import KINDS

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = ("calc", "parts", "assemblies", "exports", "workflow", "examples")
CATALOGUE = ROOT / "exports" / "language"

TRANSLATORS = ("Message", "phrase", "words")  # their first argument is a phrase
PHRASE_ARGUMENTS = ("what", "finding", "mend", "note", "meaning", "order")  # so is any argument of one of these names
LONGEST_NAME = 5  # words


@dataclass
class Findings:
    """Each phrase has the place where it was first found."""

    phrases: dict[str, str] = field(default_factory=dict)
    finished: list[str] = field(default_factory=list)  # places of texts that cannot be translated
    unfilled: list[str] = field(default_factory=list)  # places of templates that are not given one of their fields
    texts: set[str] = field(default_factory=set)  # all other strings and names, which may be translated too


def _called(call: ast.Call) -> str:
    function = call.func
    return function.attr if isinstance(function, ast.Attribute) else getattr(function, "id", "")


def _parameters(node: ast.AST) -> list[str]:
    """The positional parameters of a function, or the fields of a record."""
    if isinstance(node, ast.FunctionDef):
        names = [argument.arg for argument in node.args.posonlyargs + node.args.args]
        return [name for name in names if name not in ("self", "cls")]
    if isinstance(node, ast.ClassDef):
        return [ast.unparse(member.target) for member in node.body if isinstance(member, ast.AnnAssign)]
    return []


def _phrase_places(tree: ast.Module) -> dict[str, set[int]]:
    """For each function or record of a module, by its name, the places of the arguments that are phrases."""
    places = defaultdict(set)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            places[node.name] |= {k for k, name in enumerate(_parameters(node)) if name in PHRASE_ARGUMENTS}
    return places


def _assigned(name: str, scopes: list[ast.AST]) -> list[ast.expr]:
    """What is assigned to a name in the nearest scope that has it."""
    for scope in reversed(scopes):
        if name in _parameters(scope):
            return []
        statements = scope.body if isinstance(scope, ast.Module) else ast.walk(scope)
        assignments = (node for node in statements if isinstance(node, ast.Assign))
        if values := [node.value for node in assignments if ast.unparse(node.targets[0]) == name]:
            return values
    return []


def _possible(node: ast.expr, scopes: list[ast.AST], followed: tuple[str, ...] = ()) -> Iterator[ast.expr]:
    """The expressions that this one may stand for."""
    match node:
        case ast.Name(id=name) if name not in followed:
            options = _assigned(name, scopes)
            followed = (*followed, name)
        case ast.IfExp():
            options = [node.body, node.orelse]
        case ast.BoolOp() | ast.Dict():
            options = node.values
        case ast.Tuple() | ast.List():
            options = node.elts
        case ast.Subscript():
            options = [node.value]
        case ast.BinOp(op=ast.Add()):
            options = [node.left, node.right]
        case _:
            yield node
            return
    for option in options:
        yield from _possible(option, scopes, followed)


def _calls(node: ast.AST, scopes: list[ast.AST]) -> Iterator[tuple[ast.Call, list[ast.AST]]]:
    """Each call, with the module and the functions that it lies in.

    Errors stay in English, so those are passed over.
    """
    if isinstance(node, ast.Raise):
        return
    if isinstance(node, ast.Module | ast.FunctionDef):
        scopes = [*scopes, node]
    if isinstance(node, ast.Call):
        yield node, scopes
    for child in ast.iter_child_nodes(node):
        yield from _calls(child, scopes)


def _phrase_arguments(call: ast.Call, places: dict[str, set[int]]) -> list[ast.expr]:
    name = _called(call)
    if name in (*TRANSLATORS, "joined"):
        return call.args[:1]
    if name == "Text":
        return []  # what a reader accepts is told only in the terminal
    if name == "formula":
        return call.args[1:]
    by_place = [argument for k, argument in enumerate(call.args) if k in places.get(name, ())]
    return by_place + [keyword.value for keyword in call.keywords if keyword.arg in PHRASE_ARGUMENTS]


def _lacks_a_field(call: ast.Call) -> bool:
    match call:
        case ast.Call(args=[ast.Constant(value=str() as template)]) if _called(call) in TRANSLATORS:
            given = {keyword.arg for keyword in call.keywords}
            return None not in given and not set(re.findall(r"\{(\w+)", template)) <= given
    return False


def _read_calls(tree: ast.Module, file: str, places: dict[str, set[int]], found: Findings) -> None:
    for call, scopes in _calls(tree, []):
        if _lacks_a_field(call):
            found.unfilled.append(f"{file}:{call.lineno}")
        for argument in _phrase_arguments(call, places):
            for value in _possible(argument, scopes):
                if isinstance(value, ast.Constant) and isinstance(value.value, str):
                    found.phrases.setdefault(value.value, f"{file}:{value.lineno}")
                elif isinstance(value, ast.JoinedStr):
                    fixed = " ".join(piece.value for piece in value.values if isinstance(piece, ast.Constant))
                    found.finished += [f"{file}:{value.lineno}"] if has_words(fixed) else []


def _read_names(tree: ast.Module, file: str, found: Findings) -> None:
    """A formula's title is a phrase. Its own name and the names in it may be printed as words."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            found.texts.add(node.value)
        elif isinstance(node, ast.FunctionDef) and any("formula(" in ast.unparse(mark) for mark in node.decorator_list):
            title = ast.get_docstring(node) or node.name.replace("_", " ")
            found.phrases.setdefault(title.splitlines()[0].rstrip("."), f"{file}:{node.lineno}")
            found.texts |= {node.name, *(name.id for name in ast.walk(node) if isinstance(name, ast.Name))}


def read_sources(sources: dict[str, str]) -> Findings:
    """What the Python texts hold. They are given by the names of their files."""
    trees = {file: ast.parse(text) for file, text in sources.items()}
    everywhere = defaultdict(set)
    for tree in trees.values():
        for name, places in _phrase_places(tree).items():
            everywhere[name] |= set() if name.startswith("_") else places
    found = Findings()
    for file, tree in trees.items():
        _read_calls(tree, file, everywhere | _phrase_places(tree), found)
        _read_names(tree, file, found)
    return found


def survey() -> Findings:
    """All of Bengkel's phrases: those of the source, of the report's tables, and of every kind's keys."""
    paths = sorted(path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.py"))
    sources = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    found = read_sources({file: text for file, text in sources.items() if not file.startswith("examples")})
    found.texts |= read_sources({file: text for file, text in sources.items() if file.startswith("examples")}).texts
    for statement in ast.parse(sources["calc/core/sources.py"]).body:
        if isinstance(statement, ast.Assign):
            found.phrases.setdefault(ast.literal_eval(statement.value), "calc/core/sources.py")
    found.phrases |= {row["meaning"]: "exports/report/symbols.csv" for row in table("symbols")}
    found.phrases |= {row["text"]: "exports/report/unchecked.csv" for row in table("unchecked")}
    found.phrases |= {row["seen"]: "exports/report/references.csv" for row in table("references")}
    for key in (key for kind in KINDS.values() for key in kind.inputs):
        found.phrases.setdefault(getattr(key.meaning, "template", key.meaning), key.name)
        found.texts.add(key.name)
        reader = key.reader.item if isinstance(key.reader, Many) else key.reader
        for option in reader.options if isinstance(reader, Choice) and key.name != "language" else ():
            found.phrases.setdefault(option.replace("_", " "), key.name)
    for path in (ROOT / "calc" / "data").glob("*.csv"):
        found.texts.update(cell for row in csv.reader(path.read_text(encoding="utf-8").splitlines()) for cell in row)
    return found


def missing(found: Findings, language: str) -> dict[str, str]:
    """The phrases that have no translation, with their places."""
    words = Words(language)
    for phrase in found.phrases:
        words(phrase)
    return {phrase: place for phrase, place in found.phrases.items() if phrase in words.missing}


def _runs_of_words(text: str) -> Iterator[str]:
    """The names that a snake_case name or a dotted key may be put together from."""
    words = re.split(r"[._ ]+", text.lower().strip("_. "))
    if len(words) <= LONGEST_NAME or " " not in text:
        yield from (" ".join(words[start:end]) for end in range(len(words) + 1) for start in range(end))


def unused(found: Findings) -> list[str]:
    """The English of the rows that no phrase, string or name could find."""
    known = {text[:1].lower() + text[1:] for text in (*found.phrases, *found.texts)}
    nouns = {run for text in found.texts for run in _runs_of_words(text)}

    def is_used(english: str) -> bool:
        """A row for a whole name, such as "drum shaft", serves a name that the source puts together from its words."""
        is_name = re.fullmatch(r"[a-z ]+( \d)?", english) and len(english.split()) <= LONGEST_NAME
        return english[:1].lower() + english[1:] in known or bool(
            is_name and set(english.rstrip(digits).split()) <= nouns
        )

    return [row["en"] for row in rows() if not is_used(row["en"])]


def prune(phrases: list[str]) -> None:
    """Delete the rows of these phrases."""
    for path in set(CATALOGUE.glob("*.csv")) - {CATALOGUE / LABELS}:
        lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
        kept = (line for line, cells in zip(lines, csv.reader(lines), strict=True) if cells[0] not in phrases)
        path.write_text("".join(kept), encoding="utf-8", newline="")


def main(arguments: list[str]) -> int:
    """Print what is wrong, and give 1 if anything is."""
    found = survey()
    faults = [f"{place}: no row for {phrase!r}" for phrase, place in missing(found, "id").items()]
    faults += [f"{place}: an f-string cannot be translated; use a Message" for place in found.finished]
    faults += [f"{place}: the template is not given all its fields" for place in found.unfilled]
    if "--prune" in arguments:
        prune(unused(found))
    else:
        faults += [f"nothing uses the row {phrase!r}" for phrase in unused(found)]
    print(*faults, sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
