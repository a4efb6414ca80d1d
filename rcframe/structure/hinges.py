"""Lumped plasticity: elastic elements between hinges that follow a formula's backbone."""

from __future__ import annotations

import functools
import math

import numpy as np

from rcframe.analysis.model import Model
from rcframe.catalogue.binding import Binding
from rcframe.errors import InputError, NoAnswerError, PluginError
from rcframe.frozen import Array
from rcframe.kernel import layout as at
from rcframe.member.member import Member
from rcframe.section.fibres import interpret_law
from rcframe.section.hysteresis import ScalarStepper
from rcframe.structure.capacities import (
    MOMENT,
    YIELDING,
    YIELDS,
    Capacities,
    Capacity,
    Table,
    shear_envelope,
)
from rcframe.structure.elastic import elastic_stations
from rcframe.structure.kernel.compiled import element_kernel, respond_as_hinges
from rcframe.structure.kernel.hinges import fill_envelope
from rcframe.structure.mesh import Critical, Mesh
from rcframe.structure.plasticity import NAME_SHEAR, Plasticity

ROTATION_CAPACITY = "rotation_capacity"
"""The failure of a hinge whose formula names none."""


def read_hinge(model: Model, member: Member) -> Capacity:
    """The backbone that a model gives a member, from its yield point on."""
    result = model.run(member)
    if not result.ok:
        raise NoAnswerError(result.message, result.status)
    if "backbone" not in result.series:
        remedy = "; ".join(result.warnings) if "theta_u" in result.values else ""
        remedy = remedy or "use one that does, such as ec8_3_shear or hinge_rotation"
        raise InputError(
            f"this formula gives no backbone (a curve of moment against rotation): {remedy}",
            "using",
        )
    rotations, moments = (result.series["backbone"].values[key] for key in ("rotation", "moment"))
    if not (len(rotations) > 1 and moments[1] > 0):
        raise NoAnswerError("its backbone has no strength", "no_moment_capacity")
    # The backbone may have mean strengths where the columns have factored ones.
    first = max(int(np.count_nonzero(rotations[1:] <= (result.theta_y or 0.0) * (1 + 1e-6))), 1)
    limit = min(result.theta_u or math.inf, float(rotations[-1]))
    kept, backbone = rotations[first:], np.column_stack((rotations, moments))[first:]
    start = float(kept[0])
    peak = kept[backbone[:, 1] >= backbone[:, 1].max() * (1 - 1e-9)][-1]
    return Capacity(
        yielding=start,
        moment=backbone[0, 1],
        chord_rotation=start,
        yields=len(kept) > 1 or (result.theta_y or 0.0) <= limit,
        peak=peak if peak < limit * (1 - 1e-6) else math.inf,
        limit=limit,
        failure=result.failure or ROTATION_CAPACITY,
        warnings=result.warnings,
        backbone=backbone,
        shear=shear_envelope(result),
    )


class Spring:
    """A hinge rule as a section of one fibre, so that the kernel runs it as it runs a law.

    Its `parts` hold addresses, so they are good only while it lives.
    """

    def __init__(self, rule: Binding, member: Member, backbone: Array) -> None:
        cells = np.zeros((backbone.shape[1] + 2, at.F3 + 1))
        fill_envelope(backbone, np.zeros_like(backbone), 0.0, cells)
        try:
            stepper = ScalarStepper(rule.build({"member": member}, member.data).hysteresis(), cells)
        except PluginError as error:
            raise PluginError(f"{rule.entry} {error}") from error
        except Exception as error:
            raise rule.blame(error) from error
        self.why_slow, state = stepper.why_slow, stepper.virgin(1)
        fibre = np.zeros((at.FIBRE_ROWS, 1))
        fibre[at.AREA] = 1.0
        self._callback = functools.partial(
            interpret_law, rule, stepper, fibre[at.TRIAL :], state.shape
        )
        group = at.Group(
            compiled=stepper.address,
            interpreted=id(self._callback),
            start=0,
            stop=1,
            column=at.BARS,
            variables=state.size,
            parameters=len(stepper.parameters),
            first=0,
            last=len(cells) - 1,
            least=-math.inf,
        )
        groups, none = np.r_[group, stepper.parameters][None], np.empty((0, 1))
        self.parts = at.Parts(none, none, none, cells, groups, fibre)
        self.virgin_state = np.r_[np.zeros(at.BARS), state[0]]


