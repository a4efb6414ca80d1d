"""Cases that run in a batch give, to the last bit, the rows that they give one by one."""

from typing import ClassVar

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe.batch.together import passes
from rcframe.study.backbones import WithBackbones
from rcframe.study.execution import run_cases
from rcframe_plugins_classic.criteria import MomentDrop
from support.command import ROOT
from support.laws import Parabola
from support.random_sweeps import random_sweep

BEAM = {
    "section": {"b": 300, "h": 600},
    "concrete": {"fc": 30},
    "steel": {"fy": 460, "class": "B"},
    "bars": {"low": {"depth": 550, "area": 2500}, "top": {"depth": 50, "area": 800}},
    "confinement": {"cover": 40, "hoops": {"diameter": 8, "spacing": 120}},
    "shear_span": 2400,
}
COUNTED = {
    "low": {"depth": 550, "count": 4, "diameter": 25},
    "top": {"face": "top", "bars": "2Ø16"},
}
KENT_PARK, MANDER = {"concrete": "kent_park"}, {"concrete": "mander"}


def span(start, stop, count=40):
    return {"from": start, "to": stop, "count": count}


FC = {"member.concrete.fc": span(25, 45)}
DRAWS = {"distribution": "lognormal", "cov": 0.03}
STUDIES = {
    "warned of": (BEAM, KENT_PARK, {"sweep": {"member.concrete.fc": span(52, 60)}}),
    "with units": (BEAM, MANDER, {"sweep": {"member.axial_load": span("100 kN", "200 kN")}}),
    "overloaded": (BEAM, MANDER, {"sweep": {"member.axial_load": span("20 MN", "30 MN")}}),
    "a grid": (
        BEAM,
        MANDER,
        {"sweep": {"member.steel.fy": [450, 460], "member.section.b": span(300, 320)}},
    ),
    "words": (BEAM, MANDER, {"sweep": FC | {"member.bending": ["sagging", "hogging"]}}),
    "options": (BEAM, KENT_PARK, {"sweep": FC | {"models.m.concrete.residual": [0.1, 0.2]}}),
    "a sample": (
        BEAM,
        MANDER,
        {"sample": {"count": 40, "member.concrete.fc": DRAWS | {"mean": 30}}},
    ),
    "a table": (
        BEAM,
        MANDER,
        {"table": [{"id": f"B{n}", "member.section.h": 600 + n / 2} for n in range(40)]},
    ),
    "arithmetic": (
        BEAM | {"concrete": {"fc": "= 10 * sqrt(x)"}},
        KENT_PARK,
        {"sweep": {"x": span(9, 9.1)}, "derive": {"y": "= mu_phi * x"}},
    ),
    "a degree": (BEAM | {"bars": {"low": {"depth": 550, "degree": 0.5}}}, MANDER, {"sweep": FC}),
    "unread data": (BEAM, MANDER, {"sweep": {"member.data.age": span(1, 9)}}),
    "equal area": (
        BEAM,
        MANDER | {"yield_point": "equal_area", "tension": {"fct": 3}},
        {"sweep": FC},
    ),
    "pivots": (
        BEAM,
        {"concrete": "ec2_parabola_rectangle", "failure": "ec2_strain_limits"},
        {"sweep": FC},
    ),
    "a law in another": (
        BEAM,
        {"concrete": {"name": "unloading", "envelope": "kent_park"}},
        {"sweep": FC},
    ),
    "a falling parabola": (
        BEAM,
        {"concrete": {"name": "parabola", "softening": "parabolic", "loss": 0.9}},
        {"sweep": FC},
    ),
    "cracking": (BEAM, KENT_PARK | {"tension": {"fct": 3}}, {"sweep": FC}),
    "memory": (BEAM, MANDER | {"steel": "menegotto_pinto"}, {"sweep": FC}),
    "a formula": (BEAM | {"bars": COUNTED}, {"formula": "ec8_3"}, {"sweep": FC}),
}


def share_in_batches(study, source=None):
    """Without the check that `together` makes, which would hide a difference."""
    rows_of = (source or study).rows_of
    groups = passes(rows_of, range(1, len(study) + 1))
    for group in groups:
        for number, rows in group.items():
            assert repr(rows) == repr(rows_of(number))
    return sum(map(len, groups)) / len(study)


@pytest.mark.parametrize("name", STUDIES)
def test_each_kind_of_study_runs_in_batches(name):
    member, model, blocks = STUDIES[name]
    assert share_in_batches(rc.Study(member, {"m": model}, **blocks)) > 0.7


