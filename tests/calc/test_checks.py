"""Every design check has a design that trips it."""

import bengkel
import pytest

SMALL = {"capacity": "200 kg/h"}
PETROL = SMALL | {"motor.type": "petrol"}
TINY_DRIVER = {"belt.section": "B", "driver_pulley.datum_diameter": "50 mm"}
TRIPPED = [
    ("belt_drive", TINY_DRIVER, "belt.min_pulley driver_pulley.wall belt.capacity", "belt.easy_bend belt.life"),
    ("belt_drive", {"belt.length": "450 mm", "driven.speed": "200 rpm"}, "belt.rims_clear belt.wrap", "belt.stock"),
    ("belt_drive", {"driven.speed": "150 rpm"}, "", "belt.ratio"),
    (
        "belt_drive",
        {"motor.speed": "2900 rpm", "driver_pulley.datum_diameter": "400 mm", "driven_pulley.datum_diameter": "200 mm"},
        "belt.max_speed driver_pulley.rim_speed driven_pulley.rim_speed",
        "belt.rated_speed",
    ),
    (
        "belt_drive",
        {
            "driven.speed": "600 rpm",
            "driver_pulley.datum_diameter": "100 mm",
            "driven_pulley.datum_diameter": "45 mm",
            "driven_pulley.bore": "30 mm",
        },
        "driven.speed_gap driven_pulley.wall",
        "",
    ),
    ("belt_drive", {"belt.section": "C", "belt.count": 5}, "driver_pulley.engagement", ""),
    (
        "belt_drive",
        {"motor.power": "15 kW", "driver_key.length": "13 mm", "driven_key.length": "15 mm"},
        "driver_key.shear driver_key.crushing driven_key.shear driven_key.crushing",
        "",
    ),
    (
        "belt_drive",
        {"driver_key.length": "100 mm", "driven_key.length": "100 mm"},
        "driver_key.within_hub driven_key.within_hub",
        "",
    ),
    ("belt_drive", {"motor.type": "petrol", "motor.speed": "4000 rpm"}, "motor.overspeed", ""),
    ("belt_drive", {"motor.type": "diesel", "motor.speed": "1500 rpm"}, "", "motor.throttle"),
    (
        "shaft",
        {"shaft.diameter": "12 mm"},
        "shaft.torsion shaft.strength shaft.fatigue shaft.deflection shaft.whirling",
        "shaft.twist",
    ),
    (
        "bearing",
        {"bearing.designation": "6000", "axial_load": "3 kN", "bearing.bore": "11 mm"},
        "bearing.life bearing.static_safety bearing.thrust bearing.bore",
        "",
    ),
    ("pulley", {"datum_diameter": "45 mm", "speed": "20000 rpm"}, "wall rim_speed", "min_pulley"),
    ("pulley", {"style": "ring"}, "", "estimate"),
    ("thresher", {"motor.power": "0.37 kW"}, "motor.capacity motor.run_up", "motor.margin motor.field_practice"),
    ("thresher", PETROL | {"drive_side": "left", "belt.length": "1500 mm"}, "motor.direction motor.room", ""),
    (
        "thresher",
        {"drum.length": "400 mm", "drum.pegs_per_row": 15, "drum.tip_speed": "20 m/s"},
        "drum.peg_gap",
        "drum.size drum.fast_pegs",
    ),
    (
        "thresher",
        SMALL
        | {
            "drum.tip_speed": "14 m/s",
            "driver_pulley.datum_diameter": "90 mm",
            "driven_pulley.datum_diameter": "630 mm",
        },
        "drum.tip_speed_gap",
        "drum.slow_pegs",
    ),
    (
        "thresher",
        SMALL
        | {"drum.speed": "700 rpm", "driver_pulley.datum_diameter": "90 mm", "driven_pulley.datum_diameter": "400 mm"},
        "drum.speed_gap",
        "",
    ),
    (
        "thresher",
        {"drum.loaded_pegs": 1, "drum.peg_thread": "M8", "drum_key.length": "11 mm", "shaft.diameter": "30 mm"},
        "drum.peg_strength drum_key.shear drum_key.crushing",
        "",
    ),
    (
        "thresher",
        {"drum_key.length": "90 mm", "weld.safety_factor": 100, "bolt.safety_factor": 100},
        "drum_key.within_hub drum.weld.shear frame.weld.shear bearing_bolts.stress motor_bolts.stress",
        "",
    ),
    (
        "thresher",
        {"frame.section": "25x25x2", "frame.safety_factor": 10, "frame.least_tipping_angle": "40 deg"},
        "frame.stress frame.deflection frame.buckling frame.tipping",
        "frame.bolt_room",
    ),
    ("thresher", SMALL | {"bearing.designation": "6206", "shaft.style": "plain"}, "", "bearing.shoulder"),
]


@pytest.mark.parametrize(
    ("kind", "given", "failing", "warning"), TRIPPED, ids=[f"{c[2]} {c[3]}".split()[0] for c in TRIPPED]
)
def test_a_bad_design_trips_its_checks(kind, given, failing, warning):
    checks = {check.id: check for check in bengkel.size(kind, given).checks}
    expected = dict.fromkeys(failing.split(), "fail") | dict.fromkeys(warning.split(), "warn")
    assert {name: checks[name].status for name in expected} == expected
    assert all(checks[name].mend for name in expected)


def test_no_check_is_left_out_above():
    tripped = {name for _, _, failing, warning in TRIPPED for name in f"{failing} {warning}".split()}
    for kind, given in [("thresher", PETROL), *((kind, {}) for kind in ("belt_drive", "shaft", "bearing", "pulley"))]:
        assert {check.id for check in bengkel.size(kind, given).checks} <= tripped
