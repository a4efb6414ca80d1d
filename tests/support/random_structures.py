"""Seeded beams and frames with laws and hinges that soften.

    python tests/support/random_structures.py drawn|specimen FIRST STOP [REFINE]

runs those seeds, and says how each ended and how well it is in equilibrium. With REFINE, it also
says where that moves a force by more than 0.5 % or the last displacement by more than 2 %.
"""

import collections
import sys
from pathlib import Path

import attrs
import numpy as np

import rcframe as rc

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.structures import HandHinge, imbalance

CONCRETES = ("mander", "kent_park", "attard_setunge", "saatcioglu_razvi")
BACKBONES = ("ec8_3", "haselton", "asce_41", "section_drift", "hinge_rotation", "by hand")
CRUSHING = {"name": "concrete_strain", "at": "core", "strain": 0.015}
PHYSICAL = ("ok", "held_load_exceeded")


def pick(rng, choices):
    return choices[rng.integers(len(choices))]


def member(rng, fc, *, is_column):
    b, h = (
        10 * rng.integers(30, 56, 2) if is_column else 10 * rng.integers((25, 40), (41, 76))
    ).tolist()
    top, bottom = rng.integers(2, 6, 2).tolist()
    size = pick(rng, (16, 20, 25))
    bars = {
        "top": rc.Layer(face="top", count=top, diameter=size),
        "bottom": rc.Layer(face="bottom", count=top if is_column else bottom, diameter=size),
    }
    hoops = rc.Hoops(diameter=pick(rng, (8, 10)), spacing=10 * int(rng.integers(7, 21)), hooks=135)
    return rc.Member(
        section=rc.Rectangle(b, h),
        concrete=rc.Concrete(fc=fc, Ec=4700 * fc**0.5, fct=0.3 * fc ** (2 / 3)),
        steel=rc.Steel(fy=500, fu=500 * rng.uniform(1.02, 1.3), eps_su=rng.uniform(0.05, 0.12)),
        bars=bars,
        confinement=rc.Confinement(clear_cover=25, hoops=hoops),
    )


def beam(rng, fc):
    spans = (100 * rng.integers(30, 91, rng.integers(1, 5))).tolist()
    if rng.random() < 0.4:
        spans = spans[:1] * len(spans)
    ends = [pick(rng, ("pin", "pin", "fixed")) for _ in range(2)]
    edges = np.cumsum([0, *spans]).tolist()
    points = [
        rc.Load(
            point=1e3 * rng.uniform(1, 9), at=edges[i] + span * pick(rng, (0.25, 0.4, 0.5, 0.7))
        )
        for i, span in enumerate(spans)
    ]
    push = pick(rng, ([rc.Load(uniform=1.0)], points, [rc.Load(uniform=1.0), points[0]]))
    over = member(rng, fc, is_column=False)
    regions = [rc.Region(member=over, start=x - 700, end=x + 700) for x in edges[1:-1]]
    return rc.ContinuousBeam(
        spans=spans,
        supports=[ends[0], *["pin"] * (len(spans) - 1), ends[1]],
        member=member(rng, fc, is_column=False),
        regions=regions if rng.random() < 0.5 else (),
        loads=[rc.Load(uniform=rng.uniform(1, 8))] if rng.random() < 0.6 else (),
        push=push,
    )


def frame(rng, fc):
    storeys = (100 * rng.integers(28, 43, rng.integers(1, 5))).tolist()
    return rc.Frame(
        bays=(100 * rng.integers(35, 71, rng.integers(1, 4))).tolist(),
        storeys=storeys,
        columns=[member(rng, fc, is_column=True)] * len(storeys),
        beams=member(rng, fc, is_column=False),
        gravity=rng.uniform(0, 35),
        joint_loads=1e3 * rng.uniform(0, 150),
        push=pick(rng, ("triangular", "uniform")),
        p_delta=bool(rng.random() < 0.8),
    )


def pick_tension(chance):
    """Concrete that cracks at once, that softens in tension, or that has no tension."""
    return True if chance < 0.15 else {"eps_tu": 0.001} if chance > 0.93 else False


def model(rng, refine):
    analysis = rc.Analysis(
        concrete=pick(rng, CONCRETES),
        steel=pick(rng, ("elastic_plastic", "bilinear")),
        failure=[pick(rng, ("moment_drop", "moment_drop", CRUSHING)), "steel_rupture"],
        tension=pick_tension(rng.random()),
    )
    hinge = pick(rng, ("hinge_mattock", "hinge_paulay_priestley"))
    if rng.random() < 0.5:
        return rc.Distributed(
            using=analysis, hinge=hinge if rng.random() < 0.85 else None, refine=refine
        )
    cap = rng.uniform(0.003, 0.03)
    plastic = (cap, rng.uniform(1, 1.2)), (cap + rng.uniform(0.01, 0.05), 0.3), (0.15, 0.3)
    name = pick(rng, BACKBONES)
    if name == "by hand":
        formula = rc.Formula(HandHinge, plastic=plastic, arm=rng.uniform(0, 100), rigidity=1e14)
    elif name == "hinge_rotation":
        formula = rc.Formula(name, using=analysis, hinge=hinge)
    else:
        formula = rc.Formula(name)
    return rc.Lumped(using=formula, refine=refine)


