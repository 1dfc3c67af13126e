"""The ways to group a student's formula, where paper shows by layout what one line of text does not."""

from collections import deque
from collections.abc import Iterator, Sequence

from problems.expressions import ExpressionError, names_in, parse
from problems.theory.rewriter import ROOTS, Rewriter
from problems.theory.tokens import TIMES, Token

MAX_GROUPINGS = 60

_USUAL_FRACTIONAL_POWERS = {("2", "3"), ("-2", "3"), ("3", "2"), ("-3", "2"), ("3", "4"), ("4", "3")}


class TooManyReadings(ExpressionError):
    def __init__(self) -> None:
        super().__init__("This has many readings. Use brackets to show how much each / and each root covers.")


def usual_grouping(tokens: Sequence[Token]) -> tuple[str, str]:
    """The first grouping, and what is unclear in it. That is empty if convention settles everything."""
    rewriter = _StudentsRewriter(tokens, ())
    return rewriter.formula(), rewriter.unclear


def groupings(tokens: Sequence[Token]) -> Iterator[str]:
    """Every one, from the usual to those that depart from it most. Raises TooManyReadings."""
    waiting: deque[tuple[int, ...]] = deque([()])
    for _ in range(MAX_GROUPINGS):
        choices = waiting.popleft()
        rewriter = _StudentsRewriter(tokens, choices)
        yield rewriter.formula()
        for place, count in list(enumerate(rewriter.option_counts))[len(choices) :]:
            waiting += [(*choices, *[0] * (place - len(choices)), option) for option in range(1, count)]
        if not waiting:
            return
    raise TooManyReadings


class _StudentsRewriter(Rewriter):
    """Takes the option that `choices` names at each doubtful place in turn, and after those the first."""

    def __init__(self, tokens: Sequence[Token], choices: tuple[int, ...]) -> None:
        super().__init__(tokens)
        self.choices, self.unclear = choices, ""
        self.option_counts: list[int] = []

    def choose(self, options: Sequence[int], sign: str, *, is_settled: bool) -> int:
        options, place = list(dict.fromkeys(options)), len(self.option_counts)
        self.option_counts.append(len(options))
        if not is_settled and len(options) > 1:
            self.unclear = f"It is unclear how much {sign} covers."
        return options[self.choices[place] if place < len(self.choices) else 0]

    def quotient(self, top: str) -> str:
        """TL/GJ is over the whole of GJ, and π/32 D⁴ over 32 alone. Forms in between are not settled."""
        start = self.position
        slash_is_spaced = self.tokens[start - 1].spaced and self.next.spaced
        openers, signs, factors = [self.next], [""], [self.take("+", "-") + self.power()]
        over_number = openers[0].kind == "number" and self.position == start + 1
        while (sign := self.take("·", TIMES)) or self.at_factor():
            openers.append(self.next)
            signs.append(sign)
            factors.append((self.take("+", "-") if sign else "") + self.power())
        if len(factors) == 1:
            return f"{top}/({factors[0]})"

        count = len(factors)
        run = next((index for index, sign in enumerate(signs) if sign), count)
        is_constant = (over_number or factors[0] == "pi") and not names_in(parse(top))
        is_bracket = [token.text == "(" or token.kind == "function" for token in openers]
        gaps = [index for index in range(1, count) if openers[index].spaced]
        cuts = [
            index
            for index in range(1, count)
            if signs[index]
            or index in gaps
            or any(is_bracket[index - 1 : index + 1])
            or (index == 1 and is_constant)
        ]

        usual, is_settled = run, True
        if run > 1 and over_number and is_constant:
            usual, is_settled = 1, openers[1].spaced and not slash_is_spaced
        elif run > 1 and (any(is_bracket[:run]) or (gaps and gaps[0] < run and not slash_is_spaced)):
            is_settled = False
        elif run < count:
            # Books print T·L/G·J for TL/(GJ), and calculators read it the other way.
            is_closed = (over_number and (is_constant or signs[run] != TIMES)) or openers[0].text == "("
            is_settled = run == 1 and is_closed
        cut = self.choose([usual if is_settled else count, count, *cuts], "the /", is_settled=is_settled)
        return "*".join([f"{top}/({'*'.join(factors[:cut])})", *factors[cut:]])

    def is_fractional_power(self, base: str, top: str, below: str) -> bool:
        if top in ("1", "-1"):
            return bool(self.choose([True, False], "the ^", is_settled=False))
        return (top, below) in _USUAL_FRACTIONAL_POWERS and bool(
            self.choose([False, True], "the ^", is_settled=True)
        )

    def bare_argument(self, name: str) -> str:
        """The bar over a root is lost in typing, so √M²+T² may be the root of the sum."""
        start = self.position
        argument = self.power()
        shortest = self.position
        end = self.choose([shortest, *self._later_ends(name)], name, is_settled=not self.may_run_on(name))
        if end == shortest:
            return f"({argument})"
        self.tokens[start:end] = [Token("sign", "("), *self.tokens[start:end], Token("sign", ")")]
        self.position = start
        return self.group()

    def _later_ends(self, name: str) -> Iterator[int]:
        depth = 0
        for index in range(self.position, len(self.tokens)):
            last, token = self.tokens[index - 1 : index + 1]
            is_last = token.kind == "end" or token.text == ")"
            if not depth and (last.kind in ("symbol", "number") or last.text == ")") and token.text != "^":
                is_break = token.kind in ("sign", "end", "function")
                if is_break or (token.spaced and not last.spaced and last.text != ")"):
                    yield index
                if name not in ROOTS and is_break and token.text not in ("/", "("):
                    return
            if is_last and not depth:
                return
            depth += (token.text == "(") - (token.text == ")")
