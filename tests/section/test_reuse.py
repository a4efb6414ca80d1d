"""An analysis reuses what it can of the last member, and that changes no answer."""

import attrs
import numpy as np
import pytest

import rcframe as rc
from support.random_members import SHAPES, random_choices, random_member


def variants(member):
    name, group = next(iter(member.bars.items()))
    yield member
    yield attrs.evolve(member, axial_load=0.5 * member.axial_load + 100.0)
    yield attrs.evolve(member, axial_load=1e5)
    yield attrs.evolve(member, axial_depth=0.4 * member.h)
    yield attrs.evolve(member, bending="hogging")
    yield attrs.evolve(member, concrete=attrs.evolve(member.concrete, fc=33.0))
    yield attrs.evolve(member, steel=attrs.evolve(member.steel, fy=333.0))
    yield attrs.evolve(member, bars={**member.bars, name: attrs.evolve(group, fy=350.0)})
    if member.confinement.hoops:
        hoops = attrs.evolve(member.confinement.hoops, spacing=77.0)
        yield attrs.evolve(member, confinement=attrs.evolve(member.confinement, hoops=hoops))
    if not isinstance(group, rc.Layer):
        yield attrs.evolve(member, angle=0.0, moment_angle=member.angle)


@pytest.mark.parametrize("seed", range(16))
def test_a_used_analysis_answers_as_a_new_one(seed):
    rng = np.random.default_rng(seed)
    first = random_member(rng, SHAPES[seed % len(SHAPES)])
    choices = random_choices(rng, first)
    used = rc.Analysis(**choices)
    for member in variants(first):
        used.run(first)
        again, fresh = used.run(member), rc.Analysis(**choices).run(member)
        assert (again.values, again.warnings) == (fresh.values, fresh.warnings)
        assert (again.status, again.message) == (fresh.status, fresh.message)
