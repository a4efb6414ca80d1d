"""A function run for many items at once gives what Python gives for each."""

import functools
import gc
import math
import pickle
from typing import NamedTuple

import attrs
import cloudpickle
import numpy as np
import pytest

from rcframe.batch.arrays import as_table
from rcframe.batch.calls import at_once_or_per_case, casewise, per_case, to_float
from rcframe.batch.together import passes, together
from rcframe.inputs.units import Bare

NUMBERS = [round(-4 + 0.1 * step, 1) for step in range(81)]
sqrt = casewise(math.sqrt)


class Pair(NamedTuple):
    first: object
    second: object


@attrs.frozen
class Slotted:
    value: object
    label: str = "a"


@attrs.frozen(slots=False)
class Open:
    value: object
    label: str = "b"


def extended(x):
    alias = texts = ["first"]
    texts += per_case(lambda x: [f"{x}"] * (1 + (x > 0)), x)
    return alias


def shares_what_was_shared(x):
    inner = Slotted(x)
    return per_case(lambda pair: (pair.first is pair.second.value, pair), Pair(inner, Open(inner)))


FUNCTIONS = {
    "arithmetic": lambda x: (1 - x / 3) * x + 0.1 - abs(-x) ** 1.7 + 7 // (5 + x) + x % 0.3,
    "overflow": lambda x: (x + 9) * 1e308 - (x + 9) * 1e308,
    "signed zero": lambda x: per_case(math.copysign, 0.0, x),
    "whole numbers": lambda x: per_case(int, 10 * x) * 10**20 // 3,
    "branches": lambda x: max(x, -2.0) if x < 0 else min(x, 2.0) if x > 1 else "small",
    "none": lambda x: per_case(lambda x: x if x > 0 else None, x) is None,
    "types": lambda x: isinstance(per_case(Bare if x > 0 else float, x), Bare),
    "to float": lambda x: to_float(per_case(Bare, x)),
    "agreed": lambda x: "abc"[int(x > -1) + int(x > 1)] + str(math.floor(per_case(abs, x) // 3)),
    "text": lambda x: f"{x:.3g} of {x * 2!r}, " + str(x > 0),
    "missing attribute": lambda x: getattr(per_case(Slotted if x > 0 else abs, x), "label", None),
    "unpacking": lambda x: [*per_case(divmod, x, 0.7), *per_case(range, 1 + (x > 0))],
    "list in place": extended,
    "records": lambda x: Pair({"k": Open([x])}, (Slotted(-x), slice(x, None))),
    "sharing": shares_what_was_shared,
    "arrays": lambda x: np.cumsum(np.arange(3.0) * x)[1:].max(),
    "table": lambda x: as_table([x, 1.0, x > 0, -x], 2).tolist(),
    "keywords": lambda x: per_case(sorted, [x, 0.5, -x], reverse=True),
    "fallback": lambda x: at_once_or_per_case(math.exp, x) + x,
}


def answers(function, items=NUMBERS):
    return {item: answer for group in passes(function, items) for item, answer in group.items()}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_item_gets_the_answer_that_it_gets_alone(name):
    function = FUNCTIONS[name]
    found = answers(function)
    assert repr(sorted(found.items())) == repr([(x, function(x)) for x in NUMBERS])


@pytest.mark.parametrize(
    ("function", "left_out"),
    [(lambda x: 1 / x, [0]), (lambda x: sqrt(x + 3.85), [-4, -3.9]), (lambda x: x or [][0], [0])],
)
def test_an_item_that_raises_is_left_out(function, left_out):
    assert answers(function) == {x: function(x) for x in NUMBERS if x not in left_out}


def test_a_function_that_stops_an_iterator_shifts_no_answer():
    assert answers(lambda x: per_case(lambda x: next(iter([x] if x else [])), x)) == {}


def test_work_before_a_branch_is_not_done_again_after_it():
    calls = []

    def function(x):
        doubled = per_case(lambda x: calls.append(x) or 2 * x, x)
        return doubled if x > 2 else -doubled if x > -1 else 0.0

    assert len(passes(function, NUMBERS)) == 3
    assert calls == NUMBERS


def test_what_a_call_gave_to_all_is_made_anew_for_each_pass():
    def function(x):
        texts = per_case(list, "a")
        texts.append("b")
        return texts if x > 0 else texts[::-1]

    assert answers(function) == {x: function(x) for x in NUMBERS}


def test_a_pass_that_takes_other_steps_than_its_log_is_dropped():
    runs = []

    def function(x):
        runs.append(None)
        y = x + 1 if len(runs) == 1 else x * 1
        return y if x > -2 else -y

    assert answers(function) == {x: x + 1 for x in NUMBERS if x > -2}


def test_a_group_whose_first_item_differs_alone_does_not_count():
    def function(x):
        return x if x > 0 or type(x) is float else -x

    assert together(function, NUMBERS) == {x: x for x in NUMBERS if x > 0}


def test_no_cache_or_shared_array_takes_in_a_batch_s_value():
    cached, shared = functools.cache(abs), np.zeros(1)
    assert answers(cached) == answers(lambda x: np.add(x, 1, out=shared)) == {}
    assert (cached.cache_info().currsize, shared[0]) == (0, 0)


def test_a_value_cannot_slip_into_a_call_for_one_case():
    assert answers(lambda x: per_case(lambda y: x + y, x)) == {}


def test_a_value_that_is_kept_past_its_batch_says_so():
    kept = []
    passes(kept.append, NUMBERS)
    with pytest.raises(RuntimeError, match="keep nothing"):
        kept[0] + 1


def test_an_interruption_ends_the_batch_and_leaves_the_collector_on():
    def interrupted(x):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        together(lambda x: per_case(interrupted, x), NUMBERS)
    assert gc.isenabled()
    assert per_case(abs, -1) == 1


def test_a_plugin_file_s_casewise_function_can_be_sent_to_a_worker():
    assert pickle.loads(cloudpickle.dumps(casewise(lambda x: x + 1)))(1) == 2


def test_a_cache_of_what_all_items_share_may_fill_between_passes():
    two = functools.cache(lambda: per_case(abs, -2.0))
    assert answers(lambda x: x * two() if x + two() > 1 else x) == {
        x: 2 * x if x > -1 else x for x in NUMBERS
    }
