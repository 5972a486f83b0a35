"""The whole thresher."""

from ...calc.machines.thresher.sizing import Thresher
from ..bench import Fixture, assemble_bench
from ..model import Model
from .body import Body, add_body
from .chute import Chute, add_chute
from .concave import Concave, add_concave
from .drum import add_drum
from .hood import add_hood


def assemble(bench: Thresher) -> Model:
    body, concave, chute = Body(bench), Concave(bench), Chute(bench)

    def add_work(fixture: Fixture) -> None:
        model, frame, bolts = fixture.model, fixture.frame, fixture.bolts
        walls = add_body(model.within("casing"), body, concave, frame)
        covers = add_chute(model.within("chute"), chute, frame, walls, bolts)
        add_concave(model.within("concave"), concave, walls, bolts)
        add_hood(model.within("hood"), model.within("hood_fittings"), chute, covers, frame, bolts)
        add_drum(fixture, bench)

    return assemble_bench(bench, add_work, body.handle_height)
