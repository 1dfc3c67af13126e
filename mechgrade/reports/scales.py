"""What an assignment's column in the LMS is out of, where no file says."""

from collections.abc import Sequence

from mechgrade.courses.models import Assignment

LEAST_POINTS, MOST_POINTS = 0.01, 1_000_000
_MOODLE_MOST = 100


def likely_maxima(assignments: Sequence[Assignment], *, is_moodle: bool) -> dict[int, float | None]:
    """By assignment id. None where there is reason to think that it is not the assignment's own points."""
    rows = Assignment.objects.filter(pk__in=[each.pk for each in assignments])
    linked = set(rows.filter(lti_line_items__isnull=False).values_list("pk", flat=True))

    def likely(assignment: Assignment) -> float | None:
        # Moodle's activities take only such a maximum, so LTI links ask every LMS for one.
        fits = round(assignment.points, 6) % 1 == 0 and assignment.points <= _MOODLE_MOST
        return assignment.points if fits or not (is_moodle or assignment.pk in linked) else None

    return {each.pk: likely(each) for each in assignments}
