"""A term, played through the API and through the model side by side."""

from collections import Counter
from datetime import datetime, timedelta
from fractions import Fraction

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from tests.term import model
from tests.term.answering import Answering
from tests.term.changing import Changing
from tests.term.checks import Reports
from tests.term.choices import (
    ASSIGNMENT,
    EXAM,
    HOMEWORK,
    INDEX,
    KINDS,
    MIXED_PARTS,
    PARTS,
    POOL,
    START,
    STUDENT,
    THEORY,
    TWO_PARTS,
    one_of,
    plain,
    typed_time,
)
from tests.term.model import RIGHT, WRONG, ZONE
from tests.term.site import note
from tests.term.sitting import Sitting
from tests.term.working import Working


class Term(Answering, Sitting, Working, Changing, RuleBasedStateMachine):
    def __init__(self, site, tally: Counter):
        super().__init__()
        self.site, self.tally, self.steps, self.variants = site, tally, 0, {}
        self.corrections, self.checked_at = 0, None
        self.undo = transaction.atomic()
        self.undo.__enter__()
        site.begin(START)
        self.students = [model.Student(pk, name) for name, pk in site.students.items()]

    def teardown(self):
        transaction.set_rollback(True)
        self.undo.__exit__(None, None, None)

    def teach(self, request, body=None, expect=200):
        return self.site.send("instructor", request, body, expect=expect)

    @initialize(
        verdicts=one_of(["immediately", "after_close", "immediately"]),
        solutions=one_of(["when_finished", "after_close"]),
        keep=one_of(["best", "last"]),
        holds_scores=st.booleans(),
        first_answers=st.lists(st.tuples(STUDENT, ASSIGNMENT, INDEX, KINDS), min_size=5, max_size=5),
    )
    def begin(self, verdicts, solutions, keep, holds_scores, first_answers):
        own, tonight = self.site.own.slug, typed_time(START + timedelta(hours=2), last_minute=True)
        penalties = {
            "attempt_penalty": Fraction(1, 10),
            "hint_cost": Fraction(1, 5),
            "method_credit": Fraction(1, 2),
        }
        homework = penalties | {
            "due_at": tonight - timedelta(hours=1),
            "closes_at": tonight + timedelta(days=1),
            "late_penalty": Fraction(1, 4),
            "max_attempts": 3,
            "choice_attempts": 2,
            "keep": keep,
            "show_verdicts": verdicts,
            "show_solutions": solutions,
        }
        exam = {
            "closes_at": tonight,
            "time_limit": 50,
            "show_verdicts": "after_close",
            "method_credit": Fraction(2, 5),
        }
        self.assignments = [
            self._set("homework", {own: 4, TWO_PARTS: 10, THEORY: 1, self.site.mixed.slug: 6}, homework),
            self._set("practice", {own: 3, TWO_PARTS: 7}, penalties),
            self._set("exam", {TWO_PARTS: 10} | dict.fromkeys(POOL, 5), exam),
        ]
        self.exam = self.assignments[EXAM]
        self.reports = Reports(self.site, self.students, self.assignments)
        # Marks lost to a hint and to a retry give the changes of rules something to act on.
        for student in (0, 1):
            self.take_a_hint(student, HOMEWORK, 1, then=(WRONG, RIGHT))
            self._submit(student, HOMEWORK, 1 - student, (RIGHT, None), "student")
        self.show_working(2, HOMEWORK, [((WRONG, model.BLANK), "two steps")])
        if holds_scores:
            self.change_a_penalty(HOMEWORK, "hint_cost", Fraction(3, 10), may_fall=False)
        for student, assignment, index, kinds in first_answers:
            self._submit(student, assignment, index, kinds, "student")

    def _set(self, mode, points, rules):
        problems = [{"problem": slug, "points": each} for slug, each in points.items()]
        pools = [{"draw": 1, "problems": list(POOL)}] if mode == "exam" else []
        body = {"title": mode.title(), "mode": mode, "problems": problems, "pools": pools, **plain(rules)}
        made = self.teach(f"POST courses/{self.site.course}/assignments/", body, 201).json()
        items = [self._item(each) for each in made["items"]]
        sort = model.Exam if pools else model.Assignment
        return sort(made["id"], made["title"], self.students, items, mode, draw=len(pools), **rules)

    def _item(self, listed):
        slug = listed["problem"]
        parts = MIXED_PARTS if slug == self.site.mixed.slug else PARTS.get(slug, ("D",))
        return model.Item(listed["id"], slug, parts, Fraction(listed["points"]), slug in POOL)

    # The clock

    @rule(minutes=one_of([10, 1, 40]))
    def wait(self, minutes):
        self._move_clock(self.site.now + timedelta(minutes=minutes))

    @rule(
        seconds=one_of([20, -20]),
        skipped=one_of([0, 1, 3]),
        student=STUDENT,
        assignment=ASSIGNMENT,
        index=INDEX,
        kinds=KINDS,
    )
    def answer_beside_a_deadline(self, seconds, skipped, student, assignment, index, kinds):
        deadlines = {
            time + timedelta(seconds=seconds)
            for each in self.assignments
            for one in self.students
            for time in (each.due(one), each.ends(one), each.closing(one))
            if time
        }
        coming = sorted(time for time in deadlines if time > self.site.now)
        self._move_clock(max(coming[: skipped + 1], default=self.site.now))
        self._submit(student, assignment, index, kinds, "student")

    def _move_clock(self, to):
        """Saved answers are marked "soon after" an exam ends, so this stops a little clear of any ending."""
        soon = timedelta(seconds=5)
        while any(abs(to - self.exam.ends(student)) < soon for student in self.students):
            to += soon
        self.site.now = to.astimezone(ZONE) + timedelta(microseconds=7)
        note(f"    The sweep runs at {self.site.now:%d %H:%M:%S}")
        self.site.sweep()
        for student in self.students:
            self.exam.records[student].collected |= self.exam.has_finished(student, self.site.now)

    # What always holds

    @invariant()
    def every_report_agrees_with_the_model(self):
        """Grades and the feed after every step. The slower checks take turns."""
        if self.checked_at == self.site.now:
            # Whatever happens moves the clock, so this step found nothing to do.
            return
        self.steps += 1
        self.tally["steps"] += 1
        self.tally["steps with a held score"] += any(numbers.held for numbers in self.variants)
        self.reports.check_grades()
        self.reports.check_feed()
        slower = [self.reports.check_export, self.reports.check_problems, self.reports.check_gradebook_page]
        turn, place = divmod(self.steps, len(slower) + 2)
        if place < len(slower):
            slower[place]()
        elif not (student := self.students[turn % 3]).dropped and place == len(slower):
            for assignment in (self.assignments[HOMEWORK], self.exam):
                self.reports.check_progress(student, assignment)
        else:
            for variant in list(self.variants.values())[turn % 3 :: 3]:
                self._check_record(variant)
        self.checked_at = self.site.now

    def _check_record(self, variant):
        """Nothing acknowledged is lost, each answer names its sender, and the statement seen is kept."""
        seen = self.site.read(f"variants/{variant.id}/?view=staff").json()
        assert variant.statement in [each["statement"] for each in (seen, *seen["earlier_statements"])]
        stored = {each["id"]: each for each in seen["submissions"]}
        for pk, (at, texts, entered_by) in variant.acknowledged.items():
            assert (datetime.fromisoformat(stored[pk]["received_at"]), stored[pk]["entered_by"]) == (
                at,
                entered_by,
            )
            assert texts.items() <= {each["part"]: each["text"] for each in stored[pk]["answers"]}.items()
        record = variant.assignment.records[variant.student]
        is_current = variant.numbers in record.numbers.get(variant.item, ())
        assert seen["set_aside"] != is_current
        if is_current and not variant.student.dropped:
            self._read(variant, "assistant", can_write=True)
