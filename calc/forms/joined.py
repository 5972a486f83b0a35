"""One solid made of several simple ones: a casting, a bolt, a motor's body."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from .bar import Bar
from .placement import Placement
from .sheet import Sheet
from .turned import Turned

Piece = tuple[Turned | Bar | Sheet, Placement]


@dataclass(frozen=True)
class Joined:
    """A turned core on the part's own axis, which has the seats, and the pieces that are fused to it.

    The pieces of a made part meet without overlap, so that their volumes add.
    """

    core: Turned
    pieces: tuple[Piece, ...]
    kind: ClassVar[str] = "custom"

    @property
    def volume(self) -> float:
        return self.core.volume + sum(form.volume for form, _ in self.pieces)
