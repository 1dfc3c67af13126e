"""The problems of an assignment that is being edited.

The list lives in the form, so each of its buttons is an ordinary post that saves nothing.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from mechgrade.accounts.models import User
from mechgrade.bank.access import can_browse, problems_for
from mechgrade.bank.forms import FilterForm
from mechgrade.bank.models import ProblemVersion, StoredProblem
from mechgrade.courses.fields import exact_text
from mechgrade.courses.items import Pools, ProblemsWithPoints
from mechgrade.courses.models import Assignment, Item

USUAL_POINTS = "10"
MAX_OFFERED = 200
POOL_NAMES = [*ascii_uppercase, *(letter * times for times in (2, 3, 4) for letter in ascii_uppercase)]
BUTTONS = frozenset({"add", "remove", "up", "down", "find"})


@dataclass(frozen=True)
class Pick:
    problem: StoredProblem
    points: str
    pool: str = ""


def pool_names(items: Iterable[Item]) -> dict[int | None, str]:
    """A letter for each pool, in the order that they appear."""
    return dict(zip(dict.fromkeys(item.pool_id for item in items if item.pool_id), POOL_NAMES, strict=False))


class Picker:
    def __init__(self, user: User, assignment: Assignment, posted: QueryDict) -> None:
        items = assignment.items.select_related("version__problem") if assignment.pk else []
        names = pool_names(items)
        self._pinned = {item.version.problem_id: item.version for item in items}
        self.picks = [
            Pick(item.version.problem, exact_text(item.points), names.get(item.pool_id, "")) for item in items
        ]
        self.draws = {names[item.pool_id]: str(item.pool.draw) for item in items if item.pool}
        self.filters = FilterForm(user, posted) if can_browse(user) else None
        self.was_pressed = not BUTTONS.isdisjoint(posted)
        if not posted:
            return
        # A colleague's private problem may stay in the assignment, though this user could not add it.
        allowed = {pick.problem.slug: pick.problem for pick in self.picks}
        wanted = {slug: posted.get(f"points-{slug}", "") for slug in posted.getlist("problem")}
        wanted.setdefault(posted.get("add", ""), USUAL_POINTS)
        wanted.pop(posted.get("remove", ""), None)
        if self.filters:
            allowed |= problems_for(user).in_bulk(
                [slug for slug in wanted if "\0" not in slug], field_name="slug"
            )
        pools = {slug: name for slug in wanted if (name := posted.get(f"pool-{slug}", "")) in POOL_NAMES}
        self.picks = [
            Pick(allowed[slug], points, pools.get(slug, ""))
            for slug, points in wanted.items()
            if slug in allowed
        ]
        self.draws = {pick.pool: posted.get(f"draw-{pick.pool}", "") for pick in self.picks if pick.pool}
        self._move(posted.get("up"), -1)
        self._move(posted.get("down"), +1)

    def _move(self, slug: str | None, step: int) -> None:
        if slug in self.slugs:
            place = self.slugs.index(slug)
            self.picks.insert(max(0, place + step), self.picks.pop(place))

    @property
    def slugs(self) -> list[str]:
        return [pick.problem.slug for pick in self.picks]

    @property
    def versions(self) -> list[ProblemVersion]:
        """As they would be saved."""
        added = [pick.problem for pick in self.picks if pick.problem.pk not in self._pinned]
        stored = ProblemVersion.objects.filter(problem__in=added).defer("source", "compiled")
        newest = {each.problem_id: each for each in stored.order_by("number")} | self._pinned
        return [newest[pick.problem.pk] for pick in self.picks]

    @property
    def pool_choices(self) -> list[str]:
        return [name for name in POOL_NAMES if len(name) == 1 or name in self.draws]

    @property
    def pool_rows(self) -> list[tuple[str, str, int]]:
        """Each pool's name, draw and size."""
        return [(name, draw, len(self._members(name))) for name, draw in sorted(self.draws.items())]

    def _members(self, pool: str) -> list[StoredProblem]:
        return [pick.problem for pick in self.picks if pick.pool == pool]

    def pools(self) -> Pools:
        pools = []
        for name, draw in self.draws.items():
            try:
                pools.append((forms.IntegerField().clean(draw), self._members(name)))
            except ValidationError:
                raise ValidationError(f"Say how many problems each student gets from pool {name}.") from None
        return pools

    @cached_property
    def offered(self) -> list[StoredProblem]:
        return list(self.filters.found()[:MAX_OFFERED]) if self.filters else []

    @property
    def offers_all(self) -> bool:
        return len(self.offered) < MAX_OFFERED

    def problems(self) -> ProblemsWithPoints:
        chosen = []
        for pick in self.picks:
            try:
                chosen.append((pick.problem, forms.FloatField().clean(pick.points)))
            except ValidationError:
                raise ValidationError(f"Give a number of points for “{pick.problem}”.") from None
        return chosen
