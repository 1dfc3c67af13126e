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
from mechgrade.reports.blanks import Blanks
from mechgrade.reports.filling import Target
from mechgrade.reports.grade_columns import GradeColumn, suggest
from mechgrade.reports.lms_export import LmsExport
from mechgrade.reports.lms_files import LmsFile
from mechgrade.reports.scales import LEAST_POINTS, MOST_POINTS, likely_maxima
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
_SAY_MAXIMUM = "Look this up in your LMS, and enter it."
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


class ImportForm(forms.Form):
    """What has to be settled before a new file is fit for an LMS to import."""

    blanks = forms.ChoiceField(
        label="Students with no score",
        widget=forms.RadioSelect,
        initial=Blanks.SEPARATE,
        error_messages={"required": "Choose what to do about them."},
    )

    def __init__(
        self, *args: Any, export: LmsExport, assignments: Sequence[Assignment], **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self._assignments = assignments
        field: Any = self.fields["blanks"]
        field.choices = _ways_with_blanks(len(assignments), str(Blanks.KEEP.label))
        field.required = bool(export.blanks)
        self.likely = likely_maxima(assignments, is_moodle=export.layout.lms == "Moodle")
        for each in assignments:
            self.fields[f"out-of-{each.pk}"] = _maximum_field(
                f"{each.title} (out of {points(each.points)} here)",
                self.likely[each.pk],
                required=each.points > 0,
            )

    def maximum_fields(self) -> list[forms.BoundField]:
        return [self[f"out-of-{each.pk}"] for each in self._assignments]

    def maxima(self) -> dict[int, float | None]:
        return {each.pk: self.cleaned_data[f"out-of-{each.pk}"] for each in self._assignments}


class ColumnsForm(forms.Form):
    """Which assignment goes into which column, and on what scale."""

    scale = forms.BooleanField(label="Scale each score to its column’s points", required=False, initial=True)
    blanks = forms.ChoiceField(
        label="Students with no score", widget=forms.RadioSelect, required=False, initial=Blanks.KEEP
    )

    def __init__(self, *args: Any, file: LmsFile, assignments: Sequence[Assignment], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._file, self._assignments = file, assignments
        self._columns = {str(column.index): column for column in file.columns}
        self._likely = likely_maxima(assignments, is_moodle=file.is_moodle)
        self.asks_for_maxima = any(
            not column.points for column in file.columns if column.is_marked or not self._has_points()
        )
        field: Any = self.fields["blanks"]
        field.choices = _ways_with_blanks(len(assignments), "Keep every row and column as it was downloaded")
        choices = {"": "Leave out"} | {key: _described(column) for key, column in self._columns.items()}
        suggested = suggest({each.pk: each.title for each in assignments if not each.is_draft}, file.columns)
        for each in assignments:
            self.fields[f"column-{each.pk}"] = forms.ChoiceField(
                label=_with_note(f"{each.title} (out of {points(each.points)})", each),
                choices=choices,
                required=False,
                initial=str(suggested[each.pk].index) if each.pk in suggested else "",
            )
            self.fields[f"out-of-{each.pk}"] = _maximum_field(
                f"{each.title} in the LMS is out of", self._likely[each.pk], required=False
            )

    def _has_points(self) -> bool:
        return any(column.points for column in self._file.columns)

    def column_fields(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"column-{each.pk}"], self[f"out-of-{each.pk}"]) for each in self._assignments]

    def targets(self) -> dict[int, Target]:
        targets = {}
        for each in self._assignments:
            if column := self._columns.get(self.cleaned_data.get(f"column-{each.pk}", "")):
                maximum = column.points or self.cleaned_data.get(f"out-of-{each.pk}") or self._likely[each.pk]
                targets[each.pk] = Target(column, maximum if self.cleaned_data["scale"] else None)
        return targets

    def clean(self) -> None:
        targets = self.targets()
        columns = [target.column for target in targets.values()]
        if not columns and not self.errors:
            raise ValidationError("Choose a column for at least one assignment.")
        if twice := next((column for column in columns if columns.count(column) > 1), None):
            raise ValidationError(f"Two assignments cannot both go into “{twice.header}”.")
        for pk, target in targets.items():
            if self.cleaned_data["scale"] and target.maximum is None and f"out-of-{pk}" not in self.errors:
                self.asks_for_maxima = True
                self.add_error(f"out-of-{pk}", _SAY_MAXIMUM)


def _ways_with_blanks(assignments: int, keeping: str) -> list[tuple[str, str]]:
    if assignments == 1:
        return [(Blanks.SEPARATE, "Leave those students out"), (Blanks.KEEP, keeping)]
    return [(each, keeping if each == Blanks.KEEP else str(each.label)) for each in Blanks]


def _maximum_field(label: str, likely: float | None, *, required: bool) -> forms.FloatField:
    return forms.FloatField(
        label=label,
        initial=f"{likely:.10g}" if likely else None,
        required=required,
        min_value=LEAST_POINTS,
        max_value=MOST_POINTS,
        error_messages={"required": _SAY_MAXIMUM},
    )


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
