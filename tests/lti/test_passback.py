"""Scores reach the LMS's gradebook, under Moodle's and Canvas's rules together."""

import json
import os
import re
import sys
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from mechgrade.celery import app
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import drop, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Extension
from mechgrade.grading.actions import variant_for
from mechgrade.grading.overrides import remove_override, set_override
from mechgrade.lti import passback
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Delivery
from tests.grading.work import regrade, send
from tests.lti.canvas import SUBMISSION, handed_in_at
from tests.lti.fixtures import listed, pupil, run_worker, statuses, user_of
from tests.lti.visitor import Visitor
from tests.services import environment, wait_for, worker


def test_the_latest_score_is_sent_once_and_nothing_for_unstarted_work(lms, work_of):
    send(work_of(1), D=2)
    send(work_of(1), D=1)
    send(work_of(2), D="unreadable")
    assert (statuses(), Delivery.objects.filter(membership__subject="student-1").count()) == (
        ["waiting", "no_score"],
        1,
    )
    run_worker()
    assert (lms.grades(), lms.asked("/scores")) == ({"student-1": (4, 14)}, 1)
    assert statuses() == ["sent", "no_score"]


def test_changes_within_one_second_all_arrive(lms, work_of, owner, monkeypatch):
    variant, instant = work_of(1), timezone.now().replace(microsecond=0) + timedelta(seconds=1)
    monkeypatch.setattr(timezone, "now", lambda: instant)
    for points in (1, 2, 3):
        set_override(variant.item, variant.enrolment, points, comment="By hand", by=owner)
        run_worker()
    assert [each["scoreGiven"] for each in lms.scores["1", "student-1"]] == [1, 2, 3]
    assert lms.asked("/scores") == 3


def test_a_regrade_is_sent_with_the_time_of_the_original_submission(lms, work_of, assignment):
    answered_at = timezone.now().replace(microsecond=0) - timedelta(days=2)
    send(work_of(1), D=1.03, at=answered_at)
    run_worker()
    update_assignment(assignment, tolerance=0.05)
    regrade(work_of(1))
    run_worker()
    sent = lms.scores["1", "student-1"]
    assert [(each["scoreGiven"], each[SUBMISSION]["new_submission"]) for each in sent] == [
        (0, False),
        (4, False),
    ]
    assert {handed_in_at(each) for each in sent} == {answered_at}


def test_an_override_is_sent_and_so_is_its_removal(lms, work_of, owner):
    variant = work_of(1)
    set_override(variant.item, variant.enrolment, 2.5, comment="On paper", by=owner)
    run_worker()
    assert lms.grades() == {"student-1": (2.5, 14)}
    remove_override(work_of(1), by=owner)
    run_worker()
    assert (lms.grades(), statuses()) == ({"student-1": (None, None)}, ["no_score", "no_score"])


def test_a_new_total_is_sent_although_no_score_changed(lms, work_of, assignment, bank):
    send(work_of(1), D=1)
    run_worker()
    update_assignment(assignment, problems=[(bank[0], 4)])
    run_worker()
    assert lms.grades() == {"student-1": (4, 4)}


def test_a_score_is_held_until_its_own_student_may_see_it(lms, work_of, assignment, later):
    closing = timezone.now() + timedelta(hours=1)
    update_assignment(assignment, show_verdicts="after_close", closes_at=closing)
    Extension.objects.create(
        assignment=assignment, enrolment=work_of(2).enrolment, closes_at=closing + timedelta(hours=1)
    )
    run_worker()
    send(work_of(1), D=1)
    send(work_of(2), D=1)
    for minutes, expected in [(0, []), (59, []), (2, ["student-1"]), (65, ["student-1", "student-2"])]:
        later(minutes=minutes)
        run_worker()
        assert sorted(lms.grades()) == expected
        assert statuses().count("held") == 2 - len(expected)


def test_a_waiting_score_is_held_if_the_policy_changes_and_sent_if_it_changes_back(
    lms, work_of, assignment, teacher, line_item
):
    send(work_of(1), D=1)
    update_assignment(assignment, show_verdicts="never")
    teacher.post(
        f"/lti/columns/{line_item.pk}/retry/", {"member": work_of(1).enrolment.lti_memberships.get().pk}
    )
    run_worker()
    assert lms.asked("/scores") == 0
    update_assignment(assignment, show_verdicts="immediately")
    run_worker()
    assert lms.grades() == {"student-1": (4, 14)}


def test_a_paper_exams_score_is_held_until_it_is_released(lms, work_of, assignment, owner):
    update_assignment(assignment, mode="paper")
    set_override(work_of(1).item, work_of(1).enrolment, 3, comment="By hand", by=owner)
    run_worker()
    assert (lms.grades(), statuses()) == ({}, ["held", "no_score"])
    update_assignment(assignment, released_at=timezone.now())
    run_worker()
    assert lms.grades() == {"student-1": (3, 14)}


def test_a_column_deleted_in_the_lms_can_be_forgotten(lms, work_of, teacher, line_item):
    lms.line_items.clear()
    send(work_of(1), D=1)
    run_worker()
    assert "answered 404" in teacher.get(f"/lti/columns/{line_item.pk}/").text
    forget = f"/lti/columns/{line_item.pk}/forget/"
    assert "Nothing has changed yet" in teacher.post(forget).text
    assert "No gradebook columns" in teacher.post(forget, {"confirm": "1"}, follow=True).text


