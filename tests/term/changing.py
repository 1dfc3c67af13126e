"""The instructor's changes of mind. They are part of `machine.Term`."""

from datetime import timedelta
from fractions import Fraction

from hypothesis import strategies as st
from hypothesis.stateful import rule

from tests.term import model
from tests.term.choices import (
    ASSIGNMENT,
    COURSEWORK,
    EXAM,
    HOMEWORK,
    INDEX,
    KINDS,
    POOL,
    SHARE,
    STUDENT,
    TWO_PARTS,
    one_of,
    plain,
    typed_time,
)
from tests.term.model import BLANK


class Changing:
    @rule(
        student=STUDENT,
        assignment=one_of([HOMEWORK, EXAM]),
        hours=one_of([0, 2, 30]),
        last_minute=st.booleans(),
        extra=one_of([0, 1, 30]),
    )
    def extend(self, student, assignment, hours, last_minute, extra):
        student, assignment = self.students[student], self.assignments[assignment]
        terms = {"extra_minutes" if assignment is self.exam else "extra_attempts": extra}
        for name in ("due_at", "closes_at"):
            if hours and (general := getattr(assignment, name)):
                terms[name] = typed_time(general + timedelta(hours=hours), last_minute=last_minute)
        path = f"assignments/{assignment.id}/extensions/"
        if hours or extra:
            self.teach(f"POST {path}", plain({"enrolment": student.id} | terms), 201)
            assignment.extensions[student] = model.Extension(**terms)
        elif assignment.extensions.pop(student, None):
            listed = self.site.read(path).json()["results"]
            [pk] = [each["id"] for each in listed if each["enrolment"] == student.id]
            self.teach(f"DELETE extensions/{pk}/", expect=204)
        else:
            return
        assignment.regrade([student])

    @rule(
        student=STUDENT,
        factor=one_of([Fraction(5, 4), Fraction(1), Fraction(11, 10), Fraction(1)]),
        days=one_of([0, 1]),
        attempts=one_of([0, 1]),
    )
    def accommodate(self, student, factor, days, attempts):
        student = self.students[student]
        terms = {"time_factor": factor, "extra_days": days, "extra_attempts": attempts}
        if factor > 1 or days or attempts:
            self.teach(f"PUT enrolments/{student.id}/accommodation/", plain(terms))
        elif student.time_factor > 1 or student.extra_days or student.extra_attempts:
            self.teach(f"DELETE enrolments/{student.id}/accommodation/", expect=204)
        else:
            return
        vars(student).update(terms)
        self.assignments[HOMEWORK].regrade([student])

    @rule(student=STUDENT, assignment=ASSIGNMENT, index=INDEX, share=st.none() | SHARE | st.just(Fraction(1)))
    def override(self, student, assignment, index, share):
        if not (variant := self._open(student, assignment, index)) or not variant.item.points:
            return
        item, overrides = variant.item, variant.assignment.records[variant.student].overrides
        body = {"enrolment": variant.student.id, "comment": "Working seen"}
        body["points"] = None if share is None else float(share * item.points)
        is_allowed = item in overrides if share is None else not item.void
        self.teach(f"POST items/{item.id}/override/", body, 200 if is_allowed else 409)
        if is_allowed and share is None:
            del overrides[item]
        elif is_allowed:
            overrides[item] = share

    @rule(assignment=ASSIGNMENT, index=INDEX, steps=one_of([[5], [0, 10], [100], [0], [Fraction(3, 2)]]))
    def change_points(self, assignment, index, steps):
        assignment = self.assignments[assignment]
        item = assignment.items[index % len(assignment.items)]
        for points in steps:
            for each in assignment.pool if item.pooled else [item]:
                each.points = Fraction(points)
            problems = [{"problem": each.problem, "points": float(each.points)} for each in assignment.items]
            self.teach(f"PATCH assignments/{assignment.id}/", {"problems": problems})

    @rule(
        assignment=COURSEWORK,
        name=one_of(["attempt_penalty", "hint_cost", "late_penalty", "method_credit"]),
        share=SHARE | st.just(Fraction(1, 2)),
        may_fall=st.none() | st.booleans(),
    )
    def change_a_penalty(self, assignment, name, share, may_fall):
        self._edit(self.assignments[assignment], {name: share})
        if may_fall is not None:
            self.regrade(assignment, may_fall)

    @rule(attempts=one_of([1, 2, 5]))
    def change_attempts(self, attempts):
        self._edit(self.assignments[HOMEWORK], {"max_attempts": attempts})

    @rule(assignment=one_of([HOMEWORK, EXAM]), hours=one_of([3, -1, 0, 26]), last_minute=st.booleans())
    def change_deadlines(self, assignment, hours, last_minute):
        assignment = self.assignments[assignment]
        time = typed_time(self.site.now + timedelta(hours=hours), last_minute=last_minute)
        closes_at = time + timedelta(hours=3)
        self._edit(
            assignment, {"due_at": time, "closes_at": closes_at} if assignment.due_at else {"closes_at": time}
        )

    def _edit(self, assignment, changes):
        self.teach(f"PATCH assignments/{assignment.id}/", plain(changes))
        vars(assignment).update(changes)

    @rule(members=st.lists(one_of(list(POOL)), min_size=2, max_size=3, unique=True), draw=one_of([1, 2]))
    def change_the_pool(self, members, draw):
        exam, now, draw = self.exam, self.site.now, min(draw, len(members) - 1)
        members = [slug for slug in POOL if slug in members]
        started = [student for student in self.students if exam.records[student].started_at]
        finished = [student for student in started if exam.has_finished(student, now)]
        removed = {item for item in exam.pool if item.problem not in members}
        is_unfair = any(draw > exam.draw or exam.records[each].drawn & removed for each in finished)
        loses_work = any(each.item in removed and each.acknowledged for each in self.variants.values())
        problems = [{"problem": slug, "points": float(exam.pool[0].points)} for slug in members]
        body = {
            "problems": [{"problem": TWO_PARTS}, *problems],
            "pools": [{"draw": draw, "problems": members}],
        }
        is_harmless = not removed and (draw == exam.draw or not started)
        allowed = 409 if is_unfair or loses_work else 200 if is_harmless else (200, 409)
        response = self.teach(f"PATCH assignments/{exam.id}/", body, allowed)
        self.tally[f"pool edits: {response.status_code}"] += 1
        if response.status_code == 409:
            return
        for numbers, variant in list(self.variants.items()):
            if variant.item in removed:
                assert not any(kind != BLANK for kind in exam.sheet(numbers).values()), "Saved work was lost"
                del self.variants[numbers]
        known = {item.id: item for item in exam.items}
        exam.items = [known.get(each["id"]) or self._item(each) for each in response.json()["items"]]
        exam.draw = draw
        for student in started:
            before = exam.records[student].drawn
            self._note_draw(student)
            assert student not in finished or exam.records[student].drawn <= before, "An unseen problem"

    @rule(assignment=ASSIGNMENT, index=INDEX, how=one_of([model.LEFT_OUT, model.FULL_MARKS, None]))
    def void_or_restore(self, assignment, index, how):
        items = self.assignments[assignment].items
        items = items if how else [item for item in items if item.void] or items
        item = items[index % len(items)]
        self.teach(f"POST items/{item.id}/{'void' if how else 'restore'}/", how and {"how": how})
        item.void = how

    @rule(assignment=ASSIGNMENT, may_fall=st.booleans())
    def regrade(self, assignment, may_fall):
        assignment = self.assignments[assignment]
        self.teach(f"POST assignments/{assignment.id}/regrade/", {"may_fall": may_fall}, 202)
        self.site.work()
        assignment.regrade(self.students, may_fall=may_fall)

    @rule(student=STUDENT, index=INDEX, kinds=KINDS, gives_new_numbers=st.booleans())
    def close_and_reopen(self, student, index, kinds, gives_new_numbers):
        """In between, a student looks at the solution."""
        self.change_deadlines(HOMEWORK, -5, last_minute=False)
        self.read_a_problem(student, HOMEWORK, index, "student", can_write=True)
        self.change_deadlines(HOMEWORK, 1, last_minute=True)
        if gives_new_numbers:
            self._give_the_class_new_numbers()
        self._submit(student, HOMEWORK, index, kinds, "student")

    def _give_the_class_new_numbers(self):
        homework = self.assignments[HOMEWORK]
        count = self.teach(f"POST assignments/{homework.id}/new-numbers/").json()["variants"]
        spoilt = [
            (student, item)
            for student, record in homework.records.items()
            for item, sets in record.numbers.items()
            if sets[-1].solution_seen_at and not item.is_theory
        ]
        assert sum(bool(self._note_numbers(homework, *each)) for each in spoilt) == count
        self.tally["new numbers"] += count

    @rule()
    def correct_a_statement(self):
        if self.corrections < 2:
            self.corrections += 1
            self.site.reword_own_problem()
            self.teach(f"POST items/{self.assignments[HOMEWORK].items[0].id}/newest-version/")

    @rule(assignment=ASSIGNMENT)
    def try_to_delete(self, assignment):
        assignment = self.assignments[assignment]
        is_sat = any(record.started_at for record in assignment.records.values())
        if is_sat or any(
            each.assignment is assignment and each.acknowledged for each in self.variants.values()
        ):
            self.teach(f"DELETE assignments/{assignment.id}/", expect=409)

    @rule(student=STUDENT)
    def drop_or_enrol_again(self, student):
        # At most one is out at a time, so that most of the term has a class.
        student = next((each for each in self.students if each.dropped), self.students[student])
        student.dropped = not student.dropped
        self.teach(f"PATCH enrolments/{student.id}/", {"dropped": student.dropped})
