"""Students' work. Staff get the student's view unless they ask, as an LMS passes on what its token reads."""

from contextlib import nullcontext
from datetime import datetime, timedelta
from typing import Any, cast

from django.db import transaction
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.parts import StandingSerializer, SubmissionSerializer, VariantSerializer
from mechgrade.api.endpoints.students import StudentSerializer, named_student
from mechgrade.api.endpoints.working import WorkingSerializer, WorkingText
from mechgrade.api.fields import CourseTime, StaffName, Strict
from mechgrade.api.schema import operation
from mechgrade.courses.access import STAFF, get_item
from mechgrade.courses.models import Enrolment
from mechgrade.grading import actions, models
from mechgrade.grading.access import get_variant
from mechgrade.grading.models.work import from_boxes
from mechgrade.grading.typed import MAX_ANSWER_LENGTH, draft_saved_by, latest_boxes, storable
from mechgrade.grading.visibility import Reader, preview_answer, preview_working, problem_view, work_view
from problems import ProblemError
from problems.base import DecimalMark

MAX_HINTS = 1000
CLOCKS_DIFFER_BY = timedelta(minutes=5)


class ViewSerializer(Strict):
    view = serializers.ChoiceField(
        ["student", "staff"],
        default="student",
        help_text="`staff` adds the verdicts, score, key and solution at any time. Keep it from students.",
    )


class StudentsViewSerializer(StudentSerializer, ViewSerializer):
    pass


class AnswersSerializer(Strict):
    answers = serializers.DictField(
        child=serializers.CharField(allow_blank=True, trim_whitespace=False, max_length=MAX_ANSWER_LENGTH),
        help_text="The text typed for each part, by the part's name.",
    )


class BoxesSerializer(AnswersSerializer):
    working = WorkingText()


class SavedAnswersSerializer(AnswersSerializer):
    working = serializers.CharField()
    saved_by = StaffName("The member of staff who saved them, if they have not been submitted since.")


class NewSubmissionSerializer(BoxesSerializer):
    received_at = CourseTime("When the LMS received it, if not now. For instructors.", allow_null=False)

    def validate_received_at(self, time: datetime) -> datetime:
        if not self.context["member"].is_instructor:
            raise serializers.ValidationError("Only an instructor can give this.", code="permission_denied")
        if time > self.context["now"] + CLOCKS_DIFFER_BY:
            raise serializers.ValidationError("That is in the future.", code="future")
        return min(time, self.context["now"])


class ReceiptSerializer(serializers.Serializer[Any]):
    submission = SubmissionSerializer()
    variant = StandingSerializer()


# Building a serializer's fields takes longer than filling them in.
_RECEIPT = ReceiptSerializer()


class HintSerializer(Strict):
    number = serializers.IntegerField(
        min_value=1, max_value=MAX_HINTS, help_text="The variant's `next_hint`."
    )
    part = serializers.CharField(
        required=False, help_text="The part that it is for, which alone bears its cost. Without one, all do."
    )


class TypedSerializer(Strict):
    part = serializers.CharField()
    text = serializers.CharField(max_length=MAX_ANSWER_LENGTH)


class ReadingSerializer(serializers.Serializer[Any]):
    """How text would be read, or why it cannot be. It says nothing of the key."""

    readable = serializers.BooleanField()
    text = serializers.CharField()
    html = serializers.CharField()


class ToReadSerializer(BoxesSerializer):
    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        fields["answers"].required = False
        return fields


class ReadingsSerializer(serializers.Serializer[Any]):
    answers = serializers.DictField(child=ReadingSerializer(), help_text="For each that is not blank.")
    working = WorkingSerializer()


def _for_staff(member: Enrolment, query: dict[str, Any]) -> bool:
    if query["view"] == "staff" and not member.is_staff:
        raise exceptions.PermissionDenied("That view is for staff.")
    return bool(query["view"] == "staff")


def _saved(variant: models.Variant) -> Response:
    answers, working = from_boxes(latest_boxes(variant))
    saved = {"answers": answers, "working": working or "", "saved_by": draft_saved_by(variant)}
    return Response(SavedAnswersSerializer(saved).data)


class Showing(Endpoint):
    def shown(self, variant: models.Variant, member: Enrolment, *, for_staff: bool = False) -> Any:
        view = problem_view(variant, for_staff=for_staff, reader=self._reader(member))
        assignment, restored = variant.item.assignment, variant.restore()
        mark = cast(DecimalMark, assignment.effective_decimal_mark)
        tolerances = {
            part.name: restored.tolerance_text(part.name, tolerance=assignment.tolerance, decimal_mark=mark)
            for part in restored.parts
        }
        return VariantSerializer(view, context={"tolerances": tolerances}).data

    def _reader(self, member: Enrolment) -> Reader:
        if not member.is_staff:
            return Reader.STUDENT if self.token.can_write else Reader.STUDENT_READING
        # An LMS has an instructor's token that can write, and passes what it reads on to the student.
        return Reader.STUDENT if member.is_instructor and self.token.can_write else Reader.STAFF


