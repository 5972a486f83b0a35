"""A cassava grater: the first lesson in writing a machine of your own. docs/own_machine.md walks through it.

A drum with a punched skin turns at the bottom of a sloping tunnel. It drags each root down against the breast plate,
and the pulp slides out. The bench gives the motor, the belts, the guard, the shaft, the bearings and the frame.
So this file has only four jobs: declare the keys, describe the work, add the parts, and declare the kind.

The process figures are all assumed. The skin is not modelled: punch it from thin stainless sheet, and fix it around the
drum. The tunnel is longer than an arm, so press the roots down with a wooden pusher.
"""

from dataclasses import dataclass
from math import copysign
from typing import ClassVar

from bengkel import toolkit as bk
from bengkel.toolkit import offset

# Thicknesses, in mm. Each is taken from the shop's own sheets, unless the user pins it.
SHELL = bk.Gauge("drum_shell", usual=3.0, least=2.0, most=3.0, meaning="of the drum's shell")
DISC = bk.Gauge("drum_disc", usual=4.0, least=3.0, most=6.0, meaning="at each end of the drum", lightest=3.0)
WALL = bk.Gauge("wall", usual=3.0, least=2.0, most=4.0, meaning="at each end of the casing", lightest=2.0)
PLATE = bk.Gauge("casing", usual=1.5, least=1.2, most=2.0, meaning="of the casing, between its walls")

# Other lengths, in mm.
USUAL_DIAMETER = 220.0
SHORTEST_DRUM = 250.0
LENGTH_STEP = 10.0
HUB_INSET = 10.0  # from each end of the drum to its hub
GAP = 4.0  # from the drum to each wall
BESIDE_DRUM = 150.0  # to each cross rail, so that the legs stand under the weight of the tunnel
THROAT_GAP = 5.0  # from the drum to the middle of a plate
FEED_HEIGHT = 150.0  # of the tunnel, which must keep a shoulder out
FEED_LENGTH = 900.0  # an arm is 850 mm long
CHUTE_HEIGHT = 110.0
CHUTE_LENGTH = 520.0  # with the drop, an outlet keeps 550 mm from the drum
PULP_DROP = 90.0  # below the drum, where the back plate turns into the roof of the chute
BASIN_HEIGHT = 300.0  # under the chute
WELD_LEDGE = 5.0  # of a wall, beyond the plates

FEED_SLOPE = 35.0  # degrees above level
CHUTE_SLOPE = -40.0
ROOTS = 20.0  # kg in a full tunnel
BITE_ANGLE = 170.0  # degrees from +Y towards +Z, where the roots press on the drum
USUAL_FEED = bk.quantity(1.4, "kg/h/mm")  # for each millimetre of the drum's length
MOST_FEED = bk.quantity(1.6, "kg/h/mm")


# 1. Declare the keys. The duty comes first.

KEYS = (
    bk.given("capacity", bk.Measure("kg/h", 100, 800), "300 kg/h", "peeled roots in"),
    *bk.COMMON_KEYS,
    bk.assumed("process.specific_energy", bk.Measure("kWh/t", 1, 10), "4 kWh/t", "to grate the roots"),
    bk.target("drum.tip_speed", bk.Measure("m/s", 5, 25), "12 m/s", "of the drum's punched skin"),
    bk.target("drum.speed", bk.Measure("rpm", 400, 2000), None, "in place of the tip speed"),
    bk.pin("drum.diameter", bk.length(180, 350), "over the skin"),
    bk.pin("drum.length", bk.length(200, 600), "of the drum"),
    *(gauge.key for gauge in (SHELL, DISC, WALL, PLATE)),
    *bk.bench_keys("drum"),
)


# 2. Describe the work. No part's mass is given here: Bengkel weighs the model.


@bk.formula("kW", "assumed")
def grating_power(capacity: bk.Quantity, specific_energy: bk.Quantity) -> bk.Quantity:
    """Power that the drum takes."""
    return capacity * specific_energy


@dataclass(frozen=True)
class Tunnel:
    """Its side view, from the shaft, in mm. The inner side is the back plate's, and the outer the breast plate's."""

    inner_bend: bk.Side
    inner_lip: bk.Side
    outer_bend: bk.Side
    outer_lip: bk.Side

    @classmethod
    def of(cls, inner_bend: bk.Side, slope: float, length: float, height: float) -> "Tunnel":
        """It leads away from the motor, at a slope in degrees."""
        along = bk.polar(1, slope)
        inner_lip = inner_bend + length * along
        outer_lip = inner_lip + copysign(height, slope) * 1j * along
        to_breast = (outer_lip.real + inner_bend.real) / along.real
        return cls(inner_bend, inner_lip, outer_lip - to_breast * along, outer_lip)


