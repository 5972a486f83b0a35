"""A plate between the front legs, which keeps the steered wheels down."""

from math import ceil

from ....calc.core.materials import MILD_STEEL
from ....calc.forms import Outline, Placement, Sheet
from ....calc.forms.part import Part
from ....calc.forms.placement import X, Y
from ....calc.machines.power_thresher.bed import BALLAST
from ....calc.machines.power_thresher.sizing import PowerThresher
from ...common.bench import Fixture

# Millimetres, all assumed.
OVER_AXLE = 170.0  # from the front axle up to the plate, which clears the track rod and the tiller's tail
LAP = 25.0  # of each end, on a leg's flange
STEP = 5  # of its height
LEAST_HEIGHT = 30.0


def add_ballast(fixture: Fixture, bench: PowerThresher, mass: float) -> None:
    """At least `mass` kg, welded behind the flanges of both legs."""
    model = fixture.model.within("frame")
    thickness = model.thickness(BALLAST)
    half = ceil(bench.half_width - bench.angle.leg + LAP)
    height = max(LEAST_HEIGHT, STEP * ceil(mass / MILD_STEEL.mass_of(2 * half * thickness) / STEP))
    middle = bench.work.running.front_wheel / 2 + OVER_AXLE + height / 2
    corner = complex(half, height / 2)
    plate = Part("ballast", Sheet(Outline.rectangle(-corner, corner), thickness), finish="frame")
    place = Placement.at((0, bench.front + bench.angle.thickness + thickness / 2, middle), z=Y, x=X)
    legs = (fixture.frame.member("front_leg", (side * bench.half_width, 0, 0)) for side in (-1, 1))
    model.weld(model.add(plate, place), *legs)
