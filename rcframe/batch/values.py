"""The values that one thing has in a batch's cases."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from rcframe.batch.branches import Batch


@functools.cache
def _adds_as_float(kind: type) -> bool:
    return getattr(kind, "__add__", None) is float.__add__


def is_float(kind: type) -> bool:
    """Whether its arithmetic is that of `float`, as a unit's is and numpy's is not."""
    return kind is float or _adds_as_float(kind)


class Values:
    """Held in a sequence or, if they are floats or flags, in an array. They are read for the cases
    that the batch has now, which may be fewer than they were made for."""

    __slots__ = ("_array", "_cases", "_items", "_made", "batch", "kind")

    def __init__(self, batch: Batch, kind: type, items: Any = None, array: Any = None) -> None:
        self.batch, self.kind = batch, kind
        self._made = self._cases, self._items, self._array = batch.cases, items, array

    def _catch_up(self) -> None:
        cases, items, array = self._made
        picker, self._cases = self.batch.picker(cases), self.batch.cases
        self._items = None if items is None else picker.from_list(items)
        self._array = None if array is None else array[picker.places]

    def items(self) -> Sequence[Any]:
        if self._cases is not self.batch.cases:
            self._catch_up()
        if self._items is None:
            self._items = self._array.tolist()
        items: Sequence[Any] = self._items
        return items

    def array(self) -> Any:
        if self._cases is not self.batch.cases:
            self._catch_up()
        if self._array is None:
            self._array = np.fromiter(self._items, float, len(self._items))
        return self._array

    def truth(self) -> bool:
        """That of the most cases, with which the batch goes on."""
        is_listed = self._array is None
        flags = np.frombuffer(bytes(map(bool, self.items())), bool) if is_listed else self.array()
        if (count := int(np.count_nonzero(flags))) in (0, len(flags)):
            return count > 0
        cases = self.batch.cases
        return bool(self.batch.go_on_with(((True, cases[flags != 0]), (False, cases[flags == 0]))))

    def commonest(self) -> Any:
        """With which the batch goes on."""
        items = self.items()
        self.batch.agree(items if issubclass(self.kind, Hashable) else list(map(id, items)))
        return self.items()[0]
