"""ASCE 41-17 10.3.5: the stress that a short lap develops."""

import math
from typing import Any

import numpy as np

import rcframe
from rcframe import Array, equation, tension_bars
from rcframe_plugins_formulas.methods.symbols import write_symbols

RECALLED = "Eq. 10-1a, ACI 318's development length, and its doubling for plain bars are recalled."


@equation
def development_length(db: Array, fy: Array, fc: Array) -> Array:
    """ACI 318 Table 25.4.2.2 for well-spaced, uncoated bars, in mm and MPa."""
    return np.asarray(np.maximum(300, fy * db / (np.where(db < 20, 2.1, 1.7) * np.sqrt(fc))))


@equation
def splice_share(provided: Array, needed: Array) -> Array:
    """fs/fy by Eq. 10-1a, for the two lengths."""
    return np.minimum(1, 1.25 * (provided / needed) ** (2 / 3))


def length_option() -> Any:
    doc = "that a lap is held against; ACI 318's unless given"
    return rcframe.option(None, doc, unit="mm", above=0, usual=(50, math.inf))


def write_lap(sheet: rcframe.Worksheet, member: rcframe.Member, needed: float | None) -> float:
    """The share of fy that the bars reach: 1 without a lap."""
    lap = member.lap
    if lap is None:
        sheet.ignore("development_length", reason="without a `lap`")
        return 1.0
    source = "as chosen"
    if needed is None:
        bars = tension_bars(member, sheet, "diameter")
        ribbed = development_length(bars.require_diameter(), bars.fy, member.concrete.fc)
        needed = float(ribbed) * (2 if bars.plain else 1)
        write_symbols(sheet, d_b=bars.diameter, f_y=bars.fy, f_c=member.concrete.fc)
        source = f"ACI 318: {'2·' * bars.plain}max(300, fy·db/(k·√fc)); k = 2.1 if db < 20 else 1.7"
        if lap.hooked:
            sheet.warn("takes the lap as straight; give `development_length` to count its hooks")
    sheet.term("l_d", needed, source, "mm")
    write_symbols(sheet, l_o=lap.length)
    source = "Eq. 10-1a: min(1, 1.25·(lo/ld)^(2/3)), the share of fy that the bars reach"
    return sheet.term("splice_share", splice_share(lap.length, needed), source)
