"""Python's and NumPy's values as plain ones, and the paths that lead to them."""

from __future__ import annotations

import json
import math
import numbers
from decimal import Decimal
from typing import Any, Union

import numpy as np
import pandas as pd

KeyPath = tuple[Union[str, int], ...]

LARGEST_EXACT = 2**53


class Unusable(Exception):
    """A value that cannot be handed to the tool as it was meant."""


def spell_path(path: KeyPath) -> str:
    """As in `intervention[0].at` or `sweep["elites.strength"][1]`."""
    text = ""
    for step in path:
        if isinstance(step, str) and step.isidentifier():
            text += f".{step}" if text else step
        else:
            text += f"[{json.dumps(step, ensure_ascii=False)}]"
    return text


def plain_number(value: object) -> bool | int | float | None:
    """None if it is no number."""
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, np.timedelta64):
        # NumPy counts it as an integer, which would drop its unit.
        return None
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (np.float32, np.float16)):
        # The shortest digits that give this value are those that were typed: 0.1, not 0.10000000149.
        return float(np.format_float_scientific(value, unique=True))
    if isinstance(value, (numbers.Real, Decimal)):
        return float(value)
    return None


def spell_number(number: float) -> str:
    """A whole number has no point, so that the ids 12 and 12.0 are one person, as they are one key in Python."""
    if isinstance(number, float) and number.is_integer() and abs(number) < LARGEST_EXACT:
        return str(int(number))
    return repr(number)


def spell_id(node: object) -> str:
    """What the tool calls this person, whether they come in a graph or in a frame."""
    if isinstance(node, str):
        return node
    if isinstance(node, tuple):
        return f"({', '.join(spell_id(part) for part in node)})"
    number = plain_number(node)
    if number is None or (isinstance(number, float) and math.isnan(number)):
        raise Unusable(f"{node!r} cannot be an id; allowed: a text, a number or a tuple of them")
    return spell_number(number)


def items_of(values: Any) -> list[Any]:
    """Iterating over a Series would widen its float32 values."""
    if isinstance(values, (pd.Series, pd.Index)) and not isinstance(values, pd.MultiIndex):
        values = values.array
    if isinstance(values, pd.Categorical):
        categories = items_of(values.categories)
        return [categories[code] if code >= 0 else math.nan for code in values.codes]
    return list(values)
