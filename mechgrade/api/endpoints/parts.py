"""How a variant and its answers are shown."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mechgrade.api.endpoints.working import SymbolSerializer, WorkingSerializer
from mechgrade.api.fields import StaffName, Voided
from mechgrade.courses.policy import Phase
from mechgrade.grading.models import Hint, MarkStatus, SubmissionStatus
from mechgrade.grading.visibility import PartView, ProblemView
from problems.marks import Verdict

WITHHELD = "Null until the assignment's rules show it."
VERDICTS = [each.value for each in Verdict]
PHASES = [each.value for each in Phase]


class OptionSerializer(serializers.Serializer[Any]):
    value = serializers.CharField(help_text="What to submit to choose it.")
    html = serializers.CharField()


class PartSerializer(serializers.Serializer[Any]):
    """One answer that a problem asks for."""

    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    label_html = serializers.CharField()
    symbol_html = serializers.CharField()
    kind = serializers.CharField(help_text="The kind of quantity, or `expression` or `choice`.")
    entry_hint = serializers.CharField(help_text="How to type it.")
    options = OptionSerializer(many=True)
    weight = serializers.FloatField(help_text="It is worth its weight over the sum of the weights.")
    is_shared = serializers.BooleanField(help_text="Its answer is the same for every student.")
    swaps_with = serializers.ListField(
        child=serializers.CharField(),
        help_text="Parts whose answers, and keys, may change places with its own.",
    )


class AnswerSerializer(serializers.Serializer[Any]):
    part = serializers.CharField(source="part.name")
    text = serializers.CharField()
    status = serializers.ChoiceField(MarkStatus.choices, allow_null=True, help_text="Null until marked.")
    attempt = serializers.IntegerField(allow_null=True)
    verdict = serializers.ChoiceField(VERDICTS, allow_null=True, help_text=WITHHELD)
    follow_through = serializers.BooleanField()
    message = serializers.CharField()


class SubmissionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    received_at = serializers.DateTimeField()
    late = serializers.BooleanField()
    status = serializers.ChoiceField(SubmissionStatus.choices)
    answers = AnswerSerializer(many=True)
    working = WorkingSerializer(allow_null=True)
    entered_by = StaffName("The member of staff who sent it for the student.")


class DeductionsSerializer(serializers.Serializer[Any]):
    """The shares that an answer lost. Each is taken from what the others leave."""

    follow_through = serializers.FloatField(help_text="For being right only by an earlier, wrong answer.")
    retries = serializers.FloatField()
    hints = serializers.FloatField()
    lateness = serializers.FloatField()


class PartStandingSerializer(serializers.Serializer[Any]):
    """How a student stands on a part."""

    name = serializers.CharField(source="part.name")
    standing = AnswerSerializer(allow_null=True, help_text="The last answer that counted.")
    attempts_used = serializers.IntegerField()
    attempts_left = serializers.IntegerField(allow_null=True, help_text="Null when there is no limit.")
    max_attempts = serializers.IntegerField(
        allow_null=True, help_text="A choice may have a limit of its own."
    )
    verdict_shown = serializers.BooleanField(help_text="A shared part's may come later than the others'.")
    open = serializers.BooleanField(help_text="Whether a new answer would count.")
    points = serializers.FloatField()
    score = serializers.FloatField(
        allow_null=True, help_text=f"What its answers earn, before any override, hold or void. {WITHHELD}"
    )
    kept_attempt = serializers.IntegerField(allow_null=True, help_text="The attempt that gives the score.")
    deductions = DeductionsSerializer(allow_null=True, help_text="From that attempt, if it earns anything.")
    method = serializers.FloatField(
        allow_null=True, help_text="Where the score is for method: the share of the steps that are right."
    )


class StandingSerializer(serializers.Serializer[Any]):
    """How a student stands on a variant: all that a submission can change."""

    id = serializers.IntegerField(source="variant_id")
    points = serializers.FloatField()
    phase = serializers.ChoiceField(PHASES)
    can_submit = serializers.BooleanField()
    verdicts_shown = serializers.BooleanField(help_text="Of every part. The score waits for that.")
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)
    parts = PartStandingSerializer(many=True)
    solution_available = serializers.BooleanField(help_text="If so, the whole variant has it, and the keys.")
    void = Voided()
    set_aside = serializers.BooleanField(help_text="By a resit, so it no longer counts.")


class VariantPartSerializer(PartStandingSerializer):
    """A part, with how its student stands on it."""

    key = serializers.CharField(allow_null=True, help_text=WITHHELD)
    offers_hint = serializers.BooleanField(help_text="Whether a hint can be taken for it.")
    tolerance = serializers.SerializerMethodField(
        help_text="Such as `within 1 %` or `exact`. Empty for a formula or a choice."
    )

    def get_tolerance(self, view: PartView) -> str:
        return str(self.context["tolerances"][view.part.name])

    def get_fields(self) -> dict[str, Any]:
        of_part = PartSerializer().get_fields()
        for name, field in of_part.items():
            field.source = f"part.{name}"
        return of_part | super().get_fields()


class EarlierStatementSerializer(serializers.Serializer[Any]):
    """What the student was shown before the problem was corrected."""

    version = serializers.IntegerField()
    replaced_at = serializers.DateTimeField()
    statement = serializers.CharField()
    statement_html = serializers.CharField()
    figure_svg = serializers.CharField()


class TakenHintSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    part = serializers.CharField(
        source="part.name", allow_null=True, help_text="The part that bears its cost. If null, all do."
    )
    html = serializers.CharField()


class VariantSerializer(StandingSerializer):
    """One student's numbers for one problem, and their work on it. HTML and SVG are escaped already."""

    title = serializers.CharField()
    statement = serializers.CharField()
    statement_html = serializers.CharField()
    figure_svg = serializers.CharField()
    earlier_statements = EarlierStatementSerializer(many=True, help_text="Oldest first.")
    parts = VariantPartSerializer(many=True)
    draft_saved_by = StaffName("The member of staff who saved what is in the boxes.")
    takes_working = serializers.BooleanField(help_text="A theory question and a paper exam take none.")
    symbols = SymbolSerializer(many=True, help_text="Those that working can use without defining them.")
    checks_live = serializers.BooleanField(help_text="A reading of working has verdicts, as in practice.")
    rations_checks = serializers.BooleanField(
        help_text="Working is checked only with an attempt, and only as far as its second incorrect line."
    )
    hints = TakenHintSerializer(many=True, help_text="Those taken.")
    hints_html = serializers.ListField(child=serializers.CharField(), help_text="The hints taken.")
    hints_taken_by = serializers.SerializerMethodField(
        help_text="For each of those hints, the member of staff who took it, or null for the student."
    )
    next_hint = serializers.IntegerField(allow_null=True, help_text="Its number, if one can be taken.")
    hint_cost = serializers.FloatField(allow_null=True)
    solution_html = serializers.CharField(allow_null=True, help_text=WITHHELD)
    solution_seen = serializers.BooleanField(help_text="If so, no further answer counts.")
    offers_new_numbers = serializers.BooleanField()
    submissions = SubmissionSerializer(many=True, help_text="Newest first.")

    @extend_schema_field(serializers.ListField(child=serializers.CharField(allow_null=True)))
    def get_hints_taken_by(self, view: ProblemView) -> list[str | None]:
        if not view.hints_taken:
            return []
        hints = Hint.objects.filter(variant=view.variant_id).select_related("taken_by").order_by("number")
        return [str(hint.taken_by) if hint.taken_by else None for hint in hints]