def _count(mesh: Mesh, critical: Critical) -> float:
    """How many springs a critical section stands for. Hinges that are closer together than the
    member is deep share their length, and do not add up in full."""
    segment = mesh.segments[critical.segment]
    room = min((segment.end - segment.start) / segment.member.h, 1.0)
    return 1.0 if critical.end else room if critical.inward else 2 * room


class Hinges(Plasticity):
    """Each hinge is a spring whose elastic rotation is taken away again, so it is rigid until it
    yields. A hinge inside a span is two such springs back to back."""

    yield_tolerance = 1e-4

    def __init__(self, mesh: Mesh, capacities: Capacities, rule: Binding) -> None:
        axial, owners = capacities.held_axial, [each.segment for each in mesh.criticals]
        secants = list(map(Table.chord_secant, capacities.tables, axial.tolist()))
        spans = np.array([segment.shear_span for segment in mesh.segments])
        rigidities = np.bincount(owners, secants) / np.bincount(owners) * spans / 3
        super().__init__(mesh, capacities, *elastic_stations(mesh, rigidities))
        self._rigidities = rigidities[self.segments]
        self._stiffness = np.array([table.stiffness for table in capacities.tables])
        self.critical["secants"], self.critical["elastic_slope"] = (
            self._stiffness[:, None],
            self._stiffness,
        )
        self.critical["scale"] = self._yield_points()[0].min(axis=1)
        self.critical["least_slope"] = -math.inf
        self._counts = np.array([_count(mesh, critical) for critical in mesh.criticals])
        self._springs = []
        for member, own in self._groups(len(axial)):
            spring = Spring(rule, member, capacities.backbones[own[0]])
            self._springs.append((spring, self._new_path(spring.virgin_state, len(own)), own))
            if spring.why_slow:
                self.warnings.append(
                    f"{rule.entry.name} runs slowly, uncompiled: {spring.why_slow}"
                )
        self._respond, self._respond_elastically = (
            respond_as_hinges(),
            element_kernel().respond_elastically,
        )
        self.place()

    def place(self) -> None:
        hinges = self.critical
        weights = self.mesh.influence(hinges, hinges["position"])
        weights *= self._counts[:, None]
        hinges["weights"], hinges["elastic_weights"] = weights, -weights
        hinges["is_elastic"] = ~self.is_watched

    def respond(self, state: Array) -> int:
        capacities = self.capacities
        capacities.follow(self.axial_forces(state))
        backbones = capacities.backbones, capacities.backbone_rates, capacities.shifts
        self._respond_elastically(self.stations, state)
        for spring, path, own in self._springs:
            self._respond(spring.parts, path, self.stations, own, state, *backbones)
        return -1

    def yield_ratios(self, state: Array, capacity: Array) -> Array:
        ratios: Array = np.abs(state[self.deformations]) / capacity[:, YIELDING]
        return ratios * (capacity[:, YIELDS] > 0.5)

    def forming_ratios(self, state: Array, capacity: Array) -> Array:
        return self.yield_ratios(state, capacity)

    def plastic_rotations(self, state: Array, capacity: Array) -> Array:
        plastic: Array = state[self.deformations] - self.critical["moment"] / self._stiffness
        return np.where(np.abs(plastic) > 1e-4 * self.critical["scale"], plastic, 0.0)

    def curvatures(self, state: Array) -> Array:
        curvatures: Array = self.stations["moment"] / self._rigidities
        return curvatures

    def cautions(self, state: Array) -> list[str]:
        capacities, hinges = self.capacities, self.critical
        axial, hogs = self.axial_forces(state), hinges["moment"] < 0
        is_bent = hinges["furthest"] > 0.01 * hinges["scale"]
        warnings = [*self.warnings, *capacities.warnings(axial, hogs, is_bent)]
        moments = capacities.at(axial, hogs)[:, MOMENT]
        spans = [table.segment.shear_span for table in capacities.tables]
        assumed = np.maximum(moments, np.abs(hinges["moment"])) / spans
        at_ends = np.array([bool(each.end) and not each.is_pinned for each in self.mesh.criticals])
        if len(capacities.ductilities) or (np.abs(hinges["shear"]) < 1.5 * assumed)[at_ends].all():
            return warnings
        return [
            *warnings,
            "the shear force in some member is well above M/Lv, the moment over the shear "
            f"span, so a failure in shear could be missed; {NAME_SHEAR}",
        ]
