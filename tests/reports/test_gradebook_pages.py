from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from mechgrade.courses.actions import create_assignment, drop
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import variant_for
from mechgrade.grading.drawing import draw
from mechgrade.grading.extensions import grant
from mechgrade.grading.gradebook import assignment_gradebook, course_gradebook
from mechgrade.grading.models import Submission
from mechgrade.grading.overrides import set_override
from mechgrade.grading.views import scores
from tests.grading.work import regrade, send, set_policy


@pytest.fixture
def shown(teacher, course):
    def students(client=teacher, **query):
        book = client.get(reverse("grading:gradebook", args=[course.pk]), query).context["book"]
        return [row.student for row in book.rows]

    return students


def test_sorting_runs_over_the_whole_class_and_no_score_is_below_zero(
    shown, assignment, add_student, monkeypatch
):
    monkeypatch.setattr(scores, "STUDENTS_PER_PAGE", 2)
    full, zero, none = add_student(), add_student(), add_student()
    send(variant_for(assignment.items.first(), full), D=1)
    send(variant_for(assignment.items.first(), zero), D=1.37)
    assert shown(sort="total") == shown(sort=assignment.pk) == shown(sort="-name") == [none, zero]
    assert shown(sort="-total") == shown() == [full, zero]
    assert shown(sort="total", page=2) == [full]
    assert len(shown(sort="\0²", section="²", page="x")) == 2


def test_names_are_sorted_and_found_without_regard_to_case_or_accents(shown, add_student):
    last, first = add_student("A Zed", sort_name="Zed, A"), add_student("Z Émile", sort_name="Émile, Z")
    assert shown() == [first, last]
    assert shown(search="emile, z") == shown(search="ÉMI") == [first]


def test_sections_dropped_students_and_test_students(shown, course, add_student, assistant, signed_in):
    section = course.sections.create(name="Lab 1")
    inside, outside, gone = add_student(section=section), add_student(), add_student(section=section)
    drop(gone)
    drop(add_student(is_test=True))
    add_student(is_test=True, section=section)
    course.enrolments.filter(user=assistant).update(section=section)
    assert shown() == shown(signed_in(assistant), section="all") == [inside, outside]
    assert shown(section=section.pk) == shown(signed_in(assistant)) == [inside]
    assert (shown(section="none"), shown(section="dropped")) == ([outside], [gone])


def test_a_dropped_students_work_can_still_be_read(teacher, course, variant):
    send(variant, D="17 furlongs")
    drop(variant.enrolment)
    work = reverse("grading:work", args=[variant.pk])
    page = teacher.get(reverse("grading:student", args=[course.pk, variant.enrolment_id])).text
    assert "Dropped from the course" in page
    assert work in page
    assert "17 furlongs" in teacher.get(work).text


def test_what_lies_behind_a_score_is_flagged(teacher, course, assignment, add_student, owner):
    now = timezone.now()
    assignment = update_assignment(assignment, due_at=now - timedelta(days=1), tolerance=0.05)
    item, early = assignment.items.first(), now - timedelta(days=2)
    late, extended, overridden, held, unmarked = (variant_for(item, add_student()) for _ in range(5))
    grant(assignment, student=extended.enrolment, due_at=now + timedelta(days=1), by=owner)
    send(late, D=1)
    send(extended, D=1)
    set_override(item, overridden.enrolment, 3, comment="On paper.", by=owner)
    send(held, D=1.04, at=early)
    send(held, D="unreadable, and so not late")
    set_policy(held, tolerance=0.01)
    regrade(held)
    send(unmarked, D=1, at=early)
    Submission.objects.filter(variant=unmarked).update(status="failed")

    expected = [("Late",), (), ("Overridden",), ("Held",), ("Not marked",)]
    for route, pk in (("grading:gradebook", course.pk), ("grading:assignment-gradebook", assignment.pk)):
        page = teacher.get(reverse(route, args=[pk]))
        assert [row.cells[0].flags for row in page.context["book"].rows] == expected
        assert ">Held</span>" in page.text


def test_a_pool_and_practice_are_not_counted_twice(course, bank, enrolment, teacher):
    problems = [(stored, 5) for stored in bank]
    pooled = create_assignment(course, title="Pool", mode="practice", problems=problems, pools=[(1, bank)])
    cells = assignment_gradebook(pooled).rows[0].cells
    [drawn] = [cell.column.id for cell in cells if cell.is_set]
    variants = [draw(pooled.items.get(pk=drawn), enrolment, number) for number in (1, 2)]
    for variant in variants:
        send(variant, **dict.fromkeys(variant.restore().answers, 1))
    for book in (course_gradebook(course, count_all=True), assignment_gradebook(pooled)):
        assert (book.points, book.rows[0].total) == (5, 5)
    assert (course_gradebook(course).points, course_gradebook(course).rows[0].total) == (0, None)
    first, second = (reverse("grading:work", args=[variant.pk]) for variant in variants)
    assert first in teacher.get(second).text


def test_queries_do_not_grow_with_the_class(teacher, course, assignment, add_student):
    export = f"{reverse('reports:export', args=[course.pk])}?assignment={assignment.pk}&format="
    urls = [
        reverse("grading:gradebook", args=[course.pk]) + "?sort=total",
        reverse("grading:assignment-gradebook", args=[assignment.pk]),
        reverse("reports:course-insight", args=[course.pk]),
        reverse("reports:assignment-insight", args=[assignment.pk]),
        *(
            export + kind
            for kind in ("csv", "xlsx", "answers", "canvas", "moodle", "blackboard", "brightspace")
        ),
    ]

    def queries(more_students):
        for _ in range(more_students):
            student = add_student(section=course.sections.create(name=str(course.sections.count())))
            send(variant_for(assignment.items.last(), student), T_max=1.37)
            for factor in (0.5, 1.37, 1.71) if student.pk % 3 else (1,):
                send(variant_for(assignment.items.first(), student), D=factor)
        listed = "Username,Shafts\n" + "".join(f"{each.user.username},\n" for each in course.students())
        filling = {
            "file": SimpleUploadedFile("a.csv", listed.encode()),
            "download": "",
            f"column-{assignment.pk}": 1,
        }
        with CaptureQueriesContext(connection) as made:
            responses = [
                *map(teacher.get, urls),
                teacher.post(reverse("reports:fill-in", args=[course.pk]), filling),
            ]
            assert all(each.status_code == 200 and each.getvalue() for each in responses)
        assert responses[3].context["insight"].stuck
        assert ",4\n" in responses[-1].text
        return len(made)

    assert queries(6) == queries(12)
