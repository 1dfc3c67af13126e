"""The signed answer to a deep-linking request."""

import math
import re
import secrets
import time
from collections.abc import Iterable
from typing import Any

from mechgrade.courses.models import Assignment
from mechgrade.lti.keys import sign
from mechgrade.lti.models import Platform
from mechgrade.lti.protocol.claims import ASSIGNMENT_PARAMETER, CLAIM, LTI_VERSION, DeepLinkSettings

RESPONSE_SECONDS = 600
MAX_COLUMN_POINTS = 100
_RESPONSE_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/"
_RESOURCE_PREFIX = "mechgrade-assignment-"


def assignment_id_in(text: str) -> int | None:
    """From a link's custom parameter, or a line item's resource ID."""
    match = re.fullmatch(f"{_RESOURCE_PREFIX}([0-9]{{1,15}})", text)
    return int(match[1]) if match else None


def column_points(points: float) -> int:
    """Of a fraction, or of more than its site's limit, Moodle makes a column that holds only text.

    Nothing is lost by this, as each score is sent with its own maximum and the LMS scales it.
    """
    return min(max(math.ceil(round(points, 6)), 1), MAX_COLUMN_POINTS)


def deep_link_response(
    platform: Platform,
    deployment_id: str,
    settings: DeepLinkSettings,
    launch_url: str,
    assignments: Iterable[Assignment],
) -> str:
    now = int(time.time())
    message = {
        "iss": platform.client_id,
        "aud": [platform.issuer],
        "exp": now + RESPONSE_SECONDS,
        "iat": now,
        "nonce": secrets.token_hex(32),
        f"{CLAIM}deployment_id": deployment_id,
        f"{CLAIM}message_type": "LtiDeepLinkingResponse",
        f"{CLAIM}version": LTI_VERSION,
        f"{_RESPONSE_CLAIM}content_items": [_link(each, launch_url, settings) for each in assignments],
    }
    if settings.data is not None:
        message[f"{_RESPONSE_CLAIM}data"] = settings.data
    return sign(message)


def _link(assignment: Assignment, launch_url: str, settings: DeepLinkSettings) -> dict[str, Any]:
    name, points = f"{_RESOURCE_PREFIX}{assignment.pk}", assignment.points
    link: dict[str, Any] = {"type": "ltiResourceLink", "title": assignment.title, "url": launch_url}
    if points > 0 and settings.accept_lineitem:
        link["lineItem"] = {
            "scoreMaximum": column_points(points),
            "label": assignment.title,
            "resourceId": name,
        }
    return link | {"custom": {ASSIGNMENT_PARAMETER: name}}
