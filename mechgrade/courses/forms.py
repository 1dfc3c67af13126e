from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import dateformat

from mechgrade.courses.copying import first_time
from mechgrade.courses.models import Course, time_zone_names


class CourseForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        choices=lambda: [(name, name.replace("_", " ")) for name in time_zone_names()],
        help_text="Opening, due and closing times are set and shown on this clock.",
    )

    class Meta:
        model = Course
        fields = ["title", "term", "time_zone", "decimal_mark"]
        help_texts = {
            "decimal_mark": "With “point or comma”, a student who types 1,250 is asked which they mean."
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.is_bound and self.instance.pk is None:
            self.fields["time_zone"].widget.attrs["data-local-zone"] = True


class CopyCourseForm(forms.Form):
    title = forms.CharField(max_length=200)
    term = forms.CharField(max_length=100, required=False)
    first_day = forms.DateField(label="New date", widget=forms.DateInput({"type": "date"}))

    def __init__(self, course: Course, posted: QueryDict | None) -> None:
        super().__init__(posted, initial={"title": course.title})
        self.first_time = first_time(course)
        if self.first_time:
            self.fields["first_day"].help_text = (
                f"The first time in this course is on {dateformat.format(self.first_time, 'l j F Y')}. "
                "It moves to this date, and all the others move with it, keeping their time of day."
            )
        else:
            del self.fields["first_day"]

    @property
    def days(self) -> int:
        first_day: date | None = self.cleaned_data.get("first_day")
        return (first_day - self.first_time.date()).days if first_day and self.first_time else 0
