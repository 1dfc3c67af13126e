"""Working inside an LMS's frame, where the browser withholds ordinary cookies.

A session that began in such a frame gets a partitioned twin of each cookie, which the browser sends only
under the same top-level site. The ordinary cookies stay SameSite=Lax, and only that session's pages may
be framed, by that one LMS.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar

from django.conf import settings
from django.contrib.messages.storage.cookie import CookieStorage
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse

from mechgrade.lti.models import Platform

SESSION_KEY = "lti_framed_by"
TWIN_PREFIX = "__Host-framed-"
# Python has no attribute for a partitioned cookie before 3.14, and writes this value as it stands.
CROSS_SITE = "None; Partitioned"

Response = TypeVar("Response", bound=HttpResponseBase)


def is_framed(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def allow_framing(response: Response, sites: Iterable[str]) -> Response:
    return open_policy(response, "frame-ancestors", sorted(set(sites)) or ["'none'"])


def open_policy(response: Response, directive: str, sources: list[str]) -> Response:
    """Replace one directive of the content security policy, as django-csp's decorator does."""
    response._csp_replace = getattr(response, "_csp_replace", {}) | {directive: sources}  # type: ignore[attr-defined]
    if directive == "frame-ancestors":
        # Browsers that know the directive ignore the older header, which cannot name a site.
        response.xframe_options_exempt = True  # type: ignore[attr-defined]
        del response["X-Frame-Options"]
    return response


def registered_sites() -> list[str]:
    return [site for sites in Platform.objects.values_list("sites", flat=True) for site in sites]


def set_cross_site_cookie(response: HttpResponseBase, name: str, value: str, max_age: int | None) -> None:
    response.set_cookie(name, value, max_age, secure=True, httponly=True)
    response.cookies[name]["samesite"] = CROSS_SITE


class FrameMiddleware:
    """It goes after the content security policy's middleware, and before the sessions'."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        names = (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME, CookieStorage.cookie_name)
        twins = {
            name: request.COOKIES[TWIN_PREFIX + name]
            for name in names
            if TWIN_PREFIX + name in request.COOKIES
        }
        request.COOKIES = twins | request.COOKIES
        response = self.get_response(request)
        if not twins and not is_framed(request):
            return response

        platform_id = request.session.get(SESSION_KEY)
        if platform_id is not None:
            if "frame-ancestors" not in getattr(response, "_csp_replace", {}):
                platform = Platform.objects.filter(pk=platform_id, is_active=True).only("sites").first()
                allow_framing(response, platform.sites if platform else [])
        elif not twins or _is_signed_in(request):
            return response
        elif is_framed(request) and _leads_to_sign_in(response):
            response["Location"] = reverse("lti:signed-out")
        # A session that has lapsed still gets twins, because it holds the answers that were being typed.
        for name in set(names) & set(response.cookies):
            cookie = response.cookies[name]
            lifetime = cookie["max-age"]
            set_cross_site_cookie(
                response, TWIN_PREFIX + name, cookie.value, None if lifetime == "" else lifetime
            )
        return response


def _is_signed_in(request: HttpRequest) -> bool:
    return hasattr(request, "user") and request.user.is_authenticated


def _leads_to_sign_in(response: HttpResponseBase) -> bool:
    return isinstance(response, HttpResponseRedirect) and response.url.startswith(reverse(settings.LOGIN_URL))
