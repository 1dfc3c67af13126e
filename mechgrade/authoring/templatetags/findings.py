"""What the quick checks found in stored problems, for pages of the apps below this one."""

from typing import Any

from django import template

from mechgrade.accounts.models import User
from mechgrade.authoring.version_checks import reports_of
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.models import Enrolment, Item

register = template.Library()


@register.inclusion_tag("authoring/course_findings.html")
def course_findings(member: Enrolment) -> dict[str, Any]:
    """Every instructor is told, since it is their grades that a wrong key spoils."""
    if not member.is_instructor:
        return {}
    items = list(
        Item.objects.filter(assignment__course=member.course_id, assignment__is_archived=False, void="")
        .exclude(version__problem__owner=None)
        .exclude(version__quick_check__has_findings=False)
        .select_related("assignment", "version__problem")
        .order_by("assignment", "position")
    )
    reports = reports_of([item.version_id for item in items])
    found = [(item, report.findings) for item in items if (report := reports.get(item.version_id))]
    return {"items": [(item, findings) for item, findings in found if findings], "user_id": member.user_id}


@register.inclusion_tag("authoring/version_findings.html")
def version_findings(version: ProblemVersion, user: User) -> dict[str, Any]:
    return {"report": reports_of([version.pk]).get(version.pk), "is_own": version.problem.owner_id == user.pk}
