"""An order in which the bodies go together, each by one straight move or, failing that, by two.

It is found backwards. For each way, the bodies that block each other form a graph, and any set of them that nothing
outside it blocks can be drawn off as one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, groupby

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import shortest_path

from ...calc.forms.placement import Point
from .bodies import Body
from .sight import Sight, Way

NIMBLE = 0.02  # a body that takes less than this share of the first one's room may be steered round a corner


@dataclass(frozen=True)
class Step:
    """`bodies` are put on to `onto` by a move against `way`. Earlier steps have put each of the two together."""

    bodies: tuple[Body, ...]
    onto: tuple[Body, ...]
    way: Way
    slide: Point = (
        0.0,
        0.0,
        0.0,
    )  # with no straight way in, a body is brought this far from its place, and pushed home


class Stuck(Exception):
    """These bodies cannot be drawn apart."""

    def __init__(self, bodies: Sequence[Body]) -> None:
        super().__init__(", ".join(body.name for body in bodies))
        self.bodies = list(bodies)


def _free_sets(bodies: Sequence[Body], way: Way, sight: Sight) -> list[tuple[Body, ...]]:
    """The least set that each body can leave with. The first body stays."""
    blocks = np.array([[a is b or sight.blocking(a.solid, b.solid, way) > 0 for b in bodies] for a in bodies])
    follows = np.isfinite(shortest_path(blocks))
    return [tuple(compress(bodies, row)) for row in np.unique(follows[~follows[:, 0]], axis=0)[::-1]]


def _withdrawal(bodies: Sequence[Body], ways: Sequence[Way], sight: Sight) -> Iterator[Step]:
    """The smallest body that can leave by two moves."""
    for body in sorted(bodies[1:], key=lambda body: np.ptp(body.box, axis=0).prod()):
        rest = tuple(other for other in bodies if other is not body)
        if np.ptp(body.box, axis=0).prod() < NIMBLE * np.ptp(bodies[0].box, axis=0).prod():
            for slide, way in sight.escapes(body.solid, [other.solid for other in rest], ways):
                yield Step((body,), rest, way, slide)
                return


def _awkwardness(step: Step, touching: nx.Graph) -> tuple[float, ...]:
    """It is best to leave nothing lying loose, to move one body, and to come from above or from outside."""
    loose = sum(nx.number_connected_components(touching.subgraph(side)) for side in (step.bodies, step.onto)) - 2
    outwards = np.mean([body.box for body in step.bodies], axis=(0, 1)) - step.onto[0].box.mean(axis=0)
    lean = step.way.vector @ (outwards / max(float(np.linalg.norm(outwards)), 1e-9) + (0, 0, 0.7))
    is_on_axle = all(body.axle for body in step.bodies)
    return loose, len(step.bodies), not step.bodies[0].loose, is_on_axle, -round(float(lean), 6)


def _best_step(bodies: Sequence[Body], ways: Sequence[Way], touching: nx.Graph, sight: Sight) -> Step:
    options = [
        Step(free, tuple(body for body in bodies if body not in free), way)
        for way in ways
        for free in _free_sets(bodies, way, sight)
    ]
    if not (options := options or list(_withdrawal(bodies, ways, sight))):
        raise Stuck(bodies)
    scores: dict[Step, tuple[float, ...]] = {}
    for _, steps in groupby(sorted(options, key=lambda step: len(step.bodies)), key=lambda step: len(step.bodies)):
        scores |= {step: _awkwardness(step, touching) for step in steps}
        if not min(scores.values())[0]:  # nothing is left loose, so no larger set can do better
            break
    return min(scores, key=scores.__getitem__)


def _is_clear(step: Step, sight: Sight) -> bool:
    return any(step.slide) or all(sight.confirms(a.solid, b.solid, step.way) for a in step.bodies for b in step.onto)


def steps_for(bodies: Sequence[Body], ways: Sequence[Way], touching: nx.Graph, sight: Sight) -> list[Step]:
    """Everything is built up on the first body. Raises Stuck where there is no order."""
    if len(bodies) == 1:
        return []
    while not _is_clear(last := _best_step(bodies, ways, touching, sight), sight):
        pass  # the sight now knows what is in that way
    return [*steps_for(last.onto, ways, touching, sight), *steps_for(last.bodies, ways, touching, sight), last]


def pins_early(steps: Sequence[Step], touching: nx.Graph, sight: Sight) -> list[Step]:
    """Each pin follows its hubs as soon as it may, so that they do not lie loose while other bodies cover them."""
    steps = list(steps)
    for k, step in enumerate(steps):
        pin = step.bodies[0]
        is_awaited = pin.rotor and not pin.is_hub and any(body.rotor == pin.rotor for body in step.onto)
        while k and is_awaited and len(step.bodies) == 1:
            before = steps[k - 1]
            if before.onto[0] is step.onto[0]:
                is_needed = any(before.slide) or any(touching.has_edge(pin, body) for body in before.bodies)
                is_clear = all(not sight.blocking(body.solid, pin.solid, before.way) for body in before.bodies)
                if is_needed or not is_clear or not _is_clear(replace(before, onto=(pin,)), sight):
                    break
                step, before = replace(step, onto=before.onto), replace(before, onto=(*before.onto, pin))
            elif not set(before.onto).isdisjoint(step.onto):
                break
            steps[k - 1 : k + 1], k = (step, before), k - 1
    return steps
