"""What an assignment's column in the LMS is out of, where no file says."""

from collections import defaultdict
from collections.abc import Sequence

from mechgrade.courses.models import Assignment

LEAST_POINTS, MOST_POINTS = 0.01, 1_000_000
_MOODLE_MOST = 100


def likely_maxima(assignments: Sequence[Assignment], *, is_moodle: bool) -> dict[int, float | None]:
    """By assignment id. None where nobody has said, and it may well not be the assignment's own points."""
    rows = Assignment.objects.filter(pk__in=[each.pk for each in assignments], lti_line_items__isnull=False)
    linked: dict[int, set[float | None]] = defaultdict(set)
    for pk, maximum, fault in rows.values_list("pk", "lti_line_items__maximum", "lti_line_items__fault"):
        # Moodle reports a maximum even for a column that holds only text.
        linked[pk].add(None if fault else maximum)

    def likely(assignment: Assignment) -> float | None:
        if reported := {each for each in linked.get(assignment.pk, ()) if each and each > 0}:
            return reported.pop() if len(reported) == 1 else None
        # Moodle's activities take only such a maximum, so LTI links ask every LMS for one.
        fits = round(assignment.points, 6) % 1 == 0 and assignment.points <= _MOODLE_MOST
        return assignment.points if fits or not (is_moodle or assignment.pk in linked) else None

    return {each.pk: likely(each) for each in assignments}
