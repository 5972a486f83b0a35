"""print.json: the bodies, how they go together, and how they differ from the machine."""

from collections import Counter
from collections.abc import Sequence
from math import pi
from typing import Any

import numpy as np

from ...calc.forms import Loop
from .axles import Axle
from .fitted import GAUGE, GAUGE_GAPS
from .kit import Kit
from .order import Step
from .plates import Laid
from .printer import Printer, scale_text
from .teeth import Cut

FORMAT = 1
_SIDES = (("+X", "-X"), ("+Y", "-Y"), ("above", "below"))


def _figures(values: Any, places: int = 2) -> Any:
    return (np.round(values, places) + 0.0).tolist()


def _listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _body(laid: Laid, printer: Printer) -> dict[str, Any]:
    body = laid.body
    return {
        "name": body.name,
        "file": f"stl/{body.name}.stl",
        "plate": laid.plate,
        "size_mm": _figures(laid.mesh.extents),
        "mass_g": round(laid.grams(printer), 2),
        "needs_support": laid.pose.needs_support,
        "overhang_mm2": round(laid.pose.overhang),
        "bed_contact_mm2": round(laid.pose.foot),
        "parts": sorted({instance.part.name for instance in body.instances}),
        "to_model": _figures(np.linalg.inv(laid.matrix), 7),
    }


def _step(step: Step, kit: Kit) -> dict[str, Any]:
    names, onto, way = [body.name for body in step.bodies], [body.name for body in step.onto], step.way.vector
    held = [(body, other) for other in step.onto for body in step.bodies if kit.touching.has_edge(body, other)]
    glued = [(body.name, other.name) for body, other in held if kit.touching.edges[body, other]["glued"]]
    axis = int(np.abs(way).argmax())
    what, side = _listed(names) + (", as one," if len(names) > 1 else ""), _SIDES[axis][int(way[axis] < 0)]
    where = "in place" if kit.bodies[0] in step.onto else f"to {_listed(onto)}"
    text = f"Fit {what} {where} from {side}"
    if any(step.slide):
        text = f"Bring {what} in from {side}, then push it home along {'XYZ'[int(np.abs(step.slide).argmax())]}"
    if glued:
        ours, theirs = (list(dict.fromkeys(side)) for side in zip(*glued, strict=True))
        text += f", and glue {'it' if len(names) == 1 else _listed(ours)} to {_listed(theirs)}."
    else:
        text += ", without glue." if held else ", and hold it there for its pin." if step.bodies[0].is_hub else "."
    moves = {"from": _figures(way, 7), "slide_mm": _figures(step.slide)}
    return {"bodies": names, "onto": onto, **moves, "glue": [list(pair) for pair in glued], "text": text}


def _rotor(axle: Axle, kit: Kit) -> dict[str, Any]:
    return {
        "name": axle.name,
        "origin_mm": _figures(axle.axis.origin, 5),
        "axis": _figures(axle.axis.z, 7),
        "pin_diameter_mm": round(2 * axle.radius, 3),
        "bodies": [body.name for body in kit.bodies if body.rotor == axle.name],
    }


def _gears(first: Axle, second: Axle, cut: Cut) -> dict[str, Any]:
    """`ratio` is the turns of the second for one of the first, each about the axis of its rotor."""
    small, large = cut.cones
    sense = -np.dot(small.place.z, first.axis.z) * np.dot(large.place.z, second.axis.z)
    ratio = float(np.sign(sense)) * small.count / large.count if large.count else None
    return {"rotors": [first.name, second.name], "teeth": [small.count, large.count], "ratio": ratio}


def _left_out(kit: Kit) -> list[dict[str, Any]]:
    entries = []
    counts = Counter((instance.part, reason) for instance, reason in kit.left_out.items())
    for (part, reason), quantity in sorted(counts.items(), key=lambda item: (item[0][1], item[0][0].name)):
        entries.append({"part": part.name, "quantity": quantity, "reason": reason})
        if isinstance(part.form, Loop):
            entries[-1]["band_diameter_mm"] = round(part.form.path.perimeter / kit.reduction / pi)
    return entries


def describe(kit: Kit, laid: Sequence[Laid], printer: Printer, is_model: bool) -> dict[str, Any]:
    bodies = [_body(one, printer) for one in laid]
    document = {
        "scale": scale_text(kit.reduction),
        "printer": {"bed_mm": list(printer.bed), "nozzle_mm": printer.nozzle, "clearance_mm": printer.clearance},
        "least_wall_mm": printer.wall,
        "mass_g": round(sum(body["mass_g"] for body in bodies), 1),
        "plates": [
            {"file": f"plate_{number}.3mf", "bodies": [one.body.name for one in laid if one.plate == number]}
            for number in sorted({one.plate for one in laid})
        ],
        "bodies": bodies,
        "thickened": [{"part": name, "from_mm": round(size, 2)} for name, size in kit.thickened.items()],
        "left_out": _left_out(kit),
    }
    if not is_model:
        return document | {"coupon": {"body": bodies[-1]["name"], "gauge_mm": GAUGE, "clearances_mm": list(GAUGE_GAPS)}}
    return document | {
        "rotors": [_rotor(axle, kit) for axle in kit.axles],
        "fixed_rotors": kit.fixed_rotors,
        "gears": [_gears(a, b, cut) for a, b, cut in kit.meshes],
        "steps": [_step(step, kit) for step in kit.steps],
    }
