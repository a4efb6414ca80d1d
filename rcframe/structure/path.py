"""Following a structure's path of equilibrium, in steps that adapt to it and end at its events.

Each step holds one entry of the state and solves for all the others. That entry is the control
displacement while it moves forward. Where it does not, as in a snap-back, it is the deformation of the
hinge that leads.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcframe.frozen import Array
from rcframe.structure.equations import Equations, Solution
from rcframe.structure.events import FORMING, Occurrence, Watch
from rcframe.structure.kernel.elements import YIELDED
from rcframe.structure.kernel.records import DELTA, LOAD_FACTOR, Records
from rcframe.structure.plasticity import Plasticity

# The size of a step is the greatest change of any entry of the state, over that entry's scale.
SHORTEST = 1e-5
JUMPS = (0.003, 0.03, 0.3, 1.0, 3.0, 10.0)
"""The sizes to try where no short step can be found, as the structure then jumps to another branch."""
SMOOTHNESS = 1e-3
"""How far the curve of load against displacement may bow between two states, over its extent."""
MAX_ATTEMPTS = 120
MAX_NEAR_MISSES = 8
"""After so many steps that aim at an event and do not reach one, a step does not aim."""
GROWTH = 0.4
"""A station's scale is the greater of its deformation at yield and this share of its furthest."""


COLLAPSING = 30.0
"""A section that fails to carry its axial force has collapsed if it was softening, or if its axial
stiffness had fallen to one part in so many. Otherwise the iterations have only strayed."""


class Trial(NamedTuple):
    """A step to try: its size (0 for a jump), a guess of the change of state, and the entry to hold."""

    size: float
    move: Array
    control: int


class Stuck(Exception):
    """No further state was found. `station` could not carry its axial force, unless it is -1."""

    def __init__(self, station: int) -> None:
        self.station = station


def _stiffness(stations: Records) -> Array:
    """The slope of each station, as a share of its secant to yield in the sense that it is bent."""
    sagging, hogging = stations["secants"].T
    shares: Array = stations["slope"] / np.where(stations["moment"] < 0, hogging, sagging)
    return shares