@dataclass(frozen=True)
class Grating(bk.Work):
    """What the drum and its casing ask of the bench. Lengths are in mm."""

    capacity: bk.Quantity
    diameter: float
    length: float
    wall: float  # its thickness

    name: ClassVar[str] = "drum"
    duty: ClassVar[str] = "heavy"

    @property
    def radius(self) -> float:
        """Of the drum, in mm."""
        return self.diameter / 2

    @property
    def to_wall(self) -> float:
        """From the middle of the drum to the inside of each wall, in mm."""
        return self.length / 2 + GAP

    @property
    def throat(self) -> float:
        """From the shaft to each plate, in mm."""
        return self.radius + THROAT_GAP

    @property
    def feed(self) -> Tunnel:
        """That the roots slide down."""
        return Tunnel.of(offset(y=self.throat, z=self.radius), FEED_SLOPE, FEED_LENGTH, FEED_HEIGHT)

    @property
    def chute(self) -> Tunnel:
        """That the pulp slides down."""
        return Tunnel.of(offset(y=self.throat, z=-self.radius - PULP_DROP), CHUTE_SLOPE, CHUTE_LENGTH, CHUTE_HEIGHT)

    @property
    def room(self) -> bk.Room:
        """The bench builds its frame around this."""
        return bk.Room(
            reach=self.to_wall + self.wall,
            bay=self.radius + BESIDE_DRUM,
            below=round(BASIN_HEIGHT - self.chute.outer_lip.imag),
        )

    def power(self, sheet: bk.Worksheet, speed: bk.Quantity) -> bk.Quantity:
        """The motor is chosen for this. `sheet.work` puts the formula and its figures in the report."""
        return sheet.work("process.power", grating_power, self.capacity, sheet.get("process.specific_energy"))

    def spinning(self, hub: bk.PlainHub, half_width: float) -> bk.Spinning:
        """The drum has a hub inside each end. The roots take its torque at one place on its skin."""
        to_hub = self.length / 2 - HUB_INSET - hub.length / 2
        return bk.Spinning(hubs=(-to_hub, to_hub), radius=self.radius, angle=BITE_ANGLE)

    def contents(self, bench: bk.Bench["Grating"]) -> list[tuple[float, bk.Point]]:
        """The roots in the tunnel, in kg. The model does not have them, so they cannot be weighed."""
        middle = (self.feed.inner_lip + self.feed.outer_bend) / 2
        return [(ROOTS, bench.at(0, bench.axis + middle))]

    def check(self, sheet: bk.Worksheet, bench: bk.Bench["Grating"]) -> None:
        """The grater's own checks. A `Mend` names the keys that help, and Bengkel finds values for them."""
        bk.check_speed(sheet, "drum", self.diameter, bench.drive.speed)

        feed = self.capacity / (self.length * bk.mm)
        finding = bk.Message(
            "Each millimetre of the drum takes {feed:.2f} kg/h; {most:g} is the most.",
            feed=bk.number(feed, "kg/h/mm"),
            most=bk.number(MOST_FEED, "kg/h/mm"),
        )
        mend = bk.Mend(bk.larger("drum.length"), bk.smaller("capacity"))
        sheet.require("drum.crowding", feed <= MOST_FEED, finding, mend)


def size(sheet: bk.Worksheet) -> bk.Bench[Grating]:
    """Choose the drum, and let the bench size the rest. Whatever `choose_mm` chooses, the user can pin."""
    capacity = sheet.get("capacity")
    needed_length = LENGTH_STEP * round(bk.in_mm(capacity / USUAL_FEED) / LENGTH_STEP)
    work = Grating(
        capacity=capacity,
        diameter=sheet.choose_mm("drum.diameter", USUAL_DIAMETER),
        length=sheet.choose_mm("drum.length", max(SHORTEST_DRUM, needed_length)),
        wall=bk.choose_thickness(sheet, WALL),
    )
    return bk.size_bench(sheet, work, speed=bk.wanted_speed(sheet, "drum", work.diameter))


# 3. Add the parts. They are drawn in the side view, where y runs away from the motor and z runs up.


