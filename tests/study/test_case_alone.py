"""A case in a sweep gives the numbers, warnings and errors that it gives alone."""

import copy
import pickle
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import rcframe as rc
from support.command import ROOT
from support.laws import Parabola

BEAM = {
    "section": {"shape": "T", "b": 300, "h": 600, "flange_width": 900, "flange_thickness": 120},
    "concrete": {"class": "C30/37"},
    "steel": "B500B",
    "bars": {"low": {"depth": 550, "area": 2000}, "top": {"face": "top", "bars": "2Ø16"}},
    "confinement": {"clear_cover": 30, "hoops": {"diameter": 8, "spacing": 150, "steel": "B500A"}},
    "shear_span": 2400,
}
JACKET = {
    "section": {"b": 500, "h": 500},
    "concrete": {"fc": 40},
    "steel": {"fy": 500},
    "bars": {"new": {"layout": "perimeter", "count": 8, "diameter": 16}},
    "confinement": {"cover": 30, "pressure": 1},
    "zones": {"old": {"section": {"b": 300, "h": 300}, "concrete": {"fc": 20}}},
}
MODELS = {
    "mander": {"concrete": "mander"},
    "kent_park": {"concrete": "kent_park", "failure": ["moment_drop", "steel_rupture"]},
    "ec8": {"formula": "ec8_3"},
}
SWEEPS = [
    (BEAM, {"concrete.fc": [30, 6, 75, -1, 4000, 30], "axial_load": [0, 4e5, 9e7]}),
    (BEAM, {"confinement.hoops.spacing": [100, 5, 900], "bars.low.area": [2000, 0, 2e5, 201]}),
    (BEAM, {"section.h": [600, 100, 560, 900], "section.flange_width": [900, 200]}),
    (BEAM, {"bars.top.diameter": [16, 20], "confinement.hoops.eps_su": [0.05, 0.1]}),
    (BEAM, {"bars.low.fy": [400, "60 ksi", 20], "confinement.clear_cover": [30, 200]}),
    (BEAM, {"axial_load": [0, "500 kN", 500], "bending": ["sagging", "hogging"]}),
    (JACKET, {"zones.old.section.b": [300, 600, 200], "bars.new.count": [8, 12, 7, 8.5]}),
    (JACKET, {"zones.old.concrete.fc": [20, 12], "angle": [0, "30 deg"]}),
]


def alone(member, values):
    """Each model's row, or the error of the recipe as a whole."""
    member = copy.deepcopy(member)
    for key, value in values.items():
        *steps, last = key.split(".")
        node = member
        for step in steps:
            node = node[step]
        node[last] = value
    for name, model in MODELS.items():
        try:
            yield rc.Study(member, {name: model}).run()[0]
        except rc.InputError as error:
            yield error


@pytest.mark.parametrize(("member", "axes"), SWEEPS)
def test_each_case_of_a_sweep_is_as_it_is_alone(member, axes):
    models = {name: m for name, m in MODELS.items() if member is BEAM or name == "mander"}
    keys = [f"member.{key}" for key in axes]
    # A malformed value in a list refuses the whole sweep, so the points are given as rows.
    points = [(a, b) for a in axes[keys[0][7:]] for b in axes[keys[1][7:]]]
    swept = rc.Study(member, models, table=[dict(zip(keys, p, strict=True)) for p in points]).run()
    for number, point in enumerate(points):
        rows = list(swept)[number * len(models) : (number + 1) * len(models)]
        for row, own in zip(rows, alone(member, dict(zip(axes, point, strict=True))), strict=False):
            if isinstance(own, rc.InputError):
                assert row["status"] == own.status
                assert own.message.partition(" (model")[0] in row["message"]
            else:
                assert {key: row[key] for key in own if key != "case"} == {
                    key: value for key, value in own.items() if key != "case"
                }


def test_the_cases_of_the_benchmark_are_as_they_are_alone(tmp_path):
    path = ROOT / "benchmarks/confined_sweep.yaml"
    swept, text = rc.load_recipe(path).run(), path.read_text("utf-8").partition("sweep:")[0]
    for row in list(swept)[::97]:
        fc, spacing, area = (row[key] for key in swept.varied)
        own = text.replace("  steel:", f"  concrete: {{fc: {fc!r}}}\n  steel:")
        own = own.replace("diameter: 8", f"diameter: 8, spacing: {spacing!r}")
        (tmp_path / "one.yaml").write_text(own.replace("depth: 550", f"depth: 550, area: {area!r}"))
        single = rc.load_recipe(tmp_path / "one.yaml").run()[0] | {"case": row["case"]}
        assert single == {key: row[key] for key in single}


def test_a_study_that_has_run_can_be_pickled():
    models = {"m": {"concrete": "mander", "steel": "dhakal_maekawa"}}
    member = BEAM | {"bars": {"low": {"depth": 550, "count": 4, "diameter": 25}}}
    study = rc.Study(member, models, sweep={"member.concrete.fc": [25, 30, 35]})
    rows = study.run().rows
    assert pickle.loads(pickle.dumps(study)).run().rows == rows


def test_threads_may_share_a_study():
    class Yielding(Parabola):
        def stress(self, strain):
            time.sleep(1e-3)  # lets another thread in while a section is being laid
            return super().stress(strain)

    sweep = {"member.concrete.fc": {"from": 20, "to": 50, "count": 60}}
    shared, own = (rc.Study(BEAM, {"m": {"concrete": Yielding}}, sweep=sweep) for _ in range(2))
    with ThreadPoolExecutor(3) as pool:
        rows = [row for (row,) in pool.map(shared.rows_of, range(1, 61))]
    assert rows == own.run().rows


@pytest.mark.parametrize("key", ["member.concrete.fc", "member.shear_span"])
@pytest.mark.parametrize("number", [1, 22])
def test_a_law_warns_in_the_units_of_the_moment_whatever_ran_before(key, number):
    member = BEAM | {"concrete": {"fc": 30, "Ec": 14_000}}
    values = [(30 if "fc" in key else 2000) + step / 10 for step in range(24)]
    study = rc.Study(member, {"m": {"concrete": "kent_park"}}, sweep={key: values})
    for earlier in (20, 21):
        assert " MPa, not at Ec" in str(study.case(earlier).results["m"].warnings)
    with rc.shown_in("us"):
        assert " ksi, not at Ec" in str(study.case(number).results["m"].warnings)
