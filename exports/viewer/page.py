"""viewer.html: one page that holds the viewer's modules, three.js and the model."""

import json
from pathlib import Path

from ..packet import Packet
from .data import data_of
from .template import page_with


def json_of(packet: Packet) -> str:
    """All that the viewer shows of a design. `page_with` puts it in a page, and an open viewer can load it."""
    return json.dumps(data_of(packet), separators=(",", ":"))


def page_of(packet: Packet) -> str:
    """The whole page, as HTML. It needs no other file and no network."""
    return page_with(json_of(packet), title=packet.name or packet.kind)


def write(packet: Packet, folder: Path) -> None:
    """Write viewer.html in the folder."""
    (folder / "viewer.html").write_text(page_of(packet), encoding="utf-8", newline="\n")
