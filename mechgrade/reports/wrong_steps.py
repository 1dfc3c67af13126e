"""The step at which each student's working first goes wrong, from what marking stored, in one query."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from mechgrade.courses.models import Assignment
from mechgrade.grading.models import Submission


@dataclass(frozen=True)
class WrongStep:
    number: int
    """As in the worked solution, from 1."""
    title: str
    students: int
    out_of: int
    """Those whose working was checked."""

    @property
    def share(self) -> float:
        return self.students / self.out_of


def wrong_steps(
    assignments: Iterable[Assignment], students: Collection[int]
) -> Mapping[int, tuple[WrongStep, ...]]:
    """By item id, the commonest first. The assignments' items should be prefetched."""
    items = {item.pk: item for assignment in assignments for item in assignment.items.all()}
    sheets = {pk for pk, item in items.items() if item.assignment.policy.whole_sheets}
    checked = Submission.objects.filter(
        variant__item__in=items, variant__set_aside_by=None, checked__isnull=False
    )
    rows = checked.values_list(
        "variant__item", "variant__enrolment", "checked__version", "checked__wrong_step"
    )
    first: dict[int, dict[int, int | None]] = defaultdict(dict)
    for item_id, student, version, step in rows.iterator():
        # Another version may have other steps. A regrade checks such working again.
        is_wanted = student in students and version == items[item_id].version.number
        if is_wanted and (item_id in sheets or first[item_id].get(student) is None):
            first[item_id][student] = step
    found = {}
    for item_id, steps in first.items():
        titles = items[item_id].version.load().step_titles
        counts = Counter(sorted(step for step in steps.values() if step is not None))
        found[item_id] = tuple(WrongStep(at + 1, titles[at], n, len(steps)) for at, n in counts.most_common())
    return found
