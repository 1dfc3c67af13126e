from mechgrade.api.models import Event, Webhook
from mechgrade.api.tokens import create_token
from mechgrade.api.webhooks.actions import ping
from tests.routes.outcomes import HIDDEN, INSTRUCTOR, INSTRUCTOR_ACTS, MOVED, PUBLIC, SIGN_IN, SIGNED_IN


def webhook(get):
    fields = {"course": get("course"), "created_by": get("owner"), "events": Event.values}
    return Webhook.objects.get_or_create(url="https://lms.invalid/", defaults=fields)[0]


ARGUMENTS = {
    "token": lambda get: create_token(get("owner"), "Script")[0].pk,
    "webhook": lambda get: webhook(get).pk,
    "delivery": lambda get: ping(webhook(get)).pk,
}
ROUTES = {
    "api-pages:reference": ("get", "", PUBLIC),
    "api-pages:tokens": ("get post", "", SIGNED_IN),
    "api-pages:revoke-token": ("post", "token", (MOVED, HIDDEN, HIDDEN, HIDDEN, HIDDEN, SIGN_IN)),
    "api-pages:webhooks": ("get post", "course", INSTRUCTOR),
    "api-pages:webhook": ("get", "webhook", INSTRUCTOR),
    "api-pages:ping": ("post", "webhook", INSTRUCTOR_ACTS),
    "api-pages:delete-webhook": ("post", "webhook", INSTRUCTOR_ACTS),
    "api-pages:retry-delivery": ("post", "delivery", INSTRUCTOR_ACTS),
}
