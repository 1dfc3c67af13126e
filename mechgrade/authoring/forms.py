from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from mechgrade.authoring.archives import check_upload_size
from mechgrade.authoring.drafts import STARTERS


class StarterForm(forms.Form):
    type = forms.ChoiceField(choices=[(each, each) for each in STARTERS])


class ImageForm(forms.Form):
    # It shares the editor's <form>, which has to be sent without an image too.
    use_required_attribute = False

    image = forms.FileField(
        help_text="A PNG or JPEG of up to 500 kB. Every student sees the same one, so label it with symbols.",
        error_messages={"required": "Choose a PNG or JPEG file."},
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    alt = forms.CharField(
        label="Description",
        max_length=1000,
        help_text="What it shows, for a student who cannot see it.",
        error_messages={"required": "Describe the image, and choose the file again."},
        widget=forms.Textarea({"rows": 2}),
    )


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> "list[UploadedFile[bytes]]":
        check_upload_size(sum(file.size for file in data))
        return [forms.FileField.clean(self, file) for file in data or [None]]


class ImportForm(forms.Form):
    uploads = _FilesField(
        label="YAML files, or a zip of them",
        allow_empty_file=True,
        error_messages={"required": "Choose at least one file."},
        widget=_SeveralFiles({"accept": ".yaml,.yml,.txt,.zip"}),
    )
