"""The hinges of a lumped element, each a spring that follows a rule on its own backbone."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.kernel.fibres import fibre_forces
from rcframe.kernel.jit import jitable
from rcframe.kernel.layout import Parts
from rcframe.structure.kernel.records import Records

AXIAL_NUDGE = 1e-7
"""Times its axial stiffness, the force by which a hinge is nudged to find how its moment follows."""


@jitable
def fill_envelope(backbone: Array, rates: Array, shift: float, cells: Array) -> None:
    """Write a backbone, moved along `rates` by an axial force `shift`, as a law's table.

    A backbone has a row for sagging and one for hogging, each of rotation and moment at every point.
    The moment stays level beyond the last point.
    """
    points = backbone.shape[1] // 2
    for sense in range(2):
        sign, rotation, moment = 1.0 - 2.0 * sense, 0.0, 0.0
        for point in range(points + 1):
            column = 2 * min(point, points - 1)
            to_rotation = backbone[sense, column] + shift * rates[sense, column]
            to_moment = backbone[sense, column + 1] + shift * rates[sense, column + 1]
            cell = cells[points - point if sense else points + 1 + point]
            outer = -to_rotation if point < points else -math.inf
            cell[at.START] = outer if sense else rotation
            cell[at.ORIGIN], cell[at.A] = sign * rotation, sign * moment
            run = to_rotation - rotation
            cell[at.B] = (to_moment - moment) / run if run > 0.0 else 0.0
            rotation, moment = to_rotation, to_moment


def respond(
    spring: Parts,
    path: Array,
    stations: Records,
    own: NDArray[np.int64],
    state: Array,
    backbones: Array,
    rates: Array,
    shifts: Array,
) -> None:
    """Answer for the hinges `own`, which share one rule.

    `spring` is a section of one fibre, whose strain is the rotation and whose stress is the moment.
    The first half of `path` has the accepted states, and the second half gets the trial ones.
    """
    for row in range(len(own)):
        hinge, out = own[row], row + len(own)
        station = stations[hinge]
        if station.is_elastic:
            continue
        rotation, nudge = state[station.index], AXIAL_NUDGE * station.axial_stiffness
        fill_envelope(backbones[hinge], rates[hinge], shifts[hinge] + nudge, spring.cells)
        nudged = fibre_forces(spring, path, row, out, 0.0, 0.0, rotation).force
        fill_envelope(backbones[hinge], rates[hinge], shifts[hinge], spring.cells)
        answer = fibre_forces(spring, path, row, out, 0.0, 0.0, rotation)
        path[out, at.STRAIN] = rotation
        station.resisted, station.slope = answer.force, answer.by_strain
        station.lever = (nudged - answer.force) / nudge
