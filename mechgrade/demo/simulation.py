"""A student who works through problems, makes the mistakes that the laws know of, and tries again."""

import math
import random
from datetime import datetime, timedelta

from django.utils import timezone

from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.models import Variant
from problems import Verdict
from problems.numeric.variant import NumericVariant
from problems.quantities import format_number, format_quantity, unit_factor

# On the logistic scale of ability, where the class has mean 0 and standard deviation 1.
_EASE = {"easy": 0.7, "medium": -0.1, "hard": -0.8}
_LEARNT_FROM_AN_ATTEMPT = 0.4

_MAX_TRIES = 5
_SKIPS_A_PROBLEM = 0.04
_GIVES_UP = 0.3
_STARTS_LATE = 0.15
_KNOWN_MISTAKE = 0.8
_FORGETS_UNITS = 0.04


class SimulatedStudent:
    def __init__(self, enrolment: Enrolment) -> None:
        self.enrolment = enrolment
        self.ability = self._dice("ability").gauss()

    def work_on(self, assignment: Assignment, *, chance: float) -> None:
        """With this chance, answer the problems that have no answers yet."""
        dice = self._dice(assignment.title)
        if dice.random() > chance:
            return
        at = _starting_time(assignment, dice)
        for item in assignment.items.all():
            if dice.random() < _SKIPS_A_PROBLEM:
                continue
            variant = variant_for(item, self.enrolment)
            if not variant.submissions.exists():
                at = self._answer(variant, at, dice)

    def _dice(self, purpose: str) -> random.Random:
        return random.Random(f"{self.enrolment.student_id} {purpose}")

    def _answer(self, variant: Variant, at: datetime, dice: random.Random) -> datetime:
        """Returns the time of the last submission."""
        drawn = variant.restore()
        if not isinstance(drawn, NumericVariant):
            raise TypeError("Only answers to numeric problems can be simulated.")
        user = self.enrolment.user
        for attempt in range(variant.item.assignment.max_attempts or _MAX_TRIES):
            at += timedelta(minutes=dice.uniform(3, 20))
            odds = math.exp(
                self.ability + _EASE[drawn.problem.difficulty] + attempt * _LEARNT_FROM_AN_ATTEMPT
            )
            values = dict(drawn.answers) if dice.random() < odds / (1 + odds) else _mistaken(drawn, dice)
            if dice.random() < _FORGETS_UNITS:
                submit(variant, _without_units(drawn, values), by=user, received_at=at)
                at += timedelta(seconds=20)
            typed = _typed(drawn, values, figures=dice.choice([3, 4, 4]))
            submit(variant, typed, by=user, received_at=at)
            all_right = all(mark.verdict is Verdict.CORRECT for mark in drawn.mark(typed).values())
            if all_right or dice.random() < _GIVES_UP:
                break
        return at


def _starting_time(assignment: Assignment, dice: random.Random) -> datetime:
    """Most start near the end, and a few after the due time. All leave time for every attempt."""
    now = timezone.now()
    longest_sitting = timedelta(minutes=21 * _MAX_TRIES * assignment.items.count())
    first, last = assignment.opens_at or now, min(assignment.closes_at or now, now) - longest_sitting
    due = min(assignment.due_at or last, last)
    if dice.random() < _STARTS_LATE:
        return due + (last - due) * dice.random()
    return first + (due - first) * dice.betavariate(3, 1.3)


def _mistaken(drawn: NumericVariant, dice: random.Random) -> dict[str, float]:
    routes = drawn.problem.routes[drawn.units]
    if routes and dice.random() < _KNOWN_MISTAKE:
        # A few mistakes account for most of a class's wrong answers.
        [route] = dice.choices(routes, weights=[1 / rank for rank in range(1, len(routes) + 1)])
        followed = route.follow(drawn.sheet.values)
        values = {name: float(followed[name]) for name in drawn.answers}
        if all(map(math.isfinite, values.values())):
            return values
    slipped = dice.choice(list(drawn.answers))
    return {**drawn.answers, slipped: drawn.answers[slipped] * dice.lognormvariate(0, 0.4)}


def _typed(drawn: NumericVariant, values: dict[str, float], figures: int) -> dict[str, str]:
    sheet = drawn.sheet
    return {
        name: str(math.ceil(value))
        if sheet.kind(name) == "count"
        else format_quantity(value, sheet.kind(name), unit=sheet.unit(name), figures=figures)
        for name, value in values.items()
    }


def _without_units(drawn: NumericVariant, values: dict[str, float]) -> dict[str, str]:
    sheet = drawn.sheet
    return {
        name: format_number(value / unit_factor(sheet.unit(name), sheet.kind(name)))
        for name, value in values.items()
    }
