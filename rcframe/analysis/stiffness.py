"""The elastic stiffness of the transformed section, and its cracking moment."""

from __future__ import annotations

from rcframe.analysis.result import Values
from rcframe.analysis.solver import Solver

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
    section = solver.section
    if section.is_skewed:
        return {}
    for part in section.parts:
        if not part.material.modulus:
            return {}
    axial, axis, bending, force, initial, cracked_axis, cracked = solver.transformed()
    values: Values = {"EI_uncracked": bending, "x_uncracked": section.top - axis}
    if section.reinforcement:
        values["EI_cracked"], values["x_cracked"] = cracked, section.top - cracked_axis
    cracking = []
    for part in section.concretes:
        fct, height = part.material.fct, section.top - part.bottom
        if fct is None:
            return values
        if height < axis:
            strain = (section.load - force) / axial + part.plane.at(height, 0.0)
            cracking.append((strain + fct / part.material.modulus) / (axis - height))
    # Where it is not above zero, the load alone has cracked the section.
    if cracking and (moment := bending * min(cracking) + initial + section.load * axis) > 0:
        values["M_cr"], values["phi_cr"] = moment, min(cracking)
    return values
