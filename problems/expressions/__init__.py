"""The one allow-list grammar behind equations, typed arithmetic and symbolic answers."""

from problems.expressions.evaluate import Values, evaluate, evaluate_number
from problems.expressions.parser import ExpressionError, parse, parse_equation
from problems.expressions.printing import readable, to_text
from problems.expressions.tree import Call, Equation, Measure, Name, Node, Number, names_in, substitute

__all__ = [
    "Call",
    "Equation",
    "ExpressionError",
    "Measure",
    "Name",
    "Node",
    "Number",
    "Values",
    "evaluate",
    "evaluate_number",
    "names_in",
    "parse",
    "parse_equation",
    "readable",
    "substitute",
    "to_text",
]
