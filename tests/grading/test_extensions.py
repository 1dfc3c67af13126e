import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.student_policy import StudentPolicies, policy_for
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.extensions import grant, rescore, revoke
from mechgrade.grading.progress import student_progress
from mechgrade.grading.visibility import problem_view
from tests.grading.steps import from_now, page
from tests.grading.work import score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")


def test_a_later_due_time_takes_the_late_penalty_off(variant, enrolment, owner):
    set_policy(variant, due_at=from_now(hours=-1), late_penalty=0.5)
    send(variant, D=1)
    assert score(variant) == 2
    extension = grant(variant.item.assignment, by=owner, student=enrolment, due_at=from_now(hours=1))
    assert score(variant) == 4
    assert not problem_view(variant).submissions[0].late
    revoke(extension, by=owner)
    assert score(variant) == 4
    assert problem_view(variant).submissions[0].late


def test_joining_a_section_brings_its_extension(variant, enrolment, course, owner):
    set_policy(variant, due_at=from_now(hours=-1), late_penalty=0.5)
    send(variant, D=1)
    enrolment.section = course.sections.create(name="Friday")
    grant(variant.item.assignment, by=owner, section=enrolment.section, due_at=from_now(hours=1))
    assert score(variant) == 2
    enrolment.save()
    rescore([enrolment])
    assert score(variant) == 4


def test_an_extension_reopens_it_for_its_section_alone(variant, section, other, owner):
    set_policy(variant, due_at=from_now(hours=-2), closes_at=from_now(hours=-1))
    grant(variant.item.assignment, by=owner, section=section, due_at=from_now(hours=1))
    assert send(variant, D=1) == {"D": "correct 1"}
    with pytest.raises(Refused, match="closed"):
        send(variant_for(variant.item, other), D=1)


def test_the_more_generous_of_two_applies_rule_by_rule(assignment, enrolment, other, section, owner):
    assignment = update_assignment(assignment, due_at=from_now(days=1), max_attempts=2)
    later = from_now(days=3)
    grant(assignment, by=owner, section=section, due_at=later, extra_attempts=1)
    grant(assignment, by=owner, student=enrolment, due_at=from_now(days=9))
    grant(assignment, by=owner, student=enrolment, due_at=from_now(days=2), extra_attempts=3)
    own, others = policy_for(assignment, enrolment), policy_for(assignment, other)
    assert (own.due_at, own.closes_at, own.max_attempts) == (later, None, 5)
    assert (others.due_at, others.max_attempts) == (assignment.due_at, 2)
    assignment = update_assignment(assignment, due_at=from_now(days=5))
    assert policy_for(assignment, enrolment).due_at == assignment.due_at


def test_extra_minutes_move_the_limit_and_the_closing(exam, enrolment, owner):
    grant(exam, by=owner, student=enrolment, extra_minutes=15)
    own = policy_for(exam, enrolment)
    assert (own.time_limit, (own.closes_at - exam.closes_at).total_seconds()) == (75, 900)


def test_terms_are_read_in_two_queries(assignment, exam, enrolment, other, owner, django_assert_num_queries):
    grant(exam, by=owner, student=other, extra_minutes=15)
    with django_assert_num_queries(2):
        policies = StudentPolicies([assignment, exam])
        assert [policies.policy(exam.pk, each).time_limit for each in (enrolment, other)] == [60, 75]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "Give more time or more attempts"),
        ({"due_at": from_now(days=-1)}, "after the assignment’s own due time"),
        ({"closes_at": from_now(days=9)}, "no closing time to extend"),
        ({"extra_minutes": 5}, "Only a timed exam"),
        ({"extra_attempts": 1}, "no limit on attempts"),
    ],
)
def test_one_that_would_do_nothing_is_refused(assignment, enrolment, owner, fields, message):
    with pytest.raises(ValidationError, match=message):
        grant(update_assignment(assignment, due_at=from_now(days=1)), by=owner, student=enrolment, **fields)


@pytest.mark.parametrize("verdicts", ["immediately", "after_due", "after_close"])
def test_a_shared_answer_waits_for_a_classmates_extension(
    course, bank, choice, enrolment, other, owner, wait, verdicts
):
    times = {"due_at": from_now(hours=1), "closes_at": from_now(hours=2)}
    quiz = create_assignment(
        course, title="Quiz", problems=[(bank[0], 1), (choice, 1)], show_verdicts=verdicts, **times
    )
    grant(quiz, by=owner, student=other, due_at=from_now(hours=4))
    numeric, shared = (variant_for(item, enrolment) for item in quiz.items.all())
    send(numeric, D=1)
    [part] = shared.restore().parts
    wrong = next(each.value for each in part.options if each.value != shared.restore().key_text(part.name))
    submit(shared, {part.name: wrong}, by=enrolment.user)
    wait(hours=3)
    assert problem_view(numeric).solution_html
    assert problem_view(shared).solution_html is None
    assert problem_view(shared).verdicts_shown == (verdicts == "immediately")
    assert student_progress(enrolment)[0].score == (1 if verdicts == "immediately" else None)
    wait(hours=2)
    assert problem_view(shared).solution_html
    assert student_progress(enrolment)[0].score == 1


def test_giving_changing_and_removing_one_in_the_pages(
    teacher, learner, signed_in, assistant, assignment, enrolment
):
    update_assignment(assignment, due_at=from_now(days=1))
    url = reverse("grading:extensions", args=[assignment.pk])
    data = {"who": f"student-{enrolment.pk}", "due_at": "2099-05-15T17:00", "note": "A private reason"}
    assert signed_in(assistant).post(url, data).status_code == 403
    assert "does not exist" in teacher.post(url, data | {"due_at": "2099-03-29T01:30"}).text
    assert "17:00 BST" in teacher.post(url, data, follow=True).text
    seen = page(learner, "assignment", assignment) + learner.get("/").text
    assert seen.count("15 May 2099") == 3
    assert "These include your extension" in seen
    assert "A private reason" not in seen
    extension = assignment.extensions.get()
    assert 'value="2099-05-15T17:00"' in teacher.get(url, {"edit": extension.pk}).text
    teacher.post(reverse("grading:remove-extension", args=[extension.pk]), {"confirm": "1"})
    assert not assignment.extensions.exists()
