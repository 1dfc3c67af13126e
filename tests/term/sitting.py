"""Steps of the timed exam. They are part of `machine.Term`."""

from datetime import timedelta

from hypothesis import strategies as st
from hypothesis.stateful import rule

from tests.term import model
from tests.term.checks import about
from tests.term.choices import EXAM, INDEX, KIND, SENDER, STUDENT, plain, typed_time
from tests.term.model import BLANK


class Sitting:
    def _start(self, student, sender):
        record, at = self.exam.records[student], self.site.now
        is_open = at <= self.exam.ends(student)
        status = 404 if student.dropped else 403 if sender == "assistant" else 200 if is_open else 409
        request = f"POST assignments/{self.exam.id}/start/"
        response = self.site.send(
            self._who(sender, student), request, {"enrolment": student.id}, expect=status
        )
        if status == 200 and not record.started_at:
            record.started_at = at
            assert response.json()["started_by"] == (None if sender == "student" else self.site.names[sender])
            self._note_draw(student)

    def _note_draw(self, student):
        """Chance picks them, but takes away nothing that was opened and gives nobody a voided one."""
        record, pool = self.exam.records[student], self.exam.pool
        listed = self.site.read(f"assignments/{self.exam.id}/progress/?enrolment={student.id}").json()[
            "items"
        ]
        drawn = {item for item in pool if item.id in {each["id"] for each in listed}}
        assert len(drawn) == self.exam.draw
        assert drawn >= set(record.numbers) & set(pool)
        if any(item.void for item in drawn - record.drawn):
            assert drawn >= {item for item in pool if not item.void}
        record.drawn = drawn

    @rule(student=STUDENT, sender=SENDER)
    def start_the_exam(self, student, sender):
        self._start(self.students[student], sender)

    @rule(student=STUDENT, index=INDEX, kinds=st.tuples(KIND | st.just(BLANK), KIND), sender=SENDER)
    def save_in_the_exam(self, student, index, kinds, sender):
        if not (variant := self._open(student, EXAM, index)):
            return
        texts, answer = self._writing(variant, kinds, self.site.now)
        status, who = self._status(variant, sender, answer.at, 200), self._who(sender, variant.student)
        self.site.send(who, f"PATCH variants/{variant.id}/draft/", {"answers": texts}, expect=status)
        self.tally[f"saves: {status}"] += 1
        if status == 200:
            self.exam.receive(variant.student, variant.item, variant.numbers, [answer])
            self.exam.records[variant.student].collected = False

    @rule(student=STUDENT, sender=SENDER)
    def hand_in(self, student, sender):
        student, at = self.students[student], self.site.now
        record = self.exam.records[student]
        status = (
            404 if student.dropped else 403 if sender == "assistant" else 200 if record.started_at else 409
        )
        request = f"POST assignments/{self.exam.id}/hand-in/"
        response = self.site.send(
            self._who(sender, student), request, {"enrolment": student.id}, expect=status
        )
        if status == 200 and self.exam.accepts(student, at):
            record.handed_in_at = at
            assert response.json()["handed_in_by"] == (
                None if sender == "student" else self.site.names[sender]
            )
            self._move_clock(self.site.now)

    @rule(student=STUDENT, last_minute=st.booleans())
    def give_a_resit(self, student, last_minute):
        student = self.students[student]
        record, given_at = self.exam.records[student], self.site.now
        closes_at = typed_time(self.site.now + timedelta(hours=2), last_minute=last_minute)
        status = 400 if student.dropped else 201 if record.started_at or record.resit_closes_at else 409
        body = plain({"enrolment": student.id, "closes_at": closes_at})
        resit = self.teach(f"POST assignments/{self.exam.id}/resits/", body, status).json()
        if status != 201:
            return
        if record.started_at:
            kept = resit["set_aside"]
            opened = {self.variants[numbers].id for sets in record.numbers.values() for numbers in sets}
            assert {each["variant"] for each in kept["variants"]} >= opened
            assert kept["score"] == about(self.exam.score(student)), "The first sitting's score"
            self.tally["resits"] += 1
        self.exam.records[student] = model.Record(resit_given_at=given_at, resit_closes_at=closes_at)
