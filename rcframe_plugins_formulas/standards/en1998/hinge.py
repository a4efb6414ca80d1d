"""EN 1998-3:2005 A.5 and A.9: plastic hinge lengths."""

import math

import attrs

import rcframe
from rcframe import Array
from rcframe_plugins_formulas.bibliography import EN_1998_3
from rcframe_plugins_formulas.methods.hinge_lengths import Hinge
from rcframe_plugins_formulas.methods.symbols import write_symbols
from rcframe_plugins_formulas.standards.en1998 import rotation


@attrs.frozen(kw_only=True)
class Ec8(Hinge):
    """Hinge length by EN 1998-3 A.5 or A.9, each meant for its own confinement model."""

    equation: str = rcframe.option(
        "A.5", "A.5 goes with EN 1992's confinement", choices=("A.5", "A.9")
    )

    reference = EN_1998_3
    verification = "A.5 is confirmed second-hand, and A.9 recalled."

    def _length(self, sheet: rcframe.Worksheet, z: float) -> tuple[Array, str]:
        slip = math.prod(self._bars(sheet)) / math.sqrt(self.member.concrete.fc)
        with_ec2 = self.equation == "A.5"
        self._check_detailing(sheet)
        write_symbols(sheet, f_c=self.member.concrete.fc)
        spread, penetration = rotation.HINGE_LENGTHS[self.equation]
        length = rotation.hinge_length(0, 0, slip, with_ec2=with_ec2)
        self._write_penetration(sheet, length, penetration)
        length = rotation.hinge_length(z, self.member.h, slip, with_ec2=with_ec2)
        return length, f"{self.equation}: {spread.replace('Lv', 'z')} + Lsp"
