import re
from collections.abc import Collection
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from mechgrade.accounts.forms import NewAccountForm
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.rosters.access import people_of
from mechgrade.rosters.choices import read_assignment, read_rows, write_rows
from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import Roster
from mechgrade.spreadsheets.decoding import CODE_PAGES
from mechgrade.spreadsheets.limits import MAX_BYTES


class JoinForm(forms.Form):
    code = forms.CharField(
        label="Join code",
        max_length=40,
        help_text="Your instructor gives you this.",
        widget=forms.TextInput(
            {"autocapitalize": "characters", "autocomplete": "off", "spellcheck": "false"}
        ),
    )
    student_id = forms.CharField(
        label="Student ID", max_length=100, required=False, help_text="It helps your instructor to find you."
    )
    is_someone_else = forms.BooleanField(
        label="I have not joined or been invited to this course", required=False
    )


class RegistrationForm(NewAccountForm, JoinForm):
    field_order = ["is_someone_else", "code", "name", "student_id"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].help_text = "As your instructor knows you."


class PlaceForm(forms.Form):
    name = forms.CharField(label="Full name", max_length=200, required=False)
    email = forms.EmailField(required=False, max_length=254)
    student_id = forms.CharField(label="Student ID", max_length=100, required=False)
    role = forms.TypedChoiceField(choices=Role.choices[::-1], coerce=Role)

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["section"] = forms.ModelChoiceField(
            course.sections.all(),
            required=False,
            empty_label="None",
            help_text="Staff who have a section see its students first.",
        )


class AddPersonForm(PlaceForm):
    username = forms.CharField(
        max_length=150, required=False, help_text="Without one, they sign in by email."
    )
    field_order = ["name", "email", "username"]

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data[name] for name in ("name", "email", "username")):
            raise ValidationError("Give a name, an email or a username.")


class EditPersonForm(PlaceForm):
    def __init__(self, place: Enrolment, data: QueryDict | None, *, is_in_care: bool) -> None:
        initial = {name: getattr(place, name) for name in ("student_id", "role", "section")}
        super().__init__(
            place.course, data, initial=initial | {"name": place.user.name, "email": place.user.email}
        )
        if not is_in_care:
            del self.fields["name"]
        if not (is_in_care and place.user.is_unclaimed):
            del self.fields["email"]


class _StudentField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Enrolment) -> str:
        return f"{obj} ({obj.user.username}){', dropped' if obj.dropped_at else ''}"


class MergeForm(forms.Form):
    def __init__(self, place: Enrolment, data: QueryDict | None) -> None:
        super().__init__(data)
        others = people_of(place.course).filter(role=Role.STUDENT).exclude(pk=place.pk)
        self.fields["other"] = _StudentField(
            others.order_by("user__name", "pk"), label="Their other place", empty_label="Choose a student"
        )


class UploadForm(forms.Form):
    file = forms.FileField(
        required=False,
        help_text=f"CSV, TSV or Excel, up to {MAX_BYTES // 2**20} MB.",
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.lst,.xlsx,.xls"}),
    )
    text = forms.CharField(
        label="Or paste a list",
        required=False,
        strip=False,
        help_text="One person on each line, or cells copied from a spreadsheet.",
        widget=forms.Textarea({"rows": 7, "spellcheck": "false"}),
    )

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["text"].strip()):
            raise ValidationError("Choose a file or paste a list, but not both.")

    def named_content(self) -> tuple[str, bytes]:
        if file := self.cleaned_data["file"]:
            return file.name, file.read(MAX_BYTES + 1)
        return "Pasted list", self.cleaned_data["text"].encode()


class _Repeated(forms.Field):
    """Several inputs of one name, which the preview draws in its tables."""

    widget = forms.MultipleHiddenInput


class ReadingForm(forms.Form):
    """How to read an upload, where what was detected is wrong. It is sent in the preview's address."""

    encoding = forms.ChoiceField(choices=CODE_PAGES, required=False)
    first_row = forms.IntegerField(label="First row of people", min_value=1, required=False)
    leave_out = forms.CharField(label="Also leave out rows", required=False, help_text="Such as 4, 7-9.")
    column = _Repeated(required=False)
    include = _Repeated(required=False)
    doubted = _Repeated(required=False)

    def options(self) -> dict[str, Any]:
        """Arguments for `read_roster`. Raises TableError."""
        self.is_valid()
        chosen = self.cleaned_data
        # An address may also give the whole layout, as in ?last_name=0&first_name=1.
        named = {field: self.data.get(field, "") for field in Field}
        columns = {field: int(text) for field, text in named.items() if re.fullmatch("[0-9]{1,3}", text)}
        return {
            "encoding": chosen.get("encoding", ""),
            "columns": columns or None,
            "assign": dict(map(read_assignment, chosen.get("column") or ())),
            "first_row": chosen.get("first_row"),
            "include": read_rows(",".join(chosen.get("include") or ())),
            "leave_out": read_rows(",".join([chosen.get("leave_out", ""), *(chosen.get("doubted") or ())])),
        }

    @classmethod
    def showing(cls, roster: Roster, leave_out: Collection[int]) -> "ReadingForm":
        table, header = roster.table, roster.layout.header
        first_row = next((row.number for row in table.rows if not header or row.number > header.number), None)
        form = cls(
            initial={
                "encoding": table.dialect.encoding,
                "first_row": first_row,
                "leave_out": write_rows(leave_out),
            }
        )
        if table.dialect.encoding not in CODE_PAGES:
            del form.fields["encoding"]
        return form


class SectionForm(forms.Form):
    name = forms.CharField(label="Name of a new section", max_length=200)
