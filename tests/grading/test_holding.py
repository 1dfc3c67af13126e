"""No score falls before the instructor chooses, and the dry run that they choose from."""

from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Extension
from mechgrade.grading import history, jobs, regrading
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.models import Job, Mark, Variant
from mechgrade.grading.regrading import apply_dry_run, apply_rules, start_dry_run, start_regrade, why_stale
from tests.grading.work import dry_run, finish, log, regrade, score, send, set_policy, times_key
from tests.services import drain

DAY = timedelta(days=1)


@pytest.fixture
def tightened(variant):
    """It scored 4 with an answer 3 % out, and the tolerance has since gone from 5 % to 2 %."""
    set_policy(variant, tolerance=0.05, attempt_penalty=0.25)
    send(variant, D=1.03)
    set_policy(variant, tolerance=0.02)
    return variant


def is_held(variant):
    return Variant.objects.get(pk=variant.pk).is_held


def proposed(job):
    return [
        (row.before, row.after, row.why.replace("\xa0", " ").splitlines()) for row in history.proposals(job)
    ]


def test_a_dry_run_names_the_part_its_verdicts_and_the_rule_and_changes_nothing(tightened):
    stored = list(Mark.objects.values()), list(Variant.objects.values()), log(tightened)
    label = tightened.restore().parts[0].label
    job = dry_run(tightened)
    assert proposed(job) == [(4, 0, [f"{label}, attempt 1: correct → incorrect", "Tolerance: 5 % → 2 %"])]
    assert history.summary(job) == {"rises": 0, "falls": 1, "overrides": 0, "students": 1}
    assert (list(Mark.objects.values()), list(Variant.objects.values()), log(tightened)) == stored


@pytest.mark.parametrize(
    ("edit", "after", "why"),
    [
        ({"attempt_penalty": 0.5, "hint_cost": 0.3}, 2, ["Penalty for each attempt: 0 % → 50 %"]),
        ({"attempt_penalty": 1, "tolerance": 0.02}, 0, ["Penalty for each attempt: 0 % → 100 %"]),
        ({"late_penalty": 0.5, "keep": "last"}, None, None),
    ],
)
def test_only_the_rules_that_bear_on_a_score_are_blamed(variant, edit, after, why):
    send(variant, D=2)
    send(variant, D=1)
    set_policy(variant, **edit)
    assert proposed(dry_run(variant)) == ([(4, after, why)] if why else [])


def test_two_edits_that_each_suffice_are_both_named(variant):
    set_policy(variant, due_at=timezone.now() - DAY, late_penalty=0.5)
    send(variant, D=1)
    set_policy(variant, due_at=None, late_penalty=0)
    [(before, after, [due, penalty])] = proposed(dry_run(variant))
    assert (before, after, penalty) == (2, 4, "Late penalty: 50 % → 0 %")
    assert due.startswith("Due time: ")
    assert due.endswith(" → none")


def test_fewer_points_need_no_regrade_and_put_a_dry_run_out_of_date(tightened, assignment, bank):
    job = dry_run(tightened)
    update_assignment(assignment, problems=[(bank[0], 3), (bank[1], 10)])
    assert (score(tightened), "edited since" in regrading.why_stale(Job.objects.get(pk=job.pk))) == (3, True)
    assert [row[:2] for row in proposed(dry_run(tightened))] == [(3, 0)]


@pytest.mark.parametrize(("may_fall", "result"), [(True, 0), (False, 4)])
def test_the_instructor_chooses_whether_a_score_falls(tightened, owner, may_fall, result):
    preview = dry_run(tightened)
    job = finish(apply_dry_run(preview, by=owner, may_fall=may_fall))
    assert (score(tightened), is_held(tightened), job.changed) == (result, not may_fall, int(may_fall))
    assert (Mark.objects.get().verdict, needs_regrade(job.assignment)) == ("incorrect", False)
    assert log(tightened)[-1] == ("regrade", 4, result, "owner")
    assert apply_dry_run(preview, by=owner, may_fall=may_fall) == job


def test_an_answer_after_an_edit_is_marked_by_the_new_rule_and_lowers_nothing(tightened):
    assert send(tightened, D=0.97) == {"D": "incorrect 2"}
    assert send(tightened, D=0.96) == {"D": "incorrect 3"}
    assert (score(tightened), is_held(tightened), needs_regrade(tightened.item.assignment)) == (4, True, True)
    [(before, after, why)] = proposed(dry_run(tightened))
    assert (before, after, why[0], why[-1]) == (
        4,
        0,
        "Held up since an earlier change",
        "Tolerance: 5 % → 2 %",
    )
    regrade(tightened, may_fall=True)
    assert (score(tightened), needs_regrade(tightened.item.assignment)) == (0, False)


def test_a_held_score_stays_held_through_later_answers_and_regrades(tightened):
    set_policy(tightened, keep="last")
    regrade(tightened)
    for factor in (2, 1):
        send(tightened, D=factor)
        assert (score(tightened), is_held(tightened)) == (4, True)
        assert not needs_regrade(tightened.item.assignment)
    assert (regrade(tightened).changed, Variant.objects.get().earned) == (0, 2)


