from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint, answers_with
from mechgrade.bank.access import get_problem, problems_for


class ProblemSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(source="slug")
    title = serializers.CharField()
    type = serializers.CharField()
    topic = serializers.CharField()
    difficulty = serializers.CharField()
    tags = serializers.ListField(child=serializers.CharField(), source="tags.all")


class FilterSerializer(serializers.Serializer[Any]):
    search = serializers.CharField(required=False, max_length=200, help_text="Words that must all occur.")
    type = serializers.CharField(required=False, max_length=200)
    topic = serializers.CharField(required=False, max_length=200)
    difficulty = serializers.CharField(required=False, max_length=200)
    tag = serializers.CharField(required=False, max_length=200)


class Problems(Endpoint):
    @extend_schema(parameters=[FilterSerializer], responses=answers_with(ProblemSerializer(many=True)))
    def get(self, request: Request) -> Response:
        """List the problems that you can assign. For instructors."""
        filters = self.read(FilterSerializer, request.query_params)
        return self.listing(ProblemSerializer, problems_for(self.user, **filters))


class Problem(Endpoint):
    @extend_schema(responses=answers_with(ProblemSerializer))
    def get(self, request: Request, id: str) -> Response:
        """Read one problem's description. For instructors."""
        return Response(ProblemSerializer(get_problem(self.user, id)).data)
