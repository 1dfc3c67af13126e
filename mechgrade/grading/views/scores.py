"""The gradebook, from a whole course down to what one student typed."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Prefetch
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_assignment, get_course, get_student
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.grading import gradebook
from mechgrade.grading.access import get_variant
from mechgrade.grading.models import WORKING, Variant
from mechgrade.grading.typed import latest_boxes
from mechgrade.grading.views.record import record_context
from mechgrade.grading.visibility import problem_view

STUDENTS_PER_PAGE = 50
MAX_SEARCH_WORDS = 10
ALL, NO_SECTION, DROPPED = "all", "none", "dropped"


@dataclass(frozen=True)
class Selection:
    """The part of the class that a page is about. An assistant starts from their own section."""

    course: Course
    options: dict[str, str]
    chosen: str

    @classmethod
    def read(cls, query: QueryDict, member: Enrolment) -> "Selection":
        course = member.course
        options = {ALL: "All students"} | {str(each.pk): each.name for each in course.sections.all()}
        if len(options) > 1 and course.students().filter(section=None).exists():
            options[NO_SECTION] = "In no section"
        if course.enrolments.filter(role=Role.STUDENT, is_test=False, dropped_at__isnull=False).exists():
            options[DROPPED] = "Dropped students"
        chosen = query.get("section", ALL if member.is_instructor else str(member.section_id))
        return cls(course, options, chosen if chosen in options else ALL)

    def students(self) -> list[Enrolment]:
        """By surname, where a roster has told it apart."""
        students = self.course.students()
        if self.chosen == DROPPED:
            dropped = self.course.enrolments.filter(
                role=Role.STUDENT, is_test=False, dropped_at__isnull=False
            )
            students = dropped.select_related("user", "section")
        elif self.chosen != ALL:
            students = students.filter(section=None if self.chosen == NO_SECTION else int(self.chosen))
        return sorted(
            students.select_related("entry"), key=lambda each: (_folded(each.sort_name or str(each)), each.pk)
        )


@login_required
@require_safe
def course_scores(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    book_of = partial(gradebook.course_gradebook, course, assignments=list(course.assignments.all()))
    return render(request, "grading/course_gradebook.html", _table(request.GET, member, book_of))


@login_required
@require_safe
def assignment_scores(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STAFF)
    context = _table(request.GET, member, partial(gradebook.assignment_gradebook, assignment))
    context |= {"assignment": assignment, "needs_regrade": gradebook.needs_regrade(assignment)}
    return render(request, "grading/assignment_gradebook.html", context)


@login_required
@require_safe
def student_scores(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    student = get_student(member, enrolment_id)
    assignments = list(course.assignments.all())
    books = gradebook.assignment_gradebooks(assignments, [student], with_flags=True)
    [overall] = gradebook.course_gradebook(course, [student], assignments=assignments).rows
    sittings = {
        each.assignment_id: each for each in student.sittings.select_related("started_by", "handed_in_by")
    }
    set_aside = Variant.objects.select_related("item__version").order_by("item__position", "number")
    resits = list(student.resits.select_related("given_by").prefetch_related(Prefetch("variants", set_aside)))
    records = [
        {
            "assignment": assignment,
            "note": gradebook.assignment_note(assignment),
            "book": book,
            "row": book.rows[0],
            "sitting": sittings.get(assignment.pk),
            "resits": [each for each in resits if each.assignment_id == assignment.pk],
        }
        for assignment, book in zip(assignments, books, strict=True)
        if not assignment.is_draft or book.rows[0].total is not None
    ]
    context = {"course": course, "member": member, "student": student, "overall": overall, "records": records}
    return render(request, "grading/student_scores.html", context)


@login_required
@require_safe
def work(request: SignedInRequest, variant_id: int) -> HttpResponse:
    """One student's numbers and answers, for staff. The student is sent to their own page."""
    variant, member = get_variant(request.user, variant_id)
    if not member.is_staff:
        return redirect("grading:problem", variant.item_id)
    view = problem_view(variant, for_staff=True)
    sent = {answer.part.name: answer.text for each in view.submissions[:1] for answer in each.answers}
    typed = latest_boxes(variant)
    newest = next((each.working.text for each in view.submissions if each.working), "")
    context = record_context(variant, view) | {
        "variants": variant.item.variants.filter(enrolment=variant.enrolment).order_by("number"),
        "student": variant.enrolment,
        "assignment": variant.item.assignment,
        "course": member.course,
        "member": member,
        "saved_working": typed.get(WORKING, "")
        if view.draft_saved_by and typed.get(WORKING) != newest
        else "",
        "saved": [
            (each.part, text)
            for each in view.parts
            if (text := typed.get(each.part.name, "")).strip() and text != sent.get(each.part.name)
        ]
        if view.draft_saved_by
        else [],
    }
    return render(request, "grading/work.html", context)


def _table(
    query: QueryDict, member: Enrolment, book_of: Callable[..., gradebook.Gradebook]
) -> dict[str, Any]:
    selection = Selection.read(query, member)
    students = _matching(selection.students(), query.get("search", ""))
    sort = query.get("sort", "name")
    by, descending = sort.removeprefix("-"), sort.startswith("-")
    if by != "name":
        students = _by_score(book_of(students), by, descending)
    elif descending:
        students.reverse()
    page = Paginator(students, STUDENTS_PER_PAGE).get_page(query.get("page"))
    book = book_of(list(page), with_flags=True)
    return {
        "course": member.course,
        "member": member,
        "selection": selection,
        "page": page,
        "book": book,
        "sorted_by": by,
        "direction": "descending" if descending else "ascending",
        "has_flags": any(cell.flags for row in book.rows for cell in row.cells),
        "has_voids": any(column.void for column in book.columns)
        or any(cell.is_scaled or cell.is_excused for row in book.rows for cell in row.cells),
    }


def _matching(students: Sequence[Enrolment], search: str) -> list[Enrolment]:
    words = _folded(search).replace("\0", " ").replace(",", " ").split()[:MAX_SEARCH_WORDS]

    def matches(each: Enrolment) -> bool:
        text = _folded(
            f"{each.user.name} {each.user.username} {each.user.email} {each.login} {each.student_id}"
        )
        return all(word in text for word in words)

    return list(filter(matches, students) if words else students)


def _by_score(book: gradebook.Gradebook, by: str, descending: bool) -> list[Enrolment]:
    """By a column's id, or else by the total. No score comes below zero."""
    place = next((place for place, column in enumerate(book.columns) if str(column.id) == by), None)

    def score(row: gradebook.Row) -> float:
        found = row.total if place is None else row.cells[place].score
        return -1.0 if found is None else found

    return [row.student for row in sorted(book.rows, key=score, reverse=descending)]


def _folded(text: str) -> str:
    """Without case or accents, which SQLite cannot ignore."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
