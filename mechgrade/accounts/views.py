from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mechgrade.accounts import actions, links, mail, throttle
from mechgrade.accounts.forms import (
    EmailForm,
    ForgottenForm,
    NewAccountForm,
    PasswordForm,
    SignInForm,
    errors_shown_on,
)
from mechgrade.accounts.http import SignedInRequest


class SignIn(LoginView):
    template_name = "accounts/login.html"
    authentication_form = SignInForm

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        throttle.remember_browser(self.request, response, form.get_user().username)
        return response

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        return self.render_to_response(self.get_context_data(form=form), status=throttle.status_of(form))


@never_cache
@sensitive_post_parameters()
def set_up(request: HttpRequest, secret: str) -> HttpResponse:
    link = links.find(secret)
    if link is None or link.user is not None:
        return render(request, "accounts/dead_link.html", status=410)
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            login(request, links.create_first_administrator(link, **form.cleaned_data))
            messages.success(request, "You are the administrator. Create a course, or invite instructors.")
            return redirect("grading:home")
    return render(request, "accounts/set_up.html", {"form": form})


def forgotten_password(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(request.POST or None)
    if settings.SENDS_MAIL and form.is_valid():
        with errors_shown_on(form):
            throttle.RESETS_FROM_ADDRESS.spend(throttle.client_address(request))
            mail.request_reset(form.cleaned_data["who"])
            messages.success(request, "If that account has an email address, a link is on its way to it.")
            return redirect("accounts:login")
    context = {"form": form, "sends_mail": settings.SENDS_MAIL}
    return render(request, "accounts/forgotten.html", context, status=throttle.status_of(form))


@login_required
@sensitive_post_parameters()
def change_email(request: SignedInRequest) -> HttpResponse:
    form = EmailForm(request.user, request.POST or None)
    if form.is_valid():
        actions.update_user(request.user, email=form.cleaned_data["email"])
        messages.success(request, "Your email address is saved.")
        return redirect("grading:home")
    return render(request, "accounts/email.html", {"form": form})


@login_required
@sensitive_post_parameters()
def change_password(request: SignedInRequest) -> HttpResponse:
    form = PasswordForm(request.user, request.POST or None)
    if form.is_valid():
        form.save()
        update_session_auth_hash(request, request.user)
        messages.success(request, "Your password is changed.")
        return redirect("grading:home")
    return render(request, "accounts/password.html", {"form": form})
