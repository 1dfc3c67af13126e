"""A roster as a file, read just as the upload page reads it."""

import base64
from typing import Any

from django.db import transaction
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import limits
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.people import RosterOutcomeSerializer
from mechgrade.api.fields import Id, Rows, Strict
from mechgrade.api.schema import operation
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.rosters import importing
from mechgrade.rosters.choices import columns_of, read_assignment
from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import Roster, read_roster
from mechgrade.rosters.planning import RosterPlan
from mechgrade.spreadsheets.decoding import CODE_PAGES
from mechgrade.spreadsheets.limits import MAX_COLUMNS, MAX_ROWS, TableError


def _rows(help_text: str) -> Rows:
    return Rows(child=Id(), default=list, max_length=MAX_ROWS, help_text=help_text)


class RosterFileSerializer(Strict):
    content = serializers.CharField(help_text="The CSV, TSV or xlsx file, in base64.")
    encoding = serializers.ChoiceField(list(CODE_PAGES), required=False, help_text="If it is not Unicode.")
    columns = Rows(
        child=serializers.CharField(max_length=30),
        default=list,
        max_length=MAX_COLUMNS,
        help_text="Changes to what was detected, such as `3=student_id` or `5=none`. Columns count from 1.",
    )
    first_row = Id(required=False, help_text="Where the people start.")
    include = _rows("Rows to keep that would be left out.")
    leave_out = _rows("Rows to leave out that would be kept.")
    drop_absent = serializers.BooleanField(default=False, help_text="Drop the students who are not listed.")
    drop_withdrawn = serializers.BooleanField(
        default=False, help_text="Drop the students who are listed, but not as enrolled."
    )
    dry_run = serializers.BooleanField(default=False, help_text="Report, errors too, and change nothing.")

    def validate_content(self, content: str) -> bytes:
        try:
            return base64.b64decode("".join(content.split()), validate=True)
        except ValueError:
            raise serializers.ValidationError("This is not base64.") from None


class RosterColumnSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    heading = serializers.CharField()
    example = serializers.CharField()
    field = serializers.CharField(allow_null=True, help_text=f"{', '.join(Field)}; or null if left out.")
    is_guessed = serializers.BooleanField()


class RosterRemarkSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    message = serializers.CharField()


class RosterRowSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    name = serializers.CharField()
    email = serializers.CharField()
    username = serializers.CharField()
    student_id = serializers.CharField()
    external_id = serializers.CharField()
    section_name = serializers.CharField(source="section")


class RosterFileOutcomeSerializer(RosterOutcomeSerializer):
    skipped = serializers.IntegerField(help_text="The number of rows left out.")
    absent = serializers.ListField(child=Id(), help_text="Enrolments that the file does not list.")
    withdrawn = serializers.ListField(child=Id(), help_text="Enrolments that it lists, but not as enrolled.")
    columns = RosterColumnSerializer(many=True)
    students = RosterRowSerializer(many=True)
    left_out = RosterRemarkSerializer(many=True)
    doubts = RosterRemarkSerializer(many=True, help_text="Rows that are imported, but should be checked.")
    row_errors = RosterRemarkSerializer(many=True, help_text="Only a dry run succeeds while there are any.")


class RosterFile(Endpoint):
    max_body_bytes = limits.BATCH_BODY_BYTES

    @operation("importRosterFile", RosterFileOutcomeSerializer, body=RosterFileSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Import a roster's file. If a row has an error, nothing changes. For the course's instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        given = self.body(RosterFileSerializer)
        roster = _read(given)
        limits.count_batch(self.user, len(roster.people))
        drops = {"absent": given["drop_absent"], "withdrawn": given["drop_withdrawn"]}

        @transaction.atomic
        def act() -> Any:
            plan = importing.preview(course, roster, self.user)
            if not given["dry_run"]:
                _refuse_faults(roster, plan)
                importing.import_roster(
                    course,
                    roster,
                    self.user,
                    previewed=plan.fingerprint,
                    drop_absent=drops["absent"],
                    drop_withdrawn=drops["withdrawn"],
                )
            return RosterFileOutcomeSerializer(_outcome(roster, plan, len(plan.to_drop(**drops)))).data

        return Response(self.once(act))


def _read(given: dict[str, Any]) -> Roster:
    place = "columns"
    try:
        assign = dict(map(read_assignment, given["columns"]))
        place = "content"
        options = {name: given[name] for name in ("encoding", "first_row") if name in given}
        return read_roster(
            given["content"], assign=assign, include=given["include"], leave_out=given["leave_out"], **options
        )
    except TableError as error:
        raise serializers.ValidationError({place: str(error)}, code="invalid") from None


def _refuse_faults(roster: Roster, plan: RosterPlan) -> None:
    if not roster.layout.is_usable:
        message = "No column was recognised as holding people. Say which does."
        raise serializers.ValidationError({"columns": message}, code="required")
    if plan.errors:
        messages = [f"Row {error.row}: {error.message}" for error in plan.errors]
        raise serializers.ValidationError({"content": messages}, code="invalid")


def _outcome(roster: Roster, plan: RosterPlan, dropped: int) -> dict[str, Any]:
    doubts = sorted((row, doubt) for doubt, rows in roster.doubts.items() for row in rows)
    return {name: len(getattr(plan, name)) for name in ("added", "changed", "unchanged", "skipped")} | {
        "dropped": dropped,
        "absent": [place.pk for place in plan.absent],
        "withdrawn": [place.pk for place in plan.withdrawn],
        "columns": columns_of(roster),
        "students": roster.people,
        "left_out": plan.skipped,
        "doubts": [{"row": row, "message": doubt} for row, doubt in doubts],
        "row_errors": plan.errors,
    }
