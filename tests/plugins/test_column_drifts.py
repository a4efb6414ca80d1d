"""Caltrans, the Priestley school and the fitted drifts, against hand calculations."""

import math
from types import SimpleNamespace

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe.analysis.response import State
from rcframe_plugins_formulas.methods import hinge_lengths
from rcframe_plugins_formulas.methods.buckling import buckling_drift
from rcframe_plugins_formulas.papers import drifts
from rcframe_plugins_formulas.papers.priestley import limits, rotation
from rcframe_plugins_formulas.standards.caltrans import columns, steel
from support.members import KSI, column

HOOP = math.sqrt(201 * 4 / math.pi)
RHO_S = 4 * 201 / 90_000


def run(name, member, **options):
    return rc.Formula(name, **options).run(member)


def pier(spacing=100, **more):
    """1000 mm round, with 2 % of steel, ν = 0.1, and hoops of 201 mm² on a 900 mm circle."""
    parts = {
        "section": rc.Circle(1000),
        "concrete": rc.Concrete(35),
        "steel": rc.Steel(460, fu=620, eps_su=0.12),
        "bars": {"all": rc.CircleBars(count=20, diameter=1000**0.5)},
        "confinement": rc.Confinement(cover=50, hoops=rc.Hoops(diameter=HOOP, spacing=spacing)),
        "axial_ratio": 0.1,
        "shear_span": 4000,
    }
    return rc.Member(**parts | more)


def tied(diameter, spacing, **more):
    hoops = rc.Hoops(diameter=diameter, spacing=spacing)
    return column(confinement=rc.Confinement(cover=35, hoops=hoops), **more)


@pytest.mark.parametrize(("curve", "stress"), [("parabola", 83.0), ("park_king", 89.146)])
def test_caltrans_steel(curve, stress):
    law = steel.CaltransSteel(rc.Steel(68 * KSI, Es=29_000 * KSI), bar_diameter=25.4, curve=curve)
    stresses = law.stress(np.array([0.001, 0.01, 0.05, -0.05, 0.12, 0.5])) / KSI
    assert stresses == pytest.approx([29, 68, stress, -stress, 95, 95], abs=1e-3)


def test_caltrans_strains_by_size():
    sizes = [steel.strains_of(25.4 * inches) for inches in (1, 1.128, 1.27, 1.41, 1.693, 2.257)]
    assert [each.hardening for each in sizes] == [0.015, 0.0125, 0.0115, 0.0115, 0.0075, 0.005]
    assert [each.reduced for each in sizes] == [0.09] * 3 + [0.06] * 3
    assert (
        steel.CaltransSteel(rc.Steel(500, steel_class="B"), bar_diameter=20).ultimate_strain == 0.05
    )


def test_caltrans_equal_areas():
    line = SimpleNamespace(
        has_failed=True,
        camber=0.0,
        area=lambda: 4 * 1000 / 2 + 56 * 1150,
        last=SimpleNamespace(curvature=60),
        at_steel_yield=lambda: State(4, 1000, 0),
    )
    definition = rc.Registry().get("yield", columns.section_analysis("parabola").yield_point)
    assert definition.cls().locate(line)[1] == pytest.approx(1150.81, abs=0.01)


def test_caltrans_hinge():
    assert columns.displacement_ductility(5e-6, 60e-6, 643.84, 4000) == pytest.approx(
        5.884, abs=1e-3
    )
    result = run("caltrans", pier(80, bars={"all": rc.CircleBars(count=20, diameter=32)}))
    plastic = (result.phi_u - result.phi_y) * 647.68 * (1 - 647.68 / 8000)  # the floor, 0.044·fy·db
    assert (result.L_pl, result.theta_pl) == pytest.approx((647.68, plastic))
    assert hinge_lengths.paulay_priestley(4000, 32, 460, floor=0) == pytest.approx(643.84)
    assert (result.theta_y, result["M_o"]) == pytest.approx(
        (result.phi_y * 4000 / 3, 1.2 * result.M_y)
    )
    assert (result.failure, result.warnings) == ("flexure", ())


