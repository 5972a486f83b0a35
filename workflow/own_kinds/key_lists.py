"""Keys that several kinds have in their headlines."""

DRUM = ("drum.diameter", "drum.length", "drum.speed", "drum.tip_speed")
PEGS = ("drum.rows", "drum.pegs_per_row")
BEVELS = ("bevel.module", "bevel.pinion_teeth", "bevel.gear_teeth", "bevel.face_width")
PINION_SHAFT = ("pinion.shaft.diameter", "pinion.bearing.designation")
BEVEL_DETAILS = ("ratio", "bevel.pinion_style", "bevel.tangential_force")
