"""The equations of a structure, and one state that meets them."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbsv

from rcframe.frozen import Array
from rcframe.structure.kernel.compiled import element_kernel
from rcframe.structure.kernel.records import LOAD_FACTOR, Records
from rcframe.structure.mesh import Mesh

TOLERANCE = 1e-5
"""The most that a station's moment may be out of balance, as a share of its moment at yield."""
MAX_ITERATIONS, PATIENCE = 30, 6
"""Newton's method takes softening as it is for `PATIENCE` iterations, then leaves it out for as many
to get away from a cycle, and so on."""

Respond = Callable[[Array], int]
"""Given a trial state, it writes the answer of each station's law. It
returns a station that cannot carry its axial force, or -1."""


class Solution(NamedTuple):
    """A state in equilibrium, and the rate of each of its entries with the load factor."""

    state: Array
    rates: Array


class Equations:
    """Equilibrium, compatibility and the stations' laws, in one step from the last accepted state.

    The load factor first raises the held loads. After `hold`, it raises the pushed ones.

    Attributes:
        state: The last accepted state; see `kernel.records`.
        overloaded: The station that could not carry its axial force in the last attempt, or -1.
        softest: The least slope that each station has had in the last attempt.
    """

    def __init__(self, mesh: Mesh, stations: Records, respond: Respond, *, p_delta: bool) -> None:
        self._mesh, self._kernel, self._respond = mesh, element_kernel(), respond
        self.elements, self.stations, self._p_delta = mesh.elements.copy(), stations, p_delta
        self.state = np.zeros(stations["strain_index"][-1] + 3)
        self._changes = np.zeros((2, len(self.state)))
        self._width = int(np.ptp(self.elements["freedoms"], axis=1).max())
        self._band = np.zeros((len(mesh.held), 3 * self._width + 1))
        self._sides = np.zeros((2, len(mesh.held)))
        moment = 0.1 * float(np.min(stations["secants"].max(axis=1) * stations["scale"]))
        force = moment / float(self.elements["length"].max())
        scales = np.tile((force, force, moment), len(mesh.nodes)) * mesh.is_free
        self._loads = np.array([np.zeros_like(scales), mesh.held, scales])
        self.overloaded = -1
        self._slopes = stations["slope"]
        self.softest = self._slopes.copy()

    def hold(self, segments: list[int]) -> None:
        """Keep the loads as they are, and raise the pushed ones. `segments` are the stations' own."""
        factor = self.state[LOAD_FACTOR]
        self._loads[0], self._loads[1] = factor * self._loads[1], self._mesh.pushed
        self.stations["held"] = factor * self.stations["raised"]
        self.stations["raised"] = np.array([each.pushed for each in self._mesh.segments])[segments]
        self.state[-2:] = 0.0

    def apply_forces(self, state: Array) -> None:
        """Give each station the forces of a state."""
        self._kernel.start_step(self.elements, self.stations, state)

    def linearise(self, state: Array) -> Array | None:
        """The rates with the load factor at a state that need not be in equilibrium."""
        self.apply_forces(state)
        is_sound = self._iterate(state, len(state)) < np.inf
        return self._changes[1].copy() if is_sound else None

    def solve(self, guess: Array, fixed: int, *, jumps: bool = False) -> Solution | None:
        """Iterate from a guess, keeping its entry `fixed`. Returns None if that does not converge.

        If it `jumps`, the iterations go a long way downhill, to a stable state on another branch.
        """
        state, fixed, misfit = guess.copy(), fixed % len(guess), np.inf
        self.apply_forces(state)
        self.softest.fill(np.inf)
        for iteration in range(MAX_ITERATIONS * (10 if jumps else 1)):
            is_exact = misfit < TOLERANCE or (iteration // PATIENCE % 2 == 0 and not jumps)
            misfit = self._iterate(state, len(state) if is_exact else fixed)
            if misfit < TOLERANCE and is_exact:
                return Solution(state, self._changes[1].copy())
            if not (misfit < np.inf and self._changes[1, fixed]):
                break
            np.minimum(self.softest, self._slopes, out=self.softest)
            self._kernel.correct(
                self.elements, self.stations, state, self.state, self._changes, fixed
            )
        return None

    def _iterate(self, state: Array, stable_but: int) -> float:
        """Linearise the equations at a state, and return how far it is from meeting them."""
        kernel, tables = self._kernel, (self.elements, self.stations)
        if not np.isfinite(state[LOAD_FACTOR]):
            return np.inf
        self.overloaded = self._respond(state)
        if self.overloaded >= 0:
            return np.inf
        misfit = kernel.condense(*tables, state, self.state, stable_but)
        band, sides, width = self._band, self._sides, self._width
        unbalanced = kernel.assemble(self.elements, state, self._loads, self._p_delta, band, sides)
        _, self._pivots, _, is_singular = dgbsv(
            width, width, band.T, sides.T, overwrite_ab=True, overwrite_b=True
        )
        kernel.expand(*tables, state, self.state, self._mesh.control, sides, self._changes)
        is_sound = not is_singular and np.isfinite(self._changes[0, -2])
        return float(max(misfit, unbalanced)) if is_sound else np.inf

    def has_buckled(self) -> bool:
        """Whether the stiffness of the last iteration was negative, by its determinant or its work."""
        swaps = np.count_nonzero(self._pivots != np.arange(len(self._pivots)))
        negative = np.count_nonzero(self._band[:, 2 * self._width] < 0)
        sways = self._loads[1, ::3] @ self._sides[1, ::3]
        return bool((swaps + negative) % 2 or sways < 0)

    def accept(self, state: Array) -> None:
        """Go on from the state that was last solved for."""
        self._kernel.accept(self.stations, state)
        self.state = state
