"""The elastic stiffness of the transformed section, and its cracking moment."""

from __future__ import annotations

from rcframe.analysis.result import Values
from rcframe.analysis.solver import Solver
from rcframe.kernel.compiled import kernel
from rcframe.kernel.layout import Elastic

STIFFNESS_OUTPUTS = {
    "M_cr": "N*mm",
    "phi_cr": "1/mm",
    "EI_uncracked": "N*mm^2",
    "EI_cracked": "N*mm^2",
    "x_uncracked": "mm",
    "x_cracked": "mm",
}


def stiffness(solver: Solver) -> Values:
    """About an axis that is held. The cracked section is that of pure bending."""
    section, packed = solver.section, solver.packed
    if section.is_skewed or 0.0 in [part.material.modulus for part in section.parts]:
        return {}
    elastic = Elastic(*kernel().transformed(packed))
    values: Values = {"EI_uncracked": elastic.bending, "x_uncracked": section.top - elastic.axis}
    if section.reinforcement:
        values["EI_cracked"], values["x_cracked"] = (
            elastic.cracked_bending,
            section.top - elastic.cracked_axis,
        )
    strain, cracking = (section.load - elastic.initial_force) / elastic.axial, []
    for part in section.concretes:
        fct, height = part.material.fct, section.top - part.bottom
        if fct is None:
            return values
        if height < elastic.axis:
            reserve = strain + part.plane.at(height, 0.0) + fct / part.material.modulus
            cracking.append(reserve / (elastic.axis - height))
    if cracking:
        moment = (
            elastic.bending * min(cracking) + elastic.initial_moment + section.load * elastic.axis
        )
        if moment > 0:  # otherwise the load alone has cracked it
            values["M_cr"], values["phi_cr"] = moment, min(cracking)
    return values
