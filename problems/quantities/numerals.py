"""The number in a typed answer: decimal marks, grouped digits, fractions and arithmetic."""

import re
from typing import get_args

from problems.base import DecimalMark
from problems.expressions import ExpressionError, evaluate_number, parse
from problems.quantities.errors import QuantityError

DECIMAL_MARKS: tuple[str, ...] = get_args(DecimalMark)

_NUMERAL = re.compile(
    r"""(?P<digits> [.,]?[0-9] (?:[0-9.,] | [ '](?=[0-9]))* )
    (?: \ ?[eE]\ ? (?P<exponent> [+-]?\ ?[0-9]+ | \([+-]?[0-9]+\) ) )?""",
    re.VERBOSE,
)
_THOUSANDS = r"[1-9][0-9]{0,2}(?P<group>[.,' ])[0-9]{3}(?:(?P=group)[0-9]{3})*"
_LAKHS = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
_DECIMALS = r"(?:[0-9]{3}\ )+[0-9]{1,3}|[0-9]*"
_UNGROUPED = re.compile(rf"(?P<whole>[0-9]*)(?:[.,](?P<decimals>{_DECIMALS}))?")
_GROUPED = re.compile(
    rf"(?P<whole>{_THOUSANDS}|{_LAKHS})(?:(?P<mark>[.,])(?P<decimals>{_DECIMALS}))?",
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_MIXED = re.compile(r"(?<![0-9.,^])(?<![eE^][+-])(?<![eE])([0-9]+)([ -])([0-9]+) ?/ ?([0-9]+)(?![0-9.,^eE])")

_N = r"[0-9]*[.,]?[0-9]+"
_DOUBTS = [
    (re.compile(pattern), message)
    for pattern, message in (
        (
            r"(?<![0-9.,])[0-9]+·(?!10 ?\^)[0-9]",
            "A raised dot could be a decimal point or a product. Write . for the one and * for the other.",
        ),
        (
            r"[*·] ?10(?: ?[eE] ?[+-]?[0-9]|(?:[1-9]|1[0-2])$| ?- ?[0-9]+$| [0-9]{1,2}$)"
            r"|[0-9][.,]10 ?\^",
            "The power of ten is unclear. Write it as in 1.5e3 or 1.5*10^3.",
        ),
        (
            rf"/ ?(?:{_N}|pi|\([^()]*\)) ?(?:pi|sqrt|cbrt|\()|\^ ?-?{_N} ?(?:pi|sqrt|cbrt|\()"
            rf"|(?:sqrt|cbrt) ?{_N} ?pi",
            "It is unclear where the division, power or root ends. Add brackets, as in 1/(2*pi) or (1/2)*pi.",
        ),
        (
            rf"^[+-]?{_N} (?:\( ?[+-]?{_N} ?\)|\([0-9]/[0-9]+\))$|^[0-9]+ ?\([0-9]+/[0-9]+\)$"
            r"|[.,][0-9]+ [0-9]+ ?/|[.,][0-9]+ \([0-9]/[0-9]+\)",
            "There are two numbers here. Give one, or put * or + between them.",
        ),
        (
            r"^[0-9]+(?: - ?|- )[0-9]+/[0-9]+$",
            "This could be a mixed number or a subtraction. Write it as a decimal.",
        ),
    )
]
_RANGE = re.compile(r"([0-9.]+(?:e[+-]?[0-9]+)?) ?- ?([0-9.]+(?:e[+-]?[0-9]+)?)")
_BARE_ROOT = re.compile(r"(sqrt|cbrt) ?([0-9.]+(?:e[+-]?[0-9]+)?|pi)")
_SIDE_BY_SIDE = re.compile(r"(?:(?<=[0-9.)])|(?<=pi)) ?(?=pi|sqrt|cbrt|\()")


def check_decimal_mark(decimal_mark: str) -> None:
    if decimal_mark not in DECIMAL_MARKS:
        raise ValueError(f"The decimal mark is “auto”, “point” or “comma”, not “{decimal_mark}”.")


def read_number(text: str, decimal_mark: str) -> float:
    """`text` is normalised, and holds no unit."""
    text = re.sub(r"[xX]|(?<=[0-9]) (?=10 ?\^)", "*", text)
    text = re.sub("pi|sqrt|cbrt", lambda found: found[0].lower(), text, flags=re.IGNORECASE)
    for pattern, message in _DOUBTS:
        if pattern.search(text):
            raise QuantityError(message)
    text = _MIXED.sub(_mixed_number, text.replace("·", "*"))
    text = _NUMERAL.sub(lambda found: _plain_numeral(found, decimal_mark), text)
    text = _SIDE_BY_SIDE.sub("*", _BARE_ROOT.sub(r"\1(\2)", text))
    if re.search(r"^[+-] ?[+-]", text):
        raise QuantityError("The number has two signs. Give one.")
    try:
        number = evaluate_number(parse(text))
    except ExpressionError as error:
        raise QuantityError(str(error)) from None
    if number < 0 and _RANGE.fullmatch(text):
        raise QuantityError("This looks like a range. Give one value only.")
    return number


def _mixed_number(found: re.Match[str]) -> str:
    whole, joint, numerator, denominator = found.groups()
    is_proper = int(numerator) < int(denominator) and not numerator.startswith("0")
    # Within longer arithmetic a hyphen is a minus sign.
    stands_alone = found.string.lstrip("+- ") == found[0]
    if is_proper and (stands_alone or (joint == " " and len(numerator) < 3)):
        return f"({whole}+{numerator}/{denominator})"
    return found[0]


def _plain_numeral(found: re.Match[str], decimal_mark: str) -> str:
    digits = _plain_digits(found["digits"], decimal_mark)
    if not found["exponent"]:
        return digits
    numeral = f"{digits}e{re.sub('[ ()]', '', found['exponent'])}"
    if float(numeral) == 0 != float(digits):
        raise QuantityError("The number is too small.")
    return numeral


def _plain_digits(digits: str, decimal_mark: str) -> str:
    if decimal_mark != "comma" and _EITHER_WAY.fullmatch(digits):
        thousands, decimal = digits.replace(",", ""), digits.replace(",", ".")
        if decimal_mark == "point":
            return thousands
        raise QuantityError(f"“{digits}” could mean {thousands} or {decimal}. Write the one that you mean.")
    if decimal_mark == "point" and re.fullmatch("[0-9]{4,},[0-9]{3}", digits):
        raise QuantityError(f"“{digits}” is unclear. Leave out the comma, or use a decimal point.")
    if found := _UNGROUPED.fullmatch(digits):
        whole = found["whole"]
    elif (found := _GROUPED.fullmatch(digits)) and (not found["mark"] or found["mark"] not in found["whole"]):
        whole = re.sub("[^0-9]", "", found["whole"])
    elif " " in digits:
        raise QuantityError(f"“{digits}” looks like more than one number. Give one, without spaces in it.")
    else:
        raise QuantityError(f"“{digits}” is not a number: check its points and commas.")
    return f"{whole}.{found['decimals'].replace(' ', '')}" if found["decimals"] else whole
