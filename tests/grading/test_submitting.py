from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import OperationalError
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import create_assignment, drop, update_course
from mechgrade.grading import actions
from mechgrade.grading.actions import submit, take_hint, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.gradebook import flagged_submissions
from mechgrade.grading.models import Submission
from mechgrade.grading.visibility import problem_view
from tests.grading.work import regrade, score, send, set_policy, times_key

NOW = timezone.now()
HOUR = timedelta(hours=1)


def test_a_student_keeps_the_numbers_they_saw(variant, enrolment, settings):
    settings.SECRET_KEY = "another secret"
    set_policy(variant, units="us")
    assert variant_for(variant.item, enrolment).restore().statement == variant.restore().statement


def test_numbers_depend_on_the_student_and_the_server_secret(two_part_variant, course, classmate, settings):
    item, enrolment = two_part_variant.item, two_part_variant.enrolment
    assert variant_for(item, course.enrolments.get(user=classmate)).state != two_part_variant.state
    item.variants.all().delete()
    assert variant_for(item, enrolment).state == two_part_variant.state
    item.variants.all().delete()
    settings.SECRET_KEY = "another secret"
    assert variant_for(item, enrolment).state != two_part_variant.state


def test_only_the_courses_students_have_variants(variant, owner, outsider):
    for user in (owner, outsider):
        with pytest.raises(Refused, match="Only a student"):
            variant_for(variant.item, user.enrolments.get())


def test_each_change_of_score_is_logged(variant):
    set_policy(variant, attempt_penalty=0.25)
    assert send(variant, D=1.3) == {"D": "incorrect 1"}
    assert send(variant, D=1.4) == {"D": "incorrect 2"}
    assert send(variant, D=variant.restore().key_text("D")) == {"D": "correct 3"}
    assert list(variant.score_changes.values_list("before", "after")) == [(None, 0), (0, 2)]


def test_raw_text_is_kept_and_cannot_be_edited(variant, student):
    typed = "\u200e −12\u00a0µm "
    submission = submit(variant, {"D": typed}, by=student)
    assert Submission.objects.get().answers == {"D": typed}
    with pytest.raises(TypeError, match="never changes"):
        submission.save()


def test_characters_that_no_database_holds_do_not_lose_the_answer(variant):
    assert send(variant, D="12\0 mm\ud800") == {"D": "unreadable"}
    assert Submission.objects.get().answers == {"D": "12\ufffd mm\ufffd"}


@pytest.mark.parametrize(
    ("answers", "cause"),
    [({"d": "1 mm"}, "parts are D"), ({"D": " "}, "at least one"), ({"D": "1" * 2001}, "2000")],
)
def test_malformed_submissions_are_refused(variant, student, answers, cause):
    with pytest.raises(ValidationError, match=cause):
        submit(variant, answers, by=student)


def test_submissions_are_limited(variant, monkeypatch):
    monkeypatch.setattr(actions, "MAX_SUBMISSIONS", 1)
    send(variant, D=2)
    with pytest.raises(Refused, match="at most 1"):
        send(variant, D=3)


def test_what_spends_no_attempt(two_part_variant):
    variant = two_part_variant
    set_policy(variant, max_attempts=2)
    assert send(variant, T_max=1, D="") == {"T_max": "correct 1"}
    assert send(variant, T_max=3, D="twelve") == {"T_max": "already_right", "D": "unreadable"}
    assert send(variant, D="1 mm") == {"D": "incorrect 1"}
    assert send(variant, D=" 1  mm") == {"D": "repeated"}
    assert send(variant, D="0.1 cm") == {"D": "repeated"}
    assert send(variant, D=1) == {"D": "correct 2"}
    assert score(variant) == 10


def test_attempts_run_out_for_each_part(two_part_variant):
    set_policy(two_part_variant, max_attempts=1)
    send(two_part_variant, T_max=3)
    assert send(two_part_variant, T_max=1, D=1) == {"T_max": "no_attempts", "D": "correct 1"}
    assert score(two_part_variant) == 5


def test_more_attempts_do_not_revive_refused_guesses_nor_fewer_void_allowed_ones(variant):
    set_policy(variant, max_attempts=1)
    send(variant, D=2)
    send(variant, D=3)
    set_policy(variant, max_attempts=2)
    assert send(variant, D=1) == {"D": "correct 2"}
    set_policy(variant, max_attempts=1)
    regrade(variant)
    assert score(variant) == 4


def test_an_answer_is_always_read_as_it_was_when_sent(variant, course):
    set_policy(variant, max_attempts=1)
    assert send(variant, D="1,250 mm") == {"D": "unreadable"}
    update_course(course, decimal_mark="comma")
    assert send(variant, D=times_key(variant, "D", 1).replace(".", ",")) == {"D": "correct 1"}


