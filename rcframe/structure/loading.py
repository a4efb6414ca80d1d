"""A structure taken through its held loads, and then through its push or its history."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterator, Sequence

import numpy as np

from rcframe.analysis.failure import AXIAL_CAPACITY
from rcframe.analysis.model import HELD_LOAD_EXCEEDED
from rcframe.analysis.progress import ProgressTimer
from rcframe.errors import NoAnswerError
from rcframe.inputs.units import show
from rcframe.structure.equations import Equations
from rcframe.structure.events import (
    FORCE_DROP,
    FORMING,
    GOAL,
    LIMIT,
    PEAK,
    YIELD,
    Goal,
    Occurrence,
    Watch,
)
from rcframe.structure.history import turning_points
from rcframe.structure.kernel.records import DELTA, LOAD_FACTOR
from rcframe.structure.path import Follower, Stuck
from rcframe.structure.plane import Structure
from rcframe.structure.plasticity import Plasticity
from rcframe.structure.response import Snapshot, StructureEvent, StructureResponse
from rcframe.structure.sections import SECTION_PEAK

LOCALISED = 1.5
"""Without a hinge length, a history ends where a section's curvature is this many times its peak's."""
MAX_STEPS = 1000
"""Between two turning points, besides ten for each critical section."""


class Loading:
    """One run of a structure.

    Attributes:
        failure: The first event that is a failure, if there was one.
        problem: Why the run did not reach its end, if it did not.
        reached: The state at each of the structure's `displacements` that was reached, by its number.
    """

    def __init__(self, structure: Structure, plasticity: Plasticity, refine: float) -> None:
        self._structure, self._plasticity, mesh = structure, plasticity, plasticity.mesh
        stations = plasticity.stations
        self._equations = Equations(mesh, stations, plasticity.respond, p_delta=structure.p_delta)
        self._watch = Watch(plasticity)
        self._follower = Follower(self._equations, plasticity, self._watch, refine)
        self._snapshots: list[Snapshot] = []
        self._events: list[StructureEvent] = []
        self._turning_states: list[int] = []
        self._pushed_force = structure.plane.pushed_force
        self._timer = ProgressTimer()
        self.failure: StructureEvent | None = None
        self.problem: NoAnswerError | None = None
        self.reached: dict[int, int] = {}

    def run(self, drop_to: float) -> StructureResponse:
        """Apply the held loads, and then push until the load has fallen to a share of its peak.

        Raises:
            NoAnswerError: If the structure cannot carry its held loads.
        """
        self._apply_held_loads()
        structure = self._structure
        try:
            if structure.history:
                self._cycle(turning_points(structure.history, structure.height))
            else:
                self._push(drop_to)
        except NoAnswerError as error:
            self.problem = error
        except Stuck:
            self.problem = self._no_convergence()
        mesh, stations = self._plasticity.mesh, self._plasticity.stations
        kept = self._snapshots, self._events, self._turning_states
        return StructureResponse(structure, mesh, stations, *kept)

    def cautions(self) -> list[str]:
        """What the kind of plasticity has to warn of, once the run is over."""
        self._equations.apply_forces(self._equations.state)
        return self._plasticity.cautions(self._equations.state)

    def _apply_held_loads(self) -> None:
        equations, follower = self._equations, self._follower
        try:
            follower.start()
            self._watch.expect(equations.state, [Goal(LOAD_FACTOR, 1.0, 1.0)], drop_to=0.5)
            if any(
                load.uniform or load.point or load.Fx or load.Fy or load.M
                for load in self._structure.plane.loads
            ):
                follower.turn(LOAD_FACTOR, 1.0)
                for goals in self._steps():
                    if goals or self.failure:
                        break
            if self.failure:
                share = f"{min(equations.state[LOAD_FACTOR], 0.99):.0%}"
                cause = " at ".join(filter(None, self.failure[:2]))
                raise _cannot_carry(f"it fails by {cause} under about {share} of them")
            equations.hold(self._plasticity.segments)
            self._plasticity.is_held = True
            follower.forget_extent()
            follower.turn(DELTA, 1.0)
        except Stuck:
            raise NoAnswerError(
                "the solver found no state under the held loads", "no_convergence"
            ) from None
        if self._structure.p_delta and equations.has_buckled():
            raise _cannot_carry("it buckles sideways under them")
        equations.apply_forces(equations.state)
        self._watch.expect(equations.state, [])
        self._keep()

    def _push(self, drop_to: float) -> None:
        goals = [Goal(DELTA, each, each) for each in self._structure.displacements]
        self._watch.expect(self._equations.state, goals, drop_to)
        for reached in self._steps():
            self.reached |= dict.fromkeys(reached, len(self._snapshots) - 1)
            if self.failure:
                return

    def _cycle(self, targets: Sequence[float]) -> None:
        equations, heading, scale = self._equations, 0.0, max(map(abs, targets))
        for target in targets:
            travel = target - equations.state[DELTA]
            if abs(travel) > 1e-7 * scale:
                if travel * heading <= 0:
                    heading = math.copysign(1.0, travel)
                    self._follower.turn(DELTA, heading, is_imposed=True)
                equations.apply_forces(equations.state)
                self._watch.expect(equations.state, [Goal(DELTA, target, heading * scale)])
                self._reach_goal()
            self._turning_states.append(len(self._snapshots) - 1)

    def _reach_goal(self) -> None:
        for goals in self._steps():
            if goals:
                return
            peaks = [event for event in self._events if event.name == SECTION_PEAK]
            if peaks and self._snapshots[-1].ends.utilisation.max() > LOCALISED:
                raise self._incomplete(
                    f"{peaks[0].place} softens, and has no hinge length to do so over,"
                )
        raise self._incomplete(f"{self._events[-1].place} lost its axial capacity")

    def _incomplete(self, cause: str) -> NoAnswerError:
        where = show(float(self._equations.state[DELTA]), "mm", 4)
        return NoAnswerError(f"{cause} at {where}", "history_incomplete")

    def _steps(self) -> Iterator[list[int]]:
        """Take steps, and yield the goals that each reaches. They end only with an axial collapse."""
        for _ in range(MAX_STEPS + 10 * len(self._plasticity.critical)):
            try:
                reached = self._follower.step()
            except Stuck as stuck:
                if stuck.station < 0:
                    break
                self._equations.apply_forces(self._equations.state)
                self._note(Occurrence(AXIAL_CAPACITY, self._critical_near(stuck.station)))
                return
            if self._plasticity.is_held:
                self._keep()
            for each in reached:
                if each.kind not in (GOAL, FORMING):
                    self._note(each)
            self._show_progress()
            yield [each.number for each in reached if each.kind == GOAL]
        raise self._no_convergence()

    def _no_convergence(self) -> NoAnswerError:
        where = show(float(self._equations.state[DELTA]), "mm", 4)
        return NoAnswerError(f"the solver could not go on past {where}", "no_convergence")

    def _critical_near(self, station: int) -> int:
        critical, own = self._plasticity.critical, self._plasticity.stations[station]
        distance = np.abs(critical["position"] - own["position"])
        return int(np.where(critical["element"] == own["element"], distance, np.inf).argmin())

    def _keep(self) -> None:
        state, stations = self._equations.state, self._plasticity.stations
        # The basic forces and the stations' strains can be done without, and a long run has many states.
        kept = np.concatenate((state[: len(self._plasticity.mesh.held)], state[DELTA:]))
        along = stations["moment"], self._plasticity.curvatures(state)
        self._snapshots.append(Snapshot(kept, self._watch.ends(), *np.array(along, np.float32)))

    def _note(self, occurrence: Occurrence) -> None:
        plasticity, state, (name, number) = self._plasticity, self._equations.state, occurrence
        if name == LIMIT:
            axial, hogs = (
                plasticity.axial_forces(state)[number],
                state[plasticity.deformations][number] < 0,
            )
            capacity = plasticity.capacities.nearest(number, axial, hogs)
            if capacity.refusal:
                raise capacity.refusal
            name = capacity.failure
        is_local = name != FORCE_DROP
        place = (
            plasticity.mesh.place(number, plasticity.critical["position"][number])
            if is_local
            else ""
        )
        if not name:
            raise NoAnswerError(f"no criterion is ever met at {place}", "no_failure")
        force, delta = self._pushed_force * state[LOAD_FACTOR], state[DELTA]
        at = (
            (float(force), float(delta), len(self._snapshots) - 1)
            if plasticity.is_held
            else (0.0, 0.0, 0)
        )
        self._events.append(StructureEvent(name, place, *at, number if is_local else None))
        if occurrence.kind not in (YIELD, PEAK) and self.failure is None:
            self.failure = self._events[-1]

    def _show_progress(self) -> None:
        if self._timer.is_due():
            state = self._equations.state
            force, delta = float(self._pushed_force * state[LOAD_FACTOR]), float(state[DELTA])
            words = (
                f"F = {show(force, 'N', 4)} at {show(delta, 'mm', 4)}, {len(self._events)} events"
            )
            if self._structure.history:
                words += f", {len(self._turning_states):,} turning points"
            logging.getLogger(__name__).info(
                f"structure: {words if self._plasticity.is_held else 'applying the held loads'}"
            )


def _cannot_carry(reason: str) -> NoAnswerError:
    return NoAnswerError(f"the structure cannot carry its held loads: {reason}", HELD_LOAD_EXCEEDED)
