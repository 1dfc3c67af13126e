from django.urls import path

from mechgrade.api.pages import reference, tokens, webhooks

app_name = "api-pages"
urlpatterns = [
    path("api/", reference.reference, name="reference"),
    path("account/tokens/", tokens.token_list, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", tokens.revoke, name="revoke-token"),
    path("courses/<int:course_id>/webhooks/", webhooks.webhook_list, name="webhooks"),
    path("webhooks/<int:webhook_id>/", webhooks.log, name="webhook"),
    path("webhooks/<int:webhook_id>/ping/", webhooks.ping, name="ping"),
    path("webhooks/<int:webhook_id>/delete/", webhooks.delete, name="delete-webhook"),
    path("deliveries/<int:delivery_id>/retry/", webhooks.retry, name="retry-delivery"),
]
