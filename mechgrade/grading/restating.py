"""Scores follow at once when an item's points change or it is voided, and nobody gains a problem too late."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Item, Role, Void
from mechgrade.courses.policy import Mode, Phase
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.jobs import CHUNK_SIZE
from mechgrade.grading.marking import rows
from mechgrade.grading.marking.save import lock_variants
from mechgrade.grading.models import Cause, ScoreChange, Variant
from mechgrade.grading.regrading import outdate_dry_runs
from mechgrade.grading.scores import Scores
from mechgrade.grading.signals import NewScore, scores_changed


class Restated(NamedTuple):
    variant: Variant
    before: float | None
    after: float | None
    why: str


class _NewPoints(NamedTuple):
    id: int
    score: float | None
    earned: float | None
    held: float | None
    override: float | None


@contextmanager
def restating(assignment: Assignment, by: User | None, comment: str = "", **_: Any) -> Iterator[None]:
    """Wrap an edit of the items in this, in a transaction that has locked the assignment."""
    # Each has its own copy of the assignment, and so of the items.
    old = Assignment.objects.get(pk=assignment.pk)
    before = Scores([old])
    yield
    new = Assignment.objects.select_related("course").get(pk=assignment.pk)
    was = {item.pk: item for item in old.items.all()}
    items = {item.pk: item for item in new.items.all()}
    reasons = {pk: why for pk, item in items.items() if pk in was and (why := _edit(was[pk], item))}
    variants = lock_variants(list(Variant.objects.filter(item__in=reasons).values_list("pk", flat=True)))
    points = [_NewPoints(each.pk, *each.shares.of(items[each.item_id])) for each in variants]
    rows.update(Variant, points)
    after = Scores([new])
    _refuse_unseen_problems(old, new, before, after)

    changes = []
    for variant, now in zip(variants, points, strict=True):
        then, theirs = before.of(new.pk, variant.enrolment_id), after.of(new.pk, variant.enrolment_id)
        scores, variant.earned = (variant.score, now.score), now.earned
        if variant.set_aside_by_id:
            continue
        if theirs.opened[variant.item_id].variant_id == variant.pk:
            # Even if the problem's own score stands, the assignment's is now another share of its points.
            if then.score is None and theirs.score is None:
                continue
            scores = (then.score_of(was[variant.item_id]), theirs.score_of(items[variant.item_id]))
        elif scores[0] == scores[1]:
            continue
        changes.append(Restated(variant, *scores, f"{reasons[variant.item_id]}\n{comment}".strip()))
    if reasons or old.points != new.points:
        told = {each.variant.enrolment_id for each in changes}
        changes += _of_totals_alone(old, new, before, after, told)
    announce_scores(new, changes, by=by)
    if reasons:
        outdate_dry_runs(new)


def _of_totals_alone(
    old: Assignment, new: Assignment, before: Scores, after: Scores, told: set[int]
) -> list[Restated]:
    """A total also changes by a problem that its student never opened. Another of theirs carries the news."""
    carriers = {}
    for pk in set(new.course.enrolments.values_list("pk", flat=True)) - told:
        then, now = before.of(new.pk, pk), after.of(new.pk, pk)
        has_score = then.score is not None or now.score is not None
        if has_score and now.opened and (then.score, old.points) != (now.score, new.points):
            carrier = max(now.opened.values(), key=lambda each: each.score is not None)
            carriers[carrier.variant_id] = carrier.score
    why = (
        f"The assignment’s points: {old.points:g} → {new.points:g}"
        if old.points != new.points
        else "Another problem was changed"
    )
    variants = Variant.objects.defer("state").in_bulk(carriers).values()
    return [Restated(each, carriers[each.pk], carriers[each.pk], why) for each in variants]


def announce_scores(assignment: Assignment, changes: Sequence[Restated], *, by: User | None) -> None:
    """Put changes that marking did not make into the history, and tell webhooks and the LMS."""
    history, news = [], []
    for variant, before, after, why in changes:
        line = ScoreChange(variant=variant, before=before, after=after, earned=variant.earned, why=why, by=by)
        line.cause = Cause.RULES
        history.append(line)
        where = (variant.pk, variant.enrolment_id, variant.item_id, assignment.pk, assignment.course_id)
        news.append(NewScore(*where, before, after))
    ScoreChange.objects.bulk_create(history, batch_size=1000)
    for start in range(0, len(news), CHUNK_SIZE):
        scores_changed.send(Variant, changes=news[start : start + CHUNK_SIZE], job=None)


def finished_students(assignment: Assignment, scores: Scores) -> list[int]:
    """The ids of those who took part, and whose time is over."""
    policies, now = StudentPolicies([assignment]), timezone.now()
    finished = []
    for student in assignment.course.enrolments.filter(role=Role.STUDENT, is_test=False):
        policy = policies.policy(assignment.pk, student)
        is_over = assignment.mode == Mode.PAPER or policy.phase(now) is Phase.CLOSED
        if is_over and (policy.started_at or scores.of(assignment.pk, student.pk).took_part):
            finished.append(student.pk)
    return finished


def _edit(old: Item, new: Item) -> str:
    if old.void != new.void:
        return f"Voided: {Void(new.void).label.lower()}" if new.void else "No longer voided"
    return "" if old.points == new.points else f"Points: {old.points:g} → {new.points:g}"


def _refuse_unseen_problems(old: Assignment, new: Assignment, before: Scores, after: Scores) -> None:
    if _layout(old) == _layout(new):
        return
    finished = set(finished_students(new, before))
    printed = set()
    if new.mode == Mode.PAPER:
        # A sheet may have been sat long before it is entered. A problem that is new can be printed for it.
        sheets = Variant.objects.filter(item__assignment=new, set_aside_by=None, enrolment__is_test=False)
        printed = set(sheets.values_list("enrolment", flat=True))
    gained, existing = {}, set(old.items.all())
    for pk in finished | printed:
        items = set(after.of(new.pk, pk).items) - set(before.of(new.pk, pk).items)
        if items := items if pk in finished else items & existing:
            gained[pk] = min(items, key=lambda item: item.position)
    if gained:
        who = "1 student" if len(gained) == 1 else f"{len(gained)} students"
        message = (
            f"{who} would be graded on a problem that they were not set and can no longer answer, such as "
            f"“{gained[min(gained)]}”. If a problem is faulty, void it instead."
        )
        raise Refused({"problems": ValidationError(message, code="unseen_problem")})


def _layout(assignment: Assignment) -> set[tuple[int, int, frozenset[int]]]:
    """What decides who is set each problem: its pool's draw and members."""
    items = list(assignment.items.all())
    return {
        (item.pk, item.pool.draw, frozenset(each.pk for each in items if each.pool_id == item.pool_id))
        if item.pool
        else (item.pk, 0, frozenset())
        for item in items
    }
