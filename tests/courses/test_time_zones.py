"""Changing a course's time zone."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import update_course
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Course
from mechgrade.grading import exams

LONDON, NEW_YORK = ZoneInfo("Europe/London"), ZoneInfo("America/New_York")
SETTINGS = {"title": "Solids", "time_zone": "America/New_York", "decimal_mark": "auto"}


def may(day, zone):
    return datetime(2099, 5, day, 17, tzinfo=zone)


@pytest.mark.parametrize(("times", "zone", "revisions"), [("clock", NEW_YORK, 1), ("instants", LONDON, 0)])
def test_the_page_asks_and_every_time_follows_the_answer(
    course, assignment, exam, enrolment, post, confirm, times, zone, revisions
):
    before = update_assignment(assignment, due_at=may(1, LONDON))
    update_assignment(exam, closes_at=may(3, LONDON))
    extension = assignment.extensions.create(enrolment=enrolment, due_at=may(2, LONDON))
    resit = exam.resits.create(
        enrolment=enrolment, points=14, given_at=may(4, LONDON), closes_at=may(5, LONDON)
    )
    asked = post("courses:settings", course, **SETTINGS)
    assert ["17:00 EDT" in asked.text, "12:00 EDT" in asked.text] == [True, True]
    assert Course.objects.get().time_zone == "Europe/London"
    confirm(asked, times=times)
    for row in (course, assignment, exam, extension, resit):
        row.refresh_from_db()
    assert (course.title, course.time_zone) == ("Solids", "America/New_York")
    found = [assignment.due_at, extension.due_at, exam.closes_at, resit.closes_at]
    assert found == [may(day, zone) for day in (1, 2, 3, 5)]
    assert (resit.given_at, assignment.revision) == (may(4, LONDON), before.revision + revisions)


def test_instants_stay_by_default_and_a_gap_moves_a_time_later(course, assignment, post, confirm):
    due_at = datetime(2099, 3, 8, 2, 30, tzinfo=LONDON)
    update_assignment(assignment, due_at=due_at)
    update_course(course, time_zone="UTC")
    assert course.assignments.get().due_at == due_at
    asked = post("courses:settings", course, **SETTINGS)
    assert "02:30 on 8 March 2099 does not exist" in asked.text
    confirm(asked, times="clock")
    assert course.assignments.get().due_at == datetime(2099, 3, 8, 3, 30, tzinfo=NEW_YORK)


def test_clock_times_do_not_move_under_a_running_exam(course, exam, enrolment):
    exams.start(exam, enrolment)
    with pytest.raises(Refused, match="are sitting"):
        update_course(course, time_zone="Asia/Tokyo", keep_clock_times=True)
    assert Course.objects.get().time_zone == "Europe/London"
