"""All the machines of one order, and the stock that they are cut from. It needs no CAD."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...assemblies.model.making import made_parts
from ...assemblies.model.model import Instance, Joint, Model
from ...calc.core.records import Value
from ...calc.shop.allowances import Allowances
from ...calc.shop.shop import Operation
from ..packet import Packet
from .bars import Length, stock_lengths
from .items import Item, items
from .nesting import Nest, nests


@dataclass(frozen=True, eq=False)
class Batch:
    """A design's `quantity` of a finished model, or of some of its instances."""

    model: Model
    instances: Sequence[Instance]
    values: Mapping[str, Value]

    @classmethod
    def of(cls, packet: Packet) -> Batch:
        """That of a packet's subject."""
        return cls(packet.built.model, packet.listed, packet.values)

    @property
    def quantity(self) -> int:
        """How many machines it has."""
        return self.values["quantity"].value if "quantity" in self.values else 1

    @cached_property
    def allowances(self) -> Allowances:
        """The design's kerfs, trims and margins."""
        return Allowances.of(self.values)

    @cached_property
    def items(self) -> list[Item]:
        """The rows of the parts list, with the quantities of all the machines."""
        listed = items(self.instances, self.model.shop)
        return [replace(item, quantity=item.quantity * self.quantity) for item in listed]

    @cached_property
    def operations(self) -> dict[str, tuple[Operation, ...]]:
        """Those of each made part, by its name."""
        return {made.part.name: made.operations for made in made_parts(self.model)}

    def _joints(self, kind: str) -> list[Joint]:
        own = set(self.instances)
        return [joint for joint in self.model.joints if joint.type == kind and {joint.a, joint.b} <= own]

    @property
    def welds(self) -> list[Joint]:
        """Those of one machine."""
        return self._joints("weld")

    @property
    def rivet_rows(self) -> list[Joint]:
        """Those of one machine."""
        return self._joints("rivet")

    def rivets_in(self, rows: Iterable[Joint]) -> int:
        """How many these rows have, in all the machines."""
        return self.quantity * sum(row.facts["rivets"] for row in rows)

    @cached_property
    def bars(self) -> list[Length]:
        """The lengths of stock to saw."""
        return stock_lengths(self.items, self.model.shop.bar_length, self.allowances)

    @cached_property
    def nests(self) -> list[Nest]:
        """The sheets and plates to cut."""
        return nests(self.items, self.model.shop.sheet_sizes, self.allowances)
