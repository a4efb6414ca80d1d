"""An area's forces by its levels, against a plain sum over thin layers."""

import numpy as np
import pytest

import rcframe as rc
from rcframe.kernel.forces import read_area
from rcframe.kernel.levels import forces_by_level
from rcframe.section.packing import pack

BASE, TOP, DEPTH = 200.0, 500.0, 600.0
HEIGHTS = (np.arange(200_000) + 0.5) * DEPTH / 200_000
"""From the base of a trapezoid whose left side is upright."""
WIDTHS = BASE + (TOP - BASE) * HEIGHTS / DEPTH


@pytest.mark.parametrize("tension", [False, {"fct": 3, "eps_tu": 0.002}])
@pytest.mark.parametrize(("curvature", "strain"), [(2e-5, -1e-3), (-8e-6, 5e-4), (2e-6, 2e-3)])
def test_forces_and_tangents_of_a_lopsided_trapezoid(curvature, strain, tension):
    member = rc.Member(
        section=rc.Polygon([(0, 0), (BASE, 0), (TOP, DEPTH), (0, DEPTH)]),
        concrete=rc.Concrete(30),
        steel=rc.Steel(500),
        bars={"low": rc.Layer(depth=550, area=900)},
    )
    section = rc.Analysis(concrete="mander", tension=tension).section(member)
    areas, outline, _, cells, *_ = pack(section)
    y = HEIGHTS - np.average(HEIGHTS, weights=WIDTHS)
    x = WIDTHS / 2 - np.average(WIDTHS / 2, weights=WIDTHS)

    def summed(more_strain=0.0, more_curvature=0.0):
        strains = strain + more_strain + (curvature + more_curvature) * y
        forces = section.cover.envelope(strains) * WIDTHS * DEPTH / len(y)
        return np.array([forces.sum(), forces @ y, forces @ x])

    by_strain = (summed(1e-7) - summed(-1e-7)) / 2e-7
    by_curvature = (summed(0, 1e-10) - summed(0, -1e-10)) / 2e-10
    found, _ = forces_by_level(read_area(areas, 0), outline, cells, curvature, strain)
    assert found[:3] == pytest.approx(summed(), rel=1e-6)
    tangents = found.by_strain, found.by_curvature, found.bending
    assert tangents == pytest.approx((*by_strain[:2], by_curvature[1]), rel=1e-3)
