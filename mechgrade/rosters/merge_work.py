"""Whose work counts when two places become one. Nothing here writes."""

from collections import defaultdict
from dataclasses import dataclass, field

from django.db.models import Q

from mechgrade.courses.models import Assignment, Enrolment, Item, Pool, Sitting
from mechgrade.courses.policy import Mode
from mechgrade.grading.models import Variant
from mechgrade.grading.scores import AssignmentScore, Scores

_TOUCHED = ("submissions", "draft", "hints", "score_changes", "solution_shown_at")


@dataclass
class WorkPlan:
    """For one assignment."""

    assignment: Assignment
    kept: AssignmentScore
    other: AssignmentScore
    variants: list[Variant]
    """Of both, those set aside earlier included."""
    touched: set[int]
    """Ids of the variants that are more than numbers."""
    sittings: list[Sitting]
    notes: list[str] = field(default_factory=list)
    spare: list[Variant] = field(default_factory=list)
    """Deleted: nothing was done on them."""
    set_aside: list[Variant] = field(default_factory=list)
    overruled: list[Variant] = field(default_factory=list)
    """Their overrides are removed."""
    uncounted: AssignmentScore | None = None
    """The exam that does not count, where both have one."""

    @property
    def counting(self) -> list[Variant]:
        gone = {*self.spare, *self.set_aside}
        return [each for each in self.variants if not each.set_aside_by_id and each not in gone]

    def has_work(self, student_id: int) -> bool:
        rows: list[Variant | Sitting] = [*self.counting, *self.sittings]
        return any(each.enrolment_id == student_id for each in rows)


def plan_work(keep: Enrolment, duplicate: Enrolment) -> list[WorkPlan]:
    both = [keep, duplicate]
    assignments = list(keep.course.assignments.all())
    scores, theirs = Scores(assignments, both), Variant.objects.filter(enrolment__in=both)
    items = {item.pk: item for assignment in assignments for item in assignment.items.all()}
    is_touched = Q(*((f"{name}__isnull", False) for name in _TOUCHED), _connector=Q.OR)
    touched = set(theirs.filter(is_touched).values_list("pk", flat=True).distinct())
    variants, sittings = defaultdict(list), defaultdict(list)
    for variant in theirs.defer("state").order_by("number", "pk"):
        variant.item = items[variant.item_id]
        variants[variant.item.assignment_id].append(variant)
    for sitting in Sitting.objects.filter(enrolment__in=both):
        sittings[sitting.assignment_id].append(sitting)
    plans = [
        WorkPlan(
            each,
            scores.of(each.pk, keep.pk),
            scores.of(each.pk, duplicate.pk),
            variants[each.pk],
            touched,
            sittings[each.pk],
        )
        for each in assignments
        if variants[each.pk] or sittings[each.pk]
    ]
    for plan in plans:
        if not plan.has_work(duplicate.pk):
            plan.notes.append("Stays as it is.")
        elif not plan.has_work(keep.pk):
            plan.notes.append("Moves over.")
        elif plan.assignment.mode in (Mode.EXAM, Mode.PAPER):
            _choose_exam(plan, {place.pk: place.user.username for place in both})
        else:
            plan.notes.append("Each problem counts once, with the better of the two scores.")
            _fit_pools(plan)
            _choose_overrides(plan)
    return plans


def _choose_exam(plan: WorkPlan, usernames: dict[int, str]) -> None:
    """An exam counts as a whole: the best of each problem from two sittings would be more than anyone had."""
    counted, uncounted = sorted((plan.kept, plan.other), key=lambda each: _rank(each.score), reverse=True)
    theirs = [each for each in plan.counting if each.enrolment_id == uncounted.student_id]
    has_sat = any(each.enrolment_id == uncounted.student_id for each in plan.sittings)
    is_unused = not has_sat and not any(each.pk in plan.touched for each in theirs)
    winner, loser = usernames[counted.student_id], usernames[uncounted.student_id]
    if is_unused and (counted.score is not None or plan.assignment.mode == Mode.EXAM):
        plan.spare += theirs
        plan.notes.append(f"The exam of {winner} counts. Nothing was answered on that of {loser}.")
        return
    plan.set_aside, plan.uncounted = theirs, uncounted
    if is_unused:
        plan.notes.append(
            f"Both have a printed sheet, and only that of {winner} can then be graded. "
            f"If they wrote on the sheet of {loser}, upload its answers before merging."
        )
    else:
        plan.notes.append(
            f"The exam of {winner} counts, as the other has no better score. "
            f"That of {loser} is set aside, and stays on record as an earlier sitting."
        )


def _fit_pools(plan: WorkPlan) -> None:
    pools: dict[Pool, dict[Item, list[Variant]]] = defaultdict(lambda: defaultdict(list))
    for variant in plan.counting:
        if variant.item.pool:
            pools[variant.item.pool][variant.item].append(variant)
    for pool, opened in pools.items():

        def merit(pair: tuple[Item, list[Variant]]) -> tuple[float, bool]:
            best = max(
                _rank(each.score_of(pair[0])) for each in (plan.kept, plan.other) if pair[0].pk in each.opened
            )
            return best, any(each.pk in plan.touched for each in pair[1])

        for item, variants in sorted(opened.items(), key=merit, reverse=True)[pool.draw :]:
            if any(each.pk in plan.touched for each in variants):
                plan.set_aside += variants
                plan.notes.append(
                    f"“{item}” is set aside, as its pool draws only {pool.draw}. Its answers stay on record."
                )
            else:
                plan.spare += variants


def _choose_overrides(plan: WorkPlan) -> None:
    overridden = defaultdict(list)
    for variant in plan.counting:
        if variant.is_overridden:
            overridden[variant.item].append(variant)
    for item, variants in overridden.items():
        stands, *others = sorted(variants, key=lambda each: _rank(each.override), reverse=True)
        plan.overruled += others
        if others:
            plan.notes.append(f"“{item}” has two overrides. The higher, {stands.override:g}, stands.")
        elif item.pk in plan.kept.opened and item.pk in plan.other.opened:
            plan.notes.append(f"The override of “{item}”, {stands.override:g}, stands over both scores.")


def _rank(score: float | None) -> float:
    return -1.0 if score is None else score
