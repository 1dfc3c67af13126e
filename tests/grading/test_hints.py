import pytest

from mechgrade.core.errors import Refused
from mechgrade.grading.actions import save_draft, take_hint
from mechgrade.grading.batches import BatchRow, submit_many
from mechgrade.grading.visibility import problem_view
from mechgrade.reports.exports import answer_rows
from tests.grading.work import finish, regrade, score, send, set_policy, times_key, working_for

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def work(two_part_variant):
    set_policy(two_part_variant, hint_cost=0.2)
    return two_part_variant


def take_all(variant, part):
    """Returns the steps that the hints were about."""
    steps = {hint.html: hint.step for hint in variant.restore().hints_for(part)}
    before = len(problem_view(variant).hints)
    while any(each.offers_hint and each.part.name == part for each in problem_view(variant).parts):
        take_hint(variant, problem_view(variant).next_hint, part=part)
    return sorted(steps[html] for html in problem_view(variant).hints_html[before:])


def test_a_hint_costs_only_its_part(work):
    take_hint(work, 1, part="D")
    take_hint(work, 1, part="D")
    send(work, T_max=1, D=1)
    view = problem_view(work)
    assert ([each.score for each in view.parts], [hint.part.name for hint in view.hints]) == ([5, 4], ["D"])


def test_a_batch_charges_the_same(work, course, owner):
    take_hint(work, 1, part="D")
    answers = {part: times_key(work, part, 1) for part in ("T_max", "D")}
    finish(submit_many(course, [BatchRow(0, work.pk, answers)], by=owner))
    assert score(work) == 9


def test_a_hint_that_two_parts_need_is_given_and_charged_once(work):
    assert (take_all(work, "T_max"), take_all(work, "D")) == ([0, 1], [2])
    with pytest.raises(Refused, match="not available"):
        take_hint(work, 4, part="D")
    send(work, T_max=1, D=1)
    assert score(work) == 5 * 0.6 + 5 * 0.8


def test_hints_pass_over_the_steps_behind_a_right_part(work):
    send(work, T_max=1)
    assert take_all(work, "D") == [2]
    with pytest.raises(Refused, match="not available"):
        take_hint(work, 2, part="T_max")


def test_a_right_part_whose_verdict_is_hidden_changes_no_hint(work):
    set_policy(work, show_verdicts="never")
    send(work, T_max=1, working=working_for(work, "T_mean"))
    assert take_all(work, "D") == [0, 1, 2]


def test_hints_pass_over_the_steps_that_submitted_working_got(work):
    send(work, working=working_for(work, "T_mean"))
    assert take_all(work, "T_max") == [1]


@pytest.mark.parametrize(("mode", "steps"), [("practice", [1]), ("homework", [0, 1])])
def test_unsubmitted_working_steers_hints_only_where_it_is_checked_live(work, mode, steps):
    set_policy(work, mode=mode)
    save_draft(work, {}, working=working_for(work, "T_mean"))
    assert take_all(work, "T_max") == steps


def test_a_hint_that_was_taken_by_number_stays_and_costs_every_part(work):
    work.hints.create(number=1)
    assert take_all(work, "T_max") == [1]
    assert problem_view(work).hints_html[0] == work.restore().hints_html[0]
    send(work, T_max=1, D=1)
    regrade(work, may_fall=True)
    assert score(work) == 5 * 0.6 + 5 * 0.8


@pytest.mark.parametrize("mode", ["practice", "homework"])
@pytest.mark.parametrize(("mended", "steps"), [([], [0, 1]), (["T_mean"], [1])])
def test_a_right_equation_with_a_wrong_value_still_gets_its_hint(work, mode, mended, steps):
    set_policy(work, mode=mode)
    send(work, working="T_mean = P/omega\n" + working_for(work, ("T_mean", 7.3), *mended))
    assert take_all(work, "T_max") == steps


def test_the_export_gives_each_part_the_hints_and_attempts_that_it_paid_for(work, assignment, enrolment):
    set_policy(work, max_attempts=3)
    take_hint(work, 1, part="D")
    send(work, working=working_for(work, "T_mean"))
    send(work, T_max=1, D=1)
    header, *rows = answer_rows([assignment], [enrolment])
    columns = [header.index(name) for name in ("Part", "Hints taken", "Attempt")]
    assert [[row[at] for at in columns] for row in rows] == [
        ["T_max", 0, 1],
        ["(working)", 1, None],
        ["T_max", 0, 2],
        ["D", 1, 1],
    ]
