"""A member made from another case's, where the two differ in numbers alone."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from rcframe.cases.build import MEMBER_CLASSES
from rcframe.cases.places import Path
from rcframe.inputs.fields import fields_of, unstructure
from rcframe.inputs.units import Bare, Measure

NUMBERS = frozenset((Bare, Measure, float, int))


def are_numbers(values: Mapping[str, object], count: int) -> bool:
    """Whether a case gives a number for each of the study's keys."""
    return len(values) == count and NUMBERS.issuperset(map(type, values.values()))


class Revision:
    """Calls the constructors that the builder would, but only of what holds one of the numbers.

    Raises `LookupError` if a place is not that of a number in a built-in class.
    """

    def __init__(self, built: object, places: Mapping[str, Path]) -> None:
        self._given = built, places
        cls: type = type(built)
        fields = fields_of(cls) if cls in MEMBER_CLASSES else {}
        self._make: Callable[..., Any] = cls
        if isinstance(built, Mapping):
            self._make, self._arguments = dict, dict(built)
        else:
            given = unstructure(built) if fields else {}
            self._arguments = {fields[key].argument: value for key, value in given.items()}
        self._numbers: list[tuple[str, str, Callable[[object], object]]] = []
        below: dict[str, dict[str, Path]] = {}
        for key, (step, *rest) in places.items():
            if rest:
                argument = step if self._make is dict else fields[step].argument
                below.setdefault(argument, {})[key] = tuple(rest)
            elif fields[step].annotation in (float, int):
                self._numbers.append((fields[step].argument, key, fields[step].convert))
            else:
                raise LookupError(key)
        self._inner = [(name, Revision(self._arguments[name], own)) for name, own in below.items()]

    def __reduce__(self) -> tuple[object, ...]:
        return Revision, self._given

    def of(self, values: Mapping[str, object]) -> Any:
        arguments = self._arguments.copy()
        for name, key, convert in self._numbers:
            arguments[name] = convert(values[key])
        for name, inner in self._inner:
            arguments[name] = inner.of(values)
        return self._make(**arguments)
