"""What stands between two equals signs. On paper it can often be read in several ways, and all are kept."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from problems.expressions import Call, ExpressionError, Name, Node
from problems.expressions.tree import PI
from problems.working.readings import Numeral, Reading, Unit
from problems.working.tokens import EDGE, Token

MOST_READINGS = 10
MAX_DEPTH = 20

_TIMES = ("*", "·", ".")
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "cot", "csc")
_THIRDS = {"0.33": 1, "0.333": 1, "0.3333": 1, "0.67": 2, "0.667": 2}


class Member:
    """Raises ExpressionError if it has no reading. Those after the first are made only when wanted."""

    def __init__(self, tokens: Sequence[Token], most_readings: int) -> None:
        self._tokens, self._made = tokens, list[Reading]()
        self._untried: deque[tuple[int, ...]] = deque([()])
        self._tries_left, self._fault = most_readings, ""
        if not self._make_another():
            raise ExpressionError(self._fault)

    @property
    def likeliest(self) -> Reading:
        return self._made[0]

    @property
    def is_ambiguous(self) -> bool:
        return len(self._made) > 1 or bool(self._untried)

    def __iter__(self) -> Iterator[Reading]:
        place = 0
        while place < len(self._made) or self._make_another():
            yield self._made[place]
            place += 1

    def prefer(self, reading: Reading) -> None:
        self._made.sort(key=lambda each: each is not reading)

    def drop_symbolic(self) -> None:
        self._made = [reading for reading in self if not reading.names]

    def _make_another(self) -> bool:
        while self._untried and self._tries_left:
            self._tries_left -= 1
            parser = _Parser(choices := self._untried.popleft())
            try:
                node = parser.member(self._tokens)
            except ExpressionError as error:
                node, self._fault = None, self._fault or str(error)
            for place, count in list(enumerate(parser.counts))[len(choices) :]:
                kept = (*choices, *[0] * (place - len(choices)))
                self._untried.extend((*kept, other) for other in range(1, count))
            if node is not None and all(node != each.node for each in self._made):
                self._made.append(Reading(node))
                return True
        self._untried.clear()
        return False


class _Factor(NamedTuple):
    joint: str
    """The sign before it, or for an implied product a space or nothing."""
    node: Node


class _Parser:
    """One reading: at each doubt it takes the next of its choices, or else the likeliest."""

    def __init__(self, choices: Sequence[int]) -> None:
        self.choices, self.counts = choices, list[int]()
        self.tokens, self.position, self.depth = list[Token](), 0, 0
        self.openers: tuple[str, ...] = ("(", "|")

    def choose(self, count: int) -> int:
        if count < 2:
            return 0
        self.counts.append(count)
        return self.choices[len(self.counts) - 1] if len(self.counts) <= len(self.choices) else 0

    def member(self, tokens: Sequence[Token]) -> Node:
        flat = self.chosen(tokens)
        units = sum(token.kind == "unit" for token in flat)
        unit = None
        if units == 1 and flat[-1].kind == "unit" and len(flat) > 1:
            # The unit is that of the whole result, as in 3500 - 2185 N·m, or of its last number alone.
            has_symbols = any(token.kind == "symbol" and token.text != "pi" for token in flat)
            if len(flat) == 2 or self.choose(2) == has_symbols:
                unit = Unit.of(flat.pop().text)
        self.tokens = [*flat, EDGE]
        node = self.sum()
        if self.next is not EDGE:
            raise self.unexpected()
        return Call("*", (node, unit)) if unit else node

    def chosen(self, tokens: Sequence[Token]) -> list[Token]:
        flat = []
        for token in tokens:
            flat += self.chosen(token.options[self.choose(len(token.options))]) if token.options else [token]
        return flat

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        token = self.tokens[self.position]
        if token.kind != "sign" or token.text not in signs:
            return ""
        self.position += 1
        return token.text

    def unexpected(self) -> ExpressionError:
        texts = [token.text for token in self.tokens]
        if texts.count("(") != texts.count(")"):
            return ExpressionError("The brackets do not match.")
        if self.next is EDGE:
            return ExpressionError("This is unfinished.")
        shown = self.next.text[:20] if self.next.text.isprintable() else "\N{REPLACEMENT CHARACTER}"
        return ExpressionError(f"“{shown}” cannot be read here.")

    def sum(self) -> Node:
        node = Call("neg", (self.product(),)) if self.take("+", "-") == "-" else self.product()
        while sign := self.take("+", "-"):
            node = Call(sign, (node, self.product()))
        return node

    def product(self) -> Node:
        factors = [_Factor("*", self.power())]
        while joint := self.take("/", *_TIMES) or self.at_factor():
            implied = " " if self.next.spaced else ""
            if joint is True and self.next.kind == "number" and isinstance(factors[-1].node, Numeral):
                raise ExpressionError(f"Put a sign before “{self.next.text}”.")
            factors.append(_Factor(implied if joint is True else str(joint), self.power()))
        node, place = factors[0].node, 1
        while place < len(factors):
            count = self.divisors(node, factors[place:]) if factors[place].joint == "/" else 1
            others = _product([factor.node for factor in factors[place : place + count]])
            node, place = Call("/" if factors[place].joint == "/" else "*", (node, others)), place + count
        return node

    def divisors(self, top: Node, factors: Sequence[_Factor]) -> int:
        """TL/GJ is over GJ, π/32 D⁴ is over 32, and T*L/G*J is often meant to be over G*J."""

        def reach(*joints: str) -> int:
            ends = (at for at, each in enumerate(factors) if at and not _is_joined(each, joints))
            return next(ends, len(factors))

        counts = [reach("", " "), reach(""), reach(), reach("", " ", *_TIMES), 1]
        is_coefficient = isinstance(factors[0].node, Numeral) and (top == PI or isinstance(top, Numeral))
        if is_coefficient and factors[1:] and factors[1].node != PI:
            counts.insert(0, reach())
        elif factors[1:] and factors[1].joint in ("·", ".") and isinstance(factors[0].node, Name):
            counts.insert(0, reach("", " ", "·", "."))
        counts = list(dict.fromkeys(counts))
        return counts[self.choose(len(counts))]

    def at_factor(self) -> bool:
        token = self.tokens[self.position]
        return token.kind in ("number", "unit", "symbol", "function") or token.text in self.openers

    def power(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ExpressionError(f"This is nested more than {MAX_DEPTH} deep.")
        if sign := self.take("+", "-"):
            node = Call("neg", (self.power(),)) if sign == "-" else self.power()
        else:
            node = self.atom()
            if self.take("^"):
                node = Call("^", (node, self.exponent()))
        self.depth -= 1
        return node

    def exponent(self) -> Node:
        exponent = self.power()
        if isinstance(exponent, Numeral) and exponent.text in _THIRDS:
            return Call("/", (Numeral.of(str(_THIRDS[exponent.text])), Numeral.of("3")))
        if exponent == Numeral.of("1") and self.next.text == "/" and not self.choose(2):
            self.take("/")
            return Call("/", (exponent, self.atom()))
        return exponent

    def atom(self) -> Node:
        token = self.next
        if token.kind == "sign" and token.text in "(|":
            self.position += 1
            # Between bars, the next bar closes them.
            outside, self.openers = self.openers, ("(", "|") if token.text == "(" else ("(",)
            inside, self.openers = self.sum(), outside
            if not self.take(")" if token.text == "(" else "|"):
                raise self.unexpected()
            return inside if token.text == "(" else Call("abs", (inside,))
        if token.kind not in ("number", "unit", "symbol", "function"):
            raise self.unexpected()
        self.position += 1
        if token.kind == "function":
            return self.function(token.text)
        if token.kind == "symbol":
            return PI if token.text == "pi" else Name(token.text)
        return Numeral.of(token.text) if token.kind == "number" else Unit.of(token.text)

    def function(self, name: str) -> Node:
        if name in ("min", "max"):
            return self.extreme(name)
        if name in ("frac", "nthroot"):
            first, second = self.argument(), self.argument()
            root = Call("/", (Numeral.of("1"), first))
            return Call("/", (first, second)) if name == "frac" else Call("^", (second, root))
        power = self.argument() if self.take("^") else None
        if self.next.text == "(":
            argument = self.argument()
        elif name in _TRIGONOMETRIC:
            factors = [self.power()]
            if isinstance(factors[0], Numeral) and self.next.kind in ("unit", "symbol"):
                factors.append(self.power())
            argument = _product(factors)
        else:
            has_more = self.tokens[min(self.position + 1, len(self.tokens) - 1)] is not EDGE
            argument = self.product() if has_more and self.choose(2) else self.power()
        if name in _TRIGONOMETRIC and Reading(argument).is_bare and not self.choose(2):
            argument = Call("*", (argument, Unit.of("°")))
        call = Call(name, (argument,))
        return Call("^", (call, power)) if power else call

    def argument(self) -> Node:
        if self.next.kind == "function":
            raise self.unexpected()
        return self.atom()

    def extreme(self, name: str) -> Node:
        self.take("(")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if not self.take(")"):
            raise self.unexpected()
        return Call(name, tuple(arguments))


def _is_joined(factor: _Factor, joints: Sequence[str]) -> bool:
    return factor.joint in joints or (isinstance(factor.node, Unit) and factor.joint in ("", " "))


def _product(factors: Sequence[Node]) -> Node:
    return reduce(lambda left, right: Call("*", (left, right)), factors)
