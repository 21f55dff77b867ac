"""Tells a matrix in a data frame from a list of edges."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._values import Unusable, items_of, plain_number, spell_number

WIDEST_EDGE_LIST = 3
NAME_OF_AN_END = re.compile(r"(source|target|from|to|src|dst|follow(er|ee|ed|ing))[ _.]?(node)?[ _.]?(id)?", re.I)


def index_may_hold_ids(frame: pd.DataFrame) -> bool:
    is_row_numbers = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    return not is_row_numbers and len(frame) > 0


def as_matrix(frame: pd.DataFrame, options: Mapping[str, Any]) -> pd.DataFrame | None:
    """The frame with its rows' labels as its index, or None if it is a list of edges."""
    asked = options.get("format")
    is_asked = str(asked).lower() == "matrix"
    if not is_asked and (asked is not None or "columns" in options or len(frame) == 0):
        return None

    if len(frame.columns) == len(frame) + 1 and _are_alike(frame.iloc[:, 0], frame.columns[1:]):
        return frame.iloc[:, 1:].set_axis(items_of(frame.iloc[:, 0]), axis=0)
    if len(frame.columns) != len(frame):
        return frame if is_asked else None

    is_small = len(frame) <= WIDEST_EDGE_LIST
    if _are_alike(frame.index, frame.columns):
        is_clear = index_may_hold_ids(frame) or not is_small
        matrix = frame
    elif not frame.index.equals(pd.RangeIndex(len(frame))):
        return frame if is_asked else None
    else:
        # Only the columns have labels, so the rows are in their order.
        if not is_asked and not _may_be_matrix(frame):
            return None
        is_clear = _is_like_ties(frame) and not is_small
        matrix = frame.set_axis(frame.columns, axis=0)

    if not is_asked and not is_clear:
        raise Unusable('this square could be edges or a matrix; add "format": "edge_list" or "matrix"')
    return matrix


def _are_alike(rows: Any, columns: Any) -> bool:
    """A CSV that is read back has numbers on one side, and their texts on the other."""
    return set(map(_label, items_of(rows))) == set(map(_label, items_of(columns)))


def _label(value: object) -> str:
    number = plain_number(value)
    return str(value) if number is None else spell_number(number)


def _may_be_matrix(frame: pd.DataFrame) -> bool:
    if sum(NAME_OF_AN_END.fullmatch(str(name)) is not None for name in frame.columns) >= 2:
        return False
    if any(plain_number(value) is None for _, column in frame.items() for value in column.dropna()):
        return False
    return len(frame) > WIDEST_EDGE_LIST or _is_like_ties(frame)


def _is_like_ties(frame: pd.DataFrame) -> bool:
    """Nobody is tied to themselves, or all ties are mutual, or all are 0 or 1."""
    values = frame.to_numpy(dtype=object, na_value=0)
    return bool((values.diagonal() == 0).all() or (values == values.T).all() or np.isin(values, (0, 1)).all())
