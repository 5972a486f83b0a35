"""The thicknesses of a caster's sheet and plate that no calculation sets."""

from ...shop.gauges import Gauge

PLATE = Gauge("bearing_plate", usual=8.0, least=8.0, most=12.0, meaning="of the two plates that carry the bearings")
COVER = Gauge(
    "bearing_cover", usual=3.0, least=2.0, most=4.0, meaning="of the cover on each cast housing", lightest=2.0
)
BASIN = Gauge("basin", usual=3.0, least=3.0, most=4.0, meaning="of the basin's wall")
BED = Gauge(
    "runner_bed", usual=6.0, least=5.0, most=12.0, meaning="of the plate under the runners, and of the basin's lip"
)
STOP = Gauge("die_stop", usual=10.0, least=10.0, most=16.0, meaning="of the plate behind each die")
SPLASH = Gauge("splash_guard", usual=2.0, least=2.0, most=3.0, meaning="of the splash guard and its lid")
FUNNEL = Gauge("funnel", usual=3.0, least=2.0, most=4.0, meaning="of the funnel and its throat")

KEYS = tuple(gauge.key for gauge in (PLATE, COVER, BASIN, BED, STOP, SPLASH, FUNNEL))
