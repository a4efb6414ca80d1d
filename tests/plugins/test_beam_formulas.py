"""Ductility and rotation formulas for beams, against hand calculations and the papers."""

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe_plugins_ec2 import ductility, rotation
from rcframe_plugins_formulas.papers.bouzid import earlier as earlier_ductility
from rcframe_plugins_formulas.papers.bouzid import formulas as bouzid
from rcframe_plugins_formulas.papers.kwan import formulas as kwan
from rcframe_plugins_formulas.papers.raffaele.section import DimensionlessBeam
from rcframe_plugins_formulas.papers.zhou import formulas as zhou
from rcframe_plugins_formulas.standards.en1998 import ductility as ec8_1
from support.members import beam, by_ratios, column

ATTARD = rc.Analysis(concrete="attard_setunge")
CLASS_B = rc.Steel(540, steel_class="B")


def run(name, member, **options):
    return rc.Formula(name, **options).run(member)


def test_zhou_by_hand_with_every_term_on_show():
    result = run("zhou_2010", by_ratios(70, 0.03, 0.01, fy=600, pressure=2), hinge_ratio=0.8)
    rho_bo = 0.005 * 70**0.58 * 3.4**0.3 * (600 / 460) ** -1.35
    m, n = 1 + 8 * 70**-0.6, 1 + 6 * 70**-0.8
    theta = (
        0.03 * m * 70**-0.3 * (0.02 / rho_bo) ** -n * (1 + 110 * 70**-1.1 / 27) * (600 / 460) ** 0.3
    )
    assert [
        result[name] for name in ("rho_bo", "m", "n", "theta_norm", "theta_pl", "L_pl")
    ] == pytest.approx([rho_bo, m, n, theta, 0.8 * theta, 440])
    assert all(f"Eq. {number}" in result.explain() for number in ("3", "4", "5a", "5b", "5c"))


def test_zhou_over_reinforced_and_out_of_range():
    result = run("zhou_2010", by_ratios(30, 0.08, 0.01), simplified=True)
    assert result.theta_norm == pytest.approx(0.03 * 30**-0.3)
    assert "fco = 30 is outside" in result.warnings[0]
    assert run("zhou_2010", by_ratios(70, 0.01, 0.01)).status == "no_answer"


def test_effectiveness_of_confinement_is_the_derivative():
    def at(pressure, model):
        return model.run(
            rc.with_degree(by_ratios(70, 0.02, pressure=pressure), "tension", 0.6, balanced)
        )

    balanced, formula = None, rc.Formula("zhou_2010")
    slope = (at(1.001, formula).theta_norm - at(0.999, formula).theta_norm) / 0.002
    assert at(1, formula)["dtheta_dfr"] == pytest.approx(slope, rel=1e-6)
    balanced = rc.Formula("balanced_ratio", using=ATTARD)
    slope = (at(1.1, ATTARD).theta_norm - at(0.9, ATTARD).theta_norm) / 0.2
    assert at(1, rc.Formula("confinement_effectiveness", using=ATTARD))[
        "dtheta_dfr"
    ] == pytest.approx(slope, rel=0.01)


def test_balanced_ratio_with_unequal_steels_follows_eq_2_and_parts_the_modes():
    bars = {"t": rc.Layer(depth=550, ratio=0.03), "c": rc.Layer(depth=50, ratio=0.01, fy=400)}
    member = beam(70, fy=600, bars=bars)
    result = run("balanced_ratio", member, using=ATTARD)
    assert (result["rho_bo"], result.rho_b) == pytest.approx(
        (0.0413, 0.0413 + 0.01 * 400 / 600), rel=0.01
    )
    for share, mode in ((0.99, "tension"), (1, "balanced"), (1.01, "compression")):
        trial = member.with_steel_areas(share * result.rho_b * 300 * 550)
        assert run("balanced_ratio", trial, using=ATTARD)["failure_mode"] == mode
        assert mode == "balanced" or ATTARD.run(trial)["steel_yielded"] == (mode == "tension")


