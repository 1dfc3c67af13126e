"""A line of working, cut into numbers, units, symbols, signs and words."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from problems.base import DecimalMark
from problems.expressions import ExpressionError
from problems.quantities import QuantityError
from problems.quantities.numerals import read_number
from problems.theory.latex import without_latex
from problems.theory.tokens import plain_spelling
from problems.working.units import sense_of
from problems.working.words import FUNCTIONS, Vocabulary

Kind = Literal["number", "unit", "symbol", "function", "sign", "relation", "word", "break", "either", "stray"]


class Token(NamedTuple):
    kind: Kind
    text: str
    spaced: bool = False
    """Whether a space comes before it."""
    options: tuple[tuple["Token", ...], ...] = ()
    """The ways to read an "either", with the likeliest first."""

    @property
    def likeliest(self) -> tuple["Token", ...]:
        return (self.options[0] if self.options else ()) or (self,)


def _rewrites(*pairs: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in pairs]


_AS_TYPED = _rewrites(
    (r"=+>|-+>|<-+(?= )|[→⇒⟹⟶⇔∴∵←]|\\(?:[Rr]ightarrow|implies|therefore|to)\b", " → "),
    (r"(?<=[^\s=+*/^(×·-])(?:\s{2,}|\t)(?=[^\W\d]\w* ?=)", "; "),
    (r"[³∛]√|(?i:cube root(?: of)?)", " cbrt "),
    (r"⁴√|∜|(?i:(?:fourth|4th) root(?: of)?)", " nthroot(4) "),
    (r"(?i:square root(?: of)?)", " sqrt "),
    (r"[≤⩽]", "<="),
    (r"[≥⩾]", ">="),
    (r"[øØ∅⌀](?= ?[0-9])", ""),
    (r"[øØ∅]", "φ"),
    (r"[Σ∑]", " sum "),
    (r"∆", "Δ"),
)
_PLAIN = _rewrites(
    (r"^(?:[-*·#>]+ |\(?(?:[a-h]|[ivx]{1,4}|[0-9]{1,2})\) +(?![-+*/^=(])|[0-9]{1,2}\. +(?![0-9]))", ""),
    (r"(?<=[0-9)]) ?[xX] ?(?=[0-9]|pi)|(?<=pi) ?x ?(?=[0-9])", "*"),
    (r"\b(sin|cos|tan) ?\^ ?(?:-1|\(-1\))", r"a\1 "),
    (r"(?<=[\w)]):(?=[\w(][^=]*=[^=]*:)|(?<=[0-9]):(?=[0-9.]+$)", "/"),
    (r"(?<![\w.,^/-])([0-9]+) ([0-9]{1,2}/(?:2|4|8|16|32))(?![0-9.^])", r"(\1+\2)"),
    (r"={2,}|:=", "="),
    (r"\b[iI]\.e\.?", "→"),
)
_GROUPED = r"[0-9]{1,3}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
_TOKEN = re.compile(
    rf"""(?P<space>\ ?) (?:
      (?P<number> (?:{_GROUPED.replace(" ", "[ ]")} | [0-9]+(?:[.,][0-9]+)* | (?<![\w)])\.[0-9]+) (?:[eE][+-]?[0-9]+)? )
    | (?P<word> [A-Za-z](?:[A-Za-z0-9]|_(?=[A-Za-z0-9]))* (?:'[a-z]?)? )
    | (?P<break> [;:→?!#]+ | \.{{2,}} | -{{2,}} | // | \.(?=\ |$) )
    | (?P<relation> <=|>=|[=<>] )
    | (?P<sign> [-+*·./^(),|] )
    | (?P<foreign> [^\W\d_]+ )
    | (?P<stray> . ) )""",
    re.VERBOSE,
)
_TENS = re.compile(
    r" ?[*·] ?10 ?\^ ?(?:([+-]?[0-9]{1,2})|\(([+-]?[0-9]{1,2})\))(?![0-9.^])|\(10\^([+-]?[0-9]{1,2})\)"
)
_UNIT_WORD = re.compile(
    r"""(?:\ ?[·*./-]\ ?|\ )? (?:[A-Za-z]+|°[CF]?|[%"']) (?:\.?\^(?:-?[1-9]|\(-?[1-9]\))|[234](?![0-9.]))? (?![\w'])""",
    re.VERBOSE,
)
_LETTERS_AS_UNITS = frozenset("NmWJs")
_MOST_UNIT_WORDS = 5
_ALONE = re.compile(r" ?(?:=|<|>)")


def plain_line(line: str) -> str:
    for pattern, replacement in _AS_TYPED:
        line = pattern.sub(replacement, line)
    if "\\" in line or "$" in line:
        with suppress(ExpressionError):
            line = without_latex(line).replace("$", "")
    line = plain_spelling(line)
    if line.count(" : ") == 2 and line.count("=") == 1:
        line = line.replace(" : ", "/")
    for pattern, replacement in _PLAIN:
        line = pattern.sub(replacement, line)
    return line.strip()


class Tokeniser:
    def __init__(self, vocabulary: Vocabulary, decimal_mark: DecimalMark) -> None:
        self.vocabulary, self.decimal_mark = vocabulary, decimal_mark

    def tokens(self, text: str, *, with_units: bool = True) -> list[Token]:
        tokens, position = list[Token](), 0
        while found := _TOKEN.match(text, position):
            spaced, kind = bool(found["space"]), found.lastgroup or ""
            start, position = found.start(kind), found.end()
            last = tokens[-1] if tokens else Token("break", "")
            if with_units and kind != "number" and (unit := self._unit(text, start, spaced, tokens)):
                token, position = unit
            elif kind == "number":
                token, position = self._number(found, spaced, last)
            elif kind == "word":
                token = self._word(found, spaced, last)
            else:
                kinds: dict[str, Kind] = {
                    "break": "break",
                    "relation": "relation",
                    "sign": "sign",
                    "foreign": "word",
                }
                token = Token(kinds.get(kind, "stray"), found[kind], spaced)
            tokens.append(token)
        return tokens

    def _number(self, found: re.Match[str], spaced: bool, last: Token) -> tuple[Token, int]:
        numbers = [Token("number", digits, spaced) for digits in self._digits(found["number"])]
        if not numbers:
            return Token("stray", found["number"], spaced), found.end()
        tens = (
            None
            if last.text == "^" or "e" in found["number"].lower()
            else _TENS.match(found.string, found.end())
        )
        if tens is None:
            return _either([(each,) for each in numbers], spaced), found.end()
        power = tens[1] or tens[2] or tens[3]
        options = [(each._replace(text=f"{each.text}e{power}"),) for each in numbers]
        apart = [(numbers[0], Token("sign", "*"), Token("number", f"1e{power}"))] if last.text == "/" else []
        return _either([*options, *apart], spaced), tens.end()

    def _digits(self, typed: str) -> Iterator[str]:
        """With no grouping, and a point for its decimal mark. 1,500 may have two readings."""
        digits, mark, exponent = typed.lower().partition("e")
        if digits.replace(".", "", 1).isdigit():
            yield digits + mark + exponent
            return
        marks = ("comma",) if self.decimal_mark == "comma" else ("point", "comma")
        values = {}
        for each in marks[: 1 if self.decimal_mark == "point" else 2]:
            with suppress(QuantityError):
                values[read_number(digits, each)] = None
        yield from (f"{value:.12f}".rstrip("0").rstrip(".") + mark + exponent for value in values)

    def _word(self, found: re.Match[str], spaced: bool, last: Token) -> Token:
        word, rest = found["word"], found.string[found.end() :]
        if word in ("min", "max") and rest.lstrip().startswith("(") and "," in rest:
            return Token("function", word, spaced)
        stands_alone = last.kind in ("break", "word") or last.text == ","
        in_formula = (not spaced and (last.kind == "number" or last.text in ("*", "/"))) or rest[:1] in (
            "^",
            "/",
            "*",
        )
        readings = self.vocabulary.readings(
            word, stands_alone=stands_alone and bool(_ALONE.match(rest)), in_formula=in_formula
        )
        options = [
            tuple(
                Token("function" if n in FUNCTIONS else "symbol", n, spaced and not at)
                for at, n in enumerate(run)
            )
            for run in readings
        ]
        if (
            word in ("x", "X")
            and last.kind not in ("sign", "relation", "break", "word")
            or (word, last.text) == ("x", ")")
        ):
            if re.match(r" ?[\w(]", rest):
                times = (Token("sign", "*", spaced),)
                options = [times, *options] if self.vocabulary.exactly(word) else [times]
        return _either(options, spaced) if options else Token("word", word, spaced)

    def _unit(self, text: str, start: int, spaced: bool, before: list[Token]) -> tuple[Token, int] | None:
        last = before[-1].likeliest[-1] if before else Token("break", "")
        follows_number = last.kind == "number" or last.text in (")", "pi")
        if not (follows_number or (last.kind == "symbol" and spaced)) or text[start] in "·*./-":
            return None
        is_bracketed = text[start] == "("
        ends = self._unit_ends(text, start + is_bracketed)
        if is_bracketed:
            ends = [end for end in ends if text[end : end + 1] == ")"]
        if not ends:
            return None
        unit, end = text[start + is_bracketed : ends[-1]], ends[-1] + is_bracketed
        options = [(Token("unit", unit, spaced),)]
        letters = tuple(self.tokens(text[start:end], with_units=False))
        letters = (letters[0]._replace(spaced=spaced), *letters[1:])
        if len(ends) > 1 and unit.endswith(" in"):
            options.append((Token("unit", unit.removesuffix(" in"), spaced),))
        elif (
            len(ends) > 1
            and not is_bracketed
            and self._are_symbols(rest := self.tokens(text[ends[-2] : end], with_units=False))
        ):
            options.append((Token("unit", text[start : ends[-2]], spaced), *rest))
        if self._are_symbols(letters):
            first = unit.split()[0].partition("^")[0].partition("/")[0]
            is_usual = len(first) > 1 or first in _LETTERS_AS_UNITS
            among_symbols = _ends_in_symbols(before) or not (
                spaced or len(first) > 1 or _ends_member(text, end)
            )
            options.insert(len(options) if is_usual and not among_symbols else 0, letters)
        elif last.kind == "symbol" and not _ends_member(text, end):
            return None
        return _either(options, spaced), end

    def _unit_ends(self, text: str, start: int) -> list[int]:
        ends, position = [], start
        for _ in range(_MOST_UNIT_WORDS):
            if not (found := _UNIT_WORD.match(text, position)):
                break
            position, word = found.end(), found[0].strip(" ·*./-^()123456789")
            is_odd_letter = len(word) == 1 and word.isalpha() and word not in "NmWJsgtkKMn"
            if is_odd_letter or (
                position > start + len(word)
                and _ALONE.match(text, position)
                and word not in "Nms"
                and len(word) == 1
            ):
                break
            if sense_of(text[start:position]):
                ends.append(position)
        return ends

    def _are_symbols(self, tokens: "list[Token] | tuple[Token, ...]") -> bool:
        flat = [each for token in tokens for each in token.likeliest]
        is_unit_word = any(each.kind in ("word", "stray") for each in flat)
        symbols = [each.text for each in flat if each.kind == "symbol"]
        return not is_unit_word and all(
            self.vocabulary.exactly(name)
            or (len(name) == 1 and len(symbols) == 1 and self.vocabulary.knows(name))
            for name in symbols
        )


def _either(options: list[tuple[Token, ...]] | list[tuple[Token]], spaced: bool) -> Token:
    if len(options) == 1 and len(options[0]) == 1:
        return options[0][0]
    return Token("either", "".join(each.text for each in options[0]), spaced, tuple(options))


def _ends_member(text: str, position: int) -> bool:
    return not re.match(r" ?[-+*·/^]|[(\w]", text[position:])


def _ends_in_symbols(tokens: list[Token]) -> bool:
    for token in reversed(tokens):
        if token.kind in ("relation", "break", "word"):
            return False
        if any(each.kind == "symbol" and each.text != "pi" for each in token.likeliest):
            return True
    return False