def test_a_student_can_rise_above_a_held_score(two_part_variant):
    set_policy(two_part_variant, tolerance=0.05)
    send(two_part_variant, T_max=1.03)
    set_policy(two_part_variant, tolerance=0.01)
    regrade(two_part_variant)
    send(two_part_variant, T_max=1, D=1)
    assert (score(two_part_variant), is_held(two_part_variant)) == (10, False)


def test_undoing_the_edit_ends_the_hold(tightened):
    regrade(tightened)
    set_policy(tightened, tolerance=0.05)
    regrade(tightened)
    assert Variant.objects.values_list("score", "held").get() == (4, None)


def test_a_students_own_worse_answer_is_not_held_up(variant):
    set_policy(variant, keep="last", show_verdicts="never")
    send(variant, D=1)
    set_policy(variant, tolerance=0.02)
    send(variant, D=2)
    assert (score(variant), is_held(variant)) == (0, False)


def test_an_answer_during_a_regrade_does_not_escape_the_choice(tightened, owner):
    job = apply_dry_run(dry_run(tightened), by=owner, may_fall=True)
    assert (send(tightened, D=1), score(tightened)) == ({"D": "correct 2"}, 4)
    finish(job)
    assert score(tightened) == 3


def test_leave_to_fall_does_not_cover_an_edit_made_during_the_regrade(tightened, owner):
    job = start_regrade(tightened.item.assignment, by=owner, may_fall=True)
    set_policy(tightened, tolerance=0.01)
    finish(job)
    assert (score(tightened), needs_regrade(job.assignment)) == (4, True)


def test_opposite_choices_cannot_run_at_once(tightened, owner):
    start_regrade(tightened.item.assignment, by=owner)
    with pytest.raises(Refused, match="under way"):
        start_regrade(tightened.item.assignment, by=owner, may_fall=True)


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (lambda variant: set_policy(variant, tolerance=0.01), "edited since"),
        (regrade, "regraded since"),
        (dry_run, "newer dry run"),
    ],
)
def test_a_stale_dry_run_is_not_applied(tightened, owner, event, cause):
    job = dry_run(tightened)
    event(tightened)
    with pytest.raises(Refused, match=cause):
        apply_dry_run(job, by=owner, may_fall=True)
    assert score(tightened) == 4


def test_an_unfinished_dry_run_is_not_applied(tightened, owner):
    with pytest.raises(Refused, match="not finished"):
        apply_dry_run(start_dry_run(tightened.item.assignment, by=owner), by=owner, may_fall=True)


def test_new_answers_are_noticed_but_do_not_spoil_a_dry_run(tightened):
    job = dry_run(tightened)
    send(tightened, D=1)
    assert (why_stale(job), regrading.changes_since(job).exists()) == ("", True)


@pytest.mark.parametrize("chunk_size", [500, 0], ids=["at once", "in a job"])
def test_an_extension_raises_a_score_and_its_removal_waits_for_the_choice(variant, monkeypatch, chunk_size):
    def rescore():
        apply_rules(assignment, [variant.enrolment_id])
        drain(lambda: (job := assignment.jobs.first()) and jobs.advance(job.pk))

    monkeypatch.setattr(regrading, "CHUNK_SIZE", chunk_size)
    set_policy(variant, due_at=timezone.now() - DAY, late_penalty=0.5)
    assignment = variant.item.assignment
    send(variant, D=1)
    Extension.objects.create(assignment=assignment, enrolment=variant.enrolment, due_at=timezone.now() + DAY)
    rescore()
    assert (score(variant), needs_regrade(assignment)) == (4, False)
    preview = dry_run(variant)
    assert proposed(preview) == []
    Extension.objects.all().delete()
    rescore()
    assert (score(variant), needs_regrade(assignment)) == (4, True)
    assert "does not show" in why_stale(preview)


@pytest.mark.parametrize(("flagged", "later"), [(2, 1), (1, 2)])
def test_a_flagged_answer_marked_later_takes_no_attempt_from_the_next(
    variant, break_marking, monkeypatch, flagged, later
):
    set_policy(variant, max_attempts=1, attempt_penalty=0.5)
    break_marking(times_key(variant, "D", flagged))
    send(variant, D=flagged)
    send(variant, D=later)
    monkeypatch.undo()
    for _ in range(2):
        assert (regrade(variant, may_fall=True).flagged, score(variant)) == (0, 4)
        assert not Mark.objects.filter(status="no_attempts").exists()
        Mark.objects.all().delete()


def test_a_flagged_answer_with_none_after_it_uses_its_attempt(variant, break_marking, monkeypatch):
    set_policy(variant, max_attempts=1)
    break_marking(times_key(variant, "D", 2))
    send(variant, D=2)
    monkeypatch.undo()
    regrade(variant)
    assert send(variant, D=1) == {"D": "no_attempts"}
