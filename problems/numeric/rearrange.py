"""Rearranging equations for their unknowns, with SymPy."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

import sympy

from problems.expressions import Call, Equation, Name, Node, names_in
from problems.expressions.tree import walk
from problems.numeric.sympy_bridge import NoClosedForm, Translator, power

Assignments = tuple[tuple[str, Node], ...]

# The neatest substitution can leave a root that has no closed form, where another leaves none.
_MOST_PIVOTS = 3


def solutions(
    equations: Sequence[Equation], unknowns: Sequence[str], signed: Collection[str], *, search: bool = True
) -> list[Assignments]:
    """Every closed-form solution, as formulas in working order: each may use the ones before it.

    Without `search`, only rearrangements that are quick and have one root are tried.
    """
    if not unknowns:
        return [()]
    for index, equation in enumerate(equations):
        present = [name for name in unknowns if name in equation.names]
        if len(present) == 1:
            name = present[0]
            rest = _without(equations, index), [other for other in unknowns if other != name]
            found = roots(equation, name, signed=name in signed, search=search)
            later = solutions(*rest, signed, search=search) if found else []
            return [((name, root), *tail) for root in found for tail in later]
    return _by_elimination(equations, unknowns, signed, search=search)


def _by_elimination(
    equations: Sequence[Equation], unknowns: Sequence[str], signed: Collection[str], *, search: bool
) -> list[Assignments]:
    pivots = [
        (index, name, root)
        for index, equation in enumerate(equations)
        for name in reversed(unknowns)
        if name in equation.names
        for root in roots(equation, name, signed=name in signed, search=False)
    ]
    # The first unknown listed is found first, and the rest follow from it as a lecturer would have them.
    pivots.sort(key=lambda p: (_may_divide_by_zero(p[2]), p[1] == unknowns[0], _size(p[2])))
    for index, name, root in pivots[:_MOST_PIVOTS]:
        reduced = [equation.substitute({name: root}) for equation in _without(equations, index)]
        others = [other for other in unknowns if other != name]
        if heads := solutions(reduced, others, signed, search=search):
            return [(*head, (name, root)) for head in heads]
    return []


@lru_cache(maxsize=4096)
def roots(equation: Equation, unknown: str, *, signed: bool, search: bool) -> tuple[Node, ...]:
    for side, other in ((equation.left, equation.right), (equation.right, equation.left)):
        if side == Name(unknown) and unknown not in names_in(other):
            return (other,)
    translator = Translator(unknown, signed=signed)
    x = translator.unknown
    try:
        balance = translator.to_sympy(equation.left) - translator.to_sympy(equation.right)
        numerator = sympy.together(balance).as_numer_denom()[0]
        if numerator.is_polynomial(x):
            terms = sympy.Poly(numerator, x).terms()
            span = terms[0][0][0] - terms[-1][0][0]
            if len(terms) == 2 and not (signed and span % 2 == 0):
                # a*x^m + b*x^n = 0 covers nearly all of mechanics, and is far quicker than `solve`.
                ratio = sympy.factor_terms(-terms[1][1]) / sympy.factor_terms(terms[0][1])
                neatest = translator.to_tree(ratio)
                with suppress(NoClosedForm):
                    neatest = _divided_through(neatest, unknown)
                return (power(neatest, sympy.Rational(1, span), translator.to_tree),)
            if span > 2 and (span > 4 or any((degree - terms[0][0][0]) % 2 for (degree,), _ in terms)):
                # Formulas for cubics and quartics pass through complex numbers, and teach nothing.
                return ()
        found = sympy.solve(balance, x, check=False, simplify=False) if search else []
    except (NoClosedForm, NotImplementedError, sympy.PolynomialError):
        return ()
    return tuple(filter(None, (_as_tree(root, translator) for root in found)))


def _divided_through(quotient: Node, unknown: str) -> Node:
    """T_0 + s/(alpha*L) for (s + alpha*L*T_0)/(alpha*L): term by term, where that is shorter."""
    translator = Translator(unknown, signed=True)
    whole, forms = translator.to_sympy(quotient), [quotient]
    for factor in sympy.Mul.make_args(whole) if whole.is_Mul else ():
        if factor.is_Symbol and len(terms := list(_terms(translator.to_tree(factor)))) > 1:
            shares = [sign * translator.to_sympy(term) * whole / factor for sign, term in terms]
            shares.sort(key=lambda share: (share.could_extract_minus_sign(), not share.is_Symbol))
            total = translator.to_tree(shares[0])
            for share in shares[1:]:
                sign, size = ("-", -share) if share.could_extract_minus_sign() else ("+", share)
                total = Call(sign, (total, translator.to_tree(size)))
            forms.append(total)
    return min(forms, key=_size)


def _terms(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    if isinstance(node, Call) and node.op in ("+", "-"):
        yield from _terms(node.args[0], sign)
        yield from _terms(node.args[1], sign if node.op == "+" else -sign)
    else:
        yield sign, node


def _as_tree(root: object, translator: Translator) -> Node | None:
    try:
        return translator.to_tree(root)
    except NoClosedForm:
        return None


def _without(equations: Sequence[Equation], index: int) -> list[Equation]:
    return [*equations[:index], *equations[index + 1 :]]


def _size(node: Node) -> int:
    return sum(1 for _ in walk(node))


def _may_divide_by_zero(node: Node) -> bool:
    divisors = [part.args[1] for part in walk(node) if isinstance(part, Call) and part.op == "/"]
    return any(isinstance(part, Call) and part.op == "-" for divisor in divisors for part in walk(divisor))
