"""A student who works through problems, makes the mistakes that the laws know of, and tries again."""

import math
import random
from collections.abc import Mapping
from datetime import datetime, timedelta

from django.utils import timezone

import problems
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import policy_for
from mechgrade.demo.working import written_out
from mechgrade.grading.actions import new_submission
from mechgrade.grading.drawing import draw
from mechgrade.grading.models import Variant
from mechgrade.grading.models.work import as_boxes
from problems.quantities import format_number, format_quantity, from_si

# On the logistic scale of ability, where the class has mean 0 and standard deviation 1.
_EASE = {"easy": 0.7, "medium": -0.1, "hard": -0.8}
_SPREAD = 1.4
_LEARNT_FROM_AN_ATTEMPT = 0.4
_LEARNT_FOR_AN_EXAM = 0.2

_MAX_TRIES = 5
_SKIPS_A_PROBLEM = 0.04
_GIVES_UP = 0.2
_PRACTISES_AGAIN = 0.4
_STARTS_LATE = 0.15
_KNOWN_MISTAKE = 0.8
_FORGETS_UNITS = 0.04
_SHOWS_WORKING = 0.5


class SimulatedStudent:
    def __init__(self, enrolment: Enrolment) -> None:
        self.enrolment = enrolment
        self.ability = self._dice("ability").gauss()
        self.shows_working = self._dice("working").random() < _SHOWS_WORKING

    def work_on(self, assignment: Assignment, *, chance: float) -> None:
        """With this chance, answer the problems. The caller marks the whole class at once."""
        dice = self._dice(assignment.title)
        if dice.random() >= chance:
            return
        at = _starting_time(assignment, dice)
        if assignment.mode == Mode.EXAM:
            self._sit(assignment, at)
            return
        for item in assignment.items.all():
            if dice.random() < _SKIPS_A_PROBLEM:
                continue
            again = assignment.mode == Mode.PRACTICE and dice.random() < _PRACTISES_AGAIN
            for number in (1, 2) if again else (1,):
                variant = draw(item, self.enrolment, number)
                at = self._answer(variant, at, dice)

    def write(self, variant: Variant) -> dict[str, str]:
        """The one answer that an exam allows."""
        dice, drawn = self._dice(f"exam {variant.item_id}"), _as_meant(variant)
        is_right = self._gets_it(drawn, _LEARNT_FOR_AN_EXAM, dice)
        values = drawn.display.values if is_right else _mistaken(drawn, dice)
        return _typed(drawn, values, figures=4) | _other_parts(drawn, is_right, dice)

    def _dice(self, purpose: str) -> random.Random:
        return random.Random(f"{self.enrolment.student_id} {purpose}")

    def _gets_it(self, drawn: problems.Variant, learnt: float, dice: random.Random) -> bool:
        odds = math.exp(_SPREAD * self.ability + _EASE[drawn.problem.difficulty] + learnt)
        return dice.random() < odds / (1 + odds)

    def _sit(self, exam: Assignment, at: datetime) -> None:
        # Starting an exam reads the clock, and this sitting is in the past.
        exam.sittings.create(enrolment=self.enrolment, started_at=at, collected_at=exam.closes_at)
        for minutes, item in enumerate(exam.items.all(), start=1):
            variant = draw(item, self.enrolment, 1)
            self._send(variant, self.write(variant), at + timedelta(minutes=5 * minutes))

    def _answer(self, variant: Variant, at: datetime, dice: random.Random) -> datetime:
        """Returns the time of the last submission."""
        drawn = _as_meant(variant)
        for attempt in range(variant.item.assignment.policy.max_attempts or _MAX_TRIES):
            at += timedelta(minutes=dice.uniform(3, 20))
            is_right = self._gets_it(drawn, attempt * _LEARNT_FROM_AN_ATTEMPT, dice)
            values = drawn.display.values if is_right else _mistaken(drawn, dice)
            if _numbers(drawn) and dice.random() < _FORGETS_UNITS:
                self._send(variant, _without_units(drawn, values), at)
                at += timedelta(seconds=20)
            typed = _typed(drawn, values, figures=dice.choice([3, 4, 4])) | _other_parts(
                drawn, is_right, dice
            )
            self._send(
                variant, as_boxes(typed, written_out(drawn, values) if self.shows_working else None), at
            )
            all_right = all(mark.verdict is problems.Verdict.CORRECT for mark in drawn.mark(typed).values())
            if all_right or dice.random() < _GIVES_UP:
                break
        return at

    def _send(self, variant: Variant, typed: dict[str, str], at: datetime) -> None:
        policy, user = policy_for(variant.item.assignment, self.enrolment), self.enrolment.user
        new_submission(variant, typed, policy, by=user, received_at=at, hints=(), sent=0).save()


def _as_meant(variant: Variant) -> problems.Variant:
    """Students follow the physics, not a faulty key, so they work from the problem's newest version."""
    return variant.item.version.problem.latest.load().restore(variant.state)


def _numbers(drawn: problems.Variant) -> dict[str, float]:
    return {name: key for name, key in drawn.answers.items() if isinstance(key, float)}


def _other_parts(drawn: problems.Variant, is_right: bool, dice: random.Random) -> dict[str, str]:
    return {
        part.name: drawn.key_text(part.name) if is_right else _wrong_theory(drawn, part, dice)
        for part in drawn.parts
        if part.name not in _numbers(drawn)
    }


def _wrong_theory(drawn: problems.Variant, part: problems.Part, dice: random.Random) -> str:
    key = drawn.key_text(part.name)
    others = [option.value for option in part.options if option.value != key]
    return dice.choice(others or [f"2*({key})", f"({key})/2", f"8*({key})"])


def _starting_time(assignment: Assignment, dice: random.Random) -> datetime:
    """Most start near the end, and a few after the due time. All leave time for every attempt."""
    now = timezone.now()
    longest_sitting = timedelta(minutes=21 * _MAX_TRIES * assignment.items.count())
    first, last = assignment.opens_at or now, min(assignment.closes_at or now, now) - longest_sitting
    due = min(assignment.due_at or last, last)
    if dice.random() < _STARTS_LATE:
        return due + (last - due) * dice.random()
    return first + (due - first) * dice.betavariate(3, 1.3)


def _mistaken(drawn: problems.Variant, dice: random.Random) -> Mapping[str, float]:
    """Every quantity, as a student who slips would have it."""
    routes, keys = drawn.routes, _numbers(drawn)
    if not keys:
        return {}
    if routes and dice.random() < _KNOWN_MISTAKE:
        # A few mistakes account for most of a class's wrong answers.
        [route] = dice.choices(routes, weights=[rank**-0.5 for rank in range(1, len(routes) + 1)])
        followed = route.follow(drawn.display.values)
        if all(math.isfinite(followed[name]) for name in keys):
            return {name: float(value) for name, value in followed.items()}
    slipped = dice.choice(list(keys))
    return {**drawn.display.values, slipped: keys[slipped] * dice.lognormvariate(0, 0.4)}


def _typed(drawn: problems.Variant, values: Mapping[str, float], figures: int) -> dict[str, str]:
    display = drawn.display
    return {
        name: str(math.ceil(value))
        if display.kind(name) == "count"
        else format_quantity(value, display.kind(name), unit=display.unit(name), figures=figures)
        for name, value in values.items()
        if name in _numbers(drawn)
    }


def _without_units(drawn: problems.Variant, values: Mapping[str, float]) -> dict[str, str]:
    display = drawn.display
    return {
        name: format_number(from_si(value, display.unit(name), display.kind(name)))
        for name, value in values.items()
        if name in _numbers(drawn)
    }
