"""Presets, and copying a course to a new term."""

from datetime import datetime

import pytest
from django.urls import reverse

from mechgrade.courses.copying import copy_course
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Course
from mechgrade.grading.extensions import grant
from mechgrade.grading.models import Variant
from tests.courses.test_pages import as_shown
from tests.grading.work import send


@pytest.mark.parametrize(
    ("preset", "expected"),
    [
        ("homework", (3, 0.1, None, "immediately")),
        ("practice", (3, 0.0, None, "immediately")),
        ("exam", (None, None, 60, "after_close")),
        ("paper", (None, None, None, "after_close")),
    ],
)
def test_a_preset_fills_in_the_rules_and_keeps_the_rest(teacher, course, bank, preset, expected):
    url = reverse("courses:new-assignment", args=[course.pk])
    picked = {"problem": bank[0].slug, f"points-{bank[0].slug}": "2"}
    typed = as_shown(teacher, url) | picked | {"title": "Week 1", "closes_at": "2099-05-15T17:00"}
    form = teacher.post(url, typed | {"preset": preset}).context["form"]
    assert not course.assignments.exists()
    teacher.post(url, {field.name: field.value() for field in form if field.value() is not None} | picked)
    saved = course.assignments.get()
    assert (saved.title, saved.mode) == ("Week 1", preset)
    assert (saved.max_attempts, saved.hint_cost, saved.time_limit, saved.show_verdicts) == expected


def test_a_copy_has_the_assignments_at_the_same_wall_times_and_no_people(
    teacher, owner, course, assignment, variant, bank, section
):
    due_at = datetime(2099, 1, 15, 17, tzinfo=course.zone)
    problems = [(each, 5) for each in bank]
    assignment = update_assignment(
        assignment, due_at=due_at, late_penalty=0.2, problems=problems, pools=[(1, bank)]
    )
    send(variant, D=1)
    grant(assignment, by=owner, section=section, due_at=due_at.replace(day=20))
    teacher.post(reverse("courses:copy", args=[course.pk]), {"title": "Again", "first_day": "2099-05-14"})

    copy = Course.objects.get(title="Again")
    copied = copy.assignments.get()
    assert copied.due_at == datetime(2099, 5, 14, 17, tzinfo=course.zone)
    assert (copied.title, copied.late_penalty, copied.points, copied.items.count()) == ("Shafts", 0.2, 5, 2)
    assert [each.name for each in copy.sections.all()] == ["Tuesday"]
    assert [each.user for each in copy.enrolments.all()] == [owner]
    assert copy.join_code != course.join_code
    assert not copied.extensions.exists()
    assert not Variant.objects.filter(item__assignment=copied).exists()
    assert (assignment.items.count(), assignment.pools.get().items.count()) == (2, 2)


@pytest.mark.parametrize(
    ("month", "day", "note", "used"),
    [(3, 22, "does not exist", "02:30 BST"), (10, 18, "occurs twice", "01:30 GMT")],
)
def test_a_time_that_lands_on_a_change_of_the_clocks_is_reported(
    owner, course, assignment, month, day, note, used
):
    update_assignment(assignment, due_at=datetime(2099, month, day, 1, 30, tzinfo=course.zone))
    copy, [said] = copy_course(course, by=owner, title="Again", days=7)
    assert note in said
    assert f"{copy.assignments.get().due_at.astimezone(course.zone):%H:%M %Z}" == used


def test_a_date_out_of_range_copies_nothing(teacher, course, exam):
    for first_day in ("0027-01-01", "1999-01-01"):
        refused = teacher.post(
            reverse("courses:copy", args=[course.pk]), {"title": "Again", "first_day": first_day}
        )
        assert "Check the year" in refused.text
    assert Course.objects.count() == 1
