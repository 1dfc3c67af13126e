"""What a term's grades should be, by docs/rules.md, assignments.md and regrading.md.

It imports nothing of the product's, and works in exact fractions. It is told only what is left to chance:
which problems a pool gave each student.
"""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from fractions import Fraction

ZONE_NAME, ZONE = "Asia/Kolkata", timezone(timedelta(hours=5, minutes=30))
RIGHT, WRONG, ALSO_WRONG, UNREADABLE, BLANK = "right", "wrong", "also wrong", "unreadable", "blank"
FULL_MARKS, LEFT_OUT = "full_marks", "left_out"
# By the part's name. Any other weighs 1, and is a number of the student's own.
WEIGHTS, FIXED_CHOICES = {"x": 3, "sort": 2}, ("choice", "sort")
# Only one problem is given working. These parts need the first two of its steps, and all three.
STEPS = {"T_max": 2, "D": 3}
SLIP, GUESSES = "a slip", "guesses"
STEPS_RIGHT = {"one step": 1, "two steps": 2, "every step": 3, SLIP: 0, GUESSES: 0}


def last_instant(typed):
    """23:59 includes that minute."""
    if typed and typed.astimezone(ZONE).minute == 59:
        return typed + timedelta(minutes=1, microseconds=-1)
    return typed


def method_share(working, part):
    return Fraction(min(STEPS_RIGHT.get(working, 0), STEPS[part]), STEPS[part]) if part in STEPS else 0


def latest(*times):
    return max(filter(None, times), default=None)


def total(scores):
    known = [score for score in scores if score is not None]
    return sum(known) if known else None


@dataclass(eq=False)
class Student:
    id: int
    name: str
    dropped: bool = False
    time_factor: Fraction = Fraction(1)
    extra_days: int = 0
    extra_attempts: int = 0


@dataclass(eq=False)
class Item:
    id: int
    problem: str
    parts: tuple[str, ...]
    points: Fraction
    pooled: bool = False
    void: str | None = None

    @property
    def is_theory(self):
        return all(part in FIXED_CHOICES for part in self.parts)


@dataclass
class Extension:
    due_at: datetime | None = None
    closes_at: datetime | None = None
    extra_minutes: int = 0
    extra_attempts: int = 0


@dataclass
class Answer:
    at: datetime
    kinds: dict[str, str]
    attempts_allowed: dict[str, int | None]
    working: str | None = None
    price: tuple[bool, str | None] | None = None
    """Once marked: whether its working was checked, and the part that paid for it if no answer did."""


@dataclass
class Tries:
    """At one part. Each attempt and working has its time, its kind, and the attempts used before it."""

    used: int = 0
    answers: list[tuple] = field(default_factory=list)
    workings: list[tuple] = field(default_factory=list)

    @property
    def last(self):
        return self.answers[-1][1] if self.answers else None


@dataclass(eq=False)
class Numbers:
    """One set of numbers for one problem, and the work on it. Scores are shares."""

    answers: list[Answer] = field(default_factory=list)
    hints: list[tuple[datetime, str | None]] = field(default_factory=list)
    """When each was taken, and for which part, if for one."""
    solution_seen_at: datetime | None = None
    earned: Fraction | None = None
    held: Fraction | None = None

    @property
    def share(self):
        return self.earned if self.held is None else self.held

    def in_order(self):
        return sorted(self.answers, key=lambda answer: answer.at)


@dataclass(eq=False)
class Record:
    """One student on one assignment. A resit starts another."""

    numbers: dict[Item, list[Numbers]] = field(default_factory=dict)
    overrides: dict[Item, Fraction] = field(default_factory=dict)
    drawn: set[Item] = field(default_factory=set)
    started_at: datetime | None = None
    handed_in_at: datetime | None = None
    collected: bool = False
    resit_given_at: datetime | None = None
    resit_closes_at: datetime | None = None


