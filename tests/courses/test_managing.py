"""Drafts, order, duplicates, the archive, deleting, and adding from the bank."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, delete_assignment
from mechgrade.courses.copying import copy_course, duplicate_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment
from mechgrade.courses.ordering import reorder_assignments
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, take_hint
from tests.courses.test_pages import as_shown
from tests.grading.steps import from_now
from tests.grading.work import send


def titles(course):
    return [each.title for each in course.assignments.all()]


def test_a_new_assignment_is_a_draft_until_it_is_published(teacher, learner, course, bank, post):
    url = reverse("courses:new-assignment", args=[course.pk])
    picked = {"title": "Week 1", "problem": bank[0].slug, f"points-{bank[0].slug}": "2"}
    assert "This is a draft" in teacher.post(url, as_shown(teacher, url) | picked, follow=True).text
    draft = course.assignments.get()
    assert (draft.is_draft, draft.late_penalty, draft.attempt_penalty) == (True, 0.2, 0.25)
    page = reverse("grading:assignment", args=[draft.pk])
    assert learner.get(page).status_code == 404
    assert "Students can see it now" in post("courses:publish", draft).text
    assert learner.get(page).status_code == 200
    post("courses:publish", draft, withdraw="1")
    assert learner.get(page).status_code == 404

    preview = post("rosters:student-view", course, assignment=draft.pk)
    assert preview.redirect_chain == [(page, 302)]
    assert "You are viewing as a student" in preview.text


def test_the_action_still_publishes_with_no_penalties_and_begun_work_stays_published(
    assignment, variant, post
):
    assert (assignment.is_draft, assignment.late_penalty, assignment.attempt_penalty) == (False, 0, 0)
    send(variant, D=1)
    assert "stays published" in post("courses:publish", assignment, withdraw="1").text
    assert not Assignment.objects.get().is_draft


def test_releasing_a_paper_draft_publishes_it(course, bank, post, learner):
    paper = create_assignment(course, title="Final", mode="paper", is_draft=True, problems=[(bank[0], 1)])
    post("courses:release", paper)
    assert learner.get(reverse("grading:assignment", args=[paper.pk])).status_code == 200


def test_ordering_steps_over_the_archive_and_new_work_goes_last(course, bank, post, read):
    a, b, c = (create_assignment(course, title=title, problems=[(bank[0], 1)]) for title in "ABC")
    post("courses:archive", b)
    assert [each.assignment for each in read("grading:course", course).context["archived"]] == [b]
    post("courses:order", course, up=c.pk)
    post("courses:order", course, up=c.pk)
    assert titles(course) == ["C", "B", "A"]
    post("courses:archive", b, restore="1")
    post("courses:order", course, down=c.pk)
    d = create_assignment(course, title="D", problems=[(bank[0], 1)])
    assert titles(course) == ["B", "C", "A", "D"]
    for ids in ([a.pk], [a.pk, a.pk, b.pk, c.pk], [a.pk, b.pk, c.pk, 0]):
        with pytest.raises(ValidationError, match="each of the course"):
            reorder_assignments(course, ids)
    reorder_assignments(course, [d.pk, a.pk, b.pk, c.pk])
    assert titles(course) == ["D", "A", "B", "C"]


def test_a_duplicate_is_a_draft_with_no_work_and_no_voids(course, assignment, variant, bank, post):
    send(variant, D=1)
    update_assignment(assignment, late_penalty=0.3, is_archived=True)
    assignment.items.filter(position=2).update(void="left_out")
    assert "It counts again in the copy" in post("courses:duplicate", assignment).text
    copy = course.assignments.last()
    assert (copy.title, copy.is_draft, copy.is_archived) == ("Shafts (copy)", True, False)
    assert (copy.late_penalty, copy.points) == (0.3, 14)
    assert not copy.items.filter(variants__isnull=False).exists()
    longest = update_assignment(assignment, title="x" * 200)
    assert duplicate_assignment(longest)[0].title == "x" * 193 + " (copy)"


def test_a_copied_course_keeps_order_and_drafts_and_hides_the_archive(course, owner, bank):
    kinds = {"Open": {}, "Draft": {"is_draft": True}, "Old": {"is_archived": True}}
    made = [create_assignment(course, title=key, problems=[(bank[0], 1)], **kinds[key]) for key in kinds]
    made[0].items.update(void="full_marks")
    reorder_assignments(course, [each.pk for each in reversed(made)])
    copy, notes = copy_course(course, by=owner, title="Again", days=0)
    assert list(copy.assignments.values_list("title", "is_draft", "is_archived", "items__void")) == [
        ("Old", True, True, ""),
        ("Draft", True, False, ""),
        ("Open", False, False, ""),
    ]
    assert ["archived draft" in notes[0], "was voided in “Open”" in notes[1]] == [True, True]


def test_an_exam_that_is_running_or_was_sat_is_kept(exam, enrolment, post):
    def refusal():
        with pytest.raises(Refused) as caught:
            delete_assignment(exam)
        return caught.value.code

    update_assignment(exam, opens_at=from_now(minutes=-1))
    assert refusal() == "exam_running"
    update_assignment(exam, opens_at=None)
    exams.start(exam, enrolment)
    assert refusal() == "exam_running"
    assert "Students are sitting this exam" in post("courses:delete-assignment", exam, confirm="1").text
    exam.sittings.update(collected_at=from_now())
    assert refusal() == "has_answers"


def test_deleting_asks_first_and_says_what_will_go(
    assignment, variant, two_part_variant, enrolment, post, confirm
):
    save_draft(variant, {"D": "1 m"})
    take_hint(variant, 1)
    assignment.extensions.create(enrolment=enrolment, extra_attempts=1)
    asked = post("courses:delete-assignment", assignment)
    assert asked.context["lost"] == [
        "its rules and its list of 2 problems (the bank keeps its own)",
        "1 extension",
        "the numbers drawn for 1 student",
        "what 1 student typed and did not submit",
        "the record of 1 hint taken",
    ]
    assert Assignment.objects.exists()
    confirm(asked)
    assert not Assignment.objects.exists()


def test_removing_an_opened_problem_asks_first(teacher, assignment, variant, bank, confirm):
    save_draft(variant, {"D": "1 m"})
    url = reverse("courses:edit-assignment", args=[assignment.pk])
    asked = teacher.post(url, as_shown(teacher, url) | {"title": "Fewer", "problem": [bank[1].slug]})
    assert "what 1 student typed and did not submit" in asked.text
    assert (Assignment.objects.get().title, assignment.items.count()) == ("Shafts", 2)
    confirm(asked)
    assert (Assignment.objects.get().title, assignment.items.get().points) == ("Fewer", 10)


def test_adding_from_the_bank(teacher, course, bank, choice, outsider):
    own = create_assignment(course, title="Own", problems=[(each, 5) for each in bank], pools=[(1, bank)])
    theirs = create_assignment(outsider.enrolments.get().course, title="Theirs", problems=[(bank[0], 1)])
    url = reverse("courses:add-problem", args=[choice.slug])
    for page in (reverse("bank:list"), reverse("bank:problem", args=[choice.slug])):
        assert url in teacher.get(page).text
    assert "Select a valid choice" in teacher.post(url, {"assignment": theirs.pk, "points": 3}).text
    added = teacher.post(
        f"{url}?next=/bank/%3Ftype%3Dchoice", {"assignment": own.pk, "points": 3}, follow=True
    )
    assert added.redirect_chain == [("/bank/?type=choice", 302)]
    assert "guessing earns full marks" in added.text
    assert (own.points, own.items.last().version.problem, own.pools.get().items.count()) == (8, choice, 2)
    again = teacher.get(url, {"next": "//elsewhere.example/"}).context
    assert (again["holding"], again["back"]) == ([own], f"/bank/{choice.slug}/")
