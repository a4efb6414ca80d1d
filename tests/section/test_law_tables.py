"""A stranger's law, tabulated for the kernel."""

import numpy as np
import pytest

import rcframe as rc
from support.laws import Parabola, law_of
from support.members import beam


def test_an_undeclared_corner_or_jump_is_found():
    """Past the end of the curve the block keeps its area: a closed form."""
    failure = {"name": "concrete_strain", "strain": 0.004005}
    for law, area in (
        (Parabola, 2 / 3 * 30 * 0.004),
        (law_of(lambda e: np.where(e < 0.00397, 1e4 * e, 0)), 0.5e4 * 0.00397**2),
    ):
        result = rc.Analysis(concrete=law, failure=failure, steel_unloads=False).run(
            beam(tension=2000, compression=0)
        )
        assert result.phi_u == pytest.approx(300 * area / (2000 * 460), rel=2e-5)


def test_corners_that_are_not_numbers_are_refused():
    law = type("Paired", (Parabola,), {"corners": [(0.002, 30), (0.004, 0)]})
    with pytest.raises(rc.PluginError, match="sequence"):
        rc.Analysis(concrete=law).run(beam())
