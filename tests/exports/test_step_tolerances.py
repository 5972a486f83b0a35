"""Limits, datums and run-out are read back from the STEP text, with no CAD kernel. Deviations are from ISO 286-2."""

import csv
import re
from math import hypot

import bengkel
import pytest
from bengkel import toolkit as bk
from bengkel.calc.forms import KeySeat, Keyway, Seat


class StepText:
    def __init__(self, path):
        text = re.sub(r"\s*\n\s*", "", path.read_text())
        self.lines = {int(number): line for number, line in re.findall(r"#(\d+) = (.*?);", text)}

    def links(self, number):
        return [int(link) for link in re.findall(r"#(\d+)", self.lines[number])]

    def all(self, entity):
        return [number for number, line in self.lines.items() if re.search(rf"\b{entity}\(", line)]

    def figures(self, number):
        return [float(figure) for figure in re.findall(r"[(,](-?\d+\.\d*(?:E[-+]\d+)?)", self.lines[number])]

    def under(self, number):
        return {number}.union(*map(self.under, self.links(number)))

    def faces(self, aspect):
        own = [self.links(n)[-1] for n in self.all("GEOMETRIC_ITEM_SPECIFIC_USAGE") if self.links(n)[0] == aspect]
        parts = [self.links(n)[1] for n in self.all("SHAPE_ASPECT_RELATIONSHIP") if self.links(n)[0] == aspect]
        return own or [face for part in parts for face in self.faces(part)]

    def corners(self, aspect):
        below = set().union(*map(self.under, self.faces(aspect)))
        return [self.figures(self.links(n)[0]) for n in below if self.lines[n].startswith("VERTEX_POINT")]

    def cylinder(self, aspect):
        """Its diameter, and the z of its two ends."""
        corners = self.corners(aspect)
        (diameter,) = {round(2 * hypot(x, y), 3) for x, y, _ in corners}
        return diameter, round(min(z for *_, z in corners), 3), round(max(z for *_, z in corners), 3)

    def dimensions(self):
        """By description: the nominal size, the two deviations, and the aspects."""
        shown = dict(map(self.links, self.all("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION")))
        found = {}
        for value, dimension in map(self.links, self.all("PLUS_MINUS_TOLERANCE")):
            nominal, description, _ = self.links(shown[dimension])
            deviations = [self.figures(end)[0] for end in self.links(value)]
            name = re.findall(r"'(.*?)'", self.lines[description])[-1]
            found[name] = (self.figures(nominal)[0], *deviations, self.links(dimension))
        return found

    def datums(self):
        pairs = (self.links(n) for n in self.all("SHAPE_ASPECT_RELATIONSHIP"))
        return {self.lines[datum][-3]: feature for feature, datum in pairs if self.lines[datum].startswith("DATUM(")}

    def run_outs(self):
        """The aspect, the mm and the letters of each."""
        for value, aspect, system in map(self.links, self.all("CIRCULAR_RUNOUT_TOLERANCE")):
            letters = sorted(self.lines[n][-3] for n in self.under(system) if self.lines[n].startswith("DATUM("))
            yield aspect, self.figures(value)[0], letters


def shaft_and_hub(_):
    """Three seats of three classes lie on one plain bar."""
    shaft = bk.Turned.ring(
        0, 25, 0, 300,
        Seat("bearing_a", 25, 20, 50, "k6"),
        Seat("hub", 25, 100, 160, "h7"),
        Seat("bearing_b", 25, 250, 280, "g6"),
        KeySeat("hub_key", 8, 8.5, 13, 110, 150, "N9"),
    )  # fmt: skip
    hub = bk.Turned.ring(
        25, 50, 100, 160, Seat("bore", 25, 100, 160, "H7"), Keyway("bore_key", 8, 0, 15.8, 99, 161, "JS9")
    )
    model = bk.Model()
    model.fit(
        model.add(bk.Part("axle", shaft), bk.Placement()), "hub", model.add(bk.Part("hub", hub), bk.Placement()), "bore"
    )
    return model


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    kind = bk.Kind("pair", "A hub on a shaft", bk.COMMON_KEYS, lambda sheet: None, shaft_and_hub)
    bengkel.build(bengkel.size(kind), folder, only="step")
    return {name: StepText(folder / "step" / f"{name}.step") for name in ("axle", "hub")}


@pytest.mark.parametrize(
    ("part", "name", "microns", "ends"),
    [
        ("axle", "bearing_a k6", (2, 15), (20, 50)),
        ("axle", "hub h7", (-21, 0), (100, 160)),
        ("axle", "bearing_b g6", (-20, -7), (250, 280)),
        ("hub", "bore H7", (0, 21), (100, 160)),
    ],
)
def test_a_seats_limits_stand_on_a_face_of_its_own(files, part, name, microns, ends):
    size, lower, upper, (aspect,) = files[part].dimensions()[name]
    assert (size, 1000 * lower, 1000 * upper) == pytest.approx((25, *microns))
    assert files[part].cylinder(aspect) == (25, *ends)


@pytest.mark.parametrize(
    ("part", "name", "microns"), [("axle", "hub_key N9", (-36, 0)), ("hub", "bore_key JS9", (-18, 18))]
)
def test_a_keyways_limits_stand_between_its_flanks(files, part, name, microns):
    size, lower, upper, aspects = files[part].dimensions()[name]
    assert (size, 1000 * lower, 1000 * upper) == pytest.approx((8, *microns))
    assert [{round(y, 6) for _, y, _ in files[part].corners(aspect)} for aspect in aspects] == [{4}, {-4}]


def test_a_shaft_runs_true_to_its_two_journals(files):
    axle = files["axle"]
    assert {letter: axle.cylinder(aspect) for letter, aspect in axle.datums().items()} == {
        "A": (25, 20, 50),
        "B": (25, 250, 280),
    }
    found = {axle.cylinder(aspect)[1]: (allowed, letters) for aspect, allowed, letters in axle.run_outs()}
    assert found == dict.fromkeys((20, 100, 250), (0.02, ["A", "B"]))  # IT7 is 21 microns
    assert not files["hub"].datums()


def test_every_value_has_its_type_as_part_21_asks(files):
    axle = files["axle"]
    ends = [axle.lines[end] for value in axle.all("TOLERANCE_VALUE") for end in axle.links(value)]
    assert len(ends) == 8
    assert all(re.fullmatch(r"LENGTH_MEASURE_WITH_UNIT\(LENGTH_MEASURE\([-.\dE]+\),#\d+\)", end) for end in ends)
    common = [axle.lines[number] for number in axle.all("COMMON_DATUM_LIST")]
    assert len(common) == 3
    assert all(re.search(r"COMMON_DATUM_LIST\(\(#\d+,#\d+\)\)", line) for line in common)


def test_each_row_of_a_machines_fits_is_in_its_parts_file(thresher):
    with (thresher.folder / "step" / "fits.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) > 10
    for part in {row["part"] for row in rows}:
        found = StepText(thresher.folder / "step" / f"{part}.step").dimensions()
        assert {name: (f"{size + low:.4f}", f"{size + high:.4f}") for name, (size, low, high, _) in found.items()} == {
            f"{row['feature']} {row['class']}": (row["least"], row["greatest"]) for row in rows if row["part"] == part
        }


def test_a_pulleys_rim_runs_true_to_its_bore(thresher):
    pulley = StepText(thresher.folder / "step" / "driver_pulley.step")
    ((aspect, _, letters),) = pulley.run_outs()
    assert pulley.cylinder(aspect)[0] == pytest.approx(thresher.design["driver_pulley.outside_diameter"].m_as("mm"))
    assert letters == ["A"]
