"""The administrator's pages: connections and keys."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.core.errors import Refused
from mechgrade.lti import keys, platforms
from mechgrade.lti.access import get_platform, require_administrator
from mechgrade.lti.forms import PlatformForm, RegistrationLinkForm
from mechgrade.lti.models import Platform
from mechgrade.lti.views.pages import absolute, tool_addresses


@login_required
@never_cache
def platform_list(request: SignedInRequest) -> HttpResponse:
    require_administrator(request.user)
    form, link = RegistrationLinkForm(request.POST or None), None
    if form.is_valid():
        link = absolute(
            request, "lti:register", platforms.create_registration_link(request.user, **form.cleaned_data)
        )
        form = RegistrationLinkForm()
    context = {
        "platforms": Platform.objects.annotate(courses=Count("contexts")).order_by("name", "pk"),
        "form": form,
        "link": link,
        "tool": tool_addresses(request),
        "keys": keys.published_keys(),
        "old_key_days": keys.OLD_KEY_DAYS,
    }
    return render(request, "lti/platforms.html", context)


@login_required
def edit_platform(request: SignedInRequest, platform_id: int | None = None) -> HttpResponse:
    require_administrator(request.user)
    platform = None if platform_id is None else get_platform(request.user, platform_id)
    form = PlatformForm(request.POST or None, instance=platform)
    if form.is_valid():
        with errors_shown_on(form):
            platforms.save_platform(form.instance)
            messages.success(request, f"“{form.instance}” is saved.")
            return redirect("lti:platforms")
    context = {"form": form, "platform": platform, "tool": tool_addresses(request)}
    return render(request, "lti/platform.html", context)


@login_required
@require_POST
def delete_platform(request: SignedInRequest, platform_id: int) -> HttpResponse:
    platform = get_platform(request.user, platform_id)
    if not is_confirmed(request) and not platform.contexts.exists():
        consequences = [
            "Its addresses, client ID and deployments go, and links in that LMS stop working.",
            "To use that LMS, you would have to register with it again. Accounts and courses are kept.",
        ]
        question, back = f"Delete the connection “{platform}”?", reverse("lti:platform", args=[platform.pk])
        return ask_first(
            request, question=question, consequences=consequences, button="Delete connection", back=back
        )
    try:
        platforms.delete_platform(platform)
    except Refused as refusal:
        messages.error(request, refusal.messages[0])
        return redirect("lti:platform", platform_id)
    messages.success(request, "The connection is deleted.")
    return redirect("lti:platforms")


@login_required
@require_POST
def rotate_key(request: SignedInRequest) -> HttpResponse:
    require_administrator(request.user)
    keys.rotate_key(withdraw_old="withdraw" in request.POST)
    messages.success(request, "MechGrade now signs with a new key.")
    return redirect("lti:platforms")
