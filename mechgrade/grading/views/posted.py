"""What the form on a problem's page sends."""

from typing import NamedTuple

from django.http import QueryDict

from mechgrade.bank.answer_boxes import typed_answers
from mechgrade.grading.models.work import as_boxes
from mechgrade.grading.tabs import valid_tab


class Posted(NamedTuple):
    answers: dict[str, str]
    working: str | None = None
    tab: str = ""

    @classmethod
    def read(cls, form: QueryDict) -> "Posted":
        return cls(typed_answers(form), form.get("working"), valid_tab(form.get("tab", "")))

    @property
    def boxes(self) -> dict[str, str]:
        return as_boxes(self.answers, self.working)
