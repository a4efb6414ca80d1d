"""What each critical section can take, for the sense and the axial force that it now has.

Any model of a member can supply this, because it is only ever run on the member. It is run at evenly
spaced axial forces, as the structure comes to need them, and its answers are interpolated.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from rcframe.analysis.model import Model
from rcframe.analysis.result import Result
from rcframe.errors import InputError, NoAnswerError
from rcframe.frozen import Array
from rcframe.inputs.units import Measure, show
from rcframe.member.member import Member
from rcframe.structure.mesh import Mesh, Segment
from rcframe.structure.plane import in_member

SENSES = ("sagging", "hogging")
SPACING = 0.02
"""Between the axial forces at which a member is run, as a share of Ag·fc."""
CLOSEST = 1 / 32
FORCE_BOW, DEFORMATION_BOW = 0.003, 0.02
"""The spacing is halved while an answer is off the line between its neighbours by more than this share.
What is then left is about a quarter of that."""
FURTHEST = 150
"""The most spacings from the first that are ever run; no member carries so much."""
OVERLOADS = ("axial_load_exceeded", "no_moment_capacity")
YIELDING, MOMENT, CHORD_ROTATION, YIELDS, OVER_PEAK, OVER_LIMIT, OVERLOADED, SHEAR = range(8)
"""The columns of `Capacities.at`. The peak and the limit are inverted, as a curvature goes about
as one over the depth of the neutral axis. The shear strength at each ductility comes last."""
NO_SHEAR_LIMIT = 1e30
STEEPEST_FALL = 50.0
"""Of a backbone, as a multiple of its elastic stiffness."""


class Capacity(NamedTuple):
    """A member in one sense under one axial force. A deformation is a curvature or a rotation."""

    yielding: float
    """The deformation at yield, or at failure if that comes first."""
    moment: float
    chord_rotation: float
    """The moment and the chord rotation there."""
    yields: bool
    peak: float
    """The deformation at which the moment starts to fall; infinite if it fails first."""
    limit: float
    failure: str
    """The deformation at which it fails, and the name of that failure."""
    warnings: tuple[str, ...] = ()
    backbone: Array = np.empty((0, 2))
    """A row of rotation and moment for each point from yield on."""
    shear: Array = np.empty((0, 2))
    """A row of ductility and strength for each point."""
    refusal: NoAnswerError | None = None
    """Why the model has no answer in this sense, where this is only a placeholder."""
    stands_in: bool = False
    """Whether it is the answer for another axial force, as the model had none for this one."""
    is_overloaded: bool = False

    def lies_between(self, low: Capacity, high: Capacity) -> bool:
        """Whether it is near enough to the mean of two others to interpolate among the three."""
        if (
            len({(each.stands_in, each.failure, len(each.backbone)) for each in (low, self, high)})
            > 1
        ):
            return False
        ductilities = self.shear[:, 0]
        forces, deformations = zip(
            *(each._sizes(ductilities) for each in (low, self, high)), strict=True
        )
        return _bow(*forces) < FORCE_BOW and _bow(*deformations) < DEFORMATION_BOW

    def _sizes(self, ductilities: Array) -> tuple[list[float], list[float]]:
        """Its forces, and its deformations."""
        rotations, moments = self.backbone.T.tolist()
        shears = np.interp(ductilities, *self.shear.T).tolist() if len(self.shear) else []
        return [self.moment, *moments, *shears], [self.yielding, self.limit, *rotations]

    def with_stiffness(self, stiffness: float) -> Capacity:
        """The same plastic rotations, on a spring of another elastic stiffness."""
        if not len(self.backbone):
            return self
        rotations, moments = self.backbone.T
        moved = rotations + moments * (1 / stiffness - self.yielding / self.moment)
        for point in range(1, len(moved)):
            change = moments[point] - moments[point - 1]
            least = max(change / stiffness, -change / stiffness / STEEPEST_FALL)
            moved[point] = max(moved[point], moved[point - 1] + least)
        peak, limit = (
            float(np.interp(each, np.r_[0.0, rotations], np.r_[0.0, moved], right=each))
            for each in (self.peak, self.limit)
        )
        backbone = np.column_stack((moved, moments))
        return self._replace(yielding=moved[0], peak=peak, limit=limit, backbone=backbone)


def _bow(low: list[float], middle: list[float], high: list[float]) -> float:
    """The most by which a number is off the mean of its neighbours, as a share of it or of the first."""
    return max(
        abs((below + above) / 2 - own) / max(own, middle[0])
        for below, own, above in zip(low, middle, high, strict=False)
    )


Reader = Callable[[Member], Capacity]
"""Runs a model on a member. It raises `NoAnswerError` where that has no answer."""


def loaded(segment: Segment, axial: float, sense: str = "sagging") -> Member:
    """A segment's member as a model of members must see it, under an axial force in N.

    Its `data` says whether it is `horizontal`, since a beam of a frame also has some axial force.
    """
    return attrs.evolve(
        segment.member,
        axial_load=Measure(axial, "N"),
        axial_ratio=None,
        bending=sense,
        shear_span=segment.shear_span,
        gravity_shear=segment.member.gravity_shear or 0.0,  # the structure has the real shear
        data={"horizontal": segment.is_horizontal, **segment.member.data},
    )


def shear_envelope(result: Result) -> Array:
    """The rows of ductility and shear strength that a result has; there may be none."""
    if "shear" in result.series:
        return np.transpose(list(result.series["shear"].values.values()))
    return np.array([[1.0, result["V_R"]]]) if result.values.get("V_R") else np.empty((0, 2))


def with_shear(read: Reader, model: Model | None) -> Reader:
    """A reader that also asks a model for the shear strength."""

    def read_both(member: Member) -> Capacity:
        capacity = read(member)
        if model is None:
            return capacity
        result = model.run(member)
        if not result.ok:
            raise NoAnswerError(result.message, result.status)
        if not len(shear_envelope(result)):
            raise InputError("this formula gives no shear strength; use ec8_3_shear", "shear")
        warnings = capacity.warnings + result.warnings
        return capacity._replace(shear=shear_envelope(result), warnings=warnings)

    return read_both


class Table:
    """One member's capacities at nodes, each a number of spacings from its first axial force."""

    def __init__(self, segment: Segment, read: Reader, axial: float, refine: float) -> None:
        member = segment.member
        self.segment, self._read = segment, read
        self.spacing = SPACING * member.section.area * member.concrete.fc / refine
        self.origin = axial if abs(axial) > self.spacing / 2 else 0.0
        first = [self._run(0.0, sense) for sense in SENSES]
        found = [each for each in first if isinstance(each, Capacity)]
        if not found:
            raise next(each for each in first if isinstance(each, NoAnswerError))
        self.stiffness = float(np.mean([each.moment / each.yielding for each in found]))
        # A beam without top bars is sound until it hogs.
        feeble = found[0]._replace(limit=0.01 * found[0].yielding, warnings=())
        pair = [
            each if isinstance(each, Capacity) else feeble._replace(refusal=each) for each in first
        ]
        self._answers = [{0.0: each.with_stiffness(self.stiffness)} for each in pair]
        self._refusals: list[dict[float, NoAnswerError]] = [{}, {}]

    def _run(self, node: float, sense: str) -> Capacity | NoAnswerError:
        axial = self.origin + node * self.spacing
        try:
            return self._read(loaded(self.segment, axial, sense))
        except NoAnswerError as error:
            where = (
                f"'{self.segment.name}' in {sense} under an axial force of {show(axial, 'N', 5)}"
            )
            return NoAnswerError(f"{where}: {error.message}", error.status)
        except InputError as error:
            raise in_member(error, self.segment.name) from None

    def at(self, node: float) -> list[Capacity]:
        """The capacities in sagging and in hogging."""
        return [self._capacity(node, sense) for sense in range(2)]

    def chord_secant(self, axial: float) -> float:
        """M_y over the chord rotation at yield under an axial force: the mean of the two senses."""
        node = round((axial - self.origin) / self.spacing, 3)
        return float(np.mean([each.moment / each.chord_rotation for each in self.at(node)]))

    def nodes_round(self, axial: float) -> tuple[float, float]:
        """The two nodes to interpolate between, which are closer where the answers bend more.

        A formula may have a step, and a section may change the way in which it fails.
        """
        steps = (axial - self.origin) / self.spacing
        steps = min(max(steps, -FURTHEST), FURTHEST) if math.isfinite(steps) else 0.0
        if abs(steps - round(steps)) <= 1e-6:
            return float(round(steps)), float(round(steps))
        low = 2.0 * math.floor(steps / 2)
        high, is_straight = low + 2, False
        while high - low > CLOSEST and not is_straight:
            middle = (low + high) / 2
            is_straight = all(map(Capacity.lies_between, *map(self.at, (middle, low, high))))
            low, high = (low, middle) if steps < middle else (middle, high)
        return low, high

    def _capacity(self, node: float, sense: int) -> Capacity:
        answers, refusals = self._answers[sense], self._refusals[sense]
        if node not in answers and node not in refusals:
            found = self._run(node, SENSES[sense])
            if isinstance(found, Capacity):
                answers[node] = found.with_stiffness(self.stiffness)
            else:
                refusals[node] = found
        if node in answers:
            return answers[node]
        nearest, refusal = answers[min(answers, key=lambda each: abs(each - node))], refusals[node]
        if nearest.refusal:
            return nearest
        if refusal.status in OVERLOADS:
            return nearest._replace(is_overloaded=True, stands_in=True)
        warning = f"{refusal}; the nearest answer is used in its place"
        return nearest._replace(warnings=(warning,), stands_in=True)


