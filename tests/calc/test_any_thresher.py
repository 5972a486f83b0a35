"""Whatever the duty and the pins, sizing passes, fails a named check, or refuses with a reason."""

import bengkel
from bengkel.calc.bearings.catalogue import BEARINGS
from bengkel.calc.frames.angles import ANGLES
from bengkel.calc.inputs.readers import Choice, Measure, Number
from bengkel.exports.design_json import dumps
from bengkel.workflow.kinds import KINDS
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

NAMED = {"bearing.designation": list(BEARINGS), "frame.section": [*ANGLES, "40x40x3"], "name": ["Mesin perontok"]}
DUTIES = st.fixed_dictionaries(
    {
        "capacity": st.integers(150, 1500).map("{} kg/h".format),
        "motor.type": st.sampled_from(["electric", "petrol", "diesel"]),
    }
)


def values(key):
    """Anything in the key's stated range, spread evenly over its orders of magnitude."""
    match key.reader:
        case Measure(unit=unit, low=low, high=high):
            shares = st.integers(0, 100).map(lambda k: k / 100)
            return shares.map(
                lambda share: f"{low * (high / low) ** share if low > 0 else low + share * (high - low):.2e} {unit}"
            )
        case Number(low=low, high=high, whole=whole):
            return st.integers(low, high) if whole else st.floats(low, high)
        case Choice(options=options):
            return st.sampled_from(options)
    return st.sampled_from(NAMED[key.name])


def pins(kind):
    pairs = st.sampled_from([key for key in KINDS[kind].inputs if key.reader]).flatmap(
        lambda key: st.tuples(st.just(key.name), values(key))
    )
    return st.lists(pairs, min_size=1, max_size=5).map(dict)


def seeded(examples):
    return settings(
        max_examples=examples,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )


@seed(1)
@seeded(200)
@given(DUTIES, pins("thresher"))
def test_with_random_pins(duty, pinned):
    try:
        design = bengkel.size("thresher", duty | pinned)
    except bengkel.InputError as error:
        assert all(
            problem.split(":")[0].split()[0] in {key.name for key in KINDS["thresher"].inputs}
            for problem in error.problems
        )
        return
    assert all(check.id and check.mend for check in design.failures)
    assert all(design.values[name].pinned for name in pinned)
    assert dumps(design.to_dict())
    assert all(part.mass >= 0 for part in design.kind.assemble(design.spec).finished().parts)


@seed(2)
@seeded(40)
@given(DUTIES)
def test_with_no_pins_all_pass(duty):
    assert bengkel.size("thresher", duty).failures == []
