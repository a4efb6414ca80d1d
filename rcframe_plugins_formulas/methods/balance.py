"""The balanced steel ratio by analysis, and how far a beam is from it."""

from collections.abc import Callable

import numpy as np

import rcframe
from rcframe import Array, Beam, equation
from rcframe_plugins_formulas.methods.symbols import write_symbols

BALANCE_OUTPUTS = {"rho_b": "", "rho_bo": "", "degree": "", "failure_mode": ""}
BALANCED_BAND = 1e-3
"""A steel ratio within this share of rho_b is called balanced."""


@equation
def degree_of_reinforcement(
    rho_t: Array, rho_c: Array, fyt: Array, fyc: Array, rho_bo: Array
) -> Array:
    """λ: Zhou's Eq. 4."""
    return (fyt * rho_t - fyc * rho_c) / (fyt * rho_bo)


def write_degree(sheet: rcframe.Worksheet, beam: Beam, rho_bo: float) -> float:
    degree = degree_of_reinforcement(beam.rho_t, beam.rho_c, beam.fyt, beam.fyc, rho_bo)
    write_symbols(sheet, f_y=beam.fyt, f_yc=beam.fyc)
    return sheet.term("degree", degree, "Zhou Eq. 4: (fy·ρt - fyc·ρc)/(fy·ρbo)")


def write_failure_mode(sheet: rcframe.Worksheet, rho_t: float, rho_b: float) -> None:
    excess = rho_t / rho_b - 1
    side = "tension" if excess < 0 else "compression"
    mode = "balanced" if abs(excess) <= BALANCED_BAND else side
    sheet.term("failure_mode", mode, "rho_t against rho_b")


def tension_ratio_where(
    margin: Callable[[rcframe.Member], float], member: rcframe.Member, *, plain: bool = False
) -> float:
    """The largest tension ratio at which `margin` is still positive; `plain` drops the compression steel."""
    from scipy.optimize import brentq

    section = member.b * member.tension.depth

    def margin_at(ratio: float) -> float:
        return margin(member.with_steel_areas(ratio * section, 0.0 if plain else None))

    upper = None
    for ratio in np.geomspace(0.3, 0.0005, 20).tolist():
        if margin_at(ratio) >= 0:
            if upper is None:
                raise rcframe.NoAnswerError("the limit is not reached even with 30 % of steel")
            return float(brentq(margin_at, ratio, upper, rtol=1e-7))
        upper = ratio
    raise rcframe.NoAnswerError("the limit is passed with any amount of tension steel")


def analysed_balance(
    using: rcframe.Analysis, member: rcframe.Member, sheet: rcframe.Worksheet, *, plain: bool
) -> float:
    """The largest tension ratio at which a bar ever reaches yield along the curve."""

    def stretch_past_yield(trial: rcframe.Member) -> float:
        response = using.trace(trial)
        pairs = zip(trial.layers, response.section.steels, strict=True)
        most = max(-response.strain_at(bars.depth).min() / law.yield_strain for bars, law in pairs)
        return float(min(most, 1.2) - 1)

    sheet.warnings += using.section(member).warnings
    return tension_ratio_where(stretch_past_yield, member, plain=plain)
