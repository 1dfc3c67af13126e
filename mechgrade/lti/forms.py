import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from mechgrade.lti.addresses import check_address, is_loopback, origin
from mechgrade.lti.models import MAX_ID, Platform

MAX_LINES = 200
ADDRESS_FIELDS = ("login_url", "token_url", "keys_url")


class LinesField(forms.Field):
    """A list, typed one to a line or with commas."""

    widget = forms.Textarea({"rows": 2, "spellcheck": "false"})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[str]:
        lines = list(dict.fromkeys(re.findall(r"[^\s,\0]+", value or "")))
        if len(lines) > MAX_LINES or any(len(line) > MAX_ID for line in lines):
            raise ValidationError(
                f"Give at most {MAX_LINES} lines of {MAX_ID} characters.", code="max_length"
            )
        return lines


class SitesField(LinesField):
    def __init__(self) -> None:
        super().__init__(
            label="Address of the LMS",
            help_text="As people see it in their browser, such as https://lms.example.edu. "
            "Only these sites may show MechGrade in a frame. One to a line.",
        )

    def to_python(self, value: Any) -> list[str]:
        lines = (line if "://" in line else f"https://{line}" for line in super().to_python(value))
        return list(dict.fromkeys(origin(check_address(line, local=True)) for line in lines))


class RegistrationLinkForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What instructors call the LMS.")
    sites = SitesField()


class PlatformForm(forms.ModelForm):  # type: ignore[type-arg]
    sites = SitesField()
    deployments = LinesField(
        label="Deployment IDs", required=False, help_text="One to a line. A launch from any other is refused."
    )
    is_active = forms.TypedChoiceField(
        label="State",
        choices=[(True, "On"), (False, "Off: no launches, class lists or scores")],
        coerce=lambda value: value == "True",
    )

    class Meta:
        model = Platform
        fields = [
            "name",
            "sites",
            "issuer",
            "client_id",
            "deployments",
            *ADDRESS_FIELDS,
            "audience",
            "is_active",
        ]
        labels = {
            "client_id": "Client ID",
            "login_url": "Authentication address",
            "token_url": "Access token address",
            "keys_url": "Key set address",
            "audience": "Token audience",
        }
        help_texts = {
            "name": "What instructors call the LMS.",
            "issuer": "Exactly as the LMS gives it. Moodle calls it the platform ID.",
            "audience": "Brightspace gives one. If empty, it is the access token address.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk and self.instance.contexts.exists():
            self.fields["issuer"].disabled = True
            self.fields[
                "issuer"
            ].help_text = "It identifies people's accounts, so it stays while courses are linked."

    def clean(self) -> None:
        super().clean()
        local = is_loopback(self.cleaned_data.get("issuer", ""))
        for name in ADDRESS_FIELDS:
            if address := self.cleaned_data.get(name):
                try:
                    check_address(address, local=local)
                except ValidationError as error:
                    self.add_error(name, error)
