"""Everything in a problem that a typed symbol could stand for."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from problems.expressions import Node, Values, names_in, substitute
from problems.expressions.evaluate import Value, as_function
from problems.numeric.dimensions import DimensionError, dimension_of, of_kind
from problems.numeric.evaluation import rework
from problems.plan import Plan
from problems.theory.tokens import spellings
from problems.working.companions import CANCELLING, companions_of
from problems.working.conventions import ROLES, SAME_QUANTITY, Role, role_of, stem_and_subscript

Origin = Literal["given", "asked", "found", "companion", "loose", "cancelling", "own"]


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    """Its value is kept under this. A companion's is not one that could be typed."""
    spelling: str
    kind: str
    """Empty for a student's own symbol whose unit is not known."""
    origin: Origin
    step: int | None = None
    signed: bool = False
    tree: Node | None = field(default=None, repr=False)

    @cached_property
    def stem(self) -> str:
        return stem_and_subscript(self.spelling)[0]

    @cached_property
    def subscript(self) -> str:
        return stem_and_subscript(self.spelling)[1]

    @cached_property
    def role(self) -> Role | None:
        return role_of(self.stem, self.kind)

    @property
    def is_found(self) -> bool:
        return self.origin in ("asked", "found")


@dataclass(frozen=True)
class Meanings:
    """The likeliest is first."""

    entries: tuple[Entry, ...]
    is_sure: bool
    """It would hardly be meant as anything else, so a line that fits none of these is wrong."""
    is_exact: bool = False


