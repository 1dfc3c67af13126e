"""Making one student of two places. Every answer is kept, and so is its history."""

from collections import defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Accommodation, Enrolment, Extension, Resit
from mechgrade.grading.marking.save import lock_variants
from mechgrade.grading.models import ScoreChange, Submission, Variant
from mechgrade.grading.overrides import remove_override
from mechgrade.grading.regrading import apply_rules
from mechgrade.grading.restating import Restated, announce_scores
from mechgrade.grading.scores import Scores
from mechgrade.grading.signals import NewScore, scores_changed
from mechgrade.rosters.actions import lock_people
from mechgrade.rosters.matching import listed_email
from mechgrade.rosters.merge_plan import MergePlan, plan_merge
from mechgrade.rosters.merge_work import WorkPlan
from mechgrade.rosters.models import Entry
from mechgrade.rosters.signals import merging

_DETAILS = ("student_id", "external_id", "login", "sort_name", "section")
_EXTENDED = ("due_at", "closes_at", "extra_minutes", "extra_attempts")
_ALLOWED = ("time_factor", "extra_days", "extra_attempts")
_WHY = "Two places of this student were merged"


@transaction.atomic
def merge_students(
    keep: Enrolment, duplicate: Enrolment, *, by: User, previewed: str | None = None
) -> MergePlan:
    """`duplicate` is deleted. `previewed` is the fingerprint of the plan that the instructor saw."""
    lock_people(keep.course)
    # New work needs its enrolment or its variant, so none arrives between here and the end.
    places = Enrolment.objects.filter(pk__in=[keep.pk, duplicate.pk])
    lock_variants(list(Variant.objects.filter(enrolment__in=places).values_list("pk", flat=True)))
    locked = {place.pk: place for place in places.select_for_update().order_by("pk")}
    if keep.pk not in locked or duplicate.pk not in locked:
        raise Refused("These students have been merged already.", code="cannot_merge")
    plan = plan_merge(locked[keep.pk], locked[duplicate.pk], by=by)
    if plan.obstacles:
        raise Refused(" ".join(plan.obstacles), code="cannot_merge")
    if previewed not in (None, plan.fingerprint):
        raise Refused("Their work has changed since this page was opened. Check it again.", code="stale")

    merging.send(MergePlan, plan=plan)
    _announce_departure(plan)
    _move_allowances(plan.keep, plan.duplicate)
    for work in plan.work:
        _move_work(plan, work)
    plan.duplicate.resits.update(enrolment=plan.keep)
    _move_place(plan)
    for work in plan.work:
        _announce_arrival(work, by)
        # Their section or extensions may be new to these answers.
        apply_rules(work.assignment, [keep.pk], by=by)
    keep.refresh_from_db()
    return plan


def _announce_departure(plan: MergePlan) -> None:
    """Or a gradebook that follows these events would count the same work for both."""
    place = plan.duplicate
    news = [
        NewScore(
            work.other.opened[item.pk].variant_id,
            place.pk,
            item.pk,
            work.assignment.pk,
            place.course_id,
            score,
            None,
        )
        for work in plan.work
        for item in work.other.items
        if item.pk in work.other.opened and (score := work.other.score_of(item)) is not None
    ]
    if news:
        scores_changed.send(Variant, changes=news, job=None)


def _announce_arrival(work: WorkPlan, by: User) -> None:
    assignment, before = work.assignment, work.kept
    keep = Enrolment.objects.get(pk=before.student_id)
    after = Scores([assignment], [keep]).of(assignment.pk, keep.pk)
    variants = keep.variants.filter(item__assignment=assignment).defer("state").in_bulk()
    changes = []
    for item in assignment.items.all():
        scores = before.score_of(item), after.score_of(item)
        carrier = after.opened.get(item.pk) or before.opened.get(item.pk)
        if scores[0] != scores[1] and carrier and carrier.variant_id in variants:
            changes.append(Restated(variants[carrier.variant_id], *scores, _WHY))
    announce_scores(assignment, changes, by=by)


def _move_allowances(keep: Enrolment, duplicate: Enrolment) -> None:
    own = {each.assignment_id: each for each in keep.extensions.all()}
    for extension in duplicate.extensions.all():
        _move_allowance(extension, keep, own.get(extension.assignment_id), _EXTENDED)
    if accommodation := Accommodation.objects.filter(enrolment=duplicate).first():
        _move_allowance(accommodation, keep, Accommodation.objects.filter(enrolment=keep).first(), _ALLOWED)


