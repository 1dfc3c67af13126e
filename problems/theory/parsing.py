"""A formula as people type it, rewritten in the equation grammar. The key plays no part in this."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from problems.base import DecimalMark
from problems.expressions import ExpressionError, Node, names_in, parse, readable
from problems.theory.tokens import LATEX_FRACTION, Token, plain_spelling, spellings, tokenise

MAX_LENGTH = 300
MAX_BRACKET_DEPTH = 20


def read_formula(typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark = "auto") -> Node:
    """Raises ExpressionError, with a message for the student, unless the text has exactly one reading."""
    # Tidying can lengthen text, so it is measured on both sides of that.
    if len(typed) > MAX_LENGTH or len(text := plain_spelling(typed)) > 3 * MAX_LENGTH:
        raise ExpressionError(
            f"This is too long. Type a formula of at most {MAX_LENGTH} characters in {', '.join(symbols)}."
        )
    text = _right_side(text, asked, symbols)
    if not text:
        raise ExpressionError(f"Type a formula in {', '.join(symbols)}.")
    check_brackets(text)
    return parse(Rewriter(tokenise(text, symbols, decimal_mark)).formula())


def _right_side(text: str, asked: str, symbols: Sequence[str]) -> str:
    left, _, right = text.rpartition("=")
    left = left.replace(" ", "")
    own_names = {name.lower() for name in (*spellings(asked), asked.partition("_")[0])}
    if left and (left in symbols or left.lower() not in own_names):
        raise ExpressionError(f"Type one formula for {asked}, with nothing but “{asked} =” before it.")
    return right.strip()


def check_brackets(text: str) -> None:
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    if depths[-1] or min(depths) < 0:
        raise ExpressionError("The brackets do not match.")
    if max(depths) > MAX_BRACKET_DEPTH:
        raise ExpressionError(f"The brackets are nested more than {MAX_BRACKET_DEPTH} deep.")


def two_readings(first: str, second: str) -> ExpressionError:
    one, other = (readable(parse(text)) for text in (first, second))
    return ExpressionError(f"This has two readings. Write {one} or {other}, whichever you mean.")


class Rewriter:
    """Each method takes tokens and returns their text, with every operator and grouping written out."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self.tokens, self.position = list(tokens), 0
        if sum(token.text == "^" or token.kind == "function" for token in self.tokens) > MAX_LENGTH // 3:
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
        while sign := self.take("*", "·", "/"):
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

    def quotient(self, top: str) -> str:
        """TL/GJ is over the whole of GJ, and π/32 D⁴ over 32 alone. Forms in between are refused."""
        slash, start = self.tokens[self.position - 1], self.position
        first = self.take("+", "-") + self.power()
        after_first, others, openers = self.position, [], []
        while self.at_factor():
            openers.append(self.next)
            others.append(self.power())
        wide, narrow = f"{top}/({'*'.join([first, *others])})", "*".join([f"({top}/{first})", *others])
        over_number = self.tokens[start].kind == "number" and after_first == start + 1
        if others:
            slash_is_spaced = slash.spaced and self.tokens[start].spaced
            if over_number and not names_in(parse(top)):
                if openers[0].spaced and not slash_is_spaced:
                    return narrow
                raise two_readings(wide, narrow)
            if any(token.text == "(" or token.kind == "function" for token in (self.tokens[start], *openers)):
                raise two_readings(wide, narrow)
            gap = next((index for index, token in enumerate(openers) if token.spaced), None)
            if gap is not None and not slash_is_spaced:
                below = "*".join([first, *others[:gap]])
                raise two_readings(wide, "*".join([f"({top}/({below}))", *others[gap:]]))
        # Books print T·L/G·J for TL/(GJ), and calculators read it the other way.
        is_closed = not others and (over_number or self.tokens[start].text == "(")
        if not is_closed and self.take("·"):
            rest = "*".join(self.run())
            raise two_readings(f"{top}/({'*'.join([first, *others, rest])})", f"({wide})*{rest}")
        return wide

    def power(self) -> str:
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.take("+", "-") + self.power()
        if exponent in ("1", "-1") and self.next.text == "/":
            below = self.tokens[self.position + 1]
            if below.kind == "number":
                raise two_readings(f"{base}^({exponent}/{below.text})", f"({base}^{exponent})/{below.text}")
        return f"{base}^({exponent})"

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
        if self.next.text == "(":
            call = name + self.group()
        else:
            call = f"{name}({self.power()})"
            is_root = name in ("sqrt", "cbrt")
            if (self.at_factor() and self.next.kind != "function") or (is_root and self.next.text == "/"):
                raise ExpressionError(f"Use brackets to show how much {name} covers, as in {name}(…).")
        return call if power == "1" else f"({call}^{power})"
