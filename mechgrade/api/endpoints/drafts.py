"""An author's unpublished problems, and their audits."""

from typing import Any

from django.http import Http404
from django.urls import reverse
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import limits
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.problems import FindingSerializer, SourceSerializer
from mechgrade.api.schema import operation
from mechgrade.authoring import models
from mechgrade.authoring.access import drafts_of, get_draft, require_author
from mechgrade.authoring.audits import start_audits
from mechgrade.authoring.drafts import discard_draft
from mechgrade.authoring.importing import read_drafts, store_drafts


class DraftSerializer(serializers.Serializer[Any]):
    """A problem that only its author sees. It opens in the editor too."""

    id = serializers.IntegerField()
    title = serializers.CharField()
    saved_at = serializers.DateTimeField()
    published = serializers.BooleanField(source="is_published", help_text="As its text now stands.")


class DraftWithSourceSerializer(DraftSerializer):
    source = serializers.CharField(source="full_source", help_text="Its YAML.")  # type: ignore[assignment]


class FaultSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField(allow_null=True)
    message = serializers.CharField()
    suggestion = serializers.CharField()


class HistogramSerializer(serializers.Serializer[Any]):
    """How one answer is spread over the variants. There is one more edge than there are counts."""

    name = serializers.CharField()
    unit = serializers.CharField()
    edges = serializers.ListField(child=serializers.FloatField())
    counts = serializers.ListField(child=serializers.IntegerField())


class AuditedSystemSerializer(serializers.Serializer[Any]):
    units = serializers.CharField()
    variants = serializers.IntegerField()
    rejected_share = serializers.FloatField(help_text="Of all draws.")
    rejections = serializers.DictField(child=serializers.FloatField(), help_text="That share, by reason.")
    copy_share = serializers.FloatField(help_text="Of pairs of students, who could pass by copying.")
    mistakes = serializers.ListField(child=serializers.CharField(), help_text="Those that are recognised.")
    histograms = HistogramSerializer(many=True)


class AuditReportSerializer(serializers.Serializer[Any]):
    passed = serializers.BooleanField()
    findings = FindingSerializer(many=True)
    waived = FindingSerializer(many=True)
    systems = AuditedSystemSerializer(many=True)


class AuditSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(models.AuditStatus.choices)
    failure = serializers.CharField(help_text="Why it could not finish.")
    faults = FaultSerializer(source="draft.faults", many=True, help_text="What kept it from compiling.")
    report = AuditReportSerializer(allow_null=True, help_text="Null until it is done.")


class Drafting(Endpoint):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # A draft belongs to no course.
        self.require_all_courses()


class Drafts(Drafting):
    ordering = ("-id",)
    max_body_bytes = limits.PROBLEM_BODY_BYTES

    @operation("listDrafts", DraftSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List your drafts, newest first. For instructors."""
        return self.listing(DraftSerializer, drafts_of(self.user).defer("source", "image", "compiled"))

    @operation("createDraft", DraftSerializer, 201, body=SourceSerializer)
    def post(self, request: Request) -> Response:
        """Import YAML as a draft, and start its audit. The same text again gives the same draft."""
        require_author(self.user)
        source = self.body(SourceSerializer)["source"]
        [read] = read_drafts(self.user, [("draft.yaml", source.encode())])
        if read.draft is None:
            raise serializers.ValidationError({"source": read.file.refusal}, code="unreadable")
        return Response(
            self.once(lambda: DraftSerializer(store_drafts(self.user, [read])[0].draft).data), 201
        )


class Draft(Drafting):
    @operation("getDraftProblem", DraftWithSourceSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a draft, with its YAML. For its author."""
        return Response(DraftWithSourceSerializer(get_draft(self.user, id)).data)

    @operation("discardDraft", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Discard a draft. The pages can bring it back for a time. For its author."""
        discard_draft(get_draft(self.user, id))
        return Response(status=204)


class Audit(Drafting):
    @operation("getAudit", AuditSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read the audit of a draft's present text. Poll until `status` is `done` or `failed`."""
        audit = get_draft(self.user, id).current_audit
        if audit is None:
            raise Http404
        return Response(AuditSerializer(audit).data)

    @operation("startAudit", AuditSerializer, 202)
    def post(self, request: Request, id: int) -> Response:
        """Audit a draft. One of the same text that is done or under way stands. For its author."""
        draft = get_draft(self.user, id)

        def act() -> Any:
            start_audits(draft)
            return AuditSerializer(models.Audit.objects.get(draft=draft)).data

        return Response(self.once(act), 202, headers={"Location": reverse("api:audit", args=[id])})
