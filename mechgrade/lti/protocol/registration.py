"""Dynamic registration: an LMS and this tool tell each other their addresses."""

from contextlib import closing
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import pydantic
from django.core.exceptions import ValidationError
from pydantic import AliasPath, Field

from mechgrade.lti.addresses import check_address, origin
from mechgrade.lti.protocol.claims import (
    CANVAS_ID_PARAMETER,
    CANVAS_LOGIN_PARAMETER,
    Id,
    Message,
    Text,
    unreadable,
)
from mechgrade.lti.protocol.refusals import PlatformError
from mechgrade.lti.protocol.services import MEMBERS_SCOPE, READ_LINE_ITEM_SCOPE, RESULT_SCOPE, SCORE_SCOPE
from mechgrade.lti.protocol.transport import PlatformSession, json_of

TOOL_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
PLATFORM_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-platform-configuration"


@dataclass(frozen=True)
class ToolAddresses:
    login: str
    launch: str
    keys: str

    @property
    def domain(self) -> str:
        return urlsplit(self.launch).netloc


class _Configuration(Message):
    issuer: Id
    authorization_endpoint: Text
    token_endpoint: Text
    jwks_uri: Text
    registration_endpoint: Text
    authorization_server: Text = ""
    product: Text = Field("", validation_alias=AliasPath(PLATFORM_CONFIGURATION, "product_family_code"))


class _Registered(Message):
    client_id: Id
    deployment_id: Text = Field("", validation_alias=AliasPath(TOOL_CONFIGURATION, "deployment_id"))


def register(configuration_url: str, token: str, tool: ToolAddresses, *, local: bool) -> dict[str, Any]:
    """Returns the fields of the new Platform."""
    if not (token.isascii() and token.isprintable()):
        raise PlatformError("The LMS's registration token could not be read.")
    headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
    try:
        with closing(PlatformSession(local=local)) as session:
            lms = _Configuration.model_validate(json_of(session.get(configuration_url, headers=headers)))
            _check(lms, configuration_url, local=local)
            answer = session.post(lms.registration_endpoint, headers=headers, json=_description(tool, lms))
            registered = _Registered.model_validate(json_of(answer))
    except pydantic.ValidationError as error:
        raise PlatformError(f"The LMS's answer has no usable “{unreadable(error)}”.") from None
    return {
        "issuer": lms.issuer,
        "client_id": registered.client_id,
        "login_url": lms.authorization_endpoint,
        "token_url": lms.token_endpoint,
        "keys_url": lms.jwks_uri,
        "audience": lms.authorization_server,
        "deployments": [registered.deployment_id] if registered.deployment_id else [],
    }


def _check(lms: _Configuration, configuration_url: str, *, local: bool) -> None:
    try:
        for address in (lms.issuer, lms.authorization_endpoint, lms.token_endpoint, lms.jwks_uri):
            check_address(address, local=local)
    except ValidationError as error:
        raise PlatformError(f"The LMS gave an address that cannot be used. {error.messages[0]}") from None
    path, issuer_path = urlsplit(configuration_url).path, urlsplit(lms.issuer).path.rstrip("/")
    is_under_issuer = path.startswith(f"{issuer_path}/") and ".." not in path.lower().replace("%2e", ".")
    if origin(configuration_url) != origin(lms.issuer) or not is_under_issuer:
        raise PlatformError(f"The configuration's address does not belong to its issuer, {lms.issuer}.")


def _description(tool: ToolAddresses, lms: _Configuration) -> dict[str, Any]:
    picker: dict[str, Any] = {"type": "LtiDeepLinkingRequest", "target_link_uri": tool.launch}
    link: dict[str, Any] = {"type": "LtiResourceLinkRequest", "target_link_uri": tool.launch}
    own_to_product: dict[str, Any] = {}
    if lms.product == "canvas":
        # Canvas shows a tool only where it is asked to, and other platforms do not know these names.
        picker["placements"] = ["assignment_selection", "link_selection"]
        link["placements"] = ["course_navigation"]
        own_to_product["custom_parameters"] = {
            CANVAS_LOGIN_PARAMETER: "$Canvas.user.loginId",
            CANVAS_ID_PARAMETER: "$Canvas.user.id",
        }
    return {
        "application_type": "web",
        "client_name": "MechGrade",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "initiate_login_uri": tool.login,
        "redirect_uris": [tool.launch],
        "jwks_uri": tool.keys,
        "scope": " ".join([MEMBERS_SCOPE, READ_LINE_ITEM_SCOPE, RESULT_SCOPE, SCORE_SCOPE]),
        TOOL_CONFIGURATION: {
            "domain": tool.domain,
            "target_link_uri": tool.launch,
            "description": "Problems in mechanics of materials, with each student's own numbers.",
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picker | {"label": "MechGrade"}, link | {"label": "MechGrade"}],
            "https://canvas.instructure.com/lti/privacy_level": "public",
            **own_to_product,
        },
    }
