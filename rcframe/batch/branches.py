"""The cases of a batch that have taken the same branches, and those that wait to take another."""

from __future__ import annotations

import contextlib
import contextvars
import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

FEWEST = 8
"""Fewer cases are quicker to run one by one."""
Cases: TypeAlias = NDArray[np.intp]
"""Places in a batch, ascending."""
Log: TypeAlias = list[tuple[object, Any]]
"""Each step so far: what it was, and what it gave."""


class Alone(BaseException):
    """These cases cannot go on together. It is no `Exception`, so nothing takes it for a fault."""


class Picker(NamedTuple):
    """Takes the values of some cases from those of more."""

    among: Cases
    places: Cases
    from_list: Callable[[Sequence[Any]], Sequence[Any]]


class Batch:
    """Runs in passes. Where its cases part ways, the most go on, and the others wait for a pass of
    their own, which takes the steps up to there from the log."""

    def __init__(self, count: int) -> None:
        self.waiting: list[tuple[Cases, Log]] = [(np.arange(count), [])]
        self.texts: list[Any] = []
        """Those that differ by case."""
        self.is_astray = False
        """Whether this pass has left the steps of its log, and so cannot be trusted."""
        self._log: Log = []
        self._taken = 0
        self._keep(self.waiting[0][0])

    def next_pass(self) -> bool:
        if not self.waiting:
            return False
        cases, self._log = self.waiting.pop()
        self._keep(cases)
        self._taken, self.is_astray = 0, False
        return True

    def close(self) -> None:
        """Let go of the values, which refer to it in turn."""
        self.waiting, self.texts, self._log = [], [], []
        self._keep(np.arange(0))

    def _keep(self, cases: Cases) -> None:
        self.cases = cases
        self._pickers: dict[int, Picker] = {}

    def picker(self, among: Cases) -> Picker:
        if id(among) not in self._pickers:
            places = among.searchsorted(self.cases)
            # The first once more, as `itemgetter` gives no tuple for a single place.
            getter = operator.itemgetter(*places.tolist(), 0)
            self._pickers[id(among)] = Picker(among, places, lambda items: getter(items)[:-1])
        return self._pickers[id(among)]

    def step(self, name: object, work: Callable[..., Any], *arguments: object) -> Any:
        """What `work` gives, or gave in the pass that these cases left. It takes no step itself."""
        if self._taken < len(self._log):
            logged, answer = self._log[self._taken]
            self.is_astray |= logged != name
        else:
            try:
                answer = work(*arguments)
            except (Alone, Exception):
                answer = Alone
            self._log.append((name, answer))
        self._taken += 1
        if answer is Alone or self.is_astray:
            raise Alone
        return answer

    def go_on_with(self, groups: Iterable[tuple[Any, Cases]]) -> Any:
        """Keep the largest group, and give its label."""
        *others, (label, kept) = sorted(groups, key=lambda group: len(group[1]))
        if others:
            if len(kept) < FEWEST:
                raise Alone
            self.waiting += [
                (cases, self._log.copy()) for _, cases in others if len(cases) >= FEWEST
            ]
            self._keep(kept)
        return label

    def agree(self, labels: Sequence[Hashable]) -> Any:
        """Keep the cases with the commonest label, and give that."""
        if labels.count(labels[0]) == len(labels):
            return labels[0]
        groups: dict[Hashable, list[int]] = {}
        for case, label in zip(self.cases.tolist(), labels, strict=True):
            groups.setdefault(label, []).append(case)
        return self.go_on_with((label, np.array(cases)) for label, cases in groups.items())

    def drop(self, places: Sequence[int]) -> None:
        """Leave some cases to be run alone."""
        if len(places) == len(self.cases):
            raise Alone
        self._keep(np.delete(self.cases, places))


running: contextvars.ContextVar[Batch | None] = contextvars.ContextVar("batch", default=None)


@contextlib.contextmanager
def apart() -> Iterator[None]:
    """For code that is given no `Many`, and must not use one that it comes by."""
    token = running.set(None)
    try:
        yield
    finally:
        running.reset(token)
