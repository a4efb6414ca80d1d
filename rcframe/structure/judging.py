"""Distributed plasticity under a history, whose criteria judge the states that were passed through."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from rcframe.analysis.analysis import Analysis
from rcframe.analysis.failure import AXIAL_CAPACITY
from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.member.member import Member
from rcframe.structure.capacities import Capacities
from rcframe.structure.events import PEAK, SHEAR_FAILURE, YIELD
from rcframe.structure.mesh import Mesh
from rcframe.structure.panels import Lengths
from rcframe.structure.response import StructureEvent, StructureResponse
from rcframe.structure.sections import SECTION_PEAK, Sections

NO_CRITERIA = (YIELD, PEAK, SHEAR_FAILURE, AXIAL_CAPACITY, SECTION_PEAK)
"""The events that do not come from a criterion."""


class JudgedSections(Sections):
    """Sections that keep each state of the critical ones, for the criteria to judge afterwards."""

    def __init__(
        self,
        mesh: Mesh,
        capacities: Capacities,
        analysis: Analysis,
        lengths: Callable[[Member], Lengths],
        refine: float,
    ) -> None:
        super().__init__(mesh, capacities, analysis, lengths, refine)
        self._analysis = analysis
        self._judged = [(member, own[own < len(self.critical)]) for member, own in self._members]
        self._passed: list[list[Array]] = []
        self._was_watched = self.is_watched.copy()

    def accept(self, state: Array, formed: Sequence[int] = ()) -> None:
        """Also keep the state of each critical section, from that under the held loads on."""
        super().accept(state, formed)
        self._was_watched |= self.is_watched
        groups = []
        for (member, own), path in zip(self._judged, self._paths, strict=True):
            rows, stations = (
                path[: len(own), : at.BARS + len(member.layers)].copy(),
                self.critical[own],
            )
            rows[:, at.CURVATURE] = state[stations["index"]]
            rows[:, at.STRAIN] = state[stations["strain_index"]]
            rows[:, at.MOMENT], rows[:, at.FORCE] = stations["moment"], stations["axial"]
            groups.append(rows)
        if not self.is_held:
            self._passed.clear()
        self._passed.append(groups)

    def judge(self, response: StructureResponse) -> tuple[StructureEvent, ...]:
        """The events of a history, with the failures that the criteria find in its states.

        These replace the failures that were read from the monotonic curve during the run.
        """
        kept = [event for event in response.events if event.name in NO_CRITERIA]
        events = [*self._failures(response), *kept]
        return tuple(
            sorted(events, key=lambda event: (event.state, event.name not in (YIELD, PEAK)))
        )

    def _failures(self, response: StructureResponse) -> Iterator[StructureEvent]:
        # The moment of a section that is hardly bent, as at a pin, is only rounding.
        is_judged = self._was_watched & (self.critical["furthest"] > 0.01 * self.critical["scale"])
        for group, (member, own) in enumerate(self._judged):
            judge = self._analysis.history_judge(member)
            histories = np.stack([groups[group] for groups in self._passed], axis=1)
            for number, states in zip(own.tolist(), histories, strict=True):
                failure = judge.first_failure(states) if is_judged[number] else None
                if failure:
                    state = failure.state
                    force, delta = float(response.force[state]), float(response.displacement[state])
                    place = response.ends(state)[number].place
                    yield StructureEvent(failure.name, place, force, delta, state, number)
