from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from mechgrade.accounts import actions
from mechgrade.accounts.forms import PasswordForm, TokenForm, errors_shown_on
from mechgrade.accounts.http import SignedInRequest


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


@login_required
@never_cache
def tokens(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), None
    if form.is_valid():
        with errors_shown_on(form):
            # No redirect: carrying the secret to another request would mean storing it.
            _, secret = actions.create_token(request.user, form.cleaned_data["name"])
            form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": actions.tokens_of(request.user)}
    return render(request, "accounts/tokens.html", context)


@login_required
@require_POST
def revoke_token(request: SignedInRequest, token_id: int) -> HttpResponse:
    actions.revoke_token(request.user, token_id)
    messages.success(request, "The token is revoked.")
    return redirect("accounts:tokens")