class Capacities:
    """The capacities of all the critical sections, kept up with their axial forces.

    Attributes:
        tables: The table of each critical section.
        held_axial: Their axial forces under the held loads, in an elastic structure.
        backbones: For each critical section and sense, the rotation and the moment of each point.
        backbone_rates: Their rates with the axial force.
        shifts: How far each axial force is from that of `backbones`.
    """

    def __init__(self, mesh: Mesh, read: Reader, held_axial: Array, refine: float) -> None:
        shared: dict[tuple[str, float, bool], Table] = {}
        self.tables = []
        for critical, axial in zip(mesh.criticals, held_axial.tolist(), strict=True):
            segment = mesh.segments[critical.segment]
            key = segment.name, segment.shear_span, segment.is_horizontal
            if key not in shared:
                shared[key] = Table(segment, read, axial, refine)
            self.tables.append(shared[key])
        first = [capacity for table in shared.values() for capacity in table.at(0)]
        self.ductilities = np.unique(np.concatenate([each.shear[:, 0] for each in first]))
        points = max(len(each.backbone) for each in first)
        self._points = points and points + 2
        count, columns = len(self.tables), SHEAR + len(self.ductilities)
        self._values, self._rates = np.zeros((2, count, 2, columns))
        self.backbones, self.backbone_rates = np.zeros((2, count, 2, 2 * self._points))
        self._axials, self._lows, self._highs = np.full((3, count), np.nan)
        self._rows: dict[tuple[int, float], Array] = {}
        self.held_axial = held_axial
        self.follow(held_axial)

    def follow(self, axial: Array) -> None:
        """Run the members for any axial force that has left the range that is known."""
        is_known = (self._lows <= axial) & (axial <= self._highs)
        for critical in () if is_known.all() else np.flatnonzero(~is_known).tolist():
            table = self.tables[critical]
            low, high = table.nodes_round(axial[critical])
            self._axials[critical] = table.origin + low * table.spacing
            self._lows[critical] = table.origin + (low - 2e-6) * table.spacing
            self._highs[critical] = table.origin + (high + 2e-6) * table.spacing
            row, columns = self._row(table, low), self._values.shape[2]
            rate = (self._row(table, high) - row) / (table.spacing * (high - low or 1.0))
            self._values[critical], self.backbones[critical] = row[:, :columns], row[:, columns:]
            self._rates[critical], self.backbone_rates[critical] = (
                rate[:, :columns],
                rate[:, columns:],
            )
        self.shifts = axial - self._axials

    def _row(self, table: Table, node: float) -> Array:
        pair = table.at(node)
        if (id(table), node) not in self._rows or any(each.stands_in for each in pair):
            self._rows[id(table), node] = np.array(list(map(self._numbers, pair)))
        return self._rows[id(table), node]

    def _numbers(self, capacity: Capacity) -> list[float]:
        numbers = [*capacity[:4], 1 / capacity.peak, 1 / capacity.limit, capacity.is_overloaded]
        if len(self.ductilities):
            envelope = capacity.shear.T if len(capacity.shear) else ([1.0], [NO_SHEAR_LIMIT])
            numbers += np.interp(self.ductilities, *envelope).tolist()
        last = len(capacity.backbone) - 1
        kept = np.linspace(0, max(last, self._points - 1), self._points).round().clip(max=last)
        return [*numbers, *capacity.backbone[kept.astype(int)].ravel()]

    def at(self, axial: Array, hogs: NDArray[np.bool_]) -> Array:
        """A row of the columns from `YIELDING` on, for each critical section."""
        values = self._values + self._rates * (axial - self._axials)[:, None, None]
        chosen: Array = np.where(hogs[:, None], values[:, 1], values[:, 0])
        return chosen

    def nearest(self, critical: int, axial: float, hogs: bool) -> Capacity:
        """The model's own answer for the axial force that is nearest to this one."""
        table = self.tables[critical]
        steps = (axial - table.origin) / table.spacing
        return table.at(min(table.nodes_round(axial), key=lambda node: abs(node - steps)))[
            int(hogs)
        ]

    def warnings(
        self, axial: Array, hogs: NDArray[np.bool_], chosen: NDArray[np.bool_]
    ) -> list[str]:
        """The models' warnings at the `chosen` sections, each only once for a member."""
        found: dict[tuple[str, str], str] = {}
        for critical in np.flatnonzero(chosen).tolist():
            table, force = self.tables[critical], float(axial[critical])
            is_slight = abs(force - table.origin) < table.spacing / 2
            capacity = self.nearest(critical, force, hogs[critical])
            if is_slight and not capacity.stands_in:
                capacity = table.at(0.0)[int(hogs[critical])]
            for text in capacity.warnings:
                name = table.segment.name
                found.setdefault((name, re.sub(r"[-\d.]+", "", text)), f"'{name}': {text}")
        return list(found.values())
