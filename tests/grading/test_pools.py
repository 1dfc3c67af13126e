import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrade.accounts.actions import create_user
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, delete_assignment, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.pools import drawn_items
from mechgrade.grading.actions import variant_for
from mechgrade.grading.scores import items_for
from tests.courses.test_pages import as_shown
from tests.grading.steps import page
from tests.grading.work import send

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def pooled(course, bank, choice):
    problems = [(bank[0], 5), (bank[1], 5), (choice, 2)]
    return create_assignment(course, title="Pooled", problems=problems, pools=[(1, bank)])


def test_draws_differ_between_students_and_totals_do_not(pooled):
    items = list(pooled.items.all())
    draws = [drawn_items(items, student, ()) for student in range(400)]
    assert {sum(item.points for item in drawn) for drawn in draws} == {pooled.points} == {7}
    assert 120 < sum(items[0] in drawn for drawn in draws) < 280
    assert draws == [drawn_items(reversed(items), student, ()) for student in range(400)]


def test_a_problem_that_was_not_drawn_is_out_of_reach(pooled, enrolment, learner):
    [undrawn] = set(pooled.items.all()) - set(items_for(pooled, enrolment))
    assert undrawn.title not in page(learner, "assignment", pooled)
    assert learner.get(reverse("grading:problem", args=[undrawn.pk])).status_code == 404


def test_adding_to_a_pool_takes_away_nothing_that_was_opened(course, bank):
    grown = create_assignment(course, title="Grown", problems=[(bank[0], 5)], pools=[(1, bank[:1])])
    item = grown.items.get()
    students = [enrol(course, create_user(f"student{number}")) for number in range(12)]
    for student in students:
        variant_for(item, student)
    grown = update_assignment(grown, problems=[(each, 5) for each in bank], pools=[(1, bank)])
    assert all(items_for(grown, student) == [item] for student in students)


def test_a_draw_cannot_fall_below_what_a_student_has(assignment, variant, two_part_variant, bank):
    with pytest.raises(Refused, match="already have 2"):
        update_assignment(assignment, problems=[(each, 5) for each in bank], pools=[(1, bank)])
    assert assignment.points == 14


def test_a_pool_stays_fair_through_edits(pooled, bank, choice):
    with pytest.raises(ValidationError, match="same points"):
        update_assignment(pooled, problems=[(bank[0], 5), (bank[1], 6)])
    with pytest.raises(ValidationError, match="from 1 to 2"):
        update_assignment(pooled, pools=[(3, bank)])
    with pytest.raises(ValidationError, match="in no other"):
        update_assignment(pooled, pools=[(1, bank), (1, bank)])
    assert update_assignment(pooled, problems=[(bank[0], 6), (bank[1], 6)]).points == 6


def test_making_a_pool_in_the_form(teacher, assignment, bank):
    url = reverse("courses:edit-assignment", args=[assignment.pk])
    data = as_shown(teacher, url)
    for problem in bank:
        data |= {f"pool-{problem.slug}": "A", f"points-{problem.slug}": "3"}
    assert "Say how many problems each student gets from pool A" in teacher.post(url, data).text
    assert "Pool A" in teacher.post(url, data | {"draw-A": "1"}, follow=True).text
    assert assignment.points == 3
    assert teacher.get(url).context["picker"].pool_rows == [("A", "1", 2)]


def test_a_test_students_answers_keep_nothing_from_being_deleted(course, assignment, variant, enrolment):
    enrolment.is_test = True
    enrolment.save()
    send(variant, D=1)
    delete_assignment(assignment)
    assert not course.assignments.exists()
