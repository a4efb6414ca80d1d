"""The models of a structure: distributed and lumped plasticity."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from typing import ClassVar

import attrs

from rcframe.analysis.analysis import Analysis
from rcframe.analysis.model import Model
from rcframe.catalogue.binding import Binding, Spec, bind
from rcframe.catalogue.registry import Entry, Registry
from rcframe.errors import InputError, MalformedInputError
from rcframe.formula.formula import Formula
from rcframe.frozen import Array, FrozenDict
from rcframe.inputs.fields import option, within
from rcframe.inputs.units import shown_system
from rcframe.member.member import Member
from rcframe.section.laws import data_place
from rcframe.structure.capacities import Capacities, with_shear
from rcframe.structure.hinges import Hinges, read_hinge
from rcframe.structure.history import MeasuredCurve
from rcframe.structure.judging import JudgedSections
from rcframe.structure.mesh import Mesh
from rcframe.structure.panels import Lengths
from rcframe.structure.plane import Structure, in_member
from rcframe.structure.plasticity import Plasticity
from rcframe.structure.response import StructureResult
from rcframe.structure.run import run_structure
from rcframe.structure.sections import Sections, read_section

YIELD_OUTPUTS = {"F_y": "N", "delta_y": "mm"}
PUSH_OUTPUTS = {"F_peak": "N", "delta_peak": "mm", "F_u": "N", "delta_u": "mm"}
HISTORY_OUTPUTS = {"F_max": "N", "F_min": "N", "work": "N*mm"}
ALL_OUTPUTS = YIELD_OUTPUTS | PUSH_OUTPUTS | HISTORY_OUTPUTS | {"redistribution": ""}
KEPT_RUNS = 8
"""Several formulas may build on one run, which must not be made again for each."""


@attrs.frozen(kw_only=True, slots=False, eq=False)
class StructureModel:
    """What `Distributed` and `Lumped` share.

    Args:
        using: The model of each member.
        shear: A formula that gives a shear strength, or its name. The push then also ends
            where a shear force reaches the strength at that section's own ductility.
        drop_to: The share of the peak force at which a push ends; 0 for none.
        refine: Makes the steps and the spacing of sections this many times shorter.
        registry: Where names are looked up; the installed plugins unless given.
    """

    plasticity: ClassVar[str]
    takes_structure: ClassVar[bool] = True
    using: Model = option(doc="the model of the members, such as ec8_3_shear", model="formula")
    shear: Model | Spec | None = option(
        None, "a formula of shear strength, such as ec8_3_shear", model="formula"
    )
    drop_to: float = option(
        0.8, "a push ends when the force has fallen to this share of its peak", at_least=0, below=1
    )
    refine: float = option(
        1.0,
        "makes the steps and the spacing of sections this many times shorter",
        at_least=1,
        at_most=8,
    )
    registry: Registry = attrs.field(factory=Registry, repr=False, metadata={"derived": True})

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.using, Model):
            message = "must be a model, such as Analysis(concrete='mander') or Formula('ec8_3')"
            raise MalformedInputError(message, "using")
        _ = self._shear  # so that a bad name is found at once

    def _formula(self, key: str, given: Model | Spec | None) -> Model | None:
        """The model that an option stands for. A formula that needs an analysis gets this one's."""
        if given is None or (isinstance(given, Model) and not isinstance(given, type)):
            return given
        with within(key):
            if isinstance(given, Mapping) and "formula" in given:
                given = {("name" if k == "formula" else k): value for k, value in given.items()}
            binding = bind("formula", given, self.registry)
            needs = any(each.entry.requires("using") for each in binding.walk())
            spec = binding.spec()
            using = self.using if needs else None
            return Formula(spec.pop("name"), using=using, registry=self.registry, **spec)

    @functools.cached_property
    def _shear(self) -> Model | None:
        return self._formula("shear", self.shear)

    def _parts(self) -> list[Model | None]:
        return [self.using, self._shear]

    @property
    def member_models(self) -> list[Model]:
        """The models that it runs on each member: `using`, and any of shear, hinge and slip."""
        return list(filter(None, self._parts()))

    @property
    def outputs(self) -> Mapping[str, str]:
        """The result columns of a push, with their units. See also `outputs_for`."""
        return FrozenDict(failed_at="", **YIELD_OUTPUTS, **PUSH_OUTPUTS)

    def outputs_for(self, structure: Structure) -> Mapping[str, str]:
        """The result columns that this model gives for a structure, with their units."""
        if structure.history:
            replay = {"force_error": ""} if isinstance(structure.history, MeasuredCurve) else {}
            return FrozenDict(
                failed_at="", failed_cycle="", **YIELD_OUTPUTS, **HISTORY_OUTPUTS, **replay
            )
        at = {f"F_at_{number + 1}": "N" for number in range(len(structure.displacements))}
        of_beam = {"redistribution": ""} if structure.kind == "beam" else {}
        return FrozenDict(**self.outputs, **at, **of_beam)

    def entries(self) -> Iterator[Entry]:
        """Yield the registered models that this one is made of."""
        for model in self.member_models:
            yield from model.entries()

    def data_read(self, member: Member) -> set[str]:
        """Return the values under the `data` of `member` that this model reads, as "part:key"."""
        return {place for model in self.member_models for place in model.data_read(member)}

    def run(self, structure: Structure) -> StructureResult:
        """Load a structure to its end.

        Args:
            structure: A `ContinuousBeam`, `Column`, `Frame` or `PlaneStructure`.

        Returns:
            The outputs in N and mm, and the whole `response`. If the structure cannot carry its held
            loads, or the run does not reach a physical end, the result's status says so.

        Raises:
            InputError: If a member lacks an input that its model needs.
        """
        if not isinstance(structure, Structure):
            raise InputError("a model with `plasticity` needs a structure; add one", "structure")
        return _run(self, structure, shown_system())

    def _lay_over(self, mesh: Mesh, held_axial: Array) -> Plasticity:
        """Make the stations of a structure, whose critical sections have these axial forces."""
        raise NotImplementedError