@dataclass(eq=False)
class Assignment:
    """Homework or practice."""

    id: int
    title: str
    students: list[Student]
    items: list[Item]
    mode: str
    due_at: datetime | None = None
    closes_at: datetime | None = None
    max_attempts: int | None = None
    choice_attempts: int | None = None
    attempt_penalty: Fraction = Fraction(0)
    hint_cost: Fraction = Fraction(0)
    late_penalty: Fraction = Fraction(0)
    method_credit: Fraction = Fraction(0)
    keep: str = "best"
    show_verdicts: str = "immediately"
    show_solutions: str = "when_finished"
    time_limit: int | None = None
    draw: int = 0
    extensions: dict[Student, Extension] = field(default_factory=dict)

    def __post_init__(self):
        self.records = {student: Record() for student in self.students}

    @property
    def present_class(self):
        return [student for student in self.students if not student.dropped]

    def extension(self, student):
        return self.extensions.get(student, Extension())

    def due(self, student):
        return self._deadline("due_at", student)

    def closing(self, student):
        return self._deadline("closes_at", student)

    def _deadline(self, name, student):
        general = getattr(self, name)
        own = general and latest(
            general + timedelta(days=student.extra_days), getattr(self.extension(student), name)
        )
        return last_instant(own)

    def ends(self, student):
        return self.closing(student)

    def attempts(self, student, part=None):
        limit = self.choice_attempts if part in FIXED_CHOICES else self.max_attempts
        return limit and limit + student.extra_attempts + self.extension(student).extra_attempts

    def accepts(self, student, at):
        return not student.dropped and (self.ends(student) is None or at <= self.ends(student))

    def has_closed(self, student, parts, now):
        """An answer that could be passed on waits for the whole of the present class."""
        waited_for = [student, *(self.present_class if set(parts) & set(FIXED_CHOICES) else [])]
        return self.closes_at is not None and all(now > self.closing(each) for each in waited_for)

    def shows_verdicts(self, student, item, now):
        return all(self.shows_verdict(student, part, now) for part in item.parts)

    def shows_verdict(self, student, part, now):
        return self.show_verdicts == "immediately" or self.has_closed(student, [part], now)

    def shows_key(self, student, item, numbers, now):
        if self.has_closed(student, item.parts, now):
            return True
        if (self.show_verdicts, self.show_solutions) != ("immediately", "when_finished"):
            return False
        return all(
            tries.used >= (self.attempts(student, part) or math.inf) or tries.last == RIGHT
            for part, tries in self.counted(item, numbers)[0].items()
        )

    def counted(self, item, numbers):
        """What has counted for each part, and the workings that were checked."""
        parts, checked = {part: Tries() for part in item.parts}, []
        for answer in numbers.in_order():
            if numbers.solution_seen_at and numbers.solution_seen_at <= answer.at:
                continue
            before = {
                part: tries.used
                for part, tries in parts.items()
                if not (tries.last == RIGHT and self.show_verdicts == "immediately")
                and tries.used < (answer.attempts_allowed[part] or math.inf)
            }
            kinds = {part: answer.kinds.get(part, BLANK) for part in before}
            tried = [part for part in before if kinds[part] not in (BLANK, UNREADABLE, parts[part].last)]
            for part in tried:
                parts[part].answers.append((answer.at, kinds[part], before[part]))
                parts[part].used += 1
            is_new = answer.working not in checked[-1:]
            is_checked, payer = bool(answer.working and (tried or is_new)), None
            if is_checked and self.mode != "practice" and not tried:
                # Homework's attempts are limited, so working alone takes one, but never in hindsight.
                is_alone = all(kind in (BLANK, parts[part].last) for part, kind in answer.kinds.items())
                can_pay = bool(before) and is_alone and answer.working not in checked
                is_checked, payer = answer.price or (can_pay, next(iter(before)) if can_pay else None)
                payer = payer if payer in before else None
            answer.price = (is_checked, payer)
            if not is_checked:
                continue
            if payer:
                parts[payer].used += 1
            checked.append(answer.working)
            for part in before if is_new else tried:
                shares = [method_share(kind, part) for _, kind, _ in parts[part].workings[-1:]]
                if part in (*tried, payer) or shares != [method_share(answer.working, part)]:
                    parts[part].workings.append((answer.at, answer.working, before[part]))
        return parts, checked

    def earns(self, student, item, numbers):
        parts, checked = self.counted(item, numbers)
        if not checked and not any(tries.answers for tries in parts.values()):
            return None
        credits = (
            WEIGHTS.get(part, 1) * self._part_earns(student, numbers, part, parts[part]) for part in parts
        )
        return sum(credits) / Fraction(sum(WEIGHTS.get(part, 1) for part in item.parts))

    def _part_earns(self, student, numbers, part, tries):
        def kept(attempts, worth):
            credits = [
                worth(kind) * self._credit(student, numbers, part, earlier, at)
                for at, kind, earlier in attempts
            ]
            return max(credits if self.keep == "best" else credits[-1:], default=0)

        answer = kept(tries.answers, lambda kind: kind == RIGHT)
        if self.keep == "last" and tries.last == RIGHT:
            return answer
        return max(answer, kept(tries.workings, lambda kind: self.method_credit * method_share(kind, part)))

    def _credit(self, student, numbers, part, earlier, at):
        hints = sum(taken <= at and hinted in (None, part) for taken, hinted in numbers.hints)
        is_late = self.due_at and at > self.due(student)
        losses = (earlier * self.attempt_penalty, hints * self.hint_cost, self.late_penalty if is_late else 0)
        return math.prod(max(Fraction(0), 1 - loss) for loss in losses)

    def apply_rules(self, student, item, numbers, *, may_fall=False):
        """No score falls by a change of rules until the instructor allows it."""
        before, numbers.earned = numbers.share, self.earns(student, item, numbers)
        numbers.held = before if not may_fall and (before or 0) > (numbers.earned or 0) else None

    def regrade(self, students, *, may_fall=False):
        for student in students:
            for item, sets in self.records[student].numbers.items():
                for numbers in sets:
                    self.apply_rules(student, item, numbers, may_fall=may_fall)

    def receive(self, student, item, numbers, answers):
        self.apply_rules(student, item, numbers)
        numbers.answers += answers
        numbers.earned = self.earns(student, item, numbers)
        if numbers.held is not None and (numbers.earned or 0) >= numbers.held:
            numbers.held = None

    @property
    def pool(self):
        return [item for item in self.items if item.pooled]

    @property
    def points(self):
        fixed = sum(item.points for item in self.items if not item.pooled and item.void != LEFT_OUT)
        return fixed + (self.draw * self.pool[0].points if self.pool else 0)

    def set_to(self, student):
        """Before a student starts, only how many of the pool's sound problems they would get matters."""
        drawn = (
            self.records[student].drawn or sorted(self.pool, key=lambda item: bool(item.void))[: self.draw]
        )
        return [item for item in self.items if not item.pooled or item in drawn]

    def share(self, student, item):
        record = self.records[student]
        shares = [each.share for each in record.numbers.get(item, ()) if each.share is not None]
        return record.overrides.get(item, max(shares, default=None))

    def took_part(self, student):
        return any(self.share(student, item) is not None for item in self.items)

    def item_score(self, student, item):
        if item.void == FULL_MARKS and (self.mode != "exam" or self.took_part(student)):
            return item.points
        share = None if item.void else self.share(student, item)
        return None if share is None else share * item.points

    def _points_left(self, student):
        return sum(item.points for item in self.set_to(student) if item.void != LEFT_OUT)

    def is_excused(self, student):
        return any(item.void == LEFT_OUT for item in self.set_to(student)) and not self._points_left(student)

    def awaits_a_draw_among_voids(self, student):
        """Whether they are excused then depends on which voided problem they would get."""
        voids = [item.void for item in self.pool]
        is_mixed = FULL_MARKS in voids and LEFT_OUT in voids
        return is_mixed and voids.count(None) < self.draw and not self.records[student].drawn

    def score(self, student):
        score = total(self.item_score(student, item) for item in self.set_to(student))
        if self.is_excused(student) or score is None:
            return None
        return score * self.points / self._points_left(student) if score else Fraction(0)

    def is_settled(self, student):
        return True


