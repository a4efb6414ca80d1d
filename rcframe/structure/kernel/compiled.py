"""The entry points of the structure's kernel, each group compiled when a model first needs it."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numba

from rcframe.kernel.compiled import MATRIX, VECTOR, Compiled, Entry, build
from rcframe.kernel.layout import Parts, Settings
from rcframe.structure.kernel import cracking, elements, hinges, sections
from rcframe.structure.kernel.records import DIP, ELEMENT, STATION

ELEMENTS, STATIONS = numba.from_dtype(ELEMENT)[::1], numba.from_dtype(STATION)[::1]
DIPS = numba.from_dtype(DIP)[::1]
INDICES, BACKBONES = numba.int64[::1], numba.float64[:, :, ::1]


class ElementKernel(NamedTuple):
    """The functions of `elements`, compiled."""

    start_step: Compiled
    respond_elastically: Compiled
    condense: Compiled
    assemble: Compiled
    expand: Compiled
    correct: Compiled
    accept: Compiled


@functools.cache
def element_kernel() -> ElementKernel:
    """What every structure needs."""
    entries: list[Entry] = [
        ((ELEMENTS, STATIONS, VECTOR), elements.start_step),
        ((STATIONS, VECTOR), elements.respond_elastically),
        ((ELEMENTS, STATIONS, VECTOR, VECTOR, int), elements.condense),
        ((ELEMENTS, VECTOR, MATRIX, bool, MATRIX, MATRIX), elements.assemble),
        ((ELEMENTS, STATIONS, VECTOR, VECTOR, VECTOR, MATRIX, MATRIX), elements.expand),
        ((ELEMENTS, STATIONS, VECTOR, VECTOR, MATRIX, int), elements.correct),
        ((STATIONS, VECTOR), elements.accept),
    ]
    return ElementKernel(*build(entries, "the kernel for structures", 10))


@functools.cache
def section_kernel() -> list[Compiled]:
    """`sections.respond` and `cracking.accept`, compiled."""
    entries: list[Entry] = [
        ((Parts, Settings, MATRIX, STATIONS, DIPS, INDICES, VECTOR), sections.respond),
        ((STATIONS, DIPS), cracking.accept),
    ]
    return build(entries, "the kernel for distributed plasticity", 20)


@functools.cache
def respond_as_hinges() -> Compiled:
    """`hinges.respond`, compiled."""
    arguments = (Parts, MATRIX, STATIONS, INDICES, VECTOR, BACKBONES, BACKBONES, VECTOR)
    return build([(arguments, hinges.respond)], "the kernel for hinges", 5)[0]
