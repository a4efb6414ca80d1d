"""What the Italian Circolare of 2019, section C8.7, has in place of EN 1998-3's Annex A."""

import rcframe
from rcframe import Array, equation

CIRCOLARE = rcframe.Reference(
    "circolare_2019",
    ("Ministero delle Infrastrutture e dei Trasporti",),
    2019,
    "Circolare 21 gennaio 2019, n. 7",
    note="Known from a second-hand transcription",
)
WALL_FACTOR, DETAILING_FACTOR, JACKET_FACTOR = 1 / 1.6, 0.85, 0.9
YIELD_ROTATIONS = (
    ("C8.7.2.7a", "φy·Lv/3 + 0.0013·(1 + 1.5·h/Lv) + 0.13·φy·db·fy/√fc"),
    ("C8.7.2.7b", "φy·Lv/3 + 0.002·(1 - 0.125·Lv/h) + 0.13·φy·db·fy/√fc"),
)
"""Of a beam or column, and of a wall."""


@equation
def yield_rotation(phi_y: Array, span: Array, h: Array, slip_length: Array, *, wall: bool) -> Array:
    """C8.7.2.7a, or C8.7.2.7b for a wall, in mm and rad. `slip_length` is db·fy/√fc."""
    shear = 0.002 * (1 - 0.125 * span / h) if wall else 0.0013 * (1 + 1.5 * h / span)
    return phi_y * (span / 3 + 0.13 * slip_length) + shear
