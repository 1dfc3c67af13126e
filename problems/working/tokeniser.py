"""Cutting a line into numbers, units, symbols, signs and words. Where it could be several, all are kept."""

import re
from collections.abc import Sequence
from contextlib import suppress

from problems.base import DecimalMark
from problems.quantities import QuantityError
from problems.quantities.numerals import read_number
from problems.working.tokens import EDGE, Kind, Token, either
from problems.working.units import sense_of
from problems.working.words import FUNCTIONS, Vocabulary

_TOKEN = re.compile(
    r"""(?P<space>\ ?) (?:
      (?P<number> (?: [0-9]{1,3}(?:\ [0-9]{3})+(?![0-9])(?:[.,][0-9]+)? | [0-9]+(?:[.,][0-9]+)*
                    | (?<![0-9A-Za-wyz)])\.[0-9]+ ) (?:[eE][+-]?[0-9]+)? )
    | (?P<word> [A-Za-z](?:[A-Za-z0-9]|_(?=[A-Za-z0-9]))* (?:'[a-z]?)? )
    | (?P<break> [;:→?!#]+ | \.{2,} | -{2,} | // | \.(?=\ |$) )
    | (?P<relation> <=|>=|[=<>] )
    | (?P<sign> [-+*·./^(),|] )
    | (?P<foreign> [^\W\d_]+ )
    | (?P<stray> . ) )""",
    re.VERBOSE,
)
_KINDS: dict[str, Kind] = {"break": "break", "relation": "relation", "sign": "sign", "foreign": "word"}
_POWER = "([+-]?[0-9]{1,2})"
_TENS = re.compile(rf" ?[*·xX] ?10 ?\^ ?(?:{_POWER}|\({_POWER}\))(?![0-9.^])|\(10\^{_POWER}\)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_TIMES = re.compile(r"[xX](?: ?\.?[0-9(]|pi| [A-Za-z])")
_UNIT_START = re.compile(r"""\(?[A-Za-z°%"']""")
_UNIT_WORD = re.compile(
    r"""(?:\ ?[·*./-]\ ?|\ )? (?P<word> [A-Za-z]+ | °[CF]? | [%"'] )
    (?: \.?\^(?:-?[1-9]|\(-?[1-9]\)) | [234](?![0-9.]) )? (?![\w'])""",
    re.VERBOSE,
)
_RELATION = re.compile(r" ?[=<>]")
_MORE_ARITHMETIC = re.compile(r" ?[-+*·/^]|[(\w]")
_USUAL_UNIT_LETTERS, _RARE_UNIT_LETTERS = "NmWJs", "gtkKMnw"
_MOST_UNIT_WORDS = 5


class Tokeniser:
    def __init__(self, vocabulary: Vocabulary, decimal_mark: DecimalMark) -> None:
        self.vocabulary, self.decimal_mark = vocabulary, decimal_mark

    def tokens(self, text: str, *, with_units: bool = True) -> list[Token]:
        tokens, position, last = list[Token](), 0, EDGE
        while found := _TOKEN.match(text, position):
            spaced, kind = bool(found["space"]), found.lastgroup or ""
            start, position = found.start(kind), found.end()
            may_be_unit = with_units and last.ends_operand and _UNIT_START.match(text, start)
            if may_be_unit and (unit := self._unit(text, start, spaced, tokens)):
                last, position = unit
            elif kind == "number":
                last, position = self._number(found, spaced, last)
            elif kind == "word":
                last, position = self._word(found, spaced, last)
            else:
                last = Token(_KINDS.get(kind, "stray"), found[kind], spaced)
            tokens.append(last)
        return tokens

    def _number(self, found: re.Match[str], spaced: bool, last: Token) -> tuple[Token, int]:
        digits, mark, exponent = found["number"].lower().partition("e")
        numbers = [each + mark + exponent for each in self._plain_digits(digits)]
        if not numbers:
            return Token("stray", found["number"], spaced), found.end()
        tens = None if mark or last.text == "^" else _TENS.match(found.string, found.end())
        power = f"e{tens[1] or tens[2] or tens[3]}" if tens else ""
        options: list[tuple[Token, ...]] = [(Token("number", each + power, spaced),) for each in numbers]
        if tens and last.text == "/":
            options.append((Token("number", numbers[0]), Token("sign", "*"), Token("number", f"1{power}")))
        return either(options, spaced), (tens or found).end()

    def _plain_digits(self, digits: str) -> list[str]:
        """With no grouping, and a point for its decimal mark. 1,500 may have two readings."""
        if digits.replace(".", "", 1).isdigit():
            is_grouped = self.decimal_mark == "comma" and _THOUSANDS.fullmatch(digits)
            return [digits, digits.replace(".", "")] if is_grouped else [digits]
        values = []
        for mark in ("point", "comma") if self.decimal_mark == "auto" else (self.decimal_mark,):
            with suppress(QuantityError):
                values.append(f"{read_number(digits, mark):.12f}".rstrip("0").rstrip("."))
        return list(dict.fromkeys(values))

    def _word(self, found: re.Match[str], spaced: bool, last: Token) -> tuple[Token, int]:
        word, text, end = found["word"], found.string, found.end()
        if word in ("min", "max") and text[end:].lstrip().startswith("(") and "," in text[end:]:
            return Token("function", word, spaced), end
        times = Token("sign", "*", spaced)
        is_run_on = word[0] == "x" and last.kind == "number" and not (spaced or self.vocabulary.exactly("x"))
        is_times = last.ends_operand and (
            _TIMES.match(text, end - len(word)) or (is_run_on and word[1:2].isalpha())
        )
        if is_times and not self.vocabulary.exactly(word):
            return times, end - len(word) + 1
        is_first = last.kind in ("break", "word") or last.text == ","
        is_operand = not spaced and (last.kind == "number" or last.text in ("*", "/"))
        readings = self.vocabulary.readings(
            word,
            stands_alone=is_first and bool(_RELATION.match(text, end)),
            in_formula=is_operand or text.startswith(("^", "/", "*"), end),
        )
        options = [_run_of(names, spaced) for names in readings]
        if is_times and len(word) == 1:
            options.insert(0, (times,))
        return either(options, spaced) if options else Token("word", word, spaced), end

    def _unit(self, text: str, start: int, spaced: bool, before: Sequence[Token]) -> tuple[Token, int] | None:
        """After a number, N may be newtons or a speed, and m metres or a spring's index."""
        last = before[-1].likeliest[-1]
        follows_symbol = last.kind == "symbol" and last.text != "pi"
        if last.kind == "unit" or (follows_symbol and not spaced):
            return None
        brackets = text.startswith("(", start)
        ends = [
            end for end in _unit_ends(text, start + brackets) if not brackets or text.startswith(")", end)
        ]
        if not ends:
            return None
        unit, end = text[start + brackets : ends[-1]], ends[-1] + brackets
        is_last = not _MORE_ARITHMETIC.match(text, end)
        options: list[tuple[Token, ...]] = [(Token("unit", unit, spaced),)]
        if len(ends) > 1 and not brackets:
            rest = () if unit.endswith(" in") else self._as_symbols(text[ends[-2] : end], loosely=False)
            options += [] if rest is None else [(Token("unit", text[start : ends[-2]], spaced), *rest)]
        if symbols := self._as_symbols(" " * spaced + text[start:end], loosely=True):
            first = re.split(r"[ ^/]", unit)[0]
            is_apart = len(first) > 1 or (first in _USUAL_UNIT_LETTERS and (spaced or is_last))
            options.insert(len(options) if is_apart and not _ends_in_symbols(before) else 0, symbols)
        elif follows_symbol and not is_last:
            return None
        return either(options, spaced), end

    def _as_symbols(self, text: str, *, loosely: bool) -> tuple[Token, ...] | None:
        tokens = tuple(self.tokens(text, with_units=False))
        flat = [each for token in tokens for each in token.likeliest]
        names = [each.text for each in flat if each.kind == "symbol"]
        is_letter = loosely and len(names) == 1 and len(names[0]) == 1
        is_known = self.vocabulary.knows if is_letter else self.vocabulary.exactly
        has_words = any(each.kind in ("word", "stray") for each in flat)
        return tokens if not has_words and all(map(is_known, names)) else None


def _run_of(names: Sequence[str], spaced: bool) -> tuple[Token, ...]:
    return tuple(
        Token("function" if name in FUNCTIONS else "symbol", name, spaced and not place)
        for place, name in enumerate(names)
    )


def _unit_ends(text: str, start: int) -> list[int]:
    """Each place at which the text from here is a whole unit."""
    ends, position = [], start
    for count in range(_MOST_UNIT_WORDS):
        if not (found := _UNIT_WORD.match(text, position)):
            break
        position, word = found.end(), found["word"]
        if len(word) == 1 and word.isalpha():
            is_subject = count and word not in "Nms" and _RELATION.match(text, position)
            if is_subject or word not in _USUAL_UNIT_LETTERS + _RARE_UNIT_LETTERS:
                break
        if sense_of(text[start:position]):
            ends.append(position)
    return ends


def _ends_in_symbols(tokens: Sequence[Token]) -> bool:
    for token in reversed(tokens):
        if token.kind in ("relation", "break", "word"):
            return False
        if any(each.kind == "symbol" and each.text != "pi" for each in token.likeliest):
            return True
    return False
