"""What must hold for any member, on seeded random ones."""

import collections

import attrs
import numpy as np
import pytest
import shapely

import rcframe as rc
from support import plain_fibres as plain
from support.members import beam, unloading
from support.random_members import SHAPES, headlines, random_choices, random_member

FAILURES = {"moment_drop", "concrete_strain", "steel_rupture", "axial_capacity"}
STATUSES = {"no_failure", "axial_load_exceeded", "no_moment_capacity"}


@pytest.mark.parametrize("first", range(0, 5000, 1000))
def test_five_thousand_members_end_in_a_named_failure_or_status(first):
    endings = collections.Counter()
    for seed in range(first, first + 1000):
        rng = np.random.default_rng(seed)
        member = random_member(rng, SHAPES[seed % len(SHAPES)])
        result = rc.Analysis(**random_choices(rng, member)).run(member)
        assert (
            result.failure in FAILURES
            if result.ok
            else result.status in STATUSES and result.message
        ), seed
        assert all(value is None or np.isfinite(value) for value in result.values.values()), seed
        endings[result.failure or result.status] += 1
        if curve := result.curve:
            scale = member.section.area * member.concrete.fc
            assert abs(curve.axial_force - member.axial_load).max() < 1e-7 * scale, seed
            assert (np.diff(curve.curvature) > 0).all(), seed
    assert set(endings) == FAILURES | STATUSES


@pytest.mark.parametrize("seed", range(40))
def test_equilibrium_and_both_moments_by_a_grid_of_points(seed):
    """Every shape, at any angle, against stresses summed on a grid that shapely lays over it."""
    rng = np.random.default_rng(seed)
    member = random_member(rng, SHAPES[seed % len(SHAPES)])
    member = attrs.evolve(member, axial_load=0.3 * abs(member.axial_load))
    response = rc.Analysis(concrete="mander", failure=["moment_drop", "steel_rupture"]).trace(
        member
    )
    whole, core = (
        shapely.build_area(shapely.MultiLineString([np.vstack((r, r[:1])) for r in rings]))
        for rings in (member.section.rings, member.core_rings())
    )
    left, bottom, right, top = whole.bounds
    x, y = (
        points.ravel()
        for points in np.meshgrid(
            *(
                (np.arange(1201) + 0.5) / 1201 * (b - a) + a
                for a, b in ((left, right), (bottom, top))
            )
        )
    )
    inside = shapely.contains_xy(whole, x, y)
    x, y, cell = x[inside], y[inside], whole.area / inside.sum()
    sign = 1 if member.bending == "sagging" else -1
    heights = sign * (x * np.sin(member.angle) + y * np.cos(member.angle))
    outline = np.array(whole.exterior.coords)
    crest = (
        sign * (outline[:, 0] * np.sin(member.angle) + outline[:, 1] * np.cos(member.angle))
    ).max()
    row = len(response) // 2
    strain = np.maximum(response.top_strain[row] - response.curvature[row] * (crest - heights), 0)
    x, y, strain = (each[strain > 0] for each in (x, y, strain))  # the rest carries nothing
    section = response.section
    force = cell * np.where(
        shapely.contains_xy(core, x, y),
        section.core.law.stress(strain),
        section.cover.law.stress(strain),
    )
    totals = np.array([force.sum(), force @ (y - whole.centroid.y), force @ (x - whole.centroid.x)])
    for bar in member.single_bars():
        depth = crest - sign * (bar.x * np.sin(member.angle) + bar.y * np.cos(member.angle))
        layer = min(member.layers, key=lambda each: abs(each.depth - depth))
        totals += (
            bar.area
            * response.bar_stresses[layer.name][row]
            * np.array([1, bar.y - whole.centroid.y, bar.x - whole.centroid.x])
        )
    assert totals[0] == pytest.approx(member.axial_load, abs=0.02 * force.sum() + 1)
    assert totals[1:] == pytest.approx(
        (response.moment_x[row], response.moment_y[row]), abs=0.01 * force.sum() * member.h + 1
    )


@pytest.mark.parametrize("seed", range(25))
def test_agreement_with_a_plain_fibre_integration(seed):
    rng = np.random.default_rng(seed)
    top, base, depth = rng.uniform(100, 300), rng.uniform(100, 300), 2 * rng.integers(150, 400)
    outline = [(-base, 0), (base, 0), (top, depth), (-top, depth)]
    bars = [
        (60, rng.uniform(1500, 6000), rng.uniform(300, 600)),
        (depth - 60, rng.uniform(0, 1500), 400),
    ]
    member = beam(
        rng.uniform(25, 90),
        section=rc.Polygon(outline),
        bars={str(y): rc.Layer(depth=depth - y, area=area, fy=fy) for y, area, fy in bars},
        confinement=rc.Confinement(cover=30, pressure=rng.uniform(0, 1)),
        axial_ratio=rng.uniform(-0.02, 0.25),
    )
    response = rc.Analysis(concrete=("attard_setunge", "mander")[seed % 2]).trace(member)
    laws = response.section.cover.law.stress, response.section.core.law.stress
    regions = plain.layered(outline, member.core_rings()[0], *laws, count=5 * depth)
    curvatures = np.linspace(0, 0.995 * response.last.curvature, 300)
    expected = plain.moments(regions, bars, member.axial_load, curvatures)
    moments = [response.at_curvature(curvature).moment for curvature in curvatures]
    assert moments == pytest.approx(expected, abs=5e-4 * expected.max())


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("scale", [1e-3, 40])
def test_invariance_to_scale(seed, scale):
    def result(k):
        rng = np.random.default_rng(seed)
        member = beam(
            rng.uniform(25, 90),
            section=rc.TShape(300 * k, 600 * k, rng.uniform(300, 900) * k, 120 * k),
            bars={
                "b": rc.Layer(depth=550 * k, ratio=rng.uniform(0.01, 0.06)),
                "t": rc.Layer(depth=50 * k, ratio=0.004),
            },
            confinement=rc.Confinement(cover=40 * k, pressure=rng.uniform(0, 0.5)),
            axial_ratio=rng.uniform(0, 0.3),
        )
        found = rc.Analysis(
            concrete="attard_setunge", failure=["moment_drop", "steel_rupture"]
        ).run(member)
        return found.M_peak / k**3, found.phi_u * k, found.phi_y * k

    assert result(scale) == pytest.approx(result(1), rel=1e-6)