class Exam(Assignment):
    def minutes(self, student):
        return math.ceil(self.time_limit * student.time_factor) + self.extension(student).extra_minutes

    def has_closed(self, student, parts, now):
        """Results wait for the whole class, but a resit that is given after that does not take them back."""
        out_at = max(self.closing(each, with_resit=False) for each in self.present_class)
        resitting = [
            each for each in self.present_class if (self.records[each].resit_given_at or now) <= out_at
        ]
        return now > max(out_at, *map(self.closing, [student, *resitting]))

    def closing(self, student, *, with_resit=True):
        resit = with_resit and self.records[student].resit_closes_at
        typed = latest(self.closes_at, self.extension(student).closes_at, resit)
        return last_instant(typed) + timedelta(minutes=self.minutes(student) - self.time_limit)

    def ends(self, student):
        record = self.records[student]
        timed_out = record.started_at and record.started_at + timedelta(minutes=self.minutes(student))
        return min(filter(None, (self.closing(student), timed_out, record.handed_in_at)))

    def accepts(self, student, at):
        return self.records[student].started_at is not None and super().accepts(student, at)

    def has_finished(self, student, now):
        return self.records[student].started_at is not None and now > self.ends(student)

    def sheet(self, numbers):
        """Each part's last answer."""
        return {part: kind for answer in numbers.in_order() for part, kind in answer.kinds.items()}

    def receive(self, student, item, numbers, answers):
        numbers.answers += answers

    def regrade(self, students, *, may_fall=False):
        """An exam has no rule here that a regrade could apply."""

    def share(self, student, item):
        record = self.records[student]
        if not record.started_at or item not in self.set_to(student):
            return None
        [numbers] = record.numbers.get(item, [Numbers()])
        sheet, workings = self.sheet(numbers), [each.working for each in numbers.in_order() if each.working]
        working = workings[-1] if workings else None
        right = sum(
            sheet.get(part) == RIGHT or self.method_credit * method_share(working, part)
            for part in item.parts
        )
        return record.overrides.get(item, Fraction(right, len(item.parts)))

    def is_settled(self, student):
        """Nothing is promised of a score until the saved answers have been marked."""
        return self.records[student].collected or not self.records[student].started_at
