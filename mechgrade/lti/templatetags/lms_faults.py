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
    faulty = LineItem.objects.filter(context__course=member.course_id).exclude(fault="")
    if assignment:
        faulty = faulty.filter(assignment=assignment)
    return {"line_items": faulty.select_related("assignment", "context__platform")}
