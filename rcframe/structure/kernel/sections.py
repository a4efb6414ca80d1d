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
from rcframe.structure.kernel.cracking import cross_dip, look_ahead
from rcframe.structure.kernel.crests import Search, climb
from rcframe.structure.kernel.records import Records

FURTHEST_STRAIN = 0.05
"""How far from its guess a section looks for the strain that carries its axial force."""
STEEPEST = 30.0
"""More than any section's slope on unloading, as a multiple of its secant to yield."""
SPALLING = 5e-4
"""Likewise, the slope across a dip. A front reaches the far side of a station a little later than the
near side. Without it, a station could turn for ever in place of a hinge."""
FALLEN = 0.998
"""A moment below this share of what it was has fallen, and is not just in doubt."""
SLACK = 0.02
"""Times the depth, how far the line of an axial force is taken to be in doubt within a step."""


@jitable
def _has_passed_crest(station: np.void, curvature: float) -> bool:
    """Whether a section that is bent further has begun to lose moment within this step."""
    sense = math.copysign(1.0, station["resisted"])
    if station["has_crest"] or sense * (curvature - station["last_deformation"]) <= 0.0:
        return False
    added = station["axial"] - station["last_axial"]
    kept = station["last_resisted"] + station["last_lever"] * added
    return bool(station["slope"] < 0.0 or sense * station["resisted"] < FALLEN * sense * kept)


@jitable
def _find_crest(search: Search, station: np.void, curvature: float) -> None:
    """Move a station's crest to the peak that its section has passed within this step."""
    sense, peak = search.sense, climb(search, station, search.sense * curvature, 0.0)[0]
    station["has_crest"] = True
    if peak.moment > sense * station["crest_moment"] and peak.curvature < sense * curvature:
        station["crest_moment"], station["crest_axial"] = sense * peak.moment, station["axial"]
        station["crest_deformation"] = sense * peak.curvature


@jitable
def _bridge_dip(station: np.void, curvature: float, depth: float) -> None:
    """Keep the moment from falling from its crest more steeply than `least_slope`.

    Where that is 0, a station crosses a dip at a constant moment. This is what the length that it stands
    for does as a front of spalling passes along it.
    """
    sense = math.copysign(1.0, station["resisted"])
    secant, slope = station["secants"][int(sense < 0.0)], station["least_slope"]
    advance = curvature - station["crest_deformation"]
    added = station["axial"] - station["crest_axial"]
    if sense * advance <= 0.0:
        slope = STEEPEST * secant
    elif slope == 0.0 and station["has_crest"]:
        slope = SPALLING * secant
    lever = station["last_lever"] - sense * math.copysign(SLACK * depth, added)
    floor = station["crest_moment"] + lever * added + slope * advance
    if sense * floor > max(sense * station["resisted"], 0.05 * secant * station["scale"]):
        has_fallen = abs(station["resisted"]) < FALLEN * abs(floor)
        station["is_falling"] = station["slope"] < 0.0 or has_fallen
        station["resisted"], station["slope"], station["lever"] = floor, slope, lever
    elif station["least_slope"] >= 0.0 > station["slope"]:
        station["slope"] = slope  # it is barely past its crest, and must not be drawn back to it


def respond(
    parts: Parts,
    settings: Settings,
    path: Array,
    stations: Records,
    dips: Records,
    own: NDArray[np.int64],
    state: Array,
) -> int:
    """Answer for the stations `own`, which share one section.

    The first half of `path` has their accepted states, and the second half gets their trial ones.
    A last row is spare. Returns a station that cannot carry its axial force, or -1.
    """
    for row in range(len(own)):
        station, out = stations[own[row]], row + len(own)
        if station.is_elastic:  # a hinge stands for the rest of its curvature
            advance = state[station.index] - station.last_deformation
            station.resisted = station.last_moment + station.elastic_slope * advance
            station.slope, station.lever, station.unbalanced = station.elastic_slope, 0.0, 0.0
            station.front = station.strain_rate = station.axial_flexibility = 0.0
            continue
        # With open cracks and yielded bars a section has next to no axial stiffness to predict by.
        curvature, last_strain = state[station.index], path[row, at.STRAIN]
        reach = settings.depth * abs(curvature - station.last_deformation) + 2e-3
        guess = min(max(state[station.strain_index], last_strain - reach), last_strain + reach)
        loaded = Settings(*((station.axial,) + settings[1:]))  # noqa: RUF005, for numba
        dip = dips[2 * own[row] + (station.moment < 0.0)]
        accepted = Settings(*((station.last_axial,) + settings[1:]))  # noqa: RUF005
        has_dip = look_ahead(Search(parts, accepted, path, row, dip.sense), station, dip)
        outcome, forces = balance_axial_force(
            parts, loaded, path, row, out, curvature, 0.0, guess, FURTHEST_STRAIN
        )
        if outcome != FOUND:
            return int(own[row])
        stiffness = max(forces.by_strain, 1e-4 * station.axial_stiffness)
        unbalanced, lever = station.axial - forces.force, forces.by_curvature / stiffness
        state[station.strain_index] = path[out, at.STRAIN] + unbalanced / stiffness
        station.unbalanced = (
            0.1 * unbalanced * settings.depth / (station.secants[0] * station.scale)
        )
        station.axial_flexibility, station.strain_rate = 1.0 / stiffness, -lever
        station.resisted = forces.moment + lever * unbalanced
        station.lever = station.own_lever = lever
        station.slope = forces.bending - lever * forces.by_curvature
        station.is_cracking, station.is_falling, station.front = False, False, 0.0
        if has_dip and station.least_slope == 0.0:
            cross_dip(station, dip, curvature)
        else:
            if station.least_slope == 0.0 and _has_passed_crest(station, curvature):
                _find_crest(Search(parts, loaded, path, row, dip.sense), station, curvature)
            _bridge_dip(station, curvature, settings.depth)
    return -1
