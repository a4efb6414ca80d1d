"""The check of a criterion that says `takes_batches`."""

import math

import attrs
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
        return [rc.MomentLimit(0.8)]


def test_only_what_runs_alike_in_a_batch_passes():
    check(criterion(lambda fc: 0.025 / rc.casewise(math.sqrt)(fc)))
    broken = {
        "does not run in a batch": criterion(lambda fc: 0.025 / math.sqrt(fc)),
        "answers otherwise": criterion(lambda fc: 0.004 if type(fc) is float else 0.005),
        "names `member`": NamesItsMember,
    }
    for message, model in broken.items():
        with pytest.raises(AssertionError, match=message):
            check(model)
