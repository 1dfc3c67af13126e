from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, assignments_for, get_course
from mechgrade.rosters.impersonation import SESSION_KEY, stand_in_for

_PREVIEWED = "previewed_assignment"


@login_required
@require_POST
def enter(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    assignments = {str(each.pk): each for each in course.assignments.all()}
    assignment = assignments.get(named := request.POST.get("assignment", ""))
    if named and assignment is None:
        raise Http404
    sections = {str(section.pk): section for section in course.sections.all()}
    section = sections.get(request.POST.get("section", str(member.section_id)))
    student = stand_in_for(member, section, afresh="afresh" in request.POST)
    request.session[SESSION_KEY] = member.pk
    request.session[_PREVIEWED] = assignment.pk if assignment else None
    if assignment and assignments_for(student).contains(assignment):
        return redirect("grading:assignment", assignment.pk)
    if assignment:
        messages.info(request, f"Students cannot see “{assignment}” yet. This is what they do see.")
    return redirect("grading:course", course.pk)


@login_required
@require_POST
def leave(request: SignedInRequest) -> HttpResponse:
    request.session.pop(SESSION_KEY, None)
    previewed, student = request.session.pop(_PREVIEWED, None), getattr(request, "test_student", None)
    if student is None:
        return redirect("grading:home")
    if previewed and student.course.assignments.filter(pk=previewed).exists():
        return redirect("grading:assignment", previewed)
    return redirect("grading:course", student.course_id)
