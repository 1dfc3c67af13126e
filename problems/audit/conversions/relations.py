"""Every equation and condition of a plan, with its place in the author's file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from problems.audit.source import Source
from problems.expressions import Call, Measure, Name, Node, parse, parse_equation, readable
from problems.files.document import DataPath
from problems.laws import laws
from problems.numeric.step_plan import Condition, Step, Working
from problems.parts.plan import ChoicePart, FormulaPart
from problems.plan import Plan
from problems.tables.plan import Interpolation, RowPick

BINDING = ":"
_HAS_NUMBER = re.compile(r"(?<![\w.^])[0-9.]|\bpi\b|π")


@dataclass(frozen=True)
class Relation:
    tree: Call
    """The left side less the right."""
    sign: str
    path: DataPath
    finds: tuple[str, ...] = ()
    step: int | None = None
    is_whole: bool = True
    """It is all of the text at its place, so a corrected form of it can replace that."""

    @property
    def is_test(self) -> bool:
        return self.sign not in ("=", BINDING)

    def text(self, tree: Node) -> str:
        assert isinstance(tree, Call)
        return f" {self.sign} ".join(map(readable, tree.args))


def relations_of(plan: Plan, source: Source) -> Iterator[Relation]:
    """In the order of working."""
    for name, item in plan.inputs:
        if item.derived:
            tree = Call("-", (Name(name), parse(item.derived.expression)))
            yield Relation(tree, "=", ("givens", name), (name,), is_whole=False)
    for index, step in enumerate(plan.steps):
        yield from _of_step(step, index, source)
    yield from _tests(plan.conditions, ("require",), source)
    for part in plan.asked:
        for index, option in enumerate(
            part.options if isinstance(part, ChoicePart) and not part.rows else ()
        ):
            yield from _tests(option.when, ("ask", part.name, "options", index, "when"), source)


def formula_keys(plan: Plan) -> Iterator[Relation]:
    for part in (each for each in plan.asked if isinstance(each, FormulaPart)):
        tree = Call("-", (Name(part.name), parse(part.key)))
        yield Relation(tree, "=", ("ask", part.name, "key"), is_whole=False)


def _of_step(step: Step, index: int, source: Source) -> Iterator[Relation]:
    path: DataPath = ("steps", index)
    for place, branch in enumerate(step.branches):
        tests = (condition for group in branch.when for condition in group)
        yield from _tests(tests, (*path, "branches", place, "when"), source, index + 1)
        yield from _equations(branch, (*path, "branches", place), source, index + 1)
    yield from _equations(step, path, source, index + 1)
    yield from _bare_bindings(path, source, index + 1)
    for formula in step.formulas:
        if isinstance(formula, RowPick):
            yield from _tests(formula.where, path, source, index + 1)
        elif isinstance(formula, Interpolation):
            tree = Call("-", (Name(formula.columns[0][0]), parse(formula.key)))
            yield Relation(tree, "=", (*path, "interpolate"), step=index + 1, is_whole=False)


def _equations(way: Working, path: DataPath, source: Source, step: int) -> Iterator[Relation]:
    # A law with a list can make several equations, and then only the step is certain.
    is_one_each = source.has(*path, "using", len(way.equations) - 1)
    for index, equation in enumerate(map(parse_equation, way.equations)):
        use = (*path, "using", index) if is_one_each else path
        is_own = source.has(*use, "equation")
        bindings = (
            place for place, text in source.texts(*use) if "with" in place and _HAS_NUMBER.search(text)
        )
        place = (*use, "equation") if is_own else next(bindings, use)
        yield Relation(Call("-", (equation.left, equation.right)), "=", place, way.finds, step, is_own)


def _bare_bindings(path: DataPath, source: Source, step: int) -> Iterator[Relation]:
    """After “with: {theta: 2}”, only the law knows that the 2 is an angle."""
    for place, text in source.texts(*path):
        if place[-2] == "with" and re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
            law, symbol = laws().get(source.text(*place[:-2], "law")), str(place[-1])
            if law and law.symbols.get(symbol) in ("angle", "percent", "strain"):
                tree = Call("-", (Measure(1, law.symbols[symbol], symbol), parse(text)))
                yield Relation(tree, BINDING, place, step=step, is_whole=False)


def _tests(
    conditions: Iterable[Condition], path: DataPath, source: Source, step: int | None = None
) -> Iterator[Relation]:
    every = list(
        dict.fromkeys(
            (c.source, c.left, c.relation, c.right) for each in conditions for c in (each, *each.alternatives)
        )
    )
    for text, left, sign, right in every:
        place = source.place_of(text, *path)
        is_whole = sum(other[0] == text for other in every) == 1 and source.text(*place) == text
        yield Relation(Call("-", (parse(left), parse(right))), sign, place, step=step, is_whole=is_whole)
