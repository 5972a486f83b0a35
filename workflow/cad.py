"""The part of a build that needs the CAD kernel: making the solids, and verifying them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

from ..assemblies.model.built import Body, Built
from ..assemblies.model.model import Model
from ..assemblies.proof.proof import STAGES, Proof, Reach, prove, prove_reach
from ..assemblies.proof.weights import check_weights
from ..calc.core.units import number
from ..calc.forms import Turned
from ..calc.forms.part import Part
from .crew import Crew, Task, finish, wait_for
from .kinds import is_outside
from .own_faults import for_author
from .progress import Progress
from .size import Design

Maker = Callable[[Sequence[Part], Progress], list[Body]]
"""Gives the bodies of some parts, in order."""


def _body(k: int, parts: Sequence[Part]) -> Body:
    return Body.of(parts[k])


def _effort(part: Part) -> int:
    """A rough measure. With the slowest begun first, no process is left to finish a long one alone."""
    return len(part.form.profile.edges) if isinstance(part.form, Turned) else 0


def make_with(crew: Crew, parts: Sequence[Part], progress: Progress) -> list[Body]:
    """The bodies of some parts, in order."""
    makers = {f"making {part.name}": partial(_body, k) for k, part in enumerate(parts)}
    return finish(crew.hand_out(makers, parts), lambda _, done: progress("Making solids", done, len(parts)))


def make(
    model: Model, progress: Progress, maker: Maker | None = None, kept: Mapping[Part, Body] | None = None
) -> Built:
    """The solid of each distinct part. `kept` are the bodies of an earlier build, which are not made again."""
    parts = [part for part in model.parts if part.form]
    bodies = dict(kept or {})
    new = sorted((part for part in parts if part not in bodies), key=_effort, reverse=True)
    made = maker(new, progress) if maker else make_with(Crew(jobs=1), new, progress)
    bodies.update(zip(new, made, strict=True))
    return Built(model, {part.name: bodies[part] for part in parts})


def _reach(solids: tuple[Built, object]) -> Reach:
    return prove_reach(solids[0])


def separate_proofs(design: Design) -> dict[str, Callable[[tuple[Built, Any]], Reach]]:
    """What a worker can prove meanwhile, listed by what it does."""
    return {"measuring reach": _reach} if design.kind.is_machine else {}


def verify(
    design: Design, built: Built, progress: Progress, begun: Sequence[Task] = (), meanwhile: Sequence[Task] = ()
) -> Proof:
    """Prove the solids against all that the model and the sizing declared.

    `begun` are the `separate_proofs`. If this process has to wait for them, it does the tasks of `meanwhile`.
    """

    def reach_of(built: Built) -> Reach:
        on_step = partial(progress, "Measuring reach", STAGES, STAGES + 1)
        on_step()
        return wait_for(begun[0], meanwhile) if begun and begun[0].elsewhere else prove_reach(built, on_step)

    done = count()
    angle = design.values.get("frame.least_tipping_angle")
    least = None  # an element need not stand by itself
    if design.kind.is_machine:
        least = number(angle.value, "deg") if angle else 0.0
    proof = prove(built, least, lambda doing: progress(doing, next(done), STAGES + design.kind.is_machine), reach_of)
    if is_outside(design.kind):
        proof = replace(proof, checks=tuple(map(for_author, proof.checks)))
    if "frame.carried_mass" not in design.values:
        return proof
    return replace(proof, checks=(*proof.checks, *check_weights(built, design.weights)))
