"""Checking a launch's token."""

from datetime import timedelta
from typing import Any

import jwt
import pydantic
from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrade.lti.addresses import check_address
from mechgrade.lti.models import Platform
from mechgrade.lti.protocol.claims import CLAIM, DEEP_LINK_CLAIM, LTI_VERSION, Claims, unreadable
from mechgrade.lti.protocol.refusals import PlatformError
from mechgrade.lti.protocol.transport import PlatformSession, json_of

CLOCK_SKEW = timedelta(seconds=60)
KEYS_FRESH_FOR = timedelta(hours=1)
KEYS_USABLE_FOR = timedelta(days=1)
# Anyone can name an unknown key, so that alone must not make us fetch at every request.
KEYS_REFETCH_AFTER = timedelta(seconds=10)

AGAIN = "Go back to your LMS and open the link again."
_REASONS: list[tuple[type[Exception] | tuple[type[Exception], ...], str]] = [
    (jwt.ExpiredSignatureError, f"This launch has expired. {AGAIN}"),
    (jwt.ImmatureSignatureError, "This launch is dated in the future: the LMS's clock or ours is wrong."),
    (
        jwt.InvalidAudienceError,
        "This launch is addressed to another tool: its audience is not our client ID.",
    ),
    (jwt.InvalidIssuerError, "This launch comes from another issuer than the one that began it."),
    (
        (jwt.InvalidSignatureError, jwt.InvalidAlgorithmError, jwt.InvalidKeyError, jwt.PyJWKError),
        "This launch's signature does not match any key that the LMS publishes.",
    ),
]


class LaunchRefused(Exception):
    """The message says why, to the person who was trying to get in."""


def verified_claims(platform: Platform, id_token: str, nonce: str) -> Claims:
    body = _decoded(platform, id_token)
    if body["nonce"] != nonce:
        raise LaunchRefused(f"This launch was made for another sign-in, so it may be a replay. {AGAIN}")
    try:
        claims = Claims.model_validate(body, by_name=False)
    except pydantic.ValidationError as error:
        raise LaunchRefused(f"The LMS sent a launch with no usable “{unreadable(error)}”.") from None
    if claims.deployment_id not in platform.deployments:
        raise LaunchRefused(
            f"The deployment “{claims.deployment_id}” is not registered. "
            f"Ask MechGrade's administrator to add it to the connection “{platform}”."
        )
    _check_message(body)
    if claims.message_type != "LtiDeepLinkingRequest" or claims.deep_linking is None:
        return claims.model_copy(update={"deep_linking": None})
    try:
        check_address(claims.deep_linking.deep_link_return_url, local=platform.is_local)
    except ValidationError as error:
        raise LaunchRefused(f"The LMS's return address cannot be used. {error.messages[0]}") from None
    return claims


def _decoded(platform: Platform, id_token: str) -> dict[str, Any]:
    try:
        body: dict[str, Any] = jwt.decode(
            id_token,
            _key(platform, jwt.get_unverified_header(id_token).get("kid")),
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=CLOCK_SKEW,
            options={"require": ["exp", "iat", "nonce"], "verify_sub": False},
        )
        has_several = isinstance(body["aud"], list) and len(body["aud"]) > 1
        if body.get("azp", None if has_several else platform.client_id) != platform.client_id:
            raise jwt.InvalidAudienceError
    except jwt.MissingRequiredClaimError as error:
        raise LaunchRefused(f"The LMS sent a launch with no “{error.claim}”.") from None
    except jwt.PyJWTError as error:
        reasons = (reason for kind, reason in _REASONS if isinstance(error, kind))
        raise LaunchRefused(next(reasons, "This launch's token could not be read.")) from None
    return body


def _check_message(body: dict[str, Any]) -> None:
    """What LTI requires of the token itself. Claims is laxer, as it shares its fields with class lists."""
    required = {
        f"its version is not {LTI_VERSION}": body.get(f"{CLAIM}version") == LTI_VERSION,
        "it names no user": body.get("sub"),
        "it has no list of roles": f"{CLAIM}roles" in body,
    }
    match body[f"{CLAIM}message_type"]:
        case "LtiResourceLinkRequest":
            link = body.get(f"{CLAIM}resource_link")
            required["its resource link has no ID"] = isinstance(link, dict) and link.get("id")
        case "LtiDeepLinkingRequest":
            settings = body.get(DEEP_LINK_CLAIM) or {}
            types = settings.get("accept_types")
            required["it has no deep-linking settings"] = settings
            required["it accepts no resource links"] = isinstance(types, list) and "ltiResourceLink" in types
            required["it offers no way to show a link"] = settings.get("accept_presentation_document_targets")
        case _:
            raise LaunchRefused(
                "MechGrade takes resource links and deep linking, and this launch is neither."
            )
    for fault, is_met in required.items():
        if not is_met:
            raise LaunchRefused(f"The LMS sent a launch that is not valid LTI 1.3: {fault}.")


def _key(platform: Platform, key_id: str | None) -> jwt.PyJWK:
    age = timezone.now() - platform.key_set_at if platform.key_set_at else timedelta.max
    is_known = any(key.get("kid") == key_id for key in platform.key_set)
    if age > (KEYS_FRESH_FOR if is_known else KEYS_REFETCH_AFTER):
        try:
            _fetch_keys(platform)
        except PlatformError as error:
            if not is_known or age > KEYS_USABLE_FOR:
                raise LaunchRefused(f"The LMS's keys could not be fetched. {error}") from None
    for key in platform.key_set:
        if key.get("kid") == key_id:
            return jwt.PyJWK(key, "RS256")
    raise jwt.InvalidSignatureError


def _fetch_keys(platform: Platform) -> None:
    with PlatformSession(local=platform.is_local) as session:
        found = json_of(session.get(platform.keys_url))
    if not isinstance(found, dict) or not isinstance(found.get("keys"), list):
        raise PlatformError("Its key set address does not hold a key set.")
    platform.key_set = [
        {name: str(key.get(name, "")) for name in ("kty", "kid", "n", "e")}
        for key in found["keys"]
        if isinstance(key, dict) and key.get("kty") == "RSA"
    ]
    platform.key_set_at = timezone.now()
    platform.save(update_fields=["key_set", "key_set_at"])