def test_the_same_steel_areas_leave_hoops_and_steel_as_they_were():
    bars = {
        "t": rc.Layer(face="bottom", count=3, diameter=25, steel_class="B"),
        "c": rc.Layer(face="top", count=2, diameter=16),
    }
    member = column(bars=bars)  # three legs, but only two bars on top for them to hold
    same = member.with_steel_areas(member.tension.area)
    assert same.confinement.effect == pytest.approx(member.confinement.effect)
    assert same.layers[-1].steel.steel_class == "B"
    assert member.with_steel_areas(3000).tension.area == pytest.approx(3000)


def test_code_limits_against_the_closed_forms_of_a_parabola_rectangle():
    model = rc.Analysis(concrete="ec2_parabola_rectangle", failure="concrete_strain")
    balanced_depth, per_depth = 3.5 / 5.8, 17 / 21 * 30 / 460
    depths = {
        "aci_318_99": 0.75 * balanced_depth,
        "aci_318_02": 3.5 / 7.5,
        "bs_8110": 0.5,
        "nzs_3101": 0.75 * balanced_depth,
        "eurocode_2": 0.45,
    }
    for code, depth in depths.items():
        result = run("code_steel_limit", by_ratios(30, 0.02), using=model, code=code)
        assert (result["xi_max"], result["rho_max"]) == pytest.approx(
            (depth, depth * per_depth), rel=1e-5
        ), code
    assert run("code_steel_limit", by_ratios(45, 0.02), using=model, code="eurocode_2")[
        "xi_max"
    ] == pytest.approx(0.35)


def test_kwan_needs():
    result = run("kwan_chau_au", by_ratios(90, 0.05, 0.01, pressure=0.5))
    assert (
        result["rho_c_needed"],
        result["pressure_needed"],
        result["is_enough"],
    ) == pytest.approx((33 / 3350, 26.5 / 54, True))


def test_conventional_ductility_satisfies_its_equilibrium_equations():
    result = run("ec2_ductility", by_ratios(40, 0.02, 0.01, fy=500))
    xi_y, xi_u, delta = result["xi_y"], result["xi_u"], 50 / 550
    assert xi_y / 2 * 0.6 * 40 + (xi_y - delta) / (1 - xi_y) * 400 * 0.01 == pytest.approx(
        400 * 0.02
    )
    assert 0.8 * xi_u * 0.85 * 40 / 1.2 + (1 - delta / xi_u) * 700 * 0.01 == pytest.approx(
        500 * 0.02
    )
    assert result.mu_phi == pytest.approx(0.0035 / 0.0025 * (1 - xi_y) / xi_u)


def test_conventional_ductility_says_where_it_breaks_down():
    assert "xi_y" in run("ec2_ductility", by_ratios(30, 0.05, 0.0125, fy=600)).message
    assert (
        "keeps it elastic" in run("ec2_ductility", by_ratios(40, 0.025, 0.006, fy=400)).warnings[0]
    )


ACI_BALANCED = 0.85 * 0.65 * 70 / 460 * 600 / 1060
FITTED_BALANCED = 0.005 * 70**0.58


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("pam_2001a", 9.5 * 87.5**-0.3 * (0.045 / ACI_BALANCED) ** -0.75),
        (
            "pam_2001b",
            10.7 * 70**-0.45 * (0.04 / FITTED_BALANCED) ** -1.25 * (1 + 95.2 * 70**-1.1 / 729),
        ),
        ("kwan_2002", 10.7 * 70**-0.45 * (0.04 / FITTED_BALANCED) ** -1.25),
        ("arslan_cihanli_2010", 40 * 70**-0.17 * 460**-0.42 * (0.045 / ACI_BALANCED) ** -1.18),
        ("lee_2013", (0.04 / ACI_BALANCED) ** -1.279 * 460**-0.215 * 5.505),
    ],
)
def test_the_quoted_formulas_by_hand(name, expected):
    assert run(name, by_ratios(70, 0.045, 0.005)).mu_phi == pytest.approx(expected)


