"""From the text of a working to a result for each of its lines."""

import logging
from collections.abc import Iterator, Sequence

import numpy as np

from problems.base import DEFAULT_TOLERANCE, DecimalMark
from problems.numeric.display import Display
from problems.numeric.solved import Solved
from problems.quantities.numerals import check_decimal_mark
from problems.working.agreement import Comparer, TooMuchWork
from problems.working.chains import Line, Reader
from problems.working.findings import FAILED, TOO_MUCH, WRAPPED, Finding, weightiest
from problems.working.glossary import Glossary
from problems.working.judge import Judge
from problems.working.ledger import Ledger
from problems.working.lines import MAX_LENGTH, CheckedLine, LineVerdict, ReadLine
from problems.working.typesetting import typeset
from problems.working.units import habits_in

logger = logging.getLogger(__name__)


@np.errstate(all="ignore")
def read_working(glossary: Glossary, text: str, decimal_mark: DecimalMark) -> tuple[ReadLine, ...]:
    check_decimal_mark(decimal_mark)
    lines = Reader(glossary, decimal_mark).lines(text)
    return tuple(
        ReadLine(each.number, each.text, typeset(each), line.problem)
        for line in lines
        for each in (*line.earlier, line)
    )


@np.errstate(all="ignore")
def check_working(
    glossary: Glossary,
    solved: Solved,
    display: Display,
    text: str,
    tolerance: float | None,
    mark: DecimalMark,
) -> tuple[CheckedLine, ...]:
    check_decimal_mark(mark)
    comparer = Comparer(
        display, habits_in(text[:MAX_LENGTH], display.system), max(tolerance or 0, DEFAULT_TOLERANCE)
    )
    reader = Reader(glossary, mark)
    judge = Judge(Ledger(glossary, solved, comparer), reader.vocabulary)
    # A later line can show an earlier one to have been a slip, so results are made at the end.
    judged = [(line, _findings(judge, line)) for line in reader.lines(text)]
    return tuple(result for line, found in judged for result in _results(line, found))


def _findings(judge: Judge, line: Line) -> list[Finding]:
    if line.problem:
        return [Finding(LineVerdict.INVALID, line.problem)]
    try:
        return [judge.finding(chain, line.number) for chain in line.chains]
    except TooMuchWork:
        return [Finding(LineVerdict.NOTED, TOO_MUCH, missed=True)]
    except (ArithmeticError, LookupError, ValueError):
        # A fault here must not stop the answers that came with the working from being marked.
        logger.exception("A line of working could not be checked.")
        return [Finding(LineVerdict.NOTED, FAILED, missed=True)]


def _results(line: Line, found: Sequence[Finding]) -> Iterator[CheckedLine]:
    last = _result(line, found)
    # One slip makes one incorrect line, however it is wrapped.
    verdict = LineVerdict.NOTED if last.verdict == LineVerdict.INCORRECT else last.verdict
    for each in line.earlier:
        yield CheckedLine(each.number, each.text, typeset(each), verdict, line.problem or WRAPPED)
    yield last


def _result(line: Line, found: Sequence[Finding]) -> CheckedLine:
    chief = weightiest(found)
    return CheckedLine(
        line.number,
        line.text,
        typeset(line),
        chief.verdict,
        chief.message,
        chief.mistake,
        chief.step,
        frozenset(step for each in found for step in each.got),
        frozenset(step for each in found for step in each.finished),
        sum(each.missed for each in found),
    )
