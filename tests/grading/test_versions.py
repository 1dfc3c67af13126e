"""Moving an item to a newer version loses nothing, and rewrites nobody's record."""

import pytest

from mechgrade.bank.actions import publish
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, variant_for
from mechgrade.grading.reopening import give_new_numbers, spoilt_variants
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.visibility import problem_view
from problems.files.compiling import compile_here
from tests.grading.steps import from_now, total
from tests.grading.work import send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")

ROD = """\
id: rod
title: Rod
statement: A rod is {a} long, and {b} is added.
givens:
  a: {kind: length, range: 100 to 900 mm by 1}
constants:
  b: {kind: length, range: 20 mm}
steps:
  - {find: x, kind: length, equation: x = a + b, why: Add them.}
  - {find: y, kind: length, equation: y = 2*x, why: Double it.}
ask: {x: Length}
"""


@pytest.fixture
def rod(course, owner, enrolment):
    stored = publish(compile_here(ROD), owner=owner).problem

    def set_as(**rules):
        assignment = create_assignment(course, title="Rods", problems=[(stored, 1)], **rules)
        if assignment.mode == "exam":
            exams.start(assignment, enrolment)
        return variant_for(assignment.items.get(), enrolment)

    return set_as


@pytest.fixture
def move(owner):
    def to(variant, old, new):
        publish(compile_here(ROD.replace(old, new)), owner=owner)
        return move_to_newest_version(variant.item)

    return to


@pytest.mark.parametrize(
    ("mode", "typed", "message"),
    [("exam", "1 m", "have answered"), ("homework", "1 m", "have answered"), ("exam", "", "have been set")],
)
def test_a_part_that_is_in_use_cannot_go(rod, move, mode, typed, message):
    variant = rod(mode=mode, closes_at=from_now(hours=1))
    save_draft(variant, {"x": typed})
    with pytest.raises(Refused, match=f"does not ask for x, which students {message}"):
        move(variant, "{x: Length}", "{y: Length}")


def test_a_part_cannot_be_added_once_the_time_is_over(rod, move, wait):
    variant = rod(mode="exam", closes_at=from_now(hours=1))
    wait(hours=2)
    with pytest.raises(Refused, match="also asks for y"):
        move(variant, "{x: Length}", "{x: Length, y: Twice that}")


def test_a_corrected_constant_is_shown_beside_the_one_that_was_seen(rod, move, other):
    variant = rod()
    seen = problem_view(variant).statement
    move(variant, "Add them.", "Add the two.")
    assert problem_view(variant).earlier_statements == ()
    move(variant, "20 mm", "30 mm")
    view = problem_view(variant)
    assert [each.statement for each in view.earlier_statements] == [seen]
    assert view.statement == seen.replace("and 20", "and 30") != seen
    assert problem_view(variant_for(variant.item, other)).earlier_statements == ()


def test_reopening_offers_new_numbers_to_those_who_saw_the_solution(variant, two_part_variant, enrolment):
    set_policy(variant, attempt_penalty=0.5)
    send(variant, D=2)
    send(variant, D=1)
    set_policy(variant, closes_at=from_now())
    two_part_variant.item.assignment = variant.item.assignment
    assert all(problem_view(each).solution_seen for each in (variant, two_part_variant))
    assert spoilt_variants(variant.item.assignment) == []
    set_policy(variant, closes_at=None)
    assignment = variant.item.assignment
    assert spoilt_variants(assignment) == [two_part_variant]
    assert [give_new_numbers(assignment) for _ in range(2)] == [1, 0]
    send(variant_for(assignment.items.last(), enrolment), T_max=1, D=1)
    assert total(assignment, enrolment) == 12
