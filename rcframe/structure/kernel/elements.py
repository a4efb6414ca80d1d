"""Newton's method for force-based elements, with every unknown corrected at once.

No element iterates by itself, so one that snaps back is no special case. The unknowns of the stations
and the elements are condensed out, which leaves banded equations in the nodes' displacements.
"""

from __future__ import annotations

import math

import numpy as np

from rcframe.frozen import Array
from rcframe.kernel.jit import jitable
from rcframe.structure.kernel.records import DELTA, LOAD_FACTOR, Records

FLATTEST = 1e-6
"""The least slope that Newton's method takes, as a share of the elastic one. It makes a mechanism
solvable, and shares a rotation equally between like hinges. The equations themselves are exact."""
YIELDED = 0.3
"""A station with less than this share of its elastic slope will be much stiffer if it unloads."""
ALIKE = 1e-6
"""Stations whose forces and deformations differ by less than this share are twins, as are the two
sides of a point load, or the hinges of a symmetric beam."""


@jitable
def _load_forces(element: np.void, x: float, load: Array) -> tuple[float, float, float]:
    """The axial force, moment and shear that the element's own loads give at a position."""
    moment, shear = load[0] + x * (load[1] + x * load[2]), load[1] + 2.0 * x * load[2]
    return element["sine"] * shear, element["cosine"] * moment, element["cosine"] * shear


@jitable
def apply_forces(elements: Records, stations: Records, state: Array) -> None:
    """Give each station the forces that equilibrium asks of it."""
    factor = state[LOAD_FACTOR]
    for station in stations:
        element = elements[station.element]
        axial, start = state[element.index], state[element.index + 1]
        shear = (state[element.index + 2] - start) / element.length
        bending = element.cosine * (station.held[2] + factor * station.raised[2])
        if station.first < station.last and bending != 0.0:
            first_shear = shear + element.cosine * (station.held[1] + factor * station.raised[1])
            station.summit = -0.5 * first_shear / bending
            station.position = min(max(station.summit, station.first), station.last)
        held = _load_forces(element, station.position, station.held)
        raised = _load_forces(element, station.position, station.raised)
        station.axial = axial + held[0] + factor * raised[0]
        station.moment = start + shear * station.position + held[1] + factor * raised[1]
        station.shear = shear + held[2] + factor * raised[2]


@jitable
def _tie_twins(stations: Records, state: Array) -> None:
    """Twins that soften are balanced on a knife's edge, and rounding must not part them."""
    for station in stations:
        twin = stations[station.twin]
        moments = abs(station.moment - twin.moment) + abs(station.resisted - twin.resisted)
        strain = abs(station.axial - twin.axial) / station.axial_stiffness
        if moments < ALIKE * station.secants[0] * station.scale and strain < 1e-3 * ALIKE:
            state[station.index] = state[twin.index]
            state[station.strain_index] = state[twin.strain_index]


def start_step(elements: Records, stations: Records, state: Array) -> None:
    """Make ready to iterate from a guessed state."""
    for station in stations:
        station.resisted = station.last_resisted
        station.radius, station.move = 0.5 * (station.scale + station.furthest), 0.0
        station.crest_moment, station.crest_axial = station.last_resisted, station.last_axial
        station.crest_deformation, station.has_crest = station.last_deformation, station.was_falling
    apply_forces(elements, stations, state)
    _tie_twins(stations, state)


def respond_elastically(stations: Records, state: Array) -> None:
    """Answer for the stations that have no law."""
    for station in stations:
        if station.is_elastic:
            station.slope = station.secants[0]
            station.resisted = station.slope * state[station.index]
            station.lever, station.axial_flexibility = 0.0, 1.0 / station.axial_stiffness
            state[station.strain_index] = station.axial / station.axial_stiffness


@jitable
def _station_change(station: np.void, axial: float, moment: float) -> tuple[float, float]:
    """The changes of strain and deformation that go with changes of a station's forces."""
    deformation = (moment - station["lever"] * axial) / station["newton_slope"]
    return station["axial_flexibility"] * axial + station["strain_rate"] * deformation, deformation


@jitable
def _add_deformations(
    station: np.void, strain: float, deformation: float, moment: float, total: Array
) -> None:
    """Add what changes at a station do to its element's shortening and end rotations."""
    total[0] += station["length"] * strain
    for end in range(2):
        total[end + 1] += station["weights"][end] * deformation
        total[end + 1] += station["elastic_weights"][end] * moment / station["elastic_slope"]