def _move_allowance(
    moved: Extension | Accommodation,
    keep: Enrolment,
    own: Extension | Accommodation | None,
    names: Sequence[str],
) -> None:
    if own is None:
        moved.enrolment = keep
        moved.save(update_fields=["enrolment"])
        return
    for name in names:
        values = [value for each in (own, moved) if (value := getattr(each, name)) is not None]
        setattr(own, name, max(values, default=None))
    own.note = "; ".join(dict.fromkeys(filter(None, (own.note, moved.note))))[:200]
    own.save()


def _move_work(plan: MergePlan, work: WorkPlan) -> None:
    for variant in work.overruled:
        remove_override(variant, by=plan.by, comment=f"{_WHY}, and the other override was no lower.")
    if work.set_aside or work.uncounted:
        _set_aside(work, plan)
    Variant.objects.filter(pk__in=[each.pk for each in work.spare]).delete()
    work.assignment.sittings.filter(enrolment=plan.duplicate).update(enrolment=plan.keep)
    _renumber(work, plan.keep)


def _set_aside(work: WorkPlan, plan: MergePlan) -> None:
    """A resit is the record of work that is kept and no longer counts."""
    record = Resit(
        assignment=work.assignment,
        enrolment=plan.keep,
        points=work.assignment.points,
        reason=_WHY,
        is_merge=True,
        given_by=plan.by,
        given_at=timezone.now(),
    )
    if uncounted := work.uncounted:
        record.score = uncounted.score
        for sitting in work.sittings:
            if sitting.enrolment_id == uncounted.student_id:
                record.started_at, record.ended_at = sitting.started_at, sitting.handed_in_at
                sitting.delete()
        # The newest resit gives the student's times, which must stay those of the exam that counts.
        resits = work.assignment.resits.filter(enrolment__in=[plan.keep, plan.duplicate])
        if latest := resits.exclude(enrolment=uncounted.student_id).last():
            record.opens_at, record.closes_at = latest.opens_at, latest.closes_at
    record.save()
    Variant.objects.filter(pk__in=[each.pk for each in work.set_aside]).update(
        set_aside_by=record, revision=None
    )


def _renumber(work: WorkPlan, keep: Enrolment) -> None:
    """The student carries on with a problem's last variant, so that is one which counts and was begun."""
    counting, by_item = set(work.counting), defaultdict(list)
    for variant in work.variants:
        if variant not in work.spare:
            by_item[variant.item_id].append(variant)
    moved = []
    for variants in by_item.values():
        newest = {each.enrolment_id: each for each in variants}
        merit = {
            student: (each in counting, each.pk in work.touched, each.score or 0.0, student == keep.pk)
            for student, each in newest.items()
        }
        # New numbers are seeded by their number, so one that has been drawn is never left free again.
        skipped = 0 if len(newest) > 1 else variants[-1].number - len(variants)
        in_order = sorted(variants, key=lambda each: (merit[each.enrolment_id], each.number))
        for number, variant in enumerate(in_order, start=1 + skipped):
            moved.append(Variant(pk=variant.pk, enrolment=keep, number=number))
    # Out of the way first, as no two may share a number even for a moment.
    Variant.objects.filter(pk__in=[each.pk for each in moved]).update(number=F("number") + 1_000_000)
    Variant.objects.bulk_update(moved, ["enrolment", "number"], 500)


def _move_place(plan: MergePlan) -> None:
    keep, duplicate, account, other = plan.keep, plan.duplicate, plan.account, plan.other_account
    # Or what they sent from the other account would look as if staff had entered it.
    Submission.objects.filter(variant__enrolment=keep, submitted_by=other).update(submitted_by=account)
    ScoreChange.objects.filter(variant__enrolment=keep, by=other).update(by=account)
    entries = Entry.objects.filter(enrolment__in=[keep, duplicate])
    entry = {
        "email": listed_email(keep) or listed_email(duplicate) or other.email,
        "made_account": entries.filter(enrolment__user=account, made_account=True).exists(),
    }
    Entry.objects.update_or_create(enrolment=keep, defaults=entry)
    for name in _DETAILS:
        setattr(keep, name, getattr(keep, name) or getattr(duplicate, name))
    Enrolment.objects.filter(pk=duplicate.pk).delete()
    keep.user = account
    keep.save(update_fields=["user", *_DETAILS])
    if other.is_unclaimed and not other.can_teach and not other.enrolments.exists():
        User.objects.filter(pk=other.pk).delete()
