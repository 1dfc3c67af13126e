"""Creating and editing courses and assignments."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from mechgrade.bank.models import StoredProblem
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Course


def as_shown(client, url):
    """What a browser would post if nothing on the page were changed."""
    context = client.get(url).context
    data = {field.name: field.value() for field in context["form"] if field.value() is not None}
    points = {f"points-{pick.problem.slug}": pick.points for pick in context["picker"].picks}
    return data | points | {"problem": context["picker"].slugs}


@pytest.fixture
def post_new(teacher, course, bank):
    url = reverse("courses:new-assignment", args=[course.pk])
    data = as_shown(teacher, url) | {
        "title": "Week 1",
        "problem": [bank[0].slug],
        f"points-{bank[0].slug}": "2.5",
    }
    return lambda **changes: teacher.post(url, data | changes)


def test_creating_and_editing_a_course(teacher):
    data = {"title": "Solids", "time_zone": "Asia/Kolkata", "decimal_mark": "comma"}
    page = teacher.post(reverse("courses:new"), data, follow=True)
    course = Course.objects.get()
    assert course.join_code in page.text
    teacher.post(reverse("courses:settings", args=[course.pk]), data | {"term": "Spring"})
    course.refresh_from_db()
    assert (course.term, course.time_zone, course.decimal_mark) == ("Spring", "Asia/Kolkata", "comma")


def test_only_staff_see_the_join_code_and_the_people(teacher, learner, course, classmate):
    assert "Student 02" in teacher.get(reverse("rosters:people", args=[course.pk])).text
    assert course.join_code not in learner.get(reverse("grading:course", args=[course.pk])).text


def test_percentages_are_stored_as_fractions(post_new, course):
    post_new(tolerance="0.7", late_penalty="25", hint_cost="", method_credit="40")
    saved = course.assignments.get()
    assert (saved.tolerance, saved.late_penalty, saved.hint_cost) == (0.007, 0.25, None)
    assert saved.method_credit == 0.4
    assert (saved.follow_through_credit, saved.max_attempts, saved.items.get().points) == (0.5, 3, 2.5)


@pytest.mark.parametrize(("typed", "hour"), [("2027-01-15T17:00", 17), ("2027-05-15T17:00", 16)])
def test_a_time_is_on_the_courses_clock_on_that_day(post_new, course, teacher, typed, hour):
    page = teacher.get(post_new(due_at=typed).url)
    assert course.assignments.get().due_at.hour == hour
    assert f"17:00 {'GMT' if hour == 17 else 'BST'}" in page.text


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"due_at": "2027-03-28T01:30"}, "01:30 on 28 March 2027 does not exist in Europe/London"),
        ({"due_at": "2027-10-31T01:30"}, "01:30 on 31 October 2027 occurs twice in Europe/London"),
        ({"due_at": "0001-01-01T00:00"}, "Give a date and a time"),
        ({"due_at": "2027-02-30T10:00"}, "Give a date and a time"),
        ({"due_at": "2027-02-03"}, "Give a date and a time"),
        ({"opens_at": "2027-02-02T09:00", "due_at": "2027-02-01T09:00"}, "must be after the opening time"),
        ({"tolerance": "50"}, "less than or equal to 20"),
        ({"late_penalty": "nan"}, "Enter a number"),
        ({"max_attempts": "0"}, "greater than or equal to 1"),
        ({"problem": []}, "Choose from 1 to"),
        ({"points-shaft-diameter-from-torque": "ten"}, "Give a number of points"),
        ({"points-shaft-diameter-from-torque": "-1"}, "Points for"),
    ],
)
def test_a_fault_is_named_and_nothing_typed_is_lost(post_new, course, changes, message):
    page = post_new(**changes).text
    assert message in page
    assert 'value="Week 1"' in page
    assert not course.assignments.exists()


def test_the_pickers_buttons_keep_the_form_and_save_nothing(post_new, course, bank):
    first, second = (problem.slug for problem in bank)

    def after(**button):
        page = post_new(late_penalty="25", due_at="2027-05-15T17:00", **button)
        for kept in ("Week 1", "25", "2027-05-15T17:00"):
            assert f'value="{kept}"' in page.text
        return page.context["picker"]

    assert [pick.points for pick in after(add=second).picks] == ["2.5", "10"]
    assert after(add=first).slugs == [first]
    assert after(remove=first).slugs == []
    assert after(problem=[first, second], up=second).slugs == [second, first]
    assert after(problem=[first, second], down=first).slugs == [second, first]
    assert after(problem=[first, second], up=first).slugs == [first, second]
    assert after(find="1", search="nothing-like-this").offered == []
    assert not course.assignments.exists()


def test_someone_elses_private_problem_cannot_be_added(post_new, bank, outsider):
    StoredProblem.objects.filter(pk=bank[1].pk).update(owner=outsider)
    assert post_new(add=bank[1].slug).context["picker"].slugs == [bank[0].slug]


def test_saving_an_unchanged_form_changes_nothing(teacher, assignment):
    in_the_repeated_hour = datetime(2027, 10, 31, 1, 30, 59, tzinfo=UTC)
    before = update_assignment(assignment, due_at=in_the_repeated_hour, tolerance=0.007, late_penalty=1 / 3)
    url = reverse("courses:edit-assignment", args=[assignment.pk])
    assert teacher.post(url, as_shown(teacher, url)).status_code == 302
    assignment.refresh_from_db()
    assert (assignment.policy, assignment.revision) == (before.policy, before.revision)


def test_answered_work_is_neither_removed_nor_deleted(teacher, assignment, variant, answer, bank):
    answer(variant, D="1 mm")
    url = reverse("courses:edit-assignment", args=[assignment.pk])
    assert "so it is kept" in teacher.post(url, as_shown(teacher, url) | {"problem": [bank[1].slug]}).text
    delete = reverse("courses:delete-assignment", args=[assignment.pk])
    assert "so it is kept" in teacher.post(delete, follow=True).text
    assert assignment.items.count() == 2


def test_deleting_an_unanswered_assignment(teacher, course, assignment):
    teacher.post(reverse("courses:delete-assignment", args=[assignment.pk]), {"confirm": "1"})
    assert not course.assignments.exists()
