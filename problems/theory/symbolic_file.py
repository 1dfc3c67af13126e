"""A symbolic question as its author writes it: a problem of formulas, with a derivation in place of steps."""

import operator
import re
from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from problems.checking import GENERAL_MISTAKES
from problems.errors import Misstated
from problems.expressions import Equation, parse, readable, to_text
from problems.files.document import DataPath, Document
from problems.files.schema import (
    SYMBOL,
    Header,
    Line,
    Model,
    OneOrMore,
    Prose,
    Slug,
    Symbol,
    did_you_mean,
    validate,
)
from problems.laws import Mistake, mistakes
from problems.numeric.dimensions import check_balance
from problems.numeric.scope import Scope, faults_at, is_expression
from problems.parts.formula_compiling import (
    POINTS,
    check_spellings,
    compile_formula,
    read_in_symbols,
    with_rescaled,
)
from problems.parts.plan import DeclaredSymbol, DerivationStep, FormulaPart
from problems.parts.schema import PartSpec
from problems.plan import Plan
from problems.quantities import read_quantity
from problems.theory.comparing import Column, Points, agree, values_at
from problems.theory.latex import without_latex
from problems.theory.tokens import UnknownSymbol, plain_spelling
from problems.theory.written import read_written
from problems.typeset import check_prose

_DRAWS = 5000
_RELATIONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_RANGE = re.compile(r"(?P<low>.+?) to (?P<high>[-−+]?[0-9.]+(?:[eE][-+]?[0-9]+)?(?P<unit>.*))")


class SymbolSpec(Model):
    meaning: Line
    kind: str
    range: Line


class StepSpec(Model):
    why: Line
    working: OneOrMore[Line] = ()


class SymbolicSpec(Header):
    statement: Prose
    symbols: dict[Symbol, SymbolSpec] = Field(min_length=1, max_length=20)
    require: OneOrMore[Line] = ()
    ask: dict[Symbol, PartSpec] = Field(min_length=1, max_length=12)
    derivation: tuple[StepSpec, ...] = Field(min_length=1, max_length=40)
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict, max_length=40)


def compile_symbolic(document: Document, source: str) -> Plan:
    spec = validate(SymbolicSpec, document)
    check_prose(spec.statement, ("statement",))
    for name in sorted(spec.mistakes.keys() & GENERAL_MISTAKES.keys()):
        raise Misstated(
            ("mistakes", name), f"“{name}” is recognised in every problem already.", "Use another id."
        )
    scope, catalogue = _declare(spec), {**mistakes(), **spec.mistakes}
    points = _points(spec, scope)
    asked = tuple(_asked(name, ask, scope, points, catalogue) for name, ask in spec.ask.items())
    derivation = _derivation(spec, asked, points)
    return Plan(
        **spec.header_fields(),
        source=source,
        statement=spec.statement,
        symbols=tuple(
            DeclaredSymbol(name=name, meaning=item.meaning, kind=item.kind, samples=points[name].tolist())
            for name, item in spec.symbols.items()
        ),
        asked=asked,
        derivation=derivation,
        mistakes={slip: catalogue[slip] for part in asked for slip, _ in part.wrong},
    )


def _declare(spec: SymbolicSpec) -> Scope:
    scope = Scope()
    for name, symbol in spec.symbols.items():
        path = ("symbols", name)
        check_spellings(name, scope.quantities, path)
        scope.check_kind(symbol.kind, (*path, "kind"))
        scope.declare(name, symbol.kind, path)
        check_prose(symbol.meaning, (*path, "meaning"))
    return scope


def _points(spec: SymbolicSpec, scope: Scope) -> Points:
    random = np.random.default_rng(0)
    draws = {name: random.uniform(*_bounds(name, symbol), _DRAWS) for name, symbol in spec.symbols.items()}
    for index, condition in enumerate(spec.require):
        allowed = _holds(condition, ("require", index), scope, draws)
        if np.count_nonzero(allowed) < POINTS:
            message = f"Too few values in the symbols' ranges meet “{condition}”."
            raise Misstated(("require", index), message, "Change the ranges so that more do.")
        draws = {name: column[allowed] for name, column in draws.items()}
    return with_rescaled({name: column[:POINTS] for name, column in draws.items()}, scope.kinds, random)


