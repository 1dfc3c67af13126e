from collections.abc import Callable
from typing import Any

from django.urls import reverse
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.parts import VERDICTS
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import operation
from mechgrade.api.webhooks.messages import JobSerializer
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_course
from mechgrade.grading import jobs, models
from mechgrade.grading.access import get_job


class FilterSerializer(Strict):
    kind = serializers.CharField(required=False, max_length=32, help_text="Such as `regrade`.")
    assignment = Id(required=False)
    status = serializers.ChoiceField(models.JobStatus.choices, required=False)


class RowMarkSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(models.MarkStatus.choices)
    verdict = serializers.ChoiceField(VERDICTS, allow_null=True)
    message = serializers.CharField()


class RowResultSerializer(serializers.Serializer[Any]):
    """What became of one row. It is for staff: verdicts and scores are here whatever the rules withhold."""

    row = serializers.IntegerField()
    ok = serializers.BooleanField()
    code = serializers.CharField(help_text="Names what went wrong, if anything did.")
    field = serializers.CharField(source="data.field", allow_null=True)
    message = serializers.CharField()
    submission = serializers.IntegerField(source="data.submission", allow_null=True, help_text="If stored.")
    variant = serializers.IntegerField(source="data.variant", allow_null=True)
    score = serializers.FloatField(source="data.score", allow_null=True, help_text="The variant's.")
    parts = serializers.DictField(source="data.parts", child=RowMarkSerializer(), allow_null=True)


class ResultFilterSerializer(Strict):
    failed = serializers.BooleanField(default=False, help_text="Only the rows that went wrong.")


def started(endpoint: Endpoint, start: Callable[[], models.Job]) -> Response:
    job = endpoint.once(lambda: JobSerializer(start()).data)
    return Response(job, 202, headers={"Location": reverse("api:job", args=[job["id"]])})


class Jobs(Endpoint):
    ordering = ("-id",)

    @operation("listJobs", JobSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List a course's jobs, newest first. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        return self.listing(JobSerializer, course.jobs.filter(**self.query(FilterSerializer)))


class Job(Endpoint):
    @operation("getJob", JobSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a job's progress. Poll until `status` is `done` or `failed`. For staff."""
        return Response(JobSerializer(self.fetch(get_job, id)[0]).data)


class Results(Endpoint):
    ordering = ("row", "id")

    @operation("listJobResults", RowResultSerializer(many=True), query=ResultFilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List the result of each row. The list is whole once the job is done. For staff."""
        results = self.fetch(get_job, id)[0].results.all()
        only_failed = self.query(ResultFilterSerializer)["failed"]
        return self.listing(RowResultSerializer, results.exclude(code="") if only_failed else results)


class Retry(Endpoint):
    @operation("retryJob", JobSerializer, 202)
    def post(self, request: Request, id: int) -> Response:
        """Try what is left of a failed job again. For the course's instructors."""
        job, _ = self.fetch(get_job, id)
        self.fetch(get_course, job.course_id, INSTRUCTORS)

        def start() -> models.Job:
            jobs.retry(job)
            job.refresh_from_db()
            return job

        return started(self, start)
