from typing import Any

from django import forms
from django.http import QueryDict

from mechgrade.accounts.models import User
from mechgrade.bank.forms import FilterForm
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.models import Units
from mechgrade.quizfiles.drawing import IS_A_FORMULA
from mechgrade.quizfiles.export import FORMATS, LAST_SEED
from mechgrade.quizzes.downloads import LIMITS


class QuizForm(forms.Form):
    format = forms.ChoiceField(choices=[(name, each.label) for name, each in FORMATS.items()])
    variants = forms.IntegerField(
        label="Variants of each problem",
        min_value=1,
        max_value=LIMITS.variants,
        help_text=f"At most {LIMITS.variants}, and {LIMITS.variants_in_all} in all.",
    )
    seed = forms.IntegerField(
        required=False, min_value=0, max_value=LAST_SEED, initial=1, help_text="Change it for other variants."
    )

    def __init__(self, query: QueryDict, **initial: Any) -> None:
        super().__init__(query if "format" in query else None, initial=initial)

    def clean_seed(self) -> int:
        seed: int | None = self.cleaned_data["seed"]
        return 1 if seed is None else seed


class BankQuizForm(QuizForm):
    units = forms.ChoiceField(choices=Units.choices, required=False)
    problem = forms.MultipleChoiceField(
        label="Problems",
        error_messages={
            "required": "Tick at least one.",
            "invalid_choice": "There is no problem “%(value)s” in your bank.",
        },
    )
    field_order = ["format", "variants", "units", "seed"]

    def __init__(self, user: User, query: QueryDict, **initial: Any) -> None:
        super().__init__(query, **initial)
        self._ticked = set(query.getlist("problem"))
        self._offered = list(FilterForm(user, {}).found().prefetch_related(None).defer("search_text"))
        self.fields["problem"].choices = [(each.slug, each.title) for each in self._offered]  # type: ignore[attr-defined]

    def chosen(self) -> list[StoredProblem]:
        return [each for each in self._offered if each.slug in self._ticked]

    def others(self) -> list[tuple[str, list[tuple[StoredProblem, str]]]]:
        """Each topic's title, and its problems that are not ticked, each with why it cannot be exported."""
        topics: dict[str, list[tuple[StoredProblem, str]]] = {}
        for each in self._offered:
            if each.slug not in self._ticked:
                why_not = IS_A_FORMULA if each.type == "symbolic" else ""
                topics.setdefault(each.topic_title, []).append((each, why_not))
        return list(topics.items())
