"""Marks for method, and the price of a verdict on a line. T_max needs two steps, and D all three."""

import pytest
from django.core.exceptions import ValidationError

from mechgrade.courses.copying import duplicate_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, take_hint, variant_for
from mechgrade.grading.marking import working as checking
from mechgrade.grading.models import Submission
from mechgrade.grading.progress import student_progress
from mechgrade.grading.views.breakdown import breakdown
from mechgrade.grading.visibility import preview_working, problem_view
from tests.grading.steps import collect, from_now
from tests.grading.work import dry_run, regrade, score, send, set_policy, working_for

pytestmark = pytest.mark.usefixtures("no_broker")

WRONG, ALSO_WRONG = 7.3, 53
GUESSES = [("T_mean", WRONG), ("T_mean", ALSO_WRONG), "T_mean"]


@pytest.fixture
def work(two_part_variant):
    set_policy(two_part_variant, method_credit=0.6)
    return two_part_variant


def verdicts(variant, **options):
    shown = problem_view(variant, **options).submissions[0].working
    return [line.verdict for line in shown.lines], shown.unchecked


def used(variant):
    return [each.attempts_used for each in problem_view(variant).parts]


def test_by_default_working_earns_nothing(two_part_variant):
    send(two_part_variant, T_max=WRONG, working=working_for(two_part_variant, "T_mean"))
    assert score(two_part_variant) == 0
    assert verdicts(two_part_variant) == (["correct"], None)


def test_wrong_and_blank_parts_earn_their_share_of_the_steps(work):
    send(work, T_max=WRONG, working=working_for(work, "T_mean"))
    assert score(work) == pytest.approx(5 * 0.6 / 2 + 5 * 0.6 / 3)
    view = problem_view(work)
    assert [(each.score, each.method) for each in view.parts] == [(1.5, 1 / 2), (1, 1 / 3)]
    assert breakdown(work, view).parts[0].why.startswith("Method, with 50\N{NO-BREAK SPACE}% of the steps")
    assert not breakdown(work, view).adjustments
    assert "steps right in the working: 50" in work.score_changes.get().why


def test_a_right_part_earns_no_more_and_a_wrong_one_never_beats_it(work):
    set_policy(work, method_credit=1)
    send(work, T_max=1, D=WRONG, working=working_for(work, "T_mean", "T_max", "D"))
    assert [(each.score, each.method) for each in problem_view(work).parts] == [(5, None), (5, 1)]


def test_copying_givens_and_saying_nothing_earn_nothing(work):
    display = work.restore().display
    send(work, working=f"P = {display.text('P')}\nN = {display.text('N')}\nT_mean = T_mean\nD = D")
    assert score(work) == 0


def test_retries_hints_and_lateness_come_off_it(work):
    set_policy(work, attempt_penalty=0.25, hint_cost=0.1, late_penalty=0.5, due_at=from_now(hours=-1))
    send(work, T_max=WRONG)
    take_hint(work, 1, part="T_max")
    send(work, T_max=ALSO_WRONG, working=working_for(work, "T_mean"))
    assert [each.score for each in problem_view(work).parts] == [1.5 * 0.75 * 0.9 * 0.5, 1 * 0.5]


def test_a_new_share_is_applied_by_a_regrade_and_held_like_any_rule(work):
    send(work, T_max=WRONG, working=working_for(work, "T_mean"))
    set_policy(work, method_credit=0.3)
    [change] = dry_run(work).proposed_changes.all()
    assert (change.before, change.after) == (2.5, 1.25)
    assert "Marks for method: 60" in change.why
    regrade(work, may_fall=False)
    assert score(work) == 2.5
    regrade(work, may_fall=True)
    assert score(work) == 1.25
    assert duplicate_assignment(work.item.assignment)[0].method_credit == 0.3


def test_working_is_checked_once_but_a_regrade_checks_it_again(work, monkeypatch):
    checked, real = [], checking.check
    monkeypatch.setattr(checking, "check", lambda *given: checked.append(given[1].id) or real(*given))
    for factor in (WRONG, ALSO_WRONG):
        send(work, T_max=factor, working=working_for(work, ("T_mean", factor)))
    assert len(checked) == 2
    stored = list(work.submissions.values_list("checked", flat=True))
    work.submissions.update(checked=stored[0] | {"shares": {"T_max": 1, "D": 1}})
    regrade(work, may_fall=True)
    assert list(work.submissions.values_list("checked", flat=True)) == stored


def test_with_free_attempts_every_line_is_checked_and_working_alone_uses_none(work):
    assert send(work, working=working_for(work, *GUESSES)) == {}
    assert verdicts(work) == (["incorrect", "incorrect", "correct"], None)
    assert (used(work), score(work)) == ([0, 0], 0)


