import bengkel
import ezdxf
import pytest
from bengkel.exports.drawings.book import chapters
from bengkel.exports.language.words import Words
from bengkel.exports.packet import Packet


@pytest.fixture(scope="session")
def sheets_of():
    """The chapters of a build, drawn again in memory, and the phrases that had to stay in English."""

    def draw(build, language="en"):
        design, words = build.design, Words(language)
        whole = build.built.model.instances, build.built, build.proof, build.to_dict()
        records = design.brief.keys, design.values, design.checks, design.steps, design.diagrams
        return list(chapters(Packet(design.kind.name, *whole, *records), words)), words.missing

    return draw


@pytest.fixture
def drawn(tmp_path):
    def build(kind, settings=None, **options):
        return bengkel.build(bengkel.size(kind, settings or {}), tmp_path, only="drawings", **options)

    return build


@pytest.fixture(scope="session")
def read():
    """A drawing's texts, and the texts that its dimensions show."""

    def texts(build, name):
        space = ezdxf.readfile(build.folder / "drawings" / f"{name}.dxf").modelspace()
        shown = [d.get_geometry_block().query("MTEXT")[0].text for d in space.query("DIMENSION")]
        return [text.dxf.text for text in space.query("TEXT")], shown

    return texts
