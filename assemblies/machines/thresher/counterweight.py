"""A weight on the eccentric's hub. It offsets the eccentric, and the long keyway of a shop that cannot mill."""

from math import ceil, sqrt

from ....calc.core.materials import MILD_STEEL
from ....calc.elements.balance import GRAMS_IN_KG, allowed_unbalance
from ....calc.elements.hubs import PlainHub
from ....calc.forms import Outline, Placement, Sheet
from ....calc.forms.outline import direction
from ....calc.forms.part import Part
from ....calc.shop.gauges import TENSIONER
from ...model.model import Instance, Model, Rotor

SHARE_LEFT = 0.7  # of the allowed unbalance: a rotor with no more than this needs no weight (assumed)
OVER_KEYWAY = 2.0  # mm from the roof of the hub's keyway to the weight


def _unbalance(rotor: Rotor) -> complex:
    """In g mm, as x + i y of its axis."""
    to_axis = rotor.axis.inverse
    moments = (item.part.mass * complex(*to_axis.point(item.centre)[:2]) for item in rotor.instances)
    return GRAMS_IN_KG * sum(moments, 0j)


def add_counterweight(welded: Model, shaft: Instance, hub: Instance, spec: PlainHub, disc: Instance) -> None:
    """A strip on the end of the hub that is away from its `disc`, if the shaft's rotor needs one."""
    rotor = next(rotor for rotor in welded.rotors if shaft in rotor.instances)
    unbalance = _unbalance(rotor)
    mass = sum(item.part.mass for item in rotor.instances)
    if abs(unbalance) <= SHARE_LEFT * allowed_unbalance(mass, rotor.rpm):
        return
    thickness = welded.thickness(TENSIONER)
    width = spec.key.shaft // 1
    root = ceil(spec.key.roof + OVER_KEYWAY)
    grams_in_mm = GRAMS_IN_KG * MILD_STEEL.mass_of(width * thickness)
    tip = round(sqrt(root**2 + 2 * abs(unbalance) / grams_in_mm))

    _, _, to_disc = hub.place.inverse.point(disc.centre)
    middle = -thickness / 2 if to_disc > 0 else spec.length + thickness / 2
    light_side = -direction(unbalance)
    outwards = rotor.axis.vector((light_side.real, light_side.imag, 0))
    place = Placement.at(hub.place.point((0, 0, middle)), z=hub.place.z, x=outwards).shifted(x=root, y=-width / 2)
    strip = Part("counterweight", Sheet(Outline.rectangle(0, complex(tip - root, width)), thickness), finish="rotor")
    welded.spin_with(shaft, [welded.weld(welded.add(strip, place), hub)])