def add_casing(fixture: bk.Fixture, bench: bk.Bench[Grating]) -> None:
    """Two walls that are welded between the cross rails, and two folded plates between the walls."""
    casing = fixture.model.within("casing")
    work = bench.work
    axis = bench.axis
    feed = work.feed
    chute = work.chute
    breast_path = [axis + point for point in (feed.outer_lip, feed.outer_bend, chute.outer_bend, chute.outer_lip)]
    back_path = [axis + point for point in (feed.inner_lip, feed.inner_bend, chute.inner_bend, chute.inner_lip)]

    # Each wall stands a little beyond the plates, for the welds, and reaches both cross rails.
    corners = [
        feed.outer_lip + offset(z=WELD_LEDGE),
        feed.outer_bend + offset(y=-WELD_LEDGE, z=WELD_LEDGE),
        offset(y=-bench.bay),
        offset(y=-bench.bay, z=-work.radius),
        chute.outer_bend - offset(y=WELD_LEDGE, z=WELD_LEDGE),
        chute.outer_lip - offset(z=WELD_LEDGE),
        chute.inner_lip + offset(z=WELD_LEDGE),
        chute.inner_bend + offset(y=bench.bay - work.throat, z=WELD_LEDGE),
        feed.inner_bend + offset(y=bench.bay - work.throat),
        feed.inner_lip - offset(z=WELD_LEDGE),
    ]
    outline = bk.Outline.polygon(axis + corner for corner in corners)
    shaft_hole = bk.shaft_hole(bench.journals, axis)
    walls = []
    for side in (-1, 1):
        view = bk.side_view(side)
        wall = casing.add(*view.plate("wall", outline, work.to_wall, work.wall, holes=[shaft_hole]))
        walls.append(casing.weld(wall, *fixture.rails))
        outside = work.to_wall + work.wall
        bk.add_shaft_cover(casing, view, axis, bench.journals, wall, face=outside, bearing=bench.bearing)

    # No size of the bench depends on this thickness, so the model itself is asked for it.
    thickness = casing.thickness(PLATE)
    between_walls = (-work.to_wall, work.to_wall)
    for name, path in (("breast_plate", breast_path), ("back_plate", back_path)):
        # It comes in several pieces if it is too wide for the shop's brake.
        pieces = bk.add_folded(casing, bk.side_view(), name, path, between_walls, thickness, finish="hood")
        bk.weld_between(casing, pieces, *walls)

    # The pulp must come out, so this opening is declared. The proof measures it, and every other way to the drum.
    lips = (axis + chute.inner_lip, axis + chute.outer_lip)
    mouth = [bench.at(x, lip) for x, pair in zip(between_walls, (lips, lips[::-1]), strict=True) for lip in pair]
    casing.outlet("pulp_outlet", mouth)


def assemble(bench: bk.Bench[Grating]) -> bk.Model:
    """The whole model. What is added to `fixture.rotor` turns with the shaft."""
    work = bench.work

    def add_work(fixture: bk.Fixture) -> None:
        body = fixture.rotor.within("drum_body")
        shell = body.thickness(SHELL)
        disc = body.thickness(DISC)
        bk.add_drum_shell(body, fixture, diameter=work.diameter, length=work.length, thickness=shell, disc=disc)
        add_casing(fixture, bench)

    return bk.assemble_bench(bench, add_work)


# 4. Declare the kind.

INDONESIAN = {
    "grater": "mesin parut",
    "pulp outlet": "saluran keluar parutan",
    "peeled roots in": "umbi kupas yang masuk",
    "to grate the roots": "untuk memarut umbi",
    "of the drum's punched skin": "pada kulit parut silinder",
    "in place of the tip speed": "sebagai ganti kecepatan keliling",
    "over the skin": "di luar kulit parut",
    "of the drum": "dari silinder",
    "of the drum's shell": "dari kulit silinder",
    "at each end of the drum": "di tiap ujung silinder",
    "at each end of the casing": "di tiap ujung rumah",
    "of the casing, between its walls": "dari rumah, di antara dindingnya",
    "Each millimetre of the drum takes {feed:.2f} kg/h; {most:g} is the most.": (
        "Tiap milimeter silinder menerima {feed:.2f} kg/jam; paling banyak {most:g}."
    ),
    "Weld in the casing.": "Las rumah pada rangka.",
    "Weld the drum, and fix its skin around it.": "Las silinder, lalu pasang kulit parut di sekelilingnya.",
    "Press the roots down with a wooden pusher.": "Tekan umbi ke bawah dengan pendorong kayu.",
    "Wash the drum and the tunnel.": "Cuci silinder dan lorongnya.",
    "The drum tears skin.": "Silinder dapat merobek kulit.",
    "Use the pusher, never a hand.": "Pakai pendorong, jangan tangan.",
}

MANUAL = bk.Manual(
    steps=[
        bk.AssemblyStep("Weld in the casing.", ["casing"]),
        bk.AssemblyStep("Weld the drum, and fix its skin around it.", ["drum", "bearings"]),
    ],
    use=["Press the roots down with a wooden pusher."],
    care=[bk.Care("day", "Wash the drum and the tunnel.")],
    dangers=[bk.Danger("The drum tears skin.", label="Use the pusher, never a hand.", on="breast_plate")],
)

GRATER = bk.Kind(
    name="grater",
    summary="A cassava grater for 100 to 800 kg/h",
    inputs=KEYS,
    size=size,
    assemble=assemble,
    is_machine=True,
    headline=["drum.diameter", "drum.length", "drum.speed", "drum.tip_speed", *bk.DRIVE_HEADLINE],
    symbols={"grating_power": "P"},
    phrases={"id": INDONESIAN},
    manual=MANUAL,
)
