"""Marks for method through what an instructor changes afterwards."""

import pytest

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.copying import copy_course
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.overrides import remove_override, set_override
from mechgrade.grading.resits import give_resit
from mechgrade.grading.typed import latest_boxes
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.visibility import problem_view
from mechgrade.grading.voiding import restore_item, void_item
from problems.files.compiling import compile_here
from tests.grading.steps import collect, from_now, total
from tests.grading.test_versions import ROD
from tests.grading.work import dry_run, regrade, score, send, set_policy, working_for

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def earned(two_part_variant):
    """2.5 of its 10 points, all for method."""
    set_policy(two_part_variant, method_credit=0.6, max_attempts=3)
    send(two_part_variant, T_max=7.3, working=working_for(two_part_variant, "T_mean"))
    return two_part_variant


def test_they_come_back_after_an_override_or_a_void(earned, assignment, enrolment, owner):
    overridden = set_override(earned.item, enrolment, 8, comment="Seen", by=owner)
    assert total(assignment, enrolment) == 8
    remove_override(overridden, by=owner)
    voided = void_item(earned.item, "full_marks", by=owner)
    assert total(assignment, enrolment) == 10
    restore_item(voided, by=owner)
    assert (total(assignment, enrolment), dry_run(earned).proposed_changes.count()) == (2.5, 0)


def test_they_follow_the_points_and_the_share_is_copied(earned, bank, course, owner):
    set_policy(earned, problems=[(bank[0], 4), (bank[1], 20)])
    assert (score(earned), dry_run(earned).proposed_changes.count()) == (5, 0)
    assert copy_course(course, by=owner, title="Next", days=365)[0].assignments.get().method_credit == 0.6


def test_an_extension_lifts_their_late_penalty(earned, enrolment, owner):
    set_policy(earned, due_at=from_now(hours=-1), late_penalty=0.5)
    regrade(earned, may_fall=True)
    assert score(earned) == 1.25
    grant(earned.item.assignment, student=enrolment, by=owner, due_at=from_now(hours=1))
    assert score(earned) == 2.5


def test_a_corrected_version_checks_the_working_again_at_the_same_price(course, owner, enrolment):
    source = ROD.replace("ask: {x: Length}", "ask: {x: Length, y: Twice}")
    stored = publish(compile_here(source.replace("a + b", "a - b")), owner=owner).problem
    rules = {"method_credit": 0.5, "max_attempts": 3}
    item = create_assignment(course, title="Rods", problems=[(stored, 8)], **rules).items.get()
    variant = variant_for(item, enrolment)
    send(variant, working=f"x = {variant.restore().answers['x'] + 0.04:.6g} m")
    assert score(variant) == 0
    publish(compile_here(source), owner=owner)
    assert move_to_newest_version(item)
    variant = variant_for(item, enrolment)
    assert [change.after for change in dry_run(variant).proposed_changes.all()] == [3]
    regrade(variant)
    view = problem_view(variant)
    assert (view.score, [each.attempts_used for each in view.parts]) == (3, [1, 0])
    assert view.submissions[0].working.lines[0].verdict == "correct"


def test_a_resit_starts_without_the_working_which_is_kept(exam, enrolment, owner, wait):
    first = variant_for(exam.items.last(), enrolment)
    set_policy(first, method_credit=0.6)
    exams.start(exam, enrolment)
    text = working_for(first, "T_mean")
    save_draft(first, {}, working=text)
    exams.hand_in(exam, enrolment)
    wait(minutes=1)
    give_resit(exam, enrolment, by=owner)
    collect()
    exams.start(exam, enrolment)
    assert latest_boxes(variant_for(first.item, enrolment)) == {}
    assert (first.submissions.get().working, total(exam, enrolment)) == (text, None)
