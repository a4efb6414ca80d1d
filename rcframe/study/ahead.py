"""The members and sections of a sweep of numbers, made a few cases ahead of their turn."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import attrs

from rcframe.analysis.analysis import Analysis
from rcframe.analysis.formula import Model
from rcframe.cases.cases import Cases
from rcframe.cases.revision import Revision, are_numbers
from rcframe.errors import RcframeError
from rcframe.inputs.units import shown_system
from rcframe.member.member import Member
from rcframe.section.section import Section

BATCH = 32
"""A loop over less code runs faster, by a quarter in all."""


@attrs.define
class Draft:
    """What is missing is for the case itself to make, or to refuse with the cause."""

    values: dict[str, object]
    member: Member | None = None
    sections: dict[str, Section] = attrs.Factory(dict)


@attrs.define
class Drafts:
    _cases: Cases
    _revision: Revision
    _models: Mapping[str, Model]
    _ready: dict[tuple[int, str], Draft] = attrs.Factory(dict)
    _last: int = -2

    def __reduce__(self) -> tuple[object, ...]:
        return Drafts, (self._cases, self._revision, self._models)

    def take(self, index: int) -> Draft:
        is_in_turn, self._last = index == self._last + 1, index
        if draft := self._ready.pop((index, system := shown_system()), None):
            return draft
        indices = range(index, min(index + (BATCH if is_in_turn else 1), self._cases.count))
        batch = {(each, system): self._with_member(each) for each in indices}
        for name, model in self._models.items():
            if type(model) is Analysis:
                _add_sections(batch.values(), name, model)
        draft = batch.pop((index, system))
        self._ready = batch  # only now may another thread take from it
        return draft

    def _with_member(self, index: int) -> Draft:
        values = self._cases.values(index)
        try:
            is_plain = are_numbers(values, len(self._cases.block_of))
            return Draft(values, self._revision.of(values) if is_plain else None)
        except RcframeError:
            return Draft(values)


def _add_sections(drafts: Iterable[Draft], name: str, model: Analysis) -> None:
    for draft in drafts:
        try:
            if draft.member:
                draft.sections[name] = model.section(draft.member)
        except RcframeError:
            continue
