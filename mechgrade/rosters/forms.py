from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from mechgrade.accounts.forms import NewAccountForm
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.rosters.access import people_of
from mechgrade.rosters.columns import LABELS, Field
from mechgrade.rosters.parsing import Roster
from mechgrade.spreadsheets.decoding import CODE_PAGES
from mechgrade.spreadsheets.limits import MAX_BYTES, MAX_COLUMNS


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
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xls"}),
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


class ReadingForm(forms.Form):
    """How to read an upload, where what was detected is wrong."""

    encoding = forms.ChoiceField(choices=CODE_PAGES, required=False)
    first_row = forms.IntegerField(label="First row of people", min_value=1, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field, label in LABELS.items():
            self.fields[field] = forms.IntegerField(
                label=label, min_value=0, max_value=MAX_COLUMNS, required=False
            )

    def options(self) -> dict[str, Any]:
        """Arguments for `read_roster`."""
        self.is_valid()
        chosen = self.cleaned_data
        columns = {field: chosen[field] for field in Field if chosen.get(field) is not None}
        return {
            "encoding": chosen.get("encoding", ""),
            "columns": columns or None,
            "first_row": chosen.get("first_row"),
        }

    @classmethod
    def showing(cls, roster: Roster) -> "ReadingForm":
        table, header = roster.table, roster.layout.header
        people = [row for row in table.rows if header is None or row.number > header.number]
        first_row = people[0].number if people else None
        columns = {field.value: column for field, column in roster.layout.columns.items()}
        form = cls(initial={"encoding": table.dialect.encoding, "first_row": first_row, **columns})
        sample = header or table.rows[0]
        choices = [("", "Not in the file")]
        choices += [
            (str(column), f"{column + 1}: {sample.cell(column)[:40]}") for column in range(table.width)
        ]
        for field in Field:
            form.fields[field].widget = forms.Select(choices=choices)
        if table.dialect.encoding not in CODE_PAGES:
            del form.fields["encoding"]
        return form


class SectionForm(forms.Form):
    name = forms.CharField(label="Name of a new section", max_length=200)
