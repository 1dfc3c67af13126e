"""The arithmetic of item analysis. Nothing here reads a clock or a database."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

BANDS = 10
MIN_STUDENTS_FOR_DISCRIMINATION = 15
MOST_ATTEMPTS_TOLD_APART = 4


@dataclass(frozen=True)
class Distribution:
    """Of shares of the points, each from 0 to 1."""

    students: int
    mean: float
    median: float
    lower_quartile: float
    upper_quartile: float
    bands: tuple[int, ...]
    """Students in each tenth. A band includes its lower limit, and the last has full marks and above."""


@dataclass(frozen=True)
class Discrimination:
    students: int
    value: float | None
    """None with too few students, or when they all did alike."""

    @property
    def has_too_few(self) -> bool:
        return self.students < MIN_STUDENTS_FOR_DISCRIMINATION


@dataclass(frozen=True)
class Answer:
    """One counted attempt at a part."""

    right: bool
    follows: bool = False
    """Wrong only because an earlier part is."""
    mistakes: tuple[str, ...] = ()
    """Their labels."""


@dataclass(frozen=True)
class Attempts:
    students: int
    mean: float
    right_at: tuple[int, ...]
    """Students who were first right at attempt 1, 2, 3, and 4 or later."""
    never_right: int

    @property
    def right_first_time(self) -> float:
        return self.right_at[0] / self.students

    @property
    def right_at_some_time(self) -> float:
        return sum(self.right_at) / self.students


@dataclass(frozen=True)
class MistakeCount:
    label: str
    """Words that complete “31 % …”."""
    students: int
    out_of: int

    @property
    def share(self) -> float:
        return self.students / self.out_of


def distribution(shares: Sequence[float]) -> Distribution | None:
    if not shares:
        return None
    # Rounded first, because 0.7 can come out of a division as 0.69999….
    bands = Counter(min(BANDS - 1, math.floor(round(share * BANDS, 9))) for share in shares)
    lower, median, upper = statistics.quantiles(shares, method="inclusive") if shares[1:] else [shares[0]] * 3
    return Distribution(
        students=len(shares),
        mean=statistics.fmean(shares),
        median=median,
        lower_quartile=lower,
        upper_quartile=upper,
        bands=tuple(bands[band] for band in range(BANDS)),
    )


def discrimination(pairs: Sequence[tuple[float, float]]) -> Discrimination:
    """The corrected item-total correlation: Pearson's r of (the item, the rest without that item)."""
    items, rests = [item for item, _ in pairs], [rest for _, rest in pairs]
    if len(pairs) < MIN_STUDENTS_FOR_DISCRIMINATION or _all_alike(items) or _all_alike(rests):
        return Discrimination(len(pairs), None)
    return Discrimination(len(pairs), statistics.correlation(items, rests))


def attempts(histories: Sequence[Sequence[Answer]]) -> Attempts | None:
    """From each student's answers to one part, in order."""
    if not histories:
        return None
    first_right = Counter(
        next((min(n, MOST_ATTEMPTS_TOLD_APART) for n, answer in enumerate(each, 1) if answer.right), None)
        for each in histories
    )
    return Attempts(
        students=len(histories),
        mean=statistics.fmean(map(len, histories)),
        right_at=tuple(first_right[number] for number in range(1, MOST_ATTEMPTS_TOLD_APART + 1)),
        never_right=first_right[None],
    )


def commonest_mistakes(made: Iterable[tuple[int, str]], out_of: int) -> tuple[MistakeCount, ...]:
    """From (student, label) pairs. A student who repeats a mistake is counted once."""
    students = defaultdict(set)
    for student, label in made:
        students[label].add(student)
    counts = (MistakeCount(label, len(who), out_of) for label, who in students.items())
    return tuple(sorted(counts, key=lambda count: (-count.students, count.label)))


def _all_alike(values: Sequence[float]) -> bool:
    return max(values) - min(values) < 1e-9