def test_caltrans_shear():
    result = run("caltrans_shear", pier(), ductility=4)
    assert (result["V_s"], result["V_R"]) == pytest.approx((1307.1e3, 2082.2e3), abs=100)
    pulled = run("caltrans_shear", pier(axial_ratio=-0.01))
    assert pulled["V_R"] == pytest.approx(pulled["V_s"])
    pressed = run("caltrans_shear", pier(axial_ratio=0.3), ductility=3)
    assert pressed["V_R"] - pressed["V_s"] == pytest.approx(4 * 0.083 * 35**0.5 * 2e5 * math.pi)


@pytest.mark.parametrize(
    ("name", "shear", "member"),
    [
        ("caltrans", "caltrans_shear", pier(shear_span=2000)),
        ("priestley_2007", "ucsd_shear", pier(200, shear_span=2000)),
        ("berry_eberhard", "asce_41_shear", tied(8, 200, shear_span=1500)),
    ],
)
def test_a_hinge_ends_where_its_shear_strength_is_spent(name, shear, member):
    result = run(name, member)
    rotations, moments = result.series["backbone"].values.values()
    left = run(shear, member, ductility=result.theta_u / result.theta_y)["V_R"]
    assert (result.failure, rotations[-1]) == ("shear_after_yield", result.theta_u)
    assert left * member.shear_span == pytest.approx(
        moments[-1] * (1.2 if name == "caltrans" else 1)
    )


@pytest.mark.parametrize("name", ["caltrans", "priestley_2007", "elwood_moehle", "berry_eberhard"])
def test_a_hinge_that_fails_in_shear_never_yields(name):
    heavy = {"all": rc.PerimeterBars(count=8, diameter=25)}
    result = run(name, tied(6, 300, shear_span=700, bars=heavy))
    rotations, moments = result.series["backbone"].values.values()
    assert (result.failure, result.theta_pl, len(rotations)) == ("shear_before_yield", 0, 2)
    assert moments[-1] == pytest.approx(700 * result["V_R_yield"])


def test_ucsd_shear():
    result = run("ucsd_shear", pier(), ductility=4, neutral_axis=250)
    parts = result["V_R"] - result["V_s"] - result["V_p"], result["V_s"], result["V_p"]
    assert parts == pytest.approx((702.5e3, 1760.9e3, 257.7e3), abs=60)
    biaxial = run("ucsd_shear", pier(), ductility=3, neutral_axis=250, biaxial=True)
    assert biaxial["V_R"] == pytest.approx(result["V_R"])


def test_priestley_displacements():
    phi_y = rotation.estimated_yield_curvature(0.0023, 1000, 2.25)
    assert rotation.tip_displacement(phi_y, phi_y, 4000, 323.84, 602.1) == pytest.approx(
        32.25, abs=0.005
    )
    member = pier(bars={"all": rc.CircleBars(count=20, diameter=32)})
    result, section = run("priestley_2007", member), rotation.section_analysis().run(member)
    assert (result["L_sp"], result.L_pl) == pytest.approx(
        (323.84, 647.68)
    )  # 2·Lsp is over k·Lv + Lsp = 602.1
    assert result.phi_y == pytest.approx(phi_y, rel=0.1)
    elastic = section.phi_y * section.M_u / section.M_y
    tip = elastic * 4323.84**2 / 3 + (section.phi_u - elastic) * 647.68 * 4000
    assert result.theta_u == result["theta_damage"] == pytest.approx(tip / 4000, rel=1e-4)
    assert result.theta_y < result["theta_service"] < result.theta_u
    assert (result.failure, result.warnings) == ("flexure", ())


def strains_at(member, **criterion):
    response = rc.Analysis(concrete="mander", failure=criterion).trace(member)
    return [response.last.strain_at(depth) for depth in (0, response.section.core_depth, member.d)]