@jitable
def _invert(matrix: Array, inverse: Array) -> None:
    """Of a 3 by 3 matrix, by its cofactors."""
    for i in range(3):
        for j in range(3):
            inverse[j, i] = (
                matrix[(i + 1) % 3, (j + 1) % 3] * matrix[(i + 2) % 3, (j + 2) % 3]
                - matrix[(i + 1) % 3, (j + 2) % 3] * matrix[(i + 2) % 3, (j + 1) % 3]
            )
    determinant = 0.0
    for j in range(3):
        determinant += matrix[0, j] * inverse[j, 0]
    for i in range(3):
        for j in range(3):
            inverse[i, j] /= determinant


@jitable
def _dot(first: Array, second: Array) -> float:
    total = 0.0
    for index in range(len(first)):
        total += first[index] * second[index]
    return total


@jitable
def _at_nodes(element: np.void, weights: Array, state: Array) -> float:
    """A weighted sum of the six displacements of an element's nodes."""
    total = 0.0
    for index in range(6):
        total += weights[index] * state[element["freedoms"][index]]
    return total


def condense(
    elements: Records, stations: Records, state: Array, last: Array, stable_but: int
) -> float:
    """Find each element's stiffness and gap, and return the greatest misfit, which is 0 at a solution.

    If `stable_but` is an index of the state, no station but that one and its twins is taken to soften.
    Iterations then lead away from unstable states.
    """
    for element in elements:
        element.flexibility.fill(0.0)
        element.gap.fill(0.0)
        for row in range(3):
            element.gap[0, row] = _at_nodes(element, element.transform[row], last)
            element.gap[0, row] -= _at_nodes(element, element.transform[row], state)
    misfit, softening = 0.0, -1
    for station in stations:
        softening = station.twin if station.index == stable_but else softening
        strain = state[station.strain_index] - last[station.strain_index]
        deformation = state[station.index] - last[station.index]
        gap = elements[station.element].gap[0]
        _add_deformations(station, strain, deformation, station.moment - station.last_moment, gap)
    for element in elements:
        rotations = abs(element.gap[0, 1]) + abs(element.gap[0, 2])
        misfit = max(misfit, (abs(element.gap[0, 0]) / element.length + rotations) / 1e-3)
    for station in stations:
        element, secant = elements[station.element], station.secants[int(station.moment < 0.0)]
        may_soften = stable_but == len(state) or station.twin == softening
        is_flat = station.slope < FLATTEST * secant and not (
            may_soften and station.slope < -FLATTEST * secant
        )
        station.newton_slope = FLATTEST * secant if is_flat else station.slope
        excess = station.moment - station.resisted
        leeway = secant + 9.0 * min(abs(station.slope), secant)  # a flat curve needs more care
        misfit = max(misfit, abs(excess) / (leeway * station.scale), abs(station.unbalanced))
        strain, deformation = _station_change(station, 0.0, excess)
        _add_deformations(station, strain, deformation, 0.0, element.gap[0])
        x = station.position + station.front
        axial, moment, _ = _load_forces(element, x, station.raised)
        strain, deformation = _station_change(station, axial, moment)
        _add_deformations(station, strain, deformation, moment, element.gap[1])
        share = x / element.length
        for force, (axial, moment) in enumerate(((1.0, 0.0), (0.0, 1.0 - share), (0.0, share))):
            strain, deformation = _station_change(station, axial, moment)
            _add_deformations(station, strain, deformation, moment, element.flexibility[:, force])
    for element in elements:
        _invert(element.flexibility, element.stiffness)
    return misfit


