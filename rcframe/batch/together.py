"""Running a function for many cases at once."""

from __future__ import annotations

import contextlib
import gc
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rcframe.batch.branches import Alone, Batch, running
from rcframe.batch.many import gathered, unzipper

Item = TypeVar("Item")
Answer = TypeVar("Answer")


@contextlib.contextmanager
def _opened(batch: Batch) -> Iterator[None]:
    """The collector waits, as it would go again and again through all that the log keeps."""
    token = running.set(batch)
    if collects := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        batch.close()
        running.reset(token)
        if collects:
            gc.enable()


def passes(function: Callable[[Item], Answer], items: Sequence[Item]) -> list[dict[Item, Answer]]:
    """What `function` gives for each group of items that take the same branches in it.

    An item that raises, or that has too few others like it, is in no group.
    """
    batch, groups = Batch(len(items)), []
    given = gathered(batch, items)
    with _opened(batch):
        while batch.next_pass():
            with contextlib.suppress(Alone, Exception):
                answer = function(given)
                answers = unzipper(batch).column(answer) or [answer] * len(batch.cases)
                if not batch.is_astray:
                    own = map(items.__getitem__, batch.cases.tolist())
                    groups.append(dict(zip(own, answers, strict=True)))
    return groups


def together(function: Callable[[Item], Answer], items: Sequence[Item]) -> dict[Item, Answer]:
    """What `function` gives for those items that can be run together. The others are left out.

    The first of each group is also run alone, and the group counts only if the two agree exactly.
    """
    found: dict[Item, Answer] = {}
    for group in passes(function, items):
        first = next(iter(group))
        with contextlib.suppress(Exception):  # it is raised again when the item has its turn
            if repr(function(first)) == repr(group[first]):
                found |= group
    return found