def drawn(seed, refine=1):
    """A structure and a model."""
    rng = np.random.default_rng(seed)
    fc = int(rng.integers(20, 81))
    return pick(rng, (beam, frame))(rng, fc), model(rng, refine)


def specimen(seed, refine=1):
    """What a laboratory tests, and a model: a column, or a beam with a length of even moment."""
    rng = np.random.default_rng([seed, 1])
    fc, span = int(rng.integers(20, 81)), 100 * int(rng.integers(30, 61))
    if rng.random() < 0.3:
        column = member(rng, fc, is_column=True)
        column = attrs.evolve(column, axial_ratio=rng.uniform(0, 0.5), shear_span=span / 2)
        return rc.Column(member=column), model(rng, refine)
    chosen, arm = member(rng, fc, is_column=False), span * pick(rng, (0.25, 1 / 3, 0.45))
    if rng.random() < 0.4:
        chosen = attrs.evolve(chosen, bars={"bottom": chosen.bars["bottom"]})
    structure = rc.ContinuousBeam(
        spans=[span],
        member=chosen,
        loads=[rc.Load(uniform=rng.uniform(1, 6))] if rng.random() < 0.5 else (),
        push=[rc.Load(point=1e3, at=at) for at in (arm, span - arm)],
    )
    return structure, model(rng, refine)


def cycled(seed):
    """A column or a frame under growing cycles, and a model whose laws or hinges have memory."""
    rng = np.random.default_rng(seed)
    fc, most = int(rng.integers(20, 61)), rng.uniform(1.5, 6)
    history = [f"{sign * share * most} %" for share in (0.2, 0.5, 1) for sign in (1, -1)]
    if rng.random() < 0.7:
        load, span = rng.uniform(0, 0.4), 100 * int(rng.integers(12, 31))
        column = attrs.evolve(member(rng, fc, is_column=True), axial_ratio=load, shear_span=span)
        structure = rc.Column(member=column, history=history)
    else:
        structure = attrs.evolve(frame(rng, fc), history=history[:4])
    chosen = model(rng, 1)
    if chosen.plasticity == "lumped":
        return structure, attrs.evolve(
            chosen, rule=pick(rng, ("peak_oriented", "pinching", "rigid_unloading"))
        )
    concrete = {"name": "unloading", "envelope": chosen.using.concrete}
    steel = pick(rng, ("menegotto_pinto", "menegotto_pinto", "bilinear", "elastic_plastic"))
    using = attrs.evolve(chosen.using, concrete=concrete, steel=steel, tension=False)
    return structure, attrs.evolve(chosen, using=using)


def moved_by_refining(structure, chosen, refine):
    """The share by which `refine` moves each force, four of them on the way, and `delta_u`."""
    end = chosen.run(structure)["delta_u"]
    along = [max(0.5, share * end) for share in (0.03, 0.1, 0.4, 0.8)]
    structure = attrs.evolve(structure, displacements=along)
    plain, refined = (attrs.evolve(chosen, refine=each).run(structure) for each in (1, refine))
    assert (plain.status, refined.status) == ("ok", "ok")
    names = [name for name in plain.units if name.startswith("F_") or name == "delta_u"]
    return {
        name: plain[name] / refined[name] - 1 for name in names if plain[name] and refined[name]
    }


def survey(draw, seeds, refine=None):
    endings, worst = collections.Counter(), 0.0
    for seed in seeds:
        structure, chosen = draw(seed)
        result = chosen.run(structure)
        endings[result.failure if result.ok else result.status] += 1
        if result.status not in PHYSICAL:
            print(seed, result.status, result.message)
        if result.response:
            worst = max(worst, imbalance(result.response))
        if refine and result.ok and result["delta_u"] >= 2:
            for name, share in moved_by_refining(structure, chosen, refine).items():
                if abs(share) > (0.02 if name == "delta_u" else 0.005):
                    print(seed, name, f"{share:.2%}")
    print(dict(endings.most_common()), f"greatest imbalance {worst:.1e}")


if __name__ == "__main__":
    family, first, stop, *more = sys.argv[1:]
    draw = {"drawn": drawn, "specimen": specimen}[family]
    survey(draw, range(int(first), int(stop)), *map(float, more))