def assemble(
    elements: Records, state: Array, loads: Array, p_delta: bool, band: Array, sides: Array
) -> float:
    """Fill the nodes' equations, and return the greatest unbalanced force over its scale.

    The rows of `loads` are the held forces, the raised forces, and a scale for each, which is 0 at a
    support. `band` gets the matrix, in LAPACK's banded form with a row for each column. `sides` gets
    two right-hand sides: for what is out of balance, and for a unit of the load factor.
    """
    middle, misfit = 2 * (band.shape[1] // 3), 0.0
    band.fill(0.0)
    for freedom in range(len(band)):
        band[freedom, middle] = loads[2, freedom] == 0.0
        sides[0, freedom] = loads[0, freedom] + state[LOAD_FACTOR] * loads[1, freedom]
        sides[1, freedom] = loads[1, freedom]
    for element in elements:
        forces = state[element.index : element.index + 3]
        sway = p_delta * element.length * _at_nodes(element, element.chord, state)
        for i in range(6):
            resisted = _dot(element.transform[:, i], forces) - forces[0] * sway * element.chord[i]
            sides[0, element.freedoms[i]] -= resisted
    for freedom in range(len(band)):
        if loads[2, freedom]:
            misfit = max(misfit, abs(sides[0, freedom]) / loads[2, freedom])
    for element in elements:
        sway = p_delta * element.length * _at_nodes(element, element.chord, state)
        softening = p_delta * element.length * state[element.index]
        for i in range(6):
            row = element.freedoms[i]
            for force in range(3):
                share = element.transform[force, i] - (force == 0) * sway * element.chord[i]
                stiffness = element.stiffness[force]
                for side in range(2):
                    sides[side, row] += share * _dot(stiffness, element.gap[side])
                for j in range(6):
                    column = element.freedoms[j]
                    term = share * _dot(stiffness, element.transform[:, j])
                    band[column, middle + row - column] += term
            for j in range(6):
                column = element.freedoms[j]
                band[column, middle + row - column] -= (
                    softening * element.chord[i] * element.chord[j]
                )
    return misfit


def expand(
    elements: Records,
    stations: Records,
    state: Array,
    last: Array,
    control: Array,
    sides: Array,
    changes: Array,
) -> None:
    """From the nodes' two solutions, find those of the whole state: the correction at a constant
    load factor, and the rates with the load factor. `control` weights the nodes' displacements."""
    for side in range(2):
        change = changes[side]
        change[DELTA], change[LOAD_FACTOR] = _dot(control, sides[side]), side
        for freedom in range(len(control)):
            change[freedom] = sides[side, freedom]
        for element in elements:
            for force in range(3):
                change[element.index + force] = -_dot(element.stiffness[force], element.gap[side])
            for row in range(3):
                deformation = _at_nodes(element, element.transform[row], change)
                for force in range(3):
                    change[element.index + force] += element.stiffness[force, row] * deformation
        for station in stations:
            element = elements[station.element]
            x = station.position + station.front
            share, of_load = x / element.length, _load_forces(element, x, station.raised)
            axial = change[element.index] + side * of_load[0]
            moment = (1.0 - share) * change[element.index + 1] + share * change[element.index + 2]
            moment += side * of_load[1]
            excess = 0.0 if side else station.moment - station.resisted
            strain, deformation = _station_change(station, axial, moment + excess)
            change[station.strain_index], change[station.index] = strain, deformation
            if not side:
                deformation += state[station.index] - last[station.index]
                moment += station.moment - station.last_moment
            change[DELTA] += station.weights[2] * deformation
            change[DELTA] += station.elastic_weights[2] * moment / station.elastic_slope
    moved = _dot(control, state) - _dot(control, last)
    changes[0, DELTA] += moved - (state[DELTA] - last[DELTA])


def correct(
    elements: Records, stations: Records, state: Array, last: Array, changes: Array, fixed: int
) -> None:
    """Correct the state, with the load factor that leaves its entry `fixed` as it is.

    A station's own change is limited, since its tangent holds only as far as its next corner.
    """
    factor = -changes[0, fixed] / changes[1, fixed]
    for index in range(len(state)):
        state[index] += changes[0, index] + factor * changes[1, index]
    for station in stations:
        wanted = changes[0, station.index] + factor * changes[1, station.index]
        if station.is_elastic or station.index == fixed:
            continue
        last_move = abs(station.move)
        if wanted * station.move < 0.0 and last_move > 1e-5 * station.scale:
            if 0.5 * last_move < abs(wanted) < 5.0 * last_move or last_move >= station.radius:
                station.radius = 0.5 * last_move  # it is swinging to and fro
        elif last_move >= station.radius:
            station.radius *= 1.6
        move = min(max(wanted, -station.radius), station.radius)
        before = state[station.index] - wanted
        if station.is_cracking and move * before < -0.5 * before**2:
            move = -0.5 * before  # its flat line would throw it into the other sense
        loading = before - last[station.index]
        has_yielded = station.slope < YIELDED * station.secants[int(station.moment < 0.0)]
        if has_yielded and loading * station.moment > 0.0 > loading * (loading + move):
            move = -loading - math.copysign(1e-7 * station.scale, loading)  # it has just unloaded
        state[station.index] += move - wanted
        state[station.strain_index] += station.strain_rate * (move - wanted)
        station.move = move
    apply_forces(elements, stations, state)
    _tie_twins(stations, state)


def accept(stations: Records, state: Array) -> None:
    """Make the state the one that later steps start from."""
    for station in stations:
        station.last_resisted, station.last_axial = station.resisted, station.axial
        station.last_moment = station.moment
        station.last_lever = station.own_lever
        station.last_deformation, station.was_falling = state[station.index], station.is_falling
        station.furthest = max(station.furthest, abs(state[station.index]))
        station.elastic_slope = station.secants[int(station.moment < 0.0)]