class ItemVariant(Showing):
    @operation("getItemVariant", VariantSerializer, query=StudentsViewSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Fetch a student's variant of an item. It is drawn on first use, and kept."""
        item, member = self.fetch(get_item, id)
        query = self.query(StudentsViewSerializer)
        student, for_staff = named_student(member, query), _for_staff(member, query)
        # One that is refused is not kept, or it would fix the units of an assignment that has yet to open.
        is_drawn = item.variants.filter(enrolment=student, set_aside_by=None).exists()
        with nullcontext() if is_drawn else transaction.atomic():
            return Response(self.shown(actions.variant_for(item, student), member, for_staff=for_staff))


class Variant(Showing):
    @operation("getVariant", VariantSerializer, query=ViewSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a variant and its submissions. A solution in the student's view counts as seen by them,
        if the token can write and is theirs or an instructor's."""
        variant, member = self.fetch(get_variant, id)
        return Response(self.shown(variant, member, for_staff=_for_staff(member, self.query(ViewSerializer))))


class Submissions(Endpoint):
    @operation("submit", ReceiptSerializer, 201, body=NewSubmissionSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Submit answers and working, and get their marks. Staff may submit for a student, under the
        student's rules. In a timed exam an assistant may not."""
        variant, member = self.fetch(get_variant, id)
        given = self.body(
            NewSubmissionSerializer, member=member, zone=member.course.zone, now=self.arrived_at
        )
        answers = given.pop("answers")
        # Only the storing is done once. Marking comes after the commit, and a retry finishes it if need be.
        pk = self.once(
            lambda: (
                actions.store_submission(
                    variant, answers, by=self.user, arrived_at=self.arrived_at, **given
                ).pk
            )
        )
        actions.mark_stored(variant.pk)
        view = work_view(variant, typeset=pk)
        receipt = {"submission": next(each for each in view.submissions if each.id == pk), "variant": view}
        return Response(_RECEIPT.to_representation(receipt), 201)


class Draft(Endpoint):
    @operation("getDraft", SavedAnswersSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read what was last typed in each box."""
        return _saved(self.fetch(get_variant, id)[0])

    @operation("saveDraft", SavedAnswersSerializer, body=BoxesSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Save answers or working without submitting them. In a timed exam they are marked when the time is
        up, and an assistant may not save them."""
        variant, _ = self.fetch(get_variant, id)
        given = self.body(BoxesSerializer, partial=True)
        answers, working = given.get("answers", {}), given.get("working")
        if answers or working is not None:
            actions.save_draft(variant, answers, working=working, by=self.user, received_at=self.arrived_at)
        return _saved(variant)


class Reading(Endpoint):
    @operation("readAnswer", ReadingSerializer, query=TypedSerializer)
    def get(self, request: Request, id: int) -> Response:
        """See how typed text would be read. It costs no attempt."""
        variant, _ = self.fetch(get_variant, id)
        typed = self.query(TypedSerializer)
        try:
            return Response(ReadingSerializer(preview_answer(variant, typed["part"], typed["text"])).data)
        except ProblemError:
            raise serializers.ValidationError({"part": "There is no such part."}, "unknown_part") from None


class Readings(Endpoint):
    only_reads = True

    @operation("readWork", ReadingsSerializer, body=ToReadSerializer)
    def post(self, request: Request, id: int) -> Response:
        """See how answers and working would be read. It stores nothing, so a read-only token may ask. In
        practice, the lines of working have their verdicts."""
        variant, _ = self.fetch(get_variant, id)
        given = self.body(ToReadSerializer)
        working = preview_working(variant, given.get("working", ""))
        typed = storable(variant, given.get("answers", {}))
        answers = {name: preview_answer(variant, name, text) for name, text in typed.items() if text.strip()}
        return Response(ReadingsSerializer({"answers": answers, "working": working}).data)


class Hints(Showing):
    @operation("takeHint", VariantSerializer, body=HintSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Take the next hint, at its cost. It starts from the first step that the student has not got."""
        variant, member = self.fetch(get_variant, id)
        given = self.body(HintSerializer)
        self.once(lambda: actions.take_hint(variant, **given, by=self.user))
        return Response(self.shown(variant, member))


class Next(Showing):
    @operation("drawNextVariant", VariantSerializer, 201)
    def post(self, request: Request, id: int) -> Response:
        """Get new numbers to practise on. Asking again from the same variant gives the same ones."""
        variant, _ = self.fetch(get_variant, id)
        pk = self.once(lambda: actions.new_variant(variant).pk)
        return Response(self.shown(*self.fetch(get_variant, pk)), 201)


class EnteredSheet(Showing):
    @operation("recordSheet", VariantSerializer, body=AnswersSerializer)
    def put(self, request: Request, id: int) -> Response:
        """Enter what a student wrote in a paper exam. It replaces all that was entered before. For staff."""
        variant, _ = self.fetch(get_variant, id)
        _, member = self.fetch(get_item, variant.item_id, STAFF)
        actions.record_sheet(variant, self.body(AnswersSerializer)["answers"], by=self.user)
        actions.mark_stored(variant.pk)
        return Response(self.shown(variant, member, for_staff=True))
