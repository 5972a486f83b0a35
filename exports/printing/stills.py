"""The bodies that stand still. They start as the machine's sub-assemblies, and are merged or parted as need be."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import networkx as nx
import numpy as np
from manifold3d import Manifold

from ...assemblies.model.model import Instance, Model
from .bodies import Body, props, tied
from .pieces import Piece, Pieces, Prism, cleared, volume_of
from .printer import Printer
from .roles import clusters, held_together, hinged

# Shares of the model's volume.
SMALL = 0.03  # a smaller sub-assembly joins its neighbour
CRUMB = 0.004  # a smaller lump is dropped, if it is loose

# Shares of a body's volume, that something must have to give the body its name.
NAMING_PART = 0.85
NAMING_GROUP = 0.97
SECOND_NAME = 0.25


def name_for(pieces: Sequence[Piece], otherwise: str) -> str:
    """That of its one part, or of the sub-assembly that most of it belongs to, or else of its two main ones."""
    parts = Counter[Instance]()
    groups = Counter[tuple[str, ...]]()
    for piece in pieces:
        if piece.owner:
            volume = piece.solid.volume()
            path = piece.owner.group
            parts.update({piece.owner: volume})
            groups.update({path[: k + 1]: volume for k in range(len(path))})
    total = parts.total()
    for instance, volume in parts.most_common(1):
        if volume > NAMING_PART * total:
            return instance.part.name
    if whole := [path for path, volume in groups.items() if volume > NAMING_GROUP * total]:
        return max(whole, key=len)[-1]
    mains = [path for path, _ in groups.most_common() if len(path) == 1]
    named = mains[:1] + [path for path in mains[1:2] if groups[path] > SECOND_NAME * total]
    return "_and_".join(name for (name,) in named) or otherwise


def _is_lid(instances: Collection[Instance], lids: Sequence[set[Instance]]) -> bool:
    return any(lid.issuperset(instances) for lid in lids)


def sub_assemblies(model: Model, pieces: Pieces) -> list[list[Instance]]:
    """What holds together within each main sub-assembly, with the small ones on their neighbours.

    The one that holds most others comes first.
    """
    graph = held_together(model, list(pieces))
    lids = hinged(model)
    groups = defaultdict(list)
    for instance in pieces:
        groups[instance.group[:1]].append(instance)
    sets = [members for group in groups.values() for members in clusters(graph, group)]
    volumes = {instance: volume_of(own) for instance, own in pieces.items()}

    def volume(members: list[Instance]) -> float:
        return sum(volumes[instance] for instance in members)

    for members in sorted(sets, key=volume):
        hosts = [other for other in sets if other is not members and not _is_lid(other, lids)]
        joints = [nx.cut_size(graph, members, other) for other in hosts]
        if volume(members) < SMALL * sum(volumes.values()) and any(joints) and not _is_lid(members, lids):
            hosts[int(np.argmax(joints))].extend(members)
            sets.remove(members)

    def importance(members: list[Instance]) -> tuple[int, float]:
        held = sum(bool(nx.cut_size(graph, members, other)) for other in sets if other is not members)
        return held, volume(members)

    return sorted(sets, key=importance, reverse=True)


@dataclass
class Stills:
    """The still bodies of a model, in their order of rank: each gives way to those before it."""

    model: Model
    printer: Printer
    pieces: Pieces  # they are clear of the rooms
    bosses: list[Piece]  # they carry the axles, and never give way
    rooms: list[Manifold]  # that the rotors need
    bodies: list[Body] = field(default_factory=list)
    _propped: list[set[Instance]] = field(default_factory=list)

    def whole(self, members: Sequence[Instance]) -> list[Piece]:
        """All the pieces and bosses of these instances, before any gave way to another body."""
        bosses = [boss for boss in self.bosses if boss.owner in members]
        return [*bosses, *(piece for instance in members for piece in self.pieces[instance])]

    def _given_way(self, piece: Piece, obstacles: Sequence[Manifold]) -> list[Piece]:
        """What is left of it. A sheet that moves off an obstacle may enter a rotor's room, so it is cleared again."""
        left = piece.clear_of(obstacles, self.printer)
        may_have_moved = isinstance(piece, Prism) and piece.may_shift and left != [piece]
        return cleared(left, self.rooms, self.printer) if may_have_moved else left

    def add(self, pieces: Sequence[Piece], rank: int | None = None, cutters: Sequence[Manifold] | None = None) -> None:
        """As one body that gives way to those already there; or as several, if it then falls apart.

        With `cutters`, the pieces are clear of the other bodies already, and give way to those alone.
        """
        own_bosses = [piece for piece in pieces if piece in self.bosses]
        other_bosses = [boss.solid for boss in self.bosses if boss not in own_bosses]
        obstacles = [*(body.solid for body in self.bodies), *other_bosses, *(cutters or ())]
        yielding = (piece for piece in pieces if piece not in own_bosses)
        in_the_way = obstacles if cutters is None else cutters
        left = [rest for piece in yielding for rest in self._given_way(piece, in_the_way)]
        sets = tied([*own_bosses, *left], [*obstacles, *self.rooms], self.printer)
        if not sets:
            return
        main, *broken_off = sets
        body = Body(name_for(main, otherwise="body"), tuple(main))
        body.loose = _is_lid(body.instances, hinged(self.model))
        self.bodies.insert(len(self.bodies) if rank is None else rank, body)

        crumb = CRUMB * sum(map(volume_of, self.pieces.values()))
        for rest in broken_off:
            own = [piece for piece in rest if piece.owner and (piece not in self.bosses or piece not in main)]
            is_worth_keeping = volume_of(own) > crumb or any(piece in self.bosses for piece in own)
            if len(own) < len(pieces) and is_worth_keeping:
                self.add(own, cutters=[body.solid, *(cutters or ())])

    def _take(self, *bodies: Body) -> int:
        """Take them out. Gives the rank of the first."""
        rank = min(map(self.bodies.index, bodies))
        self.bodies = [body for body in self.bodies if body not in bodies]
        return rank

    def _strip(self, body: Body, members: Sequence[Instance]) -> None:
        rest = [piece for piece in body.pieces if piece.owner and piece.owner not in members]
        self.add(rest, rank=self._take(body), cutters=())

    def merge(self, first: Body, second: Body) -> None:
        """Make two bodies into one."""
        members = list(dict.fromkeys([*first.instances, *second.instances]))
        self.add(self.whole(members), rank=self._take(first, second))

    def part(self, body: Body, members: Sequence[Instance]) -> None:
        """Make some of a body's instances into a body of their own."""
        self._strip(body, members)
        self.add(self.whole(members))

    def hand_over(self, giver: Body, members: Sequence[Instance], taker: Body) -> None:
        """Move some instances from one body to another."""
        rank = self._take(taker)
        self._strip(giver, members)
        self.add(self.whole(list(dict.fromkeys([*taker.instances, *members]))), rank)

    def prop(self, body: Body, hosts: Sequence[Body]) -> None:
        """Stand a body on rods. If it is out of their reach or has had them already, it is left out."""
        rank = self._take(body)
        if set(body.instances) in self._propped:
            return
        others = [other.solid for other in self.bodies if other not in hosts]
        if rods := props(body, hosts, others + self.rooms, self.printer):
            self._propped.append(set(body.instances))
            self.add([*body.pieces, *rods], rank, cutters=())

    def relieve(self, body: Body, cutters: Sequence[Manifold]) -> None:
        """Make a body give way to these solids."""
        self.add(body.pieces, rank=self._take(body), cutters=cutters)
