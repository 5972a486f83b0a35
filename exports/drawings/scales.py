"""The scales of ISO 5455. A scale is the size on paper over the true size."""

SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200)
SMALL_PART = 30.0  # mm across: a part under this size is drawn up to five times as large


def scales_within(size: complex, room: complex, largest: float = 5) -> list[float]:
    """Those at which a part goes into a room on the paper, largest first. Each size is a width + i a height, in mm."""
    allowed = (scale for scale in SCALES if scale <= largest)
    fitting = [scale for scale in allowed if scale * size.real <= room.real and scale * size.imag <= room.imag]
    return fitting or [SCALES[-1]]


def best_scale(size: complex, room: complex, largest: float = 5) -> float:
    """The first of `scales_within`."""
    return scales_within(size, room, largest)[0]


def largest_for_part(size: complex) -> float:
    """The largest that the main view of a part of this size, in mm, is drawn at."""
    return 5 if abs(size) < SMALL_PART else 2


def next_smaller(scale: float) -> float:
    """The scale after this one, or the same if there is none."""
    return next((smaller for smaller in SCALES if smaller < scale), scale)


def next_larger(scale: float) -> float:
    """The scale before this one, or the same if there is none."""
    return min((larger for larger in SCALES if larger > scale), default=scale)


def scale_text(scale: float) -> str:
    """As a title block gives it: "2:1" or "1:5"."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