class Follower:
    """Takes a structure from state to state, under one pattern of loads."""

    def __init__(
        self, equations: Equations, plasticity: Plasticity, watch: Watch, refine: float
    ) -> None:
        self._equations, self._plasticity, self._watch = equations, plasticity, watch
        self._refine, self._smoothness = refine, SMOOTHNESS / refine**2
        self._tangent = np.zeros_like(equations.state)
        self._scales = np.full_like(equations.state, np.inf)
        self._near_misses = 0
        self._axials = equations.elements["index"]
        self._extent = np.zeros(2)
        """The greatest control displacement and load factor so far, or else those near first yield."""

    def start(self) -> None:
        """Find the state under no load, which initial strains may bend."""
        equations = self._equations
        at_rest = equations.state.copy()
        if equations.linearise(at_rest) is None:
            raise Stuck(equations.overloaded)
        equations.accept(at_rest)
        self._plasticity.accept(at_rest)
        found = equations.solve(at_rest, LOAD_FACTOR)
        if found is None:
            raise Stuck(equations.overloaded)
        equations.accept(found.state)
        self._plasticity.accept(found.state)

    def turn(self, leading: int, heading: float, *, is_imposed: bool = False) -> None:
        """Set off anew, holding the entry `leading` while it moves with the sign of `heading`.

        If its movement `is_imposed`, as in a test, the structure jumps where it would snap back.
        Otherwise the load sets off upward, and the path is followed wherever it goes.
        """
        equations, self._size = self._equations, self._plasticity.first_step / self._refine
        self._leading, self._heading, self._is_imposed = leading, heading, is_imposed
        # Just behind the last state, whatever has yielded is unloading, and is at its stiffest.
        rates = equations.linearise(equations.state - 1e-6 * self._tangent)
        if rates is None:
            raise Stuck(equations.overloaded)
        self._rescale()
        self._tangent = self._unit(rates, leading if is_imposed else LOAD_FACTOR, heading)
        if not self._extent.any():
            self._extent = self._first_extent = np.abs(self._tangent[DELTA:]) + 1e-12

    def forget_extent(self) -> None:
        """The load factor now multiplies another pattern."""
        self._extent = np.zeros(2)

    def _rescale(self) -> None:
        stations, critical = self._plasticity.stations, self._plasticity.critical
        scales, counts = self._scales, ~stations["is_elastic"]
        counts[: len(critical)] = self._plasticity.is_watched
        deformations = np.maximum(stations["scale"], GROWTH * stations["furthest"])
        scales[stations["index"]] = np.where(counts, deformations, np.inf)
        scales[self._axials[critical["element"]]] = 2e-4 * critical["axial_stiffness"]
        if self._is_imposed:
            scales[DELTA] = max(self._first_extent[DELTA], GROWTH * self._extent[DELTA])
        scales[LOAD_FACTOR] = np.inf if self._plasticity.is_held else 1.0

    def _size_of(self, move: Array) -> float:
        return float((np.abs(move) / self._scales).max())

    def _turns(self, move: Array) -> tuple[Array, Array]:
        """The rotation of each station in a move, and the plastic part of it."""
        stations = self._equations.stations
        turns = np.abs(move[stations["index"]]) * stations["weights"][:, :2].sum(axis=1)
        stiffness = _stiffness(stations)
        return turns, turns * (1 - stiffness) * (stiffness < YIELDED)

    def _busiest(self, move: Array) -> int:
        """The entry of the station that turns the most in a move, or of an axial force if none turns.

        One that softens comes first, and then one that yields. The others may be unloading.
        """
        stations, (turns, plastic) = self._equations.stations, self._turns(move)
        softening = plastic * (stations["slope"] < 0) * (stations["least_slope"] < 0)
        for each in (softening, plastic, turns * ~stations["is_elastic"]):
            if each.max() > max(0.01 * turns.max(), 1e-9 * self._size_of(move)):
                return int(stations["index"][each.argmax()])
        return int((np.abs(move) / self._scales).argmax())

    def _only_unloads(self, move: Array) -> bool:
        """Whether a move is a retreat that no hinge drives. It is in equilibrium, but is not the path."""
        if self._heading * move[self._leading] >= 0 or self._heading * move[LOAD_FACTOR] >= 0:
            return False
        turns, plastic = self._turns(move)
        return bool(plastic.max() < 0.1 * turns.max())

    def _station(self, entry: int) -> Records:
        """The station whose deformation is this entry, as a table that is empty if there is none."""
        number = entry - self._plasticity.deformations.start
        return self._equations.stations[max(number, 0) : max(number + 1, 0)]

    def _may_soften(self, entry: int) -> bool:
        return bool((self._station(entry)["least_slope"] < 0).any())

    def _unit(self, rates: Array, index: int, sign: float) -> Array:
        """The tangent of size 1 along which an entry changes with this sign."""
        return rates * (math.copysign(1.0, rates[index] * sign) / self._size_of(rates))

    def _onward(self, rates: Array, step: Trial) -> Array:
        """The tangent that goes on from a step. A station that has yielded has the slope that it has
        only while it goes on the same way, even if the entry that was held then turns back."""
        if self._is_imposed:
            return self._unit(rates, self._leading, self._heading)
        busiest = self._busiest(rates)
        has_yielded = (_stiffness(self._station(busiest)) < YIELDED).any()
        entry = busiest if has_yielded and step.move[busiest] else step.control
        tangent = self._unit(rates, entry, step.move[entry])
        return -tangent if self._only_unloads(tangent) else tangent

    def _controls(self) -> list[int]:
        """The entries that a step along the tangent could hold, the likeliest to converge first."""
        speed = self._heading * self._tangent[self._leading] / self._first_extent[self._leading]
        if speed > 0.1 or self._is_imposed:
            return [self._leading]
        busiest = self._busiest(self._tangent)
        if speed < 1e-6:
            return [busiest]
        return [busiest, self._leading] if self._may_soften(busiest) else [self._leading, busiest]

    def step(self) -> list[Occurrence]:
        """Go to the next state, and return the events that it reaches.

        Raises:
            Stuck: If there is no next state.
        """
        equations, state = self._equations, self._equations.state
        stations = equations.stations
        is_crushing = (stations["least_slope"] < 0) & (stations["last_axial"] > 0)
        is_weak = is_crushing | (
            stations["axial_flexibility"] * stations["axial_stiffness"] > COLLAPSING
        )
        first = self._aim()
        retries = self._retries(first.size, _stiffness(stations))
        trial: Trial | None = first
        collapsed, overshoots = -1, 0
        for _ in range(MAX_ATTEMPTS):
            if trial is None:
                break
            found = equations.solve(state + trial.move, trial.control, jumps=not trial.size)
            if found is None or (trial.size > 1e-3 and self._only_unloads(found.state - state)):
                if equations.overloaded >= 0 and is_weak[equations.overloaded]:
                    collapsed = equations.overloaded
                trial = next(retries, None)
                continue
            self._plasticity.capacities.follow(self._plasticity.axial_forces(found.state))
            trial = trial._replace(move=found.state - state)
            tangent = self._onward(found.rates, trial)
            trial = self._shortened(trial, found.state, tangent, overshoots)
            overshoots += 1
            if trial is None:
                return self._accept(found, tangent)
        raise Stuck(collapsed)

    def _aim(self) -> Trial:
        """A step along the tangent, which ends at the next event if it would pass one."""
        self._rescale()
        self._tangent /= self._size_of(self._tangent)
        ahead = self._equations.state + self._size * self._tangent
        self._equations.apply_forces(ahead)
        share, entry = self._watch.share_before_event(ahead)
        self._near_misses += share < 1
        if self._near_misses > MAX_NEAR_MISSES:
            share, entry, self._near_misses = 1.0, None, 0
        if entry is None or self._is_imposed or not (entry < 0 or self._may_soften(entry)):
            entry = self._controls()[0]
        return Trial(share * self._size, share * self._size * self._tangent, entry)

    def _shortened(
        self, solved: Trial, state: Array, tangent: Array, overshoots: int
    ) -> Trial | None:
        """A shorter step if this one jumps, bows or passes an event. If not, sets the next one's size."""
        size, move, control = solved
        # Past an event its measure may race ahead or level off, so the straight line to it is a poor
        # guide: a cut is never too deep, and is deeper for each that was not enough.
        cut = 1 - self._watch.share_before_event(state)[0]
        share = max(1 - cut * 2.0 ** max(overshoots - 2, 0), 0.3)
        reach = self._size_of(move)
        if reach > max(3 * size, 0.01) and size > SHORTEST and not self._is_imposed:
            busiest = self._busiest(move)
            if busiest != control and self._may_soften(busiest):
                return Trial(size / 2, move * (size / 2 / reach), busiest)
        roughness = self._roughness(move, tangent)
        factor = min(max(0.8 / math.sqrt(roughness + 1e-9), 0.2), 2.5)
        if roughness > 1 and size > 100 * SHORTEST:
            share, self._size = min(share, factor), factor * size
        if share < 1 and size > 1e-4 * SHORTEST:
            share = share if size > SHORTEST else min(share, 0.5)  # the event may lie in a jump
            return Trial(share * size, share * move, control)
        grown = self._size * factor if size > 0.5 * self._size else self._size
        self._size = min(max(grown, 100 * SHORTEST), 1 / self._refine)
        return None

    def _suspects(self, stiffness: Array) -> list[int]:
        """The entries of the hinges that may have made a step fail, by turning the control back.

        They are those that soften, the newest first, and one that has just yielded.
        """
        critical = self._plasticity.critical
        softness = self._equations.softest[: len(critical)] / critical["secants"].max(axis=1)
        order = np.lexsort((softness, stiffness <= 0))
        softening = order[((softness < 0.01) & (critical["least_slope"] < 0))[order]]
        yielding = order[
            ((softness < YIELDED) & (stiffness >= YIELDED) & self._plasticity.is_watched)[order]
        ]
        numbers = dict.fromkeys([*softening[:2].tolist(), *yielding[:1].tolist()])
        return [self._plasticity.deformations.start + number for number in numbers]

    def _retries(self, size: float, stiffness: Array) -> Iterator[Trial]:
        """Other steps to try, each once the one before it has failed.

        `stiffness` is that of each station in the last accepted state.
        """
        plasticity, state, tangent = self._plasticity, self._equations.state, self._tangent
        critical = plasticity.critical
        while size > (100 if self._is_imposed else 1) * SHORTEST:
            for index in [] if self._is_imposed else self._suspects(stiffness[: len(critical)]):
                change = math.copysign(size * self._scales[index], state[index])
                move = min(max(change / (tangent[index] or math.inf), 0.0), size) * tangent
                move[critical["index"][critical["twin"] == self._station(index)["twin"]]] = change
                yield Trial(size, move, index)
            size = self._size = size / 4
            for control in self._controls():
                yield Trial(size, size * tangent, control)
        for size in JUMPS:
            move = np.zeros_like(state)
            move[self._leading] = self._heading * size * self._first_extent[self._leading]
            move *= self._watch.share_before_goal(state + move)
            yield Trial(0.0, move, self._leading)

    def _roughness(self, move: Array, tangent: Array) -> float:
        """How far the curve bows from the chord of a step, over what is allowed.

        The first term is exact for a single corner, and so is 0 for one at either end. The second
        allows for a curve that bends both ways, which can look like a corner at the start.
        """
        extent = np.maximum(self._extent, np.abs(self._equations.state[DELTA:] + move[DELTA:]))
        chord, before, after = (
            complex(*(each[DELTA:] / extent)) for each in (move, self._tangent, tangent)
        )
        if not chord:
            return 0.0
        first, second = (abs(np.angle(each / chord)) for each in (before, after))
        bow = abs(chord) * (first * second / (first + second + 1e-12) + 0.02 * first)
        is_peak = (
            before.imag > 0 > after.imag
            and abs(self._equations.state[LOAD_FACTOR]) > 0.97 * extent[1]
        )
        return float(bow / self._smoothness * (10 if is_peak else 1))

    def _accept(self, found: Solution, tangent: Array) -> list[Occurrence]:
        self._equations.accept(found.state)
        self._tangent, self._extent = tangent, np.maximum(self._extent, np.abs(found.state[DELTA:]))
        reached = self._watch.accept()
        formed = [number for kind, number in reached if kind == FORMING]
        self._plasticity.accept(found.state, formed)
        self._near_misses *= not reached
        return reached
