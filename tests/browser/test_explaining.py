"""The pages that explain a score, after a term's worth of changes, pass axe and fit a phone."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, take_hint, variant_for
from mechgrade.grading.resits import give_resit
from mechgrade.grading.scores import items_for
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.voiding import void_item
from problems.files.compiling import compile_here
from tests.browser.test_walkthrough import sign_in
from tests.grading.steps import from_now, key
from tests.grading.work import send, set_policy

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_term_explained(
    open_page, inspect, password, course, bank, exam, enrolment, classmate, assistant, owner, two_part_variant
):
    work = two_part_variant
    set_policy(work, attempt_penalty=0.1, due_at=from_now(hours=-1), late_penalty=0.2, max_attempts=2)
    send(work, T_max=1.37, D=1.9)
    take_hint(work, 1, by=assistant)
    publish(
        compile_here(bank[1].latest.source.replace("statement: |\n  ", "statement: |\n  In service: ")),
        owner=None,
    )
    move_to_newest_version(work.item)
    send(work, T_max=1, D=1)

    problems = [(stored, 5) for stored in bank]
    create_assignment(course, title="Homework 2", problems=problems, due_at=from_now(days=2))
    create_assignment(course, title="Drill", problems=problems, mode="practice")
    create_assignment(
        course, title="Week 1", problems=problems, closes_at=from_now(days=-9), is_archived=True
    )
    quiz = create_assignment(
        course, title="Quiz", problems=problems, pools=[(1, bank)], closes_at=from_now(days=-1)
    )
    void_item(items_for(quiz, enrolment)[0], "left_out", by=owner)

    exams.start(exam, enrolment)
    first = variant_for(exam.items.first(), enrolment)
    save_draft(first, {"D": key(first)})
    give_resit(exam, enrolment, by=owner, reason="The fire alarm rang.")
    exams.start(exam, enrolment, by=owner)
    for item, typed in zip(exam.items.all(), ({"D": "128.5"}, {"T_max": "2 kN*m"}), strict=True):
        save_draft(variant_for(item, enrolment), typed)

    visits = {
        "student": [
            ("grading:home", [], "Exam in progress"),
            ("grading:assignment", [exam], "Needs fixing"),
            ("grading:variant", [work], "How the score adds up"),
            ("grading:variant", [first], "Set aside."),
        ],
        "owner": [
            ("grading:gradebook", [course], "Practice, not counted"),
            ("grading:assignment-gradebook", [quiz], "Voided: left out"),
            ("grading:student", [course, enrolment], "The fire alarm rang."),
            ("grading:work", [work], "Earlier statement"),
            ("reports:export", [course], "Archived, counted"),
            ("quizzes:bank", [], "Prepare the file"),
        ],
    }
    for username, pages in visits.items():
        page = open_page()
        page.goto("/")
        sign_in(page, username, password)
        for route, targets, text in pages:
            page.goto(reverse(route, args=[each.pk for each in targets]))
            expect(page.get_by_text(text).first).to_be_visible()
            inspect(page)
