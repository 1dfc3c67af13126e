"""Many submissions at once. A row that cannot be used gets a result of its own, and stops no other."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import limits
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.jobs import started
from mechgrade.api.endpoints.students import StudentSerializer
from mechgrade.api.endpoints.work import NewSubmissionSerializer
from mechgrade.api.errors import flatten
from mechgrade.api.fields import Id, Rows, Strict
from mechgrade.api.schema import operation
from mechgrade.api.webhooks.messages import JobSerializer
from mechgrade.core.lookups import among
from mechgrade.courses.access import STAFF, get_course
from mechgrade.courses.models import Course
from mechgrade.grading.batches import MAX_ENTRIES, BatchRow, submit_many
from mechgrade.grading.models import JobResult, Variant

_NAMINGS = ({"variant"}, {"item", "enrolment"}, {"item", "external_id"})


class RowSerializer(StudentSerializer, NewSubmissionSerializer):
    """A submission to a `variant`, or to a student's newest variant of an `item`."""

    variant = Id(required=False)
    item = Id(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if set(attrs) - {"answers", "working", "received_at"} not in _NAMINGS:
            message = "Give a variant, or else an item with either enrolment or external_id."
            raise serializers.ValidationError({"variant": message}, code="required")
        return attrs


@extend_schema_field(RowSerializer)
class UnreadRow(serializers.Field[Any, Any, Any, Any]):
    def run_validation(self, data: Any = None) -> Any:
        return data


class BatchSerializer(Strict):
    submissions = Rows(child=UnreadRow(), min_length=1, max_length=MAX_ENTRIES, help_text="In order.")


class Batches(Endpoint):
    max_body_bytes = limits.BATCH_BODY_BYTES

    @operation("submitBatch", JobSerializer, 202, body=BatchSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Store up to 10,000 submissions, for a job to mark. Its results say what became of each row,
        counting from 0. For staff."""
        course, member = self.fetch(get_course, id, STAFF)
        unread = self.body(BatchSerializer)["submissions"]
        limits.count_batch(self.user, len(unread))
        reader = RowSerializer(context={"member": member, "zone": course.zone, "now": self.arrived_at})
        rows, rejected = {}, []
        for number, row in enumerate(unread):
            try:
                rows[number] = reader.run_validation(row)
            except serializers.ValidationError as error:
                rejected.append(_refusal(number, error))
        variants, entries = _variants(course, rows), []
        for number, row in rows.items():
            if variant_id := variants.get(number):
                at = row.get("received_at", self.arrived_at)
                entries.append(BatchRow(number, variant_id, row["answers"], at, row.get("working")))
            else:
                message = "That names no one student who has been given a variant of that item."
                rejected.append(JobResult(row=number, code="unknown_variant", message=message))
        return started(self, lambda: submit_many(course, entries, by=self.user, rejected=rejected))


def _refusal(number: int, error: serializers.ValidationError) -> JobResult:
    first = next(flatten(error.detail))
    # A field's name is the sender's own text, which may be more than a database can store.
    field = first["field"] and ascii(first["field"][:100])[1:-1]
    return JobResult(row=number, code=first["code"], message=first["message"], data={"field": field})


def _variants(course: Course, rows: Mapping[int, dict[str, Any]]) -> dict[int, int | None]:
    """By row, in two queries."""
    by_external_id = defaultdict(list)
    for external_id, pk in course.students().order_by().values_list("external_id", "pk"):
        by_external_id[external_id].append(pk)
    items = among({row["item"] for row in rows.values() if "item" in row})
    drawn = Variant.objects.filter(item__in=items, enrolment__course=course).order_by("number")
    newest = {(item, student): pk for item, student, pk in drawn.values_list("item", "enrolment", "pk")}

    def variant(row: dict[str, Any]) -> int | None:
        if "variant" in row:
            return int(row["variant"])
        students = [row["enrolment"]] if "enrolment" in row else by_external_id[row["external_id"]]
        return newest.get((row["item"], students[0])) if len(students) == 1 else None

    return {number: variant(row) for number, row in rows.items()}
