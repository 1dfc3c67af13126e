from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import models
from mechgrade.api.base import Endpoint
from mechgrade.api.fields import Strict
from mechgrade.api.schema import operation
from mechgrade.api.webhooks import actions
from mechgrade.courses.access import INSTRUCTORS, get_course


class NewWebhookSerializer(Strict):
    url = serializers.CharField(max_length=2000)
    events = serializers.ListField(
        child=serializers.ChoiceField(models.Event.choices), min_length=1, max_length=len(models.Event)
    )


class WebhookSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    course = serializers.IntegerField(source="course_id")
    url = serializers.CharField()
    events = serializers.ListField(child=serializers.ChoiceField(models.Event.choices))
    live = serializers.BooleanField(source="is_live", help_text="False once its creator has left the course.")
    created_at = serializers.DateTimeField()


class WebhookWithSecretSerializer(WebhookSerializer):
    secret = serializers.CharField(help_text="Signs its messages. The API gives it only this once.")


class TrySerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    status = serializers.IntegerField(allow_null=True, help_text="Of the answer, if there was one.")
    error = serializers.CharField()


class DeliverySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    message_id = serializers.UUIDField(help_text="Sent as Webhook-Id, the same on each try.")
    event = serializers.CharField()
    body = serializers.CharField()
    status = serializers.ChoiceField(models.DeliveryStatus.choices)
    queued_at = serializers.DateTimeField()
    next_try_at = serializers.DateTimeField(source="due_at", allow_null=True)
    tries = TrySerializer(source="log", many=True)


class FilterSerializer(Strict):
    status = serializers.ChoiceField(models.DeliveryStatus.choices, required=False)


class Webhooks(Endpoint):
    @operation("listWebhooks", WebhookSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List a course's webhooks. For its instructors."""
        return self.listing(WebhookSerializer, self.fetch(get_course, id, INSTRUCTORS)[0].webhooks.all())

    @operation("createWebhook", WebhookWithSecretSerializer, 201, body=NewWebhookSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Add a webhook. For the course's instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        webhook = actions.new_webhook(course, by=self.user, **self.body(NewWebhookSerializer))
        return Response(
            self.once(lambda: WebhookWithSecretSerializer(actions.save_webhook(webhook)).data), 201
        )


class Webhook(Endpoint):
    @operation("deleteWebhook", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Delete a webhook. Its log and its waiting messages go too. For the course's instructors."""
        actions.delete_webhook(self.fetch(actions.get_webhook, id)[0])
        return Response(status=204)


class Ping(Endpoint):
    @operation("pingWebhook", DeliverySerializer, 201)
    def post(self, request: Request, id: int) -> Response:
        """Queue a test message. Its type is `ping`. For the course's instructors."""
        webhook, _ = self.fetch(actions.get_webhook, id)
        return Response(self.once(lambda: DeliverySerializer(actions.ping(webhook)).data), 201)


class Deliveries(Endpoint):
    ordering = ("-id",)

    @operation("listDeliveries", DeliverySerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a webhook's delivery log. Newest first. For the course's instructors."""
        webhook, _ = self.fetch(actions.get_webhook, id)
        return self.listing(DeliverySerializer, webhook.deliveries.filter(**self.query(FilterSerializer)))


class Retry(Endpoint):
    @operation("retryDelivery", DeliverySerializer)
    def post(self, request: Request, id: int) -> Response:
        """Queue a message again. For the course's instructors."""
        delivery, _ = self.fetch(actions.get_delivery, id)

        def act() -> Any:
            actions.send_again(delivery)
            return DeliverySerializer(delivery).data

        return Response(self.once(act))
