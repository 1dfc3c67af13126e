"""Fair variants with keys, drawn in bulk, against SymPy's `subs` on an equation solved beforehand."""

import statistics
import sys
import time

import sympy

import problems
from problems.expressions import Name, Node, Number
from problems.numeric.sympy_bridge import OPERATIONS

BULK, BY_SUBS, TARGET = 50_000, 100, 100
# The solver has no need of `sign`, since it never solves for what is inside one.
IN_SYMPY = {**OPERATIONS, "sign": sympy.sign}


def as_sympy(node: Node) -> sympy.Expr:
    if isinstance(node, Number):
        return sympy.Rational(repr(node.value))
    if isinstance(node, Name):
        return sympy.Symbol(node.name)
    return IN_SYMPY[node.op](*(as_sympy(arg) for arg in node.args))


def ratio(problem: problems.NumericProblem) -> float:
    problem.draw(1000, seed=0)
    start = time.perf_counter()
    values = problem.draw(BULK, seed=1).draws.values
    ours = BULK / (time.perf_counter() - start)

    # The baseline does less: it finds the keys of draws that are known to be fair, and checks nothing.
    solved = [(sympy.Symbol(formula.name), as_sympy(formula.tree)) for formula in problem.plan.formulas]
    start = time.perf_counter()
    for row in range(BY_SUBS):
        known = {sympy.Symbol(name): float(values[name][row]) for name, _ in problem.plan.inputs}
        for symbol, formula in solved:
            known[symbol] = float(formula.subs({name: known[name] for name in formula.free_symbols}))
    return ours / (BY_SUBS / (time.perf_counter() - start))


def main() -> int:
    bank = problems.builtin_bank().values()
    ratios = {problem.id: ratio(problem) for problem in bank if isinstance(problem, problems.NumericProblem)}
    slowest = min(ratios, key=ratios.__getitem__)
    print(f"Fair variants in bulk, as a multiple of the rate of SymPy subs (target {TARGET}):")
    print(f"  median of {len(ratios)} problems: {statistics.median(ratios.values()):.0f}")
    print(f"  slowest, {slowest}: {ratios[slowest]:.0f}")
    print(f"  below the target: {sum(value < TARGET for value in ratios.values())}")
    return 0 if ratios[slowest] >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
