"""A compiled problem's steps and conditions. This is stored data: see `problems.plan`."""

from collections.abc import Callable
from functools import cached_property, reduce
from typing import Literal

from problems.expressions import Call, Node, Values, names_in, parse
from problems.expressions.evaluate import Value, as_function
from problems.expressions.parser import COMPARISONS
from problems.files.schema import Model
from problems.numeric.step_schema import DiagramSpec


class Formula(Model):
    name: str
    expression: str
    between: tuple[str, str] | None = None
    """With a bracket, the value is the one inside it that makes the expression zero."""

    @cached_property
    def tree(self) -> Node:
        return parse(self.expression)

    @cached_property
    def function(self) -> Callable[[Values], Value]:
        return as_function(self.tree)

    @cached_property
    def inputs(self) -> frozenset[str]:
        texts = (self.expression, *(self.between or ()))
        return frozenset(name for text in texts for name in names_in(parse(text))) - {self.name}


class Slip(Model):
    """A step as it goes with one form of one mistake."""

    mistake: str
    form: int
    formulas: tuple[Formula, ...]
    misreads: tuple[str, ...] = ()
    misreports: tuple[str, ...] = ()


class Condition(Model):
    source: str
    left: str
    relation: Literal["<", "<=", ">", ">=", "!="]
    right: str
    alternatives: tuple["Condition", ...] = ()
    """It holds, too, if any of these does."""

    @cached_property
    def tree(self) -> Node:
        own: Node = Call(COMPARISONS[self.relation], (parse(self.left), parse(self.right)))
        return reduce(lambda test, other: Call("either", (test, other.tree)), self.alternatives, own)

    @cached_property
    def inputs(self) -> frozenset[str]:
        return frozenset(names_in(self.tree))


Test = tuple[tuple[Condition, ...], ...]
"""It is passed if all the conditions of any one group hold."""


class Working(Model):
    title: str
    why: str
    laws: tuple[str, ...]
    equations: tuple[str, ...]
    formulas: tuple[Formula, ...]
    uncancelled: tuple[str, ...] = ()
    """For showing: equations as they were written, with symbols that cancel and have no value."""

    @property
    def finds(self) -> tuple[str, ...]:
        return tuple(formula.name for formula in self.formulas)


class Branch(Working):
    when: Test = ()
    """Empty for the last branch, if that is taken whenever no other is."""


class Step(Working):
    slips: tuple[Slip, ...] = ()
    diagram: DiagramSpec | None = None
    branches: tuple[Branch, ...] = ()
    """These are for showing. The step's own formulas choose among them, and it has no equations."""
