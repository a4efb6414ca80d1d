"""For what code that may run in a batch cannot do with arithmetic, comparisons and attributes."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from rcframe.batch.branches import Alone, running
from rcframe.batch.many import Many, apply, values_of
from rcframe.batch.values import Values, is_float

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
