"""A few parts of stated sizes, for the tests of the viewer. It is no machine, and two of its pins clash on purpose.

A 30 mm shaft lies along X, with a hub 48 mm long. A wall stands behind them, and a washer behind the wall.
"""

from bengkel import toolkit as bk

KEYS = (*bk.COMMON_KEYS, bk.given("run_up_time", bk.Measure("s", 0, 60), "1.5 s", "to reach its speed"))


def assemble(_):
    model = bk.Model()
    along_x = bk.Placement.at((0, 0, 100), z=(1, 0, 0))
    rotor = model.within("rotor")
    shaft = rotor.add(bk.Part("shaft", bk.Turned.ring(0, 30, 0, 200, bk.Seat("hub", 30, 76, 124, "k6"))), along_x)
    hub_form = bk.Turned.ring(30, 70, 0, 48, bk.Seat("bore", 30, 0, 48, "H7"))
    hub = rotor.mount(bk.Part("hub", hub_form), "bore", shaft, "hub")
    model.spin("rotor", along_x, 100, [shaft, hub])

    def along_y(x, y, z):
        return bk.Placement.at((x, y, z), z=(0, -1, 0), x=(1, 0, 0))

    just_beside_the_hub = 131.5 + 135j
    holes = tuple(bk.Outline.circle(centre, 12) for centre in (20 + 160j, 180 + 200j, just_beside_the_hub))
    model.add(bk.Part("wall", bk.Sheet(bk.Outline.rectangle(-50, 250 + 240j), 10, holes=holes)), along_y(0, 155, 0))
    chamfered = bk.Turned(bk.Outline.polygon([0, 5, 5 + 29j, 4 + 30j, 30j]))  # 10 x 30 mm, with a chamfer of 1 mm
    for x in (20, 180):
        model.add(bk.Part("pin", chamfered), along_y(x, 170, 40))
    model.add(bk.Part("washer", bk.Turned.ring(8, 40, 0, 3)), along_y(70, 175, 200))
    return model


KIND = bk.Kind("measuring_rig", "", KEYS, lambda sheet: sheet.get("run_up_time"), assemble)
