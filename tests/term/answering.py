"""Steps in which students answer, take hints and read. They are part of `machine.Term`."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import timedelta

from hypothesis import strategies as st
from hypothesis.stateful import rule

from tests.term import model
from tests.term.choices import (
    ASSIGNMENT,
    COURSEWORK,
    FACTORS,
    INDEX,
    KINDS,
    MINUTES_AGO,
    PRACTICE,
    SENDER,
    START,
    STUDENT,
    VARIANTS,
    one_of,
)
from tests.term.model import ALSO_WRONG, BLANK, RIGHT, UNREADABLE, WRONG
from tests.term.site import note
from tests.term.working import written


@dataclass(eq=False)
class Variant:
    """A set of numbers as the API names it, with what the API has said that it keeps."""

    id: int
    assignment: model.Assignment
    student: model.Student
    item: model.Item
    numbers: model.Numbers
    statement: str
    texts: dict[str, dict[str, str]]
    acknowledged: dict[int, tuple] = field(default_factory=dict)


class Answering:
    def _open(self, student, assignment, index):
        """The student's newest numbers for one of their problems, if they can have any."""
        student, assignment = self.students[student], self.assignments[assignment]
        if assignment is self.exam and not assignment.records[student].started_at:
            self._start(student, "student")
        if student.dropped or (assignment is self.exam and not assignment.records[student].started_at):
            return None
        items = assignment.set_to(student)
        item = items[index % len(items)]
        if sets := assignment.records[student].numbers.get(item):
            return self.variants[sets[-1]]
        return self._note_numbers(assignment, student, item)

    def _note_numbers(self, assignment, student, item):
        path = f"items/{item.id}/variant/?enrolment={student.id}&view=staff"
        seen = self.site.read(path, may_write=VARIANTS).json()
        if any(each.id == seen["id"] for each in self.variants.values()):
            return None
        numbers, texts = model.Numbers(), {part["name"]: _texts(part) for part in seen["parts"]}
        assignment.records[student].numbers.setdefault(item, []).append(numbers)
        self.variants[numbers] = Variant(
            seen["id"], assignment, student, item, numbers, seen["statement"], texts
        )
        return self.variants[numbers]

    def _writing(self, variant, kinds, at):
        """The text to send, and the same for the model."""
        kinds = {part: kind for part, kind in zip(variant.item.parts, kinds, strict=False) if kind}
        kinds = kinds or {variant.item.parts[0]: RIGHT}
        allowed = {part: variant.assignment.attempts(variant.student, part) for part in variant.item.parts}
        answer = model.Answer(at, kinds, allowed)
        return {part: variant.texts[part][kind] for part, kind in kinds.items()}, answer

    def _time(self, variant, minutes_ago):
        if minutes_ago is None:
            return self.site.now
        earliest = variant.assignment.records[variant.student].started_at or START - timedelta(hours=1)
        # Off the clock's own ticks, so that it ties with no hint and no reading.
        stated = max(self.site.now - timedelta(minutes=minutes_ago, milliseconds=3), earliest)
        return stated + timedelta(microseconds=100 + self.steps)

    def _status(self, variant, sender, at, accepted):
        if sender == "assistant" and variant.assignment is self.exam:
            return 403
        seen_at = variant.numbers.solution_seen_at
        is_spoilt = variant.assignment is self.exam and seen_at and seen_at <= at
        return accepted if variant.assignment.accepts(variant.student, at) and not is_spoilt else 409

    def _who(self, sender, student):
        return student.name if sender == "student" else sender

    def _submit(self, student, assignment, index, kinds, sender, minutes_ago=None, working=None):
        if not (variant := self._open(student, assignment, index)):
            return
        at = self._time(variant, minutes_ago)
        texts, answer = self._writing(variant, kinds, at)
        body = {"answers": texts} | ({} if minutes_ago is None else {"received_at": at.isoformat()})
        if working:
            answer.working, body["working"] = working, written(variant, working)
        status, who = self._status(variant, sender, at, 201), self._who(sender, variant.student)
        response = self.site.send(who, f"POST variants/{variant.id}/submissions/", body, expect=status)
        self.tally[f"answers: {status}"] += 1
        if status == 201:
            variant.assignment.receive(variant.student, variant.item, variant.numbers, [answer])
            receipt = response.json()
            entered_by = None if sender == "student" else self.site.names[sender]
            variant.acknowledged[receipt["submission"]["id"]] = (
                at,
                {part: text for part, text in texts.items() if text},
                entered_by,
            )
            assert '"key"' not in response.text
            self._check_verdicts(variant, receipt["variant"], [receipt["submission"]])

    def _check_verdicts(self, variant, standing, submissions):
        is_shown = variant.assignment.shows_verdicts(variant.student, variant.item, self.site.now)
        assert standing["verdicts_shown"] == is_shown
        assert is_shown or standing["score"] is None
        lines = [line for each in submissions if each["working"] for line in each["working"]["lines"]]
        assert is_shown or not any(line["verdict"] for line in lines)
        for part in standing["parts"]:
            name, answers = part["name"], [answer for each in submissions for answer in each["answers"]]
            assert part["verdict_shown"] == variant.assignment.shows_verdict(
                variant.student, name, self.site.now
            )
            if not part["verdict_shown"]:
                assert {each["verdict"] for each in answers if each["part"] == name} <= {None, "invalid"}
                assert (part["score"], part["deductions"]) == (None, None)

    @rule(student=STUDENT, assignment=ASSIGNMENT, index=INDEX, kinds=KINDS, sender=SENDER)
    def answer(self, student, assignment, index, kinds, sender):
        self._submit(student, assignment, index, kinds, sender)

    @rule(student=STUDENT, assignment=COURSEWORK, index=INDEX, tries=st.lists(KINDS, min_size=2, max_size=4))
    def keep_trying(self, student, assignment, index, tries):
        for kinds in tries:
            self._submit(student, assignment, index, kinds, "student")

    @rule(student=STUDENT, assignment=ASSIGNMENT, index=INDEX, kinds=KINDS, minutes_ago=MINUTES_AGO)
    def pass_on_an_earlier_answer(self, student, assignment, index, kinds, minutes_ago):
        self._submit(student, assignment, index, kinds, "instructor", minutes_ago)

    @rule(
        rows=st.lists(
            st.tuples(STUDENT, ASSIGNMENT, INDEX, KINDS, st.none() | MINUTES_AGO), min_size=2, max_size=5
        ),
        sender=one_of(["instructor", "instructor", "assistant"]),
    )
    def send_a_batch(self, rows, sender):
        opened = [(variant, *row[3:]) for row in rows if (variant := self._open(*row[:3]))]
        sent, body = [], []
        for variant, kinds, minutes_ago in opened:
            at = self._time(variant, minutes_ago if sender == "instructor" else None)
            texts, answer = self._writing(variant, kinds, at)
            sent.append((variant, texts, answer))
            stated = {} if at == self.site.now else {"received_at": at.isoformat()}
            body.append({"variant": variant.id, "answers": texts, **stated})
        statuses = [self._status(variant, sender, answer.at, 201) for variant, _, answer in sent]
        status = 403 if 403 in statuses else 202 if body else 400
        job = self.site.send(
            sender, f"POST courses/{self.site.course}/batches/", {"submissions": body}, expect=status
        )
        if status != 202:
            return
        self.site.work()
        results = self.site.read(f"jobs/{job.json()['id']}/results/").json()["results"]
        assert [result["ok"] for result in results] == [each == 201 for each in statuses]
        accepted = defaultdict(list)
        for (variant, texts, answer), result in zip(sent, results, strict=True):
            if result["ok"]:
                accepted[variant].append(answer)
                variant.acknowledged[result["submission"]] = (answer.at, texts, self.site.names[sender])
        for variant, answers in accepted.items():
            variant.assignment.receive(variant.student, variant.item, variant.numbers, answers)

    @rule(
        student=STUDENT, assignment=COURSEWORK, index=INDEX, then=st.none() | KINDS, for_a_part=st.booleans()
    )
    def take_a_hint(self, student, assignment, index, then, for_a_part=False):
        if not (variant := self._open(student, assignment, index)):
            return
        name, at = variant.student.name, self.site.now
        seen = self.site.read(f"variants/{variant.id}/", name).json()
        if number := seen["next_hint"]:
            part = [each["name"] for each in seen["parts"] if each["offers_hint"]][-1] if for_a_part else None
            body = {"number": number} | ({"part": part} if part else {})
            assert variant.assignment.accepts(variant.student, at)
            self.site.send(name, f"POST variants/{variant.id}/hints/", body, expect=200)
            variant.numbers.hints.append((at, part))
            self.tally["hints"] += 1
        if then:
            self._submit(student, assignment, index, then, "student")

    @rule(student=STUDENT, index=INDEX)
    def practise_again(self, student, index):
        if variant := self._open(student, PRACTICE, index):
            self.site.send(variant.student.name, f"POST variants/{variant.id}/next/", expect=201)
            assert self._note_numbers(variant.assignment, variant.student, variant.item)

    @rule(
        student=STUDENT,
        assignment=ASSIGNMENT,
        index=INDEX,
        reader=one_of(["student", "instructor", "assistant"]),
        can_write=st.booleans(),
    )
    def read_a_problem(self, student, assignment, index, reader, can_write):
        if variant := self._open(student, assignment, index):
            self._read(variant, reader, can_write)

    def _read(self, variant, reader, can_write):
        numbers, reaches_student = variant.numbers, can_write and reader != "assistant"
        seen = self.site.read(
            f"variants/{variant.id}/",
            self._who(reader, variant.student),
            can_write=can_write,
            may_write=VARIANTS if reaches_student else (),
        ).json()
        self._check_verdicts(variant, seen, seen["submissions"])
        if numbers.solution_seen_at is None:
            is_allowed = variant.assignment.shows_key(variant.student, variant.item, numbers, self.site.now)
            is_given = is_allowed and (can_write or reader != "student")
            keys = [seen["solution_html"], *(part["key"] for part in seen["parts"])]
            assert {key is not None for key in keys} == {is_given}, f"Key of variant {variant.id}"
            if is_given and reaches_student:
                note(f"    The solution of variant {variant.id} is shown")
                numbers.solution_seen_at = self.site.now
                self.tally["solutions shown"] += 1
        assert seen["solution_seen"] == (numbers.solution_seen_at is not None)
        self.site.tick()


def _texts(part):
    """What to type for each kind of answer."""
    texts = {UNREADABLE: "about ((", BLANK: ""}
    if part["options"]:
        wrong = [each["value"] for each in part["options"] if each["value"] != part["key"]]
        return texts | {RIGHT: part["key"], WRONG: wrong[0], ALSO_WRONG: wrong[1]}
    number, unit = part["key"].split(maxsplit=1)
    return texts | {kind: f"{float(number) * factor:.6g} {unit}" for kind, factor in FACTORS.items()}
