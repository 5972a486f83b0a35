"""The solid of a turned form: one revolution of the whole profile, then its features."""

from cadquery import Shape
from cadquery.func import cut, extrude, revolve

from ..calc.forms import Cutout, Keyway, Outline, Turned
from ..calc.forms.turned import Pocket
from .wires import face, on_xy, on_xz, on_yz

SEAM = 100.0  # degrees from the key, so that no pocket splits a face in two


def _pocket(pocket: Pocket) -> Shape:
    half = pocket.width / 2
    if isinstance(pocket, Keyway):
        outline = Outline.rectangle(complex(-half, pocket.start), complex(half, pocket.end))
    else:
        outline = Outline.slot(1j * (pocket.start + half), 1j * (pocket.end - half), pocket.width)
    return extrude(face(outline, on_yz(pocket.near)), (pocket.far - pocket.near, 0, 0))


def turned_solid(form: Turned) -> Shape:
    low, high = form.profile.bounds
    solid = revolve(face(form.profile, on_xz()).rotate((0, 0, 0), (0, 0, 1), SEAM), (0, 0, 0), (0, 0, 1))
    for feature in form.features:
        if isinstance(feature, Pocket):
            solid = cut(solid, _pocket(feature))
        elif isinstance(feature, Cutout):
            solid = cut(solid, extrude(face(feature.outline, on_xy(low.imag - 1)), (0, 0, high.imag - low.imag + 2)))
    return solid
