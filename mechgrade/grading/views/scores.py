"""The gradebook, from a whole course down to what one student typed."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_assignment, get_course, get_student
from mechgrade.courses.models import Course, Enrolment
from mechgrade.grading.access import get_variant
from mechgrade.grading.gradebook import assignment_gradebook, course_gradebook, needs_regrade, students_of
from mechgrade.grading.student_view import problem_view
from mechgrade.grading.views.feedback import history

STUDENTS_PER_PAGE = 50
MAX_SEARCH_WORDS = 10


@login_required
@require_safe
def course_scores(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    page = _page_of_students(request, course)
    context = {"course": course, "member": member, "page": page, "book": course_gradebook(course, list(page))}
    return render(request, "grading/course_gradebook.html", context)


@login_required
@require_safe
def assignment_scores(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STAFF)
    page = _page_of_students(request, assignment.course)
    book = assignment_gradebook(assignment, list(page))
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "member": member,
        "page": page,
        "book": book,
        "needs_regrade": needs_regrade(assignment),
    }
    return render(request, "grading/assignment_gradebook.html", context)


@login_required
@require_safe
def student_scores(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    student = get_student(member, enrolment_id)
    books = [(each, assignment_gradebook(each, [student])) for each in course.assignments.all()]
    return render(
        request, "grading/student_scores.html", {"course": course, "student": student, "books": books}
    )


@login_required
@require_safe
def work(request: SignedInRequest, variant_id: int) -> HttpResponse:
    """One student's numbers and answers, for staff. The student is sent to their own page."""
    variant, member = get_variant(request.user, variant_id)
    if not member.is_staff:
        return redirect("grading:problem", variant.item_id)
    view = problem_view(variant, for_staff=True)
    context = {
        "view": view,
        "student": variant.enrolment,
        "assignment": variant.item.assignment,
        "course": member.course,
        "key": [(each.part, each.key) for each in view.parts],
        "history": history(view),
    }
    return render(request, "grading/work.html", context)


def _page_of_students(request: SignedInRequest, course: Course) -> "Page[Enrolment]":
    students = students_of(course)
    # PostgreSQL raises on a null character.
    for word in request.GET.get("search", "").replace("\0", " ").split()[:MAX_SEARCH_WORDS]:
        students = students.filter(
            Q(user__name__icontains=word) | Q(user__username__icontains=word) | Q(student_id__icontains=word)
        )
    return Paginator(students, STUDENTS_PER_PAGE).get_page(request.GET.get("page"))
