"""The tables that the structure's kernel works on. Importing this does not load numba.

The unknowns of a structure stand in one vector, the state: three displacements for each node, three
basic forces for each element, a deformation for each station, an axial strain for each station, the
control displacement, and last the load factor.

An element's basic forces are its axial force, with compression positive, and the moments at its two
ends, with sagging positive. A station is a section or a hinge along it, whose deformation is a
curvature or a rotation. Equilibrium gives each station's forces exactly from the basic forces.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Records: TypeAlias = NDArray[np.void]
DELTA, LOAD_FACTOR = -2, -1

ELEMENT = np.dtype(
    [
        ("index", "i8"),  # of its axial force in the state; its two moments follow
        ("freedoms", "i8", 6),  # the indices of its nodes' displacements
        ("length", "f8"),
        ("cosine", "f8"),
        ("sine", "f8"),
        ("transform", "f8", (3, 6)),  # from those displacements to its basic deformations
        ("chord", "f8", 6),  # and to the rotation of its chord
        # Working space: its flexibility and stiffness, the gap between the deformations of its
        # stations and of its nodes, and the rate of that gap with the load factor.
        ("flexibility", "f8", (3, 3)),
        ("stiffness", "f8", (3, 3)),
        ("gap", "f8", (2, 3)),
    ]
)

STATION = np.dtype(
    [
        ("element", "i8"),
        ("index", "i8"),  # of its deformation in the state
        ("strain_index", "i8"),
        ("twin", "i8"),  # the first station that has gone through the same, which may be itself
        ("position", "f8"),  # from the element's start
        ("first", "f8"),  # it follows the greatest moment from here to `last`, if they differ
        ("last", "f8"),
        ("cell", "f8", 2),  # the edges of the length that it stands for, from `position`
        ("summit", "f8"),  # where that moment would be, if the segment had no ends
        # The moment of the element's loads on a simple span, as a + b·x + c·x²: of those that are
        # held, and of those that the load factor multiplies.
        ("held", "f8", 3),
        ("raised", "f8", 3),
        # The length over which its axial strain acts, and what a unit of its deformation adds to the
        # two end rotations and to the control displacement.
        ("length", "f8"),
        ("weights", "f8", 3),
        # Likewise for a unit of its elastic deformation, M over `elastic_slope`. A rigid hinge has
        # the opposite of `weights` here, so that only its plastic rotation counts.
        ("elastic_weights", "f8", 3),
        ("elastic_slope", "f8"),
        ("secants", "f8", 2),  # its stiffness to yield, in sagging and in hogging
        ("axial_stiffness", "f8"),
        ("scale", "f8"),  # about its deformation at yield
        ("least_slope", "f8"),  # of a section's moment against its curvature
        ("is_elastic", "?"),
        # The forces that equilibrium gives it.
        ("axial", "f8"),
        ("moment", "f8"),
        ("shear", "f8"),
        # What its law answers: the moment, and its derivatives by the deformation and by the axial
        # force; the derivatives of the axial strain by the same two; and the axial force left over.
        ("resisted", "f8"),
        ("slope", "f8"),
        ("lever", "f8"),
        ("strain_rate", "f8"),
        ("axial_flexibility", "f8"),
        ("unbalanced", "f8"),
        # A section's own lever, and whether `least_slope` holds it up while its own moment falls.
        ("own_lever", "f8"),
        ("is_falling", "?"),
        # Whether a front of cracking is passing along it, and where that is, from `position`.
        ("is_cracking", "?"),
        ("front", "f8"),
        # The last accepted state, and the greatest deformation so far.
        ("last_resisted", "f8"),
        ("last_moment", "f8"),
        ("last_axial", "f8"),
        ("last_lever", "f8"),
        ("last_deformation", "f8"),
        ("was_falling", "?"),
        ("furthest", "f8"),
        # The point from which a dip is bridged: the last state, or a peak within the step.
        ("crest_moment", "f8"),
        ("crest_axial", "f8"),
        ("crest_deformation", "f8"),
        ("has_crest", "?"),
        # Working space: the slope that Newton's method takes, the most that an iteration may change
        # the deformation, and the last such change.
        ("newton_slope", "f8"),
        ("radius", "f8"),
        ("move", "f8"),
    ]
)

UNKNOWN, AHEAD, ENTERED, BEHIND = range(4)
DIP = np.dtype(
    [
        ("sense", "f8"),  # 1 or -1; each station has one for sagging, and then one for hogging
        ("stage", "i8"),  # where the dip is, as the station sees it
        ("crest", "f8"),  # the moment at which the section cracks, under `axial`
        ("axial", "f8"),
        ("kern", "f8"),  # the rate of the crest with the axial force
        ("start", "f8"),  # the curvature at the crest
        ("stiffness", "f8"),  # before it cracks
        ("rounding", "f8"),  # by how much `start` is later than that stiffness would make it
        ("end", "f8"),  # the curvature at which it is back at the crest; `start` if it has no dip
        ("end_slope", "f8"),
        ("reached", "f8"),  # the station's greatest curvature so far, and its moment then
        ("reached_moment", "f8"),
    ]
)
