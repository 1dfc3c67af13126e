"""The grammar that students' and authors' formulas share: tokens in, the equation grammar out."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import accumulate

from problems.expressions import ExpressionError, parse, readable
from problems.theory.tokens import LATEX_FRACTION, TIMES, Token

MAX_BRACKET_DEPTH = 20
MAX_POWERS = 100
ROOTS = ("sqrt", "cbrt")


def check_brackets(text: str) -> None:
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    if depths[-1] or min(depths) < 0:
        raise ExpressionError("The brackets do not match.")
    if max(depths) > MAX_BRACKET_DEPTH:
        raise ExpressionError(f"The brackets are nested more than {MAX_BRACKET_DEPTH} deep.")


def two_readings(first: str, second: str) -> ExpressionError:
    one, other = (readable(parse(text)) for text in (first, second))
    return ExpressionError(f"This has two readings. Write {one} or {other}, whichever you mean.")


class Rewriter(ABC):
    """Each method takes tokens and returns their text, with every operator and grouping written out."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self.tokens, self.position = list(tokens), 0
        if sum(token.text == "^" or token.kind == "function" for token in self.tokens) > MAX_POWERS:
            raise ExpressionError("This has too many powers and functions.")

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        if self.next.text not in signs:
            return ""
        self.position += 1
        return self.tokens[self.position - 1].text

    def unexpected(self) -> ExpressionError:
        if self.next.kind == "end":
            return ExpressionError("The formula is unfinished.")
        if self.next.kind == "number":
            return ExpressionError(f"Put * or ^ before “{self.next.text}”.")
        return ExpressionError(f"“{self.next.text}” is out of place.")

    def formula(self) -> str:
        text = self.sum()
        if self.next.kind != "end":
            raise self.unexpected()
        return text

    def sum(self) -> str:
        text = self.product()
        while sign := self.take("+", "-"):
            text += sign + self.product()
        return text

    def product(self) -> str:
        text = "*".join(self.run())
        while sign := self.take("*", "·", TIMES, "/"):
            text = self.quotient(text) if sign == "/" else "*".join([text, *self.run()])
        return text

    def run(self) -> list[str]:
        """Factors that stand side by side, with no operator between them."""
        factors = [self.take("+", "-") + self.power()]
        while self.at_factor():
            factors.append(self.power())
        return factors

    def at_factor(self) -> bool:
        return self.next.kind in ("symbol", "function") or self.next.text == "("

    @abstractmethod
    def quotient(self, top: str) -> str:
        """What follows a slash. Students and authors are allowed different conventions."""

    def power(self) -> str:
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.take("+", "-") + self.power()
        below = self.tokens[self.position + 1] if self.next.text == "/" else None
        if below and below.kind == "number" and self.is_fractional_power(base, exponent, below.text):
            self.position += 2
            exponent += f"/{below.text}"
        return f"{base}^({exponent})"

    def is_fractional_power(self, base: str, top: str, below: str) -> bool:
        if top in ("1", "-1"):
            raise two_readings(
                f"{base}^({top}/{below})", f"{base}/{below}" if top == "1" else f"1/({below}*{base})"
            )
        return False

    def atom(self) -> str:
        token = self.next
        if token.text == "(":
            return self.group()
        if token.kind in ("sign", "end"):
            raise self.unexpected()
        self.position += 1
        if token.text == LATEX_FRACTION and token.kind == "function":
            return f"({self.group()}/{self.group()})"
        return self.function(token.text) if token.kind == "function" else token.text

    def group(self) -> str:
        if not self.take("("):
            raise self.unexpected()
        text = self.sum()
        if not self.take(")"):
            raise self.unexpected()
        return f"({text})"

    def function(self, name: str) -> str:
        power = "1"
        if self.take("^"):
            if self.next.kind != "number":
                raise ExpressionError(f"Put the power after the brackets, as in {name}(…)^2.")
            power = self.atom()
        call = name + (self.group() if self.next.text == "(" else self.bare_argument(name))
        return call if power == "1" else f"({call}^{power})"

    def bare_argument(self, name: str) -> str:
        argument = self.power()
        if self.may_run_on(name):
            raise ExpressionError(f"Use brackets to show how much {name} covers, as in {name}(…).")
        return f"({argument})"

    def may_run_on(self, name: str) -> bool:
        return (self.at_factor() and self.next.kind != "function") or (
            name in ROOTS and self.next.text == "/"
        )
