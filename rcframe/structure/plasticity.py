"""What the solver asks of a kind of plasticity."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rcframe.frozen import Array
from rcframe.member.member import Member
from rcframe.structure.capacities import MOMENT, YIELDING, Capacities, loaded
from rcframe.structure.kernel.elements import ALIKE
from rcframe.structure.kernel.records import LOAD_FACTOR, Records
from rcframe.structure.mesh import Mesh

NAME_SHEAR = "add a formula of shear strength to the model, as in `shear: ec8_3_shear`"


class Plasticity:
    """The stations of one structure with their laws and their memory, for one run.

    Attributes:
        stations: The kernel's table, in which the critical sections come first.
        segments: The segment of each station.
        critical: The part of `stations` that stands for the critical sections.
        deformations: Where their deformations are in a state.
        is_watched: Whether each of them counts. One inside a span does not while the greatest moment
            is at an end of the span, unless it has become a hinge.
        is_held: Whether the held loads are all on.
    """

    first_step = 0.5
    """The size of the step that sets off, as a share of the deformation at yield."""
    yield_tolerance: float
    """How far past its yield a section may be when that is noted, unless it is the first to yield."""

    def __init__(
        self, mesh: Mesh, capacities: Capacities, stations: Records, segments: list[int]
    ) -> None:
        self.mesh, self.capacities, self.stations, self.segments = (
            mesh,
            capacities,
            stations,
            segments,
        )
        count, first = len(mesh.criticals), int(stations["index"][0])
        self.critical, self.deformations = stations[:count], slice(first, first + count)
        self.in_spans = np.flatnonzero([not critical.inward for critical in mesh.criticals])
        self.is_watched = np.array([bool(critical.inward) for critical in mesh.criticals])
        self.is_held, self._has_hinge = False, np.zeros(count, bool)
        self.warnings: list[str] = []
        self._placed_at = self.critical["position"][self.in_spans]
        self._paths: list[Array] = []

    def respond(self, state: Array) -> int:
        """Write each station's answer. Returns one that cannot carry its axial force, or -1."""
        raise NotImplementedError

    def place(self) -> None:
        """Set the lengths and weights of the stations, for where the hinges now are."""
        raise NotImplementedError

    def greatest_deformations(self, state: Array) -> Array:
        """For each critical section, the size of the deformation that its limit applies to."""
        return np.abs(state[self.deformations])

    def yield_ratios(self, state: Array, capacity: Array) -> Array:
        """For each critical section, a number that reaches 1 as it yields."""
        raise NotImplementedError

    def forming_ratios(self, state: Array, capacity: Array) -> Array:
        """For each critical section, a number that reaches 1 as its hinge forms."""
        raise NotImplementedError

    def insideness(self) -> Array:
        """For each critical section, a number that is 1 or more while anything can happen to it.

        Nothing can inside a span that has no hinge, while an end stands for its greatest moment.
        """
        ratios = np.full(len(self.critical), np.inf)
        summit, first, last = (
            self.critical[key][self.in_spans] for key in ("summit", "first", "last")
        )
        depth = np.minimum(summit - first, last - summit) / (last - first)
        ratios[self.in_spans] = np.maximum(1 + 10 * depth, 0.0)
        ratios[self._has_hinge] = np.inf
        return ratios

    def plastic_rotations(self, state: Array, capacity: Array) -> Array:
        """Of each critical section, in rad. For one inside a span, it is that of each side."""
        raise NotImplementedError

    def curvatures(self, state: Array) -> Array:
        """Of every station, in 1/mm."""
        raise NotImplementedError

    def cautions(self, state: Array) -> list[str]:
        """The warnings of a run that has ended in this state."""
        raise NotImplementedError

    def axial_forces(self, state: Array) -> Array:
        """Those that set the capacities. The held loads count in full while they are being applied,
        since the order in which a structure was built and loaded is not known."""
        axial: Array = self.critical["axial"]
        return (
            axial if self.is_held else axial + (1 - state[LOAD_FACTOR]) * self.capacities.held_axial
        )

    def accept(self, state: Array, formed: Sequence[int] = ()) -> None:
        """Keep what the laws remember of the last trial, and note the hinges that have `formed`."""
        for path in self._paths:
            path[: len(path) // 2] = path[len(path) // 2 : -1]
        self._find_twins(state[self.deformations])
        self._has_hinge[list(formed)] = True
        if self._follow_spans() or formed:
            self._placed_at = self.critical["position"][self.in_spans]
            self.place()

    def _follow_spans(self) -> bool:
        """Watch the sections inside spans that count, and say if those or their hinges have moved."""
        if not len(self.in_spans):
            return False
        position, first, last = (
            self.critical[key][self.in_spans] for key in ("position", "first", "last")
        )
        was_watched, has_hinge = self.is_watched[self.in_spans], self._has_hinge[self.in_spans]
        is_watched = self.is_watched[self.in_spans] = has_hinge | (
            (first < position) & (position < last)
        )
        has_moved = np.abs(position - self._placed_at) > 1e-3 * (last - first)
        return bool(((is_watched != was_watched) | (has_hinge & has_moved)).any())

    def _find_twins(self, deformations: Array) -> None:
        order = np.argsort(deformations, kind="stable")
        ranked = deformations[order]
        is_first = np.ones(len(order), bool)
        is_first[1:] = ranked[1:] - ranked[:-1] >= ALIKE * np.abs(ranked[1:])
        self.critical["twin"][order] = order[is_first][is_first.cumsum() - 1]

    def _new_path(self, virgin_state: Array, count: int) -> Array:
        """Rows for the accepted and then the trial states of some stations, and one to spare."""
        self._paths.append(np.tile(virgin_state, (2 * count + 1, 1)))
        return self._paths[-1]

    def _yield_points(self) -> tuple[Array, Array]:
        """The deformation and the moment at yield under the held loads, for each critical section
        and sense."""
        axial = self.capacities.held_axial
        both = [self.capacities.at(axial, np.full(len(axial), hogs)) for hogs in (False, True)]
        return np.stack(both, axis=1)[..., YIELDING], np.stack(both, axis=1)[..., MOMENT]

    def _groups(self, count: int) -> list[tuple[Member, NDArray[np.int64]]]:
        """The first `count` stations, grouped by member and by about the same held axial force, which
        a law or a rule may read."""
        keys: dict[int, tuple[int, float]] = {}
        members = {}
        for critical, table, axial in zip(
            self.mesh.criticals, self.capacities.tables, self.capacities.held_axial, strict=True
        ):
            rounded = table.origin + table.spacing * round((axial - table.origin) / table.spacing)
            key = keys.setdefault(critical.segment, (id(table), rounded))
            if key not in members:
                members[key] = loaded(table.segment, rounded)
        numbers = {key: number for number, key in enumerate(members)}
        group = np.array([numbers[key] for key in keys.values()])[self.segments[:count]]
        return [(member, np.flatnonzero(group == numbers[key])) for key, member in members.items()]
