from typing import Any, cast

from django import forms
from django.db.models import QuerySet

from mechgrade.courses.models import Course, Enrolment


class PrintForm(forms.Form):
    students = forms.ChoiceField(label="Sheets for")

    def __init__(self, course: Course, *args: Any) -> None:
        super().__init__(*args)
        self._course = course
        sections = [(f"section-{section.pk}", section.name) for section in course.sections.all()]
        students = [
            (f"student-{each.pk}", f"{each} ({each.student_id or each.user.username})")
            for each in course.students()
        ]
        groups = [group for group in (("One section", sections), ("One student", students)) if group[1]]
        cast(forms.ChoiceField, self.fields["students"]).choices = [("all", "The whole class"), *groups]

    def chosen(self) -> QuerySet[Enrolment]:
        scope, _, pk = self.cleaned_data["students"].partition("-")
        students = self._course.students()
        if scope == "all":
            return students
        return students.filter(section=pk) if scope == "section" else students.filter(pk=pk)


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Spreadsheet of answers",
        help_text="Excel (.xlsx), CSV or TSV.",
        widget=forms.FileInput(attrs={"accept": ".xlsx,.csv,.tsv,.txt"}),
    )
    keep_if_empty = forms.BooleanField(required=False)
