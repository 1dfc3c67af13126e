"""The names that are known at a point in a problem, and reading an author's expressions against them."""

import contextlib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from problems.base import UnitSystem
from problems.errors import Misstated
from problems.expressions import Equation, ExpressionError, Measure, Name, Node, names_in, parse
from problems.expressions.parser import FUNCTIONS
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.cancelling import MOST_CANCELLED, cancels, new_symbols, without
from problems.numeric.dimensions import DimensionError, check_balance, dimension_of, of_kind
from problems.numeric.input_plan import IN_US_UNITS, Quantity
from problems.numeric.settling import settled, settled_alone
from problems.quantities import KINDS, QuantityError
from problems.theory.latex import without_latex
from problems.theory.measures import as_measure
from problems.theory.tokens import UnknownSymbol
from problems.theory.written import read_written

# What newcomers call a kind, where no spelling check would find it.
_OTHER_WORDS = {
    "stress": "modulus youngs_modulus elastic_modulus shear_modulus strength",
    "length": "diameter radius distance deflection displacement thickness width depth height extension",
    "force": "load weight reaction shear_force",
    "second_moment": "inertia moment_of_inertia polar_moment second_moment_of_area",
    "ratio": "number dimensionless none factor unitless scalar",
    "force_per_length": "distributed_load udl line_load",
    "moment": "bending_moment couple",
    "angle": "slope rotation twist",
    "speed": "angular_velocity rpm",
}
_OTHER_FUNCTIONS = {"e": "For a power of e, write exp(…).", "g": "For gravity, write 9.81 m/s^2."}


@contextlib.contextmanager
def faults_at(path: DataPath, written: str | None = None) -> Iterator[None]:
    """Report unreadable or unbalanced text as a fault at this place in the file."""
    try:
        yield
    except (ExpressionError, QuantityError) as error:
        raise Misstated(path, f"In “{written}”: {error}" if written else str(error)) from None
    except DimensionError as error:
        advice = "Check the powers and the kinds. A number that has a unit needs it written, as in 3 mm."
        where = f" in “{written}”" if written else ""
        raise Misstated(path, f"The dimensions do not balance{where}: {error}", advice) from None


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
        may_be_zero: bool = False,
        unit: dict[UnitSystem, str] | None = None,
        in_fractions: bool = False,
    ) -> None:
        if name in self.quantities:
            raise Misstated(path, f"{name} already has a value.", f"Use another name, such as {name}_2.")
        if name in FUNCTIONS or name == "pi":
            raise Misstated(path, f"“{name}” has a meaning of its own in equations.", "Use another name.")
        self.quantities[name] = Quantity(
            kind=kind, signed=signed, unit=unit or {}, may_be_zero=may_be_zero, in_fractions=in_fractions
        )

    @staticmethod
    def check_kind(kind: str, path: DataPath) -> None:
        if kind not in KINDS:
            word = re.sub(r"[ -]", "_", kind.lower()).replace("'", "")
            meant = next((name for name, words in _OTHER_WORDS.items() if word in words.split()), word)
            advice = did_you_mean(meant, KINDS) or f"Choose from {', '.join(KINDS)}."
            raise Misstated(path, f"“{kind}” is not a kind of quantity.", advice)

    def check_known(self, names: Iterable[str], path: DataPath, also: Iterable[str] = ()) -> None:
        known = {*self.quantities, *also}
        for name in names:
            if name not in known:
                authors = [each for each in known if each != IN_US_UNITS and not each.endswith(".row")]
                advice = f"{_OTHER_FUNCTIONS.get(name, '')} {did_you_mean(name, authors)}".strip()
                raise Misstated(path, f"{name} is not given, nor found by an earlier step.", advice)

    def as_written(self, text: str, path: DataPath, also: Iterable[str] = ()) -> Node:
        """Values with units are left as their likeliest kind: see `settling`."""
        known = (*self.quantities, *also)
        with faults_at(path, None if is_expression(text) else text.strip()):
            try:
                return read_written(text, known)
            except UnknownSymbol as error:
                self.check_known([error.word], path, known)
                raise

    def read(self, text: str, path: DataPath, also: Iterable[str] = ()) -> Node:
        with faults_at(path):
            return settled_alone(self.as_written(text, path, also), self.kinds)

    def read_equation(self, text: str, path: DataPath, unknowns: Mapping[str, str]) -> Equation:
        """`unknowns` has the kind of each, or nothing where that is not known yet."""
        written = self.written_equation(text, path, unknowns)
        return without(set(written.names) - {*self.quantities, *unknowns}, written)

    def written_equation(self, text: str, path: DataPath, unknowns: Mapping[str, str]) -> Equation:
        """With any symbols that cancel from it still there."""
        with faults_at(path, text):
            sides = (text if all(map(is_expression, text.split("="))) else without_latex(text)).split("=")
            if len(sides) != 2:
                advice = (
                    f"Write it as “{next(iter(unknowns), 'x')} = …”, and give each further one its own step."
                )
                raise Misstated(path, f"An equation needs exactly one “=”, unlike “{text}”.", advice)
            also = (*unknowns, *self._cancelling(sides, path, (*self.quantities, *unknowns)))
            left, right = (self.as_written(side, path, also) for side in sides)
            return settled(Equation(left, right), {**unknowns, **self.kinds})

    def _cancelling(self, sides: Sequence[str], path: DataPath, known: Sequence[str]) -> list[str]:
        words: dict[str, str] = {}
        while len(words) <= MOST_CANCELLED:
            try:
                equation = Equation(*(read_written(side, (*known, *words)) for side in sides))
            except UnknownSymbol as error:
                if not (new := [name for name in new_symbols(error.word, known) if name not in words]):
                    break
                words |= dict.fromkeys(new, error.word)
            except ExpressionError:
                if words and all(sum(side.count(name) for side in sides) > 1 for name in words):
                    # The fault is more likely this one than that a repeated symbol has no value.
                    raise
                break
            else:
                staying = [word for name, word in words.items() if not cancels(name, equation)]
                self.check_known(staying, path, known)
                return list(words)
        return []

    def read_like(self, text: str, other: Node, path: DataPath) -> Node:
        """An expression, or a value with a unit, that can be compared with `other`."""
        with faults_at(path):
            node = self._value_like(text, other) or self.as_written(text, path)
            node = settled(Equation(node, other), self.kinds).left
            check_balance(Equation(node, other), self.kinds)
            return node

    def _value_like(self, text: str, other: Node) -> Measure | None:
        if is_expression(text):
            return None
        dimension = dimension_of(other, self.kinds)
        own = [self.kinds[name] for name in names_in(other)]
        kinds = own if isinstance(other, Name) else [k for k in (*own, *KINDS) if of_kind(k) == dimension]
        errors = []
        for kind in kinds:
            try:
                return as_measure(text, kind)
            except QuantityError as error:
                errors.append(f" {error}")
        try:
            node = read_written(text, self.quantities)
        except ExpressionError:
            is_one_value = bool(re.fullmatch(r"[-+]?[0-9.,]+ *[^\W\d]+", text))
        else:
            is_one_value = isinstance(node, Measure)
        if is_one_value:
            raise QuantityError(f"Cannot read “{text}”.{''.join(errors[:1])}")
        return None


def is_expression(text: str) -> bool:
    try:
        parse(text)
    except ExpressionError:
        return False
    return True
