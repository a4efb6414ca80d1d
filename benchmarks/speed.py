"""rcframe beside OpenSeesPy in one process, on one core: `python benchmarks/speed.py`."""

from __future__ import annotations

import functools
import math
import statistics
from collections.abc import Callable, Sequence
from pathlib import Path

import attrs

import opensees_peer as peer
import rcframe as rc

SWEEP = Path(__file__).with_name("confined_sweep.yaml")
ALLOWED_ERRORS = (1e-3, 1e-4)
ROUNDS = 15


def compare(
    title: str,
    ours: Callable[[], object],
    count: int,
    model: rc.Analysis,
    members: list[rc.Member],
    beams: Sequence[peer.Section],
) -> None:
    """`ours` traces `count` curves. The two are timed in turns, and for about as long, so that a busy
    moment falls on both."""

    def answers(analysis: rc.Analysis) -> list[tuple[float, float]]:
        return [(r.require("M_peak"), r.require("phi_u")) for r in map(analysis.run, members)]

    def theirs(mesh: peer.Mesh, repeats: int = 1) -> object:
        return [peer.analyse(beam, mesh) for _ in range(repeats) for beam in beams]

    own_error = peer.worst_error(answers(model), answers(attrs.evolve(model, refine=20)))
    print(f"{title}; rcframe's error is {own_error:.0e}")
    for mesh, error in peer.cheapest_meshes(beams, ALLOWED_ERRORS):
        once = peer.best_time(functools.partial(theirs, mesh), 2)
        repeats = math.ceil(peer.best_time(ours, 2) / once)
        run_peer = functools.partial(theirs, mesh, repeats)
        pairs = [
            (peer.best_time(ours, 1) / count, peer.best_time(run_peer, 1) / repeats / len(beams))
            for _ in range(ROUNDS)
        ]
        own, other = (statistics.median(times) * 1e6 for times in zip(*pairs, strict=True))
        ratio = statistics.median(slow / fast for fast, slow in pairs)
        print(
            f"  OpenSeesPy at an error of {error:.0e} ({mesh.layers} layers, steps of {mesh.step:.1e}/mm): "
            f"{other:.0f} µs a curve against {own:.0f} µs, {ratio:.1f} times as long"
        )


def softening_case() -> None:
    member = rc.Member(
        section=rc.Rectangle(300, 600),
        concrete=rc.Concrete(30),
        steel=rc.Steel(460),
        bars={
            "tension": rc.Layer(depth=550, area=3300),
            "compression": rc.Layer(depth=50, area=825),
        },
        confinement=rc.Confinement(cover=40),
    )
    model = rc.Analysis(
        concrete={"name": "parabola", "peak": 36, "eps_0": 0.0024, "eps_cu": 0.03, "loss": 0.8},
        cover={"name": "parabola", "eps_cu": 0.006, "loss": 1},
    )
    beam = peer.Beam((30, 0.002, 0, 0.006), (36, 0.0024, 7.2, 0.03), 3300, 825)
    compare(
        "One warm analysis",
        lambda: [model.run(member) for _ in range(200)],
        200,
        model,
        [member],
        [beam],
    )

    def with_area(area: float) -> rc.Member:
        return attrs.evolve(member, bars={**member.bars, "tension": rc.Layer(depth=550, area=area)})

    compare(
        "The same, on a member that is made anew each time",
        lambda: [model.run(with_area(3300.0 + step / 100)) for step in range(200)],
        200,
        model,
        [member],
        [beam],
    )


def as_peer_beam(model: rc.Analysis, member: rc.Member) -> peer.Beam:
    section = model.section(member)
    cover, core = (
        (law.strength, law.corners[0], law.residual * law.strength, law.corners[1])
        for law in (section.cover.law, section.core.law)
    )
    return peer.Beam(cover, core, member.tension.area, member.compression.area)


def confined_sweep() -> None:
    study = rc.load_recipe(SWEEP).study
    cases = [study.case(number) for number in range(1, len(study) + 1, len(study) // 20)]
    model, members = cases[0].models["kent_park"], [case.member for case in cases if case.member]
    assert isinstance(model, rc.Analysis)
    beams = [as_peer_beam(model, member) for member in members]
    compare(
        "Distinct confined beams, from recipe to rows",
        lambda: rc.load_recipe(SWEEP).run(),
        len(study),
        model,
        members,
        beams,
    )


if __name__ == "__main__":
    softening_case()
    confined_sweep()
