"""Checking the symbols that an author gives to names such as `peak`."""

from collections.abc import Iterator, Mapping, Sequence

from problems.errors import Misstated
from problems.expressions import Name, parse_equation
from problems.expressions.parser import FUNCTIONS
from problems.expressions.tree import walk
from problems.files.schema import did_you_mean
from problems.numeric.input_plan import Quantity
from problems.numeric.step_plan import Step
from problems.parts.plan import AnyPart, DeclaredSymbol, FormulaPart


def with_symbols(
    shown_as: Mapping[str, str],
    quantities: Mapping[str, Quantity],
    steps: Sequence[Step],
    asked: Sequence[AnyPart],
    in_formulas: Sequence[DeclaredSymbol],
) -> dict[str, Quantity]:
    # Students may leave out the “_”, so T1 would clash with T_1.
    taken = {name.replace("_", ""): name for name in (*FUNCTIONS, "pi", *_written(steps), *quantities)}
    typed = {each.name for each in in_formulas}
    typed |= {part.stands_for or part.name for part in asked if isinstance(part, FormulaPart)}
    for name, symbol in shown_as.items():
        path = ("shown_as", name)
        if name not in quantities:
            advice = did_you_mean(name, [each for each in quantities if "." not in each])
            raise Misstated(path, f"{name} is not given, nor found by a step.", advice)
        if name in typed:
            message = f"{name} is typed in the answer to a formula part, so it is shown as it is."
            raise Misstated(path, message, "Rename it, or leave it out of that part's “symbols”.")
        if (other := taken.setdefault(symbol.replace("_", ""), name)) != name:
            message = f"{name} cannot be shown as {symbol}, which would be taken for {other}."
            raise Misstated(path, message, "Choose another letter, or add a subscript.")
    return {name: each.model_copy(update={"symbol": shown_as.get(name)}) for name, each in quantities.items()}


def _written(steps: Sequence[Step]) -> Iterator[str]:
    """Equations also have symbols that cancel, and the variables of integrals."""
    methods = (method for step in steps for method in (step, *step.branches))
    for equation in (
        parse_equation(text) for each in methods for text in (*each.equations, *each.uncancelled)
    ):
        nodes = (*walk(equation.left), *walk(equation.right))
        yield from (node.name for node in nodes if isinstance(node, Name))
