"""What the pages of a launch share. They come before any session, and may have no cookies at all."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from mechgrade.accounts.site import site_url
from mechgrade.lti.addresses import origin
from mechgrade.lti.frames import allow_framing, registered_sites
from mechgrade.lti.protocol.launches import LaunchRefused
from mechgrade.lti.protocol.registration import ToolAddresses

View = Callable[..., HttpResponse]


def launch_view(view: View) -> View:
    """Django's own protection against forgery needs a cookie, so each of these checks a secret instead."""

    @wraps(view)
    def explained(request: HttpRequest, **arguments: str) -> HttpResponse:
        try:
            response = view(request, **arguments)
        except LaunchRefused as refusal:
            response = notice("MechGrade could not be opened", str(refusal), status=403)
        # An LMS that opens a window for registering or for choosing links has to hear back from it.
        response["Cross-Origin-Opener-Policy"] = "unsafe-none"
        return response

    return csrf_exempt(never_cache(sensitive_post_parameters()(explained)))


def page(template: str, context: dict[str, Any], sites: list[str], status: int = 200) -> HttpResponse:
    """Rendered without the request, so that nothing of another session shows in a frame."""
    return allow_framing(
        HttpResponse(render_to_string(f"lti/{template}.html", context), status=status), sites
    )


def notice(heading: str, text: str, status: int = 200) -> HttpResponse:
    return page("notice", {"heading": heading, "text": text}, registered_sites(), status)


def cookie_name(state: str) -> str:
    return f"__Host-launch-{state}"


def browser_secret(request: HttpRequest, state: str) -> str:
    """From the launch's cookie, or from a form, if one of our own pages posted it."""
    if "secret" not in request.POST:
        return request.COOKIES.get(cookie_name(state), "")
    is_ours = request.headers.get("Origin") == origin(site_url(request))
    return request.POST.get("secret", "") if is_ours else ""


def absolute(request: HttpRequest, route: str, *args: str) -> str:
    return site_url(request) + reverse(route, args=args)


def tool_addresses(request: HttpRequest) -> ToolAddresses:
    return ToolAddresses(*(absolute(request, f"lti:{name}") for name in ("login", "launch", "keys")))
