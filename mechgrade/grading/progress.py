"""A student's own view of their assignments. Scores are None while the policy withholds them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple, cast

from django.db.models import Count
from django.utils import timezone

from mechgrade.courses.access import assignments_for
from mechgrade.courses.models import Assignment, Enrolment, Item, Resit
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import Draft, Mark, MarkStatus, Submission, Variant
from mechgrade.grading.scores import Scores
from problems.base import DecimalMark, Part
from problems.errors import ProblemError


class Gap(NamedTuple):
    """A part of an exam's sheet that would earn nothing whatever the key is."""

    part: Part
    text: str
    """Empty where the part is blank."""
    reason: str
    """Why the text cannot be read."""


@dataclass(frozen=True)
class ItemProgress:
    item: Item
    parts_answered: int
    """Those with an answer that can be read: submitted, or in an exam, saved."""
    drafted: bool
    """Something is typed in it."""
    shown: bool
    score: float | None
    gaps: tuple[Gap, ...] = ()
    """There are none in a sheet with nothing on it."""

    @property
    def parts(self) -> int:
        return len(self.item.version.load().part_names)

    @property
    def answered(self) -> bool:
        return self.parts_answered > 0

    @property
    def is_ready(self) -> bool:
        """Answered, with nothing for an exam's review to point out."""
        return self.answered and not self.gaps

    @property
    def has_unreadable(self) -> bool:
        return any(gap.text for gap in self.gaps)


@dataclass(frozen=True)
class Progress:
    assignment: Assignment
    policy: Policy
    phase: Phase
    items: tuple[ItemProgress, ...]
    score: float | None
    has_score: bool
    """Whether or not it is shown."""
    is_excused: bool
    is_scaled: bool
    resit: Resit | None
    """The latest. Its reason and its score are for staff."""

    @property
    def points(self) -> float:
        return self.assignment.points

    @property
    def answered(self) -> int:
        return sum(each.is_ready for each in self.items)

    @property
    def unreadable(self) -> int:
        return sum(bool(gap.text) for each in self.items if not each.item.void for gap in each.gaps)

    @property
    def is_finished(self) -> bool:
        return all(each.item.void or each.parts_answered >= each.parts for each in self.items)

    @property
    def is_sitting(self) -> bool:
        """An exam with its clock running."""
        return self.policy.started_at is not None and self.phase is Phase.OPEN

    @property
    def awaits_resit(self) -> bool:
        """A resit has been given, and can still be begun."""
        if self.policy.mode == Mode.PAPER:
            return self.resit is not None and not self.has_score and not self.answered
        return self.resit is not None and self.policy.awaits_start and self.phase is not Phase.CLOSED

    @property
    def is_missed(self) -> bool:
        """Its deadline has passed, with nothing to show for it."""
        took_part = self.has_score or self.policy.started_at or any(each.answered for each in self.items)
        is_owed = self.assignment.counts_in_total and not self.is_excused and not self.awaits_resit
        return is_owed and not took_part and self.phase in (Phase.LATE, Phase.CLOSED)

    @property
    def deadline(self) -> datetime | None:
        return self.policy.due_at or self.policy.ends_at


def student_progress(student: Enrolment, assignments: Iterable[Assignment] | None = None) -> list[Progress]:
    """For the assignments given, or else all that the student can see, in a fixed number of queries."""
    now = timezone.now()
    listed = list(assignments_for(student) if assignments is None else assignments)
    policies, results = StudentPolicies(listed, [student.pk]), Scores(listed, [student])
    exams = [each for each in listed if each.policy.whole_sheets]
    work = _Work(student, listed, exams)
    resits = {
        each.assignment_id: each for each in student.resits.filter(assignment__in=exams, is_merge=False)
    }

    progress = []
    for assignment in listed:
        policy, result = policies.policy(assignment.pk, student), results.of(assignment.pk, student.pk)
        everything, own_numbers = (policy.shows_verdicts(now, shared=shared) for shared in (True, False))
        items = []
        for item in result.items:
            shown = everything or (own_numbers and not item.has_shared_answer)
            answered, gaps = (
                work.on_sheet(item) if policy.whole_sheets else (work.counted.get(item.pk, 0), ())
            )
            score = result.score_of(item) if shown else None
            items.append(ItemProgress(item, answered, item.pk in work.drafted, shown, score, gaps))
        progress.append(
            Progress(
                assignment=assignment,
                policy=policy,
                phase=policy.phase(now),
                items=tuple(items),
                score=result.score if all(each.shown for each in items) else None,
                has_score=result.score is not None,
                is_excused=result.is_excused,
                is_scaled=result.is_scaled,
                resit=resits.get(assignment.pk),
            )
        )
    return progress


class _Work:
    """What one student has typed and sent, apart from whatever a resit has set aside."""

    def __init__(self, student: Enrolment, listed: Sequence[Assignment], exams: Sequence[Assignment]) -> None:
        theirs = Variant.objects.filter(enrolment=student, item__assignment__in=listed, set_aside_by=None)
        drafts = Draft.objects.filter(variant__in=theirs)
        rows = list(drafts.values_list("variant", "variant__item", "saved_at", "answers", "working"))
        saved = [row[:4] for row in rows]
        self.drafted = {
            item_id
            for _, item_id, _, answers, working in rows
            if "".join([*answers.values(), working or ""]).strip()
        }
        marks = Mark.objects.filter(submission__variant__in=theirs, attempt__isnull=False)
        marks = marks.exclude(status=MarkStatus.WORKING)
        counts = marks.values_list("submission__variant__item").annotate(parts=Count("part", distinct=True))
        self.counted: dict[int, int] = dict(counts)

        self._newest: dict[int, Variant] = {}
        self._sheets: dict[int, Mapping[str, str]] = {}
        if exams:
            on_sheets = theirs.filter(item__assignment__in=exams)
            self._newest = {each.item_id: each for each in on_sheets.order_by("number")}
            submissions = Submission.objects.filter(variant__in=on_sheets)
            sent = submissions.values_list("variant", "variant__item", "received_at", "answers")
            in_order = sorted([*saved, *sent], key=lambda each: each[2])
            self._sheets = {variant_id: answers for variant_id, _, _, answers in in_order}

    def on_sheet(self, item: Item) -> tuple[int, tuple[Gap, ...]]:
        """How many parts can be read, and the others. Nothing here depends on the key."""
        variant = self._newest.get(item.pk)
        sheet = self._sheets.get(variant.pk, {}) if variant else {}
        typed = {name: text for name, text in sheet.items() if text.strip()}
        if not variant or not typed:
            return 0, ()
        try:
            restored = item.version.load().restore(variant.state)
        except ProblemError:
            # Marking flags such a variant for the instructor.
            return len(typed), ()
        mark = cast(DecimalMark, item.assignment.effective_decimal_mark)
        gaps = []
        for part in restored.parts:
            if part.name not in typed:
                gaps.append(Gap(part, "", ""))
            elif not (reading := restored.preview(part.name, typed[part.name], decimal_mark=mark)).readable:
                gaps.append(Gap(part, typed[part.name], reading.text))
        return len(restored.parts) - len(gaps), tuple(gaps)