@pytest.mark.parametrize("price", [{"max_attempts": 3}, {"attempt_penalty": 0.1}])
def test_a_page_of_guesses_is_checked_as_far_as_its_second_wrong_line(work, price):
    set_policy(work, **price)
    send(work, T_max=WRONG, working=working_for(work, *GUESSES, "T_max"))
    assert verdicts(work) == (["incorrect", "incorrect", None, None], "limit")
    view = problem_view(work)
    assert (view.score, view.steps_got) == (0, set())
    assert len(work.submissions.get().checked["lines"]) == 2
    staffs = problem_view(work, for_staff=True).submissions[0].working.lines
    assert [(line.verdict, line.staff_only) for line in staffs[1:3]] == [
        ("incorrect", False),
        ("correct", True),
    ]


def test_new_working_alone_uses_an_attempt_at_the_first_open_part(work):
    set_policy(work, max_attempts=2)
    send(work, T_max=1)
    assert send(work, T_max=1, working=working_for(work, ("D", WRONG))) == {"T_max": "repeated", "D": " 1"}
    send(work, T_max=1, working=working_for(work, ("D", WRONG)))
    assert (used(work), verdicts(work)) == ([1, 1], (["incorrect"], None))
    send(work, working=working_for(work, ("D", ALSO_WRONG)))
    before = score(work)
    assert send(work, working=working_for(work, "D")) == {}
    assert (used(work), verdicts(work), score(work)) == ([1, 2], ([None], "no_attempt"), before)


def test_an_unreadable_answer_costs_no_attempt_and_so_buys_no_verdict(work):
    set_policy(work, max_attempts=2)
    text = working_for(work, "T_mean")
    send(work, T_max="((", working=text)
    assert (used(work), verdicts(work), score(work)) == ([0, 0], ([None], "no_attempt"), None)
    send(work, T_max=WRONG, working=text)
    assert verdicts(work) == (["correct"], None)


def test_a_part_that_is_worth_nothing_any_more_buys_no_verdict(work):
    set_policy(work, attempt_penalty=0.5)
    for factor in (2.3, 3.3, 4.3):
        send(work, T_max=factor, working=working_for(work, ("D", factor)))
    assert (used(work), verdicts(work)) == ([3, 0], ([None], "no_attempt"))


def test_working_never_displaces_a_right_answer_whose_verdict_is_hidden(work):
    set_policy(work, max_attempts=3, attempt_penalty=0.5, keep="last", show_verdicts="never")
    send(work, T_max=1, D=1)
    send(work, T_max=1, D=1, working=working_for(work, ("T_mean", WRONG)))
    assert (used(work), score(work)) == ([2, 1], 10)


def test_hidden_verdicts_leave_the_same_view_for_right_and_wrong_working(work, other):
    set_policy(work, show_verdicts="never", max_attempts=3)
    seen = []
    for variant, factor in ((work, 1), (variant_for(work.item, other), WRONG)):
        send(variant, working=working_for(variant, ("T_mean", factor)))
        view, [progress] = problem_view(variant), student_progress(variant.enrolment)
        parts = [(each.score, each.method, each.attempts_used, each.offers_hint) for each in view.parts]
        take_hint(variant, 1, part="D")
        hint = problem_view(variant).hints_html
        seen.append((verdicts(variant), view.score, view.steps_got, parts, progress.has_score, hint))
    assert seen[0] == seen[1]
    assert seen[0][:2] == (([None], "withheld"), None)


def test_working_sent_after_the_solution_is_kept_and_earns_nothing(work):
    set_policy(work, max_attempts=1)
    send(work, T_max=WRONG, D=ALSO_WRONG)
    assert problem_view(work).solution_html
    set_policy(work, max_attempts=None)
    send(work, working=working_for(work, "T_mean", "T_max", "D"))
    assert (score(work), verdicts(work)) == (0, ([None] * 3, "no_attempt"))


@pytest.mark.parametrize(
    ("rules", "verdict"),
    [
        ({"mode": "practice", "max_attempts": 3}, "correct"),
        ({"mode": "practice", "show_verdicts": "never"}, None),
        ({}, None),
    ],
)
def test_only_practice_is_checked_as_it_is_written(work, rules, verdict):
    set_policy(work, **rules)
    assert [line.verdict for line in preview_working(work, working_for(work, "T_mean")).lines] == [verdict]
    assert problem_view(work).checks_live == bool(verdict)
    assert not Submission.objects.exists()


@pytest.mark.parametrize(
    ("lines", "earned"),
    [(["T_mean"], 2.5), (GUESSES, 0), ([("T_mean", 0.93), ("T_mean", 0.96), "T_mean"], 0)],
)
def test_an_exams_saved_working_is_collected_and_earns_marks_with_no_answer(
    exam, enrolment, wait, lines, earned
):
    variant = variant_for(exam.items.last(), enrolment)
    set_policy(variant, method_credit=0.6)
    with pytest.raises(ValidationError, match="not been started"):
        preview_working(variant, "T = 1")
    exams.start(exam, enrolment)
    save_draft(variant, {}, working=working_for(variant, *lines))
    save_draft(variant, {"D": ""})
    wait(hours=1, minutes=1)
    collect()
    assert verdicts(variant) == ([None] * len(lines), "withheld")
    wait(hours=3)
    assert (problem_view(variant).score, verdicts(variant)[0][-1]) == (earned, "correct")
