"""Nobody is graded on a problem that they were not set."""

from importlib import import_module

import pytest
from django.apps import apps

from mechgrade.accounts.actions import create_user
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for
from mechgrade.grading.overrides import set_override
from mechgrade.grading.scores import Scores, items_for
from mechgrade.grading.visibility import problem_view
from mechgrade.grading.voiding import restore_item, students_set, void_item
from tests.grading.steps import collect, from_now, total
from tests.grading.work import log, regrade, send

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def pooled(course, bank, choice):
    """The two-part problem for 10, and one of two others for 5."""
    problems = [(bank[1], 10), (bank[0], 5), (choice, 5)]
    rules = {"mode": "exam", "closes_at": from_now(hours=1), "pools": [(1, [bank[0], choice])]}
    return create_assignment(course, title="Final", problems=problems, **rules)


@pytest.fixture
def faulty(pooled, enrolment, wait):
    """The student's problem from the pool. They earned 5 on the other, never opened this, and time is up."""
    exams.start(pooled, enrolment)
    common, drawn = items_for(pooled, enrolment)
    send(variant_for(common, enrolment), T_max=1)
    wait(hours=2)
    return drawn


def test_no_edit_gives_a_student_who_has_finished_another_problem(pooled, faulty, bank, choice):
    kept = [(each, 5) for each in (bank[0], choice) if each != faulty.version.problem]
    for edit in ({"problems": [(bank[1], 10), *kept]}, {"pools": []}, {"pools": [(2, [bank[0], choice])]}):
        with pytest.raises(Refused, match="void it instead"):
            update_assignment(pooled, **edit)
    assert Assignment.objects.get().points == 15


def test_a_problem_joins_closed_homework_only_if_it_is_reopened(variant, assignment, bank, choice):
    send(variant, D=1)
    update_assignment(assignment, closes_at=from_now(hours=-1))
    problems = [(bank[0], 4), (bank[1], 10), (choice, 1)]
    with pytest.raises(Refused, match="1 student would be graded"):
        update_assignment(assignment, problems=problems)
    assert update_assignment(assignment, problems=problems, closes_at=from_now(hours=1)).points == 15


@pytest.mark.parametrize("is_collected", [False, True])
@pytest.mark.parametrize(("how", "expected"), [("full_marks", 10), ("left_out", 7.5)])
def test_voiding_a_pools_problem(pooled, faulty, enrolment, other, owner, how, expected, is_collected):
    if is_collected:
        collect()
    assert students_set(faulty) == 1
    void_item(faulty, how, by=owner, comment="The figure was wrong")
    assert (total(pooled, enrolment), total(pooled, other)) == (expected, None)
    variant = faulty.variants.get()
    assert log(variant)[-1][2:] == (5 if how == "full_marks" else None, "owner")
    collect()
    regrade(variant, may_fall=True)
    assert total(pooled, enrolment) == expected
    restore_item(faulty, by=owner)
    assert (total(pooled, enrolment), faulty in items_for(pooled, enrolment)) == (5, True)


def test_a_voided_problem_is_drawn_for_nobody_new(pooled, faulty, course, owner):
    void_item(faulty, "full_marks", by=owner)
    pooled = Assignment.objects.get()
    newcomers = [enrol(course, create_user(f"new{number}")) for number in range(12)]
    assert not any(faulty in items_for(pooled, each) for each in newcomers)


def test_full_marks_in_homework_go_to_the_whole_class(variant, assignment, enrolment, other, owner):
    send(variant, D=2)
    void_item(variant.item, "full_marks", by=owner)
    assert (total(assignment, enrolment), total(assignment, other)) == (4, 4)
    theirs = variant_for(assignment.items.first(), other)
    assert (problem_view(theirs).score, log(theirs)) == (4, [("rules", None, 4, "owner")])
    with pytest.raises(Refused, match="voided"):
        set_override(theirs.item, other, 1, comment="Why not", by=owner)


def test_the_full_marks_of_someone_who_joins_later_are_announced_once(variant, course, owner):
    void_item(variant.item, "full_marks", by=owner)
    newcomer = enrol(course, create_user("newcomer"))
    collect()
    collect()
    assert log(newcomer.variants.get()) == [("rules", None, 4, None)]


def test_a_problem_that_all_were_set_leaves_the_points(variant, two_part_variant, enrolment, owner):
    send(variant, D=1)
    send(two_part_variant, T_max=1)
    void_item(two_part_variant.item, "left_out", by=owner)
    assert (Assignment.objects.get().points, total(variant.item.assignment, enrolment)) == (4, 4)
    void_item(variant.item, "left_out", by=owner)
    theirs = Scores(Assignment.objects.all()).of(variant.item.assignment_id, enrolment.pk)
    assert (theirs.score, theirs.is_excused) == (None, True)


def test_an_exam_left_blank_scores_0_and_an_absence_nothing(exam, enrolment, other, wait):
    exams.start(exam, enrolment)
    exams.hand_in(exam, enrolment)
    wait(hours=4)
    collect()
    assert (total(exam, enrolment), total(exam, other)) == (0, None)


def test_a_blank_exam_that_was_collected_before_blanks_scored_is_collected_again(exam, enrolment, wait):
    exams.start(exam, enrolment)
    wait(hours=4)
    exam.sittings.update(collected_at=from_now())
    import_module("mechgrade.grading.migrations.0003_shares").collect_blank_exams(apps, None)
    collect()
    assert total(exam, enrolment) == 0
