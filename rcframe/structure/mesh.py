"""A plane structure as numbers: its elements, its loads, and the sections where hinges can form."""

from __future__ import annotations

import collections
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcframe.frozen import Array
from rcframe.inputs.units import show
from rcframe.member.member import Member
from rcframe.member.stiffness import axial_stiffness
from rcframe.structure.kernel.records import ELEMENT, STATION, Records
from rcframe.structure.plane import DIRECTIONS, SUPPORTS, Load, Structure, extent

GAUSS_POINT = 0.5 - 0.5 / 3**0.5
SPAN_MARGIN = 0.03
"""The share of a segment, at each end, within which the end stands for the greatest moment."""


class Segment(NamedTuple):
    """A length of an element that has one member and no change of load."""

    element: int
    start: float
    end: float
    name: str
    member: Member
    shear_span: float
    is_horizontal: bool
    held: Array
    pushed: Array
    """The moment of the element's loads on a simple span, as a + b·x + c·x²."""


class Critical(NamedTuple):
    """A section where a hinge can form: an end of a segment, or its greatest moment under a load."""

    segment: int
    position: float
    inward: int
    """Which way its segment lies: 1 or -1 along the element, or 0 for both."""
    end: str
    """"left", "right", "top" or "bottom" at an end of the element; otherwise empty."""
    is_pinned: bool = False
    """Whether its moment is always zero."""
    is_anchored: bool = False
    """Whether its bars run into a joint or a fixed support, and can slip there."""


