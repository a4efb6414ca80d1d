"""Elements of sections against closed forms, and against the section's own curve integrated by hand."""

import attrs
import numpy as np
import pytest

import rcframe as rc
from support.structures import imbalance, rectangle

HARDENING = rc.Analysis(
    concrete="parabola", steel={"name": "bilinear", "hardening": 0.02}, failure="concrete_strain"
)
CONFINED = rc.Analysis(concrete="mander", failure=["moment_drop", "steel_rupture"])
COLUMN = rc.Member(
    section=rc.Rectangle(400, 400),
    concrete=rc.Concrete(fc=30),
    steel=rc.Steel(fy=500, eps_su=0.1),
    bars={"cage": rc.PerimeterBars(count=8, diameter=20)},
    confinement=rc.Confinement(clear_cover=25, hoops=rc.Hoops(diameter=10, spacing=100, hooks=135)),
    axial_ratio=0.3,
    shear_span=2400,
)


def deflection(analysis, member, moments, unit_moments, x):
    """By virtual work, with the curvatures of the section's own rising curve."""
    curve = attrs.evolve(analysis, refine=10).run(member).curve
    return np.trapezoid(np.interp(moments, curve.moment, curve.curvature) * unit_moments, x)


@pytest.mark.parametrize("steel", ["elastic_plastic", {"name": "bilinear", "hardening": 0.02}])
def test_a_cantilever_deflects_as_its_curvatures_add_up(steel):
    analysis = attrs.evolve(HARDENING, steel=steel)
    member = rectangle(shear_span=3000, axial_load=4e5)
    result, moment = (
        rc.Distributed(using=analysis).run(rc.Column(member=member, p_delta=False)),
        analysis.run(member).M_u,
    )
    x = np.linspace(0, 3000, 20_001)
    assert (result.failure, result["failed_at"]) == ("concrete_strain", "column, bottom")
    assert result["F_u"] == pytest.approx(moment / 3000, rel=1e-4)
    assert result["delta_u"] == pytest.approx(
        deflection(analysis, member, moment * x / 3000, x, x), rel=0.01
    )


def test_a_simple_span_fails_at_its_greatest_moment_wherever_that_is():
    member, push = rectangle(), [rc.Load(uniform=1.0, end=4000)]
    result = rc.Distributed(using=HARDENING).run(
        rc.ContinuousBeam(spans=[6000], member=member, push=push, control=3000)
    )
    load = HARDENING.run(member).M_u / ((4000 * 2 / 3) ** 2 / 2)
    x = np.linspace(0, 6000, 20_001)
    moments = load * (4000 * 2 / 3 * x - np.minimum(x, 4000) * (x - np.minimum(x, 4000) / 2))
    assert result["failed_at"] == "span 1 at 2667 mm"
    assert result["F_u"] == pytest.approx(4000 * load, rel=1e-4)
    assert result["delta_u"] == pytest.approx(
        deflection(HARDENING, member, moments, np.minimum(x, 6000 - x) / 2, x), rel=0.01
    )


def test_without_a_hinge_length_the_run_ends_at_the_peak_and_says_so():
    result = rc.Distributed(using=CONFINED).run(rc.Column(member=COLUMN, p_delta=False))
    assert result.failure == "section_peak"
    assert result["F_peak"] == pytest.approx(CONFINED.run(COLUMN).M_peak / 2400, rel=1e-3)
    assert any("give `hinge` or `hinge_length`" in text for text in result.warnings)


@pytest.mark.parametrize("hinge", [{"hinge_length": 200}, {"hinge": "hinge_mattock"}])
@pytest.mark.parametrize("load", [0.0, 0.1, 0.3])
def test_a_cantilevers_plastic_rotation_is_that_of_the_hinge_method(hinge, load):
    member = attrs.evolve(COLUMN, axial_ratio=load)
    analysis = rc.Analysis(concrete="mander", failure="concrete_strain", yield_point="equal_area")
    by_hand = rc.Formula("cantilever", using=analysis, p_delta=False, **hinge).run(member)
    result = rc.Distributed(using=analysis, **hinge).run(rc.Column(member=member, p_delta=False))
    assert result["F_peak"] == pytest.approx(by_hand["F_peak"], rel=1e-3)
    plastic, lever = by_hand.theta_u - by_hand.theta_y, 1 - by_hand.L_pl / 4800
    assert result.response.ends()[1].plastic_rotation * lever == pytest.approx(plastic, rel=0.05)
    # The method keeps the elastic rotation at its yield value. Under the heaviest load the moment has
    # fallen far by the end, and the element has given much of that rotation back.
    if load < 0.3:
        assert result["delta_u"] / 2400 - by_hand.theta_y == pytest.approx(plastic, rel=0.05)


def test_a_hinge_length_changes_nothing_before_yield():
    column = rc.Column(member=COLUMN, displacements=[2, 8])
    plain, hinged = (
        rc.Distributed(using=CONFINED, hinge_length=length).run(column) for length in (None, 500)
    )
    assert [hinged[name] for name in ("F_at_1", "F_at_2")] == pytest.approx(
        [plain[name] for name in ("F_at_1", "F_at_2")], rel=0.015
    )


def test_slip_turns_the_base_by_its_curvature_times_its_length():
    column = rc.Column(member=COLUMN, p_delta=False)
    fixed, slipping = (
        rc.Distributed(using=CONFINED, slip_length=length).run(column) for length in (None, 150)
    )
    curvature = attrs.evolve(CONFINED, yield_point="first_yield").run(COLUMN).phi_y
    at_yield = slipping.response.diagrams(slipping.response.events[0].state)["column"].curvature[-1]
    assert at_yield >= curvature * (1 - 1e-3)
    assert slipping["delta_y"] - fixed["delta_y"] == pytest.approx(at_yield * 150 * 2400, rel=1e-3)


