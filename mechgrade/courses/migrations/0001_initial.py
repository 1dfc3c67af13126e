import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import mechgrade.courses.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("bank", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Course",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=200)),
                ("term", models.CharField(blank=True, max_length=100)),
                (
                    "join_code",
                    models.CharField(
                        default=mechgrade.courses.models.new_join_code,
                        editable=False,
                        max_length=16,
                        unique=True,
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(
                        default="UTC", max_length=64, validators=[mechgrade.courses.models.validate_time_zone]
                    ),
                ),
                (
                    "decimal_mark",
                    models.CharField(
                        choices=[
                            ("auto", "Point or comma"),
                            ("point", "Point (1.5)"),
                            ("comma", "Comma (1,5)"),
                        ],
                        default="auto",
                        max_length=8,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=200)),
                (
                    "units",
                    models.CharField(
                        choices=[("si", "SI"), ("us", "US customary")], default="si", max_length=2
                    ),
                ),
                (
                    "tolerance",
                    models.FloatField(
                        blank=True,
                        help_text="Relative to the key. Without one, each problem uses its own.",
                        null=True,
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0001),
                            django.core.validators.MaxValueValidator(0.2),
                        ],
                    ),
                ),
                (
                    "opens_at",
                    models.DateTimeField(
                        blank=True, help_text="Students see nothing before this.", null=True
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(blank=True, help_text="Answers after this are late.", null=True),
                ),
                (
                    "closes_at",
                    models.DateTimeField(
                        blank=True, help_text="No answer is accepted after this.", null=True
                    ),
                ),
                (
                    "max_attempts",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="For each part. Without a number there is no limit.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "attempt_penalty",
                    models.FloatField(
                        default=0.0,
                        help_text="The share of a part lost for each earlier attempt.",
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0),
                            django.core.validators.MaxValueValidator(1.0),
                        ],
                    ),
                ),
                (
                    "keep",
                    models.CharField(
                        choices=[("best", "The best attempt"), ("last", "The last attempt")],
                        default="best",
                        max_length=8,
                    ),
                ),
                (
                    "late_penalty",
                    models.FloatField(
                        default=0.0,
                        help_text="The share that a late answer loses.",
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0),
                            django.core.validators.MaxValueValidator(1.0),
                        ],
                    ),
                ),
                (
                    "follow_through_credit",
                    models.FloatField(
                        default=0.5,
                        help_text="The share earned by a part that is wrong only because an earlier part is.",
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0),
                            django.core.validators.MaxValueValidator(1.0),
                        ],
                    ),
                ),
                (
                    "hint_cost",
                    models.FloatField(
                        blank=True,
                        default=0.1,
                        help_text="The share that later answers lose for each hint. Without one there are no hints.",
                        null=True,
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0),
                            django.core.validators.MaxValueValidator(1.0),
                        ],
                    ),
                ),
                (
                    "show_verdicts",
                    models.CharField(
                        choices=[
                            ("immediately", "After each attempt"),
                            ("after_due", "After the due time"),
                            ("after_close", "After closing"),
                            ("never", "Never"),
                        ],
                        default="immediately",
                        max_length=16,
                    ),
                ),
                (
                    "show_solutions",
                    models.CharField(
                        choices=[
                            ("when_finished", "Once the student has finished the problem, or after closing"),
                            ("after_close", "After closing"),
                            ("never", "Never"),
                        ],
                        default="when_finished",
                        max_length=16,
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=1, editable=False, help_text="Rises with each edit that can change a score."
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assignments",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "points",
                    models.FloatField(
                        validators=[
                            mechgrade.courses.models.validate_finite,
                            django.core.validators.MinValueValidator(0.0),
                            django.core.validators.MaxValueValidator(1000.0),
                        ]
                    ),
                ),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="courses.assignment",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="items",
                        to="bank.problemversion",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Enrolment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("instructor", "Instructor"),
                            ("assistant", "Teaching assistant"),
                            ("student", "Student"),
                        ],
                        default="student",
                        max_length=16,
                    ),
                ),
                ("student_id", models.CharField(blank=True, max_length=100, verbose_name="student ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("dropped_at", models.DateTimeField(blank=True, null=True)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="enrolments",
                        to="courses.course",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="enrolments",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("course", "user"), name="enrolled_once")],
            },
        ),
    ]
