"""The bank. It shows keys, so students never reach it."""

from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import limits
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.parts import PartSerializer
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import operation
from mechgrade.authoring.access import get_own_problem, get_version, require_author
from mechgrade.authoring.drafts import unsaved_draft
from mechgrade.authoring.publishing import publish_draft, review, set_shared
from mechgrade.authoring.version_checks import reports_of
from mechgrade.bank.access import get_problem, problems_for
from mechgrade.bank.actions import slug_for
from mechgrade.bank.models import ProblemVersion
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Units
from problems import Fault, InvalidProblem


class ProblemSerializer(serializers.Serializer[Any]):
    """A problem in the bank, as its newest version describes it."""

    id = serializers.CharField(source="slug", help_text="An author's own ends with a number for the author.")
    title = serializers.CharField()
    type = serializers.CharField()
    topic = serializers.CharField()
    difficulty = serializers.CharField()
    tags = serializers.ListField(child=serializers.CharField(), source="tags.all")
    built_in = serializers.SerializerMethodField()
    shared = serializers.BooleanField(help_text="Whether its author lets every instructor use it.")

    def get_built_in(self, problem: Any) -> bool:
        return problem.owner_id is None


class VersionSerializer(serializers.Serializer[Any]):
    """A published version of a problem. It never changes."""

    problem = serializers.CharField(source="problem.slug")
    number = serializers.IntegerField()
    title = serializers.CharField()
    created_at = serializers.DateTimeField()


class FindingSerializer(serializers.Serializer[Any]):
    check = serializers.CharField()
    message = serializers.CharField()
    units = serializers.CharField(allow_null=True)
    step = serializers.IntegerField(allow_null=True, help_text="Counted from 1.")
    values = serializers.CharField(help_text="The givens of a variant that shows it.")
    line = serializers.IntegerField(allow_null=True, help_text="In the YAML.")
    fix = serializers.CharField()
    reason = serializers.CharField(help_text="The author's, if the check is waived.")


class CheckedVersionSerializer(VersionSerializer):
    """A published version, with what the audit's quick checks found in it."""

    findings = FindingSerializer(source="report.findings", many=True, help_text="Each may mean a wrong key.")
    waived = FindingSerializer(source="report.waived", many=True)

    def to_representation(self, version: Any) -> Any:
        version.report = reports_of([version.pk])[version.pk]
        return super().to_representation(version)


class VersionWithSourceSerializer(CheckedVersionSerializer):
    source = serializers.CharField(help_text="Its YAML.")  # type: ignore[assignment]


class SourceSerializer(Strict):
    source = serializers.CharField(trim_whitespace=False, help_text="The YAML.")  # type: ignore[assignment]


class SharingSerializer(Strict):
    shared = serializers.BooleanField()


class FilterSerializer(Strict):
    search = serializers.CharField(required=False, max_length=200, help_text="Words that must all occur.")
    type = serializers.CharField(required=False, max_length=200)
    topic = serializers.CharField(required=False, max_length=200)
    difficulty = serializers.CharField(required=False, max_length=200)
    tag = serializers.CharField(required=False, max_length=200)


class DrawSerializer(Strict):
    seed = Id(default=1, help_text="The same seed gives the same numbers.")
    units = serializers.ChoiceField(Units.choices, default=Units.SI.value)


class PreviewSerializer(serializers.Serializer[Any]):
    """A variant that belongs to nobody, with its key."""

    statement = serializers.CharField(source="variant.statement")
    statement_html = serializers.CharField(source="variant.statement_html")
    figure_svg = serializers.CharField(source="variant.figure_svg")
    parts = PartSerializer(source="variant.parts", many=True)
    key = serializers.DictField(child=serializers.CharField(), help_text="By part, as it could be typed.")
    hints_html = serializers.ListField(child=serializers.CharField(), source="variant.hints_html")
    solution_html = serializers.CharField(source="variant.solution_html")


class Publishing(Endpoint):
    max_body_bytes = limits.PROBLEM_BODY_BYTES

    def publish(self, following: ProblemVersion | None) -> Response:
        self.require_all_courses()
        require_author(self.user)
        draft = unsaved_draft(self.user, self.body(SourceSerializer)["source"])
        # Compiling is slow, so it comes before the transaction.
        checked = review(draft)
        if checked.problem is None or checked.obstacles:
            raise InvalidProblem(*(draft.faults or map(Fault, checked.obstacles)))
        slug = slug_for(checked.problem.id, self.user)
        if following and following.problem.slug != slug:
            raise InvalidProblem(Fault("A new version must keep the problem's id."))

        def act() -> Any:
            if checked.follows and not following:
                message = f"You have a problem with this id. Post to problems/{slug}/versions/ to change it."
                raise Refused({"source": ValidationError(message, code="taken")})
            draft.version = following
            draft.save()
            return CheckedVersionSerializer(
                publish_draft(draft, digest=draft.digest, despite_findings=True)
            ).data

        return Response(self.once(act), 201)


class Problems(Publishing):
    @operation("listProblems", ProblemSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request) -> Response:
        """List the problems that you can see. For instructors."""
        return self.listing(ProblemSerializer, problems_for(self.user, **self.query(FilterSerializer)))

    @operation("createProblem", CheckedVersionSerializer, 201, body=SourceSerializer)
    def post(self, request: Request) -> Response:
        """Publish a problem from YAML. Each fault is an error with its `line`. For instructors."""
        return self.publish(None)


class Problem(Endpoint):
    @operation("getProblem", ProblemSerializer)
    def get(self, request: Request, id: str) -> Response:
        """Read a problem's description. For instructors."""
        return Response(ProblemSerializer(get_problem(self.user, id)).data)

    @operation("updateProblem", ProblemSerializer, body=SharingSerializer)
    def patch(self, request: Request, id: str) -> Response:
        """Share a problem, or stop sharing it. For its author."""
        self.require_all_courses()
        problem = get_own_problem(self.user, id)
        set_shared(problem, shared=self.body(SharingSerializer, partial=True).get("shared", problem.shared))
        return self.get(request, id)


class Versions(Publishing):
    ordering = ("number",)

    @operation("listVersions", VersionSerializer(many=True))
    def get(self, request: Request, id: str) -> Response:
        """List a problem's versions. For instructors."""
        versions = get_problem(self.user, id).versions.defer("source", "compiled")
        return self.listing(VersionSerializer, versions)

    @operation("createVersion", CheckedVersionSerializer, 201, body=SourceSerializer)
    def post(self, request: Request, id: str) -> Response:
        """Publish the next version. Assignments keep theirs, and the same text makes none. For its author."""
        return self.publish(get_own_problem(self.user, id).latest)


class Version(Endpoint):
    @operation("getVersion", VersionWithSourceSerializer)
    def get(self, request: Request, id: str, number: int) -> Response:
        """Read a version, with its YAML. For instructors."""
        version = get_version(self.user, id, number)
        return Response(VersionWithSourceSerializer(version).data)


class Preview(Endpoint):
    @operation("previewVersion", PreviewSerializer, query=DrawSerializer)
    def get(self, request: Request, id: str, number: int) -> Response:
        """Preview a variant, with its key and solution. For instructors."""
        variant = get_version(self.user, id, number).load().variant(**self.query(DrawSerializer))
        key = {part.name: variant.key_text(part.name) for part in variant.parts}
        return Response(PreviewSerializer({"variant": variant, "key": key}).data)
