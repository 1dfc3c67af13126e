"""A formula as a student types it, and every way in which it may be meant. The key plays no part in this."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from problems.base import DecimalMark
from problems.expressions import ExpressionError, Node, parse, readable
from problems.quantities.doubts import with_indexed_roots
from problems.quantities.pasting import as_typed
from problems.quantities.remarks import without_footing, without_heading
from problems.theory.comparing import Column, agree, values_at
from problems.theory.groupings import TooManyReadings, groupings, usual_grouping
from problems.theory.rewriter import check_brackets
from problems.theory.tokens import (
    Token,
    is_in_symbols,
    plain_spelling,
    spellings,
    tokenise,
    with_paper_signs,
    with_powers_raised,
)

MAX_LENGTH = 300
MAX_REWRITES = 24
_MOST_RESTORED = 16

_NUMBER_AFTER_FACTOR = re.compile(r"(?:(?<=[A-Za-z)])|(?<=\^[0-9])) (?=[0-9])|(?<=\))(?=[0-9]+[A-Za-z])")
_ONLY_IN_LATEX = re.compile(r"\\(?:[a-z]*frac|sqrt|cdot|times|left|text|math|boxed)|\$")


def read_formula(typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark = "auto") -> Node:
    """Raises ExpressionError, with a message for the student, unless convention settles the reading."""
    try:
        text, unclear = usual_grouping(_tokens(typed, asked, symbols, decimal_mark))
    except ExpressionError as error:
        if len(typed) > MAX_LENGTH or not (
            readings := readings_of_formula(typed, asked, symbols, decimal_mark)
        ):
            raise
        if (
            len(readings) == 1
            and "\\" in typed
            and _is_readable(_slashed(typed), asked, symbols, decimal_mark)
        ):
            return readings[0]
        raise ExpressionError(f"{error} {choice_between(readings)}") from None
    if not unclear:
        return parse(text)
    readings = _readings(typed, asked, symbols, decimal_mark)
    if len(readings) > 1:
        raise ExpressionError(f"{unclear} {choice_between(readings)}")
    return parse(text)


def readings_of_formula(
    typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark = "auto"
) -> list[Node]:
    """Each different formula that the text may stand for, the usual one first. None, if they are too many."""
    try:
        return _readings(typed, asked, symbols, decimal_mark)
    except TooManyReadings:
        return []


def choice_between(readings: Sequence[Node]) -> str:
    rewrites = " or ".join(map(_beyond_doubt, readings))
    if len(readings) == 1:
        return f"Write {rewrites}, if that is what you mean."
    count = "two" if len(readings) == 2 else len(readings)
    return f"This has {count} readings. Write {rewrites}, whichever you mean."


def _beyond_doubt(reading: Node) -> str:
    """D^1/2 and D^2/3 would only be asked about again."""
    return re.sub(
        r"\^(2(?=/3\b)|3(?=/[24]\b)|4(?=/3\b))", r"^(\1)", re.sub(r"\^1(?=/)", "", readable(reading))
    )


def _readings(typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark) -> list[Node]:
    points = dict(zip(symbols, np.random.default_rng(0).uniform(0.2, 1.8, (len(symbols), 12)), strict=True))
    found: dict[str, tuple[Node, Column]] = {}
    for text in _ways_meant(typed, symbols):
        try:
            nodes = [parse(each) for each in list(groupings(_tokens(text, asked, symbols, decimal_mark)))]
        except TooManyReadings:
            raise
        except ExpressionError:
            continue
        for node in nodes:
            values = values_at(node, points)
            if not any(_are_alike(values, other) for _, other in found.values()):
                found[readable(node)] = node, values
            if len(found) > MAX_REWRITES:
                raise TooManyReadings
    return [node for node, _ in found.values()]


def _are_alike(one: Column, other: Column) -> bool:
    real = np.isfinite(one)
    return bool(real.any() and np.array_equal(real, np.isfinite(other))) and agree(one[real], other[real])


def _ways_meant(typed: str, symbols: Sequence[str]) -> list[str]:
    """The text, and then with each sign that typing or pasting may have changed put back."""
    texts = [typed]
    for restore in (
        _slashed,
        lambda text: re.sub(r"(?<=[\w)]):(?=[\w(])| : ", "/", text),
        lambda text: _changed(text, _without_dash(_spelt(text))),
        lambda text: re.sub(r"×|\\times(?![A-Za-z])| [xX] ", " · ", text),
        lambda text: _changed(text, with_indexed_roots(_spelt(text))),
        lambda text: _changed(text, with_powers_raised(_spelt(text), symbols)),
        lambda text: _changed(text, _NUMBER_AFTER_FACTOR.sub("·", _spelt(text))),
        # In “k1k2 / k1+k2” the spaces do the work of brackets.
        lambda text: _changed(text, re.sub(r"(?<= / )[^ ]+|[^ =]+(?= / )", _bracketed, _spelt(text))),
    ):
        texts += [restored for text in texts if (restored := restore(text)) not in texts]
    return texts[:_MOST_RESTORED]


def _changed(text: str, restored: str) -> str:
    return text if restored == _spelt(text) else restored


def _bracketed(found: re.Match[str]) -> str:
    is_sum = re.search(r"[\w)][+-]", found[0]) and found[0].count("(") == found[0].count(")")
    return f"({found[0]})" if is_sum else found[0]


def _without_dash(text: str) -> str:
    """That of “Ans:- TL/GJ”, or of a list."""
    text = re.sub(r"^([^=:]*)(?::- ?|=- )(?![^=]*=)", r"\1= ", text)
    rest = without_heading(text)
    return rest.removeprefix("-").strip() if rest != text or text.startswith("- ") else text


def _slashed(text: str) -> str:
    return text if _ONLY_IN_LATEX.search(text) else re.sub(r"(?<=[\w)\]])( ?)\\", r"\1/", text)


def _is_readable(typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark) -> bool:
    with suppress(ExpressionError):
        return not usual_grouping(_tokens(typed, asked, symbols, decimal_mark))[1]
    return False


def _spelt(typed: str) -> str:
    return plain_spelling(as_typed(typed, keeps_frac=True))


def _tokens(typed: str, asked: str, symbols: Sequence[str], decimal_mark: DecimalMark) -> list[Token]:
    # Tidying can lengthen text, so it is measured on both sides of that.
    if len(typed) > MAX_LENGTH or len(text := _spelt(typed)) > 3 * MAX_LENGTH:
        raise ExpressionError(
            f"This is too long. Type a formula of at most {MAX_LENGTH} characters in {', '.join(symbols)}."
        )
    text = _right_side(text, asked, symbols)
    if not text:
        raise ExpressionError(f"Type a formula in {', '.join(symbols)}.")
    check_brackets(text)
    return list(tokenise(with_paper_signs(text, symbols), symbols, decimal_mark))


def _right_side(text: str, asked: str, symbols: Sequence[str]) -> str:
    bare = without_footing(without_heading(text))
    # Where a, n and s are symbols, “ans” is their product.
    if not any(is_in_symbols(remark, symbols) for remark in (text.partition(bare)[::2] if bare else [text])):
        text = bare
    left, _, right = re.sub(r"^(\w+) ?:(?=[ -][^=]*$)", r"\1 =", text).rpartition("=")
    left = left.replace(" ", "").strip("-:")
    own_names = {name.lower() for name in (*spellings(asked), asked.partition("_")[0])}
    if left and (left in symbols or re.sub("[()]", "", left).lower() not in own_names):
        raise ExpressionError(f"Type one formula for {asked}, with nothing but “{asked} =” before it.")
    return right.strip()
