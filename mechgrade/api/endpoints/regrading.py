from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.jobs import started
from mechgrade.api.endpoints.students import StudentSerializer, named_student
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import operation
from mechgrade.api.webhooks.messages import JobSerializer
from mechgrade.core.errors import Refused
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment, get_course, get_item
from mechgrade.courses.models import MAX_POINTS
from mechgrade.grading import history, overrides, regrading
from mechgrade.grading.access import get_job
from mechgrade.grading.models import Cause


class RegradeSerializer(Strict):
    may_fall = serializers.BooleanField(default=False, help_text="Otherwise a score that would fall is held.")
    comment = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=regrading.MAX_COMMENT_LENGTH,
        help_text="For the history.",
    )


class ChangeSerializer(serializers.Serializer[Any]):
    enrolment = serializers.IntegerField(source="variant.enrolment_id")
    item = serializers.IntegerField(source="variant.item_id")
    variant = serializers.IntegerField(source="variant_id")
    before = serializers.FloatField(allow_null=True)
    after = serializers.FloatField(allow_null=True)
    earned = serializers.FloatField(allow_null=True, help_text="By the answers, with no hold or override.")
    why = serializers.CharField(help_text="One reason on each line, or an instructor's comment.")


class ProposalSerializer(ChangeSerializer):
    """What a regrade would do to one score, if scores may fall."""

    overridden = serializers.BooleanField()


class HistoryLineSerializer(ChangeSerializer):
    id = serializers.IntegerField()
    changed_at = serializers.DateTimeField()
    cause = serializers.ChoiceField(Cause.choices)
    held = serializers.BooleanField(help_text="The score is above what the answers earn.")
    by = serializers.CharField(source="by.username", allow_null=True)
    job = serializers.IntegerField(source="job_id", allow_null=True)


class HistoryFilterSerializer(StudentSerializer):
    job = Id(required=False)
    cause = serializers.ChoiceField(Cause.choices, required=False)


class OverrideSerializer(StudentSerializer):
    points = serializers.FloatField(
        min_value=0, max_value=MAX_POINTS, allow_null=True, help_text="Null removes the override."
    )
    comment = serializers.CharField(max_length=regrading.MAX_COMMENT_LENGTH, help_text="For the history.")


class ItemScoreSerializer(serializers.Serializer[Any]):
    variant = serializers.IntegerField(source="pk")
    score = serializers.FloatField(allow_null=True)
    earned = serializers.FloatField(allow_null=True, help_text="By the answers alone.")
    overridden = serializers.BooleanField(source="is_overridden")


class DryRuns(Endpoint):
    @operation("startDryRun", JobSerializer, 202)
    def post(self, request: Request, id: int) -> Response:
        """Find what a regrade would do. Nothing changes. For the course's instructors."""
        assignment, _ = self.fetch(get_assignment, id, INSTRUCTORS)
        return started(self, lambda: regrading.start_dry_run(assignment, by=self.user))


class Proposals(Endpoint):
    @operation("listProposals", ProposalSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List what a dry run found. Only an assignment's newest dry run keeps its list. For staff."""
        return self.listing(ProposalSerializer, history.proposals(self.fetch(get_job, id)[0]))


class Apply(Endpoint):
    @operation("applyDryRun", JobSerializer, 202, body=RegradeSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Start the regrade that a dry run describes. One that is out of date is refused. For instructors."""
        job, _ = self.fetch(get_job, id)
        self.fetch(get_course, job.course_id, INSTRUCTORS)
        choices = self.body(RegradeSerializer)
        return started(self, lambda: regrading.apply_dry_run(job, by=self.user, **choices))


class Regrade(Endpoint):
    @operation("startRegrade", JobSerializer, 202, body=RegradeSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Regrade without a dry run. For the course's instructors."""
        assignment, _ = self.fetch(get_assignment, id, INSTRUCTORS)
        choices = self.body(RegradeSerializer)
        return started(self, lambda: regrading.start_regrade(assignment, by=self.user, **choices))


class Override(Endpoint):
    @operation("overrideScore", ItemScoreSerializer, body=OverrideSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Set or remove a score given by hand. It survives regrades. For the course's instructors."""
        item, member = self.fetch(get_item, id, INSTRUCTORS)
        given = self.body(OverrideSerializer)
        student, signed = named_student(member, given), {"comment": given["comment"], "by": self.user}

        def act() -> Any:
            if given["points"] is not None:
                return ItemScoreSerializer(
                    overrides.set_override(item, student, given["points"], **signed)
                ).data
            if variant := overrides.overridden_variant(item, student):
                return ItemScoreSerializer(overrides.remove_override(variant, **signed)).data
            raise Refused("This student has no override for this problem.", code="not_overridden")

        return Response(self.once(act))


class History(Endpoint):
    ordering = ("-id",)

    @operation("listHistory", HistoryLineSerializer(many=True), query=HistoryFilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List every change to an assignment's scores. Newest first. For staff."""
        assignment, member = self.fetch(get_assignment, id, STAFF)
        query = self.query(HistoryFilterSerializer)
        lines = history.score_history(assignment).filter(
            **{k: query[k] for k in ("job", "cause") if k in query}
        )
        if "enrolment" in query or "external_id" in query:
            lines = lines.filter(variant__enrolment=named_student(member, query))
        return self.listing(HistoryLineSerializer, lines)
