"""A section taken through a history of curvature."""

from __future__ import annotations

import logging
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcframe.analysis.curve import Curve
from rcframe.analysis.failure import overloaded
from rcframe.analysis.progress import ProgressTimer
from rcframe.analysis.result import Values
from rcframe.analysis.solver import Steps, settings_for
from rcframe.errors import InputError
from rcframe.frozen import Array
from rcframe.inputs import units
from rcframe.kernel import layout as at
from rcframe.kernel.compiled import memory_kernel
from rcframe.section.fibres import SKEWED
from rcframe.section.section import Section

HISTORY_OUTPUTS = {"M_max": "N*mm", "M_min": "N*mm", "energy": "N*mm/mm"}
HISTORY_STEPS = Steps(6e-3, 1.0, 0.0, 0.02, 1e-6)
"""The longest and the shortest are in yield strains over the depth."""
USUAL_YIELD_STRAIN = 0.002
STATES_A_CALL = 1000
"""Between two calls of the kernel, Python can tell of progress and hear Ctrl-C."""
NEVER = at.Event(constant=-1.0)


class Loops(NamedTuple):
    """The response to a history, with its `HISTORY_OUTPUTS`."""

    curve: Curve
    values: Values
    states: Array
    """Those of `curve`, laid out as `kernel.layout` says."""
    reason: str = ""
    """Why the history could not be followed to its end."""


class _Driver:
    """Keeps the last state in row 0 of a two-row path, and the visible columns of all states."""

    def __init__(self, section: Section, load: float, refine: float) -> None:
        self._fibres = section.fibres(refine)
        self.settings = settings_for(section, load, HISTORY_STEPS, refine)
        self._path = np.array((self._fibres.virgin_state,) * 2)
        self._visible = at.BARS + len(self._fibres.parts.bars)
        yielding = min([part.material.yield_strain for part in section.parts])
        self._unit = (yielding if yielding < math.inf else USUAL_YIELD_STRAIN) / section.member.h

    def follow(self, targets: Sequence[float], end: at.Event = NEVER) -> tuple[Array, bool]:
        """The states through each curvature in turn, up to an event; and whether it got there."""
        given = self._fibres.parts, self.settings
        ahead, pieces, is_sound = np.array(targets, dtype=np.float64), [], True
        timer = ProgressTimer()
        while len(ahead) and is_sound:
            if end is NEVER and timer.is_due():
                done = f"{len(targets) - len(ahead):,} of {len(targets):,}"
                logging.getLogger(__name__).info(f"history: {done} curvatures")
            kept = np.empty((STATES_A_CALL, self._visible))
            count, reached, is_sound = memory_kernel().follow(
                *given, ahead, self._unit, end, self._path, kept
            )
            pieces.append(kept[:count])
            ahead = ahead[reached:]
        return np.concatenate(pieces), is_sound


def follow_history(section: Section, load: float, history: Sequence[float], refine: float) -> Loops:
    """Take a section under an axial `load`, in N, through each curvature of `history`, in 1/mm."""
    if not all(abs(each) * section.member.h <= at.LARGEST_CURVATURE for each in history):
        raise InputError(f"goes past phi·h = {at.LARGEST_CURVATURE}; check its unit", "history")
    if section.is_skewed:
        raise InputError(SKEWED)
    driver = _Driver(section, load, refine)
    states, is_sound = driver.follow(history)
    if not len(states):
        raise overloaded(section, load)
    energy, reason = _dissipated(driver, states) if is_sound else None, ""
    if not is_sound:
        where = units.show(float(states[-1, at.CURVATURE]), "1/mm", 4)
        reason = f"the section lost its axial capacity at {where}"
    elif energy is None:
        reason = "the section fails on unloading from the history's end"
    moments = (states if is_sound else _before_collapse(states))[:, at.MOMENT]
    # The moment at rest of a symmetric section is zero but for rounding.
    moments = np.where(abs(moments) > 1e-12 * abs(moments).max(), moments, 0.0)
    values: Values = {
        "M_max": float(moments.max()),
        "M_min": float(moments.min()),
        "energy": energy,
    }
    return Loops(Curve.of(section, states), values, states, reason)


def _before_collapse(states: Array) -> Array:
    """The states up to the peak of the last leg.

    From there the moment falls to a vertical tangent, so where the fall stops depends on the step.
    """
    headings = np.sign(np.diff(states[:, at.CURVATURE]))
    if not len(headings):
        return states
    turns = np.flatnonzero(headings == -headings[-1])
    start = int(turns[-1]) + 1 if len(turns) else 0
    return states[: start + int((headings[-1] * states[start:, at.MOMENT]).argmax()) + 1]


def _dissipated(driver: _Driver, states: Array) -> float | None:
    """The work done on the section, less what it gives back on unloading to its first moment."""
    resting, last = states[[0, -1], at.MOMENT].tolist()
    if last != resting:
        sign = math.copysign(1.0, last - resting)
        furthest = -sign * 2 * at.LARGEST_CURVATURE / driver.settings.depth
        back, is_sound = driver.follow([furthest], at.Event(sign * resting, moment=-sign))
        if not is_sound or sign * (back[-1, at.MOMENT] - resting) > 0:
            return None
        states = np.concatenate((states, back))
        before, after = states[-2:, at.MOMENT].tolist()  # the last may be just past it
        if sign * (before - resting) > 0:  # or else both lie on a plateau at that moment
            states[-1] += (states[-2] - states[-1]) * (resting - after) / (before - after)
    curvature, moment, slope = states[:, [at.CURVATURE, at.MOMENT, at.SLOPE]].T
    steps = curvature[1:] - curvature[:-1]
    # Trapezoids, corrected by the slopes. That at a turning point belongs to the step before it,
    # and one at a jump is unbounded.
    sag = (slope[:-1] - slope[1:]) * steps
    has_turned = steps * np.concatenate(([0.0], steps))[:-1] <= 0
    sag = np.where(has_turned, 2 * (moment[1:] - moment[:-1] - slope[1:] * steps), sag)
    most = 2 * driver.settings.tolerance * abs(moment).max()
    return float(steps @ ((moment[1:] + moment[:-1]) / 2 - resting + sag.clip(-most, most) / 12))
