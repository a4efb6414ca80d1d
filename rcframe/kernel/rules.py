"""What the engine itself remembers of an area, written as any plugin writes a step."""

from __future__ import annotations

from rcframe.frozen import Array
from rcframe.kernel.envelope import Envelope
from rcframe.kernel.forces import bar_stress
from rcframe.kernel.layout import Bar


def unload_as_a_bar(
    strain: float, state: Array, parameters: Array, envelope: Envelope
) -> tuple[float, float]:
    """The state is the plastic strain, and the cell last read."""
    modulus, yield_strain = parameters
    last = len(envelope.cells) - 1.0
    bar = Bar(0.0, 0.0, 0.0, modulus, yield_strain, 1.0, 0.0, last, 0.0, -1.0, 0.0)
    stress, tangent, state[0] = bar_stress(bar, envelope.cells, strain, state[0], state[1:])
    return stress, tangent


def stay_cracked(
    strain: float, state: Array, parameters: Array, _: Envelope
) -> tuple[float, float]:
    """The tension alone. A crack never heals: it closes along a line to the origin."""
    strength, cracking, open_strain = parameters
    state[0] = widest = max(state[0], -strain)
    if strain >= 0.0 or widest >= open_strain:
        return 0.0, 0.0
    if widest <= cracking:
        return strength / cracking * strain, strength / cracking
    softening = strength / (open_strain - cracking)
    secant = softening * (open_strain - widest) / widest
    return secant * strain, -softening if widest == -strain else secant
