"""What happens to a structure as it is loaded, and how near each such event is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcframe.analysis.failure import AXIAL_CAPACITY
from rcframe.frozen import Array
from rcframe.structure.capacities import (
    CHORD_ROTATION,
    MOMENT,
    OVER_LIMIT,
    OVER_PEAK,
    OVERLOADED,
    SHEAR,
)
from rcframe.structure.kernel.records import LOAD_FACTOR
from rcframe.structure.plasticity import Plasticity

YIELD, PEAK, LIMIT, SHEAR_FAILURE, FORMING = "yield", "peak", "limit", "shear", "forming"
KINDS = (YIELD, PEAK, LIMIT, SHEAR_FAILURE, AXIAL_CAPACITY, FORMING)
"""What can happen at a critical section, each of them once. A step ends at `FORMING`, from which
the section acts as a hinge, but the user is not told of that."""
FORCE_DROP, GOAL = "force_drop", "goal"
TOLERANCE, GOAL_TOLERANCE = 1e-5, 1e-8
AIM = 0.3
"""A step aims at this share of the tolerance past an event, so that it ends with the new stiffness."""


class Goal(NamedTuple):
    """A value that an entry of the state is to reach, from below if `scale` is positive."""

    entry: int
    value: float
    scale: float


class Occurrence(NamedTuple):
    """An event that has been reached: one of `KINDS` at a critical section, a drop, or a goal."""

    kind: str
    number: int
    """Of the critical section or the goal."""


class Ends(NamedTuple):
    """The critical sections in one state, in N, mm and rad."""

    position: Array
    axial_force: Array
    shear: Array
    moment: Array
    chord_rotation: Array
    plastic_rotation: Array
    utilisation: Array


class Reading(NamedTuple):
    """A state, its capacities, and a row for each of `KINDS` of numbers that reach 1 at the event."""

    state: Array
    capacity: Array
    ratios: Array


class Watch:
    """Measures every event by an excess: below 0 before it, and from 0 to 1 within its tolerance."""

    def __init__(self, plasticity: Plasticity) -> None:
        self._plasticity, self._count = plasticity, len(plasticity.critical)
        self._tolerances = np.full((len(KINDS), self._count), TOLERANCE)
        self._tolerances[KINDS.index(AXIAL_CAPACITY)] = 1e-3
        self._tolerances[KINDS.index(FORMING)] = 0.003
        self._is_pending = np.ones(self._tolerances.shape, bool)
        self._goals: list[Goal | None] = []
        self._drop_to = self._peak = 0.0

    def expect(self, state: Array, goals: Sequence[Goal], drop_to: float = 0.0) -> None:
        """Watch for these goals from now on, and for a fall of the load to a share of its peak."""
        self._goals, self._drop_to, self._peak = list(goals), drop_to, 0.0
        self._accepted = self._read(state)

    def _read(self, state: Array) -> Reading:
        plasticity = self._plasticity
        deformation = state[plasticity.deformations]
        capacity = plasticity.capacities.at(plasticity.axial_forces(state), deformation < 0)
        ratios = np.zeros(self._tolerances.shape)
        ratios[0] = plasticity.yield_ratios(state, capacity)
        ratios[1] = np.abs(deformation) * capacity[:, OVER_PEAK]
        ratios[2] = plasticity.greatest_deformations(state) * capacity[:, OVER_LIMIT]
        if capacity.shape[1] > SHEAR:
            ratios[3] = np.abs(plasticity.critical["shear"]) / self._shear_strength(state, capacity)
        ratios[4] = 2 * capacity[:, OVERLOADED]
        ratios[5] = plasticity.forming_ratios(state, capacity)
        return Reading(state, capacity, np.minimum(ratios, plasticity.insideness()))

    def _chord_rotations(self, capacity: Array, plastic: Array) -> Array:
        moment = self._plasticity.critical["moment"]
        rotations: Array = plastic + capacity[:, CHORD_ROTATION] * moment / capacity[:, MOMENT]
        return rotations

    def _shear_strength(self, state: Array, capacity: Array) -> Array:
        plastic = self._plasticity.plastic_rotations(state, capacity)
        ductility = np.abs(self._chord_rotations(capacity, plastic)) / capacity[:, CHORD_ROTATION]
        knots = self._plasticity.capacities.ductilities
        place = np.interp(ductility, knots, np.arange(len(knots)))
        shares = np.maximum(1 - np.abs(place[:, None] - np.arange(len(knots))), 0.0)
        strengths: Array = (shares * capacity[:, SHEAR:]).sum(axis=1)
        return np.maximum(strengths, 1e-9)

    def _excess(self, reading: Reading) -> Array:
        """Of the events at critical sections, then of the drop, then of each goal."""
        state, peak = reading.state, self._peak if self._drop_to else 0.0
        others = [(self._drop_to - state[LOAD_FACTOR] / peak) / TOLERANCE if peak else -np.inf]
        for goal in self._goals:
            short = (goal.value - state[goal.entry]) / goal.scale if goal else np.inf
            others.append(AIM - short / GOAL_TOLERANCE)
        at_sections = np.where(self._is_pending, (reading.ratios - 1) / self._tolerances, -np.inf)
        return np.concatenate((at_sections.ravel(), others))

    def share_before_event(self, state: Array) -> tuple[float, int | None]:
        """The share of the step to a state that passes no event by more than its tolerance.

        Also returns the entry of the state that leads to that event most directly, if there is one.
        """
        self._trial = self._read(state)
        self._latest = self._excess(self._trial)
        passed = np.flatnonzero(self._latest > 1)
        if not len(passed):
            return 1.0, None
        before = np.clip(self._excess(self._accepted)[passed], -1 / GOAL_TOLERANCE**2, 0.0)
        shares = (AIM - before) / (self._latest[passed] - before)
        kind, number = self._occurrence(int(passed[shares.argmin()]))
        goal = self._goals[number] if kind == GOAL else None
        deformation = self._plasticity.deformations.start + number
        index = goal.entry if goal else deformation if kind in (YIELD, PEAK, LIMIT) else None
        return float(shares.min()), index

    def share_before_goal(self, state: Array) -> float:
        """The share of the step to a state that passes no goal."""
        goals = slice(self._is_pending.size + 1, None)
        before, after = (self._excess(each)[goals] for each in (self._accepted, self._read(state)))
        passed = after > 1
        return float(((AIM - before[passed]) / (after[passed] - before[passed])).min(initial=1.0))

    def _occurrence(self, index: int) -> Occurrence:
        kind, number = divmod(index, self._count)
        if kind < len(KINDS):
            return Occurrence(KINDS[kind], number)
        index -= self._is_pending.size
        return Occurrence(GOAL, index - 1) if index else Occurrence(FORCE_DROP, 0)

    def accept(self) -> list[Occurrence]:
        """Go on from the state that was last measured, and return the events that it has reached."""
        indices = np.flatnonzero(self._latest >= 0)
        reached = [
            self._occurrence(int(i))
            for i in indices[np.argsort(-self._latest[indices].round(1), kind="stable")]
        ]
        for kind, number in reached:
            if kind == GOAL:
                self._goals[number] = None
            elif kind in KINDS:
                self._is_pending[KINDS.index(kind), number] = False
            if kind == YIELD:
                self._tolerances[0] = self._plasticity.yield_tolerance
        self._accepted, self._peak = self._trial, max(self._peak, self._trial.state[LOAD_FACTOR])
        return reached

    def ends(self) -> Ends:
        """The critical sections in the state that was last accepted."""
        critical, (state, capacity, ratios) = self._plasticity.critical, self._accepted
        position, axial, shear, moment = (
            critical[key].copy() for key in ("position", "axial", "shear", "moment")
        )
        plastic = self._plasticity.plastic_rotations(state, capacity)
        chord = self._chord_rotations(capacity, plastic)
        utilisation = ratios[2:4].max(axis=0) * self._plasticity.is_watched
        return Ends(position, axial, shear, moment, chord, plastic, utilisation)
