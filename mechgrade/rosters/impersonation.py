"""“View as student”: staff borrow a test student's account, so every page treats them as a student."""

import secrets
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from mechgrade.accounts.actions import create_user
from mechgrade.courses.models import Enrolment, Role, Section
from mechgrade.rosters.actions import follow_new_sections, lock_people
from mechgrade.rosters.models import StandIn

SESSION_KEY = "viewing_as_student"
_LOCKED_KEY = "held_in_student_view"
_LEAVE = "rosters:leave-student-view"
# The test student has no account of its own to manage, and belongs to one course.
_CLOSED_APPS = ("accounts", "api-pages", "rosters")
_OPEN_ROUTES = ("accounts:login", "accounts:logout", _LEAVE)


@transaction.atomic
def stand_in_for(member: Enrolment, section: Section | None, *, afresh: bool = False) -> Enrolment:
    """The member's test student. Answers are never deleted, so starting afresh makes another."""
    lock_people(member.course)
    current = StandIn.objects.filter(member=member).first()
    if current and not afresh:
        if current.student.section != section:
            current.student.section = section
            current.student.save(update_fields=["section"])
            follow_new_sections([current.student])
        return current.student
    if current:
        Enrolment.objects.filter(pk=current.student_id).update(dropped_at=timezone.now())
    user = create_user(f"test-student-{secrets.token_hex(8)}", name="Test student")
    student = member.course.enrolments.create(user=user, section=section, is_test=True)
    StandIn.objects.update_or_create(member=member, defaults={"student": student})
    return student


def begin_from_lms(request: HttpRequest, member: Enrolment, *, may_leave: bool) -> None:
    """For staff whom their LMS sends as a student. They may not leave if it might really mean it."""
    request.session[SESSION_KEY] = member.pk
    request.session[_LOCKED_KEY] = not may_leave


def end_on_sign_in(request: HttpRequest, **_: Any) -> None:
    request.session.pop(SESSION_KEY, None)
    request.session.pop(_LOCKED_KEY, None)


class StudentViewMiddleware:
    """Swaps `request.user`. Templates find the test student's place in `request.test_student`."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if (member_id := request.session.get(SESSION_KEY)) is not None:
            own = StandIn.objects.filter(
                member=member_id, member__user=request.user.pk, member__dropped_at=None
            )
            stand_in = own.exclude(member__role=Role.STUDENT).select_related("student__user").first()
            if stand_in is None:
                end_on_sign_in(request)
            else:
                request.user = stand_in.student.user
                request.test_student = stand_in.student  # type: ignore[attr-defined]
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponse | None:
        student, route = getattr(request, "test_student", None), request.resolver_match
        if student and route and route.view_name == _LEAVE and request.session.get(_LOCKED_KEY):
            messages.warning(request, "Return to your normal role in the LMS, and open the link again.")
            return redirect("grading:course", student.course_id)
        if student and route and route.app_name in _CLOSED_APPS and route.view_name not in _OPEN_ROUTES:
            messages.warning(request, "Leave the student view to open that page.")
            return redirect("grading:course", student.course_id)
        return None
