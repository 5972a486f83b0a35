"""A design file that holds given values, a line for each key."""

import json
from collections.abc import Mapping
from typing import Any

from ..calc.inputs.files import FORMAT
from ..calc.inputs.quantities import digits_of


def _inline(value: Any) -> str:
    if isinstance(value, Mapping):
        fields = (f"{json.dumps(name)} = {_inline(item)}" for name, item in value.items() if item is not None)
        return f"{{ {', '.join(fields)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline, value))}]"
    return digits_of(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def design_toml(kind: str, groups: Mapping[str, Mapping[str, Any]]) -> str:
    """Each group has values by their dotted keys. It stands under its comment, which may be empty."""
    lines = [f"format = {FORMAT}", f"kind = {_inline(kind)}"]
    for comment, values in groups.items():
        if values:
            lines += ["", f"# {comment}"] if comment else [""]
            lines += [f"{name} = {_inline(value)}" for name, value in values.items()]
    return "\n".join(lines) + "\n"
