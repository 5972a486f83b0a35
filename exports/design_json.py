"""design.json: the inputs, values and checks of a design, and after a build its parts, joints and rotors."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..assemblies.model.making import made_parts
from ..calc.core.mends import Fix
from ..calc.core.records import Check, Value
from ..calc.core.units import Quantity, limit_decimals, number, reported_unit
from ..calc.core.weights import Weights
from ..calc.forms.part import Part
from ..calc.inputs.brief import Brief
from ..calc.inputs.files import FORMAT, REVISION
from ..calc.inputs.keys import Key
from ..calc.shop.checks import Made

if TYPE_CHECKING:
    from ..assemblies.model.built import Body, Built
    from ..assemblies.model.model import Mechanism, Rotor
    from ..assemblies.proof.fits import Fit, Side
    from ..assemblies.proof.proof import Proof
    from ..assemblies.proof.reach.access import Access

_LARGEST_WHOLE = 1e15  # up to here, a float holds every whole number exactly
_NOISE = 1e-9  # a smaller figure is written as 0
MECHANISM_STEPS = 72  # in a cycle


class Limit(float):
    """A limit of size or a clearance, in mm. Six figures would lose the half micron of 120.0175, so it keeps all."""


def _plain_number(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < _LARGEST_WHOLE else value


def rounded(value: Any) -> Any:
    """Plain data with six significant figures. A quantity inside a table is written as a design file would give it."""
    if isinstance(value, Limit):
        return _plain_number(round(value, 6))
    if isinstance(value, Quantity):
        unit = reported_unit(value.units)
        return f"{number(value, unit):.6g} {unit}" if unit else rounded(float(value))
    if isinstance(value, Mapping):
        return {name: rounded(item) for name, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [rounded(item) for item in value]
    if isinstance(value, float):
        return _plain_number(float(f"{value:.6g}") if abs(value) > _NOISE else 0.0)
    return value


def _figures(value: Any, unit: str | None) -> Any:
    if isinstance(value, tuple):
        return [_figures(item, unit) for item in value]
    return rounded(number(value, unit) if unit else value)


def _value(key: Key, value: Value) -> dict[str, Any]:
    if key.is_limit:
        size = Limit(number(value.value, "mm"))
        return {"value": rounded(size), "unit": "mm", "pinned": value.pinned, "decimals": limit_decimals(size)}
    first = value.value[0] if isinstance(value.value, tuple) and value.value else value.value
    unit = reported_unit(first.units) if isinstance(first, Quantity) else None
    entry = {"value": _figures(value.value, unit), "unit": unit or None, "pinned": value.pinned}
    return entry if value.asked is None else entry | {"asked": _figures(value.asked, unit)}


def _fix(fix: Fix) -> dict[str, Any]:
    return {"set": dict(fix.settings), "enough": fix.is_enough, "then_fails": list(fix.new_failures)}


def _check(check: Check) -> dict[str, Any]:
    figures = {"actual": rounded(check.actual), "limit": rounded(check.limit), "unit": check.unit}
    parts = {"parts": list(check.parts)} if check.parts else {}
    fixes = {"fixes": [_fix(fix) for fix in check.fixes]} if check.fixes else {}
    return {"id": check.id, "status": check.status, **figures, "message": check.message, **parts, **fixes}


def sized_fields(kind: str, brief: Brief, values: Mapping[str, Value], checks: Sequence[Check]) -> dict[str, Any]:
    """The fields that need no CAD. Each quantity is a figure in its reported unit."""
    return {
        "format": FORMAT,
        "revision": REVISION,
        "kind": kind,
        "ok": all(check.status != "fail" for check in checks),
        "inputs": dict(brief.texts),
        "values": {name: _value(key, values[name]) for name, key in brief.keys.items() if name in values},
        "checks": [_check(check) for check in checks],
    }


def _making(made: Made | None) -> dict[str, Any]:
    """A made part's operations, and the length, width and thickness of its blank if that is one piece of sheet."""
    if not made:
        return {}
    fields: dict[str, Any] = {"operations": made.operations}
    if len(made.pieces) == 1 and made.blanks:
        blank = made.blanks[0]
        sides = sorted((blank.least_rectangle.real, blank.least_rectangle.imag), reverse=True)
        fields["blank_mm"] = [*sides, blank.thickness]
    return fields


def _part(part: Part, quantity: int, body: Body | None, made: Made | None) -> dict[str, Any]:
    masses = {} if part.is_made else {"catalogue": part.mass}
    if part.is_weighed and body:
        masses |= {"calculated": part.mass, "solid": body.solid_mass, "mesh": body.mesh_mass}
    return {
        "name": part.name,
        "quantity": quantity,
        "source": "made" if part.is_made else "bought",
        "built": body is not None,
        "form": part.form.kind if part.form else "custom",
        "material": part.material.name,
        "density_kg_m3": part.material.density_kg_m3,
        "mass_kg": masses,
        "order": part.order or None,
        "estimates_kg": dict(part.estimates) or None,
        **_making(made),
    }


