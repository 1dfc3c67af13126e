"""Weights, secrecy and attempts belong to each part of a problem."""

import re
from functools import cache
from pathlib import Path

import pytest
from django.urls import reverse

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.models import Extension
from mechgrade.courses.warnings import setting_warnings
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, variant_for
from mechgrade.grading.progress import student_progress
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.views.breakdown import breakdown
from mechgrade.grading.visibility import problem_view
from problems.files.compiling import compile_here
from tests.grading.steps import from_now
from tests.grading.work import dry_run, finish, regrade, score, send

pytestmark = pytest.mark.usefixtures("no_broker")

MIXED = (Path(__file__).parents[1] / "data" / "mixed-parts.yaml").read_text()
PAIR = """\
id: pair
title: Two lengths
statement: A rod is {a} long, and {b} is added.
givens:
  a: {kind: length, range: 100 to 900 mm by 1}
constants:
  b: {kind: length, range: 20 mm}
steps:
  - {find: c, kind: length, equation: c = 2*b}
  - {find: x, kind: length, equation: x = a + c}
  - {find: y, kind: length, equation: y = 3*a}
ask:
  x: {label: One, swaps_with: y}
  y: The other
"""
compiled = cache(compile_here)


@pytest.fixture
def set_problem(course, owner, enrolment):
    def with_rules(source=MIXED, **rules):
        stored = publish(compiled(source), owner=owner).problem
        assignment = create_assignment(course, title="Bars", problems=[(stored, 10)], **rules)
        return variant_for(assignment.items.get(), enrolment)

    return with_rules


def keys(variant):
    restored = variant.restore()
    return {name: restored.key_text(name) for name in restored.answers}


def parts(variant):
    return {each.part.name: each for each in problem_view(variant).parts}


def wrong_letters(variant, name):
    return [x.value for x in parts(variant)[name].part.options if x.value != keys(variant)[name]]


def let_a_classmate_go_on(variant, other):
    Extension.objects.create(assignment=variant.item.assignment, enrolment=other, due_at=from_now(days=2))


def test_a_part_is_worth_its_weight_and_new_weights_wait_for_a_regrade(set_problem, owner):
    variant = set_problem()
    send(variant, sigma_1=keys(variant)["sigma_1"])
    lines = breakdown(variant, problem_view(variant)).parts
    assert [(each.score, each.points) for each in lines] == [(3, 3), (0, 2), (0, 1), (0, 1), (0, 1), (0, 2)]

    stored = compiled(MIXED).to_json()
    lighter = [part | {"weight": 1.0} if part["name"] == "sigma_1" else part for part in stored["asked"]]
    publish(type(compiled(MIXED)).from_json(stored | {"asked": lighter}), owner=owner)
    move_to_newest_version(variant.item)
    variant.item.assignment.refresh_from_db()
    [change] = dry_run(variant).proposed_changes.all()
    assert (change.before, change.after, score(variant)) == (3, 1.25, 3)
    assert change.why == "Weights of the parts: 3 : 2 : 1 : 1 : 1 : 2 → 1 : 2 : 1 : 1 : 1 : 2"
    regrade(variant, may_fall=True)
    assert score(variant) == 1.25


def test_a_choice_has_its_own_attempts_beside_a_number(set_problem):
    variant = set_problem(max_attempts=3, choice_attempts=1)
    send(variant, sigma_1="1 Pa", action=wrong_letters(variant, "action")[0])
    assert [parts(variant)[name].attempts_left for name in ("sigma_1", "action", "governs")] == [2, 0, 1]
    right = {name: keys(variant)[name] for name in ("sigma_1", "action")}
    assert send(variant, **right) == {"sigma_1": "correct 2", "action": "no_attempts"}
    assert regrade(variant, may_fall=True).changed == 0


def test_a_choice_that_follows_the_students_own_numbers_is_credited(set_problem):
    variant = set_problem(follow_through_credit=0.5)
    answers = variant.restore().answers
    swapped = {"sigma_1": f"{answers['sigma_2']} Pa", "sigma_2": f"{answers['sigma_1']} Pa"}
    assert send(variant, **swapped, governs=wrong_letters(variant, "governs")[0])["governs"] == "follows 1"
    assert score(variant) == 0.5