class Glossary:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.entries = [*self._quantities()]
        self._cancelling = {name: each for name, each in CANCELLING.items() if name not in plan.quantities}
        self.entries += (
            Entry(name, name, kind, "cancelling") for name, (kind, _) in self._cancelling.items()
        )
        self._companions: dict[str, tuple[Callable[[Values], Value], set[str]]] = {}
        self._add_companions()
        self.spelt: dict[str, Entry] = {}
        for entry in sorted(self.entries, key=lambda entry: entry.origin in ("loose", "cancelling")):
            for spelling in (*spellings(entry.spelling), *spellings(entry.name)):
                self.spelt.setdefault(spelling, entry)
        # A problem's own name is never taken for another's looser spelling.
        self.spelt |= {entry.name: entry for entry in self.entries if entry.name in plan.quantities}
        self.order = {entry.name: place for place, entry in enumerate(self.entries)}
        self.meanings = lru_cache(maxsize=512)(self._meanings)

    @np.errstate(all="ignore")
    def values(self, truth: Values, changes: Mapping[str, float]) -> dict[str, float]:
        """Every entry's value, with the later steps worked from any that are changed."""
        values = {name: value for name, (_, value) in self._cancelling.items()}
        reworked = rework(self.plan.formulas, truth, changes) if changes else truth
        values |= {name: float(value) for name, value in reworked.items()}
        for name, (function, _) in self._companions.items():
            if name not in changes:
                values[name] = float(function(values))
        return values

    def with_companions(self, values: dict[str, float], moved: Collection[str]) -> dict[str, float]:
        """These values, with the companions of those that have moved worked out again."""
        for name, (function, inputs) in self._companions.items():
            if name not in moved and not inputs.isdisjoint(moved):
                values[name] = float(function(values))
        return values

    def found_behind(self, entry: Entry) -> list[Entry]:
        """Itself, if a step finds it. For a companion, those of its inputs that a step finds."""
        names = self._companions[entry.name][1] if entry.tree else {entry.name}
        return [each for each in self.entries if each.is_found and each.name in names]

    def behind(self, entry: Entry) -> frozenset[str]:
        """All that the steps need in order to find it."""
        return self._behind.get(entry.name, frozenset())

    @cached_property
    def _behind(self) -> dict[str, frozenset[str]]:
        behind: dict[str, frozenset[str]] = {}
        for formula in self.plan.formulas:
            behind[formula.name] = formula.inputs.union(*(behind.get(name, ()) for name in formula.inputs))
        return behind

    def inputs_of(self, entry: Entry) -> frozenset[str]:
        return next((each.inputs for each in self.plan.formulas if each.name == entry.name), frozenset())

    def step_of(self, entry: Entry) -> int | None:
        """The step that finds it, or else the first that needs it."""
        names = self._companions[entry.name][1] if entry.tree else {entry.name}
        needs = (
            place
            for place, step in enumerate(self.plan.steps)
            if any(formula.name in names or not formula.inputs.isdisjoint(names) for formula in step.formulas)
        )
        return next(needs, None) if entry.step is None else entry.step

    def _quantities(self) -> list[Entry]:
        plan, entries = self.plan, []
        origins: dict[str, tuple[Origin, int | None]] = {
            name: ("given", None) for name, item in plan.inputs if item.role in ("given", "constant")
        }
        for place, step in enumerate(plan.steps):
            origins |= {
                name: ("asked" if name in plan.numbers_by_name else "found", place) for name in step.finds
            }
        for name, (origin, place_found) in origins.items():
            if "." not in name:
                quantity = plan.quantities[name]
                spelling = quantity.symbol or name
                entries.append(Entry(name, spelling, quantity.kind, origin, place_found, quantity.signed))
        return entries

    def _add_companions(self) -> None:
        kinds = {entry.name: entry.kind for entry in self.entries}
        seen = {(formula.tree, self.plan.quantities[formula.name].kind) for formula in self.plan.formulas}
        earlier: dict[str, Node] = {}
        for each in companions_of(self.plan):
            tree = substitute(each.tree, earlier)
            inputs = set(names_in(tree))
            if (
                (tree, each.kind) in seen
                or not inputs <= kinds.keys()
                or not _is_of_kind(tree, kinds, each.kind)
            ):
                continue
            seen.add((tree, each.kind))
            if each.spelling not in kinds:
                earlier.setdefault(each.spelling, tree)
            name = f"{each.spelling} #{len(self._companions)}"
            origin: Origin = "loose" if each.is_loose else "companion"
            origin = origin if inputs.isdisjoint(self._cancelling) else "cancelling"
            self.entries.append(Entry(name, each.spelling, each.kind, origin, each.step, each.is_loose, tree))
            self._companions[name] = (as_function(tree), inputs)

    def _meanings(self, typed: str) -> Meanings:
        exact = self.spelt.get(typed)
        stem, subscript = stem_and_subscript(exact.spelling if exact else typed)
        family = self._family(stem, subscript)
        is_shared = any(each.subscript == subscript for each in self.entries if each.origin == "given")
        if is_shared and subscript.isdigit():
            # The statement has numbered the members, so the student will not number them otherwise.
            family = tuple(e for e in family if e.subscript == subscript or not e.subscript.isdigit())
        if exact is None:
            is_usual = not subscript or typed in SAME_QUANTITY
            return Meanings(family, is_usual and self._is_sure(stem, family))
        is_stated = exact.origin in ("given", "asked")
        if is_stated and subscript:
            # The student has seen this name, though n may be the count before it is rounded.
            return Meanings((exact,), True, True)
        others = tuple(entry for entry in family if entry is not exact)
        if exact.origin == "cancelling":
            return Meanings(family if others else (exact,), False)
        is_principal = stem in ("sigma", "epsilon") and subscript in ("1", "2") and not is_shared
        is_sure = (
            is_stated or is_principal or ((not subscript or is_shared) and self._is_sure(stem, (exact,)))
        )
        if is_stated:
            # Any other letter that the problem states has a meaning of its own.
            others = tuple(e for e in others if e.stem == stem or (e.is_found and e.stem not in self.spelt))
            others = tuple(entry for entry in others if entry.kind == exact.kind or entry.stem == stem)
        return Meanings((exact, *others), is_sure or typed in SAME_QUANTITY, True)

    def _family(self, stem: str, subscript: str) -> tuple[Entry, ...]:
        words = stem.lower().split()
        stems = (stem,) if any(stem in role.stems for role in ROLES) else (stem, stem.swapcase())
        roles = [
            r for r in ROLES if any(s in r.stems for s in stems) or any(word in r.words for word in words)
        ]

        def distance(entry: Entry) -> tuple[bool, bool, int, bool]:
            rank = entry.role.stems.index(stem) if entry.role and stem in entry.role.stems else 9
            is_close = entry.stem == stem or (entry.role is not None and stem in entry.role.sure_stems)
            return (
                entry.origin == "cancelling",
                not is_close,
                0 if is_close else rank,
                entry.subscript != subscript,
            )

        family = (e for e in self.entries if e.stem in stems or e.role in roles or e.name in words)
        ranked = sorted(family, key=distance)
        # An angular speed is not the number of revolutions.
        has_omega = stem in ("omega", "w") and any(entry.stem == "omega" for entry in ranked)
        return tuple(e for e in ranked if not has_omega or e.stem in ("omega", stem))

    def _is_sure(self, stem: str, family: tuple[Entry, ...]) -> bool:
        if not family or family[0].origin in ("cancelling", "loose") or not (role := family[0].role):
            return False
        # Among rivets, a radius may be the distance of any one of them.
        has_distances = any(each.stem == "rho" for each in self.entries)
        # Elsewhere than in shafts and springs, it may be a radius of gyration or of curvature.
        has_torsion = any(
            each.kind == "torque" and each.origin not in ("loose", "cancelling") for each in self.entries
        )
        return stem in role.sure_stems and (role.meaning != "radius" or (has_torsion and not has_distances))


def _is_of_kind(tree: Node, kinds: Mapping[str, str], kind: str) -> bool:
    """A companion may use a letter that this problem has for something else."""
    try:
        return dimension_of(tree, kinds) == of_kind(kind)
    except DimensionError:
        return False
