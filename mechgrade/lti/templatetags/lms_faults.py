"""The warning of a column that loses grades, for pages of the apps below this one."""

from typing import Any

from django import template

from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.lti.models import LineItem

register = template.Library()


@register.inclusion_tag("lti/faults.html")
def lms_faults(member: Enrolment, assignment: Assignment | None = None) -> dict[str, Any]:
    if not member.is_instructor:
        return {}
    line_items = LineItem.objects.filter(context__course=member.course_id)
    doubtful = line_items.exclude(fault="", also_wanted_by=None)
    faulty, shared = [], []
    for each in doubtful.select_related("assignment", "also_wanted_by", "context__platform"):
        if each.fault and assignment in (None, each.assignment):
            faulty.append(each)
        other = each.also_wanted_by
        if (
            other
            and assignment in (None, other)
            and not line_items.filter(context=each.context, assignment=other)
        ):
            shared.append(each)
    return {"faulty": faulty, "shared": shared}