def test_corrected_misprints_stay_near_what_they_were_fitted_to():
    member = by_ratios(70, 0.03, 0.01)
    assert run("pam_2001b", member, using=ATTARD).mu_phi == pytest.approx(
        ATTARD.run(member).mu_phi, rel=0.12
    )
    lees_own_analysis = 4.96  # Bouzid and Kassoul's Table 5, beam 2
    assert run("lee_2013", by_ratios(73.6, 0.022, 0.003)).mu_phi == pytest.approx(
        lees_own_analysis, rel=0.05
    )


@pytest.mark.parametrize(
    ("steel_class", "period_ratio", "demand"), [("C", 2, 6.8), ("B", 1, 10.2), ("C", 0.5, 12.6)]
)
def test_ec8_demand(steel_class, period_ratio, demand):
    member = by_ratios(30, 0.01, 0.005, steel=rc.Steel(500, steel_class=steel_class))
    result = run(
        "ec8_1_demand",
        member,
        q0=3.9,
        period_ratio=period_ratio,
        gamma_c=1.5,
        gamma_s=1.15,
        using=ATTARD,
    )
    assert result["mu_phi_demand"] == pytest.approx(demand)
    assert result["rho_max"] == pytest.approx(
        0.005 + 0.0018 * 20 / (demand * (500 / 1.15) ** 2 / 200e3)
    )
    assert result["capacity_over_demand"] == pytest.approx(ATTARD.run(member).mu_phi / demand)


def test_raffaele_plateau():
    section = DimensionlessBeam(omega=[0.05, 0.1, 0.15], mu=0.5, eps_cu=0.00878, gamma=0.5)
    assert section.capacity().theta * 1e3 == pytest.approx([48.5, 48.4, 49.7], abs=0.05)


@pytest.mark.parametrize("softening", ["linear", "parabolic"])
@pytest.mark.parametrize("rho", [0.003, 0.012])
def test_raffaele_points_agree_with_the_kernel(softening, rho):
    member = by_ratios(25, rho, rho / 2, steel=CLASS_B, shear_span=1650)
    result = run("raffaele_2013", member, eps_cu=0.006, gamma=0.3, softening=softening)
    law = {
        "name": "parabola",
        "peak": 0.85 * 25,
        "eps_cu": 0.006,
        "loss": 0.3,
        "softening": softening,
    }
    model = rc.Analysis(
        concrete=law,
        steel="bilinear",
        failure=["concrete_strain", "steel_rupture"],
        yield_point="first_yield",
        steel_unloads=False,
    )
    analysed = model.run(member)
    for name in ("M_y", "M_u", "phi_y", "phi_u"):
        assert result[name] == pytest.approx(analysed[name], rel=1e-6)
    assert result.failure == analysed.failure


def test_raffaele_bending_is_the_integral_of_curvature_and_shear_needs_a_short_span():
    member = by_ratios(25, 0.005, 0.0025, steel=CLASS_B, shear_span=1650)
    result = run("raffaele_2013", member, eps_cu=0.009, gamma=0.3)
    moments, curvatures = (
        [0, *(result[f"{name}_{at}"] for at in ("cr", "y", "u"))] for name in ("M", "phi")
    )
    along = np.linspace(0, 1, 200_001)
    ultimate, yielding = (
        np.trapezoid(np.interp(along * top, moments, curvatures), along * 1650)
        for top in moments[:1:-1]
    )
    assert result["theta_bending"] == pytest.approx(2 * (ultimate - yielding), rel=1e-5)
    assert result["theta_shear"] == pytest.approx(
        4 / 3 * (result.phi_u - result.phi_y) * 0.45 * 550
    )
    slender = attrs.evolve(member, shear_span=550 * 1.01 * result["lambda_lim"])
    assert run("raffaele_2013", slender)["theta_shear"] == 0


