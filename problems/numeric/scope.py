"""The names that are known at a point in a problem, and reading an author's expressions against them."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from problems.base import UnitSystem
from problems.errors import Misstated
from problems.expressions import Equation, ExpressionError, Name, Node, Number, names_in, parse
from problems.expressions.parser import FUNCTIONS
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.dimensions import DimensionError, check_balance, dimension_of, of_kind
from problems.numeric.input_plan import Quantity
from problems.quantities import KINDS, QuantityError, read_quantity


@contextlib.contextmanager
def faults_at(path: DataPath) -> Iterator[None]:
    """Report unreadable or unbalanced text as a fault at this place in the file."""
    try:
        yield
    except (ExpressionError, QuantityError) as error:
        raise Misstated(path, str(error)) from None
    except DimensionError as error:
        advice = "Check the powers and the kinds; a value with a unit belongs under “givens” or “constants”."
        raise Misstated(path, f"The dimensions do not balance: {error}", advice) from None


@dataclass
class Scope:
    quantities: dict[str, Quantity] = field(default_factory=dict)

    @property
    def kinds(self) -> dict[str, str]:
        return {name: quantity.kind for name, quantity in self.quantities.items()}

    def declare(
        self,
        name: str,
        kind: str,
        path: DataPath,
        *,
        signed: bool = False,
        unit: dict[UnitSystem, str] | None = None,
    ) -> None:
        if name in self.quantities:
            raise Misstated(path, f"{name} already has a value.", f"Use another name, such as {name}_2.")
        if name in FUNCTIONS or name == "pi":
            raise Misstated(path, f"“{name}” has a meaning of its own in equations.", "Use another name.")
        self.quantities[name] = Quantity(kind=kind, signed=signed, unit=unit or {})

    @staticmethod
    def check_kind(kind: str, path: DataPath) -> None:
        if kind not in KINDS:
            raise Misstated(path, f"“{kind}” is not a kind of quantity.", did_you_mean(kind, KINDS))

    def check_known(self, names: Iterable[str], path: DataPath, also: Iterable[str] = ()) -> None:
        known = {*self.quantities, *also}
        for name in names:
            if name not in known:
                raise Misstated(
                    path, f"{name} is not given, nor found by an earlier step.", did_you_mean(name, known)
                )

    def read(self, text: str, path: DataPath, also: Iterable[str] = ()) -> Node:
        with faults_at(path):
            node = parse(text)
        self.check_known(names_in(node), path, also)
        return node

    def read_like(self, text: str, other: Node, path: DataPath) -> Node:
        """An expression, or a value with a unit, that can be compared with `other`."""
        with faults_at(path):
            if not is_expression(text):
                return Number(self._quantity_like(text, other))
            node = self.read(text, path)
            check_balance(Equation(node, other), self.kinds)
            return node

    def _quantity_like(self, text: str, other: Node) -> float:
        dimension = dimension_of(other, self.kinds)
        own = [self.kinds[name] for name in names_in(other)]
        kinds = own if isinstance(other, Name) else [k for k in (*own, *KINDS) if of_kind(k) == dimension]
        errors = []
        for kind in kinds:
            try:
                return read_quantity(text, kind, decimal_mark="point").value
            except QuantityError as error:
                errors.append(f" {error}")
        raise QuantityError(f"Cannot read “{text}”.{''.join(errors[:1])}")


def is_expression(text: str) -> bool:
    try:
        parse(text)
    except ExpressionError:
        return False
    return True
