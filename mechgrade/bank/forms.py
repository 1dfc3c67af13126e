from collections.abc import Iterable
from typing import Any, get_args

from django import forms
from django.db.models import Case, QuerySet, When

import problems
from mechgrade.accounts.models import User
from mechgrade.bank.access import problems_for
from mechgrade.bank.models import StoredProblem, Tag
from problems.base import UNIT_SYSTEMS, Difficulty

LAST_SEED = 999_999
TYPES = {"numeric": "Calculation", "symbolic": "Formula", "choice": "Multiple choice"}


def _in_order(field: str, values: Iterable[str]) -> Case:
    ranks = [When(**{field: value}, then=rank) for rank, value in enumerate(values)]
    return Case(*ranks, default=len(ranks))


class FilterForm(forms.Form):
    search = forms.CharField(required=False, max_length=200, widget=forms.SearchInput)
    topic = forms.ChoiceField(required=False)
    difficulty = forms.ChoiceField(
        required=False, choices=[("", "Any"), *((each, each.title()) for each in get_args(Difficulty))]
    )
    type = forms.ChoiceField(required=False, choices=[("", "Any"), *TYPES.items()])
    tag = forms.ChoiceField(required=False)

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        self.user = user
        visible = problems_for(user)
        used = set(visible.values_list("topic", flat=True))
        topics = [(topic, title) for topic, title in problems.TOPICS.items() if topic in used]
        topics += [(topic, topic) for topic in sorted(used - set(problems.TOPICS))]
        tags = Tag.objects.filter(problem__in=visible).values_list("name", "name").distinct()
        self.fields["topic"].choices = [("", "All topics"), *topics]  # type: ignore[attr-defined]
        self.fields["tag"].choices = [("", "Any"), *tags]  # type: ignore[attr-defined]

    def found(self) -> QuerySet[StoredProblem]:
        """In the order that a course meets them."""
        if not self.is_valid():
            return StoredProblem.objects.none()
        return problems_for(self.user, **self.cleaned_data).order_by(
            _in_order("topic", problems.TOPICS),
            _in_order("type", TYPES),
            _in_order("difficulty", get_args(Difficulty)),
            "title",
            "pk",
        )


class VariantForm(forms.Form):
    """Which variant a preview shows."""

    seed = forms.IntegerField(required=False, min_value=1, max_value=LAST_SEED)
    units = forms.ChoiceField(required=False, choices=[(each, each) for each in UNIT_SYSTEMS])
