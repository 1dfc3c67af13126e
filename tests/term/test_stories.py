"""Turns of events that chance seldom reaches, played through the same machine and the same checks."""

from collections import Counter
from fractions import Fraction

import pytest

from tests.term.choices import EXAM, HOMEWORK
from tests.term.machine import Term
from tests.term.model import FULL_MARKS, LEFT_OUT, RIGHT, WRONG

# The third student has done nothing when a story begins. Homework's problem 1 has two parts.
STORIES = {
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
