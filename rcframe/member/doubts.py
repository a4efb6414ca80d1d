"""Inputs of a member that can be used, but look mistaken."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from rcframe.inputs.fields import fields_of
from rcframe.inputs.units import show
from rcframe.member.bars import BarGroup
from rcframe.member.placement import PlacedLayer

_DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 36, 40, 50)
_SQUARE_INCHES = (0.11, 0.2, 0.31, 0.44, 0.6, 0.79, 1.0, 1.27, 1.56, 2.25, 4.0)
BAR_AREAS = (*(math.pi / 4 * d**2 for d in _DIAMETERS), *(645.16 * a for a in _SQUARE_INCHES))
THIN = 0.0025
"""A share of the section that few groups of main bars fall below."""


@functools.cache
def _is_usual(cls: type) -> Callable[[object], bool]:
    """Whether each number is unset or in its usual range. Written out, as attrs writes an
    `__init__`, since a loop over the fields would take a twentieth of a whole analysis."""
    if any(f.usual and f.annotation not in (float, int) for f in fields_of(cls).values()):
        return lambda _: False  # a list, perhaps, which needs the closer look
    ranges = [(f.attribute, *f.usual) for f in fields_of(cls).values() if f.usual]
    tests = [f"(not x.{name} or {low} <= x.{name} <= {high})" for name, low, high in ranges]
    check: Callable[[object], bool] = eval(
        f"lambda x: {' and '.join(tests) or True}", {"inf": math.inf}
    )
    return check


def unusual_values(*instances: object) -> list[str]:
    """What a recipe would refuse without its unit, and Python lets pass."""
    texts = []
    for instance in filter(None, instances):
        cls: type = type(instance)
        if not _is_usual(cls)(instance):
            for key, field in fields_of(cls).items():
                if field.usual and field.doubts(value := getattr(instance, field.attribute)):
                    texts.append(field.doubt(key, value))
    return texts


def _is_one_bar(area: float) -> bool:
    return any(abs(area - each) <= 0.015 * each for each in BAR_AREAS)


def areas_of_one_bar(
    groups: Mapping[str, BarGroup], layers: Sequence[PlacedLayer], section_area: float
) -> Iterator[str]:
    """Where a group's `area` is likelier one bar's than that of them all."""
    for name, group in groups.items():
        area = group.area
        if not area or group.diameter or group.is_uncounted:
            continue
        count = sum(layer.count or 0 for layer in layers if layer.group == name)
        is_round = area % 100 == 0  # as a rounded total is, but also each Canadian bar
        if count < 2 or not (_is_one_bar(area) or (is_round and area <= 1000)):
            continue
        if area < THIN * section_area or not (is_round or _is_one_bar(area / count)):
            yield (
                f"bars '{name}': an `area` of {show(area, 'mm^2', 0)} is read as all {count} bars', "
                "but looks like one bar's; write `bar_area` for that, or add their `diameter`"
            )
