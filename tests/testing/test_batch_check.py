"""The check of a model that says `takes_batches`."""

import math

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe import testing

check = next(c for c in testing.checks("criterion") if c.__name__ == "answers_alike_in_a_batch")


def criterion(strain_of):
    def limits(self, section):
        return [part.limit(strain_of(section.member.concrete.fc)) for part in section.concretes]

    return type("Crushing", (), {"takes_batches": True, "limits": limits})


@attrs.frozen
class NamesItsMember:
    member: rc.Member
    takes_batches = True

    def limits(self, section):
        return [rc.MomentLimit(32 / self.member.concrete.fc)]


def test_only_what_runs_alike_in_a_batch_passes():
    check(criterion(lambda fc: 0.025 / rc.casewise(math.sqrt)(fc)))
    check(NamesItsMember)
    broken = {
        "does not run in a batch": criterion(lambda fc: 0.025 / math.sqrt(fc)),
        "answers otherwise": criterion(lambda fc: 0.004 if type(fc) is float else 0.005),
    }
    for message, model in broken.items():
        with pytest.raises(AssertionError, match=message):
            check(model)


@attrs.frozen
class Mixing:
    """Takes the strength of the strongest case for all."""

    concrete: rc.Concrete
    takes_batches = True
    corners = (0.002, 0.004)

    def stress(self, strain):
        x = np.clip(strain / 0.002, 0, 2)
        return np.max(self.concrete.fc) * x * (2 - x)


def test_a_law_that_mixes_its_cases_fails():
    of_laws = next(c for c in testing.checks("concrete") if c.__name__ == check.__name__)
    of_laws("kent_park")
    with pytest.raises(AssertionError, match="answers otherwise"):
        of_laws(Mixing)
