"""The presets: whole shops, written as a shop file gives them. Every size here is assumed."""

from typing import Any

_ANGLES = ("30x30x3", "40x40x4", "50x50x5", "60x60x6", "70x70x7", "80x80x8")
_HOLLOWS = ("30x30x1.5", "40x40x1.6", "40x40x2", "50x50x1.6", "60x60x2", "60x60x3")
_ROUNDS = (6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100, 110, 120, 130, 150)
_INCH_ROUNDS = (19.05, 25.4, 31.75, 38.1)
_FLATS = ("20x10", "25x6", "30x6", "30x8", "40x8", "40x10", "50x10", "50x12", "60x10")
_TUBES = ("26.9x2.3", "33.7x3.2", "42.4x2.6", "48.3x2.6", "60.3x2.9", "76.1x2.9", "88.9x3.2")
_HOLLOW_BARS = ("56x10", "63x11.5", "71x13", "80x15", "90x13.5", "100x14.5", "106x13", "118x14", "125x12.5", "140x14")

PRESETS: dict[str, dict[str, Any]] = {
    "full": {},
    "village": {
        "operations": ["saw", "drill", "tap", "turn", "keyway", "shear", "profile", "bend", "weld"],
        "lathe_swing": "360 mm",
        "lathe_length": "1000 mm",
        "brake_length": "1250 mm",
        "brake_thickness": "2 mm",
        "welding": "stick",
        "cutting_table": False,
        "sections": [*_ANGLES, *(f"hollow {size}" for size in _HOLLOWS)],
        "sheets": [f"{size} mm" for size in (0.5, 0.8, 1.2, 2, 3, 6, 10, 12, 16, 20, 25)],
        "bars": [
            *(f"round {size}" for size in sorted((*_ROUNDS, *_INCH_ROUNDS))),
            *(f"flat {size}" for size in _FLATS),
            "square 16",
            *(f"tube {size}" for size in (*_TUBES, *_HOLLOW_BARS)),
        ],
        "sheet_size": ["1220 mm", "2440 mm"],
    },
}
