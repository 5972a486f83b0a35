"""viewer.html: one page that holds the viewer's modules, three.js and the model."""

import html
import json
import re
from base64 import b64encode
from functools import cache
from importlib.resources import files
from pathlib import Path

from ..packet import Packet
from .data import data_of

_FOLDER = files(__package__ or __name__)


@cache
def _source(name: str) -> str:
    return _FOLDER.joinpath(name).read_text(encoding="utf-8")


def three_js() -> str:
    """The pinned copy of three.js. Its licence asks to go with every copy, so that comes first."""
    return f"/*\n{_source('three/LICENSE')}*/\n{_source('three/three.min.js')}"


def _module_address(name: str) -> str:
    """A module in a data address has no folder, so it imports the others by their names in the import map."""
    source = _source(f"script/{name}").replace(' from "./', ' from "viewer/')
    named = f"{source}//# sourceURL=viewer/{name}"
    return f"data:text/javascript;charset=utf-8;base64,{b64encode(named.encode()).decode()}"


@cache
def _import_map() -> str:
    names = sorted(file.name for file in _FOLDER.joinpath("script").iterdir() if file.name.endswith(".js"))
    return json.dumps({"imports": {f"viewer/{name}": _module_address(name) for name in names}})


def page_of(packet: Packet) -> str:
    """The whole page, as HTML. It needs no other file and no network."""
    fillings = {
        "title": html.escape(packet.name or packet.kind),
        "style": _source("style.css"),
        "data": json.dumps(data_of(packet), separators=(",", ":")).replace("<", "\\u003c"),
        "three": three_js(),
        "modules": _import_map(),
    }
    # One pass, so that a user's text is never searched for another slot.
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: fillings[slot[1]], _source("page.html"))


def write(packet: Packet, folder: Path) -> None:
    """Write viewer.html in the folder."""
    (folder / "viewer.html").write_text(page_of(packet), encoding="utf-8", newline="\n")
