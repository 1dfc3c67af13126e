"""The OpenID Connect exchange that begins a launch, tied to the browser that began it.

Without that tie, someone could have another person's browser finish their own launch, and so sign that
person in to the wrong account.
"""

import hashlib
import secrets
from collections.abc import Mapping
from datetime import timedelta
from urllib.parse import urlencode

from django.db.models import QuerySet
from django.utils import timezone

from mechgrade.lti.models import MAX_ID, Launch, Platform
from mechgrade.lti.protocol.claims import tidy
from mechgrade.lti.protocol.launches import AGAIN, LaunchRefused, verified_claims

ANSWER_WITHIN = timedelta(minutes=10)
FINISH_WITHIN = timedelta(hours=1)
_USED = f"This launch has been used already, and each works only once. {AGAIN}"
_EXPIRED = f"This launch has expired. {AGAIN}"


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def platform_for(login: Mapping[str, str]) -> Platform:
    issuer, client_id = tidy(login.get("iss")), tidy(login.get("client_id"))
    if not issuer or not login.get("login_hint"):
        raise LaunchRefused("This address is for an LMS to call. Open MechGrade from a link in your course.")
    platforms = Platform.objects.filter(issuer=issuer, **({"client_id": client_id} if client_id else {}))
    found = list(platforms)
    if len(found) > 1:
        found = [each for each in found if login.get("lti_deployment_id") in each.deployments]
        if len(found) != 1:
            raise LaunchRefused(
                "This LMS is registered more than once, and did not say which client ID it uses."
            )
    if not found:
        raise LaunchRefused(
            f"This LMS is not registered with MechGrade. Its issuer is “{issuer[:MAX_ID]}”"
            + (f" and its client ID is “{client_id[:MAX_ID]}”." if client_id else ".")
        )
    return _active(found[0])


def begin(platform: Platform, login: Mapping[str, str], *, has_cookies: bool) -> tuple[Launch, str]:
    """Returns the launch, and the secret for the browser to keep."""
    secret = secrets.token_urlsafe(32)
    launch = Launch.objects.create(
        platform=platform,
        state=secrets.token_hex(16),
        nonce=secrets.token_hex(16),
        digest=digest_of(secret),
        has_cookies=has_cookies,
        storage_target=tidy(login.get("lti_storage_target"))[:MAX_ID],
    )
    return launch, secret


def authorisation_url(launch: Launch, login: Mapping[str, str], redirect_uri: str) -> str:
    parameters = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": launch.platform.client_id,
        "redirect_uri": redirect_uri,
        "state": launch.state,
        "nonce": launch.nonce,
    } | {name: login[name] for name in ("login_hint", "lti_message_hint") if name in login}
    url = launch.platform.login_url
    return f"{url}{'&' if '?' in url else '?'}{urlencode(parameters)}"


def awaited(state: str) -> Launch:
    launch = _launch(state, ANSWER_WITHIN)
    if launch.used_at:
        raise LaunchRefused(_USED)
    return launch


def accept(launch: Launch, secret: str, id_token: str) -> None:
    """Check the LMS's answer and use up the nonce, so that the answer cannot be replayed."""
    _check_browser(launch, secret)
    launch.claims = verified_claims(launch.platform, id_token, launch.nonce).model_dump()
    if not Launch.objects.filter(pk=launch.pk, used_at=None).update(
        used_at=timezone.now(), claims=launch.claims
    ):
        raise LaunchRefused(_USED)


def resume(state: str, secret: str) -> Launch:
    launch = _launch(state, FINISH_WITHIN)
    if launch.claims is None:
        raise LaunchRefused(_USED if launch.used_at else _EXPIRED)
    _check_browser(launch, secret)
    return launch


def finish(launch: Launch) -> None:
    if not Launch.objects.filter(pk=launch.pk, claims__isnull=False).update(claims=None):
        raise LaunchRefused(_USED)


def forgotten_launches() -> QuerySet[Launch]:
    return Launch.objects.filter(created_at__lt=timezone.now() - FINISH_WITHIN)


def _launch(state: str, lifetime: timedelta) -> Launch:
    launch = Launch.objects.select_related("platform").filter(state=tidy(state)).first()
    if launch is None:
        raise LaunchRefused(f"This launch has expired, or was not begun here. {AGAIN}")
    if timezone.now() > launch.created_at + lifetime:
        raise LaunchRefused(_EXPIRED)
    _active(launch.platform)
    return launch


def _check_browser(launch: Launch, secret: str) -> None:
    if not secrets.compare_digest(digest_of(secret), launch.digest):
        raise LaunchRefused(f"This launch was not begun in this browser. {AGAIN}")


def _active(platform: Platform) -> Platform:
    if not platform.is_active:
        raise LaunchRefused(f"MechGrade's administrator has turned off the connection “{platform}”.")
    return platform
