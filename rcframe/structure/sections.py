"""Distributed plasticity: sections along each element, with a length for those that soften."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from rcframe.analysis.analysis import Analysis
from rcframe.analysis.solver import Steps, settings_for
from rcframe.errors import InputError, NoAnswerError
from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.member.member import Member
from rcframe.section.section import Section
from rcframe.structure.capacities import (
    OVER_LIMIT,
    OVER_PEAK,
    YIELDING,
    Capacities,
    Capacity,
    loaded,
)
from rcframe.structure.kernel.compiled import section_kernel
from rcframe.structure.kernel.cracking import CRACKED
from rcframe.structure.kernel.elements import YIELDED
from rcframe.structure.kernel.records import BEHIND, DIP, UNKNOWN
from rcframe.structure.mesh import Mesh, gauss_points
from rcframe.structure.panels import Lengths, hinge_lengths, panel_edges
from rcframe.structure.plasticity import NAME_SHEAR, Plasticity

SECTION_PEAK = "section_peak"
"""The failure of a section that would go on to soften, in a model that has no hinge length."""
LEAST_FALL = 2e-3
"""A moment that falls by less than this share has not reached a peak."""
NO_HINGE = 5e-5
"""As a share of its segment, the length of a critical section that is not a hinge."""
STEEPEST_SOFTENING = -3.0
"""As a multiple of the secant to yield. A section that breaks at once falls at this slope."""
FORMS = 0.95
"""The share of the curvature at yield, or at the peak if that is less, from which a critical section
acts over its hinge length, and may soften. An earlier dip is cracking, which spreads."""
ROUGH_BALANCE = Steps(0.0, 0.0, 0.0, 0.0, 3e-3)
"""A section need only come near its axial force, as Newton's method corrects what is left."""


def read_section(analysis: Analysis, member: Member, *, softens: bool) -> Capacity:
    """The curvatures at which a section yields, peaks and fails. One that may not soften fails at
    its peak."""
    if member.moment_angle is not None:
        raise InputError(
            "a plane structure bends about a fixed axis; use `angle`", "member.moment_angle"
        )
    result = analysis.run(member)
    if result.status not in ("ok", "no_failure") or result.curve is None:
        raise NoAnswerError(result.message, result.status)
    curvatures, moments, end = (
        result.curve.curvature,
        result.curve.moment,
        float(result.curve.curvature[-1]),
    )
    yielding = result.phi_y or min(result.values.get("phi_peak", end), 0.004 / member.h)
    moment = result.M_y or float(np.interp(yielding, curvatures, moments))
    # On a curve that hardens far, a definition of yield can give a point well past the real one.
    stiff = curvatures[moments >= 0.6 * result.values.get("EI_cracked", 0.0) * curvatures]
    if len(stiff) and 0 < stiff[-1] < yielding / 1.5:
        yielding, moment = float(stiff[-1]), float(np.interp(stiff[-1], curvatures, moments))
    peak = _first_peak(
        curvatures, moments, min(CRACKED * yielding, result.values.get("phi_peak", end))
    )
    if min(yielding, peak, moment) <= 0:
        raise NoAnswerError(
            "it fails before it carries any moment in this sense", "no_moment_capacity"
        )
    capacity = Capacity(
        yielding=yielding,
        moment=moment,
        chord_rotation=yielding * member.require_shear_span() / 3,
        yields=True,
        peak=peak,
        limit=end,
        failure=result.failure or "",
        warnings=result.warnings,
    )
    if peak < end and not softens:
        return capacity._replace(peak=math.inf, limit=peak, failure=SECTION_PEAK)
    return capacity


def _carries_tension(section: Section) -> bool:
    return any(part.material.carries_tension or part.material.crack for part in section.concretes)


def _first_peak(curvatures: Array, moments: Array, start: float) -> float:
    """The first curvature from `start` on after which the moment falls, or infinity if there is none."""
    first = int(np.searchsorted(curvatures, start))
    greatest = np.maximum.accumulate(moments[first:])
    has_fallen = (moments[first:] < (1 - LEAST_FALL) * greatest) & (greatest > 0)
    if not has_fallen.any():
        return math.inf
    return float(curvatures[first + moments[first : first + has_fallen.argmax()].argmax()])


