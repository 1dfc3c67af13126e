"""Accommodations add up, and a resit starts afresh."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.core.exceptions import ValidationError

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, drop
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading import exams
from mechgrade.grading.accommodations import accommodate, end_accommodation
from mechgrade.grading.actions import record_sheet, save_draft, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Variant
from mechgrade.grading.resits import give_resit
from mechgrade.grading.visibility import Reader, problem_view
from tests.grading.steps import collect, from_now, key, total
from tests.grading.work import log, regrade, score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")
MINUTE = timedelta(minutes=1)


def own(assignment, student):
    return policy_for(Assignment.objects.get(pk=assignment.pk), student)


def afresh(variant):
    return Variant.objects.get(pk=variant.pk)


def test_extra_minutes_come_on_top_of_a_later_closing(exam, enrolment, owner, wait):
    grant(exam, by=owner, student=enrolment, extra_minutes=30, closes_at=from_now(hours=24))
    wait(hours=23)
    sitting = exams.start(exam, enrolment)
    assert (own(exam, enrolment).ends_at - sitting.started_at) / MINUTE == pytest.approx(90, abs=0.5)


@pytest.mark.parametrize(("limit", "factor", "minutes"), [(60, 1.25, 75), (50, 1.1, 55), (45, 1.25, 57)])
def test_a_standing_factor_and_an_extension_add_up(exam, enrolment, other, owner, limit, factor, minutes):
    update_assignment(exam, time_limit=limit)
    accommodate(enrolment, by=owner, time_factor=factor)
    grant(exam, by=owner, student=enrolment, extra_minutes=10)
    theirs, closes_at = own(exam, enrolment), exam.closes_at + (minutes + 10 - limit) * MINUTE
    assert (theirs.time_limit, theirs.closes_at) == (minutes + 10, closes_at)
    assert (own(exam, other).time_limit, own(exam, other).last_closes_at) == (limit, closes_at)


def test_extra_days_keep_the_clock_time_and_lift_a_late_penalty(variant, enrolment, owner):
    london = ZoneInfo("Europe/London")
    set_policy(variant, due_at=datetime(2026, 3, 28, 17, tzinfo=london), late_penalty=0.5, max_attempts=1)
    send(variant, D=1, at=datetime(2026, 3, 30, 16, tzinfo=london))
    accommodate(enrolment, by=owner, extra_days=2, extra_attempts=1)
    theirs = own(variant.item.assignment, enrolment)
    assert (theirs.due_at, theirs.max_attempts, score(variant)) == (
        datetime(2026, 3, 30, 17, tzinfo=london),
        2,
        4,
    )
    end_accommodation(enrolment, by=owner)
    assert (score(variant), afresh(variant).is_held) == (4, True)


@pytest.mark.parametrize("whose", ["student", "section"])
def test_a_dropped_students_extension_holds_nothing_back(exam, enrolment, section, other, owner, wait, whose):
    grant(exam, by=owner, closes_at=from_now(days=7), **{whose: enrolment if whose == "student" else section})
    wait(hours=4)
    assert not own(exam, other).shows_verdicts(from_now())
    drop(enrolment)
    assert own(exam, other).shows_verdicts(from_now())


def test_a_resit_has_new_numbers_and_keeps_the_first_sitting(exam, enrolment, other, owner, wait):
    exams.start(exam, enrolment)
    first = variant_for(exam.items.first(), enrolment)
    save_draft(first, {"D": key(first)})
    wait(hours=4)
    with pytest.raises(ValidationError, match="closing time that is later than now"):
        give_resit(exam, enrolment, by=owner)
    resit = give_resit(exam, enrolment, by=owner, closes_at=from_now(hours=2))
    assert give_resit(exam, enrolment, by=owner, closes_at=from_now(hours=3)) == resit
    assert (resit.score, resit.points, score(first), total(exam, enrolment)) == (4, 14, 4, None)
    assert log(first)[-1] == ("rules", 4, None, "owner")
    assert own(exam, other).shows_verdicts(from_now())
    seen = problem_view(afresh(first))
    assert (seen.set_aside, seen.score, seen.solution_html) == (True, None, None)

    exams.start(exam, enrolment)
    second = variant_for(exam.items.first(), enrolment)
    assert second.state != first.state
    assert problem_view(afresh(first)).solution_html is None
    with pytest.raises(Refused, match="set aside"):
        save_draft(afresh(first), {"D": "1 m"})
    save_draft(second, {"D": "9 m"})
    wait(hours=4)
    collect()
    update_assignment(exam, tolerance=0.02)
    regrade(second)
    assert (total(exam, enrolment), score(first), needs_regrade(exam)) == (0, 4, False)


def test_a_resit_given_before_the_results_holds_them_back(exam, enrolment, other, owner, wait):
    exams.start(exam, enrolment)
    give_resit(exam, enrolment, by=owner, closes_at=from_now(hours=9))
    wait(hours=4)
    assert not own(exam, other).shows_verdicts(from_now())


def test_only_an_exam_that_was_sat_is_reset(exam, assignment, enrolment, owner):
    with pytest.raises(Refused, match="has not sat"):
        give_resit(exam, enrolment, by=owner)
    with pytest.raises(Refused, match="Only an exam"):
        give_resit(assignment, enrolment, by=owner)


def test_a_paper_exams_key_waits_for_its_release_and_for_the_students_sheet(
    course, bank, enrolment, owner, wait
):
    rules = {"mode": "paper", "released_at": from_now(hours=1)}
    paper = create_assignment(course, title="Paper", problems=[(bank[0], 4)], **rules)
    variant = variant_for(paper.items.get(), enrolment)
    with pytest.raises(Refused, match="not open"):
        problem_view(variant)
    wait(hours=2)
    assert (problem_view(variant).solution_html, problem_view(variant).parts[0].key) == (None, None)
    assert variant.restore().statement not in problem_view(variant).statement
    assert problem_view(variant).figure_svg == ""
    record_sheet(variant, {"D": "9 m"}, by=owner)
    mark_variants([variant.pk])
    assert problem_view(variant, reader=Reader.STAFF).parts[0].key
    give_resit(paper, enrolment, by=owner)
    with pytest.raises(Refused, match="not open"):
        problem_view(variant_for(paper.items.get(), enrolment))
    assert problem_view(afresh(variant)).solution_html is None