class Mesh:
    """The tables of a structure that do not depend on the model.

    Attributes:
        plane: The structure.
        nodes: The number of each node, in an order that keeps the equations in a narrow band.
        names: The name of each element.
        elements: The kernel's table of them.
        segments: Their segments, in order.
        criticals: The critical sections, in order.
        held: The forces on the nodes from the held loads.
        pushed: Those from the pushed loads.
        is_free: Whether each displacement of the nodes is free to change.
        control: What each displacement of the nodes adds to `delta`.
    """

    def __init__(self, structure: Structure) -> None:
        plane = self.plane = structure.plane
        self._member_names = {id(each): name for name, each in structure.used_members.items()}
        self.names = list(plane.elements)
        self.nodes = self._number_nodes()
        holds = [SUPPORTS[plane.supports.get(node, "free")] for node in self.nodes]
        self.is_free = ~np.ravel(holds)
        self.elements = self._element_table()
        self.held, self.pushed = map(self._node_forces, (plane.loads, plane.push))
        self.control = self._control_weights()
        self.segments: list[Segment] = []
        self.criticals: list[Critical] = []
        along: dict[str | None, tuple[list[Load], list[Load]]] = collections.defaultdict(
            lambda: ([], [])
        )
        for kind, loads in enumerate((plane.loads, plane.push)):
            for load in loads:
                along[load.element][kind].append(load)
        self._meeting: dict[str, list[int]] = {node: [] for node in self.nodes}
        for index, element in enumerate(plane.elements.values()):
            self._meeting[element.start].append(index)
            self._meeting[element.end].append(index)
        for index, name in enumerate(self.names):
            self._add_element(index, list(self._segments(index, *along[name])))

    def _number_nodes(self) -> dict[str, int]:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        names = list(self.plane.nodes)
        if len(names) > 30:  # fewer are solved as quickly in any order
            numbers = {name: number for number, name in enumerate(names)}
            ends = [(numbers[e.start], numbers[e.end]) for e in self.plane.elements.values()]
            graph = csr_array((np.ones(len(ends)), np.transpose(ends)), (len(names),) * 2)
            names = [names[number] for number in reverse_cuthill_mckee(graph)]
        return {name: number for number, name in enumerate(names)}

    def _element_table(self) -> Records:
        ends = [(each.start, each.end) for each in self.plane.elements.values()]
        numbers = np.array([[self.nodes[node] for node in pair] for pair in ends])
        points = np.array([[self.plane.nodes[node] for node in pair] for pair in ends])
        run, rise = (points[:, 1] - points[:, 0]).T
        length = np.hypot(run, rise)
        cosine, sine, zero = run / length, rise / length, np.zeros(len(ends))
        table = np.zeros(len(ends), ELEMENT)
        table["index"] = len(self.is_free) + 3 * np.arange(len(ends))
        table["freedoms"] = 3 * numbers.repeat(3, axis=1) + [0, 1, 2, 0, 1, 2]
        table["length"], table["cosine"], table["sine"] = length, cosine, sine
        chord = (np.array([sine, -cosine, zero, -sine, cosine, zero]) / length).T
        shortening = np.array([cosine, sine, zero, -cosine, -sine, zero]).T
        rows = shortening, chord - np.eye(6)[2], np.eye(6)[5] - chord
        is_free = self.is_free[table["freedoms"]]
        table["transform"] = np.stack(rows, axis=1) * is_free[:, None]
        table["chord"] = chord * is_free
        return table

    def _shares(self, element: str, at: float) -> Iterator[tuple[int, float]]:
        """The first displacement of each node of an element, and that node's share of a point."""
        share = at / self.plane.length_of(element)
        yield 3 * self.nodes[self.plane.elements[element].start], 1 - share
        yield 3 * self.nodes[self.plane.elements[element].end], share

    def _extent(self, load: Load) -> tuple[float, float]:
        if load.at is not None:
            return load.at, load.at
        return extent(load.start, load.end, self.plane.length_of(str(load.element)), "")

    def _node_forces(self, loads: Sequence[Load]) -> Array:
        forces = np.zeros(len(self.is_free))
        for load in loads:
            if load.element is None:
                first = 3 * self.nodes[str(load.node)]
                forces[first : first + 3] += load.Fx, load.Fy, load.M
            else:
                for first, share in self._shares(load.element, sum(self._extent(load)) / 2):
                    forces[first + 1] -= share * self.plane.weight_of(load)
        return forces * self.is_free

    def _control_weights(self) -> Array:
        control, weights = self.plane.control, np.zeros(len(self.is_free))
        shares = (
            [(3 * self.nodes[str(control.node)], 1.0)]
            if control.element is None
            else list(self._shares(control.element, control.at or 0.0))
        )
        for first, share in shares:
            weights[first : first + 2] = np.multiply(share, DIRECTIONS[control.direction])
        return weights

    def _simple_moment(self, loads: Sequence[Load], length: float, at: float) -> Array:
        """The coefficients that hold around the distance `at`."""
        moment = np.zeros(3)
        for load in loads:
            (start, end), weight = self._extent(load), self.plane.weight_of(load)
            centre = (start + end) / 2
            moment[1] += weight * (1 - centre / length)
            if at > end:
                moment += weight * centre, -weight, 0.0
            elif at > start:
                moment -= np.multiply(weight / (end - start) / 2, (start**2, -2 * start, 1.0))
        return moment

    def _segments(self, index: int, held: list[Load], pushed: list[Load]) -> Iterator[Segment]:
        element = self.plane.elements[self.names[index]]
        length = float(self.elements["length"][index])
        first, last = element.rigid_ends[0], length - element.rigid_ends[1]
        regions = [(*extent(r.start, r.end, length, ""), r.member) for r in element.regions]
        changes = [end for load in (*held, *pushed) for end in self._extent(load)]
        changes += [end for region in regions for end in region[:2]]
        cuts = [first]
        for cut in sorted(changes):
            if cuts[-1] + 1e-6 * length < cut < last - 1e-6 * length:
                cuts.append(cut)
        for start, end in itertools.pairwise([*cuts, last]):
            middle = (start + end) / 2
            over = [given for low, high, given in regions if low < middle < high]
            given = [element.member, *over][-1]
            member = self.plane.member_named(given, "")
            yield Segment(
                index,
                start,
                end,
                given if isinstance(given, str) else self._member_names[id(given)],
                member,
                member.shear_span or (last - first) / 2,
                bool(abs(self.elements["sine"][index]) < 0.5),
                self._simple_moment(held, length, middle),
                self._simple_moment(pushed, length, middle),
            )

    def _add_element(self, index: int, segments: list[Segment]) -> None:
        for segment in segments:
            number = len(self.segments)
            self.segments.append(segment)
            ends = [Critical(number, segment.start, 1, ""), Critical(number, segment.end, -1, "")]
            if segment is segments[0]:
                ends[0] = self._at_node(index, ends[0])
            if segment is segments[-1]:
                ends[1] = self._at_node(index, ends[1])
            if (segment.held[2] or segment.pushed[2]) and self.elements["cosine"][index]:
                ends.insert(1, Critical(number, (segment.start + segment.end) / 2, 0, ""))
            self.criticals += ends

    def _at_node(self, index: int, critical: Critical) -> Critical:
        element, record = self.plane.elements[self.names[index]], self.elements[index]
        node = element.start if critical.inward > 0 else element.end
        run, rise = critical.inward * record["cosine"], critical.inward * record["sine"]
        sides = ("left", "right") if abs(run) >= abs(rise) else ("bottom", "top")
        others = self.elements[self._meeting[node]]
        is_joint = np.abs(others["cosine"] * rise - others["sine"] * run).max() > 0.1
        turn = 3 * self.nodes[node] + 2
        is_pinned = len(others) == 1 and self.is_free[turn]
        has_moment = self.held[turn] or self.pushed[turn] or element.rigid_ends[critical.inward < 0]
        return critical._replace(
            end=sides[int(max(run, rise, key=abs) < 0)],
            is_pinned=bool(is_pinned and not has_moment),
            is_anchored=bool(is_joint or not self.is_free[turn]),
        )

    def place(self, critical: int, position: float) -> str:
        """Where a critical section is, in words."""
        section = self.criticals[critical]
        element = self.names[self.segments[section.segment].element]
        if section.end:
            return f"{element}, {section.end}"
        return f"{element} at {show(float(round(position)), 'mm', 6)}"

    def is_over_support(self, critical: Critical) -> bool:
        """Whether a critical section is at a node that is held vertically."""
        freedoms = self.elements["freedoms"][self.segments[critical.segment].element]
        return bool(critical.end) and not self.is_free[freedoms[1 if critical.inward > 0 else 4]]

    def control_point(self, element: int) -> list[float]:
        """The distance of the control along this element, in a list that is empty if it is not on it."""
        control = self.plane.control
        return [control.at or 0.0] if control.element == self.names[element] else []

    def stations(self, segments: Sequence[int], positions: ArrayLike) -> Records:
        """A table of stations. Any that stand for the `criticals` must come first, in their order."""
        count, first = len(segments), len(self.is_free) + 3 * len(self.elements)
        table = np.zeros(count, STATION)
        table["element"] = np.array([each.element for each in self.segments])[segments]
        table["twin"], table["index"] = np.arange(count), first + np.arange(count)
        table["strain_index"] = first + count + np.arange(count)
        table["position"] = table["summit"] = table["first"] = table["last"] = positions
        table["raised"] = np.array([each.held for each in self.segments])[segments]
        stiffnesses = [axial_stiffness(each.member) for each in self.segments]
        table["axial_stiffness"] = np.array(stiffnesses)[segments]
        for station, critical in zip(table, self.criticals, strict=False):
            if not critical.inward:
                segment = self.segments[critical.segment]
                margin = SPAN_MARGIN * (segment.end - segment.start)
                station["first"], station["last"] = segment.start + margin, segment.end - margin
        return table

    def influence(self, stations: Records, centre: Array, reach: Array | float = 0.0) -> Array:
        """What a unit of rotation adds to the two end rotations of its element and to `delta`.

        For each station, the rotation is spread evenly to `reach` on each side of `centre`.
        """
        elements, control = self.elements[stations["element"]], self.plane.control
        length = elements["length"]
        influence = np.column_stack((1 - centre / length, centre / length, np.zeros_like(centre)))
        if control.element is not None and control.at is not None:
            at, (right, up) = control.at, DIRECTIONS[control.direction]
            sag = np.minimum(centre * (1 - at / length), at * (1 - centre / length))
            sag -= np.maximum(reach - np.abs(centre - at), 0.0) ** 2 / np.maximum(4 * reach, 1e-9)
            is_on = stations["element"] == self.names.index(control.element)
            influence[:, 2] = is_on * sag * (right * elements["sine"] - up * elements["cosine"])
        return influence


def gauss_points(edges: Sequence[float]) -> tuple[Array, Array]:
    """The positions of two Gauss points between each two edges, and the edges of their own cells."""
    start, width = np.array(edges[:-1])[:, None], np.diff(edges)[:, None]
    positions = start + width * (GAUSS_POINT, 1 - GAUSS_POINT)
    cells = start + width * (0.0, 0.5, 0.5, 1.0)
    return positions.ravel(), cells.reshape(-1, 2)
