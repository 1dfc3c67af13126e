from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_course
from mechgrade.rosters.impersonation import SESSION_KEY, stand_in_for


@login_required
@require_POST
def enter(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    sections = {str(section.pk): section for section in course.sections.all()}
    section = sections.get(request.POST.get("section", str(member.section_id)))
    stand_in_for(member, section, afresh="afresh" in request.POST)
    request.session[SESSION_KEY] = member.pk
    return redirect("grading:course", course.pk)


@login_required
@require_POST
def leave(request: SignedInRequest) -> HttpResponse:
    request.session.pop(SESSION_KEY, None)
    student = getattr(request, "test_student", None)
    return redirect("grading:course", student.course_id) if student else redirect("grading:home")
