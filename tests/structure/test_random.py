"""Seeded structures end for a physical reason, and in equilibrium."""

import re

import attrs
import pytest

from support.random_structures import PHYSICAL, cycled, drawn, moved_by_refining, specimen
from support.structures import imbalance


def seeds(draw, *numbers):
    return [pytest.param(draw, seed, id=f"{draw.__name__}-{seed}") for seed in numbers]


@pytest.mark.parametrize(
    ("draw", "seed"), seeds(drawn, *range(40), 206, 282, 522, 629) + seeds(specimen, *range(20))
)
def test_a_random_structure_ends_at_a_named_event_in_equilibrium(draw, seed):
    structure, model = draw(seed)
    result = model.run(structure)
    assert result.status in PHYSICAL, result.message
    if result.ok:
        assert result.failure in [event.name for event in result.response.events]
        assert (
            max(imbalance(result.response, state) for state in (len(result.response) // 2, -1))
            < 1e-4
        )


@pytest.mark.parametrize(
    ("draw", "seed"),
    seeds(
        drawn, 3, 12, 30, 58, 96, 102, 148, 276, 79, 298, 197, 426, 821, 207, 227, 716, 2333, 2685
    )
    + seeds(specimen, 123, 284, 292, 544),
)
def test_refining_moves_no_force_by_half_a_percent(draw, seed):
    moved = moved_by_refining(*draw(seed), refine=3)
    forces = {name: share for name, share in moved.items() if name.startswith("F_")}
    assert len(forces) >= 5
    assert forces == pytest.approx(dict.fromkeys(forces, 0.0), abs=0.005)


@pytest.mark.parametrize("seed", [67, 297, 605, 753, 971])
def test_hinges_side_by_side_share_their_rotation_whatever_the_steps(seed):
    structure, model = drawn(seed)
    ends = [attrs.evolve(model, refine=each).run(structure)["delta_u"] for each in (1, 1.5, 2, 3)]
    assert ends == pytest.approx([ends[-1]] * 4, rel=0.02)


@pytest.mark.parametrize("seed", [*range(12), 34, 64])
def test_a_random_history_reaches_its_end_or_names_a_physical_cause(seed):
    structure, model = cycled(seed)
    result = model.run(structure)
    if result.ok:
        assert len(result.response.turning_states) == len(structure.history)
    else:
        assert re.search("lost its axial capacity|no hinge length", result.message)
    assert imbalance(result.response) < 1e-4
