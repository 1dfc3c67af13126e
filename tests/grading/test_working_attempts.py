"""What working costs in attempts, on the page and through later changes."""

import pytest
from django.urls import reverse

from mechgrade.grading.marking import working as checking
from mechgrade.grading.visibility import problem_view, standing
from problems import Variant
from tests.grading.steps import from_now, page
from tests.grading.work import dry_run, regrade, score, send, set_policy, times_key, working_for

pytestmark = pytest.mark.usefixtures("no_broker")

WRONG, ALSO_WRONG = 7.3, 53


@pytest.fixture
def work(two_part_variant):
    set_policy(two_part_variant, method_credit=0.6, max_attempts=3, attempt_penalty=0.25)
    return two_part_variant


@pytest.fixture
def post(learner, work):
    def submit(working, **factors):
        answers = {f"answer-{part}": times_key(work, part, factor) for part, factor in factors.items()}
        form = {"answer-T_max": "", "answer-D": "", "working": working.replace("\n", "\r\n"), **answers}
        return learner.post(reverse("grading:answer", args=[work.pk]), form)

    return submit


def used(variant):
    return [each.attempts_used for each in problem_view(variant).parts]


def verdicts(variant):
    return [line.verdict for line in problem_view(variant).submissions[0].working.lines]


@pytest.mark.parametrize("second_answer", [1, 1.03], ids=["with an answer", "alone"])
def test_a_wider_tolerance_never_moves_the_price_to_another_part(work, post, second_answer):
    post("", T_max=1.03)
    post(working_for(work, "T_mean"), T_max=second_answer)
    post("", D=1)
    set_policy(work, tolerance=0.05)
    assert [change.after for change in dry_run(work).proposed_changes.all()] == [10]
    for _ in range(2):
        regrade(work, may_fall=True)
        assert (used(work), score(work)) == ([1, 1], 10)
    assert problem_view(work).submissions[1].working.lines[0].verdict == "correct"


def test_a_smaller_penalty_never_charges_for_working_that_went_unchecked(work, post):
    set_policy(work, max_attempts=None, attempt_penalty=1)
    post("", T_max=1, D=WRONG)
    post(working_for(work, ("D", ALSO_WRONG)))
    post("", D=1)
    set_policy(work, attempt_penalty=0.1)
    regrade(work, may_fall=True)
    assert (used(work), score(work)) == ([1, 2], 9.5)


def test_a_greater_penalty_takes_back_no_verdict_nor_another_parts_method(work, post):
    set_policy(work, max_attempts=None)
    post("", T_max=WRONG)
    post(working_for(work, "T_mean"), T_max=ALSO_WRONG)
    set_policy(work, attempt_penalty=1)
    regrade(work, may_fall=True)
    assert (verdicts(work), score(work)) == (["correct"], 1)


def test_a_check_that_failed_is_not_charged_for_afterwards(work, post, monkeypatch):
    set_policy(work, method_credit=0)
    with monkeypatch.context() as patch:
        patch.setattr(Variant, "check_working", lambda *_, **__: 1 / 0)
        post(working_for(work, "T_mean"))
    post("", T_max=1, D=1)
    assert score(work) == 10


@pytest.mark.parametrize("extra", ["I am stuck here, sorry", "T_max = (1.2"])
def test_a_remark_or_an_unreadable_line_uses_no_attempt(work, post, extra):
    post(extra)
    assert used(work) == [0, 0]
    post(working_for(work, "T_mean"), T_max=WRONG)
    post(f"{working_for(work, 'T_mean')}\n{extra}", T_max=WRONG)
    assert (used(work), work.submissions.count()) == ([1, 0], 3)


def test_the_record_names_the_attempt_that_working_alone_used(work, post, learner):
    post(working_for(work, "T_mean"))
    view = problem_view(work)
    assert [(each.part.name, each.status, each.attempt) for each in view.submissions[0].answers] == [
        ("T_max", "working", 1)
    ]
    assert view.parts[0].latest is None
    assert "the attempt was used to check the working" in page(learner, "variant", work)


def test_splitting_a_line_makes_new_working_but_spacing_does_not(work, post):
    set_policy(work, max_attempts=None, attempt_penalty=0)
    text = working_for(work, "T_mean", "T_max")
    post(text.replace("\n", " "))
    post(text)
    assert verdicts(work) == ["correct", "correct"]
    set_policy(work, max_attempts=3)
    post("\n" + text.replace("\n", "  \n\n"))
    assert (used(work), verdicts(work)) == ([0, 0], ["correct", "correct"])


def test_working_for_one_part_is_no_retry_of_anothers_method(work, post):
    set_policy(work, keep="last", late_penalty=0.5)
    post(working_for(work, "T_mean"), T_max=WRONG)
    set_policy(work, due_at=from_now())
    post(working_for(work, "T_mean") + "\nD = 1 km", T_max=WRONG, D=1)
    assert [each.score for each in problem_view(work).parts] == [1.5, 2.5]


@pytest.mark.parametrize(
    ("lines", "shares"),
    [
        ([("T_mean", WRONG), ("T_mean", ALSO_WRONG), "T_mean", "T_max", "D"], [1 / 2, 2 / 3]),
        ([("D", WRONG), ("D", ALSO_WRONG), "D"], [None, None]),
    ],
)
def test_two_wrong_tries_forfeit_their_own_step_and_no_other(work, post, lines, shares):
    set_policy(work, max_attempts=None, attempt_penalty=0)
    post(working_for(work, *lines))
    assert [each.method for each in problem_view(work).parts] == shares


def test_a_regrade_checks_the_same_working_once(work, monkeypatch):
    for factor in (WRONG, ALSO_WRONG, 1):
        send(work, T_max=factor, working=working_for(work, "T_mean"))
    before = list(work.submissions.values_list("checked", flat=True))
    checks, real = [], checking.check
    monkeypatch.setattr(checking, "check", lambda *given: checks.append(given) or real(*given))
    regrade(work)
    assert (len(checks), list(work.submissions.values_list("checked", flat=True))) == (1, before)


def test_staff_get_the_stored_verdicts_of_older_working(work, monkeypatch):
    for factor in (1, WRONG, ALSO_WRONG):
        send(work, working=working_for(work, ("T_mean", factor)))
    checks, real = [], Variant.check_working
    monkeypatch.setattr(standing, "MOST_CHECKED_FOR_STAFF", 1)
    monkeypatch.setattr(Variant, "check_working", lambda *a, **k: checks.append(a) or real(*a, **k))
    shown = [each.working.lines[0].verdict for each in problem_view(work, for_staff=True).submissions]
    assert (len(checks), shown) == (1, ["incorrect", "incorrect", "correct"])


@pytest.mark.parametrize("sent_again", [1, WRONG], ids=["its old working", "an answer to a closed part"])
def test_a_page_that_was_left_open_spends_no_other_parts_attempt(work, post, sent_again):
    post(working_for(work, "T_mean"), T_max=1)
    post(working_for(work, "T_mean", "T_max"), T_max=1, D=WRONG)
    post(working_for(work, ("T_mean", sent_again)), T_max=sent_again)
    assert (used(work), verdicts(work)) == ([1, 1], ["correct" if sent_again == 1 else None])
