"""Students' work. Staff get the student's view too, because an LMS passes on what its token reads."""

from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint, Strict, answers_with
from mechgrade.courses.access import get_item, get_student
from mechgrade.courses.policy import Phase
from mechgrade.grading.access import get_variant
from mechgrade.grading.actions import MAX_ANSWER_LENGTH, submit, variant_for
from mechgrade.grading.models import MarkStatus, SubmissionStatus
from mechgrade.grading.student_view import problem_view
from problems.marks import Verdict

WITHHELD = "Null until the assignment's policy shows it."


class AnswerSerializer(serializers.Serializer[Any]):
    part = serializers.CharField(source="part.name")
    text = serializers.CharField()
    status = serializers.ChoiceField(MarkStatus.choices, allow_null=True, help_text="Null until marked.")
    attempt = serializers.IntegerField(allow_null=True)
    verdict = serializers.ChoiceField([each.value for each in Verdict], allow_null=True, help_text=WITHHELD)
    follow_through = serializers.BooleanField()
    message = serializers.CharField()


class SubmissionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    received_at = serializers.DateTimeField()
    late = serializers.BooleanField()
    status = serializers.ChoiceField(SubmissionStatus.choices)
    answers = AnswerSerializer(many=True)


class OptionSerializer(serializers.Serializer[Any]):
    value = serializers.CharField(help_text="What to submit to choose it.")
    html = serializers.CharField()


class PartSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="part.name")
    label = serializers.CharField(source="part.label")  # type: ignore[assignment]
    label_html = serializers.CharField(source="part.label_html")
    symbol_html = serializers.CharField(source="part.symbol_html")
    kind = serializers.CharField(source="part.kind")
    entry_hint = serializers.CharField(source="part.entry_hint")
    options = OptionSerializer(source="part.options", many=True)
    standing = AnswerSerializer(allow_null=True, help_text="The last answer that counted.")
    attempts_used = serializers.IntegerField()
    attempts_left = serializers.IntegerField(allow_null=True, help_text="Null when there is no limit.")
    open = serializers.BooleanField(help_text="Whether a new answer would count.")
    key = serializers.CharField(allow_null=True, help_text=WITHHELD)


class VariantSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="variant_id")
    title = serializers.CharField()
    points = serializers.FloatField()
    statement = serializers.CharField()
    statement_html = serializers.CharField()
    figure_svg = serializers.CharField()
    phase = serializers.ChoiceField([each.value for each in Phase])
    can_submit = serializers.BooleanField()
    verdicts_shown = serializers.BooleanField()
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)
    parts = PartSerializer(many=True)
    hints_html = serializers.ListField(child=serializers.CharField(), help_text="The hints taken.")
    solution_html = serializers.CharField(allow_null=True, help_text=WITHHELD)
    submissions = SubmissionSerializer(many=True, help_text="Newest first.")


class NewSubmissionSerializer(Strict):
    answers = serializers.DictField(
        child=serializers.CharField(allow_blank=True, trim_whitespace=False, max_length=MAX_ANSWER_LENGTH),
        help_text="The text typed for each part, by the part's name.",
    )


class ReceiptSerializer(serializers.Serializer[Any]):
    submission = SubmissionSerializer()
    variant = VariantSerializer()


class WhoseSerializer(serializers.Serializer[Any]):
    enrolment = serializers.IntegerField(required=False, help_text="The student. Staff must give it.")


class ItemVariant(Endpoint):
    @extend_schema(parameters=[WhoseSerializer], responses=answers_with(VariantSerializer))
    def get(self, request: Request, id: int) -> Response:
        """Fetch a student's variant of a problem in an assignment. It is drawn on first use, and kept."""
        item, member = get_item(self.user, id)
        whose = self.read(WhoseSerializer, request.query_params)
        if member.is_staff and not whose:
            raise serializers.ValidationError({"enrolment": "Say which student's."}, code="required")
        student = get_student(member, whose.get("enrolment", member.pk))
        return Response(VariantSerializer(problem_view(variant_for(item, student))).data)


class Variant(Endpoint):
    @extend_schema(responses=answers_with(VariantSerializer))
    def get(self, request: Request, id: int) -> Response:
        """Read a variant and its submissions, as its student may see them."""
        variant, _ = get_variant(self.user, id)
        return Response(VariantSerializer(problem_view(variant)).data)


class Submissions(Endpoint):
    @extend_schema(
        request=NewSubmissionSerializer, responses=answers_with(ReceiptSerializer, status.HTTP_201_CREATED)
    )
    def post(self, request: Request, id: int) -> Response:
        """Submit answers: your own, or a student's if you are staff. The same policy applies to both."""
        received_at = timezone.now()
        variant, _ = get_variant(self.user, id)
        answers = self.read(NewSubmissionSerializer, request.data)["answers"]
        stored = submit(variant, answers, by=self.user, received_at=received_at)
        view = problem_view(variant)
        receipt = {
            "submission": next(each for each in view.submissions if each.id == stored.pk),
            "variant": view,
        }
        return Response(ReceiptSerializer(receipt).data, status.HTTP_201_CREATED)