def test_shear_ends_the_push_where_a_model_is_named_and_is_otherwise_said_to_be_unchecked():
    hoops = rc.Confinement(clear_cover=25, hoops=rc.Hoops(diameter=6, spacing=300, hooks=135))
    column = rc.Column(
        member=attrs.evolve(COLUMN, shear_span=700, confinement=hoops), p_delta=False
    )
    unchecked, checked = (
        rc.Distributed(using=CONFINED, shear=shear).run(column) for shear in (None, "ec8_3_shear")
    )
    assert any("shear is not checked" in text for text in unchecked.warnings)
    assert (checked.failure, checked["F_y"]) == ("shear", None)
    assert checked["F_u"] == pytest.approx(
        rc.Formula("ec8_3_shear").run(column.member).series["shear"].values["strength"][0], rel=1e-3
    )


def test_cracking_spreads_along_a_beam_and_its_strength_is_that_of_the_cracked_section():
    member = attrs.evolve(rectangle(bottom=700), concrete=rc.Concrete(fc=30, Ec=30_000, fct=3))
    analysis = attrs.evolve(HARDENING, tension=True)
    beam = rc.ContinuousBeam(
        spans=[6000], member=member, push=[rc.Load(point=1.0, at=3000)], displacements=[0.5]
    )
    result, section = rc.Distributed(using=analysis).run(beam), analysis.run(member)
    assert result["F_at_1"] == pytest.approx(0.5 * 48 * section["EI_uncracked"] / 6000**3, rel=0.02)
    assert result["F_u"] == pytest.approx(4 * section.M_u / 6000, rel=1e-3)
    assert imbalance(result.response) < 1e-5


def test_a_criterion_that_reads_the_whole_curve_ends_the_push_too():
    @attrs.frozen
    class Curvature:
        def utilisation(self, response):
            return response.curvature / 2e-5

    member = rectangle(shear_span=3000)
    result = rc.Distributed(using=attrs.evolve(HARDENING, failure=Curvature)).run(
        rc.Column(member=member)
    )
    assert result.failure == "Curvature"
    assert result.response.diagrams()["column"].curvature[-1] == pytest.approx(2e-5, rel=1e-4)


@pytest.mark.parametrize(("sign", "bending"), [(1, "sagging"), (-1, "hogging")])
def test_a_history_fails_in_either_sense_at_the_sections_own_limit(sign, bending):
    member = rectangle(top=2500, bottom=900, shear_span=3000, axial_load=4e5)
    model = rc.Distributed(using=HARDENING, hinge_length=300)
    history = [2, 0, -2, 2, -2, 2 * (sign < 0), sign * 150, 0]
    result = model.run(rc.Column(member=member, history=history, p_delta=False))
    (event,) = [each for each in result.response.events if each.name == "concrete_strain"]
    curvature = result.response.diagrams(event.state)["column"].curvature[-1]
    assert (result.status, result.failure, result["failed_cycle"]) == ("ok", "concrete_strain", 3)
    assert sign * curvature == pytest.approx(
        HARDENING.run(attrs.evolve(member, bending=bending)).phi_u, rel=0.05
    )


def test_a_history_comes_back_from_deep_softening_and_a_pinned_end_never_fails():
    member = rectangle(top=2500, bottom=900, shear_span=3000, axial_load=4e5)
    analysis = attrs.evolve(HARDENING, failure=None)
    result = rc.Distributed(using=analysis, hinge_length=300).run(
        rc.Column(member=member, history=[200, 0])
    )
    assert result.ok
    assert result.response.displacement[-1] == pytest.approx(0, abs=1e-4)
    assert {event.place for event in result.response.events} == {"column, bottom"}


def test_in_four_point_bending_the_hinges_soften_and_not_the_length_between_them():
    bars = {"bottom": rc.Layer(depth=260, bars="3Ø16")}
    member = rc.Member(
        section=rc.Rectangle(200, 300), concrete=rc.Concrete(35), steel=rc.Steel(500), bars=bars
    )
    beam = rc.ContinuousBeam(
        spans=[3000], member=member, push=[rc.Load(point=1.0, at=at) for at in (1000, 2000)]
    )
    analysis = rc.Analysis(concrete="mander")
    section = analysis.run(member)
    for length in (100, 200, 300, 500):
        result = rc.Distributed(using=analysis, hinge_length=length).run(beam)
        # Each load has a hinge on both sides, and each of the two turns lowers the middle by 1 m times it.
        past_peak = 2 * length * (section.phi_u - section["phi_peak"]) * 1000
        assert result["F_peak"] == pytest.approx(2 * section.M_peak / 1000, rel=1e-4)
        assert result["F_u"] == pytest.approx(0.8 * 2 * section.M_peak / 1000, rel=2e-3)
        # The whole span also gives back a fifth of its elastic curvature, which the hinges take up.
        elastic = 0.2 * section.phi_y * section.M_peak / section.M_y
        springback = elastic * (3 * 3000**2 - 4 * 1000**2) / 24 - elastic * 2 * length * 1000
        assert result["delta_u"] - result["delta_peak"] == pytest.approx(
            past_peak - springback, abs=0.3 * abs(springback) + 0.1
        )  # a section that has yielded springs back more than its secant says
