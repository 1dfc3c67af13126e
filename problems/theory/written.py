"""An expression as a lecturer writes it. This is the students' reader, stricter, and with more in it."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from problems.expressions import (
    Call,
    ExpressionError,
    Measure,
    Node,
    Number,
    names_in,
    parse,
    readable,
    to_text,
)
from problems.expressions.calculus import kinks
from problems.expressions.parser import FOR_AUTHORS, FOR_PLANS, FUNCTIONS, MAX_LENGTH
from problems.expressions.tree import SPANS, bound_name, walk
from problems.quantities import KINDS
from problems.theory.latex import without_latex
from problems.theory.measures import split_at_measures
from problems.theory.rewriter import Rewriter, check_brackets, two_readings
from problems.theory.tokens import BUILT_IN, Token, UnknownSymbol, plain_spelling, tokenise

MAX_KINKS, MAX_SPANS = 12, 4
_MOST_BARS = 50

_ROOT = "nthroot"
_FUNCTIONS = {
    **BUILT_IN,
    **{name: name for name in (*FUNCTIONS, *FOR_AUTHORS, _ROOT, "log")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2")},
    "cosec": "csc",
    "sgn": "sign",
}
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "cot", "csc")
_SEVERAL_ARGUMENTS = {"min", "max", "sum", "atan2", "macaulay", *SPANS}
_OWN_SIGNS = re.compile(r"([,|⟨⟩]|(?<![A-Za-z_])[A-Za-z]\w*\.[A-Za-z]\w*)")
_OVER_POWER_OF_TEN = re.compile(r"/ *([0-9.]+) *(?:×|\\times) *10 *[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_NAME = r"[A-Za-z][A-Za-z0-9_]*"


def read_written(text: str, symbols: Collection[str]) -> Node:
    """Text in the plain grammar keeps its meaning. Raises UnknownSymbol, or another ExpressionError."""
    return _read(text, tuple(symbols))


@lru_cache(maxsize=4096)
def _read(text: str, symbols: tuple[str, ...]) -> Node:
    node = _as_plain(text)
    if node is None or not set(names_in(node)) <= set(symbols):
        strangers = [name for name in names_in(node) if name not in symbols] if node else []
        try:
            node = _rewritten(text, symbols)
        except UnknownSymbol:
            raise
        except ExpressionError:
            for name in (name for name in strangers if name in _FUNCTIONS):
                raise UnknownSymbol(f"{name} is not among the symbols.", name) from None
            raise
    for name in (name for name in names_in(node) if name not in symbols):
        raise UnknownSymbol(f"{name} is not among the symbols.", name)
    _check_functions(node)
    return node


def _as_plain(text: str) -> Node | None:
    try:
        node = parse(text)
    except ExpressionError:
        if len(text) > MAX_LENGTH:
            raise
        return None
    return None if any(isinstance(part, Measure) and part.kind not in KINDS for part in walk(node)) else node


def _rewritten(text: str, symbols: Sequence[str]) -> Node:
    text = without_latex(text)
    if found := _OVER_POWER_OF_TEN.search(text):
        raise ExpressionError(f"Use brackets to show how much the / covers, as in /({found[1]}×10^…).")
    if "Delta" not in symbols:
        text = re.sub(r"(\\Delta|Δ) +", r"\1", text)
    symbols = [*symbols, *_variables(text)]
    return parse(_AuthorsRewriter(_tokens(text, symbols)).formula())


def _variables(text: str) -> Iterator[str]:
    """The second argument of each integral and its kin."""
    text = " ".join(map(plain_spelling, re.split("(,)", text)))
    for call in re.finditer(rf"(?:{'|'.join(SPANS)}) ?\(", text):
        depth = 0
        for index in range(call.end(), len(text)):
            depth += (text[index] == "(") - (text[index] == ")")
            if depth < 0 or (text[index] == "," and not depth):
                yield from re.findall(rf"^, ?({_NAME}) ?,", text[index:])
                break


def _tokens(text: str, symbols: Sequence[str]) -> Iterator[Token]:
    def is_symbols(word: str) -> bool:
        try:
            names = [token.text for token in tokenise(word, symbols, "point", {})]
        except ExpressionError:
            return False
        # Nobody writes mm for m times m.
        return len(set(names)) == len(names)

    if len(re.findall("[|⟨]", text)) > _MOST_BARS:
        raise ExpressionError(
            f"This has more than {_MOST_BARS} bars and angle brackets. Split it into steps."
        )
    check_brackets(plain_spelling(text) or "0")
    for stretch in split_at_measures(text, is_symbols):
        if isinstance(stretch, Measure):
            yield Token("number", to_text(stretch))
            continue
        for index, piece in enumerate(_OWN_SIGNS.split(stretch)):
            if index % 2:
                yield Token("sign" if len(piece) == 1 else "symbol", piece)
            else:
                yield from _ordinary_tokens(piece, symbols)
    yield Token("end", "")


def _ordinary_tokens(piece: str, symbols: Sequence[str]) -> Iterator[Token]:
    for stray in re.findall(r"[<>=°%;]", piece):
        advice = {"°": " Put it straight after a number, as in 60°.", "%": " Put it after a number."}
        raise ExpressionError(f"“{stray}” is out of place.{advice.get(stray, '')}")
    for digits, letter, power in re.findall(r"(?<![\w.])([0-9.]+)([eE])([-+][0-9]+)", piece):
        if letter in symbols:
            raise ExpressionError(
                f"“{digits}{letter}{power}” has two readings. "
                f"Write {digits}*10^{power} or {digits}*{letter} {power[0]} {power[1:]}."
            )
    for symbol in (each for each in symbols if re.fullmatch(r"\w+_[A-Za-z]+", each)):
        for word in re.findall(rf"{symbol}[A-Za-z]\w*", piece):
            rest = word.removeprefix(symbol)
            is_longer_name = any(word.startswith(other) for other in symbols if len(other) > len(symbol))
            if rest.startswith(tuple(symbols)) and not is_longer_name:
                raise ExpressionError(f"“{word}” is not a known name. For a product, write {symbol}*{rest}.")
    spelt = plain_spelling(piece.replace(r"\mu", "mu").replace("ϕ", "φ").replace("ϵ", "ε").replace("∆", "Δ"))
    yield from list(tokenise(spelt, symbols, "point", _FUNCTIONS))[:-1]


class _AuthorsRewriter(Rewriter):
    open_bars = 0

    def unexpected(self) -> ExpressionError:
        if self.next.text.startswith("["):
            return ExpressionError(f"Put * before “{readable(parse(self.next.text))}”.")
        return super().unexpected()

    def at_factor(self) -> bool:
        return super().at_factor() or self.next.text == "⟨" or (self.next.text == "|" and not self.open_bars)

    def quotient(self, top: str) -> str:
        """A key cannot rest on a convention: PL/AE and 1/2 x are refused."""
        is_closed = self.next.kind == "number" or self.next.text == "("
        first, *others = self.run()
        if not others and not is_closed and self.take("·"):
            others = self.run()
        if others:
            raise two_readings(
                f"{top}/({'*'.join([first, *others])})", "*".join([f"({top}/{first})", *others])
            )
        return f"{top}/({first})"

    def atom(self) -> str:
        if not (opening := self.take("|", "⟨")):
            return super().atom()
        outer, self.open_bars = self.open_bars, opening == "|"
        inside = self.sum()
        self.open_bars = outer
        if not self.take("|" if opening == "|" else "⟩"):
            raise self.unexpected()
        return f"abs({inside})" if opening == "|" else f"macaulay({inside})"

    def group(self) -> str:
        outer, self.open_bars = self.open_bars, 0
        text = super().group()
        self.open_bars = outer
        return text

    def function(self, name: str) -> str:
        if name == "log":
            raise ExpressionError("“log” has two meanings. Write ln(…) for the natural one, or log10(…).")
        if name == _ROOT:
            degree, inside = self.group(), self.group()
            return {"(2)": f"sqrt{inside}", "(3)": f"cbrt{inside}"}.get(degree, f"({inside}^(1/{degree}))")
        if name not in _SEVERAL_ARGUMENTS:
            return self.function_of_one(name)
        if not self.take("("):
            raise ExpressionError(f"{name} needs brackets, as in {name}(…).")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if not self.take(")"):
            raise self.unexpected()
        return f"{name}({', '.join(arguments)})"

    def function_of_one(self, name: str) -> str:
        start = self.position + 2 * (self.next.text == "^")
        following = self.tokens[start : start + 3]
        match following:
            case [Token("number"), Token("symbol"), after] if name in _TRIGONOMETRIC and after.text != "^":
                # Every book means sin(2θ) by sin 2θ.
                self.tokens[start : start + 2] = [
                    Token("symbol", f"({following[0].text}*{following[1].text})")
                ]
            case [Token("symbol", angle), Token("sign", "^"), power] if name in _TRIGONOMETRIC:
                exponent = power.text if power.kind == "number" else "2"
                raise two_readings(f"{name}({angle})^{exponent}", f"{name}({angle}^{exponent})")
        call = super().function(name)
        if following[0].text != "(" and self.next.text == "/":
            raise ExpressionError(f"Use brackets to show how much {name} covers, as in {name}(…).")
        return call


def _check_functions(root: Node) -> None:
    calls = [node for node in walk(root) if isinstance(node, Call)]
    if sum(call.op in SPANS for call in calls) > MAX_SPANS:
        raise ExpressionError(f"This has more than {MAX_SPANS} integrals or searches. Split it into steps.")
    for call in calls:
        if call.op in FOR_PLANS:
            raise ExpressionError(f"“{call.op}” is not a function. For a choice, give the step “branches”.")
        if call.op == "macaulay" and not all(type(power) is Number for power in call.args[1:]):
            raise ExpressionError(
                "The power of a Macaulay bracket is a plain number from 0 up. "
                "Start from the shear force or the moment, in which a couple is M*<x - a>^0."
            )
        if call.op in SPANS:
            _check_span(call)


def _check_span(span: Call) -> None:
    body, variable = span.args[0], bound_name(span)
    for part in walk(body):
        if isinstance(part, Call) and part.op in (*SPANS, "ceil", "floor") and variable in names_in(part):
            advice = " Do the inner integration by hand." if part.op == "integral" else ""
            raise ExpressionError(f"Inside {span.op}(…), {part.op}(…) cannot depend on {variable}.{advice}")
    if len(kinks(body, variable)) > MAX_KINKS:
        raise ExpressionError(f"{span.op}(…) can have at most {MAX_KINKS} brackets or kinks along its span.")
