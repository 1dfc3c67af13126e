from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_assignment, get_course
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.views.scores import Selection
from mechgrade.reports.insight import assignment_insight, course_insight
from mechgrade.reports.statistics import MIN_STUDENTS_FOR_DISCRIMINATION

STUCK_PER_PAGE = 10


@login_required
@require_safe
def course_page(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    selection = Selection.read(request.GET, member)
    insight = course_insight(course, selection.students())
    context = {
        "course": course,
        "member": member,
        "selection": selection,
        "insight": insight,
        "page": Paginator(insight.stuck, STUCK_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "reports/course_insight.html", context)


@login_required
@require_safe
def assignment_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STAFF)
    selection = Selection.read(request.GET, member)
    insight = assignment_insight(assignment, selection.students())
    context = {
        "assignment": assignment,
        "course": member.course,
        "member": member,
        "selection": selection,
        "insight": insight,
        "is_answered": any(problem.students for problem in insight.problems),
        "fewest": MIN_STUDENTS_FOR_DISCRIMINATION,
        "needs_regrade": needs_regrade(assignment),
        "page": Paginator(insight.stuck, STUCK_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "reports/assignment_insight.html", context)
