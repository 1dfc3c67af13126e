"""The addresses that an LMS is given."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from mechgrade.accounts.throttle import Limit, client_address
from mechgrade.core.errors import Refused
from mechgrade.lti import handshake
from mechgrade.lti.addresses import origin
from mechgrade.lti.frames import is_framed, set_cross_site_cookie
from mechgrade.lti.keys import key_set
from mechgrade.lti.models import Launch
from mechgrade.lti.protocol.claims import tidy
from mechgrade.lti.protocol.launches import AGAIN, LaunchRefused
from mechgrade.lti.views.pages import absolute, browser_secret, cookie_name, launch_view, notice, page

PROBE_COOKIE = "__Host-launch-probe"
LOGIN_PARAMETERS = (
    "iss",
    "client_id",
    "lti_deployment_id",
    "login_hint",
    "lti_message_hint",
    "lti_storage_target",
)
MAX_LOGIN_LENGTH = 8000
# Each login stores a row before anyone is known. A whole campus may share one address.
LOGINS_FROM_ADDRESS = Limit("lti-login/address", most=5000, minutes=1)


@launch_view
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest) -> HttpResponse:
    """An LMS answers each login only once, so whether cookies work is found out before going there."""
    given = request.POST or request.GET
    parameters = {name: given.get(name, "") for name in LOGIN_PARAMETERS if name in given}
    platform = handshake.platform_for(parameters)
    again = f"{reverse('lti:login')}?{urlencode(parameters)}"
    if len(again) > MAX_LOGIN_LENGTH:
        raise LaunchRefused(f"The LMS's login request is longer than {MAX_LOGIN_LENGTH:,} characters.")
    has_cookies = PROBE_COOKIE in request.COOKIES
    if not has_cookies and "probed" not in request.GET:
        response: HttpResponse = redirect(f"{again}&probed=1")
        set_cross_site_cookie(response, PROBE_COOKIE, "1", None)
        return response
    if not has_cookies and not is_framed(request):
        raise LaunchRefused(
            "MechGrade needs cookies, and an address that begins with https://. Allow its cookies."
        )

    try:
        LOGINS_FROM_ADDRESS.spend(client_address(request))
    except Refused as refusal:
        return notice("MechGrade could not be opened", refusal.messages[0], status=429)
    begun, secret = handshake.begin(platform, parameters, has_cookies=has_cookies)
    onward = handshake.authorisation_url(begun, parameters, absolute(request, "lti:launch"))
    if not has_cookies:
        context = {**_storage(begun), "secret": secret, "onward": onward, "again": again}
        return page("store_secret", context, platform.sites)
    response = redirect(onward)
    set_cross_site_cookie(
        response, cookie_name(begun.state), secret, int(handshake.ANSWER_WITHIN.total_seconds())
    )
    return response


@launch_view
@require_POST
def launch(request: HttpRequest) -> HttpResponse:
    if error := tidy(request.POST.get("error_description") or request.POST.get("error")):
        handshake.awaited(request.POST.get("state", ""))
        raise LaunchRefused(f"The LMS did not sign you in. It said: “{error[:200]}”. {AGAIN}")
    begun, id_token = handshake.awaited(request.POST.get("state", "")), request.POST.get("id_token", "")
    if not begun.has_cookies and "secret" not in request.POST:
        return page("fetch_secret", {**_storage(begun), "id_token": id_token}, begun.platform.sites)
    secret = browser_secret(request, begun.state)
    handshake.accept(begun, secret, id_token)
    if not begun.has_cookies:
        # The same form again, to the next address.
        return HttpResponse(status=307, headers={"Location": reverse("lti:continue")})
    # A session that the browser already has comes with a GET, but not with the LMS's POST.
    return redirect(f"{reverse('lti:continue')}?state={begun.state}")


def _storage(begun: Launch) -> dict[str, Any]:
    return {"launch": begun, "storage_origin": origin(begun.platform.login_url)}


@require_safe
@cache_control(public=True, max_age=60)
def keys(request: HttpRequest) -> HttpResponse:
    return JsonResponse(key_set())


@require_safe
def signed_out(request: HttpRequest) -> HttpResponse:
    return notice("You are signed out", "Reload this page of your LMS, or open the link again, to carry on.")
