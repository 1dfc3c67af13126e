"""Getting one person's link to them: by mail, or through the member of staff who asked for it."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers

from mechgrade.accounts import links, mail
from mechgrade.accounts.http import SignedInRequest
from mechgrade.accounts.models import User
from mechgrade.accounts.site import site_url


def can_mail(user: User) -> bool:
    return settings.SENDS_MAIL and bool(user.email)


def hand_over_link(request: SignedInRequest, user: User, *, by_mail: bool, back: str) -> HttpResponse:
    """Callers first make sure that the requester may have a link to this account."""
    if by_mail and can_mail(user):
        mail.queue([user], by=request.user)
        messages.success(request, f"A link is being sent to {user.email}.")
        return redirect(back)
    # No redirect: carrying the secret to another request would mean storing it.
    url = site_url(request) + links.issue([user], by=request.user)[0]
    response = render(request, "accounts/link.html", {"person": user, "url": url, "back": back})
    add_never_cache_headers(response)
    return response
