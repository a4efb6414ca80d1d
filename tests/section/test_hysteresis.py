"""Laws with memory as a stranger writes them: compiled, not compiled, and on arrays."""

import copy
import os
import pickle
import signal
import subprocess
import sys
from fractions import Fraction

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe import testing
from rcframe_plugins_classic.memory import MenegottoPinto
from support.members import beam, column, unloading

COUPLE = beam(1e-6, tension=1000, compression=1000)
"""With concrete too weak to matter, two equal layers are an elastic-plastic couple."""
PEAK, YIELD, MOMENT = 4e-5, 0.0023 / 250, 1000 * 460 * 500
CYCLE, ENERGY = [PEAK, -PEAK, PEAK], 5 * MOMENT * (PEAK - YIELD)
SHARE = 1.0


def clipped(value, most):
    return min(max(value, -most), most)


def plastic(strain, state, parameters, envelope):
    modulus, strength = parameters
    stress = clipped(modulus * (strain - state[0]), SHARE * strength)
    state[0] = strain - stress / modulus
    return stress


def with_tangent(strain, state, parameters, envelope):
    stress = plastic(strain, state, parameters, envelope)
    return stress, parameters[0] if abs(stress) < parameters[1] else 0.0


def not_for_numba(strain, state, parameters, envelope):
    return plastic(strain, state, parameters, envelope) * float(Fraction(1))


def wrong_tangent(strain, state, parameters, envelope):
    return plastic(strain, state, parameters, envelope), parameters[0]


def past_its_state(strain, state, parameters, envelope):
    if strain > 0.003:
        state[1] = 0.0
    return plastic(strain, state, parameters, envelope)


def not_a_number(strain, state, parameters, envelope):
    return np.nan if strain > 0.003 else plastic(strain, state, parameters, envelope)


@attrs.frozen
class Envelope:
    steel: rc.Steel

    def stress(self, strain):
        return np.clip(self.steel.Es * strain, -self.steel.fy, self.steel.fy)


def law_of(step):
    class Law(Envelope):
        def hysteresis(self):
            return rc.Hysteresis(step, [0], [self.steel.Es, self.steel.fy])

    return Law


class OnArrays(Envelope):
    def initial_state(self, count):
        return np.zeros((1, count))

    def respond(self, state, strain):
        stress = self.stress(strain - state[0])
        return stress, (strain - stress / self.steel.Es)[None]


def cycled(steel, history=CYCLE):
    return rc.Analysis(concrete="parabola", steel=steel, history=history).run(COUPLE)


@pytest.mark.parametrize("law", [*map(law_of, (plastic, with_tangent, not_for_numba)), OnArrays])
def test_each_way_dissipates_the_area_of_the_parallelogram(law):
    assert cycled(law)["energy"] == pytest.approx(ENERGY, rel=1e-4)


def test_only_a_step_that_will_not_compile_is_said_to_be_slow():
    def slow(law):
        return [text for text in cycled(law).warnings if "slowly" in text]

    (said,) = slow(law_of(not_for_numba))
    assert "Fraction" in said
    assert not slow(law_of(plastic)) + slow(OnArrays) + slow(law_of(with_tangent))


def test_a_changed_constant_is_compiled_anew(monkeypatch):
    cycled(law_of(plastic))
    monkeypatch.setitem(globals(), "SHARE", 0.5)
    assert cycled(law_of(plastic))["M_max"] == pytest.approx(MOMENT / 2, rel=1e-4)


@pytest.mark.parametrize(
    ("step", "said"),
    [(past_its_state, "failed with IndexError"), (not_a_number, "returned NaN from its step")],
)
def test_a_fault_in_compiled_code_is_named(step, said, capfd):
    with pytest.raises(rc.PluginError, match=said):
        cycled(law_of(step))
    assert "Exception ignored" not in capfd.readouterr().err


@pytest.mark.parametrize(
    ("act", "error"),
    [
        (lambda: 1 / 0, rc.PluginError),
        (lambda: signal.raise_signal(signal.SIGINT), KeyboardInterrupt),
    ],
)
def test_what_respond_raises_leaves_the_kernel(act, error):
    class Failing(OnArrays):
        def respond(self, state, strain):
            if strain.max() > 0.003:
                act()
            return super().respond(state, strain)

    with pytest.raises(error):
        cycled(Failing)


def test_a_subclass_of_a_built_in_keeps_its_own_respond():
    class Halved(MenegottoPinto):
        def respond(self, state, strain):
            stress, state = super().respond(state, strain)
            return stress / 2, state

    whole, half = (cycled({"name": law, "hardening": 0.01}) for law in (MenegottoPinto, Halved))
    assert half["energy"] == pytest.approx(whole["energy"] / 2, rel=1e-3)


def test_a_history_longer_than_one_call_of_the_kernel():
    result = cycled(law_of(with_tangent), [PEAK, *[-PEAK, PEAK] * 60])
    assert len(result.loops) > 2000
    assert result["energy"] == pytest.approx(241 * MOMENT * (PEAK - YIELD), rel=1e-4)


def test_a_section_that_never_unloads_has_no_energy():
    def locked(strain, state, parameters, envelope):
        if abs(state[0]) < parameters[1]:
            state[0] = clipped(parameters[0] * strain, parameters[1])
        return state[0]

    result = cycled(law_of(locked), [PEAK])
    assert (result.status, result.values.get("energy")) == ("history_incomplete", None)
    assert "fails on unloading" in result.message


def test_bars_with_memory_follow_an_axis_that_turns():
    member, common = column(moment_angle=0.5), {"concrete": "mander", "failure": "concrete_strain"}
    plain, remembering = (
        rc.Analysis(steel=steel, **common).run(member)
        for steel in ("elastic_plastic", law_of(plastic))
    )
    assert (remembering.M_peak, remembering.phi_u) == pytest.approx(
        (plain.M_peak, plain.phi_u), rel=1e-3
    )


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_copied_response_has_addresses_of_its_own(clone):
    response = rc.Analysis(concrete=unloading("mander")).trace(column())
    expected, response = response.at_curvature(2e-5), clone(response)
    assert response.at_curvature(2e-5) == expected


NOTEBOOK = """
import numba, rcframe as rc
from rcframe.kernel.laws import compile_step
exec("def step(strain, state, parameters, envelope): return 2 * strain")
{}
print(compile_step(step, gives_tangent=False).function.cache_hits)
"""


def test_a_step_without_a_file_is_cached_on_disk_and_needs_no_cache(tmp_path):
    def hits(line=""):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", NOTEBOOK.format(line)]
        return int(subprocess.check_output(command, env=environment))

    nowhere = "numba.core.caching.CacheImpl._locator_classes = []"
    assert [hits(), hits(), hits(nowhere)] == [0, 1, 0]


@pytest.mark.parametrize(
    ("step", "check", "remedy"),
    [
        (not_for_numba, "compiles_its_step", "cannot compile"),
        (wrong_tangent, "is_steady_through_cycles", "return the stress alone"),
        (not_a_number, "is_steady_through_cycles", "not finite"),
    ],
)
def test_the_checks_catch_a_faulty_step(step, check, remedy):
    check = next(each for each in testing.checks("steel") if each.__name__ == check)
    check(law_of(with_tangent))
    with pytest.raises(AssertionError, match=remedy):
        check(law_of(step))
