"""A term, played through the API and through the model side by side."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from fractions import Fraction

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from tests.term import model
from tests.term.checks import Reports, about
from tests.term.model import ALSO_WRONG, BLANK, RIGHT, UNREADABLE, WRONG, ZONE
from tests.term.site import note

START = datetime(2031, 1, 13, 21, 30, 0, 500, tzinfo=ZONE)
TWO_PARTS, THEORY = "shaft-diameter-from-power", "concept-stress-in-a-tube"
POOL = {
    "hollow-shaft-stress": ("tau",),
    "hollow-shaft-torque-capacity": ("T",),
    "shaft-strain-energy": ("U",),
}
PARTS = {TWO_PARTS: ("T_max", "D"), THEORY: ("choice",), **POOL}
# Far enough from the key, and from each other, that neither follows through.
FACTORS = {RIGHT: 1, WRONG: 7.3, ALSO_WRONG: 53}
HOMEWORK, PRACTICE, EXAM = range(3)
VARIANTS = ["grading_variant"]

one_of = st.sampled_from
STUDENT, INDEX = one_of(range(3)), one_of(range(12))
ASSIGNMENT = one_of([HOMEWORK, EXAM, PRACTICE, HOMEWORK, EXAM])
COURSEWORK = one_of([HOMEWORK, PRACTICE, HOMEWORK])
KIND = one_of([RIGHT, WRONG, RIGHT, ALSO_WRONG, UNREADABLE, RIGHT, WRONG, None])
KINDS = st.tuples(KIND, KIND)
SENDER = one_of(["student", "student", "instructor", "assistant"])
MINUTES_AGO = one_of([0, 1, 20, 200, 2000])
SHARE = one_of([Fraction(1, 4), Fraction(0), Fraction(1, 10), Fraction(3, 5), Fraction(1, 250)])


def plain(fields):
    """As JSON has them."""
    convert = {Fraction: float, datetime: datetime.isoformat}
    return {name: convert.get(type(value), lambda same: same)(value) for name, value in fields.items()}


def typed_time(near, *, last_minute):
    return near.replace(minute=59 if last_minute else 0, second=0, microsecond=0)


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


class Term(RuleBasedStateMachine):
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
        penalties = {"attempt_penalty": Fraction(1, 10), "hint_cost": Fraction(1, 5)}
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
        exam = {"closes_at": tonight, "time_limit": 50, "show_verdicts": "after_close"}
        self.assignments = [
            self._set("homework", {own: 4, TWO_PARTS: 10, THEORY: 1}, homework),
            self._set("practice", {own: 3, TWO_PARTS: 7}, penalties),
            self._set("exam", {TWO_PARTS: 10} | dict.fromkeys(POOL, 5), exam),
        ]
        self.exam = self.assignments[EXAM]
        self.reports = Reports(self.site, self.students, self.assignments)
        # Marks lost to a hint and to a retry give the changes of rules something to act on.
        for student in (0, 1):
            self.take_a_hint(student, HOMEWORK, 1, then=(WRONG, RIGHT))
            self._submit(student, HOMEWORK, 1 - student, (RIGHT, None), "student")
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
        return model.Item(
            listed["id"], slug, PARTS.get(slug, ("D",)), Fraction(listed["points"]), slug in POOL
        )

    # Students' work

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
        answer = model.Answer(at, kinds, variant.assignment.attempts(variant.student, variant.item))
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

    def _submit(self, student, assignment, index, kinds, sender, minutes_ago=None):
        if not (variant := self._open(student, assignment, index)):
            return
        at = self._time(variant, minutes_ago)
        texts, answer = self._writing(variant, kinds, at)
        body = {"answers": texts} | ({} if minutes_ago is None else {"received_at": at.isoformat()})
        status, who = self._status(variant, sender, at, 201), self._who(sender, variant.student)
        response = self.site.send(who, f"POST variants/{variant.id}/submissions/", body, expect=status)
        self.tally[f"answers: {status}"] += 1
        if status == 201:
            variant.assignment.receive(variant.student, variant.item, variant.numbers, [answer])
            receipt = response.json()
            entered_by = None if sender == "student" else self.site.names[sender]
            variant.acknowledged[receipt["submission"]["id"]] = (at, texts, entered_by)
            assert '"key"' not in response.text
            self._check_verdicts(variant, receipt["variant"], [receipt["submission"]])

    def _check_verdicts(self, variant, standing, submissions):
        is_shown = variant.assignment.shows_verdicts(variant.student, variant.item, self.site.now)
        assert standing["verdicts_shown"] == is_shown
        if not is_shown:
            verdicts = [answer["verdict"] for each in submissions for answer in each["answers"]]
            assert set(verdicts) <= {None, "invalid"}
            assert standing["score"] is None
            assert {(part["score"], part["deductions"]) for part in standing["parts"]} == {(None, None)}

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

    @rule(student=STUDENT, assignment=COURSEWORK, index=INDEX, then=st.none() | KINDS)
    def take_a_hint(self, student, assignment, index, then):
        if not (variant := self._open(student, assignment, index)):
            return
        name, at = variant.student.name, self.site.now
        if number := self.site.read(f"variants/{variant.id}/", name).json()["next_hint"]:
            assert variant.assignment.accepts(variant.student, at)
            self.site.send(name, f"POST variants/{variant.id}/hints/", {"number": number}, expect=200)
            variant.numbers.hints.append(at)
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

    # The timed exam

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

    # The instructor's changes of mind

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
        name=one_of(["attempt_penalty", "hint_cost", "late_penalty"]),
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


def _texts(part):
    """What to type for each kind of answer."""
    texts = {UNREADABLE: "about ((", BLANK: ""}
    if part["options"]:
        wrong = [each["value"] for each in part["options"] if each["value"] != part["key"]]
        return texts | {RIGHT: part["key"], WRONG: wrong[0], ALSO_WRONG: wrong[1]}
    number, unit = part["key"].split(maxsplit=1)
    return texts | {kind: f"{float(number) * factor:.6g} {unit}" for kind, factor in FACTORS.items()}