@functools.lru_cache(maxsize=KEPT_RUNS)
def _run(model: StructureModel, structure: Structure, units_of_warnings: str) -> StructureResult:
    units = model.outputs_for(structure)
    return run_structure(structure, units, model._lay_over, model.refine, model.drop_to)


@attrs.frozen(kw_only=True, slots=False, eq=False)
class Distributed(StructureModel):
    """Every section along each element follows its laws, so cracking and yield spread by themselves.

    Without a hinge length, a push ends where the first section reaches its peak. It also takes the
    arguments of `StructureModel`.

    Args:
        using: The section analysis, whose criteria say when a section fails.
        hinge: A formula that gives the hinge length `L_pl`, or its name.
        hinge_length: In mm, in place of `hinge`.
        slip: A formula that gives the length of strain penetration `L_sp`, or its name. The bars then
            slip out of joints and fixed supports, and that length counts as part of the hinge's.
        slip_length: In mm, in place of `slip`.
    """

    plasticity = "distributed"
    using: Analysis = option(
        doc="the section analysis: its name in `models`, or its mapping", model="formula"
    )
    hinge: Model | Spec | None = option(
        None, "a formula for the plastic hinge length L_pl, such as hinge_mattock", model="formula"
    )
    hinge_length: float | None = option(
        None,
        "instead of hinge: the plastic hinge length itself",
        unit="mm",
        above=0,
        usual=(10, 1e5),
    )
    slip: Model | Spec | None = option(
        None,
        "a formula for the length of strain penetration L_sp, such as hinge_priestley_2007",
        model="formula",
    )
    slip_length: float | None = option(
        None,
        "instead of slip: the length of strain penetration itself",
        unit="mm",
        above=0,
        usual=(10, 1e5),
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if not isinstance(self.using, Analysis):
            raise MalformedInputError(
                "must be a section analysis, such as {concrete: mander}; a formula needs "
                "`plasticity: lumped`",
                "using",
            )
        if self.using.history:
            raise InputError("its analysis has a `history`; give that to the structure", "using")
        for key in ("hinge", "slip"):
            if getattr(self, key) is not None and getattr(self, f"{key}_length") is not None:
                raise InputError(f"give either `{key}` or `{key}_length`", key)
        if self._hinge is not None and "L_pl" not in self._hinge.outputs:
            raise InputError("must give a hinge length L_pl, as hinge_mattock does", "hinge")

    @functools.cached_property
    def _hinge(self) -> Model | None:
        return self._formula("hinge", self.hinge)

    @functools.cached_property
    def _slip(self) -> Model | None:
        return self._formula("slip", self.slip)

    def _parts(self) -> list[Model | None]:
        return [*super()._parts(), self._hinge, self._slip]

    def _lay_over(self, mesh: Mesh, held_axial: Array) -> Plasticity:
        warnings: list[str] = []

        def length(
            model: Model | None, name: str, otherwise: float | None, member: Member
        ) -> float:
            if model is None:
                return otherwise or 0.0
            try:
                result = model.run(member)
            except InputError as error:
                alike = (each for each in mesh.segments if each.member.layers == member.layers)
                raise in_member(error, next(alike, mesh.segments[0]).name) from None
            warnings.extend(text for text in result.warnings if text not in member.warnings)
            terms = {term.name: term.value for term in result.terms}
            if result.ok and name not in terms and name not in result.values:
                raise InputError(f"this formula gives no {name}; use hinge_priestley_2007", "slip")
            return float(terms.get(name) or result.require(name))

        def lengths(member: Member) -> Lengths:
            hinge = length(self._hinge, "L_pl", self.hinge_length, member)
            return Lengths(hinge, length(self._slip, "L_sp", self.slip_length, member))

        softens = self._hinge is not None or self.hinge_length is not None
        read = with_shear(functools.partial(read_section, self.using, softens=softens), self._shear)
        capacities = Capacities(mesh, read, held_axial, self.refine)
        kind = JudgedSections if mesh.plane.history else Sections
        sections = kind(mesh, capacities, self.using, lengths, self.refine)
        sections.warnings += warnings
        return sections


@attrs.frozen(kw_only=True, slots=False, eq=False)
class Lumped(StructureModel):
    """Elastic elements with hinges that follow a formula's backbone, for their sense and axial force.

    It also takes the arguments of `StructureModel`.

    Args:
        using: A formula that gives a backbone.
        rule: How a hinge unloads and reloads: a registered name, a class, or a mapping of `name` and
            options. Unless it is given, it is "peak_oriented" in a history and "rigid_unloading" in a
            push.
    """

    plasticity = "lumped"
    rule: Spec | None = option(None, "how a hinge unloads and reloads", model="rule")

    def __attrs_post_init__(self) -> None:
        if isinstance(self.using, Analysis):
            raise MalformedInputError(
                "must be a formula with a backbone (a curve of moment against rotation), such "
                "as ec8_3; for a section analysis, use `plasticity: distributed`, or give it "
                "to the formula hinge_rotation",
                "using",
            )
        super().__attrs_post_init__()
        _ = self._rule

    @functools.cached_property
    def _rule(self) -> Binding | None:
        with within("rule"):
            return None if self.rule is None else bind("rule", self.rule, self.registry)

    def entries(self) -> Iterator[Entry]:
        yield from super().entries()
        if self._rule:
            yield self._rule.entry

    def data_read(self, member: Member) -> set[str]:
        keys = self._rule.data_keys if self._rule else ()
        return super().data_read(member) | {data_place(member, "", key) for key in keys}

    def _lay_over(self, mesh: Mesh, held_axial: Array) -> Plasticity:
        usual = "peak_oriented" if mesh.plane.history else "rigid_unloading"
        read = with_shear(functools.partial(read_hinge, self.using), self._shear)
        capacities = Capacities(mesh, read, held_axial, self.refine)
        return Hinges(mesh, capacities, self._rule or bind("rule", usual, self.registry))


PLASTICITIES: dict[str, type[StructureModel]] = {
    each.plasticity: each for each in (Distributed, Lumped)
}
