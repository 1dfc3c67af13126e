"""Limits on guessing. A whole class may share one address, so an address alone never blocks a sign-in."""

import ipaddress
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from mechgrade.accounts.models import Attempt
from mechgrade.core.errors import Refused

_BROWSER_COOKIE = "known_browser"
_BROWSER_REMEMBERED = timedelta(days=180)
_TRIES_FROM_A_BUSY_ADDRESS = 3


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    minutes: int

    def count(self, *who: str) -> int:
        return self._attempts(who).count()

    def record(self, *who: str) -> Attempt:
        expiry = timezone.now() + timedelta(minutes=self.minutes)
        return Attempt.objects.create(key=self._key(who), expires_at=expiry)

    def check(self, *who: str, most: int | None = None) -> None:
        """Refuse once the limit is reached."""
        most = most or self.most
        newest = self._attempts(who).order_by("-expires_at").values_list("expires_at", flat=True)
        for free_at in newest[most - 1 : most]:
            minutes = max(1, math.ceil((free_at - timezone.now()).total_seconds() / 60))
            wait = "a minute" if minutes == 1 else f"{minutes} minutes"
            raise Refused(f"There have been too many tries. Wait {wait}, then try again.", code="throttled")

    def spend(self, *who: str, most: int | None = None) -> Attempt:
        """Counted before the slow work, so that tries made side by side cannot all slip under the limit."""
        self.check(*who, most=most)
        return self.record(*who)

    def clear(self, *who: str) -> None:
        self._attempts(who).delete()

    def _attempts(self, who: tuple[str, ...]) -> QuerySet[Attempt]:
        return Attempt.objects.filter(key=self._key(who), expires_at__gt=timezone.now())

    def _key(self, who: tuple[str, ...]) -> str:
        # Databases match more spellings of a name than lower() alone does, such as a dotless i.
        return salted_hmac(self.name, repr(who).upper().casefold(), algorithm="sha256").hexdigest()


SIGN_INS_FROM_PLACE = Limit("sign-in/place", most=10, minutes=15)
SIGN_INS_TO_ACCOUNT = Limit("sign-in/account", most=50, minutes=60)
FAILURES_FROM_ADDRESS = Limit("sign-in/address", most=200, minutes=15)
RESETS_FROM_ADDRESS = Limit("reset/address", most=300, minutes=15)
RESETS_OF_ACCOUNT = Limit("reset/account", most=3, minutes=60)


@contextmanager
def sign_in_throttled(request: HttpRequest, username: str) -> Iterator[None]:
    """Wraps a check of a password, which fails by raising."""
    address = client_address(request)
    known = request.get_signed_cookie(_BROWSER_COOKIE, "", max_age=_BROWSER_REMEMBERED)
    # The browser that last signed in to an account has tries of its own, so nobody else can lock it out.
    if known == _browser_mark(username):
        place, against_account = "known browser", None
        SIGN_INS_FROM_PLACE.spend(username, place)
    else:
        place, is_busy = address, FAILURES_FROM_ADDRESS.count(address) >= FAILURES_FROM_ADDRESS.most
        SIGN_INS_TO_ACCOUNT.check(username)
        SIGN_INS_FROM_PLACE.spend(username, place, most=_TRIES_FROM_A_BUSY_ADDRESS if is_busy else None)
        against_account = SIGN_INS_TO_ACCOUNT.record(username)
    try:
        yield
    except Exception:
        FAILURES_FROM_ADDRESS.record(address)
        raise
    SIGN_INS_FROM_PLACE.clear(username, place)
    if against_account:
        against_account.delete()


def remember_browser(request: HttpRequest, response: HttpResponse, username: str) -> None:
    response.set_signed_cookie(
        _BROWSER_COOKIE,
        _browser_mark(username),
        max_age=_BROWSER_REMEMBERED,
        httponly=True,
        samesite="Lax",
        secure=request.is_secure(),
    )


def _browser_mark(username: str) -> str:
    return salted_hmac(_BROWSER_COOKIE, username.lower(), algorithm="sha256").hexdigest()


def client_address(request: HttpRequest) -> str:
    """Only the entries that the installation's own proxies added to X-Forwarded-For are believed."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [*filter(None, map(str.strip, forwarded)), str(request.META.get("REMOTE_ADDR", ""))]
    address = hops[-min(settings.PROXIES + 1, len(hops))]
    try:
        six = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    # One IPv6 subscriber has a whole /64.
    return str(six.ipv4_mapped or ipaddress.IPv6Network((int(six), 64), strict=False))


def status_of(form: BaseForm) -> int:
    return 429 if form.has_error(NON_FIELD_ERRORS, "throttled") else 200


def delete_expired() -> None:
    expired = Attempt.objects.filter(expires_at__lt=timezone.now())
    if expired.exists():
        expired.delete()
