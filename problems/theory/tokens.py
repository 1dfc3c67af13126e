"""A typed formula cut into numbers, signs and the question's own symbols."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from problems.base import DecimalMark
from problems.expressions import ExpressionError
from problems.expressions.greek import GREEK
from problems.expressions.parser import ONE_ARGUMENT
from problems.expressions.printing import number_text
from problems.quantities import QuantityError, read_quantity
from problems.quantities.characters import normalise

# Sampling cannot be trusted to find the jumps of a step function.
FUNCTIONS = ONE_ARGUMENT - {"ceil", "floor"}
LATEX_FRACTION = "frac"
TIMES = "×"
"""The sign of a product on paper, typed as x. Unlike *, it may be meant to stand below a slash."""

BUILT_IN = {
    **{name: name for name in (*FUNCTIONS, "pi")},
    **dict.fromkeys(("frac", "dfrac", "tfrac"), LATEX_FRACTION),
}
_CAPITALISED = {spelling: name for name in (*FUNCTIONS, "pi") for spelling in (name.title(), name.upper())}
_SPELT_OUT = str.maketrans(
    {
        **{letter: spelling for spelling, letter in GREEK.items()},
        **{subscript: str(digit) for digit, subscript in enumerate("₀₁₂₃₄₅₆₇₈₉")},
        "µ": "mu",
        "\\": "",
    }
)
_LONGEST_PRODUCT = 60
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*|\.[0-9]+")
_POWER_OF_TEN = re.compile(r"[eE][+-]?[0-9]+")
_SIGNS = f"+-*·{TIMES}/^()"


class UnknownSymbol(ExpressionError):
    def __init__(self, message: str, word: str) -> None:
        super().__init__(message)
        self.word = word


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "symbol", "function", "sign", "end"]
    text: str
    spaced: bool = False
    """Whether a space comes before it."""


def plain_spelling(typed: str) -> str:
    """The text with Greek letters, subscripts and signs in ASCII, but for the raised dot."""
    text = re.sub("_?([₀-₉]+)", r"_\1", normalise(typed)).translate(_SPELT_OUT)
    text = re.sub(r"_\((\w+)\)", r"_\1", text)
    text = re.sub(r"(sqrt|cbrt)(?=[0-9])", r"\1 ", text)
    return " ".join(text.removesuffix(".").split())


def spellings(name: str) -> set[str]:
    """k_1 and k1 are one symbol."""
    return {name, name.replace("_", ""), re.sub(r"(?<=[A-Za-z])([0-9]+)$", r"_\1", name)}


def shown(name: str) -> str:
    return f"{name} ({GREEK[name]})" if name in GREEK else name


def tokenise(
    text: str, symbols: Sequence[str], decimal_mark: DecimalMark, built_in: Mapping[str, str] = BUILT_IN
) -> Iterator[Token]:
    vocabulary = _vocabulary(symbols, built_in)
    position = 0
    while position < len(text):
        spaced = text[position] == " "
        position += spaced
        if word := _WORD.match(text, position):
            for index, name in enumerate(_split(word[0], vocabulary, symbols)):
                kind: Literal["symbol", "function"] = "symbol" if name in (*symbols, "pi") else "function"
                yield Token(kind, name, spaced and not index)
            position = word.end()
        elif digits := _DIGITS.match(text, position):
            power = _POWER_OF_TEN.match(text, digits.end())
            # Where E is a modulus, 2E-3 is 2E less 3.
            exponent = power[0] if power and power[0][0] not in symbols else ""
            yield Token("number", _number(digits[0], decimal_mark) + exponent, spaced)
            position = digits.end() + len(exponent)
        elif text[position] in _SIGNS:
            yield Token("sign", text[position], spaced)
            position += 1
        else:
            advice = "To multiply, write *." if text[position] == "." else _allowed(symbols)
            character = text[position] if text[position].isprintable() else "�"
            raise ExpressionError(f"“{character}” cannot be used here. {advice}")
    yield Token("end", "")


def is_in_symbols(text: str, symbols: Sequence[str]) -> bool:
    """Whether the text is one word, in brackets or not, that the symbols spell."""
    word = text.strip(" ().")
    return bool(word and _readings(word, _vocabulary(symbols, BUILT_IN))[-1])


def with_paper_signs(text: str, symbols: Sequence[str]) -> str:
    """With x and a full stop as signs of a product, where they can be nothing else."""
    vocabulary = {**_CAPITALISED, **_vocabulary(symbols, BUILT_IN)}

    def signed(found: re.Match[str]) -> str:
        word, pieces = found[0], []
        while len(word) <= _LONGEST_PRODUCT and not (readings := _readings(word, vocabulary))[-1]:
            cut = max((at for at, letter in enumerate(word) if letter in "xX" and readings[at]), default=None)
            if cut is None:
                break
            digits = re.match("[0-9]*", word[cut + 1 :])
            pieces += [word[:cut], TIMES, digits[0] if digits else ""]
            word = word[cut + 1 :].lstrip("0123456789")
        return "".join([*pieces, word])

    marked = re.sub(r"(?<=[\w)]) ?\.(?= ?[A-Za-z(])(?![eE][+-]?[0-9])", "·", _WORD.sub(signed, text))
    # An x that does not stand between two things was meant as a symbol.
    return re.sub(rf"(?<![\w)])(?<![\w)] ){TIMES}|{TIMES}(?! ?[\w(.])", "x", marked)


def with_powers_raised(text: str, symbols: Sequence[str]) -> str:
    """D4 as the D⁴ that it was before pasting, unless the digit is a subscript of one of the symbols."""
    names = tuple(spelling for name in symbols for spelling in spellings(name))
    return re.sub(
        r"(?<=[A-Za-z0-9)])[2-9](?![0-9.])",
        lambda digit: digit[0] if _belongs(text[: digit.end()], names) else f"^{digit[0]}",
        text,
    )


def _belongs(text: str, names: tuple[str, ...]) -> bool:
    return text.endswith(names) or not text[:-1].endswith((*names, ")"))


def _vocabulary(symbols: Sequence[str], built_in: Mapping[str, str]) -> dict[str, str]:
    spelt = {spelling: name for name in symbols for spelling in spellings(name)}
    return {**built_in, **spelt, **{name: name for name in symbols}}


def _allowed(symbols: Sequence[str]) -> str:
    return f"The symbols in this question are {', '.join(map(shown, symbols))}."


def _number(digits: str, decimal_mark: DecimalMark) -> str:
    if "," not in digits and digits.count(".") < 2:
        return digits
    try:
        return number_text(read_quantity(digits, "ratio", decimal_mark=decimal_mark).value)
    except QuantityError as error:
        raise ExpressionError(str(error)) from None


def _split(word: str, vocabulary: Mapping[str, str], symbols: Sequence[str]) -> tuple[str, ...]:
    """The one way to read run-together names. A name typed by itself is always that name."""
    if word in vocabulary:
        return (vocabulary[word],)
    readings = _readings(word, vocabulary)
    if not readings[-1]:
        readings = _readings(word, {**_CAPITALISED, **vocabulary})
    match readings[-1]:
        case [only]:
            return only
        case [first, second]:
            raise ExpressionError(
                f"“{word}” could be {'*'.join(first)} or {'*'.join(second)}. Put * between the symbols."
            )
    raise UnknownSymbol(_unknown(word, readings, vocabulary, symbols), word)


def _readings(word: str, vocabulary: Mapping[str, str]) -> list[list[tuple[str, ...]]]:
    """For each length of the word's beginning, up to two ways to read it: two are enough to show doubt."""
    readings: list[list[tuple[str, ...]]] = [[()]]
    for end in range(1, len(word) + 1):
        found = [
            (*before, name)
            for spelling, name in vocabulary.items()
            if word.endswith(spelling, 0, end)
            for before in readings[end - len(spelling)]
        ]
        readings.append(sorted(set(found))[:2])
    return readings


