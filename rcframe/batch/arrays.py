"""A batch's floats, worked on as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcframe.batch.branches import Batch, running
from rcframe.batch.many import Many, gathered, values_of
from rcframe.batch.records import leaves_of
from rcframe.batch.values import is_float
from rcframe.frozen import Array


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


def is_seldom_repeated(value: object) -> bool:
    """Whether most cases of a batch have numbers of their own in a value."""
    batch = running.get()
    many = [leaf for leaf in leaves_of(value) if type(leaf) is Many and is_float(leaf.__class__)]
    return bool(batch and many and batch.step(is_seldom_repeated, _are_mostly_distinct, many))


def _are_mostly_distinct(many: Sequence[Many]) -> bool:
    numbers = [values_of(each).items() for each in many]
    least = len(numbers[0]) / 2
    return len(set(numbers[0])) > least or len(set(zip(*numbers, strict=True))) > least
