"""Time is the time of receipt, and whoever acts for a student does so in their own name."""

from datetime import datetime, timedelta
from importlib import import_module
from zoneinfo import ZoneInfo

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, submit, take_hint, variant_for
from mechgrade.grading.batches import BatchRow, submit_many
from mechgrade.grading.extensions import grant
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.typed import latest_answers
from mechgrade.grading.visibility import Reader, problem_view
from tests.grading.steps import collect, from_now, key, total
from tests.grading.work import finish, regrade, score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture(params=["singly", "in a batch"])
def relay(request, course, owner):
    """Sends answers as an LMS does that has held them for some minutes."""

    def from_the_lms(variant, minutes_ago, **answers):
        at = from_now(minutes=-minutes_ago)
        if request.param == "singly":
            submit(variant, answers, by=owner, received_at=at)
        else:
            finish(submit_many(course, [BatchRow(0, variant.pk, answers, at)], by=owner))

    return from_the_lms


@pytest.mark.parametrize(
    ("rules", "first_is_right", "expected"),
    [
        ({"attempt_penalty": 0.25}, True, 4),
        ({"attempt_penalty": 0.25}, False, 3),
        ({"max_attempts": 1}, True, 4),
        ({"max_attempts": 1}, False, 0),
        ({"keep": "last", "show_verdicts": "never"}, False, 4),
        ({"keep": "last", "show_verdicts": "never"}, True, 0),
    ],
)
def test_the_first_to_be_received_is_the_first_attempt(variant, relay, rules, first_is_right, expected):
    set_policy(variant, **rules)
    first, second = (key(variant), "9 m") if first_is_right else ("9 m", key(variant))
    relay(variant, 5, D=second)
    relay(variant, 10, D=first)
    assert (score(variant), regrade(variant, may_fall=True).changed) == (expected, 0)
    assert latest_answers(variant) == {"D": second}


def test_a_hint_costs_only_what_is_received_after_it(two_part_variant, relay):
    take_hint(two_part_variant, 1)
    relay(two_part_variant, 5, T_max=key(two_part_variant, "T_max"))
    relay(two_part_variant, 0, D=key(two_part_variant))
    assert score(two_part_variant) == 5 + 4.5


def test_a_post_that_is_overtaken_wins_no_extra_verdict_and_is_not_made_late(variant, student):
    set_policy(variant, max_attempts=1, due_at=from_now(minutes=-5), late_penalty=0.5)
    send(variant, D=2)
    slow = submit(variant, {"D": key(variant)}, by=student, arrived_at=from_now(seconds=-1))
    assert (slow.marks.get().status, score(variant)) == ("no_attempts", 0)
    submit(variant, {"D": key(variant)}, by=student, arrived_at=from_now(minutes=-6))
    assert score(variant) == 4


@pytest.mark.parametrize("zone", ["Europe/London", "Asia/Kathmandu"])
def test_23_59_includes_that_minute(course, variant, enrolment, owner, zone):
    course.time_zone = zone
    course.save()
    night = datetime(2026, 3, 2, 23, 59, tzinfo=ZoneInfo(zone))
    set_policy(variant, due_at=night, closes_at=night, late_penalty=0.5)
    send(variant, D=1, at=night + timedelta(seconds=59.9))
    assert score(variant) == 4
    with pytest.raises(Refused, match="closed"):
        send(variant, D=2, at=night + timedelta(seconds=60))
    later = night + timedelta(days=1)
    grant(variant.item.assignment, by=owner, student=enrolment, due_at=later)
    assert policy_for(variant.item.assignment, enrolment).phase(later + timedelta(seconds=59)) == "open"


@pytest.fixture
def sat(exam, enrolment, wait):
    exams.start(exam, enrolment)
    wait(minutes=30)
    return variant_for(exam.items.last(), enrolment)


