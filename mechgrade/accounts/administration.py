"""The administrator's pages."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.db.models.functions import Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts import actions
from mechgrade.accounts.forms import IdentityForm, StandingForm, errors_shown_on
from mechgrade.accounts.handing_over import can_mail, hand_over_link
from mechgrade.accounts.http import SignedInRequest, search_words
from mechgrade.accounts.models import User

ACCOUNTS_PER_PAGE = 50


def _accounts_for(user: User) -> QuerySet[User]:
    if not user.is_superuser:
        raise PermissionDenied("Only administrators can manage accounts.")
    return User.objects.exclude(enrolments__is_test=True)


@login_required
@require_safe
def accounts(request: SignedInRequest) -> HttpResponse:
    found = _accounts_for(request.user)
    for word in search_words(request):
        found = found.filter(Q(name__icontains=word) | Q(username__icontains=word) | Q(email__icontains=word))
    found = found.order_by("-is_superuser", "-is_instructor", Lower("name"), "username")
    page = Paginator(found, ACCOUNTS_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "accounts/list.html", {"page": page})


@login_required
def invite(request: SignedInRequest) -> HttpResponse:
    _accounts_for(request.user)
    form = IdentityForm(request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            user = actions.create_user(**form.cleaned_data, is_instructor=True)
            return hand_over_link(request, user, by_mail=True, back=reverse("accounts:list"))
    return render(request, "accounts/invite.html", {"form": form})


@login_required
def account(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(_accounts_for(request.user), pk=user_id)
    initial = {name: getattr(person, name) for name in StandingForm.base_fields}
    # Or saving the form would make a lasting right of one that ends with a course.
    initial["is_instructor"] = person.is_instructor and not person.instructor_by_lms
    form = StandingForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        with errors_shown_on(form):
            actions.set_standing(person, **form.cleaned_data)
            messages.success(request, f"The account of {person} is saved.")
            return redirect("grading:home" if person == request.user else "accounts:list")
    places = person.enrolments.select_related("course").order_by("-course_id")
    context = {"form": form, "person": person, "places": places, "can_mail": can_mail(person)}
    return render(request, "accounts/account.html", context)


@login_required
@require_POST
def issue_link(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(_accounts_for(request.user).filter(is_active=True), pk=user_id)
    back = reverse("accounts:account", args=[person.pk])
    return hand_over_link(request, person, by_mail="mail" in request.POST, back=back)
