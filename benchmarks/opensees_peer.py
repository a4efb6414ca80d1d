"""Sections in OpenSeesPy, as a careful user would script them, and their cheapest settings."""

from __future__ import annotations

import functools
import itertools
import time
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

import openseespy.opensees as ops

WIDTH, DEPTH, COVER, FY = 300.0, 600.0, 40.0, 460.0


class Section(Protocol):
    @property
    def load(self) -> float: ...

    def lay(self, layers: int) -> None:
        """Define the materials, and fibre section 1, which is `DEPTH` deep."""


class Beam(NamedTuple):
    """Each concrete is Concrete01's peak stress and strain, then its residual stress and strain."""

    cover: tuple[float, float, float, float]
    core: tuple[float, float, float, float]
    tension_area: float
    compression_area: float
    load: float = 0.0

    def lay(self, layers: int) -> None:
        ops.uniaxialMaterial("Concrete01", 1, *(-value for value in self.cover))
        ops.uniaxialMaterial("Concrete01", 2, *(-value for value in self.core))
        ops.uniaxialMaterial("Steel01", 3, FY, 200_000.0, 0.0)
        edge, half = DEPTH / 2 - COVER, WIDTH / 2
        ops.section("Fiber", 1)
        ops.patch("rect", 2, layers, 1, -edge, COVER - half, edge, half - COVER)
        ops.patch("rect", 1, layers, 1, -edge, -COVER, edge, COVER)  # both sides as one
        ops.patch("rect", 1, max(2, layers // 8), 1, edge, -half, DEPTH / 2, half)
        ops.patch("rect", 1, 1, 1, -DEPTH / 2, -half, -edge, half)
        ops.fiber(-250.0, 0.0, self.tension_area, 3)
        ops.fiber(250.0, 0.0, self.compression_area, 3)


class Mesh(NamedTuple):
    layers: int
    step: float


REFERENCE_MOMENT = 1e9
"""Far above the unbalance that the axial step leaves, which OpenSees would take for a part of it."""
CONVERGED = Mesh(3000, 1e-8)
LAYERS = [round(15 * 1.4**power) for power in range(12)]
STEPS = [4e-6 / 1.4**power for power in range(12)]


def analyse(section: Section, mesh: Mesh) -> tuple[float, float]:
    """The peak moment, and the curvature at a 20 % drop interpolated between steps."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    section.lay(mesh.layers)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e3, 50)  # about a millionth of the moment
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    if section.load:
        ops.timeSeries("Constant", 2)
        ops.pattern("Plain", 2, 2)
        ops.load(2, -section.load, 0.0, 0.0)
        ops.analyze(1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, REFERENCE_MOMENT)
    ops.integrator("DisplacementControl", 2, 3, mesh.step)
    peak = last = 0.0
    for step in range(int(0.5 / DEPTH / mesh.step)):
        if ops.analyze(1):
            break
        moment = REFERENCE_MOMENT * ops.getTime()
        peak = max(peak, moment)
        if moment < 0.8 * peak:
            return peak, mesh.step * (step + (last - 0.8 * peak) / (last - moment))
        last = moment
    return peak, float("inf")


def worst_error(answers: Sequence[Sequence[float]], exact: Sequence[Sequence[float]]) -> float:
    pairs = zip(itertools.chain(*answers), itertools.chain(*exact), strict=True)
    return max(abs(answer / right - 1) for answer, right in pairs)


def best_time(run: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return min(times)


def cheapest_meshes(
    beams: Sequence[Section], allowed: Sequence[float]
) -> Iterator[tuple[Mesh, float]]:
    """For each allowed error, the fastest settings that keep every beam within it of OpenSees' own
    converged answer; and the error that they have."""
    ops.logFile("/dev/null", "-noEcho")
    exact = [analyse(beam, CONVERGED) for beam in beams]

    def run(mesh: Mesh) -> list[tuple[float, float]]:
        return [analyse(beam, mesh) for beam in beams]

    error_of = functools.cache(lambda mesh: worst_error(run(mesh), exact))
    for most in allowed:
        passing = []
        for layers in LAYERS:
            meshes = (Mesh(layers, step) for step in STEPS)
            if mesh := next((each for each in meshes if error_of(each) <= most), None):
                passing.append(mesh)
        # In turns, so that no busy moment makes the cheapest seem dear.
        turns = [(best_time(functools.partial(run, mesh), 1), mesh) for mesh in passing * 5]
        yield min(turns)[1], error_of(min(turns)[1])
