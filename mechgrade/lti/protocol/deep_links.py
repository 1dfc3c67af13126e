"""The signed answer to a deep-linking request."""

import re
from collections.abc import Iterable

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from mechgrade.courses.models import Assignment
from mechgrade.lti.models import Platform
from mechgrade.lti.protocol.claims import ASSIGNMENT_PARAMETER, DeepLinkSettings
from mechgrade.lti.protocol.services import registration_of

_RESOURCE_PREFIX = "mechgrade-assignment-"


def assignment_id_in(text: str) -> int | None:
    """From a link's custom parameter, or a line item's resource ID."""
    match = re.fullmatch(f"{_RESOURCE_PREFIX}([0-9]{{1,15}})", text)
    return int(match[1]) if match else None


def deep_link_response(
    platform: Platform,
    deployment_id: str,
    settings: DeepLinkSettings,
    launch_url: str,
    assignments: Iterable[Assignment],
) -> str:
    resources = []
    for assignment in assignments:
        name, points = f"{_RESOURCE_PREFIX}{assignment.pk}", assignment.points
        resource = DeepLinkResource().set_title(assignment.title).set_url(launch_url)
        resource.set_custom_params({ASSIGNMENT_PARAMETER: name})
        if points > 0 and settings.accept_lineitem:
            column = LineItem().set_score_maximum(points).set_label(assignment.title).set_resource_id(name)
            resource.set_lineitem(column)
        resources.append(resource)
    answer = DeepLink(registration_of(platform), deployment_id, {"data": settings.data})
    # The library would send "data": null to a platform that had sent none.
    message = {name: value for name, value in answer.get_message_jwt(resources).items() if value is not None}
    return str(answer.encode_jwt(message))  # type: ignore[no-untyped-call]
