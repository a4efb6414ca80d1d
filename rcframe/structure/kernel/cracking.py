"""A front of cracking, as it passes along the length that a station stands for.

The curve of a section that cracks has a dip, which it jumps. The length does not jump: it starts to
crack when its more stressed edge reaches the crest, and ends when its other edge does. So the station
crosses the dip on a line that rises by the difference of moment between those edges.

Moments and curvatures in a `DIP` are positive in its own sense.
"""

from __future__ import annotations

import math

import numpy as np

from rcframe.kernel.jit import jitable
from rcframe.structure.kernel.crests import GROWTH, STRIDE, Search, bend, climb
from rcframe.structure.kernel.records import AHEAD, BEHIND, ENTERED, UNKNOWN, Records

CRACKED = 0.7
"""The share of the curvature at yield from which a fall of the moment is a peak, and not cracking."""
LEAST_DIP = 5e-4
"""A moment that falls by less than this share is taken to rise all the way."""
LEAST_RISE = 0.002
"""Of the line, as a share of the crest. An even moment thus cracks its whole length nearly at once."""
STALE = 0.05
"""A dip is looked for again when the axial force has moved its crest by this share."""


@jitable
def _find_dip(search: Search, station: np.void, dip: np.void) -> None:
    """Bend a section on from its accepted state, to find the crest and the end of its dip."""
    scale = station["scale"]
    knee, stiffest = climb(search, station, CRACKED * scale, 0.7)
    if knee.moment == -math.inf:
        return
    stiffness = max(stiffest.slope, station["elastic_slope"])
    latest = min(knee.curvature + 0.5 * knee.moment / stiffness, CRACKED * scale)
    crest, point, end, end_slope = knee, knee, -math.inf, station["elastic_slope"]
    while crest.curvature < latest and point.curvature < 2.0 * scale:
        stride = STRIDE * scale + GROWTH * (point.curvature - knee.curvature)
        last, point = point, bend(search, point, stride)
        if point.moment < (1.0 - LEAST_DIP) * crest.moment:
            end = point.curvature
        elif end > crest.curvature:
            end_slope = (point.moment - last.moment) / stride
            end += min((crest.moment - last.moment) / end_slope, stride)
            break
        else:
            crest = point
    if end == -math.inf or point.moment == -math.inf:
        crest, end = knee, knee.curvature
    straight = stiffest.curvature + (crest.moment - stiffest.moment) / stiffness
    dip["stage"], dip["axial"], dip["crest"] = AHEAD, station["last_axial"], crest.moment
    dip["kern"] = 2.0 * stiffness / station["axial_stiffness"] / search.settings.depth
    dip["start"], dip["stiffness"] = crest.curvature, stiffness
    dip["rounding"] = max(crest.curvature - straight, 0.0)
    dip["end"], dip["end_slope"] = end, end_slope


@jitable
def _crest(station: np.void, dip: np.void) -> float:
    """The moment at which a station's section cracks, under the axial force that it now has."""
    moved = dip["kern"] * (station["axial"] - dip["axial"])
    return float(dip["crest"] + max(moved, -0.9 * dip["crest"]))


@jitable
def _uncracked(dip: np.void, curvature: float) -> float:
    """The moment at a curvature, on a line through the crest with the uncracked stiffness."""
    return float(dip["crest"] + dip["stiffness"] * (curvature - dip["start"]))


@jitable
def look_ahead(search: Search, station: np.void, dip: np.void) -> bool:
    """Whether a station has a dip before it or round it.

    It is found when it is first needed, under the accepted axial force, which `search` must have.
    """
    moment, moved = dip["sense"] * station["moment"], station["last_axial"] - dip["axial"]
    is_new = dip["stage"] == UNKNOWN and moment > 0.01 * station["elastic_slope"] * station["scale"]
    is_stale = dip["stage"] == AHEAD and abs(dip["kern"] * moved) > STALE * abs(dip["crest"])
    if is_new or (is_stale and moment > 0.7 * _crest(station, dip)):
        _find_dip(search, station, dip)
    return bool(dip["stage"] in (AHEAD, ENTERED) and dip["end"] > dip["start"] and dip["crest"] > 0)


@jitable
def _holding(station: np.void, dip: np.void, curvature: float) -> tuple[float, float]:
    """The moment and the stiffness of a length, if its front of cracking stays where it is."""
    if dip["stage"] == AHEAD:  # too steep to come above the section's own curve before the crest
        return 2.0 * _uncracked(dip, curvature) - _crest(station, dip), 2.0 * dip["stiffness"]
    share = dip["reached_moment"] / _uncracked(dip, dip["reached"])
    stiffness = max(share * dip["stiffness"], station["secants"][int(dip["sense"] < 0.0)])
    return dip["reached_moment"] + stiffness * (curvature - dip["reached"]), stiffness


@jitable
def cross_dip(station: np.void, dip: np.void, deformation: float) -> None:
    """Put the answer of a station's length in place of its section's."""
    sense, crest = dip["sense"], _crest(station, dip)
    curvature, own = sense * deformation, sense * station["resisted"]
    moment, slope, lever, front = own, station["slope"], station["lever"], 0.0

    # The uncracked part of the length holds the moment up.
    held, stiffness = _holding(station, dip, curvature)
    if held > max(own, 0.0):
        moment, slope, lever = held + min(own, 0.0), stiffness + slope * (own < 0.0), 0.0

    # It does so as far as the line, on which the front has the moment of the crest.
    gradient, (first, last) = sense * station["shear"], station["cell"]
    rise = max(abs(gradient) * (last - first), LEAST_RISE * crest)
    below = max(gradient * first, gradient * last)
    start = dip["start"] - below / dip["stiffness"] - dip["rounding"] * math.sqrt(below / crest)
    end = dip["end"] + (rise - below) / dip["end_slope"]
    above = rise * min((curvature - start) / (end - start), 1.0) - below
    if crest + above < moment:
        moment, slope = crest + above, rise / (end - start) * (curvature < end)
        lever, front = sense * dip["kern"], -above / gradient if rise > LEAST_RISE * crest else 0.0

    # Once the line is above the crest, the section takes over as soon as it is the stronger.
    level = start + (end - start) * below / rise
    fading = 3.0 * dip["stiffness"] * (curvature < level)
    if own - fading * (level - curvature) > moment:
        moment, slope = own - fading * (level - curvature), station["slope"] + fading
        lever, front = station["lever"], 0.0
    station["resisted"], station["slope"], station["lever"] = sense * moment, slope, lever
    station["front"], station["is_cracking"] = front, moment != own


def accept(stations: Records, dips: Records) -> None:
    """Note how far each station has come across its dips, once its state is accepted."""
    for number, dip in enumerate(dips):
        station = stations[number // 2]
        curvature, moment = dip.sense * station.last_deformation, dip.sense * station.resisted
        if dip.stage == AHEAD and moment < 0.0:
            dip.stage = UNKNOWN  # a crack in the other sense may yet weaken this one
        if dip.stage == AHEAD and _uncracked(dip, curvature) > max(_crest(station, dip), 0.0):
            dip.stage, dip.reached = ENTERED, -math.inf
        if dip.stage == ENTERED and curvature > dip.reached:
            dip.reached, dip.reached_moment = curvature, moment
            if not station.is_cracking and curvature > 0.5 * (dip.start + dip.end):
                dip.stage = BEHIND
