from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.accounts.models import User
from mechgrade.api import tokens
from mechgrade.core.errors import Refused
from mechgrade.courses.access import enrolments_of


class TokenForm(forms.Form):
    form_id = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)
    name = forms.CharField(max_length=100, help_text="What will use it, such as “Moodle”.")
    access = forms.ChoiceField(choices=[("read", "Read only"), ("write", "Read and write")])
    all_courses = forms.BooleanField(required=False, label="All my courses, now and in future")

    def __init__(self, user: User, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self._courses = {str(member.course_id): member.course for member in enrolments_of(user)}
        labels = [(pk, f"{course} {course.term}".strip()) for pk, course in self._courses.items()]
        self.fields["courses"] = forms.MultipleChoiceField(
            choices=labels, required=False, widget=forms.CheckboxSelectMultiple
        )

    def clean(self) -> None:
        if self.cleaned_data.get("all_courses") == bool(self.cleaned_data.get("courses")):
            raise forms.ValidationError("Tick either all your courses, or the ones that the token is for.")

    def scope(self) -> dict[str, Any]:
        courses = [self._courses[pk] for pk in self.cleaned_data["courses"]]
        return {"can_write": self.cleaned_data["access"] == "write", "courses": courses or None}


@login_required
@never_cache
def token_list(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(request.user, request.POST or None), None
    if form.is_valid():
        name, form_id = form.cleaned_data["name"], form.cleaned_data["form_id"]
        try:
            # No redirect: carrying the secret to another request would mean storing it.
            _, secret = tokens.create_token(request.user, name, form_id=form_id, **form.scope())
        except Refused as refusal:
            messages.warning(request, refusal.messages[0])
            return redirect("api-pages:tokens")
        form = TokenForm(request.user)
    listed = tokens.tokens_of(request.user).prefetch_related("courses")
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": listed})


@login_required
@require_POST
def revoke(request: SignedInRequest, token_id: int) -> HttpResponse:
    tokens.revoke_token(request.user, token_id)
    messages.success(request, "The token is revoked.")
    return redirect("api-pages:tokens")
