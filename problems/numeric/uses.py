"""A law, or an author's equation, restated in a problem's own names."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

from problems.errors import Misstated
from problems.expressions import (
    Call,
    Equation,
    Measure,
    Name,
    Node,
    Number,
    parse,
    parse_equation,
    substitute,
    to_text,
)
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.laws import ANY_KIND, Law, Mistake, Section, laws
from problems.numeric.scope import Scope, faults_at
from problems.numeric.settling import settled
from problems.numeric.step_schema import UseSpec

LIST_SUFFIX = "_i"
ZERO = Number(0)

# Kinds that a law does not tell apart.
_FAMILIES = {"count": "ratio", "percent": "ratio", "turns": "ratio", "moment": "torque"}


@dataclass(frozen=True)
class Form:
    """One way of making a mistake in one use."""

    equations: tuple[Equation, ...]
    misread: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Use:
    spec: UseSpec
    path: DataPath
    law: Law | None
    bound: Mapping[str, tuple[Node, ...]]
    equations: tuple[Equation, ...]
    uncancelled: Equation | None = None

    @classmethod
    def bind(cls, spec: UseSpec, path: DataPath, scope: Scope, unknowns: Mapping[str, str]) -> "Use":
        if spec.law is None:
            if spec.bindings:
                raise Misstated(
                    (*path, "with"), "“with” goes with a law; write an equation in your own names."
                )
            reading = (spec.equation or "", (*path, "equation"), unknowns)
            equation, written = scope.read_equation(*reading), scope.written_equation(*reading)
            return cls(spec, path, None, {}, (equation,), None if written == equation else written)
        if spec.law not in laws():
            raise Misstated((*path, "law"), f"“{spec.law}” is not a law.", did_you_mean(spec.law, laws()))
        law = laws()[spec.law]
        bound = _bind_symbols(law, spec, path, scope, unknowns)
        return cls(spec, path, law, bound, _restate(parse_equation(law.equation), bound))

    @property
    def section(self) -> Section | None:
        if self.law is None or self.law.section is None:
            return None
        fields = self.law.section.model_dump()
        return Section(**{key: to_text(_expand(parse(text), self.bound)) for key, text in fields.items()})

    def kind_of(self, unknown: str, scope: Scope) -> str | None:
        known = [
            scope.kinds[name] for _, kind, name in self._named() if kind == ANY_KIND and name in scope.kinds
        ]
        for _, kind, name in self._named():
            if name == unknown:
                return next(iter(known), None) if kind == ANY_KIND else kind
        return None

    def is_signed(self, unknown: str) -> bool:
        return any(
            name == unknown and self.law and symbol in self.law.signed for symbol, _, name in self._named()
        )

    def check_kinds(self, scope: Scope) -> None:
        for symbol, kind, name in self._named():
            actual = scope.kinds[name]
            if kind != ANY_KIND and _FAMILIES.get(kind, kind) != _FAMILIES.get(actual, actual):
                message = f"In {self.spec.law}, {symbol} is of kind {kind}, but {name} is of kind {actual}."
                raise Misstated(
                    (*self.path, "with", symbol), message, f"Bind it with “with: {{{symbol}: …}}”."
                )

    def mistake_forms(self, catalogue: Mapping[str, Mistake], scope: Scope) -> dict[str, list[Form]]:
        """The law's mistakes, less those ignored, and then the author's, which are in the problem's names."""
        inherited = self.law.mistakes if self.law else {}
        for mistake in self.spec.ignore:
            if mistake not in inherited:
                message = f"There is no mistake “{mistake}” here to ignore."
                raise Misstated((*self.path, "ignore"), message, did_you_mean(mistake, inherited))
        forms = {
            mistake: [self._law_form(text, catalogue[mistake]) for text in texts]
            for mistake, texts in inherited.items()
            if mistake not in self.spec.ignore
        }
        for mistake, texts in self.spec.mistakes.items():
            path = (*self.path, "mistakes", mistake)
            if mistake not in catalogue:
                advice = did_you_mean(mistake, catalogue) or "Describe it under “mistakes” at the top level."
                raise Misstated(path, f"“{mistake}” is not a known mistake.", advice)
            with faults_at(path):
                forms.setdefault(mistake, []).extend(
                    self._own_form(t, catalogue[mistake], path, scope) for t in texts
                )
        return forms

    def _law_form(self, text: str, mistake: Mistake) -> Form:
        assert self.law is not None
        if "=" in text:
            return Form(_restate(parse_equation(text), self.bound))
        symbols = [symbol.strip() for symbol in text.split(",")]
        wrong = {symbol: tuple(misread(node, mistake) for node in self.bound[symbol]) for symbol in symbols}
        equations = _restate(parse_equation(self.law.equation), {**self.bound, **wrong})
        return Form(equations, tuple(node for symbol in symbols for node in self.bound[symbol]))

    def _own_form(self, text: str, mistake: Mistake, path: DataPath, scope: Scope) -> Form:
        if "=" in text:
            return Form(tuple(scope.read_equation(part, path, {}) for part in re.split(r"(?<!\\);", text)))
        names = [name.strip() for name in text.split(",")]
        if mistake.misread is None or not set(names) <= {name for e in self.equations for name in e.names}:
            raise Misstated(
                path, f"Cannot use “{text}” here.", "Write the equation as the student would have it."
            )
        wrong = {name: misread(Name(name), mistake) for name in names}
        return Form(tuple(equation.substitute(wrong) for equation in self.equations), tuple(map(Name, names)))

    def _named(self) -> Iterator[tuple[str, str, str]]:
        """Symbol, kind and name, wherever a symbol is bound to a bare name."""
        for symbol, kind in self.law.symbols.items() if self.law else ():
            for node in self.bound[symbol]:
                if isinstance(node, Name):
                    yield symbol, kind, node.name


