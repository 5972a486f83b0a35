"""Putting off the modules that a library imports at once, but seldom uses. Each is loaded when it is first used."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


def _call_later(module: str, name: str) -> Callable[..., Any]:
    def call(*arguments: Any, **keywords: Any) -> Any:
        return getattr(import_module(module), name)(*arguments, **keywords)

    return call


class _Finder:
    """Gives an empty module for each name that fits its pattern, unless the real package is in use already."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        self._in_use = {name for name in list(sys.modules) if re.fullmatch(pattern, name)}
        self.given: list[str] = []

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if not re.fullmatch(self._pattern, name) or name.partition(".")[0] in self._in_use:
            return None
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True)

    def create_module(self, spec: ModuleSpec) -> None:
        self.given.append(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(self._attribute, module.__name__)

    def _attribute(self, module: str, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return _call_later(module, name) if self in sys.meta_path else getattr(import_module(module), name)


@contextmanager
def deferred(pattern: str) -> Iterator[None]:
    """Within it, modules whose names fit the pattern are put off. After it, an import gives the real module again.

    What is imported from one meanwhile can only be called. So it must be a function, or a class that is only made.
    """
    finder: Any = _Finder(pattern)
    sys.meta_path.insert(0, finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        for name in finder.given:
            sys.modules.pop(name, None)
        for package, _, child in (name.rpartition(".") for name in finder.given):
            if package in sys.modules:
                vars(sys.modules[package]).pop(child, None)