@pytest.mark.parametrize(("keep", "expected"), [("best", 4), ("last", 0)])
def test_a_right_answer_can_be_replaced_while_verdicts_are_hidden(variant, keep, expected):
    set_policy(variant, show_verdicts="never", keep=keep)
    send(variant, D=1)
    assert send(variant, D=2) == {"D": "incorrect 2"}
    assert score(variant) == expected


def test_follow_through_sees_a_standing_answer(two_part_variant):
    set_policy(two_part_variant, follow_through_credit=0.6)
    send(two_part_variant, T_max=1.2**3)
    assert send(two_part_variant, T_max="oops", D=1.2) == {"T_max": "unreadable", "D": "follows 1"}
    assert score(two_part_variant) == 3


def test_follow_through_ignores_an_answer_that_did_not_count(two_part_variant):
    send(two_part_variant, T_max=1)
    assert send(two_part_variant, T_max=1.2**3, D=1.2) == {"T_max": "already_right", "D": "incorrect 1"}


def test_an_unreadable_first_part_does_not_cost_the_follow_through(two_part_variant):
    set_policy(two_part_variant, max_attempts=1)
    assert send(two_part_variant, T_max="oops", D=1.2) == {"T_max": "unreadable", "D": "incorrect 1"}
    assert send(two_part_variant, T_max=1.2**3) == {"T_max": "incorrect 1", "D": "follows 1"}
    assert score(two_part_variant) == 2.5


def test_the_time_of_receipt_decides(two_part_variant):
    variant = two_part_variant
    set_policy(
        variant, opens_at=NOW - 3 * HOUR, due_at=NOW - 2 * HOUR, closes_at=NOW - HOUR, late_penalty=0.2
    )
    with pytest.raises(Refused, match="not open yet"):
        send(variant, D=1, at=NOW - 4 * HOUR)
    send(variant, T_max=1, at=NOW - 2 * HOUR)
    send(variant, T_max=1, D=1, at=NOW - HOUR)
    with pytest.raises(Refused, match="has closed"):
        send(variant, D=1)
    assert (score(variant), Submission.objects.count()) == (9, 2)


def test_nothing_is_submitted_for_a_dropped_student(variant):
    drop(variant.enrolment)
    with pytest.raises(Refused, match="no longer"):
        send(variant, D=1)


def test_a_hint_costs_once_and_only_for_later_answers(two_part_variant):
    set_policy(two_part_variant, hint_cost=0.2)
    send(two_part_variant, T_max=1)
    take_hint(two_part_variant, 1)
    take_hint(two_part_variant, 1)
    with pytest.raises(Refused, match="not available"):
        take_hint(two_part_variant, 3)
    send(two_part_variant, D=1)
    assert score(two_part_variant) == 9


def test_hints_can_be_turned_off(variant):
    set_policy(variant, hint_cost=None)
    with pytest.raises(Refused, match="not available"):
        take_hint(variant, 1)


def test_marking_that_raises_is_flagged_and_stops_nothing(variant, assignment, break_marking):
    set_policy(variant, max_attempts=1)
    break_marking("13 mm")
    assert send(variant, D="13 mm") == {}
    assert send(variant, D=1) == {"D": "correct 1"}
    assert "a fault in the engine" in flagged_submissions(assignment).get().error


def test_the_sweeper_marks_what_a_request_could_not(variant, monkeypatch):
    def cut_off(ids):
        raise OperationalError("the connection was lost")

    monkeypatch.setattr(actions, "mark_variants", cut_off)
    assert send(variant, D=1, at=NOW - HOUR) == {}
    assert (Submission.objects.get().status, score(variant)) == ("pending", None)
    sweep()
    assert (Submission.objects.get().status, score(variant)) == ("marked", 4)


def test_a_choice_question_has_a_limit_of_its_own(course, bank, choice, enrolment, student, owner):
    rules = {"max_attempts": 3, "choice_attempts": 1, "show_solutions": "never"}
    quiz = create_assignment(course, title="Quiz", problems=[(bank[0], 1), (choice, 1)], **rules)
    number, pick = (variant_for(item, enrolment) for item in quiz.items.all())
    assert [problem_view(each).parts[0].attempts_left for each in (number, pick)] == [3, 1]
    [part] = pick.restore().parts
    right = pick.restore().key_text(part.name)
    wrong = next(each.value for each in part.options if each.value != right)
    told = [submit(pick, {part.name: text}, by=student).marks.get().status for text in (wrong, right)]
    assert (told, score(pick)) == (["counted", "no_attempts"], 0)
    grant(quiz, by=owner, student=enrolment, extra_attempts=1)
    submit(pick, {part.name: right}, by=student)
    assert score(pick) == 1
