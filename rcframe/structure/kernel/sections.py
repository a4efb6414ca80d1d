"""The stations of a distributed element, each a section that follows its laws."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.kernel.equilibrium import FOUND, balance_axial_force
from rcframe.kernel.jit import jitable
from rcframe.kernel.layout import Parts, Settings
from rcframe.structure.kernel.records import Records

FURTHEST_STRAIN = 0.05
"""How far from its guess a section looks for the strain that carries its axial force."""
STEEPEST = 30.0
"""More than any section's slope on unloading, as a multiple of its secant to yield."""
CRACKING, SPALLING = 0.02, 0.002
"""Likewise, the slopes across a dip before yield and after it. A front reaches the far side of a station
a little later than the near side. Without them, a station could turn for ever in place of a hinge."""
SCAN = 8
SLACK = 0.02
"""Times the depth, how far the line of an axial force is taken to be in doubt within a step."""


@jitable
def _find_crest(
    parts: Parts,
    settings: Settings,
    path: Array,
    row: int,
    station: np.void,
    curvature: float,
    guess: float,
) -> None:
    """Move a station's crest to the greatest moment on the way to a curvature, by two even scans."""
    sense, out = math.copysign(1.0, station["resisted"]), row + len(path) // 2
    start, end, best, at_best = station["crest_deformation"], curvature, -math.inf, curvature
    for _ in range(2):
        step = (end - start) / SCAN
        for point in range(1, SCAN + 1):
            trial = start + point * step
            outcome, forces = balance_axial_force(
                parts, settings, path, row, out, trial, 0.0, guess, FURTHEST_STRAIN
            )
            moment = forces.moment + station["last_lever"] * (settings.load - forces.force)
            if outcome == FOUND and sense * moment > best and sense * (curvature - trial) > 0.0:
                best, at_best = sense * moment, trial
            guess = path[out, at.STRAIN]
        start, end = at_best - step, at_best + step
    if best > max(sense * station["crest_moment"], sense * station["resisted"]):
        station["crest_moment"], station["crest_deformation"] = sense * best, at_best
        station["crest_axial"], station["has_crest"] = settings.load, True


@jitable
def _hides_crest(station: np.void, curvature: float) -> bool:
    """Whether a step has gained too little moment for its slopes, and so has passed a peak."""
    advance = curvature - station["crest_deformation"]
    gain = station["resisted"] - station["last_resisted"]
    gain -= station["last_lever"] * (station["axial"] - station["last_axial"])
    if station["has_crest"] or station["least_slope"] < 0.0:
        return False
    if advance * math.copysign(1.0, station["resisted"]) < 1e-3 * station["scale"]:
        return False
    slope = station["own_slope"]
    return bool(slope < 0.0 or gain / advance < 0.7 * slope)


@jitable
def _bridge_dip(station: np.void, curvature: float, depth: float) -> None:
    """Keep the moment from falling from its crest more steeply than `least_slope`.

    Where that is 0, a station crosses a dip at a constant moment. This is what the length that it stands
    for does as a front of cracking or spalling passes along it.
    """
    sense = math.copysign(1.0, station["resisted"])
    secant, slope = station["secants"][int(sense < 0.0)], station["least_slope"]
    advance, added = (
        curvature - station["crest_deformation"],
        station["axial"] - station["crest_axial"],
    )
    if sense * advance <= 0.0:
        slope = STEEPEST * secant
    elif slope >= 0.0 and station["furthest"] < 0.5 * station["scale"]:
        slope = max(slope, CRACKING * secant)
    elif slope == 0.0 and (station["was_falling"] or station["own_slope"] < 0.0):
        slope = SPALLING * secant
    lever = station["last_lever"] - sense * math.copysign(SLACK * depth, added)
    floor = station["crest_moment"] + lever * added + slope * advance
    station["is_bridged"] = sense * floor > max(
        sense * station["resisted"], 0.05 * secant * station["scale"]
    )
    has_fallen = station["own_slope"] < 0.0 or abs(station["resisted"]) < 0.998 * abs(floor)
    station["is_falling"] = station["is_bridged"] and has_fallen
    if station["is_bridged"]:
        station["resisted"], station["slope"], station["lever"] = floor, slope, lever


def respond(
    parts: Parts,
    settings: Settings,
    path: Array,
    stations: Records,
    own: NDArray[np.int64],
    state: Array,
) -> int:
    """Answer for the stations `own`, which share one section.

    The first half of `path` has their accepted states, and the second half gets their trial ones.
    Returns a station that cannot carry its axial force, or -1.
    """
    for row in range(len(own)):
        station, out = stations[own[row]], row + len(own)
        # With open cracks and yielded bars a section has next to no axial stiffness to predict by.
        curvature, last_strain = state[station.index], path[row, at.STRAIN]
        reach = settings.depth * abs(curvature - station.last_deformation) + 2e-3
        guess = min(max(state[station.strain_index], last_strain - reach), last_strain + reach)
        loaded = Settings(*((station.axial,) + settings[1:]))  # noqa: RUF005, for numba
        for is_repeat in (False, True):
            outcome, forces = balance_axial_force(
                parts, loaded, path, row, out, curvature, 0.0, guess, FURTHEST_STRAIN
            )
            if outcome != FOUND:
                return int(own[row])
            stiffness = max(forces.by_strain, 1e-4 * station.axial_stiffness)
            unbalanced, lever = station.axial - forces.force, forces.by_curvature / stiffness
            state[station.strain_index] = guess = path[out, at.STRAIN] + unbalanced / stiffness
            station.unbalanced = (
                0.1 * unbalanced * settings.depth / (station.secants[0] * station.scale)
            )
            station.axial_flexibility, station.strain_rate = 1.0 / stiffness, -lever
            station.resisted = forces.moment + lever * unbalanced
            station.lever = station.own_lever = lever
            station.slope = station.own_slope = forces.bending - lever * forces.by_curvature
            if is_repeat or not _hides_crest(station, curvature):
                break
            _find_crest(parts, loaded, path, row, station, curvature, path[row, at.STRAIN])
        _bridge_dip(station, curvature, settings.depth)
    return -1
