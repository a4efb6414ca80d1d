"""A structure with lumped plasticity as an OpenSeesPy script that runs."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import attrs
import numpy as np

from rcframe.analysis.model import Model
from rcframe.errors import InputError, NoAnswerError
from rcframe.inputs.units import parse_unit, shown_system
from rcframe.member.member import Member
from rcframe.report.export.opensees import UNITS, Element, Hinge, opensees_hinge, script
from rcframe.report.templates import template
from rcframe.structure.history import turning_points
from rcframe.structure.models import Lumped, StructureModel
from rcframe.structure.plane import DIRECTIONS, SUPPORTS, Load, Structure

if TYPE_CHECKING:
    from rcframe.structure.response import StructureResponse

ONLY_LUMPED = (
    "a distributed model is not written, as OpenSees' fibre elements have neither its laws nor its "
    "hinge lengths; use `plasticity: lumped` with hinge_rotation"
)
NEAR = 0.005
"""A hinge within this share of its element's length from another node is put at that node."""
UNBALANCE = 1e-5
"""The force that OpenSees may leave out of balance, as a share of the greatest."""
OVERSHOOT = 0.3
"""The unbalance at which a step is given up and split, as a share of the greatest moment."""
STEPS = 200
"""To the greatest displacement."""


class _Piece(NamedTuple):
    """A length of an element, between two nodes of the script."""

    tag: int
    nodes: tuple[int, int]
    hinges: tuple[str, str]
    is_rigid: bool
    element: str
    middle: float
    """From the start of the element, in mm."""


def _hinge_of(model: Model, member: Member) -> Hinge:
    try:
        return opensees_hinge(model, attrs.evolve(member, bending="sagging"))
    except NoAnswerError:  # a cantilever may have top bars alone
        return opensees_hinge(model, attrs.evolve(member, bending="hogging"))


def _elastic(hinge: Hinge) -> Hinge:
    """The same member, with springs that are too strong to yield."""
    if hinge.element is None:
        return hinge
    axial, bending, *sides = hinge.element
    sagging, hogging = ([(100 * turn, 100 * moment) for turn, moment in side] for side in sides)
    return hinge._replace(element=Element(axial, bending, sagging, hogging))


def _back_to_back(hinge: Hinge) -> Hinge:
    """The same member, for the two springs of a hinge inside a span.

    The element is not stiffened to make up for those, so each keeps half the elastic rotation.
    """
    if hinge.element is None:
        return hinge
    axial, bending, *sides = hinge.element
    sagging, hogging = (
        [(turn - 0.5 * moment * side[0][0] / side[0][1], moment) for turn, moment in side]
        for side in sides
    )
    return hinge._replace(element=Element(axial, bending, sagging, hogging))


class _Layout:
    """The nodes, pieces and hinges of the script, in N and mm."""

    def __init__(self, model: Model, response: StructureResponse) -> None:
        plane = self._plane = response.structure.plane
        self._model, self._response = model, response
        self._ends, self._members = response.ends(), response.members(0)
        self._tags = {name: tag for tag, name in enumerate(plane.nodes, 1)}
        self._stops: dict[str, dict[float, int]] = {}
        self._names: dict[tuple[str, float | None, float], str] = {}
        self.nodes = {self._tags[name]: point for name, point in plane.nodes.items()}
        self.hinges: dict[str, Hinge] = {}
        self.pieces: list[_Piece] = []
        for name, rows in itertools.groupby(
            range(len(self._ends)), lambda r: self._ends[r].element
        ):
            self._add_element(name, list(rows))

    def _cuts(self, name: str, rows: Sequence[int]) -> list[float]:
        """Where an element gets nodes: at changes of load or member, the control, and its hinges."""
        plane, length = self._plane, self._plane.length_of(name)
        positions = [self._ends[row].position for row in rows]
        wanted = [positions[0], positions[-1]]
        wanted += [a for a, b in itertools.pairwise(positions) if a == b]
        for load in (*plane.loads, *plane.push):
            if load.element == name:
                wanted += [at for at in (load.at, load.start, load.end) if at is not None]
        if plane.control.element == name:
            wanted.append(plane.control.at or 0.0)
        hinges = [self._ends[row].position for row in rows if row in self._response.hinges]
        cuts = [0.0, length]
        for distances, tolerance in ((wanted, 1e-6), (hinges, NEAR)):
            for at in distances:
                if min(abs(at - cut) for cut in cuts) > tolerance * length:
                    cuts.append(at)
        return sorted(cuts)

    def _add_element(self, name: str, rows: Sequence[int]) -> None:
        element, cuts = self._plane.elements[name], self._cuts(name, rows)
        start, end = (np.array(self._plane.nodes[node]) for node in (element.start, element.end))
        stops = self._stops[name] = {0.0: self._tags[element.start]}
        for at in cuts[1:-1]:
            stops[at] = len(self.nodes) + 1
            self.nodes[stops[at]] = tuple(start + (end - start) * at / cuts[-1])
        stops[cuts[-1]] = self._tags[element.end]
        for near, far in itertools.pairwise(cuts):
            middle = (near + far) / 2
            before = [row for row in rows if self._ends[row].position <= middle]
            after = [row for row in rows if self._ends[row].position > middle]
            hinges = self._hinge(before[::-1] or after, near), self._hinge(after or before, far)
            nodes, is_rigid = (stops[near], stops[far]), not (before and after)
            self.pieces.append(_Piece(len(self.pieces) + 1, nodes, hinges, is_rigid, name, middle))

    def _hinge(self, rows: Sequence[int], at: float) -> str:
        """The name of the hinge at a distance along an element, beside the nearest of some ends.

        It has that end's member and held axial force. Away from the end, it never yields.
        """
        row = min(rows, key=lambda each: abs(self._ends[each].position - at))
        member, end = self._members[row], self._ends[row]
        key = end.member, member.shear_span, round(member.axial_load)
        if key not in self._names:
            self._names[key] = f"hinge_{len(self._names) + 1}"
            loaded = attrs.evolve(member, axial_load=float(key[2]))
            self.hinges[self._names[key]] = _hinge_of(self._model, loaded)
        name = self._names[key]
        if abs(at - end.position) > NEAR * self._plane.length_of(end.element):
            self.hinges[f"{name}_elastic"] = _elastic(self.hinges[name])
            return f"{name}_elastic"
        positions = [each.position for each in self._ends if each.element == end.element]
        if positions[0] < end.position < positions[-1]:
            self.hinges[f"{name}_inner"] = _back_to_back(self.hinges[name])
            return f"{name}_inner"
        return name

    def node_at(self, node: str | None, element: str | None = None, at: float | None = None) -> int:
        """The tag of a node, or of the one at a distance along an element."""
        if element is None:
            return self._tags[str(node)]
        stops = self._stops[element]
        return stops[min(stops, key=lambda cut: abs(cut - (at or 0.0)))]

    def node_loads(self, loads: Sequence[Load]) -> Iterator[tuple[int, float, float, float]]:
        """The tag, Fx, Fy and M of each load that acts at a point."""
        for load in loads:
            if load.uniform is None:
                tag = self.node_at(load.node, load.element, load.at)
                yield tag, load.Fx, load.Fy - (load.point or 0.0), load.M

    def uniform_loads(self, loads: Sequence[Load]) -> Iterator[tuple[int, float, float]]:
        """The tag of each piece under a uniform load, and that load across it and along it."""
        for piece, load in itertools.product(self.pieces, loads):
            is_under = (load.start or 0.0) < piece.middle < (load.end or np.inf)
            if load.uniform and load.element == piece.element and is_under:
                run, rise = np.subtract(self.nodes[piece.nodes[1]], self.nodes[piece.nodes[0]])
                across, along = -load.uniform * np.array([run, rise]) / np.hypot(run, rise)
                yield piece.tag, across, along


