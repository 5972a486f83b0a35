"""What a model asks of its shop: each made part's own operations, and those that only its joints tell of."""

from collections import Counter, defaultdict

from ...calc.forms import Turned
from ...calc.forms.part import Part
from ...calc.shop.checks import Made
from ...calc.shop.operations import jobs_of
from ...calc.shop.shop import OPERATIONS, Operation
from .model import Model

THREADED_JOINTS = ("screw", "thread")


def _from_joints(model: Model) -> dict[str, set[Operation]]:
    """By each part's name. A turned part that is screwed to another has a thread."""
    found: dict[str, set[Operation]] = defaultdict(set)
    for joint in model.joints:
        for part in (joint.a.part, joint.b.part):
            if joint.type == "weld":
                found[part.name].add("weld")
            elif joint.type == "rivet":
                found[part.name].add("drill")
            elif joint.type in THREADED_JOINTS and isinstance(part.form, Turned):
                found[part.name].add("tap")
    return found


def made_parts(model: Model) -> list[Made]:
    """Each distinct part of a finished model that the shop makes, by name."""
    parts: dict[str, Part] = {instance.part.name: instance.part for instance in model.instances}
    quantities = Counter(instance.part.name for instance in model.instances)
    from_joints = _from_joints(model)
    made = []
    for name, part in sorted(parts.items()):
        if part.is_made:
            needed = {job.operation for job in jobs_of(part, model.shop)} | from_joints[name]
            operations: tuple[Operation, ...] = tuple(operation for operation in OPERATIONS if operation in needed)
            made.append(Made(part, quantities[name], operations, model.shop))
    return made
