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
            name="Variant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "score",
                    models.FloatField(help_text="In points. None until marked or overridden.", null=True),
                ),
                ("earned", models.FloatField(help_text="What the answers earn by the rules.", null=True)),
                (
                    "held",
                    models.FloatField(
                        help_text="A score from earlier rules, which it cannot fall below.", null=True
                    ),
                ),
                (
                    "override",
                    models.FloatField(
                        help_text="Given by an instructor, in place of the other two.", null=True
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(help_text="The assignment's, when last marked.", null=True),
                ),
                (
                    "rules",
                    models.TextField(
                        default="", help_text="Those it was last marked by, to explain a change."
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(
                        default=1, help_text="Rises each time the student gets new numbers."
                    ),
                ),
                ("state", models.JSONField(help_text="The drawn values.")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "solution_shown_at",
                    models.DateTimeField(help_text="No answer is accepted after this.", null=True),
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
            name="Draft",
            fields=[
                (
                    "variant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="draft",
                        serialize=False,
                        to="grading.variant",
                    ),
                ),
                ("answers", models.JSONField(help_text="The raw text for each part.")),
                ("saved_at", models.DateTimeField()),
            ],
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
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(help_text="The name of a registered kind.", max_length=32)),
                (
                    "revision",
                    models.PositiveIntegerField(
                        help_text="The assignment's, when the job was started.", null=True
                    ),
                ),
                ("options", models.JSONField(default=dict, help_text="Whatever its kind needs to remember.")),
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
                ("total", models.PositiveIntegerField(help_text="Rows to work through.")),
                ("done", models.PositiveIntegerField(default=0, help_text="Rows done so far.")),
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
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="courses.assignment",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="jobs", to="courses.course"
                    ),
                ),
                (
                    "started_by",
                    models.ForeignKey(
                        null=True,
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
                ("rows", models.JSONField()),
                ("claimed_at", models.DateTimeField(null=True)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                (
                    "abandoned",
                    models.BooleanField(
                        default=False, help_text="It failed too often, and is kept for a retry."
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="chunks", to="grading.job"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="JobResult",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("row", models.PositiveIntegerField(help_text="Its number, as whoever sent it counts.")),
                (
                    "code",
                    models.CharField(
                        blank=True, help_text="Names what went wrong, if anything did.", max_length=32
                    ),
                ),
                ("message", models.TextField(blank=True)),
                ("data", models.JSONField(default=dict)),
                (
                    "job",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="results",
                        to="grading.job",
                    ),
                ),
            ],
            options={
                "ordering": ["row", "id"],
            },
        ),
        migrations.CreateModel(
            name="ProposedChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("before", models.FloatField(null=True)),
                ("after", models.FloatField(null=True)),
                (
                    "earned",
                    models.FloatField(
                        help_text="What the answers earn, apart from a hold or override.", null=True
                    ),
                ),
                (
                    "why",
                    models.TextField(
                        blank=True, help_text="One reason on each line, or an instructor's comment."
                    ),
                ),
                ("overridden", models.BooleanField(default=False)),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="proposed_changes",
                        to="grading.job",
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="grading.variant"
                    ),
                ),
            ],
            options={
                "abstract": False,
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
                (
                    "earned",
                    models.FloatField(
                        help_text="What the answers earn, apart from a hold or override.", null=True
                    ),
                ),
                (
                    "why",
                    models.TextField(
                        blank=True, help_text="One reason on each line, or an instructor's comment."
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("submission", "Submission"),
                            ("regrade", "Regrade"),
                            ("rules", "Change of rules"),
                            ("override", "Override"),
                            ("override_removed", "Override removed"),
                        ],
                        default="submission",
                        max_length=16,
                    ),
                ),
                (
                    "held",
                    models.BooleanField(default=False, help_text="The score is above what the answers earn."),
                ),
                ("changed_at", models.DateTimeField(auto_now_add=True)),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="score_changes",
                        to="grading.job",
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
                    "overtaken",
                    models.BooleanField(
                        default=False,
                        help_text="A later one was marked while this was flagged, so it uses no attempt.",
                    ),
                ),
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
        ),
        migrations.AddConstraint(
            model_name="variant",
            constraint=models.UniqueConstraint(
                fields=("item", "enrolment", "number"), name="variant_numbered_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="hint",
            constraint=models.UniqueConstraint(fields=("variant", "number"), name="hint_taken_once"),
        ),
        migrations.AddIndex(
            model_name="jobresult",
            index=models.Index(fields=["job", "row"], name="results_in_order"),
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
            model_name="mark",
            constraint=models.UniqueConstraint(fields=("submission", "part"), name="one_mark_each"),
        ),
    ]
