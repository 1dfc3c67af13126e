import math
import random

import pytest
from django.urls import reverse

import problems
from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment, drop
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import record_sheet, variant_for
from mechgrade.grading.drawing import draw
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.overrides import set_override
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.reports.insight import assignment_insight, course_insight
from problems.files.compiling import compile_here
from problems.laws import DERIVED_MISTAKES
from tests.grading.work import regrade, send, times_key
from tests.services import ROOT

DEMO = ROOT / "fixtures" / "demo"
RADIUS = problems.mistake_label("radius-for-diameter")
ODD = (1.37, 1.71, 0.37)


def fresh(assignment):
    return assignment_insight(type(assignment).objects.get(pk=assignment.pk))


def test_a_small_class_worked_by_hand(assignment, add_student):
    first, second = assignment.items.all()
    able, slow, stuck, _idle = (add_student() for _ in range(4))
    send(variant_for(first, able), D=1)
    send(variant_for(second, able), T_max=1, D=1)
    for factor in ("unreadable", 0.5, 1):
        send(variant_for(first, slow), D=factor)
    for factor in (0.5, 1.37, 0.5):
        send(variant_for(first, stuck), D=factor)
    test_student, leaver = add_student(is_test=True), add_student()
    for uncounted in (test_student, leaver):
        send(variant_for(first, uncounted), D=0.5)
    drop(leaver)

    insight = fresh(assignment)
    assert (insight.class_size, insight.scores.students) == (4, 3)
    assert insight.scores.mean == pytest.approx((14 + 4 + 0) / 3 / 14)
    problem = insight.problems[0]
    assert (problem.students, problem.mean_share) == (3, pytest.approx(2 / 3))
    attempts = problem.parts[0].attempts
    assert (attempts.mean, attempts.right_at, attempts.never_right) == (2, (1, 1, 0, 0), 1)
    assert problem.discrimination.value is None
    assert (RADIUS, 2, 3) in [(each.label, each.students, each.out_of) for each in insight.mistakes]
    assert [(each.student, each.problems[0].attempts) for each in insight.stuck] == [(stuck, 3)]
    assert course_insight(assignment.course).stuck[0].student == stuck

    set_override(first, stuck, 4, comment="Shown on paper.", by=assignment.course.enrolments.first().user)
    assert fresh(assignment).stuck == ()


def test_discrimination_leaves_the_problem_out_of_its_own_total(assignment, add_student):
    first, second = assignment.items.all()
    # phi = (6*5 - 2*3) / sqrt(8 * 8 * 9 * 7)
    for one, other in [(1, 1)] * 6 + [(1, 0)] * 2 + [(0, 1)] * 3 + [(0, 0)] * 5:
        student = add_student()
        send(variant_for(first, student), D=one or 1.37)
        send(variant_for(second, student), T_max=other or 90, D=other or 70)
    problem = fresh(assignment).problems[0]
    expected = pytest.approx(24 / (8 * 8 * 9 * 7) ** 0.5)
    assert (problem.discrimination.value, problem.parts[0].discrimination.value) == (expected, expected)


def test_a_faulty_key_is_noticed_until_it_is_corrected(course, owner, teacher, add_student):
    stored = publish(compile_here((DEMO / "faulty.yaml").read_text("utf-8")), owner=owner).problem
    assignment = create_assignment(course, title="Faulty", problems=[(stored, 5)])
    right = publish(compile_here((DEMO / "corrected.yaml").read_text("utf-8")), owner=owner).load()
    item = assignment.items.get()
    for factor in (1, 1, 1, 1, 1, 1, *ODD):
        variant = variant_for(item, add_student())
        send(variant, T=f"{right.restore(variant.state).answers['T'] * factor:.3g} N*m")

    doubt = fresh(assignment).problems[0].parts[0].doubt
    assert (doubt.kind, doubt.students, doubt.out_of) == ("agreed_ratio", 6, 9)
    assert doubt.ratio == pytest.approx(18 / 16, rel=0.005)
    pages = [
        reverse("reports:assignment-insight", args=[assignment.pk]),
        reverse("reports:course-insight", args=[course.pk]),
    ]
    assert all("times their own key" in teacher.get(page).text for page in pages)

    move_to_newest_version(item)
    regrade(variant)
    assert not any("Check the key" in teacher.get(page).text for page in pages)


