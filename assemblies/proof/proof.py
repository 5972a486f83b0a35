"""The proof of a build: every measurement on its solids, and the checks that follow from them."""

from collections.abc import Callable
from dataclasses import dataclass

from ...calc.core.messages import Message
from ...calc.core.records import Check
from ..model.built import Built
from ..model.model import Mechanism, Rotor, RunningGap
from . import balance, clashes, close_gaps, crushing, fits, functions, gears, mass, mechanisms, motion, seating, support
from .reach.access import Access
from .scene import Scene
from .ways_out import check_ways_out

Reach = tuple[tuple[Access, ...], list[Check]]
STAGES = 5  # the number of times that `prove` calls `on_stage`


@dataclass(frozen=True)
class Proof:
    """The checks on a model's solids, and the measurements that the exports show."""

    checks: tuple[Check, ...]
    fits: tuple[fits.Fit, ...]
    clashes: tuple[clashes.Clash, ...]
    least_gaps: dict[Rotor, float | None]  # mm; None where it is more than motion.FAR
    unbalances: dict[Rotor, float]  # g mm
    stance: balance.Stance | None  # of a machine
    mechanism_gaps: dict[Mechanism, float | None]  # the least in each cycle, as for rotors
    running_gaps: dict[RunningGap, float | None]  # mm, as measured; None where it is much wider than declared
    reach: tuple[Access, ...] = ()  # of a machine
    is_pending: bool = False

    @classmethod
    def pending(cls, built: Built) -> "Proof":
        """One that has measured nothing yet, so that the solids can be shown meanwhile."""
        model = built.model
        return cls(
            checks=(Check("proof", "warn", Message("The solids are not checked yet. Do not make it.")),),
            fits=(),
            clashes=(),
            least_gaps=dict.fromkeys(model.rotors),
            unbalances=dict.fromkeys(model.rotors, 0.0),
            stance=None,
            mechanism_gaps=dict.fromkeys(model.mechanisms),
            running_gaps={},
            is_pending=True,
        )


def prove_reach(built: Built, on_step: Callable[[], None] = lambda: None) -> Reach:
    """The part of a machine's proof that needs nothing from the rest. `on_step` is called often, and may raise."""
    from .reach.checks import check_reach  # its compiler takes a while to load

    return check_reach(Scene(built), on_step)


def prove(
    built: Built,
    least_tipping_angle: float | None = None,
    on_stage: Callable[[str], None] = lambda doing: None,
    reach_of: Callable[[Built], Reach] = prove_reach,
) -> Proof:
    """Measure all that the model declares.

    Only a machine has a tipping angle, in degrees. An element is not expected to stand by itself.
    `reach_of` may fetch what `prove_reach` has found in another process.
    """
    on_stage("Checking masses")
    checks = [*mass.check_solids(built), *mass.check_masses(built)]

    on_stage("Measuring fits and joints")
    scene = Scene(built)
    checks += functions.check_functions(scene)
    measured_fits = fits.measure_fits(scene)
    found_fits = tuple(fit for fit in measured_fits.values() if fit)
    checks += fits.check_fits(measured_fits)
    checks += seating.check_seating(scene, found_fits)
    checks += support.check_support(scene, measured_fits, is_machine=least_tipping_angle is not None)
    checks += crushing.check_crushing(scene)

    on_stage("Looking for clashes")
    found_clashes = tuple(clashes.find_clashes(scene))
    checks += clashes.check_clashes(scene, found_clashes)

    on_stage("Moving the adjustments")
    checks += clashes.check_travels(scene)
    checks += check_ways_out(scene)

    on_stage("Turning the rotors")
    rotor_gaps = motion.running_gaps(scene)
    checks += motion.check_motion(rotor_gaps)
    cycles = mechanisms.cycle_mechanisms(scene)
    checks += mechanisms.check_mechanisms(cycles)
    running_gaps = close_gaps.measure_gaps(scene)
    checks += close_gaps.check_gaps(running_gaps)
    checks += gears.check_meshes(scene)
    checks += balance.check_balance(scene)
    stance = None
    reach = ()
    if least_tipping_angle is not None:
        stance = balance.stance(scene)
        checks.append(balance.check_stance(stance, least_tipping_angle))
        reach, reach_checks = reach_of(built)
        checks += reach_checks

    return Proof(
        checks=tuple(checks),
        fits=found_fits,
        clashes=found_clashes,
        least_gaps={rotor: round(gaps[0].size, 1) if gaps else None for rotor, gaps in rotor_gaps.items()},
        unbalances={rotor: balance.unbalance(scene, rotor).size for rotor in rotor_gaps},
        stance=stance,
        mechanism_gaps={mechanism: cycled.least_gap for mechanism, cycled in cycles.items()},
        running_gaps=running_gaps,
        reach=reach,
    )
