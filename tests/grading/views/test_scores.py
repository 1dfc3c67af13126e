"""The gradebook and regrading."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrade.accounts.actions import create_user
from mechgrade.bank.actions import publish
from mechgrade.courses.actions import enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.views import scores
from problems.files.compiling import compile_here
from tests.grading.work import finish


def test_the_gradebook_leads_down_to_the_typed_answer(
    teacher, answer, course, assignment, enrolment, variant
):
    typed = f"{variant.restore().answers['D'] * 100:.5g}   cm"
    answer(variant, D=typed)
    student_url = reverse("grading:student", args=[course.pk, enrolment.pk])
    work_url = reverse("grading:work", args=[variant.pk])
    by_assignment = teacher.get(reverse("grading:gradebook", args=[course.pk])).text
    assert f'{student_url}#assignment-{assignment.pk}">4</a>' in by_assignment
    assert (
        f'{work_url}">4</a>'
        in teacher.get(reverse("grading:assignment-gradebook", args=[assignment.pk])).text
    )
    assert work_url in teacher.get(student_url).text
    assert typed in teacher.get(work_url).text


def test_paging_and_finding_a_student(teacher, course, student, classmate, monkeypatch):
    monkeypatch.setattr(scores, "STUDENTS_PER_PAGE", 1)

    def shown(**query):
        book = teacher.get(reverse("grading:gradebook", args=[course.pk]), query).context["book"]
        return [row.student.user for row in book.rows]

    assert shown() == [student]
    assert shown(page=2) == shown(search="002") == shown(search="02 student\0") == [classmate]


def test_queries_do_not_grow_with_the_class(teacher, course, assignment, variant):
    urls = [
        reverse("grading:gradebook", args=[course.pk]),
        reverse("grading:assignment-gradebook", args=[assignment.pk]),
        reverse("grading:assignment", args=[assignment.pk]),
        reverse("rosters:people", args=[course.pk]),
    ]

    def queries():
        with CaptureQueriesContext(connection) as made:
            assert all(teacher.get(url).status_code == 200 for url in urls)
        return len(made)

    # The first visit also loads the problems, which are then kept.
    queries()
    with_one = queries()
    for number in range(5):
        joined = enrol(course, create_user(f"student{number}"))
        submit(variant_for(variant.item, joined), {"D": "1 mm"}, by=joined.user)
    assert queries() == with_one


def test_a_regrade_is_prompted_and_polled_until_it_finishes(teacher, answer, assignment, variant):
    answer(variant, D=f"{variant.restore().answers['D'] * 1.03:.5g} m")
    update_assignment(assignment, tolerance=0.05)
    overview = reverse("grading:assignment", args=[assignment.pk])
    assert "out of date" in teacher.get(overview).text

    teacher.post(reverse("grading:regrade", args=[assignment.pk]))
    dry_run = finish(assignment.jobs.get())
    job_url = teacher.post(reverse("grading:apply-dry-run", args=[dry_run.pk]), {"falls": "hold"}).url
    waiting = teacher.get(job_url).text
    for expected in ('<progress value="0"', "hx-trigger", "Refresh progress"):
        assert expected in waiting
    finish(assignment.jobs.latest("pk"))
    finished = teacher.get(job_url).text
    assert '<progress value="100"' in finished
    assert "1 score changed" in finished
    assert "hx-trigger" not in finished
    assert "out of date" not in teacher.get(overview).text


def test_a_newer_version_is_offered_and_not_imposed(teacher, assignment, variant, bank):
    publish(compile_here(bank[0].latest.source + "\n# Edited.\n"), owner=None)
    assert "Move to version 2" in teacher.get(reverse("grading:assignment", args=[assignment.pk])).text
    page = teacher.post(reverse("grading:newest-version", args=[variant.item_id]), follow=True).text
    assert "Move to version" not in page
    assert assignment.items.first().version.number == 2
