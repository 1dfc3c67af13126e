import secrets

from django.db import models

from mechgrade.courses.models import JOIN_CODE_ALPHABET, Assignment
from mechgrade.grading.models import Job, Variant


def new_exam_code() -> str:
    # The prefix keeps a spreadsheet from taking the code for a number or a date.
    return "MG-" + "".join(secrets.choice(JOIN_CODE_ALPHABET) for _ in range(6))


class Exam(models.Model):
    """An assignment as it went on paper. Later edits must not change what "Q2b" means."""

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="paper_exam")
    code = models.CharField(
        max_length=16, default=new_exam_code, help_text="On every page, and in the answer spreadsheet."
    )
    numbering = models.JSONField(
        default=list, help_text="[item id, [part name, ...]] for each problem. It is only ever added to."
    )

    def __str__(self) -> str:
        return self.code

    @property
    def current(self) -> models.QuerySet["PrintedProblem"]:
        """What is on students' sheets, leaving out those that a resit has set aside."""
        return self.printed.filter(variant__set_aside_by=None)


class PrintedProblem(models.Model):
    """A variant that is on its student's sheet."""

    variant = models.OneToOneField(Variant, models.CASCADE, primary_key=True, related_name="+")
    exam = models.ForeignKey(Exam, models.CASCADE, related_name="printed")
    sources = models.JSONField(default=dict, help_text="For each part, the id of the job that last set it.")

    def __str__(self) -> str:
        return f"Printed variant {self.pk}"


class Upload(models.Model):
    """A spreadsheet of answers, byte for byte. Its job has the result of each row."""

    job = models.OneToOneField(Job, models.CASCADE, related_name="+")
    exam = models.ForeignKey(Exam, models.CASCADE, related_name="uploads")
    name = models.CharField(max_length=200)
    content = models.BinaryField()
    faults = models.JSONField(default=list, help_text="About whole columns and worksheets.")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
