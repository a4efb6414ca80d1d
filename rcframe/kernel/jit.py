"""Marks for functions that stay plain Python, and are compiled when the kernel calls them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from numba.extending import overload, register_jitable
from numba.np.unsafe.ndarray import to_fixed_tuple

from rcframe.frozen import Array

Function = TypeVar("Function", bound=Callable[..., object])
Record = TypeVar("Record", bound=NamedTuple)
# Counting references to every array in every call costs more than the arithmetic does.
OPTIONS: Any = {"error_model": "numpy", "_nrt": False}


def jitable(function: Function) -> Function:
    register_jitable(**OPTIONS)(function)
    return function


def inlined(function: Function) -> Function:
    register_jitable(**OPTIONS, forceinline=True, fastmath={"contract"})(function)
    return function


def summing(function: Function) -> Function:
    """For a function whose sums may be taken in any order, and so several terms at once."""
    register_jitable(**OPTIONS, fastmath={"reassoc", "contract", "nsz"})(function)
    return function


def allocating(function: Function) -> Function:
    """For a function that makes arrays."""
    register_jitable(error_model="numpy")(function)
    return function


def reader(record: type[Record]) -> Callable[[Array, int], Record]:
    """A function that gives a row of a table as a record. Compiled, it costs nothing."""
    size: int = len(record._fields)
    make: Callable[..., Record] = record
    as_tuple: Callable[..., tuple[float, ...]] = to_fixed_tuple

    def read(table: Array, row: int) -> Record:
        return make(*table[row, :size].tolist())

    def compiled(table: Array, row: int) -> Record:
        return make(*as_tuple(table[row], size))

    overload(read, jit_options=OPTIONS | {"forceinline": True}, strict=False)(lambda *_: compiled)
    return read