def test_work_done_before_the_column_was_known_is_sent(lms, link, assignment, course):
    Visitor(lms).launch(pupil())
    send(variant_for(assignment.items.first(), course.students().get()), D=1)
    Visitor(lms).launch(pupil(2, link=link))
    assert passback.send_next()
    assert lms.grades() == {"student-1": (4, 14)}


def test_nothing_is_sent_for_a_dropped_student_until_they_are_back(lms, work_of, course):
    send(work_of(1), D=1)
    drop(work_of(1).enrolment)
    run_worker()
    assert lms.grades() == {}
    enrol(course, user_of(pupil()))
    run_worker()
    assert lms.grades() == {"student-1": (4, 14)}


def test_a_change_that_is_rolled_back_leaves_nothing_to_send(work_of, owner):
    variant = work_of(1)
    with transaction.atomic():
        set_override(variant.item, variant.enrolment, 1, comment="By hand", by=owner)
        assert Delivery.objects.exists()
        transaction.set_rollback(True)
    assert not Delivery.objects.exists()


def test_a_score_that_changes_while_it_is_being_sent_is_sent_again(lms, work_of):
    variant = work_of(1)
    send(variant, D=2)

    def answer_meanwhile(path, _):
        if path.endswith("/scores") and not lms.scores:
            send(variant, D=1)
            connection.close()

    lms.fault = answer_meanwhile
    run_worker()
    assert [each["scoreGiven"] for each in lms.scores["1", "student-1"]] == [0, 4]


def test_a_worker_that_dies_while_sending_loses_nothing(lms, work_of, monkeypatch, later):
    send(work_of(1), D=1)
    with monkeypatch.context() as patch:
        patch.setattr(passback.Services, "send_score", lambda *_, **__: sys.exit())
        with pytest.raises(SystemExit):
            run_worker()
    assert not passback.send_next()
    later(minutes=4)
    run_worker()
    assert lms.grades() == {"student-1": (4, 14)}


@pytest.mark.slow
def test_when_one_score_in_thirty_is_refused_the_rest_arrive(
    lms, context, work_of, teacher, line_item, later
):
    lms.members += listed(*map(pupil, range(3, 31)))
    sync_soon(context)
    run_worker()
    for number in range(1, 31):
        send(work_of(number), D=1)
    unlucky = lms.members.pop(7)
    run_worker()
    assert len(lms.grades()) == 29
    address = f"/lti/columns/{line_item.pk}/"
    first_row = teacher.get(address).text.split("<tbody>")[1].split("</tr>")[0]
    assert all(
        text in first_row for text in ("Student 07", "Being retried", "422", "User not found in course")
    )

    tries = []
    for _ in range(8):
        later(seconds=31)
        run_worker()
        tries.append(lms.asked("/scores") - 30)
    assert tries == [1, 1, 2, 2, 2, 2, 3, 3]

    lms.members.append(unlucky)
    assert "1 score is queued" in teacher.post(f"{address}retry/", follow=True).text
    run_worker()
    assert (len(lms.grades()), set(statuses())) == (30, {"sent"})


def test_when_the_lms_is_down_every_score_arrives_afterwards(lms, work_of, teacher, line_item, later):
    send(work_of(1), D=1)
    send(work_of(2), D=2)
    lms.close()
    run_worker()
    assert teacher.get(f"/lti/columns/{line_item.pk}/").text.count("could not be reached") == 2
    lms.start()
    later(seconds=31)
    run_worker()
    assert lms.grades() == {"student-1": (4, 14), "student-2": (0, 14)}


def test_a_score_that_brings_the_lms_down_blocks_no_other_and_is_given_up_in_the_end(lms, work_of, later):
    send(work_of(1), D=1)
    send(work_of(2), D=1)
    lms.fault = lambda path, body: (
        "/scores" in path and json.loads(body)["userId"] == "student-1" and (503, "")
    )
    run_worker()
    assert lms.asked("/scores") == 1
    Delivery.objects.filter(membership__subject="student-1").update(failures=passback.MAX_FAILURES - 1)
    later(seconds=31)
    run_worker()
    assert statuses() == ["failed", "sent"]
    assert not Delivery.objects.exclude(due_at=None).exists()


@pytest.mark.slow
def test_a_real_worker_sends_scores_and_the_sweeper_replaces_a_lost_message(lms, work_of, settings):
    name, server = connection.settings_dict["NAME"], os.environ.get("DATABASE_URL", "")
    database = re.sub(r"(?<=/)[^/?]*(?=\?|$)", name, server, count=1) if server else f"sqlite:///{name}"
    env = environment(MECHGRADE_DATA=settings.DATA_DIR, DATABASE_URL=database)
    send(work_of(1), D=1)
    app.control.purge()
    sweep()
    with worker(env=env):
        wait_for(lambda: statuses() == ["sent", "no_score"])
        send(work_of(2), D=2)
        wait_for(lambda: statuses() == ["sent", "sent"])
    assert lms.grades() == {"student-1": (4, 14), "student-2": (0, 14)}
    assert lms.asked("/token") == 4