def test_an_exams_parts_each_keep_the_last_text_received(sat, relay, enrolment):
    relay(sat, 20, T_max="1 N*m", D="9 m")
    relay(sat, 5, D=key(sat))
    relay(sat, 10, T_max=key(sat, "T_max"), D="8 m")
    assert latest_answers(sat) == {"T_max": key(sat, "T_max"), "D": key(sat)}
    assert score(sat) == 10
    relay(sat, 1, T_max="1 N*m")
    relay(sat, 3, T_max="2 N*m")
    assert latest_answers(sat) == {"T_max": "1 N*m", "D": key(sat)}


def test_a_saved_answer_has_its_own_time_and_not_that_of_the_last_save(exam, sat, relay, enrolment, wait):
    save_draft(sat, {"T_max": "1 N*m"}, received_at=from_now(minutes=-20))
    save_draft(sat, {"D": key(sat)}, received_at=from_now(minutes=-10))
    relay(sat, 15, T_max=key(sat, "T_max"), D="9 m")
    wait(hours=4)
    collect()
    assert total(exam, enrolment) == 10


def test_a_save_that_is_overtaken_by_a_submission_is_not_lost(exam, sat, enrolment, student, wait):
    submit(sat, {"D": key(sat)}, by=student)
    save_draft(sat, {"T_max": key(sat, "T_max"), "D": "9"}, received_at=from_now(seconds=-1))
    save_draft(sat, {"T_max": "1"}, received_at=from_now(seconds=-2))
    wait(hours=4)
    collect()
    assert total(exam, enrolment) == 10


def test_an_assistant_cannot_sit_an_exam(exam, sat, course, enrolment, other, assistant):
    for act in (
        lambda: exams.start(exam, other, by=assistant),
        lambda: save_draft(sat, {"D": "1 m"}, by=assistant),
        lambda: submit(sat, {"D": "1 m"}, by=assistant),
        lambda: submit_many(course, [BatchRow(0, sat.pk, {"D": "1 m"})], by=assistant),
        lambda: exams.hand_in(exam, enrolment, by=assistant),
    ):
        with pytest.raises(PermissionDenied):
            act()
    assert (latest_answers(sat), exam.sittings.get().handed_in_at) == ({}, None)


def test_what_an_instructor_saves_in_an_exam_stays_in_their_name(exam, sat, enrolment, owner, student, wait):
    save_draft(sat, {"D": key(sat)}, by=owner)
    assert problem_view(sat).draft_saved_by == "Instructor 01"
    save_draft(sat, {"T_max": "1 N*m"}, by=student)
    save_draft(sat, {"T_max": key(sat, "T_max")}, by=owner)
    exams.hand_in(exam, enrolment, by=owner)
    wait(minutes=1)
    collect()
    assert [each.entered_by for each in problem_view(sat).submissions] == [
        "Instructor 01",
        "",
        "Instructor 01",
    ]
    assert (total(exam, enrolment), exam.sittings.get().handed_in_by) == (10, owner)


@pytest.mark.parametrize(
    ("reader", "is_given", "is_recorded"),
    [(Reader.STUDENT, True, True), (Reader.STAFF, True, False), (Reader.STUDENT_READING, False, False)],
)
def test_who_reads_decides_whether_a_solution_counts_as_seen(variant, reader, is_given, is_recorded):
    set_policy(variant, closes_at=timezone.now())
    view = problem_view(variant, reader=reader)
    assert (bool(view.solution_html), bool(view.parts[0].key)) == (is_given, is_given)
    variant.item.assignment = update_assignment(variant.item.assignment, closes_at=None)
    send(variant, D=1)
    assert score(variant) == (None if is_recorded else 4)


@pytest.mark.parametrize(
    ("seconds", "is_asked"), [((-9, -5), False), ((-5, -9), True), ((30,), True), ((60,), False)]
)
def test_an_upgrade_asks_for_a_regrade_where_the_time_now_counts_otherwise(variant, seconds, is_asked):
    night = datetime(2026, 3, 2, 23, 59, tzinfo=ZoneInfo("Europe/London"))
    set_policy(variant, due_at=night, late_penalty=0.5)
    for number, each in enumerate(seconds):
        send(variant, D=2 + number, at=night + timedelta(seconds=each))
    import_module("mechgrade.grading.migrations.0003_shares").ask_for_regrades(apps, None)
    assert needs_regrade(variant.item.assignment) == is_asked