def structure_script(model: Model, response: StructureResponse) -> str:
    """The script of a structure that `model` has been run on, in the units that are being shown."""
    if not isinstance(model, Lumped):
        raise InputError(ONLY_LUMPED)
    structure, layout = response.structure, _Layout(model.using, response)
    plane, (force, length) = structure.plane, UNITS[shown_system()]
    per_force, per_length = (1 / parse_unit(unit)[0] for unit in (force, length))

    def numbers(values: Sequence[float], scales: float | Sequence[float]) -> str:
        return ", ".join(f"{value + 0.0:.12g}" for value in np.multiply(values, scales))

    def pattern(loads: Sequence[Load]) -> dict[str, list[tuple[int, str]]]:
        at_nodes = per_force, per_force, per_force * per_length
        return {
            "nodes": [(tag, numbers(rest, at_nodes)) for tag, *rest in layout.node_loads(loads)],
            "pieces": [
                (tag, numbers(rest, per_force / per_length))
                for tag, *rest in layout.uniform_loads(loads)
            ],
        }

    targets = [float(response.displacement.max())]
    if structure.history:
        targets = turning_points(structure.history, structure.height)
    control, (right, up) = plane.control, DIRECTIONS[plane.control.direction]
    states = 0, int(np.abs(response.force).argmax())
    moment = max(abs(end.moment) for state in states for end in response.ends(state))
    remarks = dict.fromkeys(
        f"WARNING: in {name}, {' '.join(text.split())}."
        for name, hinge in layout.hinges.items()
        for text in hinge.warnings
    )
    return template("export/opensees.structure.jinja").render(
        hinges=script("py", layout.hinges, list(remarks)),
        nodes={tag: numbers(point, per_length) for tag, point in layout.nodes.items()},
        supports={
            layout.node_at(node): tuple(map(int, SUPPORTS[kind]))
            for node, kind in plane.supports.items()
            if kind != "free"
        },
        pieces=[piece._replace(element=ascii(piece.element)) for piece in layout.pieces],
        patterns={"HELD": pattern(plane.loads), "PUSHED": pattern(plane.push)},
        transformation="PDelta" if structure.p_delta else "Linear",
        control=(layout.node_at(control.node, control.element, control.at), 1 if right else 2),
        sign=right + up,
        pushed_force=numbers([plane.pushed_force], per_force),
        targets=numbers(targets, per_length),
        step=numbers([max(map(abs, targets)) / STEPS], per_length),
        tolerance=f"{UNBALANCE * np.abs(response.force).max() * per_force:.3e}",
        overshoot=f"{OVERSHOOT * moment * per_force * per_length:.3e}",
        is_history=bool(structure.history),
        force=force,
        length=length,
    )


def opensees_structure(model: StructureModel, structure: Structure) -> str:
    """Write a structure as an OpenSeesPy script, which loads it as rcframe does and prints the curve.

    The structure is run first, to find its axial forces, the hinges inside its spans, and its end.

    Args:
        model: A `Lumped` model.
        structure: A `ContinuousBeam`, `Column`, `Frame` or `PlaneStructure`.

    Returns:
        The text of the script, in N and mm, or in kip and in if US units are being shown.

    Raises:
        InputError: The model is not lumped.
        NoAnswerError: The structure cannot carry its held loads, or a member has no backbone.
    """
    return structure_script(model, model.run(structure).require_response())