def misread(node: Node, mistake: Mistake) -> Node:
    return substitute(parse(mistake.misread or "x"), {"x": node})


def _bind_symbols(
    law: Law, spec: UseSpec, path: DataPath, scope: Scope, unknowns: Mapping[str, str]
) -> dict[str, tuple[Node, ...]]:
    for symbol in spec.bindings:
        if symbol not in law.symbols:
            message = f"{spec.law} has no symbol {symbol}: it is {law.equation}."
            raise Misstated((*path, "with", symbol), message, did_you_mean(symbol, law.symbols))
    bound = {}
    for symbol in law.symbols:
        if symbol not in spec.bindings and symbol not in scope.quantities and symbol not in unknowns:
            message = f"{spec.law} ({law.equation}) needs a value for {symbol}."
            raise Misstated((*path, "law"), message, f"Add a given {symbol}, or “with: {{{symbol}: …}}”.")
        texts = spec.bindings.get(symbol, (symbol,))
        if not texts or (len(texts) > 1 and not symbol.endswith(LIST_SUFFIX)):
            raise Misstated((*path, "with", symbol), f"{symbol} takes one value.")
        place, kinds = (*path, "with", symbol), {**unknowns, **scope.kinds, "": law.symbols[symbol]}
        with faults_at(place):
            nodes = (scope.as_written(text, place, unknowns) for text in texts)
            bound[symbol] = tuple(settled(Equation(Name(""), node), kinds).right for node in nodes)
    if len({len(nodes) for nodes in bound.values()} - {1}) > 1:
        raise Misstated((*path, "with"), "The lists here differ in length.", "Give one value for each item.")
    return bound


def _restate(equation: Equation, bound: Mapping[str, tuple[Node, ...]]) -> tuple[Equation, ...]:
    """A list symbol outside sum, min or max makes one equation for each item."""
    each = (
        Equation(_expand(equation.left, bound, item), _expand(equation.right, bound, item))
        for item in range(max(map(len, bound.values())))
    )
    return tuple(dict.fromkeys(each))


def _expand(node: Node, bound: Mapping[str, tuple[Node, ...]], item: int = 0) -> Node:
    if isinstance(node, Number):
        return node
    if isinstance(node, Name):
        stem, _, end = node.name.rpartition("_")
        if node.name not in bound and end in ("first", "last"):
            return bound[stem + LIST_SUFFIX][0 if end == "first" else -1]
        nodes = bound[node.name]
        return nodes[item if len(nodes) > 1 else 0]
    if node.op in ("sum", "min", "max") and len(node.args) == 1:
        terms = tuple(_expand(node.args[0], bound, index) for index in range(max(map(len, bound.values()))))
        if node.op == "sum":
            return reduce(lambda total, term: _simplified("+", (total, term)), terms)
        return Call(node.op, terms) if len(terms) > 1 else terms[0]
    return _simplified(node.op, tuple(_expand(arg, bound, item) for arg in node.args))


def _simplified(op: str, args: tuple[Node, ...]) -> Node:
    """Drop the zeros and ones that binding leaves, so that a solid shaft shows no bore of 0."""
    if any(isinstance(arg, Measure) for arg in args):
        return Call(op, args)
    match op, args:
        case "+" | "-", (left, Number(0)):
            return left
        case "+", (Number(0), right):
            return right
        case "+", (left, Call("neg", (right,))):
            return Call("-", (left, right))
        case "-", (Number(0), right):
            return Call("neg", (right,))
        case "*" | "/", (left, Number(1)):
            return left
        case "*", (Number(1), right):
            return right
        case ("*", (_, Number(0))) | ("*" | "/", (Number(0), _)) | ("^", (Number(0), Number())):
            return ZERO
    return Call(op, args)
