"""A look along a section's curve, from its accepted state to where the moment stops rising.

Moments and curvatures here are positive in the sense of the search.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.kernel.equilibrium import FOUND, MAX_JUMP, balance_axial_force
from rcframe.kernel.jit import jitable
from rcframe.kernel.layout import Parts, Settings

STRIDE, GROWTH = 0.005, 0.4
"""A search goes on by this share of the curvature at yield, plus that share of the way so far."""
PRECISION = 1e-4
"""To which the moment at a crest is found, as a share of it."""
BALANCE = 1e-6
"""The share of a section's forces that may be out of balance. A crack is sensitive to it."""


class Search(NamedTuple):
    """A station's section under its axial force, whose accepted state is in a `row` of `path`.

    The search writes only to the last row.
    """

    parts: Parts
    settings: Settings
    path: Array
    row: int
    sense: float


class Point(NamedTuple):
    """On a section's curve under a constant axial force."""

    curvature: float
    moment: float
    slope: float
    strain: float
    strain_rate: float


@jitable
def bend(search: Search, last: Point, stride: float) -> Point:
    """The point a little further than `last`. Near a crest there are two, and it is the nearer."""
    parts, settings, path, row, sense = search
    exact = Settings(*(settings[:-1] + (BALANCE,)))  # noqa: RUF005, for numba
    out, curvature = len(path) - 1, last.curvature + stride
    guess = last.strain + last.strain_rate * stride
    outcome, forces = balance_axial_force(
        parts, exact, path, row, out, sense * curvature, 0.0, guess, MAX_JUMP
    )
    if outcome != FOUND:
        return Point(curvature, -math.inf, 0.0, last.strain, 0.0)
    rate = min(max(sense * path[out, at.RATE], -settings.depth), settings.depth)
    return Point(curvature, sense * forces.moment, path[out, at.SLOPE], path[out, at.STRAIN], rate)


@jitable
def climb(search: Search, station: np.void, furthest: float, kept: float) -> tuple[Point, Point]:
    """The point at which the curve stops rising, and its stiffest point until then.

    The search also stops at a corner past which less than the share `kept` of the slope is left, and
    gives up at the curvature `furthest`.
    """
    start, strain = search.sense * station["last_deformation"], search.path[search.row, at.STRAIN]
    top = before = stiffest = bend(search, Point(start, 0.0, 0.0, strain, 0.0), 0.0)
    shortest, longest = STRIDE * station["scale"], math.inf
    while top.curvature < furthest and top.slope > 0.0:
        if longest < min(shortest, PRECISION * (abs(top.moment) / top.slope + shortest)):
            break
        stiffest = top if top.slope > stiffest.slope else stiffest
        way = abs(top.moment) / max(stiffest.slope, station["elastic_slope"])
        stride = min(shortest + GROWTH * way, longest)
        point = bend(search, top, stride)
        if point.slope > 0.0 and point.moment - top.moment > kept * stride * top.slope:
            before, top, longest = top, point, 1.2 * longest
        else:
            top, longest = before, stride / 3.0  # the last point may be past it already
    return top, stiffest
