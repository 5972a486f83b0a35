"""Changing the still bodies where a model will not go together: by a small relief, by a parting, or by a merge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import networkx as nx

from ...assemblies.model import Instance
from .bodies import Body
from .pieces import volume_of
from .roles import clusters, held_together
from .sight import Sight, Way
from .stills import Stills

SLIGHT, LID = 30.0, 300.0  # square walls: what is in the way by less than this is cut back; and in the way of a lid
THROUGH_A_WELD = 4.0  # how much worse it is to part a weldment than to part what is bolted


@dataclass
class Mender:
    stills: Stills
    sight: Sight
    ways: Sequence[Way]
    _parted: list[tuple[set[Instance], set[Instance]]] = field(default_factory=list)
    _fastened: list[set[Instance]] = field(default_factory=list)
    _relieved: list[tuple[set[Instance], set[Instance], Way]] = field(default_factory=list)

    def _least_blocking(self, first: Body, second: Body) -> float:
        return min(self.sight.blocking(first.solid, second.solid, way) for way in self.ways)

    def _reliefs(self, movers: Sequence[Body], stuck: Sequence[Body]) -> Iterator[tuple[float, Body, list[Body], Way]]:
        """Each way that one body might leave: the area in its way, the body, those that block it, and the way."""
        for body in movers:
            for way in self.ways:
                areas = {
                    other: self.sight.blocking(body.solid, other.solid, way) for other in stuck if other is not body
                }
                blockers = [other for other, area in areas.items() if area]
                tried = self._relieved.count(self._trial(body, blockers, way))
                if tried < 2 and not (body.axle and any(other.axle for other in blockers)):
                    yield sum(areas.values()), body, blockers, way

    @staticmethod
    def _trial(body: Body, blockers: Sequence[Body], way: Way) -> tuple[set[Instance], set[Instance], Way]:
        return set(body.instances), {instance for other in blockers for instance in other.instances}, way

    def _relieve(self, body: Body, blockers: Sequence[Body], way: Way) -> None:
        """Of each pair, the later body is cut; never one on an axle."""
        self._relieved.append(self._trial(body, blockers, way))
        rank = {other: k for k, other in enumerate(self.stills.bodies)}
        yielding = [other for other in blockers if rank.get(other, -1) > rank.get(body, -1)]
        for other in yielding:
            self.stills.relieve(other, self.sight.relief(other.solid, body.solid, way.back))
        if firm := [other for other in blockers if other not in yielding]:
            self.stills.relieve(
                body, [cut for other in firm for cut in self.sight.relief(body.solid, other.solid, way)]
            )

    def _partings(self, hub: Body, case: Body) -> Iterator[tuple[float, list[Instance]]]:
        """For each way out, what would have to come off the case, and how bad that is."""
        carriers = {boss.owner for boss in self.stills.bosses}
        units = clusters(held_together(self.stills.model, case.instances, ("weld",)), case.instances)
        for way in self.ways:
            blocking = {p.owner for p in case.pieces if p.owner and self.sight.blocking(hub.solid, p.solid, way)}
            whole = [instance for unit in units if blocking.intersection(unit) for instance in unit]
            for members, weight in ((whole, 1), ([i for i in whole if i in blocking], THROUGH_A_WELD)):
                if 0 < len(members) < len(case.instances):
                    weight *= THROUGH_A_WELD**2 if carriers.intersection(members) else 1
                    yield weight * volume_of([piece for piece in case.pieces if piece.owner in members]), members

    def _part(self, stuck: Sequence[Body], least: float) -> bool:
        """Opens a case that holds a hub by more than this area, whichever way it is drawn."""
        for hub in (body for body in stuck if body.axle):
            for case in (body for body in stuck if not body.axle and self._least_blocking(hub, body) > least):
                is_free = any(self.sight.escapes(hub.solid, [case.solid], self.ways))
                if not is_free and (options := list(self._partings(hub, case))):
                    members = min(options, key=lambda option: option[0])[1]
                    self._parted.append((set(members), set(case.instances) - set(members)))
                    self.stills.part(case, members)
                    return True
        return False

    def _may_merge(self, first: Body, second: Body) -> bool:
        both = {*first.instances, *second.instances}
        is_still = not any(body.axle or body.loose for body in (first, second))
        return is_still and not any(both & off and both & rest for off, rest in self._parted)

    def _merge(self, stuck: Sequence[Body], touches: set[frozenset[Body]]) -> bool:
        """The two that block each other in the most ways."""
        pairs = [pair for pair in combinations(stuck, 2) if frozenset(pair) in touches and self._may_merge(*pair)]
        if pairs:
            self.stills.merge(
                *max(pairs, key=lambda p: sum(bool(self.sight.blocking(p[0].solid, p[1].solid, w)) for w in self.ways))
            )
        return bool(pairs)

    def mend(self, stuck: Sequence[Body], touches: set[frozenset[Body]]) -> bool:
        """Makes one change, if there is one left to make."""
        slight = SLIGHT * self.stills.printer.wall**2
        if self._part(stuck, slight):
            return True
        relief = min(self._reliefs(stuck, stuck), key=lambda option: option[0], default=None)
        if not (relief and relief[0] < slight) and (self._merge(stuck, touches) or self._part(stuck, 0)):
            return True
        if relief:
            self._relieve(*relief[1:])
        return bool(relief)

    def fasten(self, touching: nx.Graph) -> bool:
        """A still body that touches no other is merged with one that holds it in the machine, if there is one."""
        bodies = self.stills.bodies
        held = nx.node_connected_component(touching.subgraph(bodies), bodies[0])
        graph = held_together(self.stills.model, [instance for body in bodies for instance in body.instances])
        for body in (body for body in bodies if body not in held):
            hosts = (
                b
                for b in bodies
                if b in held and self._may_merge(body, b) and nx.cut_size(graph, body.instances, b.instances)
            )
            if (host := next(hosts, None)) and set(body.instances) not in self._fastened:
                self._fastened.append(set(body.instances))
                self.stills.merge(host, body)
            else:
                self.stills.prop(body, [other for other in bodies if other in held and not other.loose])
            return True
        return False

    def free_lids(self, turning: Sequence[Body]) -> bool:
        """A lid should lift off the finished model. Makes one change towards that, if a slight one will serve."""
        for lid in (body for body in self.stills.bodies if body.loose):
            for other in (other for other in (*self.stills.bodies, *turning) if other is not lid):
                if not self.sight.blocking(lid.solid, other.solid, self.ways[0]):
                    self.sight.confirms(lid.solid, other.solid, self.ways[0])
            lifts = [
                option for option in self._reliefs([lid], [*self.stills.bodies, *turning]) if option[3] == self.ways[0]
            ]
            if lifts and 0 < lifts[0][0] < LID * self.stills.printer.wall**2:
                self._relieve(*lifts[0][1:])
                return True
        return False
