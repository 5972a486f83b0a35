"""Bengkel sizes small machines from a duty, and builds them as checked CAD models.

    design = bengkel.size("thresher", {"capacity": "500 kg/h"})
    bengkel.build(design, "out")
    bengkel.sweep("thresher", "compared", vary={"capacity": "200..1000 kg/h step 100"})
    bengkel.optimise("thresher", "lightest", aim="mass")

Nothing heavy is loaded until it is used, and only a build or a proof loads the CAD kernel.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .calc.core.errors import BengkelError, InputError

if TYPE_CHECKING:
    from .workflow.build import Build, build
    from .workflow.optimise.job import optimise
    from .workflow.optimise.results import Optimum
    from .workflow.printing import Print, print_design
    from .workflow.size import Design, size
    from .workflow.sweep.job import Sweep, sweep

__all__ = [
    "BengkelError",
    "Build",
    "Design",
    "InputError",
    "Optimum",
    "Print",
    "Sweep",
    "build",
    "optimise",
    "print_design",
    "size",
    "sweep",
]
_HOMES = {
    "size": "size",
    "Design": "size",
    "build": "build",
    "Build": "build",
    "print_design": "printing",
    "Print": "printing",
    "sweep": "sweep.job",
    "Sweep": "sweep.job",
    "optimise": "optimise.job",
    "Optimum": "optimise.results",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".workflow.{_HOMES[name]}", __name__), name)
