from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.grading.actions import take_hint, variant_for
from mechgrade.grading.progress import student_progress
from mechgrade.grading.visibility import preview_answer, problem_view
from tests.grading.work import send, set_policy

TOMORROW = timezone.now() + timedelta(days=1)


def test_the_key_appears_only_when_every_part_is_finished(two_part_variant):
    variant = two_part_variant
    set_policy(variant, max_attempts=1)
    send(variant, T_max=1)
    view = problem_view(variant)
    assert [(part.open, part.attempts_left, part.key) for part in view.parts] == [
        (False, 0, None),
        (True, 1, None),
    ]
    assert (view.score, view.solution_html, view.can_submit) == (5, None, True)

    send(variant, D=2)
    view = problem_view(variant)
    assert view.parts[1].key == variant.restore().key_text("D")
    assert (view.solution_html, view.can_submit) == (variant.restore().solution_html, False)


def test_an_unreadable_answer_is_explained_beside_the_one_that_stands(variant):
    send(variant, D="1 mm")
    send(variant, D="2 MPa")
    [part] = problem_view(variant).parts
    assert (part.standing.text, part.standing.verdict, part.attempts_used) == ("1 mm", "incorrect", 1)
    assert (part.latest.text, part.latest.status) == ("2 MPa", "unreadable")
    assert "length" in part.latest.message


def without_what_was_typed(view):
    def blank(answer):
        return answer and replace(answer, text="")

    parts = [replace(part, standing=blank(part.standing), latest=blank(part.latest)) for part in view.parts]
    history = [(each.status, [blank(answer) for answer in each.answers]) for each in view.submissions]
    return replace(view, variant_id=0, parts=parts, submissions=history)


@pytest.mark.parametrize("max_attempts", [1, 3])
def test_while_verdicts_are_hidden_right_and_wrong_look_alike(
    two_part_variant, course, classmate, max_attempts
):
    set_policy(two_part_variant, show_verdicts="after_close", closes_at=TOMORROW, max_attempts=max_attempts)
    twin = variant_for(two_part_variant.item, course.enrolments.get(user=classmate))
    twin.state = two_part_variant.state
    twin.save()
    for variant, torque, diameter in ((two_part_variant, 1, 1), (twin, 1.2**3, 1.2)):
        send(variant, D=diameter)
        send(variant, T_max=torque, D=diameter)
        send(variant, T_max=5)
    right, wrong = problem_view(two_part_variant), problem_view(twin)
    assert without_what_was_typed(right) == without_what_was_typed(wrong)
    assert (right.score, right.solution_html, right.parts[1].key) == (None, None, None)
    [progress] = student_progress(two_part_variant.enrolment)
    assert (progress.score, progress.answered) == (None, 1)

    closed = problem_view(two_part_variant, at=TOMORROW + timedelta(seconds=1))
    assert (closed.score, closed.parts[1].standing.verdict, closed.can_submit) == (10, "correct", False)
    assert closed.solution_html


def test_staff_see_what_the_student_cannot(variant):
    set_policy(variant, show_verdicts="never", show_solutions="never")
    send(variant, D=1)
    view = problem_view(variant, for_staff=True)
    assert (view.score, view.parts[0].standing.verdict) == (4, "correct")
    assert view.parts[0].key == variant.restore().key_text("D")


def test_nothing_is_shown_before_opening(variant):
    set_policy(variant, opens_at=TOMORROW)
    with pytest.raises(Refused, match="not open yet"):
        problem_view(variant)


def test_only_hints_taken_are_shown(two_part_variant):
    restored = two_part_variant.restore()
    first = {hint.id: hint.html for hint in restored.hints_for("T_max")}
    hints = (*first.values(), *(hint.html for hint in restored.hints_for("D") if hint.id not in first))
    for taken in range(len(hints)):
        view = problem_view(two_part_variant)
        assert (view.hints_html, view.next_hint) == (hints[:taken], taken + 1)
        take_hint(two_part_variant, view.next_hint)
    view = problem_view(two_part_variant)
    assert (view.hints_html, view.next_hint) == (hints, None)


def test_a_preview_reads_by_the_courses_decimal_mark(variant):
    assert not preview_answer(variant, "D", "1,250 mm").readable
    variant.item.assignment.course.decimal_mark = "comma"
    assert preview_answer(variant, "D", "1,250 mm").readable