def _unknown(
    word: str, readings: list[list[tuple[str, ...]]], vocabulary: Mapping[str, str], symbols: Sequence[str]
) -> str:
    start = max(length for length, found in enumerate(readings) if found)
    if start and (digits := _DIGITS.match(word, start)):
        name = readings[start][0][-1]
        return (
            f"“{name}{digits[0]}” is not a symbol here. For a power write {name}^{digits[0]}, "
            f"and for a product {digits[0]}*{name}. {_allowed(symbols)}"
        )
    # The t of “theta” may be a symbol, but the student did not mean it as one.
    greek = next((name for name in sorted(GREEK, key=len)[::-1] if _spans(word, name, start)), None)
    if word[start] == "_":
        stranger = word[max(word.rfind(readings[start][0][-1][0], 0, start), 0) :]
    else:
        ends = (end for end in range(start + 1, len(word)) if word.startswith(tuple(vocabulary), end))
        stranger = greek or word[start : next(ends, None)]
    other_case = [name for name in symbols if name.lower() == stranger.lower()]
    advice = f" Letter case matters: did you mean {other_case[0]}?" if other_case else ""
    if stranger == "x" and not other_case:
        advice = " To multiply, write *."
    place = "" if stranger == word else f" (in “{word[:30]}”)"
    return f"“{stranger[:30]}”{place} is not a symbol here.{advice} {_allowed(symbols)}"


def _spans(word: str, name: str, position: int) -> bool:
    return any(found.start() <= position < found.end() for found in re.finditer(name, word))
