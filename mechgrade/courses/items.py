"""Setting an assignment's problems and pools without losing anyone's work."""

from collections import defaultdict
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db.models import Count, ProtectedError, Q, QuerySet

from mechgrade.bank.models import StoredProblem
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Item, Pool

MAX_PROBLEMS = 100

ProblemsWithPoints = Sequence[tuple[StoredProblem, float]]
Pools = Sequence[tuple[int, Sequence[StoredProblem]]]
"""How many each student draws, and from which problems."""


def set_problems(assignment: Assignment, problems: ProblemsWithPoints) -> None:
    if not 1 <= len(problems) <= MAX_PROBLEMS:
        raise ValidationError({"problems": f"Choose from 1 to {MAX_PROBLEMS} problems."})
    if len({problem.pk for problem, _ in problems}) < len(problems):
        raise ValidationError({"problems": "A problem can be in an assignment only once."})

    unused = {item.version.problem_id: item for item in assignment.items.all()}
    for position, (problem, points) in enumerate(problems, start=1):
        item = unused.pop(problem.pk, None) or Item(assignment=assignment, version=problem.latest)
        item.position, item.points = position, points
        try:
            item.clean_fields(exclude=["assignment", "version"])
        except ValidationError as error:
            raise ValidationError({"problems": f"Points for “{problem}”: {error.messages[0]}"}) from None
        item.save(update_fields=["position", "points"] if item.pk else None)
    for item in unused.values():
        message = f"Students have answered “{item}”, so it is kept. If it is faulty, void it instead."
        remove_items(assignment.items.filter(pk=item.pk), Refused({"problems": message}))


def set_pools(assignment: Assignment, pools: Pools | None) -> None:
    """With None, the pools stay as they are and are checked against the problems."""
    items = {item.version.problem_id: item for item in assignment.items.all()}
    if pools is None:
        kept = defaultdict(list)
        for item in items.values():
            if item.pool:
                kept[item.pool].append(item)
        groups = [(pool.draw, members) for pool, members in kept.items()]
    else:
        ids = [problem.pk for _, problems in pools for problem in problems]
        if len(set(ids)) < len(ids) or not set(ids) <= set(items):
            raise ValidationError({"pools": "A pool holds problems of this assignment that are in no other."})
        groups = [(draw, [items[problem.pk] for problem in problems]) for draw, problems in pools]

    assignment.pools.all().delete()
    for draw, members in groups:
        pool = _checked_pool(assignment, draw, members)
        assignment.items.filter(pk__in=[item.pk for item in members]).update(pool=pool)


def _checked_pool(assignment: Assignment, draw: int, members: Sequence[Item]) -> Pool:
    name = f"the pool with “{members[0]}”" if members else "an empty pool"
    if not 1 <= draw <= len(members):
        raise ValidationError({"pools": f"A student can draw from 1 to {len(members)} problems from {name}."})
    if len({item.points for item in members}) > 1:
        message = f"Give every problem in {name} the same points, so that all students have the same total."
        raise ValidationError({"pools": message})
    opened = Item.objects.filter(
        pk__in=[item.pk for item in members], variants__enrolment__is_test=False, variants__set_aside_by=None
    )
    counts = opened.order_by().values("variants__enrolment").annotate(seen=Count("pk", distinct=True))
    if (most := max(counts.values_list("seen", flat=True), default=0)) > draw:
        message = f"Students already have {most} problems from {name}, so they must draw at least as many."
        raise Refused({"pools": message})
    return assignment.pools.create(draw=draw)


def with_work(items: QuerySet[Item]) -> QuerySet[Item]:
    """Those with a real student's submission or score, or an answer saved in an exam."""
    work = (
        Q(variants__submissions__isnull=False)
        | Q(variants__score__isnull=False)
        | Q(variants__draft__isnull=False, assignment__mode="exam")
    )
    return items.filter(work, variants__enrolment__is_test=False)


def remove_items(items: QuerySet[Item], refusal: Refused) -> None:
    """What staff typed while viewing as a student goes with them. Anyone else's work raises `refusal`."""
    if with_work(items).exists():
        raise refusal
    if items.filter(assignment__mode="paper", variants__enrolment__is_test=False).exists():
        # The answers may be on paper already, and could never be graded without these numbers.
        message = "Sheets have been printed. Discard them on the Paper tab first, if nobody has sat them."
        raise Refused(message, code="printed")
    for item in items:
        for variant in item.variants.filter(enrolment__is_test=True):
            variant.submissions.all().delete()
        try:
            item.delete()
        except ProtectedError:
            raise refusal from None