def _bounds(name: str, symbol: SymbolSpec) -> tuple[float, float]:
    path, advice = ("symbols", name, "range"), "Write it from low to high, as in “20 to 200 mm”."
    if not (found := _RANGE.fullmatch(symbol.range)):
        raise Misstated(path, f"“{symbol.range}” is not a range.", advice)
    ends = (found["low"] + found["unit"] * found["low"][-1].isdigit(), found["high"])
    with faults_at(path):
        low, high = (read_quantity(end, symbol.kind, decimal_mark="point").value for end in ends)
    if not high - low > 0.1 * max(abs(low), abs(high)):
        raise Misstated(
            path, "A range has to span more than a tenth of its size, to tell formulas apart.", advice
        )
    return low, high


def _holds(condition: str, path: DataPath, scope: Scope, draws: Points) -> NDArray[np.bool_]:
    with faults_at(path):
        pieces = re.split("(<=|>=|<|>)", without_latex(condition))
    if len(pieces) < 3:
        raise Misstated(path, f"“{condition}” compares nothing.", "Write a condition such as “d < D”.")
    sides = [read_in_symbols(side, path, scope.quantities) for side in pieces[::2]]
    results = []
    for relation, (left, right) in zip(pieces[1::2], pairwise(sides), strict=True):
        with faults_at(path):
            check_balance(Equation(left, right), scope.kinds)
        results.append(_RELATIONS[relation](values_at(left, draws), values_at(right, draws)))
    return np.asarray(np.all(results, axis=0))


def _asked(
    name: str, ask: PartSpec, scope: Scope, points: Points, catalogue: Mapping[str, Mistake]
) -> FormulaPart:
    for field in ("key", "kind"):
        if not getattr(ask, field):
            raise Misstated(("ask", name), f"“{field}” is missing.")
    check_prose(ask.label, ("ask", name, "label"))
    return compile_formula(name, ask, scope, points, catalogue)


def _derivation(
    spec: SymbolicSpec, asked: tuple[FormulaPart, ...], points: Points
) -> tuple[DerivationStep, ...]:
    """Every “=” in the working has to be true, and the working has to reach each key."""
    known, steps = dict(points), []
    for index, step in enumerate(spec.derivation):
        check_prose(step.why, ("derivation", index, "why"))
        lines = (
            _follow(line, ("derivation", index, "working", n), known) for n, line in enumerate(step.working)
        )
        steps.append(DerivationStep(why=step.why, working=tuple(lines)))
    for part in asked:
        if (subject := part.stands_for or part.name) not in known:
            advice = f"Add a line of working that starts “{subject} =”."
            raise Misstated(("derivation",), f"The derivation never finds {subject}.", advice)
        if not agree(known[subject], values_at(parse(part.key), points)):
            message = f"The key of {part.name} is not what the derivation finds."
            raise Misstated(("ask", part.name, "key"), message, "Correct the one or the other.")
    return tuple(steps)


def _follow(line: str, path: DataPath, known: dict[str, Column]) -> str:
    """The line in the plain grammar."""
    with faults_at(path):
        texts = (line if all(map(is_expression, line.split("="))) else without_latex(line)).split("=")
        if len(texts) < 2:
            advice = "Write it as in “Z = J/(D/2) = pi*D^3/16”."
            raise Misstated(path, "A line of working is an equation.", advice)
        first = plain_spelling(texts[0])
        defined = first if re.fullmatch(SYMBOL, first) and first not in (*known, "pi") else None
        try:
            sides = [read_written(text, known) for text in (texts[1:] if defined else texts)]
        except UnknownSymbol as error:
            message = f"{error.word} is not a symbol, nor found by an earlier line."
            raise Misstated(path, message, did_you_mean(error.word, known)) from None
    for left, right in pairwise(sides):
        if not agree(values_at(left, known), values_at(right, known)):
            raise Misstated(
                path, f"{readable(left)} is not equal to {readable(right)}.", "Check the algebra."
            )
    if defined:
        known[defined] = values_at(sides[0], known)
    return " = ".join([*filter(None, [defined]), *map(to_text, sides)])