def test_priestley_limit_states():
    light, member = pier(axial_ratio=0, bars={"all": rc.CircleBars(count=8, diameter=20)}), pier()
    assert strains_at(member, name="priestley_2007", state="serviceability")[0] == pytest.approx(
        0.004
    )
    assert strains_at(light, name="priestley_2007", state="serviceability")[2] == pytest.approx(
        -0.015
    )
    assert strains_at(light, name="priestley_2007")[2] == pytest.approx(-0.06)
    pressure = member.confinement.pressure / 35
    fcc = 35 * (2.254 * (1 + 7.94 * pressure) ** 0.5 - 2 * pressure - 1.254)
    core = 0.004 + 1.4 * RHO_S * 460 * 0.12 / fcc
    assert strains_at(member, name="priestley_2007")[1] == pytest.approx(core, rel=1e-3)


def test_goodnight():
    assert limits.spiral_yield_strain(0.02, 0.0023) == pytest.approx(0.01197)
    assert strains_at(pier(), name="goodnight", state="spiral_yield")[1] == pytest.approx(0.01197)
    assert strains_at(pier(), name="goodnight")[2] == pytest.approx(-0.034383, abs=1e-6)


def test_the_fitted_equations():
    stress = 200e3 / (400 * 350 * 30**0.5)
    assert drifts.shear_failure_drift(157 / 40_000, stress, 0.2) == pytest.approx(
        0.034180, abs=1e-6
    )
    assert drifts.axial_failure_drift(960e3, 157 * 420 * 3.3) == pytest.approx(0.053301, abs=1e-6)
    assert drifts.spalling_drift(0.2, 3.75) == pytest.approx(0.0176)
    assert buckling_drift(0.2, 3.75, 40 * 0.0095 * 14 / 20) == pytest.approx(0.04526, abs=1e-5)
    assert drifts.wall_drift(3000 * 600 / 250**2, 2.5 / 35**0.5, 45) == pytest.approx(
        0.02701, abs=1e-5
    )


def test_elwood_moehle():
    result = run("elwood_moehle", tied(8, 150, shear_span=1300))
    stress = result.M_y / 1300 / (400 * 351 * 30**0.5)
    assert result.theta_u == pytest.approx(0.025 + 4 * 32 * math.pi / 60_000 - stress / 40)
    hoops = 32 * math.pi * 500 * 330 / 150
    assert result["theta_axial_failure"] == pytest.approx(drifts.axial_failure_drift(960e3, hoops))
    assert (result.failure, result.warnings) == ("shear_after_yield", ())
    assert "use berry_eberhard" in run("elwood_moehle", column()).warnings[0]


def test_berry_eberhard():
    restraint = 150 * RHO_S * 460 / 35 * 1000**0.5 / 1000
    result = run("berry_eberhard", pier(shear_span=6000))
    assert (result.theta_u, result.failure) == (pytest.approx(0.0468 * (1 + restraint)), "flexure")
    assert run("berry_eberhard", pier(200))["theta_buckling"] == pytest.approx(0.0325 * 0.9 * 1.4)


def test_abdullah_wallace():
    ends = {f"at_{depth}": rc.Layer(depth=depth, count=6, diameter=20) for depth in (100, 2900)}
    wall = tied(10, 100, section=rc.Rectangle(250, 3000), bars=ends, axial_load=4e6)
    result = run("abdullah_wallace", attrs.evolve(wall, shear_span=9000))
    x = 4e6 / (0.85 * 30 * 250 * (0.85 - 0.1 / 7))
    stress = result.M_y / 9000 / 750_000
    assert result.theta_u == pytest.approx(
        (3.85 - 3000 * x / 250**2 / 45 - stress / 0.83 / 30**0.5) / 100
    )
    assert (result.failure, result.warnings) == ("flexure", ())


def test_each_group_of_bars_has_the_strains_of_its_size():
    bars = {
        "thick": rc.Layer(face="bottom", count=2, diameter=36),
        "thin": rc.Layer(face="top", count=2, diameter=20),
    }
    member = column(bars=bars, steel=rc.Steel(470))
    section = rc.Analysis(concrete="mander", steel="caltrans").section(member)
    assert [each.ultimate_strain for each in section.steels] == [0.09, 0.06]


@pytest.mark.parametrize("name", ["caltrans", "priestley_2007", "elwood_moehle", "berry_eberhard"])
def test_a_lap_that_is_not_counted_is_told(name):
    assert any("of the lap" in text for text in run(name, column(lap=rc.Lap(400))).warnings)
