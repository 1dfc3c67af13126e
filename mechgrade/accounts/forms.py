from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from mechgrade.accounts.models import User
from mechgrade.accounts.throttle import sign_in_throttled

PASSWORD_HELP = "At least 8 characters. Not a common password, and not only digits."


@contextmanager
def errors_shown_on(form: forms.BaseForm) -> Iterator[None]:
    """Show an action's refusal beside the field that it names, or else above the form."""
    try:
        yield
    except ValidationError as error:
        for name, messages in error.update_error_dict({}).items():
            form.add_error(name if name in form.fields else None, ValidationError(messages))


class SignInForm(auth.AuthenticationForm):
    error_messages = {
        **auth.AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Check them and try again.",
    }

    def clean(self) -> dict[str, Any]:
        if not self.request or self.errors:
            return super().clean()
        with sign_in_throttled(self.request, self.cleaned_data["username"]):
            return super().clean()


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        strip=False,
        validators=[validate_password],
        help_text=PASSWORD_HELP,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    password_again = forms.CharField(
        strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def clean(self) -> None:
        again = self.cleaned_data.pop("password_again", None)
        if again and again != self.cleaned_data.get("password", again):
            self.add_error("password_again", "The two passwords differ.")


class IdentityForm(forms.Form):
    name = forms.CharField(label="Full name", max_length=200)
    email = forms.EmailField(required=False, max_length=254)
    username = auth.UsernameField(max_length=150, help_text="Letters, digits and @ . + - _ with no spaces.")


class NewAccountForm(NewPasswordForm, IdentityForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("name", "email"):
            self.fields[name].widget.attrs["autocomplete"] = name


class LinkForm(NewPasswordForm):
    email = forms.EmailField(
        required=False,
        max_length=254,
        help_text="Check that this is yours: a forgotten password is reset through it.",
        widget=forms.EmailInput({"autocomplete": "email"}),
    )
    field_order = ["email"]


class ForgottenForm(forms.Form):
    who = forms.CharField(
        label="Username or email",
        max_length=254,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )


class EmailForm(forms.Form):
    email = forms.EmailField(
        required=False, max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}))

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data, initial={"email": user.email})
        self.user = user

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise ValidationError("That is not your password.")


class StandingForm(forms.Form):
    is_active = forms.BooleanField(required=False, label="Active: may sign in")
    is_instructor = forms.BooleanField(
        required=False, label="Instructor: may create courses and write problems"
    )
    is_superuser = forms.BooleanField(required=False, label="Administrator: may manage every account")


class PasswordForm(auth.PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].label = "Current password"
        self.fields["new_password1"].help_text = PASSWORD_HELP
        self.fields["new_password2"].label = "New password again"
        self.fields["new_password2"].help_text = ""
