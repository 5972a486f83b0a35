"""Leeway: the other values that a key may take in a search for the lightest or the cheapest design.

A key has none unless it declares some. It may declare only values with which the machine does the same work as safely,
or of which a check would tell.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from .readers import Choice
from .writing import figure_of

if TYPE_CHECKING:
    from ..shop.shop import Shop
    from .keys import Key

Aim = Literal["mass", "cost"]
SAME = 1e-4  # two figures that differ by less than this share are one size


@dataclass(frozen=True, kw_only=True)
class Situation:
    """One key of a design that passes, as a search finds it. Names are whole keys, unless a method says otherwise.

    `values` are the design's, `checks` are the ids of its checks, and `pins` are the choices that the user has fixed.
    """

    key: Key
    aim: Aim
    shop: Shop
    values: Mapping[str, Any]
    checks: Collection[str]
    pins: Collection[str]

    @property
    def value(self) -> Any:
        """The key's own."""
        return self.values[self.key.name]

    @property
    def element(self) -> str:
        """The prefix of the key's element, with its last dot."""
        return self.key.beside("")

    @property
    def siblings(self) -> dict[str, Any]:
        """The values of the key's element, by their names within it."""
        prefix = self.element
        return {name.removeprefix(prefix): value for name, value in self.values.items() if name.startswith(prefix)}

    def is_owned(self, element: str | None = None) -> bool:
        """Whether the user has pinned something of the key's element, or of this one. Then they may have that part."""
        prefix = self.element if element is None else element
        return bool(prefix) and any(name.startswith(prefix) for name in self.pins)

    def around(self, sizes: Iterable[Any] | None = None, *, below: int, above: int) -> list[Any]:
        """So many sizes on each side of the key's value. They are in the key's unit, and by default are its stock."""
        key = self.key
        assert key.reader
        if sizes is None:
            sizes = key.stock(self.siblings) if key.stock else ()
        own = figure_of(self.value, key.reader)
        figures = {figure_of(size, key.reader): size for size in sizes}
        smaller = sorted((figure for figure in figures if figure < own * (1 - SAME)), reverse=True)
        larger = sorted(figure for figure in figures if figure > own * (1 + SAME))
        return [figures[figure] for figure in (*smaller[:below], *larger[:above])]


Leeway = Callable[[Situation], Iterable[Any]]
"""Gives values as a design file would, or as figures in the key's unit. Those outside its range are passed over."""


def any_option(situation: Situation) -> tuple[str, ...]:
    """The leeway of a `Choice` whose options all do the same work."""
    assert isinstance(situation.key.reader, Choice)
    return situation.key.reader.options


def next_sizes(situation: Situation) -> list[Any]:
    """The leeway of a size that checks hold: two smaller sizes of its stock and one larger, unless it is the user's."""
    return [] if situation.is_owned() else situation.around(below=2, above=1)