@pytest.mark.parametrize("seed", range(60))
def test_invariance_to_the_order_of_input(seed):
    rng = np.random.default_rng(seed)
    member = random_member(rng, "rectangle")
    choices = random_choices(rng, member) | {"failure": ["moment_drop", "steel_rupture"]}
    reordered = attrs.evolve(member, bars=dict(reversed(member.bars.items())))
    turned = rc.Analysis(**choices | {"failure": choices["failure"][::-1]}).run(reordered)
    assert turned.values == rc.Analysis(**choices).run(member).values


@pytest.mark.parametrize("seed", [*range(100), 162, 292, 445, 923, 1233, 1807, 2301, 6071])
def test_results_do_not_move_with_the_step(seed):
    """The listed seeds have a snap beside a bar's reversal, a dip at cracking, or deducted bars."""
    rng = np.random.default_rng(seed)
    member = random_member(rng)
    choices = random_choices(rng, member)
    coarse, fine = (rc.Analysis(**choices, refine=refine).run(member) for refine in (1, 5))
    assert (coarse.status, coarse.failure) == (fine.status, fine.failure)
    assert headlines(coarse) == pytest.approx(headlines(fine), rel=5e-4)


def test_hogging_is_sagging_of_the_section_turned_over():
    model = rc.Analysis(concrete="mander", failure="concrete_strain")
    hogging = beam(section=rc.TShape(300, 600, 900, 120), bending="hogging", axial_load=5e5)
    outline = [(-x, -y) for x, y in hogging.section.rings[0]]
    turned = beam(tension=825, compression=3300, section=rc.Polygon(outline), axial_load=5e5)
    assert headlines(model.run(hogging)) == pytest.approx(headlines(model.run(turned)), rel=1e-7)
    assert model.run(hogging)["M_peak_x"] == -model.run(hogging).M_peak


@pytest.mark.parametrize("seed", range(32))
def test_laws_with_memory_end_in_a_named_failure_or_status(seed):
    rng = np.random.default_rng(seed)
    member = random_member(rng, SHAPES[seed % len(SHAPES)])
    choices = random_choices(rng, member)
    choices |= {
        "concrete": unloading(choices["concrete"]),
        "steel": "menegotto_pinto",
        "failure": ["moment_drop", "steel_rupture"],
    }
    result = rc.Analysis(**choices).run(member)
    assert result.failure in FAILURES if result.ok else result.status in STATUSES


@pytest.mark.parametrize("refine", [1, 2, 5])
def test_a_load_lost_at_the_very_strain_of_a_criterion_is_put_down_to_it(refine):
    """This cover's stress ends at 0.0035, which is also the limit."""
    member = random_member(rng := np.random.default_rng(51))
    result = rc.Analysis(**random_choices(rng, member), refine=refine).run(member)
    assert result.failure == "concrete_strain"
    assert result.curve.top_strain[-1] == pytest.approx(0.0035, rel=1e-6)


@pytest.mark.parametrize("seed", [2759, 5840, 9837])
def test_first_yield_at_the_very_peak_is_a_yield_point(seed):
    member = random_member(rng := np.random.default_rng(seed))
    result = rc.Analysis(**random_choices(rng, member)).run(member)
    curve, bars = result.curve, member.layers[-1]
    stretch = -curve.bar_strains[bars.name][curve.moment.argmax()]
    assert result.phi_y == pytest.approx(result["phi_peak"], rel=1e-4)
    assert result.M_y == result.M_peak
    assert stretch == pytest.approx(bars.steel.eps_y, rel=1e-4)


@pytest.mark.parametrize("refine", [1, 4])
def test_a_jump_that_loses_the_load_ends_with_the_moment_before_it(refine):
    member = random_member(rng := np.random.default_rng(8346))
    model = rc.Analysis(**random_choices(rng, member), refine=refine)
    result = model.run(member)
    just_before = model.trace(member).at_curvature(result.phi_u * (1 - 1e-5))
    assert result.failure == "axial_capacity"
    assert result.M_u == pytest.approx(just_before.moment, rel=1e-5)
