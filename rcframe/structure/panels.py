"""How an element of distributed plasticity is divided: the lengths of its hinges, and its panels."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcframe.frozen import Array
from rcframe.member.member import Member
from rcframe.structure.capacities import Capacities, loaded
from rcframe.structure.mesh import Mesh

FIRST_PANEL = 5e-4
"""As a share of an element, the length of the panel by a critical section that has no hinge."""
FIRST_TO_CRACK = 0.005
"""Likewise, the length of the panel by a hinge, where the concrete cracks."""
GROWTH, WIDEST = 1.2, 0.1
"""A panel of two Gauss points is as long as its distance from a critical section times `GROWTH`,
since yield spreads from there; but it is at most `WIDEST` of its element."""


class Lengths(NamedTuple):
    """Over which the curvature of a critical section acts, in mm."""

    hinge: float
    """Along the member, for its inelastic curvature."""
    slip: float
    """Into a joint or a support, for all of its curvature."""


def hinge_lengths(
    mesh: Mesh, capacities: Capacities, lengths_of: Callable[[Member], Lengths]
) -> tuple[Array, Array, Array, list[str]]:
    """For each critical section: its hinge length, its length of slip, and whether it may soften."""
    rows, warnings = [], []
    known: dict[tuple[int, float], Lengths] = {}
    by_element = itertools.groupby(
        enumerate(mesh.criticals), lambda each: mesh.segments[each[1].segment].element
    )
    for element, numbered in ((key, list(group)) for key, group in by_element):
        criticals = [critical for _, critical in numbered]
        clear = criticals[-1].position - criticals[0].position
        for number, critical in numbered:
            table, segment = capacities.tables[number], mesh.segments[critical.segment]
            key = id(table), float(np.round(capacities.held_axial[number], -3))
            if key not in known:
                known[key] = lengths_of(loaded(segment, capacities.held_axial[number]))
            hinge, slip = known[key]
            if slip and critical.is_anchored:
                hinge = max(hinge - slip, 0.0)
            if critical.end:
                room = clear if criticals[0].is_pinned or criticals[-1].is_pinned else clear / 2
                if hinge > room and not critical.is_pinned:
                    warnings.append(
                        f"the hinge of {mesh.names[element]} is cut to the length that fits"
                    )
            else:
                is_inner = (
                    criticals[0].position < segment.start and segment.end < criticals[-1].position
                )
                room = (segment.end - segment.start) / (2 if is_inner else 1)
            softens = known[key].hinge > 0 and not critical.is_pinned
            hinge = min(max(hinge, FIRST_PANEL * clear), room)
            rows.append(
                (0.0 if critical.is_pinned else hinge, slip * critical.is_anchored, softens)
            )
    hinges, slips, softening = np.transpose(rows)
    return hinges, slips, softening > 0, warnings


def panel_edges(mesh: Mesh, hinges: Array, refine: float, *, cracks: bool) -> list[list[float]]:
    """The edges of the panels of each segment. `cracks` is whether the concrete carries tension."""
    lengths = mesh.elements["length"]
    # The stiffness has steps along an element: at a front of cracking, and from sagging's to hogging's.
    # The second matters only under a held load, as the pushed ones bend it least there otherwise.
    has_steps = np.full(len(lengths), cracks)
    has_steps[[each.element for each in mesh.segments if each.held[2]]] = True
    fineness = refine * np.where(has_steps, 3, 1)
    widest, growths = WIDEST * lengths / fineness, GROWTH / fineness
    # The control needs an edge. Its mirror images get one too, so that a symmetric beam stays so.
    control = [(x, lengths[n]) for n in range(len(lengths)) for x in mesh.control_point(n)]
    wanted = [
        [edge for x, length in control if length == own for edge in (x, length - x)]
        for own in lengths
    ]
    for critical, hinge in zip(mesh.criticals, hinges.tolist(), strict=True):
        segment, distance = mesh.segments[critical.segment], hinge
        if not (critical.inward and hinge):
            continue
        wanted[segment.element].append(critical.position + critical.inward * hinge)
        if cracks:  # which starts before the hinge forms, and so within its length
            distance = min(hinge, FIRST_TO_CRACK * lengths[segment.element] / refine)
        growth = growths[segment.element]
        while distance * growth < widest[segment.element]:
            distance *= 1 + growth
            if distance < (segment.end - segment.start) / 2:
                wanted[segment.element].append(critical.position + critical.inward * distance)
    panels = []
    for segment in mesh.segments:
        inside = {
            round(x, 6)
            for x in wanted[segment.element]
            if segment.start + 1e-6 < x < segment.end - 1e-6
        }
        edges = [segment.start]
        for edge in (*sorted(inside), segment.end):
            start, count = edges[-1], math.ceil((edge - edges[-1]) / widest[segment.element] - 1e-6)
            edges += [start + (edge - start) * part / count for part in range(1, count + 1)]
        panels.append(edges)
    return panels
