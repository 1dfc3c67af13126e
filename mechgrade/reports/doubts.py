"""Signs in a class's answers that the key, and not the class, is wrong."""

import math
import statistics
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from mechgrade.reports.statistics import Answer, commonest_mistakes

MIN_AGREEING = 5
SHARE_AGREEING = 0.2
# Two right answers given to three figures can differ by 1 %, and by more after rounded working.
AGREEMENT_WIDTH = 0.015
SHARE_WITH_ONE_MISTAKE = 0.5
SHARE_RIGHT_BESIDE_IT = 0.15
MIN_FOR_NOBODY_RIGHT = 10
SHARE_THAT_IS_NOBODY = 0.05


class DoubtKind(StrEnum):
    AGREED_RATIO = "agreed_ratio"
    SHARED_MISTAKE = "shared_mistake"
    NOBODY_RIGHT = "nobody_right"


@dataclass(frozen=True)
class Doubt:
    kind: DoubtKind
    students: int
    """Those who agree, who made the mistake, or who were never right."""
    out_of: int
    ratio: float | None = None
    mistake: str = ""


def enough_agree(students: int, out_of: int) -> bool:
    return students >= MIN_AGREEING and students / out_of >= SHARE_AGREEING


def agreed_ratio(ratios: Iterable[float], out_of: int) -> Doubt | None:
    """From unexplained answers over their keys, one for a student: with more, some agree by chance."""
    ordered = sorted(ratio for ratio in ratios if ratio and math.isfinite(ratio))
    spans = (
        (start, bisect_right(ordered, low + abs(low) * AGREEMENT_WIDTH)) for start, low in enumerate(ordered)
    )
    start, end = max(spans, key=lambda span: span[1] - span[0], default=(0, 0))
    if not enough_agree(end - start, out_of):
        return None
    return Doubt(DoubtKind.AGREED_RATIO, end - start, out_of, ratio=statistics.median(ordered[start:end]))


def shared_mistake(histories: Sequence[Sequence[Answer]]) -> Doubt | None:
    """When the key itself holds a known mistake, right answers look like the opposite one."""
    firsts = [each[0] for each in histories]
    made = ((who, label) for who, first in enumerate(firsts) if not first.follows for label in first.mistakes)
    commonest = next(iter(commonest_mistakes(made, len(firsts))), None)
    if commonest is None or commonest.students < MIN_AGREEING or commonest.share < SHARE_WITH_ONE_MISTAKE:
        return None
    if sum(first.right for first in firsts) / len(firsts) > SHARE_RIGHT_BESIDE_IT:
        return None
    return Doubt(DoubtKind.SHARED_MISTAKE, commonest.students, len(firsts), mistake=commonest.label)


def nobody_right(histories: Sequence[Sequence[Answer]]) -> Doubt | None:
    """For faults that leave no constant ratio, and for questions whose answers are not numbers."""
    right = sum(any(answer.right or answer.follows for answer in each) for each in histories)
    if len(histories) < MIN_FOR_NOBODY_RIGHT or right / len(histories) > SHARE_THAT_IS_NOBODY:
        return None
    return Doubt(DoubtKind.NOBODY_RIGHT, len(histories) - right, len(histories))
