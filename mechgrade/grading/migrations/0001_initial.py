import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(choices=[("regrade", "Regrade")], max_length=16)),
                (
                    "revision",
                    models.PositiveIntegerField(help_text="The assignment's, when the job was started."),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Waiting for a worker"),
                            ("running", "Running"),
                            ("done", "Finished"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=8,
                    ),
                ),
                ("total", models.PositiveIntegerField(help_text="Variants to mark.")),
                ("done", models.PositiveIntegerField(default=0, help_text="Variants marked so far.")),
                ("changed", models.PositiveIntegerField(default=0, help_text="Scores that changed.")),
                (
                    "flagged",
                    models.PositiveIntegerField(default=0, help_text="Submissions that could not be marked."),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "active_at",
                    models.DateTimeField(
                        help_text="When it last reached the broker or made progress.", null=True
                    ),
                ),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="courses.assignment",
                    ),
                ),
                (
                    "started_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Chunk",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("ids", models.JSONField()),
                ("claimed_at", models.DateTimeField(null=True)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="chunks", to="grading.job"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Variant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("state", models.JSONField(help_text="The drawn values.")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "score",
                    models.FloatField(
                        help_text="In points. None until a submission has been marked.", null=True
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(help_text="The assignment's, when last marked.", null=True),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="variants",
                        to="courses.enrolment",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="variants",
                        to="courses.item",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("answers", models.JSONField(help_text="The raw text for each part.")),
                ("received_at", models.DateTimeField()),
                (
                    "decimal_mark",
                    models.CharField(
                        choices=[
                            ("auto", "Point or comma"),
                            ("point", "Point (1.5)"),
                            ("comma", "Comma (1,5)"),
                        ],
                        max_length=8,
                    ),
                ),
                ("max_attempts", models.PositiveSmallIntegerField(null=True)),
                ("verdicts_shown", models.BooleanField()),
                ("hints_taken", models.PositiveSmallIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Saved, and waiting to be marked"),
                            ("marked", "Marked"),
                            ("failed", "Saved, but it could not be marked"),
                        ],
                        default="pending",
                        max_length=8,
                    ),
                ),
                ("error", models.TextField(blank=True, help_text="For staff: what marking raised.")),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="grading.variant",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="ScoreChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("before", models.FloatField(null=True)),
                ("after", models.FloatField(null=True)),
                ("changed_at", models.DateTimeField(auto_now_add=True)),
                (
                    "job",
                    models.ForeignKey(
                        help_text="None for live marking.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="score_changes",
                        to="grading.job",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        help_text="The newest one that the score reflects.",
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="grading.submission",
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="score_changes",
                        to="grading.variant",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Hint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveSmallIntegerField()),
                ("taken_at", models.DateTimeField(auto_now_add=True)),
                (
                    "variant",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="hints",
                        to="grading.variant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Mark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("part", models.TextField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("counted", "Counted"),
                            ("revised", "Follows from an answer given since"),
                            ("unreadable", "Could not be read, so no attempt was used"),
                            ("repeated", "The same as before, so no attempt was used"),
                            ("already_right", "This part was already right"),
                            ("no_attempts", "Not counted: no attempts were left"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "attempt",
                    models.PositiveSmallIntegerField(help_text="Its number, if it earns credit.", null=True),
                ),
                ("verdict", models.CharField(blank=True, max_length=16)),
                ("follow_through", models.BooleanField(default=False)),
                ("mistakes", models.JSONField(default=list)),
                ("message", models.TextField(blank=True)),
                ("value", models.FloatField(help_text="The answer as read, in SI.", null=True)),
                (
                    "submission",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="marks",
                        to="grading.submission",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("submission", "part"), name="one_mark_each")],
            },
        ),
        migrations.AddConstraint(
            model_name="variant",
            constraint=models.UniqueConstraint(fields=("item", "enrolment"), name="one_variant_each"),
        ),
        migrations.AddIndex(
            model_name="submission",
            index=models.Index(
                condition=models.Q(("status", "marked"), _negated=True),
                fields=["status"],
                name="unmarked_submissions",
            ),
        ),
        migrations.AddConstraint(
            model_name="hint",
            constraint=models.UniqueConstraint(fields=("variant", "number"), name="hint_taken_once"),
        ),
    ]
