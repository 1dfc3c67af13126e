import django.db.models.deletion
from django.db import migrations, models

import mechgrade.paper.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0001_initial"),
        ("grading", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Exam",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        default=mechgrade.paper.models.new_exam_code,
                        help_text="On every page, and in the answer spreadsheet.",
                        max_length=16,
                    ),
                ),
                (
                    "numbering",
                    models.JSONField(
                        default=list,
                        help_text="[item id, [part name, ...]] for each problem. It is only ever added to.",
                    ),
                ),
                (
                    "assignment",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="paper_exam",
                        to="courses.assignment",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PrintedProblem",
            fields=[
                (
                    "variant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="grading.variant",
                    ),
                ),
                (
                    "sources",
                    models.JSONField(
                        default=dict, help_text="For each part, the id of the job that last set it."
                    ),
                ),
                (
                    "exam",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="printed", to="paper.exam"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("content", models.BinaryField()),
                ("faults", models.JSONField(default=list, help_text="About whole columns and worksheets.")),
                (
                    "exam",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="uploads", to="paper.exam"
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="grading.job"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
    ]
