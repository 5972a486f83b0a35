"""Twins: parts that are one part, turned over or end for end. A shop should make and count them as one."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product

from ...calc.forms import Bar, Bend, Form, Outline, Placement, Sheet
from ...calc.forms.part import Part
from .instance import Instance

DECIMALS = 4  # of a mm, to which twins agree
OF_ANY_DRIVE = ("guard_spacer", "guard_collar", "shoe_spacer", "idler_spacer")  # twins, whichever drive has them
_UNTURNED = Placement()

Turn = tuple[Hashable, Placement]
"""What a form looks like after it is turned, and the placement that takes it from its own frame to that look."""


@lru_cache(maxsize=2048)  # a part's holes, and most of its outlines, are the same from one model to the next
def _shape(outline: Outline, times: complex = 1, plus: complex = 0, is_mirrored: bool = False) -> frozenset[Hashable]:
    """An outline's edges in no order, once each point is mirrored in y, multiplied and shifted."""

    def moved(point: complex) -> tuple[float, float]:
        point = (point.conjugate() if is_mirrored else point) * times + plus
        return round(point.real, DECIMALS), round(point.imag, DECIMALS)

    if circle := outline.as_circle:
        return frozenset([(moved(circle[0]), round(circle[1], DECIMALS))])
    return frozenset((frozenset((moved(edge.start), moved(edge.end))), moved(edge.middle)) for edge in outline.edges)


def _bar_look(bar: Bar, times: complex, plus: complex, is_reversed: bool) -> Hashable:
    """A bar that is turned end for end has its section mirrored."""

    def moved(axis: str, place: float) -> tuple[bool, float]:
        """Whether a place along x or y now lies along x, and where."""
        unit = 1 if axis == "x" else -1j if is_reversed else 1j
        is_along_x = abs((unit * times).real) > 0.5
        point = unit * times * place + plus
        return is_along_x, round(point.real if is_along_x else point.imag, DECIMALS)

    holes = frozenset(
        (
            moved("y" if hole.along == "x" else "x", hole.offset),
            round(bar.length - hole.z if is_reversed else hole.z, DECIMALS),
            hole.diameter,
            hole.thread,
        )
        for hole in bar.holes
    )
    cuts = frozenset(
        (
            (cut.end == "start") != is_reversed,
            frozenset((moved(cut.across, place), depth) for place, depth in cut.depths),
        )
        for cut in bar.end_cuts
    )
    return bar.section, round(bar.length, DECIMALS), holes, cuts


@lru_cache(maxsize=64)
def _symmetries(outline: Outline) -> list[tuple[complex, complex, bool]]:
    """The turns and mirrorings that leave a section as it is, as `_shape` takes them. The first does nothing."""
    middle = sum(outline.bounds) / 2
    found = []
    for is_mirrored, times in product((False, True), (1, 1j, -1, -1j)):
        plus = middle - times * (middle.conjugate() if is_mirrored else middle)
        if _shape(outline, times, plus, is_mirrored) == _shape(outline):
            found.append((complex(times), plus, is_mirrored))
    return found


def _bar_turns(bar: Bar) -> Iterator[Turn]:
    for times, plus, is_reversed in _symmetries(bar.section.outline):
        origin = (plus.real, plus.imag, bar.length if is_reversed else 0)
        place = Placement.at(origin, z=(0, 0, -1 if is_reversed else 1), x=(times.real, times.imag, 0))
        yield _bar_look(bar, times, plus, is_reversed), place


def _sheet_look(sheet: Sheet, bends: Iterable[Bend], times: complex, plus: complex, is_mirrored: bool) -> Hashable:
    holes = frozenset(_shape(hole, times, plus, is_mirrored) for hole in sheet.holes)
    folds = tuple((round(bend.start, DECIMALS), round(bend.angle, DECIMALS), bend.radius) for bend in bends)
    return sheet.thickness, _shape(sheet.outline, times, plus, is_mirrored), holes, folds


def _sheet_turns(sheet: Sheet) -> Iterator[Turn]:
    """As it lies, then turned over about its x axis, and then both of those end for end."""
    across = sum(sheet.outline.bounds)
    for is_reversed, is_turned_over in product((False, True), repeat=2):
        sign = -1 if is_turned_over else 1
        bends = [replace(bend, angle=sign * bend.angle) for bend in sheet.bends]
        is_y_reversed = is_reversed != is_turned_over
        plus = complex(across.real if is_reversed else 0, across.imag if is_y_reversed else 0)
        times = -1 if is_reversed else 1
        place = Placement.at((plus.real, plus.imag, 0), z=(0, 0, sign), x=(times, 0, 0))
        if is_reversed:
            bends = [replace(bend, start=across.real - bend.end) for bend in reversed(bends)]
            place = place @ sheet.flats[-1].place.inverse
        yield _sheet_look(sheet, bends, times, plus, is_mirrored=is_turned_over), place


@lru_cache(maxsize=512)
def _turns(form: Form | None) -> list[Turn]:
    """The first leaves it as it is."""
    assert isinstance(form, Bar | Sheet)
    return list(_bar_turns(form) if isinstance(form, Bar) else _sheet_turns(form))


def _family(instance: Instance, is_member: bool) -> Hashable:
    """Only parts of one family can be twins. Members of a frame are so if their names end alike. A tie is a rail."""
    part = instance.part
    return _sort(part, is_member), is_member, part.material, part.finish


def _sort(part: Part, is_member: bool) -> str:
    """The name that twins share."""
    if not is_member:
        return next((name for name in OF_ANY_DRIVE if part.name.endswith(f"_{name}")), part.name)
    word = part.name.rpartition("_")[2]
    return "rail" if word == "tie" else word


def _merge(family: list[Instance], members: Collection[Instance]) -> None:
    firsts: dict[Hashable, Part] = {}
    twins: dict[int, tuple[Part, Placement]] = {}
    for part in {id(instance.part): instance.part for instance in family}.values():
        turns = _turns(part.form)
        for look, turn in turns:
            if look in firsts:
                twins[id(part)] = firsts[look], turn
                break
        else:
            as_it_is, _ = turns[0]
            firsts[as_it_is] = part
            twins[id(part)] = part, _UNTURNED

    names: dict[int, set[str]] = defaultdict(set)
    for instance in family:
        names[id(twins[id(instance.part)][0])].add(instance.part.name)
    for instance in family:
        first, turn = twins[id(instance.part)]
        if turn != _UNTURNED:
            instance.place = instance.place @ turn.inverse
        is_shared = len(names[id(first)]) > 1
        instance.part = replace(first, name=_sort(first, instance in members)) if is_shared else first


def merge_twins(instances: Iterable[Instance], members: Iterable[Instance]) -> None:
    """Give twins one part, and turn their instances so that the metal stays where it was.

    Twins among a frame's `members` that had different names take the word that those end with, such as "rail".
    """
    members = set(members)
    families: dict[Hashable, list[Instance]] = defaultdict(list)
    for instance in instances:
        if instance.part.is_made and isinstance(instance.part.form, Bar | Sheet):
            families[_family(instance, instance in members)].append(instance)
    for family in families.values():
        if any(instance.part is not family[0].part for instance in family):
            _merge(family, members)
