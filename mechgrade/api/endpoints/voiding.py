from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.assignments import ItemSerializer
from mechgrade.api.fields import Strict
from mechgrade.api.schema import operation
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, get_item
from mechgrade.grading.regrading import MAX_COMMENT_LENGTH
from mechgrade.grading.voiding import restore_item, void_item


class RestoreSerializer(Strict):
    comment = serializers.CharField(
        required=False, allow_blank=True, max_length=MAX_COMMENT_LENGTH, help_text="For the history."
    )


class VoidSerializer(RestoreSerializer):
    how = serializers.ChoiceField(models.Void.choices, help_text="What its students get in place of marks.")


class Void(Endpoint):
    @operation("voidItem", ItemSerializer, body=VoidSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Void a faulty problem. Scores follow at once, and answers are kept. For instructors."""
        item, _ = self.fetch(get_item, id, INSTRUCTORS)
        given = self.body(VoidSerializer)
        return Response(self.once(lambda: ItemSerializer(void_item(item, by=self.user, **given)).data))


class Restore(Endpoint):
    @operation("restoreItem", ItemSerializer, body=RestoreSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Let a voided problem count again. For the course's instructors."""
        item, _ = self.fetch(get_item, id, INSTRUCTORS)
        given = self.body(RestoreSerializer)
        return Response(self.once(lambda: ItemSerializer(restore_item(item, by=self.user, **given)).data))
