import base64
import zlib
from collections.abc import Sequence
from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError

from mechgrade.courses.models import Assignment
from mechgrade.courses.templatetags.display import points
from mechgrade.grading.gradebook import assignment_note
from mechgrade.reports.lms_files import GradeColumn, LmsFile, plain
from mechgrade.spreadsheets.tables import TableError

FORMATS = {
    "A spreadsheet": {
        "xlsx": "Excel workbook",
        "csv": "Scores as CSV",
        "answers": "Typed answers as CSV",
    },
    "An LMS’s layout": {
        "canvas": "Canvas",
        "moodle": "Moodle",
        "blackboard": "Blackboard",
        "brightspace": "Brightspace",
    },
}
CSV_STYLES = {
    "point": "Excel (2.5)",
    "comma": "Excel (2,5)",
    "plain": "Another program",
}
# Under Django's limit on the size of a form.
MAX_PACKED = 2_000_000


class ExportForm(forms.Form):
    format = forms.ChoiceField(choices=FORMATS, initial="xlsx")
    style = forms.ChoiceField(
        label="A CSV file is for",
        choices=CSV_STYLES,
        required=False,
        help_text="For Excel, an ID such as 007 is written '007, so that it keeps its zeros.",
    )
    assignment = forms.TypedMultipleChoiceField(
        label="Assignments",
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one."},
    )

    def __init__(self, *args: Any, assignments: Sequence[Assignment], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._assignments = assignments
        field: Any = self.fields["assignment"]
        field.choices = [(each.pk, _with_note(each.title, each)) for each in assignments]
        field.initial = [each.pk for each in assignments if each.counts_in_total]
        for each in assignments:
            self.fields[f"blackboard-{each.pk}"] = forms.IntegerField(
                label=each.title, min_value=1, required=False
            )

    def blackboard_fields(self) -> list[forms.BoundField]:
        return [self[f"blackboard-{each.pk}"] for each in self._assignments]

    def chosen(self) -> list[Assignment]:
        return [each for each in self._assignments if each.pk in self.cleaned_data["assignment"]]

    def blackboard_ids(self) -> dict[int, int]:
        given = {each.pk: self.cleaned_data[f"blackboard-{each.pk}"] for each in self._assignments}
        return {pk: column for pk, column in given.items() if column}


class ColumnsForm(forms.Form):
    """Which assignment goes into which column."""

    scale = forms.BooleanField(
        label="Scale each score to its column’s points, where the file states them",
        required=False,
        initial=True,
    )

    def __init__(self, *args: Any, file: LmsFile, assignments: Sequence[Assignment], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._columns = {str(column.index): column for column in file.columns}
        self._assignments = assignments
        choices = {"": "Leave out"} | {key: _described(column) for key, column in self._columns.items()}
        for each in assignments:
            alike = [key for key, column in self._columns.items() if column.title == plain(each.title)]
            self.fields[f"column-{each.pk}"] = forms.ChoiceField(
                label=_with_note(f"{each.title} (out of {points(each.points)})", each),
                choices=choices,
                required=False,
                initial=alike[0] if len(alike) == 1 and not each.is_draft else "",
            )

    def column_fields(self) -> list[forms.BoundField]:
        return [self[f"column-{each.pk}"] for each in self._assignments]

    def targets(self) -> dict[int, GradeColumn]:
        chosen = {each.pk: self.cleaned_data.get(f"column-{each.pk}") for each in self._assignments}
        return {pk: self._columns[key] for pk, key in chosen.items() if key}

    def clean(self) -> None:
        columns = list(self.targets().values())
        if not columns and not self.errors:
            raise ValidationError("Choose a column for at least one assignment.")
        if twice := next((column for column in columns if columns.count(column) > 1), None):
            raise ValidationError(f"Two assignments cannot both go into “{twice.header}”.")


def pack(data: bytes) -> str:
    """The file travels in the form between the steps, so that none of it is kept on the server."""
    packed = signing.Signer(salt=__name__).sign(base64.urlsafe_b64encode(zlib.compress(data)).decode())
    if len(packed) > MAX_PACKED:
        raise TableError("The file is too large. Download fewer columns from your LMS.")
    return packed


def unpack(packed: str) -> bytes:
    try:
        return zlib.decompress(base64.urlsafe_b64decode(signing.Signer(salt=__name__).unsign(packed)))
    except signing.BadSignature:
        raise TableError("Choose the file that you downloaded from your LMS.") from None


def _with_note(label: str, assignment: Assignment) -> str:
    return f"{label} · {note}" if (note := assignment_note(assignment)) else label


def _described(column: GradeColumn) -> str:
    return f"{column.header[:100]}, out of {points(column.points)}" if column.points else column.header[:100]
