"""Beams whose concrete carries tension, against their sections' curves integrated by hand."""

import attrs
import numpy as np
import pytest
from scipy.optimize import brentq

import rcframe as rc
from support.structures import rectangle

SPAN = 6000
X = np.linspace(0, SPAN, 60_001)
MEMBER = attrs.evolve(rectangle(top=700, bottom=700), concrete=rc.Concrete(fc=30, Ec=30_000, fct=3))
TENSIONS = [True, {"eps_tu": 0.0005}]


def analysis(tension, **more):
    return rc.Analysis(concrete="parabola", failure="concrete_strain", tension=tension, **more)


def first_curvatures(tension):
    """A function that gives the curvature at which a section first reaches each moment."""
    curve = analysis(tension, refine=10).run(MEMBER).curve
    curvatures = np.linspace(0, 6e-6, 200_001)
    greatest = np.maximum.accumulate(np.interp(curvatures, curve.curvature, curve.moment))
    return lambda moments: np.sign(moments) * curvatures[np.searchsorted(greatest, np.abs(moments))]


def forces_at(tension, displacements, **beam):
    structure = rc.ContinuousBeam(member=MEMBER, displacements=displacements, control=3000, **beam)
    result = rc.Distributed(using=analysis(tension)).run(structure)
    return [result[f"F_at_{number + 1}"] for number in range(len(displacements))]


def sag(curvatures):
    return np.trapezoid(curvatures * np.minimum(X, SPAN - X) / 2, X)


@pytest.mark.parametrize("tension", TENSIONS)
def test_cracks_spread_from_a_point_load_as_the_moment_reaches_each_section(tension):
    curvature, forces = first_curvatures(tension), np.linspace(36e3, 110e3, 24)
    displacements = [sag(curvature(force * np.minimum(X, SPAN - X) / 2)) for force in forces]
    found = forces_at(tension, displacements, spans=[SPAN], push=[rc.Load(point=1.0, at=3000)])
    assert found == pytest.approx(forces, rel=0.005)


@pytest.mark.parametrize("tension", TENSIONS)
def test_two_spans_share_their_moments_as_cracking_spreads(tension):
    curvature, loads = first_curvatures(tension), np.linspace(10, 36, 20)

    def along(load, support):
        return curvature(load * X * (SPAN - X) / 2 - support * X / SPAN)

    def sag_under(load):  # by symmetry, the middle support does not turn
        elastic = load * SPAN**2 / 8
        support = brentq(
            lambda each: np.trapezoid(along(load, each) * X, X), 0.5 * elastic, 1.08 * elastic
        )
        return sag(along(load, support))

    displacements = list(map(sag_under, loads))
    found = forces_at(tension, displacements, spans=[SPAN] * 2, push=[rc.Load(uniform=1.0)])
    assert found == pytest.approx(2 * SPAN * loads, rel=0.005)


def test_a_cracked_cantilever_unloads_and_reloads_along_its_secant():
    column = rc.Column(member=attrs.evolve(MEMBER, shear_span=3000), history=[4, 1, 3, 6])
    response = rc.Distributed(using=analysis(True)).run(column).response
    top, low, back, further = response.force[list(response.turning_states)]
    assert [low, back] == pytest.approx([top / 4, 3 * top / 4], rel=0.02)
    pushed = attrs.evolve(column, history=(), displacements=[6])
    assert further == pytest.approx(
        rc.Distributed(using=analysis(True)).run(pushed)["F_at_1"], rel=0.002
    )
