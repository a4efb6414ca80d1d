"""Seeded studies of every kind of member and model, whose cases differ in a few numbers."""

import numpy as np

import rcframe as rc
from rcframe.cases.build import member_tree
from support.million import layout

SPREADS = (0.02, 0.2, 0.2, 0.9)
"""The widest gives cases that are refused, warned of, or have no answer."""


def numbers_in(node, place="member"):
    if isinstance(node, dict):
        for key, value in node.items():
            yield from numbers_in(value, f"{place}.{key}")
    elif isinstance(node, float) and node:
        yield place, node


def random_sweep(seed, count=24):
    _, member, model = layout(seed)
    rng = np.random.default_rng((seed, 2))
    numbers = dict(numbers_in(member_tree(member)))
    keys, spread = rng.permutation(list(numbers))[: rng.integers(1, 4)], rng.choice(SPREADS)
    levels = rng.uniform(1 - spread, 1 + spread, rng.choice((2, 1000)))
    rows = [{str(k): numbers[k] * float(rng.choice(levels)) for k in keys} for _ in range(count)]
    return rc.Study(member, {"m": model}, table=[{str(k): numbers[k] for k in keys}, *rows])
