"""A batch's floats, worked on as arrays."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from rcframe.batch.branches import Alone, Batch, apart, running
from rcframe.batch.many import Many, gathered, values_of
from rcframe.batch.records import Unzipper, leaves_of
from rcframe.batch.values import Values, is_float
from rcframe.frozen import Array

ROWS = 128
"""So many cases' arrays stay in the processor's cache."""


def as_table(numbers: Sequence[Any], columns: int) -> Array:
    """Numbers in rows. In a batch, all the cases' tables are filled at once."""
    batch = running.get()
    if batch is None or Many not in map(type, numbers):
        return np.fromiter(numbers, float, len(numbers)).reshape(-1, columns)
    table: Array = batch.step(as_table, _tables, batch, numbers, columns)
    return table


def _tables(batch: Batch, numbers: Sequence[Any], columns: int) -> Any:
    tables = np.empty((len(batch.cases), len(numbers)))
    tables[:] = [0.0 if type(number) is Many else number for number in numbers]
    for column, number in enumerate(numbers):
        if type(number) is Many:
            tables[:, column] = values_of(number).array()
    return gathered(batch, list(tables.reshape(len(tables), -1, columns)))


def by_rows(function: Callable[..., Sequence[Any] | None], *given: object) -> list[Any] | None:
    """Call a function for many cases at a time, with their count and then these arguments, in which
    each float that differs by case is a column. It gives sequences with an item for each case.

    None if it gives None or raises, or if anything else differs by case, or nothing does.
    """
    batch = running.get()
    many = [leaf for leaf in leaves_of(given) if type(leaf) is Many] if batch else []
    if not (batch and many and all(is_float(each.__class__) for each in many)):
        return None
    with contextlib.suppress(Alone):
        return list(batch.step(by_rows, _by_rows, batch, function, given))
    return None


def _by_rows(batch: Batch, function: Callable[..., Any], given: Sequence[object]) -> list[Any]:
    starts = range(0, len(batch.cases), ROWS)

    def columns(leaf: object) -> list[Array] | None:
        column = values_of(leaf).array()[:, None] if type(leaf) is Many else None
        return None if column is None else [column[start : start + ROWS].copy() for start in starts]

    counts = [min(ROWS, len(batch.cases) - start) for start in starts]
    chunks, blocks = Unzipper(columns, len(counts)).column(given) or (), []
    with apart():
        for count, own in zip(counts, chunks, strict=True):
            if (block := function(count, *own)) is None:
                raise Alone
            blocks.append(block)
    return [
        Many(Values(batch, float, None, np.concatenate(pieces)))
        if isinstance(pieces[0], np.ndarray)
        else gathered(batch, list(itertools.chain(*pieces)))
        for pieces in zip(*blocks, strict=True)
    ]


def is_seldom_repeated(value: object) -> bool:
    """Whether most cases of a batch have numbers of their own in a value."""
    batch = running.get()
    many = [leaf for leaf in leaves_of(value) if type(leaf) is Many and is_float(leaf.__class__)]
    return bool(batch and many and batch.step(is_seldom_repeated, _are_mostly_distinct, many))


def _are_mostly_distinct(many: Sequence[Many]) -> bool:
    numbers = [values_of(each).items() for each in many]
    least = len(numbers[0]) / 2
    return len(set(numbers[0])) > least or len(set(zip(*numbers, strict=True))) > least
