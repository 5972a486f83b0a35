"""A cassava grater, written outside Bengkel against its toolkit. Its process figures are all assumed."""

from dataclasses import dataclass
from math import pi
from typing import ClassVar

from bengkel import toolkit as bk

STEEL = bk.MATERIALS["mild steel"]
SHELL, DISC, WALL, SKIN = 3.0, 4.0, 3.0, 1.5
GAP, HOPPER_HEIGHT, CHUTE_DROP = 4.0, 550.0, 330.0  # the hopper is deep, to keep hands from the drum

KEYS = (
    bk.given("capacity", bk.Measure("kg/h", 100, 800), "300 kg/h", "peeled roots in"),
    *bk.COMMON_KEYS,
    bk.assumed("process.specific_energy", bk.Measure("kWh/t", 1, 10), "4 kWh/t", "to grate the roots"),
    bk.target("drum.tip_speed", bk.Measure("m/s", 5, 25), "12 m/s", "of the drum's punched skin"),
    bk.target("drum.speed", bk.Measure("rpm", 400, 2000), None, "in place of the tip speed"),
    bk.pin("drum.diameter", bk.length(180, 350), "over the skin"),
    bk.pin("drum.length", bk.length(200, 600), "of the drum"),
    *bk.bench_keys("drum"),
)


@bk.formula("kW", "assumed")
def grating_power(capacity: bk.Quantity, specific_energy: bk.Quantity) -> bk.Quantity:
    """Power that the drum takes."""
    return capacity * specific_energy


@dataclass(frozen=True)
class Grating(bk.Work):
    """What the drum and its casing ask of the bench."""

    capacity: bk.Quantity
    diameter: float
    length: float
    name: ClassVar[str] = "drum"
    duty: ClassVar[str] = "heavy"

    @property
    def wall(self) -> float:
        """From the middle to the inside of each wall."""
        return self.length / 2 + GAP

    @property
    def room(self) -> bk.Room:
        return bk.Room(reach=self.wall + WALL, bay=self.diameter / 2 + 60, below=self.diameter / 2 + CHUTE_DROP + 300)

    def power(self, sheet: bk.Worksheet, speed: bk.Quantity) -> bk.Quantity:
        return sheet.work("process.power", grating_power, self.capacity, sheet.get("process.specific_energy"))

    def spinning(self, hub: bk.PlainHub, half_width: float) -> bk.Spinning:
        radius, place = self.diameter / 2, self.length / 2 - 10 - hub.length / 2
        shell = STEEL.mass_of(pi * self.diameter * self.length * SHELL)
        discs = STEEL.mass_of(2 * pi * radius**2 * DISC + 2 * hub.form.volume)
        return bk.Spinning(shell + discs, (shell + discs / 2) * radius**2, (-place, place), radius, angle=170)

    def carried(self, bench: bk.Bench["Grating"]) -> list[tuple[float, tuple[float, float, float]]]:
        """The casing, and 20 kg of roots."""
        height = HOPPER_HEIGHT + self.diameter / 2 + CHUTE_DROP
        casing = STEEL.mass_of(height * (4 * self.room.bay * WALL + 5 * self.wall * SKIN))
        return [(casing + 20, bench.at(0, bench.axis + 150j))]

    def check(self, sheet: bk.Worksheet, bench: bk.Bench["Grating"]) -> None:
        bk.check_speed(sheet, "drum", self.diameter, bench.drive.speed)
        feed, most = self.capacity / (self.length * bk.mm), bk.quantity(1.6, "kg/h/mm")
        finding = f"Each millimetre of the drum takes {bk.number(feed, 'kg/h/mm'):.2f} kg/h; 1.6 is the most."
        sheet.require("drum.crowding", feed <= most, finding, "Use a longer drum.length.")


def size(sheet: bk.Worksheet) -> bk.Bench[Grating]:
    capacity = sheet.get("capacity")
    length = sheet.choose_mm("drum.length", max(250, 10 * round(bk.number(capacity, "kg/h") / 14)))
    work = Grating(capacity, sheet.choose_mm("drum.diameter", 220), length)
    return bk.size_bench(sheet, work, bk.wanted_speed(sheet, "drum", work.diameter))


def add_casing(fixture: bk.Fixture, bench: bk.Bench[Grating]) -> None:
    """Two walls between the cross rails, and the sheets between them. Points are Y + iZ."""
    model, work, axis, bay = fixture.model.within("casing"), bench.work, bench.axis, bench.bay
    radius, rim = work.diameter / 2, axis + 1j * HOPPER_HEIGHT
    throat, outlet = radius + GAP + SKIN / 2, axis + complex(bay, -radius - CHUTE_DROP)
    outline = bk.Outline.polygon([rim - bay, axis - bay - 1j * (radius + 60), outlet - 5j, rim + bay])
    hole = bk.Outline.circle(axis, bench.journals.body + 6)
    plates = (bk.side_view(side).plate("wall", outline, work.wall, WALL, [hole]) for side in (-1, 1))
    walls = [model.weld(model.add(*plate), *fixture.rails) for plate in plates]
    sheets = {  # the drum drags each root down against the breast plate, and the pulp slides out behind
        "breast_plate": (rim - bay + 5, axis - throat + 60j, axis - throat - 1j * (radius + 50), outlet),
        "back_plate": (rim + bay - 5, axis + throat + 60j, axis + throat - 1j * (radius + 50)),
    }
    for name, path in sheets.items():
        model.weld(model.add(*bk.side_view().folded(name, path, (-work.wall, work.wall), SKIN, "hood")), *walls)


def assemble(bench: bk.Bench[Grating]) -> bk.Model:
    def add_work(fixture: bk.Fixture) -> None:
        bk.add_drum_shell(
            fixture.rotor.within("drum_body"), fixture, bench.work.diameter, bench.work.length, SHELL, DISC
        )
        add_casing(fixture, bench)

    return bk.assemble_bench(bench, add_work)


GRATER = bk.Kind("grater", "A cassava grater for 100 to 800 kg/h", KEYS, size, assemble, is_machine=True)