def test_nothing_tells_of_a_shared_part_before_the_last_extension(set_problem, other, wait, learner):
    """Two sittings that differ only in whether the shared parts are right must look the same."""
    rules = {"due_at": from_now(hours=1), "show_verdicts": "after_due", "max_attempts": 3}
    right, wrong = set_problem(**rules), set_problem(**rules)
    for variant in (right, wrong):
        let_a_classmate_go_on(variant, other)
    wait(hours=2)
    send(right, **keys(right))
    send(wrong, **keys(wrong) | {"formula": "P_1/A_1", "action": wrong_letters(wrong, "action")[0]})

    for variant in (right, wrong):
        view, seen = problem_view(variant), parts(variant)
        assert (view.score, view.solution_html, view.verdicts_shown) == (None, None, False)
        assert {each.key for each in view.parts} == {None}
        assert (seen["sigma_1"].score, seen["sigma_1"].open, seen["governs"].score) == (3, False, 1)
        for part in (seen["formula"], seen["action"]):
            assert (part.open, part.attempts_left, part.score) == (True, 2, None)
            assert (part.standing.verdict, part.latest.verdict, part.latest.message) == (None, None, "")
        [progress] = student_progress(variant.enrolment, [variant.item.assignment])
        assert (progress.score, progress.items[0].score) == (None, None)
        page = learner.get(reverse("grading:variant", args=[variant.pk])).text
        assert "waits until the whole class" in page
        assert not re.search("Every part is right|Not correct|left out a load", page)

    again = send(right, sigma_1="1 Pa", formula="P_1/A_1")
    assert again == {"sigma_1": "already_right", "formula": "incorrect 2"}
    wait(days=3)
    assert regrade(right, may_fall=True).changed == 0
    assert problem_view(wrong).score == 7


def test_follow_through_does_not_tell_of_a_shared_number(set_problem, other, wait):
    source = PAIR.partition("ask:")[0] + "ask: {c: Added, x: Length}"
    variant = set_problem(
        source, due_at=from_now(hours=1), show_verdicts="after_due", follow_through_credit=0.5
    )
    let_a_classmate_go_on(variant, other)
    assert send(variant, c="80 mm", x=f"{variant.restore().answers['x'] + 0.04} m")["x"] == "follows 1"
    wait(hours=2)
    x = parts(variant)["x"]
    for answer in (x.standing, x.latest):
        assert (answer.verdict, answer.follow_through, answer.message) == ("incorrect", False, "")
    assert x.score is None


@pytest.mark.parametrize("boxes", ["xy", "yx"])
@pytest.mark.parametrize(
    ("rules", "attempts", "expected"),
    [
        ({}, ["x-", "-x"], 5),
        ({}, ["y-", "?y"], 5),
        ({}, ["y0", "-x"], 10),
        ({"show_verdicts": "never"}, ["x-", "0x"], 5),
        ({"show_verdicts": "never"}, ["y-", "0-", "-y", "-0"], 5),
        ({"show_verdicts": "never"}, ["x-", "?x"], 5),
        ({"show_verdicts": "never"}, ["x0", "0y"], 10),
        ({"show_verdicts": "never"}, ["x-", "yx", "00"], 10),
        ({"show_verdicts": "never", "keep": "last"}, ["x-", "0x"], 5),
        ({"show_verdicts": "never", "keep": "last"}, ["xx", "y-", "-x"], 10),
    ],
)
def test_one_value_earns_one_of_two_parts_in_either_order(set_problem, boxes, rules, attempts, expected):
    variant = set_problem(PAIR, **rules)
    texts = keys(variant) | {"-": "", "0": "9 km", "?": "about (("}
    for attempt in attempts:
        send(variant, **{box: texts[letter] for box, letter in zip(boxes, attempt, strict=True)})
    assert score(variant) == expected
    assert sum(each.score or 0 for each in problem_view(variant, for_staff=True).parts) == expected
    assert regrade(variant, may_fall=True).changed == 0


def test_a_new_choice_keeps_its_letters(set_problem, owner):
    variant = set_problem(PAIR)
    choice = "  sort: {label: Sort, options: [{text: Up, right: true}, {text: Down}, {text: Across}]}\n"
    publish(compiled(PAIR + choice), owner=owner)
    move_to_newest_version(variant.item)
    variant.refresh_from_db()
    assert sorted(variant.state["choices"]["sort"]) == ["Across", "Down", "Up"]


def test_warnings_name_the_parts(set_problem):
    set_problem(mode="paper")
    homework = set_problem(max_attempts=3).item.assignment
    said = " ".join(each.message for each in setting_warnings(homework))
    assert "Its parts “The stress in AB, in symbols” and “What kind of stress is it?” have the same" in said
    assert "full marks for “Is the bar safe?” in “Which length governs?” every time" in said


def test_a_timed_exam_reviews_and_weighs_every_type_of_part(set_problem, enrolment, wait):
    variant = set_problem(mode="exam", time_limit=60, closes_at=from_now(hours=3))
    exam = variant.item.assignment
    exams.start(exam, enrolment)
    save_draft(variant, keys(variant) | {"is_safe": "", "formula": "P_1/("})
    [progress] = student_progress(enrolment, [exam])
    assert [gap.part.name for gap in progress.items[0].gaps] == ["is_safe", "formula"]
    exams.hand_in(exam, enrolment)
    wait(minutes=1)
    exams.collect_ended_sittings()
    for job in exam.jobs.all():
        finish(job)
    assert score(variant) == 8


def test_working_alone_never_spends_a_choices_attempt(set_problem):
    variant = set_problem(max_attempts=3, choice_attempts=1)
    send(variant, **{name: keys(variant)[name] for name in ("sigma_1", "sigma_2")})
    assert send(variant, working="sigma_2 = P_2/A_2") == {}
    assert [each.attempts_used for each in problem_view(variant).parts] == [1, 1, 0, 0, 0, 0]