def test_raffaele_takes_kent_park_confinement_from_hoops():
    hoops = rc.Confinement(cover=40, hoops=rc.Hoops(diameter=8, spacing=150))
    result = run(
        "raffaele_2013", by_ratios(25, 0.01, steel=CLASS_B, shear_span=1650, confinement=hoops)
    )
    rho_s = 2 * (220 + 520) * np.pi * 16 / (228 * 528 * 150)
    assert (result["eps_cu"], result["gamma"]) == pytest.approx(
        (10.25 / 2625 + 0.75 * rho_s * (228 / 150) ** 0.5, 0.5)
    )


def test_ec2_rotation_chart():
    member = beam(
        25,
        tension=0.094 * 550 * 0.8 * 300 * 25 / 540,
        compression=0,
        steel=CLASS_B,
        shear_span=12 * 550,
    )
    assert run("ec2_rotation", member).theta_pl == pytest.approx(2 * 0.0112, abs=2e-5)
    strong = attrs.evolve(member, concrete=rc.Concrete(70))
    with pytest.raises(rc.InputError, match="points_c90"):
        run("ec2_rotation", strong)
    flat = {"points_c50": [(0, 0.01), (0.4, 0.01)], "points_c90": [(0, 0.004), (0.4, 0.004)]}
    assert run("ec2_rotation", strong, **flat).theta_pl == pytest.approx(2 * 0.007)
    assert run("ec2_rotation", member.with_steel_areas(4000)).status == "no_answer"


@pytest.mark.parametrize(
    ("function", "others"),
    [
        (zhou.balanced_ratio, (1, 460)),
        (zhou.rotation_capacity, (1, 460, 0.5)),
        (kwan.compression_ratio_needed, (0.2,)),
        (kwan.pressure_needed, (0.001,)),
        (bouzid.curvature_ductility, (400, 0.02, 0.01)),
        (earlier_ductility.pam_from_analysis, (0.5, 0.3)),
        (earlier_ductility.lee, (460, 0.5)),
        (ductility.ultimate_depth, (25, 400, 0.02, 0.01, 0.1)),
        (ec8_1.ductility_demand, (0.8,)),
        (rotation.slenderness_factor, ()),
    ],
)
def test_equations_take_arrays(function, others):
    assert function([40, 70], *others) == pytest.approx(
        [float(function(each, *others)) for each in (40, 70)]
    )


@pytest.mark.parametrize(
    "name", ["zhou_2010", "bouzid_kassoul_2016", "ec2_ductility", "raffaele_2013", "haselton"]
)
def test_a_formula_for_rectangles_says_so(name):
    result = run(name, beam(section=rc.TShape(300, 600, 900, 120), shear_span=2000))
    assert (result.status, result.values) == ("not_applicable", {})
    assert "rectangular" in result.message


def test_a_beam_formula_warns_of_what_it_cannot_see():
    warnings = " ".join(run("bouzid_kassoul_2016", beam(pressure=1, axial_load=1e5)).warnings)
    assert "axial load" in warnings
    assert "confinement" in warnings


def test_zhou_analyses_the_in_place_strength_of_a_cylinder():
    by_cylinder = run("zhou_2010", beam(80), using=ATTARD, fc_is="cylinder")
    in_place = run("zhou_2010", beam(0.85 * 0.85 * 80), using=ATTARD)
    assert by_cylinder.theta_norm == pytest.approx(in_place.theta_norm)


def test_zhou_at_a_degree_of_one_keeps_to_eq_5_whatever_the_rounding():
    members = [rc.with_degree(by_ratios(fc, 0.03, 0.01), "tension", 1.0) for fc in range(40, 101)]
    results = [run("zhou_2010", member, simplified=True) for member in members]
    assert {result["regime"] for result in results} == {"Eq. 5a"}
