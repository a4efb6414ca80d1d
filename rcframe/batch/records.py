"""A record or container with values that differ by case in it, as one copy for each case."""

from __future__ import annotations

import collections
import functools
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, TypeAlias

from rcframe.frozen import FrozenDict

Column: TypeAlias = Sequence[Any]
"""A value for each case."""
_LEAVES = frozenset((float, int, bool, type(None)))


@functools.cache
def _field_names(cls: type) -> tuple[str, ...]:
    return tuple(field.name for field in getattr(cls, "__attrs_attrs__", ()))


def leaves_of(value: Any) -> Iterator[Any]:
    """What an `Unzipper` finds in it, but for plain numbers."""
    cls: type = type(value)
    if names := _field_names(cls):
        parts: Iterable[Any] = [getattr(value, name) for name in names]
    elif cls is dict or cls is FrozenDict:
        parts = value.values()
    elif cls is slice:
        parts = value.start, value.stop, value.step
    elif issubclass(cls, tuple) or cls is list:
        parts = value
    else:
        yield value
        return
    for part in parts:
        if type(part) not in _LEAVES:
            yield from leaves_of(part)


def _set_all(
    setter: Callable[..., None], owners: Column, key: object, values: Iterable[Any]
) -> None:
    collections.deque(map(setter, owners, repeat(key), values), maxlen=0)


class Unzipper:
    """Looks into tuples, lists, dicts and attrs classes. What two of them share, the copies share."""

    def __init__(self, of_leaf: Callable[[Any], Column | None], count: int) -> None:
        self._of_leaf, self._count = of_leaf, count
        self._seen: dict[int, tuple[object, Column | None]] = {}

    def column(self, value: object) -> Column | None:
        """None if it is the same for every case."""
        if type(value) in _LEAVES:
            return None
        if id(value) not in self._seen:
            self._seen[id(value)] = value, self._unzip(value)
        return self._seen[id(value)][1]

    def columns(self, parts: Sequence[object]) -> list[Iterable[Any]] | None:
        found = list(map(self.column, parts))
        if not any(found):
            return None
        return [column or repeat(part) for column, part in zip(found, parts, strict=True)]

    def _unzip(self, value: Any) -> Column | None:
        cls: type = type(value)
        if names := _field_names(cls):
            return self._instances(cls, {name: getattr(value, name) for name in names})
        if cls is dict or cls is FrozenDict:
            copies = self._dicts(value)
            return list(map(cls, copies)) if copies and cls is FrozenDict else copies
        if not (issubclass(cls, tuple) or cls in (list, slice)):
            return self._of_leaf(value)
        columns = self.columns((value.start, value.stop, value.step) if cls is slice else value)
        if columns is None:
            return None
        make: Any = cls if cls in (tuple, list, slice) else functools.partial(tuple.__new__, cls)
        return list(map(make, *columns) if cls is slice else map(make, zip(*columns, strict=False)))

    def _dicts(self, given: Mapping[Any, object]) -> Column | None:
        varied = {key: column for key, part in given.items() if (column := self.column(part))}
        if not varied:
            return None
        copies = list(map(dict.copy, repeat(dict(given), self._count)))
        for key, column in varied.items():
            _set_all(operator.setitem, copies, key, column)
        return copies

    def _instances(self, cls: type, fields: dict[str, object]) -> Column | None:
        """Without `__init__`, as the original has been checked."""
        if (columns := self.columns(list(fields.values()))) is None:
            return None
        copies: Column = list(map(object.__new__, repeat(cls, self._count)))
        if any(vars(base).get("__slots__") for base in cls.__mro__):
            for name, column in zip(fields, columns, strict=True):
                _set_all(object.__setattr__, copies, name, column)
        else:
            _set_all(object.__setattr__, copies, "__dict__", self._dicts(fields) or ())
        return copies
