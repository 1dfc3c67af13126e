"""Steps in which students show their working. They are part of `machine.Term`."""

from hypothesis import strategies as st
from hypothesis.stateful import rule

from mechgrade.grading.models import Variant
from tests.grading.work import working_for
from tests.term import model
from tests.term.choices import ASSIGNMENT, EXAM, KINDS_BESIDE_WORKING, STUDENT, TWO_PARTS, WORKING
from tests.term.model import GUESSES, SLIP, STEPS_RIGHT


def written(variant, kind):
    stored = Variant.objects.get(pk=variant.id)
    if kind in (SLIP, GUESSES):
        return working_for(
            stored, *[("T_mean", factor) for factor in ((7.3,) if kind == SLIP else (7.3, 53, 1))]
        )
    return working_for(stored, *["T_mean", "T_max", "D"][: STEPS_RIGHT[kind]])


class Working:
    def _place_of_two_parts(self, student, assignment):
        return [item.problem for item in self.assignments[assignment].set_to(self.students[student])].index(
            TWO_PARTS
        )

    @rule(
        student=STUDENT,
        assignment=ASSIGNMENT,
        tries=st.lists(st.tuples(KINDS_BESIDE_WORKING, WORKING), min_size=1, max_size=3),
    )
    def show_working(self, student, assignment, tries):
        for kinds, working in tries:
            self._submit(
                student,
                assignment,
                self._place_of_two_parts(student, assignment),
                kinds,
                "student",
                working=working,
            )
            self.tally["workings"] += 1

    @rule(student=STUDENT, working=WORKING)
    def save_working_in_the_exam(self, student, working):
        if not (variant := self._open(student, EXAM, self._place_of_two_parts(student, EXAM))):
            return
        answer = model.Answer(self.site.now, {}, {}, working)
        status, body = (
            self._status(variant, "student", answer.at, 200),
            {"working": written(variant, working)},
        )
        self.site.send(variant.student.name, f"PATCH variants/{variant.id}/draft/", body, expect=status)
        if status == 200:
            self.exam.receive(variant.student, variant.item, variant.numbers, [answer])
            self.exam.records[variant.student].collected = False