class Sections(Plasticity):
    """Gauss points integrate each element, and the critical sections add their hinges.

    A hinge forms as its critical section nears yield. Within its length, the inelastic curvature is then
    the critical section's, and the Gauss points add only their elastic curvature. Only critical
    sections soften.
    """

    yield_tolerance = 0.1

    def __init__(
        self,
        mesh: Mesh,
        capacities: Capacities,
        analysis: Analysis,
        lengths: Callable[[Member], Lengths],
        refine: float,
    ) -> None:
        self.mesh = mesh
        self._hinges, self._slips, self._softens, warnings = hinge_lengths(
            mesh, capacities, lengths
        )
        segments = [critical.segment for critical in mesh.criticals]
        positions, cells = [np.array([critical.position for critical in mesh.criticals])], []
        cracks = any(
            _carries_tension(analysis.section(loaded(table.segment, table.origin)))
            for table in dict.fromkeys(capacities.tables)
        )
        for number, edges in enumerate(panel_edges(mesh, self._hinges, refine, cracks=cracks)):
            points, own_cells = gauss_points(edges)
            segments += [number] * len(points)
            positions.append(points)
            cells.append(own_cells)
        super().__init__(
            mesh, capacities, mesh.stations(segments, np.concatenate(positions)), segments
        )
        self._cells, self.warnings = np.concatenate(cells), warnings
        elements = self.stations["element"]
        self._pairs = np.nonzero(elements[len(self.critical) :, None] == self.critical["element"])
        self._bounds = np.array([mesh.segments[c.segment][1:3] for c in mesh.criticals])
        self._inward = np.array([critical.inward for critical in mesh.criticals])
        curvatures, moments = self._yield_points()
        firsts = np.searchsorted(segments[: len(self.critical)], segments)
        self.stations["secants"] = (moments / curvatures)[firsts]
        self.stations["scale"] = curvatures.min(axis=1)[firsts]
        self.stations["elastic_slope"] = self.stations["secants"].min(axis=1)
        others = self.stations[len(self.critical) :]
        others["cell"] = self._cells - others["position"][:, None]
        self._dips = np.zeros(2 * len(self.stations), DIP)
        self._dips["sense"], self._dips["stage"] = np.tile((1, -1), len(self.stations)), BEHIND
        self._pack(analysis, refine)
        self._respond, self._accept_cracks = section_kernel()
        self.place()

    def _pack(self, analysis: Analysis, refine: float) -> None:
        self._sections = []
        self._members = self._groups(len(self.stations))
        bars: dict[int, list[tuple[float, ...]]] = {}
        for member, own in self._members:
            section = analysis.section(member)
            if _carries_tension(section):
                self.first_step = 0.02  # or it could pass over the uncracked state unseen
                self._dips["stage"][np.r_[2 * own, 2 * own + 1]] = UNKNOWN
            name = self.mesh.segments[self.segments[own[0]]].name
            self.warnings += [f"'{name}': {text}" for text in section.warnings]
            fibres = section.fibres(refine)
            settings = settings_for(section, 0.0, ROUGH_BALANCE, 1.0)
            self._sections.append(
                (fibres, settings, self._new_path(fibres.virgin_state, len(own)), own)
            )
            layers = [at.Bar(*row) for row in section.packed.bars.tolist()]
            rows: list[tuple[float, ...]] = [
                (1.0, bar.height, bar.strain, bar.yield_strain) for bar in layers
            ]
            bars |= dict.fromkeys(own[own < len(self.critical)].tolist(), rows)
        self._bars = np.zeros((3, len(bars), max(1, *map(len, bars.values()))))
        for critical, rows in bars.items():
            if rows:
                self._bars[:, critical, : len(rows)] = (
                    -np.transpose(rows)[:3] / np.transpose(rows)[3]
                )

    def place(self) -> None:
        critical, others = self.critical, self.stations[len(self.critical) :]
        shortest = NO_HINGE * (self._bounds[:, 1] - self._bounds[:, 0])
        has_formed, position = self._has_hinge, critical["position"]
        hinge = np.where(has_formed, self._hinges, np.minimum(shortest, self._hinges))
        low, high = position - hinge * (self._inward <= 0), position + hinge * (self._inward >= 0)
        low[self.in_spans] = np.maximum(low, self._bounds[:, 0])[self.in_spans]
        high[self.in_spans] = np.minimum(high, self._bounds[:, 1])[self.in_spans]
        weights = (
            self.mesh.influence(critical, (low + high) / 2, (high - low) / 2) * np.c_[high - low]
        )
        critical["length"], critical["elastic_weights"] = high - low + self._slips, -weights
        critical["weights"] = weights + self.mesh.influence(critical, position) * np.c_[self._slips]

        # While an end stands for a span's greatest moment, the span's own section must not turn freely.
        least = np.where(self.is_watched, STEEPEST_SOFTENING * has_formed, YIELDED)
        critical["least_slope"] = least * critical["secants"].max(axis=1)

        point, hinge_of = self._pairs
        start, end = self._cells[point].T
        overlap = np.minimum(end, high[hinge_of]) - np.maximum(start, low[hinge_of])
        width = self._cells[:, 1] - self._cells[:, 0]
        covered = np.minimum(np.bincount(point, overlap.clip(0.0) * has_formed[hinge_of]), width)
        covered = np.where(covered > width * (1 - 1e-6), width, covered)
        influence = self.mesh.influence(others, others["position"])
        others["length"], others["weights"] = width - covered, influence * np.c_[width - covered]
        others["elastic_weights"] = influence * np.c_[covered]
        others["is_elastic"] = covered == width

        distance = np.abs(others["position"][point] - position[hinge_of])
        is_own = np.take(self.segments, point + len(critical)) == np.take(self.segments, hinge_of)
        order = np.lexsort((np.where(is_own & self.is_watched[hinge_of], distance, np.inf), point))
        nearest = hinge_of[order[np.searchsorted(point, np.arange(len(others)))]]
        self._owners = np.r_[np.arange(len(critical)), nearest]

    def respond(self, state: Array) -> int:
        for fibres, settings, path, own in self._sections:
            overloaded: int = self._respond(
                fibres.parts, settings, path, self.stations, self._dips, own, state
            )
            if overloaded >= 0:
                return overloaded
        return -1

    def accept(self, state: Array, formed: Sequence[int] = ()) -> None:
        self._accept_cracks(self.stations, self._dips)
        super().accept(state, formed)

    def forming_ratios(self, state: Array, capacity: Array) -> Array:
        over = np.maximum(1 / capacity[:, YIELDING], capacity[:, OVER_PEAK : OVER_LIMIT + 1].max(1))
        reach = np.abs(state[self.deformations]) * over
        ratios: Array = np.maximum(reach, self.yield_ratios(state, capacity)) / FORMS
        return ratios * self._softens

    def greatest_deformations(self, state: Array) -> Array:
        """Under an even moment, a section between the critical ones may be bent the most."""
        curvatures, greatest = state[self.stations["index"]], np.abs(state[self.deformations])
        along = curvatures * np.sign(curvatures[self._owners]) * (self.stations["length"] > 0)
        np.maximum.at(greatest, self._owners, along)
        return greatest

    def yield_ratios(self, state: Array, capacity: Array) -> Array:
        strain, curvature = state[self.critical["strain_index"]], state[self.deformations]
        by_strain, by_curvature, initial = self._bars
        ratios: Array = by_strain * strain[:, None] + by_curvature * curvature[:, None] + initial
        return np.asarray(ratios.max(axis=1))

    def plastic_rotations(self, state: Array, capacity: Array) -> Array:
        curvature = state[self.stations["index"]]
        beyond = np.maximum(np.abs(curvature) - capacity[self._owners, YIELDING], 0.0)
        rotations: Array = np.bincount(
            self._owners, np.copysign(beyond, curvature) * self.stations["length"]
        ).astype(float)
        rotations[self.in_spans] /= 2
        return rotations

    def cautions(self, state: Array) -> list[str]:
        # What an analysis says of the end of its curve matters only where a section went far along it.
        reach = self.critical["furthest"] / self.critical["scale"]
        hogs, is_far = state[self.deformations] < 0, reach >= min(reach.max(), 1.0)
        of_curves = self.capacities.warnings(self.axial_forces(state), hogs, is_far)
        unchecked = (
            [] if len(self.capacities.ductilities) else [f"shear is not checked; {NAME_SHEAR}"]
        )
        return [*self.warnings, *of_curves, *unchecked]

    def curvatures(self, state: Array) -> Array:
        return np.asarray(state[self.stations["index"]])