def _side(side: Side) -> dict[str, Any]:
    return {
        "part": side.instance.name,
        "feature": side.feature,
        "class": side.tolerance_class,
        "size_mm": Limit(side.limits.size),
        "least_mm": Limit(side.limits.least),
        "greatest_mm": Limit(side.limits.greatest),
    }


def _fit(fit: Fit) -> dict[str, Any]:
    return {
        "check": fit.id,
        "type": fit.type,
        "name": fit.name,
        "character": fit.character,
        "shaft": _side(fit.inner),
        "hole": _side(fit.outer),
        "clearance_mm": [Limit(clearance) for clearance in fit.clearances],
        "engaged_mm": fit.engaged,
        "place_mm": fit.at.origin,
    }


def _rotor(rotor: Rotor, proof: Proof, weights: Weights) -> dict[str, Any]:
    mass = weights.rotor(rotor.name).mass or sum(instance.part.mass for instance in rotor.instances)
    return {
        "name": rotor.name,
        "origin_mm": rotor.axis.origin,
        "axis": rotor.axis.z,
        "rpm": rotor.rpm,
        "mass_kg": mass,
        "least_gap_mm": proof.least_gaps[rotor],
        "unbalance_g_mm": proof.unbalances[rotor],
        "instances": [instance.name for instance in rotor.instances],
    }


def _mechanism(mechanism: Mechanism, proof: Proof) -> dict[str, Any]:
    """Each move is the top three rows of a 4 x 4 matrix, which takes a link from where it is drawn."""
    links = [
        {
            "name": name,
            "instances": [instance.name for instance in instances if instance.part.form],
            "moves": mechanism.tracks[name].table(MECHANISM_STEPS),
        }
        for name, instances in mechanism.links.items()
    ]
    rotor = mechanism.rotor.name if mechanism.rotor else None
    released = [instance.name for instance in mechanism.released]
    least_gap = proof.mechanism_gaps[mechanism]
    return {"name": mechanism.name, "rotor": rotor, "least_gap_mm": least_gap, "released": released, "links": links}


def _access(access: Access) -> dict[str, Any]:
    return {
        "part": access.part.name,
        "distance_mm": access.distance,
        "needed_mm": access.needed,
        "declared": access.opening is not None,
        "opening": access.opening.name if access.opening else None,
        "place_mm": access.place,
        "size_mm": access.size,
        "shape": access.shape,
    }


def cad_fields(built: Built, proof: Proof, weights: Weights) -> dict[str, Any]:
    """The fields of design.json that need the solids. A field's name ends in its unit.

    The parts' records hold what the proof measures of them, so there are none while it is pending.
    """
    model = built.model
    stance = proof.stance
    parts = {} if proof.is_pending else model.parts
    made = {each.part.name: each for each in made_parts(model)} if parts else {}
    return rounded(
        {
            "mass_kg": built.mass,
            "centre_of_mass_mm": stance.centre.round(1).tolist() if stance else None,
            "tipping_angle_deg": stance.tipping_angle if stance else None,
            "parts": [
                _part(part, quantity, built.bodies.get(part.name), made.get(part.name))
                for part, quantity in parts.items()
            ],
            "joints": [
                {"type": joint.type, "a": joint.a.name, "b": joint.b.name, **joint.facts} for joint in model.joints
            ],
            "rotors": [_rotor(rotor, proof, weights) for rotor in model.rotors],
            "mechanisms": [_mechanism(mechanism, proof) for mechanism in model.mechanisms],
            "running_gaps": [
                {"a": gap.a.name, "b": gap.b.name, "size_mm": gap.size, "measured_mm": measured}
                for gap, measured in proof.running_gaps.items()
            ],
            "reach": [_access(access) for access in proof.reach],
            "fits": [_fit(fit) for fit in proof.fits],
            "clashes": [
                {"a": c.a.name, "b": c.b.name, "volume_mm3": c.volume, "place_mm": c.place} for c in proof.clashes
            ],
        }
    )


def dumps(document: Mapping[str, Any]) -> str:
    """One line for each value, check, part and joint, so that two designs can be compared by eye."""

    def line(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def block(value: Any) -> str:
        if isinstance(value, dict) and value:
            return "{\n" + ",\n".join(f"    {line(name)}: {line(item)}" for name, item in value.items()) + "\n  }"
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {line(item)}" for item in value) + "\n  ]"
        return line(value)

    return "{\n" + ",\n".join(f"  {line(name)}: {block(value)}" for name, value in document.items()) + "\n}\n"
