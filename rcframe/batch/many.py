"""A value that differs by case, and stands where one value would."""

from __future__ import annotations

import functools
import itertools
import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NoReturn

import numpy as np

from rcframe.batch.branches import Alone, Batch, apart, running
from rcframe.batch.records import Column, Unzipper, leaves_of
from rcframe.batch.values import Values, is_float

_MARK = "\ufdd0"
"""A noncharacter. In a text, a pair of them holds the place of a piece that differs by case."""
_MARKED = re.compile(rf"{_MARK}(\d+){_MARK}")
_MIXED = type("Mixed", (), {})
_MISSING = object()
_ARITHMETIC = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "and", "or", "matmul")
_COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")
_EXACT_IN_NUMPY = {"add", "sub", "mul", "truediv", "abs", "neg", *_COMPARISONS}


class Many:
    """Whatever is done to it is done for each case. Where Python needs one answer, as for an `if` or
    a `float`, the batch goes on with the cases that agree. `isinstance` sees the type of its values,
    but `type` and `is` do not."""

    __slots__ = ("_by_case",)
    _by_case: Values

    def __init__(self, values: Values) -> None:
        object.__setattr__(self, "_by_case", values)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return self._by_case.kind

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or (found := _on(getattr, self, name, _MISSING)) is _MISSING:
            raise AttributeError(name)
        return found

    def __setattr__(self, name: str, value: object) -> None:
        _on(setattr, self, name, value)

    def __call__(self, *given: object, **named: object) -> Any:
        return apply(values_of(self).batch, operator.call, (self, *given), named)

    def __bool__(self) -> bool:
        values = values_of(self)
        return bool(values.batch.step(bool, values.truth))

    def __len__(self) -> int:
        return int(agreed(_on(len, self)))

    def __iter__(self) -> Iterator[Any]:
        batch = values_of(self).batch
        columns = batch.step(iter, _columns, self._by_case) if len(self) else ()
        return iter([_of_one_type(batch, column) for column in columns])

    def __format__(self, form: str) -> str:
        return _marked(_on(format, self, form))

    def __str__(self) -> str:
        return _marked(_on(str, self))

    def __repr__(self) -> str:
        return _marked(_on(repr, self)) if running.get() else "<a value for each case>"

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *given: object, **named: object) -> Any:
        return self.__array_function__(getattr(ufunc, method), (), given, named)

    def __array_function__(self, function: Any, _: object, given: Any, named: Any) -> Any:
        if "out" in named:  # the cases would write over one another
            raise Alone
        return apply(values_of(self).batch, function, given, named)

    def __hash__(self, *_: object, **__: object) -> NoReturn:
        """Refused, so that no cache keeps it, and no array or pickle holds it."""
        values_of(self)
        raise Alone

    __array__ = __reduce_ex__ = __hash__


def values_of(many: Any) -> Values:
    values: Values = many._by_case
    if values.batch is running.get():
        return values
    if len(values.batch.cases):  # it has come into a call for one case by some other way
        raise Alone
    raise RuntimeError("a model with `takes_batches` has kept a value of a batch; keep nothing")


def _on(function: Callable[..., Any], many: Many, *others: object) -> Any:
    return apply(values_of(many).batch, function, (many, *others))


def _operator(name: str, prefix: str = "") -> Callable[..., Any]:
    """With the prefix "r" its reflection, and with "i" its form in place."""
    on_floats = getattr(operator, name) if name in _EXACT_IN_NUMPY else None
    function = getattr(operator, f"__{prefix.strip('r')}{name}__")

    def operate(self: Many, *others: Any) -> Any:
        batch, kind = values_of(self).batch, others[0].__class__ if others else int
        operands = (*others, self) if prefix == "r" else (self, *others)
        are_numbers = on_floats and is_float(self.__class__) and (kind is int or is_float(kind))
        if are_numbers and (answer := batch.step(name, _by_numpy, batch, on_floats, operands)):
            return Many(answer)
        if prefix == "r" and type(others[0]) in (list, dict, set):
            return NotImplemented  # so that `+=` still changes it in place
        return apply(batch, function, operands)

    return operate


for _name, _prefix in itertools.product(_ARITHMETIC, ("", "r", "i")):
    setattr(Many, f"__{_prefix}{_name}__", _operator(_name, _prefix))
