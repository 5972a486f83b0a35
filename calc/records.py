"""The working as data: formulas, the steps that applied them, values and checks."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from itertools import takewhile
from typing import Any, Generic, Literal, ParamSpec, TypeVar

from .units import Quantity
from .units import unit as _unit

Status = Literal["pass", "warn", "fail"]
P = ParamSpec("P")
R = TypeVar("R")


class Formula(Generic[P, R]):
    """A pure function with its source. Its printed form is read from its own code, so the two cannot drift apart."""

    def __init__(self, function: Callable[P, R], unit: str | None, source: str) -> None:
        self.function, self.unit, self.source = function, unit, source
        self.name = function.__name__
        self.__doc__ = function.__doc__
        self.parameters = tuple(inspect.signature(function).parameters)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        value: Any = self.function(*args, **kwargs)
        return value.to(_unit(self.unit)) if self.unit else value

    def __reduce__(self) -> tuple[Any, ...]:
        return _find_formula, (self.function.__module__, self.name)

    @property
    def title(self) -> str:
        return (self.__doc__ or self.name).strip().splitlines()[0].rstrip(".")

    @cached_property
    def lines(self) -> tuple[ast.stmt, ...]:
        """Its statements, without the docstring. One that was typed at a prompt has none that can be read."""
        try:
            definition = ast.parse(textwrap.dedent(inspect.getsource(self.function))).body[0]
        except (OSError, SyntaxError):
            return ()
        body = definition.body if isinstance(definition, ast.FunctionDef) else ()
        return tuple(line for line in body if not isinstance(line, ast.Expr))


def _find_formula(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


def formula(unit: str | None, source: str) -> Callable[[Callable[P, R]], Formula[P, R]]:
    """Mark a function as a formula whose result is given in `unit`."""
    return lambda function: Formula(function, unit, source)


@dataclass(frozen=True)
class Step:
    symbol: str
    formula: Formula[..., Any]
    inputs: dict[str, Any]
    result: Quantity | float

    @property
    def names(self) -> dict[str, Any]:
        """What each name in the formula stood for: constants, inputs, and the interim results of its opening lines."""
        function = self.formula.function
        given = inspect.signature(function).bind(**self.inputs)
        given.apply_defaults()
        names = function.__globals__ | dict(inspect.getclosurevars(function).nonlocals) | given.arguments
        opening = list(takewhile(lambda line: isinstance(line, ast.Assign), self.formula.lines))
        exec(compile(ast.Module(opening, []), self.formula.name, "exec"), names)
        return names


@dataclass(frozen=True)
class Value:
    value: Any
    pinned: bool = False
    asked: Any = None  # of a target


@dataclass(frozen=True)
class Check:
    id: str
    status: Status
    finding: str
    mend: str = ""
    actual: float | None = None
    limit: float | None = None
    unit: str | None = None
    parts: tuple[str, ...] = ()  # the instances that a check on the solids names

    @property
    def message(self) -> str:
        return self.finding if self.status == "pass" else f"{self.finding} {self.mend}".strip()

    @property
    def margin(self) -> float | None:
        """How far the figure lies on the good side of its limit, as a share of the limit."""
        if self.actual is None or not self.limit:
            return None
        return abs(self.actual / self.limit - 1) * (1 if self.status == "pass" else -1)

    @property
    def shortfall(self) -> float:
        """How badly a check fails, from 0 to 1."""
        if self.status != "fail":
            return 0.0
        if self.actual is None or self.limit is None or self.actual == self.limit:
            return 1.0
        return min(1.0, abs(self.actual - self.limit) / max(abs(self.actual), abs(self.limit)))
