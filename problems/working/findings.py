"""The verdict on one chain of equal things, and the words that go with it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from problems.working.lines import LineVerdict

CORRECT = "Correct."
REMARK = "A remark, which is not checked."
NO_VALUES = "Not checked, because it has symbols that have no value in this problem."
IN_DOUBT = "Not confirmed. It does not hold for the usual meanings of its symbols, but you may mean others."
SIZE_ONLY = "The size is right. Check that the sign of your answer follows the convention in the question."
NEAR = "Close, but not close enough to confirm. Keep more figures."
CHOSEN = "Taken as a size that you have chosen. Give the answer itself unrounded, unless told otherwise."
ON_THE_WAY = "Taken as a value on the way, since a later line reaches the right result."
AFTER_SLIP = "Not checked, because of the earlier slip."
TOO_MUCH = "Not checked, because the lines before it were too hard to follow."
WRAPPED = "Read together with the next line."
FAILED = "This line could not be checked."
WRONG_VALUE = "This value is not right."
WRONG_EQUATION = "This equation does not hold."
WRONG_ARITHMETIC = (
    "What comes before the last equals sign does not come to this. Check the arithmetic and the unit."
)
WRONG_MIDDLE = "The two ends of this line agree, but what stands between them does not equal them."
WRONG_GIVEN = "This is not the value that is given. Check how you copied or converted it."


@dataclass(eq=False)
class Finding:
    verdict: LineVerdict
    message: str
    mistake: str | None = None
    step: int | None = None
    got: set[int] = field(default_factory=set)
    finished: set[int] = field(default_factory=set)
    missed: bool = False
    is_doubt: bool = False
    line: int = 0


def weightiest(findings: Sequence[Finding]) -> Finding:
    """The one that speaks for a line of several equations."""

    def weight(finding: Finding) -> int:
        order = {LineVerdict.INCORRECT: 0, LineVerdict.FOLLOWS: 2, LineVerdict.CORRECT: 3}
        return order.get(finding.verdict, 1 if finding.is_doubt or finding.missed else 4)

    return min(findings, key=weight, default=Finding(LineVerdict.NOTED, REMARK))
