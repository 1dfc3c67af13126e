from typing import Any

from django import template

from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.grading.jobs import KINDS
from mechgrade.grading.models import Job, Variant
from mechgrade.grading.regrading import DRY_RUN, REGRADE

register = template.Library()


@register.filter
def kind_label(job: Job) -> str:
    return KINDS[job.kind].label


@register.filter
def last_regrade(assignment: Assignment) -> Job | None:
    return assignment.jobs.filter(kind__in=[DRY_RUN.name, REGRADE.name]).first()


@register.inclusion_tag("grading/score_panel.html")
def score_panel(variant: Variant, member: Enrolment) -> dict[str, Any]:
    """For staff: how a score came to be what it is."""
    changes = variant.score_changes.select_related("by", "job").reverse()
    return {"variant": variant, "member": member, "course": member.course, "changes": changes}