def test_the_benchmark_runs_in_batches():
    assert share_in_batches(rc.load_recipe(ROOT / "benchmarks/confined_sweep.yaml").study) > 0.99


def test_random_studies_of_every_kind_of_member():
    shares = [share_in_batches(random_sweep(seed)) for seed in range(60)]
    assert sum(shares) > 0.7 * len(shares)


def test_a_batch_warns_in_the_units_of_the_moment():
    member, model, blocks = STUDIES["warned of"]
    study = rc.Study(member, {"m": model}, **blocks)
    with rc.shown_in("us"):
        assert share_in_batches(study) > 0.7
        assert "fc = 8.702 ksi is outside" in str(study.run()[39]["warnings"])  # 60 MPa


def test_hinges_come_with_a_batch_s_rows():
    study = rc.Study(BEAM | {"bars": COUNTED}, {"m": {"formula": "ec8_3"}}, sweep=FC)
    assert share_in_batches(study, WithBackbones(study, 30)) == 1


def test_bad_cases_among_good_ones_keep_their_place_and_their_error():
    strengths = [30 + n / 10 if n % 7 else -1 for n in range(1, 91)]
    study = rc.Study(BEAM, {"m": KENT_PARK}, table=[{"member.concrete.fc": fc} for fc in strengths])
    assert list(run_cases(study, 1)) == [study.rows_of(number) for number in range(1, 91)]
    assert [row["status"] == "bad_input" for row in study.run()] == [fc < 0 for fc in strengths]


def test_a_model_gets_plain_numbers_unless_its_own_class_asks_for_batches():
    seen = []

    class Law(Parabola):
        def stress(self, strain):
            seen.append(type(self.concrete.fc))
            return super().stress(strain)

    class Heir(MomentDrop):
        def limits(self, section):
            seen.append(type(section.member.concrete.fc))
            return super().limits(section)

    @attrs.frozen
    class Formula:
        member: rc.Member
        outputs = ("M_y",)

        def evaluate(self, sheet):
            seen.append(type(self.member.concrete.fc))
            sheet.term("M_y", 1e7 * self.member.concrete.fc)

    models = {"a": {"concrete": Law}, "b": MANDER | {"failure": Heir}, "c": {"formula": Formula}}
    assert share_in_batches(rc.Study(BEAM, models, sweep=FC)) > 0.7
    assert set(seen) == {float}


def test_a_criterion_that_is_wrong_in_a_batch_changes_no_row():
    class Strict:
        takes_batches = True

        def limits(self, section):
            return [rc.MomentLimit(0.9 if type(section.member.concrete.fc) is float else 0.5)]

    rows = rc.Study(
        BEAM, {"m": KENT_PARK | {"failure": Strict}}, sweep={"member.concrete.fc": span(25, 45, 80)}
    ).run()
    assert [row["M_u"] / row["M_peak"] for row in rows] == pytest.approx([0.9] * 80)


def test_cases_that_share_a_curve_each_find_their_own_state_on_it():
    class BySpan:
        takes_batches = True

        def locate(self, response):
            moment = 1e5 * response.section.member.shear_span
            return response.at_moment(moment).curvature, moment

    model = KENT_PARK | {"yield_point": BySpan}
    study = rc.Study(BEAM, {"m": model}, sweep={"member.shear_span": span(2000, 4000)})
    assert share_in_batches(study) == 1


@attrs.frozen
class Curved:
    concrete: rc.Concrete
    kink: float = 0.0
    takes_batches = True
    carries_tension = False
    shapes: ClassVar = []

    @property
    def corners(self):
        return [self.concrete.fc / 15_000, 0.0015]

    def stress(self, strain):
        self.shapes.append(strain.shape)
        x = np.clip(strain / self.corners[0], 0, 1)
        return self.concrete.fc * x * (2 - x) * np.where(strain > 0.0031, 1 - self.kink, 1)


@pytest.mark.parametrize("kink", [0, 0.5])
def test_a_law_that_takes_batches_is_sampled_for_all_unless_it_needs_finer_samples(kink):
    model = {
        "concrete": {"name": Curved, "kink": kink},
        "failure": {"name": "concrete_strain", "strain": 0.003},
    }
    study = rc.Study(BEAM, {"m": model}, sweep=FC)
    Curved.shapes.clear()
    passes(study.rows_of, range(1, 41))
    assert Curved.shapes[0][0] == 40
    assert len(Curved.shapes) > 40 if kink else len(Curved.shapes) == 1
    assert share_in_batches(study) > 0.7