for _name in (*_COMPARISONS, "abs", "neg", "pos", "invert", "getitem", "setitem", "contains"):
    setattr(Many, f"__{_name}__", _operator(_name))
for _name, _kind in (("float", float), ("int", int), ("index", operator.index)):
    setattr(Many, f"__{_name}__", lambda self, kind=_kind: agreed(_on(kind, self)))


@np.errstate(all="ignore")  # Python's floats overflow without a warning
def _by_numpy(batch: Batch, function: Callable[..., Any], operands: Sequence[Any]) -> Values | None:
    """None where Python would raise."""
    arrays = [each._by_case.array() if type(each) is Many else each for each in operands]
    if function is operator.truediv and np.count_nonzero(arrays[1]) < np.size(arrays[1]):
        return None
    array = function(*arrays)
    return Values(batch, bool if array.dtype == bool else float, None, array)


def _columns(values: Values) -> list[Any]:
    return [gathered(values.batch, items) for items in zip(*values.items(), strict=True)]


def _marked(text: Any) -> str:
    if type(text) is not Many:
        return str(text)
    texts = values_of(text).batch.texts
    texts.append(text)
    return f"{_MARK}{len(texts) - 1}{_MARK}"


def gathered(batch: Batch, items: Sequence[Any]) -> Any:
    """The value itself, if every case has the same."""
    first, kind = items[0], type(items[0])
    if first is items[-1] and all(map(operator.is_, items, itertools.repeat(first))):
        return first
    if len(set(map(type, items))) > 1:
        return Many(Values(batch, _MIXED, items))
    is_by_value = kind in (str, int) or (kind is float and first)  # 0.0 would equal -0.0
    if is_by_value and first == items[-1] and items.count(first) == len(items):
        return first
    return Many(Values(batch, kind, items))


def _of_one_type(batch: Batch, value: Any) -> Any:
    """So that `is None` and `isinstance` hold for every case or for none."""

    def sort_out(values: Values) -> Any:
        batch.agree(list(map(type, values.items())))
        return gathered(batch, values.items())

    is_mixed = type(value) is Many and value._by_case.kind is _MIXED
    return batch.step(type, sort_out, value._by_case) if is_mixed else value


def agreed(value: Any) -> Any:
    """One value. A batch goes on with the cases that have it."""
    if type(value) is not Many:
        return value
    values = values_of(value)
    return values.batch.step(agreed, values.commonest)


def _differs(leaf: object) -> bool:
    return type(leaf) is Many or (type(leaf) is str and _MARK in leaf)


def _leaf_by_case(batch: Batch, leaf: Any) -> Column | None:
    if not _differs(leaf):
        return None
    if type(leaf) is Many:
        return values_of(leaf).items()
    pieces: list[Any] = _MARKED.split(leaf)
    pieces[1::2] = [batch.texts[int(number)] for number in pieces[1::2]]
    return list(map("".join, unzipper(batch).column(tuple(pieces)) or ()))


def unzipper(batch: Batch) -> Unzipper:
    return Unzipper(functools.partial(_leaf_by_case, batch), len(batch.cases))


def _for_each_case(batch: Batch, function: Callable[..., Any], given: Sequence[Any]) -> Any:
    """A case that raises is left to be run alone, where its error is dealt with."""
    columns = unzipper(batch).columns(given) or ()
    calls, answers, failed = map(function, *columns), list[Any](), list[int]()
    with apart():
        while True:
            try:
                answers.extend(calls)
                break
            except Exception:
                failed.append(len(answers) + len(failed))
    if len(answers) + len(failed) != len(batch.cases):  # a StopIteration has cut it short
        raise Alone
    if failed:
        batch.drop(failed)
    return gathered(batch, answers)


def _with_names(function: Callable[..., Any], given: Sequence[Any], named: Any) -> Any:
    return function(*given, **named)


def apply(
    batch: Batch,
    function: Callable[..., Any],
    given: Sequence[Any],
    named: Mapping[str, object] | None = None,
) -> Any:
    """Call a function for each case; or once, if the arguments are the same for all."""
    name = getattr(function, "__name__", "")
    if named:
        function, given = functools.partial(_with_names, function), (given, named)
    if Many in map(type, given) or any(map(_differs, leaves_of(given))):
        return _of_one_type(batch, batch.step(name, _for_each_case, batch, function, given))
    with apart():  # not logged, so a cache may skip it, and its caller may change the answer
        return function(*given)
