"""How working is sent and shown."""

from typing import Any

from rest_framework import serializers

from mechgrade.grading.typed import MAX_WORKING_LENGTH, MAX_WORKING_LINES
from mechgrade.grading.visibility import Unchecked
from problems import LineVerdict

LINE_VERDICTS = [each.value for each in LineVerdict]


class WorkingText(serializers.CharField):
    def __init__(self) -> None:
        super().__init__(
            required=False,
            allow_blank=True,
            trim_whitespace=False,
            max_length=MAX_WORKING_LENGTH,
            help_text=f"The student's working as they wrote it, in at most {MAX_WORKING_LINES} lines.",
        )


class LineSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(help_text="Its place in the text, from 1, with empty lines counted.")
    text = serializers.CharField()
    html = serializers.CharField(help_text="As it was read.")
    verdict = serializers.ChoiceField(LINE_VERDICTS, allow_null=True, help_text="Null if it is not checked.")
    mistake = serializers.CharField(allow_null=True, help_text="The id of the mistake, where it is known.")
    message = serializers.CharField(help_text="Without a verdict, only why the line cannot be read.")
    staff_only = serializers.BooleanField(
        help_text="In the staff view: the line did not count, and the student never gets its verdict."
    )


class WorkingSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    lines = LineSerializer(many=True, help_text="Those that are not empty.")
    unchecked = serializers.ChoiceField(
        Unchecked.choices, allow_null=True, help_text="Why the student has no verdict on some or all lines."
    )


class SymbolSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text="As it is typed.")
    html = serializers.CharField()
    meaning = serializers.CharField()
    given = serializers.BooleanField()
