"""What messages hold."""

from typing import Any

from rest_framework import serializers

from mechgrade.api.models import Event
from mechgrade.grading.models import Job


class NewScoreSerializer(serializers.Serializer[Any]):
    """A student's score for one variant of one problem."""

    enrolment = serializers.IntegerField(source="enrolment_id")
    external_id = serializers.CharField(source="student.external_id")
    student_id = serializers.CharField(source="student.student_id")
    assignment = serializers.IntegerField(source="assignment_id")
    item = serializers.IntegerField(source="item_id")
    variant = serializers.IntegerField(source="variant_id")
    before = serializers.FloatField(allow_null=True)
    after = serializers.FloatField(allow_null=True)
    shown_to_student = serializers.BooleanField(help_text="Whether the rules let the student see it yet.")
    became_visible = serializers.BooleanField(
        help_text="The score is the same as before, and the student may now see it."
    )


class ScoreChangesSerializer(serializers.Serializer[Any]):
    job = serializers.IntegerField(allow_null=True)
    changes = NewScoreSerializer(many=True)


class JobSerializer(serializers.ModelSerializer[Job]):
    """Bulk work, and how far it has got."""

    class Meta:
        model = Job
        fields = [
            "id", "kind", "course", "assignment", "status", "total", "done", "changed", "flagged",
            "created_at", "finished_at",
        ]  # fmt: skip
        read_only_fields = fields


class MessageSerializer(serializers.Serializer[Any]):
    timestamp = serializers.DateTimeField(help_text="When it happened.")
    course = serializers.IntegerField()


class ScoreChangedMessageSerializer(MessageSerializer):
    type = serializers.ChoiceField([Event.SCORE_CHANGED.value])
    data = ScoreChangesSerializer()  # type: ignore[assignment]


class JobFinishedMessageSerializer(MessageSerializer):
    type = serializers.ChoiceField([Event.JOB_FINISHED.value])
    data = JobSerializer()  # type: ignore[assignment]
