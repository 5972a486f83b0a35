"""The thicknesses of a deck's own plates."""

from ...shop.gauges import Gauge

RIB = Gauge("stool_rib", usual=6.0, least=5.0, most=8.0, meaning="of the ribs and the web of a stool", lightest=5.0)
TOP = Gauge("stool_top", usual=6.0, least=6.0, most=20.0, meaning="of the plate on a stool; thicker for larger bolts")
HOOD = Gauge("coupling_guard", usual=1.5, least=1.2, most=2.0, meaning="of the hood over a coupling")
PAD = Gauge("tensioner_pad", usual=12.0, least=11.0, most=13.0, meaning="of the pad that clears a tensioner's bolt")

KEYS = tuple(gauge.key for gauge in (RIB, TOP, HOOD, PAD))
