"""For what code that may run in a batch cannot do with arithmetic, comparisons and attributes."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

from rcframe.batch.branches import Alone, Batch, running
from rcframe.batch.many import Many, apply, gathered, values_of
from rcframe.batch.records import leaves_of
from rcframe.batch.values import Values, is_float
from rcframe.frozen import Array

Given = ParamSpec("Given")
Answer = TypeVar("Answer")


def in_batch() -> bool:
    return running.get() is not None


def not_in_batch() -> None:
    """Before what each case must do by itself."""
    if running.get():
        raise Alone


def per_case(
    function: Callable[Given, Answer], *given: Given.args, **named: Given.kwargs
) -> Answer:
    """Call a function, which must not change its arguments. In a batch, each case gives its own."""
    if (batch := running.get()) is None:
        return function(*given, **named)
    answer: Answer = apply(batch, function, given, named)
    return answer


def casewise(function: Callable[Given, Answer]) -> Callable[Given, Answer]:
    """A function that gets the plain values of one case at a time, even in a batch.

    It must not change its arguments.
    """

    @functools.wraps(function)
    def call(*given: Given.args, **named: Given.kwargs) -> Answer:
        return per_case(function, *given, **named)

    return call


def at_once_or_per_case(
    function: Callable[Given, Answer], *given: Given.args, **named: Given.kwargs
) -> Answer:
    with contextlib.suppress(Alone):
        return function(*given, **named)
    return per_case(function, *given, **named)


def to_float(value: Any) -> float:
    """`float`, on which the cases of a batch need not agree."""
    if type(value) is not Many:
        return float(value)
    values = values_of(value)
    if not is_float(values.kind):
        return per_case(float, value)
    return cast(
        float,
        value if values.kind is float else Many(Values(values.batch, float, None, values.array())),
    )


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