def test_random_errors_and_a_common_known_mistake_raise_no_doubt(assignment, add_student):
    dice, item = random.Random(3), assignment.items.first()
    for factor in [dice.lognormvariate(0, 0.4) for _ in range(12)] + [0.5] * 8 + [1] * 5:
        send(variant_for(item, add_student()), D=factor)
    assert not fresh(assignment).problems[0].is_in_doubt


def test_a_derived_slip_does_not_explain_away_an_agreed_ratio(assignment, add_student):
    variants = [variant_for(assignment.items.first(), add_student()) for _ in range(6)]
    for variant in variants:
        send(variant, D=math.pi ** (1 / 3))
    mistakes = variants[0].submissions.get().marks.get().mistakes
    assert mistakes
    assert set(mistakes) <= DERIVED_MISTAKES.keys()
    assert fresh(assignment).problems[0].parts[0].doubt.kind == "agreed_ratio"


def test_a_known_mistake_made_by_everybody_is_doubted(assignment, add_student, teacher):
    for _ in range(6):
        send(variant_for(assignment.items.first(), add_student()), D=0.5)
    doubt = fresh(assignment).problems[0].parts[0].doubt
    assert (doubt.kind, doubt.students) == ("shared_mistake", 6)
    assert "opposite slip" in teacher.get(reverse("reports:assignment-insight", args=[assignment.pk])).text


def test_an_authors_own_label_is_used_and_stays_text(course, owner, teacher, enrolment):
    source = (
        (DEMO / "faulty.yaml").read_text().replace("ask:", "    mistakes: {own: tau = 54*T/(pi*D^3)}\nask:")
    )
    source += "mistakes:\n  own: {label: tripled <b>it</b>, message: Look again.}\n"
    stored = publish(compile_here(source), owner=owner).problem
    assignment = create_assignment(course, title="Own", problems=[(stored, 5)])
    variant = variant_for(assignment.items.get(), enrolment)
    send(variant, T=f"{variant.restore().answers['T'] / 3:.6g} N*m")
    page = teacher.get(reverse("reports:assignment-insight", args=[assignment.pk])).text
    assert "100\xa0%</strong> tripled &lt;b&gt;it" in page


def test_practice_counts_a_student_once_by_their_first_numbers(assignment, enrolment):
    item = update_assignment(assignment, mode="practice").items.first()
    for factor in ODD:
        send(variant_for(item, enrolment), D=factor)
    assert len(fresh(assignment).stuck) == 1
    send(draw(item, enrolment, 2), D=1)
    insight = fresh(assignment)
    attempts = insight.problems[0].parts[0].attempts
    assert (attempts.students, attempts.never_right, insight.problems[0].mean_share) == (1, 1, 1)
    assert insight.stuck == ()


def test_only_the_last_sheet_of_an_exam_counts(assignment, enrolment, owner):
    variant = variant_for(update_assignment(assignment, mode="paper").items.first(), enrolment)
    for factor in (0.5, 1):
        record_sheet(variant, {"D": times_key(variant, "D", factor)}, by=owner)
        mark_variants([variant.pk])
    insight = fresh(assignment)
    assert (insight.problems[0].parts[0].attempts.right_first_time, insight.mistakes) == (1, ())


def test_a_problem_worth_nothing_breaks_nothing(course, bank, enrolment, teacher):
    assignment = create_assignment(course, title="Free", problems=[(bank[0], 0)])
    send(variant_for(assignment.items.get(), enrolment), D=1)
    assert fresh(assignment).scores is None
    assert "Right at first" in teacher.get(reverse("reports:assignment-insight", args=[assignment.pk])).text
