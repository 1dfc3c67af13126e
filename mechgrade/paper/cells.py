"""From the text of one cell to what the student wrote. The key plays no part."""

import re
from contextlib import suppress

from mechgrade.grading.typed import MAX_ANSWER_LENGTH
from mechgrade.paper.faults import Cause, Fault
from problems.quantities import KINDS, QuantityError, read_quantity
from problems.quantities.senses import sense_named

NOT_ON_SHEET = "n/a"

_NO_ANSWER = re.compile(r"[-‐-―−]+|blank|no answer", re.IGNORECASE)
_MONTH = (
    r"(?!deci)(?:jan|ene|gen|f[eé][bv]|m[aä]r|mrz|mrt|a[pbv]r|ma[yigj]|mei|ju[nli]|giu|lug|aug|ago|ao[uû]"
    r"|se[pt]|o[cktu]t|nov|d[eéi][cz])[^\W\d]{0,7}\.?"
)
_CLOCK = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\ ?[ap]m)?"
_DATE = re.compile(
    rf"""(?: (?:19|20)\d\d(?P<a>[-/.])\ ?\d\d?(?P=a)\ ?\d\d?\.?
    | \d\d?(?P<b>[-/.])\ ?\d\d?(?P=b)\ ?(?:19|20)?\d\d
    | \d\d?\.?[-/\ ]?{_MONTH}(?:[-/\ ]\d{{2,4}})?
    | {_MONTH}[-/\ ]\d{{1,4}}(?:,?\ \d{{4}})?
    | (?:\d+[年년]\ ?)?\d\d?[月월]\ ?(?:\d\d?[日일])?
    ) (?:[\ T]{_CLOCK}\S*)?
    | 0\d/\d\d? | \d\d?/0\d
    | (?:\d+\ days?,\ )?\d+:\d\d:\d\d(?:\.\d+)?(?:\ ?[ap]m)? | 0\d:\d\d | \d\d?:\d\d\ ?[ap]m""",
    re.IGNORECASE | re.VERBOSE,
)
_PERCENTAGE = re.compile(r"[-+]?[\d.,]+(?:e[-+]?\d+)?%", re.IGNORECASE)
_ERROR = re.compile(r"#[A-Z/0Ä-Ü¡¿]{2,12}[!?]?|#{3,}|Err:\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")
_NUMBER_AND_WORD = re.compile(r"(.*\d) ?(\(?(?:in )?([^\d()]+?)\)?)")
_RETYPE = "Format the column as text, and type it again."


def plain(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from converting text."""
    return cell.removeprefix("'").strip()


def is_empty(text: str) -> bool:
    return text.casefold() in ("", NOT_ON_SHEET)


def _is_bare_number(text: str) -> bool:
    with suppress(QuantityError):
        return not read_quantity(text, "ratio", decimal_mark="point").unit
    return False


def _number_and_sense(text: str, kind: str) -> tuple[str, str] | None:
    """Such as “35 (C)”, where the column's unit belongs between the two."""
    found = _NUMBER_AND_WORD.fullmatch(text)
    if not found or not sense_named(found[3]) or not _is_bare_number(found[1]):
        return None
    # The C of a temperature is its unit.
    return None if kind.startswith("temperature") and found[3] in "Cc" else (found[1], found[2])


def answer_in(text: str, kind: str, column_unit: str = "", *, unclear_commas: bool = False) -> str:
    """Raises Fault for a cell that may no longer hold what was typed, as marking it could be wrong.

    `unclear_commas` says that the file and the course may mean different things by 1,250.
    """
    if is_empty(text) or _NO_ANSWER.fullmatch(text):
        return ""
    if len(text) + len(column_unit) >= MAX_ANSWER_LENGTH:
        raise Fault(Cause.UNREADABLE, "This is too long to be an answer.")
    if kind in KINDS and (column_unit or kind == "strain") and (found := _number_and_sense(text, kind)):
        number, sense = found
        return f"{answer_in(number, kind, column_unit, unclear_commas=unclear_commas)} {sense}"
    if _ERROR.fullmatch(text):
        raise Fault(Cause.SPREADSHEET_ERROR, f"The spreadsheet took the answer for a formula. {_RETYPE}")
    if _DATE.fullmatch(text):
        raise Fault(Cause.DATE, f"The spreadsheet took the answer for a date or a time. {_RETYPE}")
    if _PERCENTAGE.fullmatch(text) and kind != "percent" and column_unit != "%":
        advice = (
            " If the student wrote a percentage, put a space before the %."
            if kind in ("ratio", "strain")
            else ""
        )
        raise Fault(Cause.PERCENTAGE, f"The spreadsheet shows the answer as a percentage. {_RETYPE}{advice}")
    if kind not in KINDS:
        return text
    if unclear_commas and _THOUSANDS_OR_DECIMALS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise Fault(
            Cause.UNCLEAR_NUMBER,
            f"In this file it could mean {whole} or {decimal}. Type the one that is meant.",
        )
    return f"{text} {column_unit}" if column_unit and _is_bare_number(text) else text
