"""Turns of events that chance seldom reaches, played through the same machine and the same checks."""

from collections import Counter
from fractions import Fraction

import pytest

from tests.term.choices import EXAM, HOMEWORK, MIXED_PARTS
from tests.term.machine import Term
from tests.term.model import ALSO_WRONG, FULL_MARKS, LEFT_OUT, RIGHT, WRONG

# The third student has done nothing when a story begins. Homework's problem 1 has two parts.
STORIES = {
    "a choice runs out of attempts before the number beside it": [
        (Term.keep_trying, 2, HOMEWORK, 3, [(WRONG, WRONG), (ALSO_WRONG, ALSO_WRONG), (RIGHT, RIGHT)]),
        (Term.read_a_problem, 2, HOMEWORK, 3, "student", True),
    ],
    "new points for a problem that was never opened": [
        (Term.change_points, HOMEWORK, 2, [5]),
        (Term.void_or_restore, HOMEWORK, 2, LEFT_OUT),
    ],
    "a void while a student is out of the course": [
        (Term.drop_or_enrol_again, 2),
        (Term.void_or_restore, HOMEWORK, 0, FULL_MARKS),
        (Term.drop_or_enrol_again, 2),
    ],
    "an answer that arrives late falls between two saves": [
        (Term.save_in_the_exam, 2, 0, (WRONG, None), "student"),
        (Term.wait, 10),
        (Term.save_in_the_exam, 2, 0, (None, RIGHT), "student"),
        (Term.pass_on_an_earlier_answer, 2, EXAM, 0, (RIGHT, None), 5),
        (Term.hand_in, 2, "student"),
    ],
    "an answer that arrives late under rules that have not been applied": [
        (Term.answer, 2, HOMEWORK, 0, (RIGHT, None), "student"),
        (Term.change_a_penalty, HOMEWORK, "hint_cost", Fraction(1, 2), None),
        (Term.pass_on_an_earlier_answer, 2, HOMEWORK, 0, (WRONG, None), 5),
    ],
    "a held score keeps its share through 0 points and a void": [
        (Term.change_a_penalty, HOMEWORK, "hint_cost", Fraction(1, 2), False),
        (Term.change_points, HOMEWORK, 1, [0, 100]),
        (Term.void_or_restore, HOMEWORK, 1, FULL_MARKS),
        (Term.void_or_restore, HOMEWORK, 1, None),
        (Term.regrade, HOMEWORK, True),
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("story", STORIES)
def test_story(site, story):
    term = Term(site, Counter())
    try:
        term.begin("immediately", "when_finished", "best", holds_scores=False, first_answers=[])
        for step, *arguments in STORIES[story]:
            term.every_report_agrees_with_the_model()
            step(term, *arguments)
        term.every_report_agrees_with_the_model()
    finally:
        term.teardown()


def test_a_number_is_told_before_the_choice_beside_it(site):
    term = Term(site, Counter())
    try:
        term.begin("after_close", "after_close", "best", holds_scores=False, first_answers=[])
        term.answer(2, HOMEWORK, 3, (RIGHT, RIGHT), "student")
        term.extend(0, HOMEWORK, hours=30, last_minute=False, extra=0)
        homework, told = term.assignments[HOMEWORK], []
        for _ in range(2):
            term.wait(30 * 60)
            term.read_a_problem(2, HOMEWORK, 3, "student", True)
            term.reports.check_grades()
            term.reports.check_feed()
            term.reports.check_progress(term.students[2], homework)
            told.append([homework.shows_verdict(term.students[2], part, site.now) for part in MIXED_PARTS])
        assert told == [[True, False], [True, True]]
    finally:
        term.teardown()
