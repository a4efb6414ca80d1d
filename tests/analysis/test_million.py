"""Members that the run of a million (`support/million.py`) found fault with."""

import attrs
import numpy as np
import pytest

from support import million


def test_the_script_finds_no_fault_in_a_few_members(capsys):
    assert million.main(100) == 0
    assert "'rows': 100" in capsys.readouterr().out


def test_a_history_that_cannot_be_unloaded_keeps_its_loops():
    _, member, model = million.drawn(10_065)
    result = model.run(member)
    assert (result.status, result["energy"]) == ("history_incomplete", None)
    assert "on unloading" in result.message
    assert result.loops.curvature[-1] == model.history[-1]


def test_a_jump_in_a_law_adds_nothing_to_the_axial_limits():
    """The concrete carries no tension, and drops from fc to nothing at its ultimate strain."""
    _, member, model = million.drawn(167_187)
    steel = sum(layer.area * layer.steel.fy for layer in member.layers)
    assert model.section(member).axial_limits()[0] == pytest.approx(-steel, rel=1e-9)
    assert model.run(member).status == "axial_load_exceeded"


def test_a_history_that_unloads_onto_a_plateau_has_its_energy():
    """Under tension on one layer of bars, the moment at rest holds over a range of curvature."""
    _, member, model = million.drawn(846_818)
    result = model.run(member)
    curvature, moment = result.loops.curvature, result.loops.moment - result.loops.moment[0]
    work = np.diff(curvature) @ (moment[1:] + moment[:-1]) / 2
    slope = (moment[-1] - moment[-4]) / (curvature[-1] - curvature[-4])
    returned = moment[-1] ** 2 / (2 * slope)
    assert result["energy"] == pytest.approx(work - returned, abs=0.1 * returned)


def test_a_step_that_starts_at_a_turning_point_goes_on():
    _, member, model = million.drawn(672917)
    coarse, fine = model.run(member), attrs.evolve(model, refine=5).run(member)
    assert coarse.status == fine.status == "no_failure"
    assert coarse.M_peak == pytest.approx(fine.M_peak, rel=1e-6)


def test_a_nearly_even_strain_that_reaches_a_law_s_jump_loses_the_load():
    _, member, model = million.drawn(956930)
    result = model.run(member)
    assert (result.status, result.failure) == ("ok", "axial_capacity")
    assert result.curve.top_strain[-1] == pytest.approx(0.0026, rel=1e-3)  # eps_cu2 of C85
