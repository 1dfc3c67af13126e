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
                ("external_id", models.CharField(blank=True, help_text="Its id in an LMS.", max_length=255)),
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
                    "mode",
                    models.CharField(
                        choices=[
                            ("homework", "Homework"),
                            ("practice", "Practice"),
                            ("exam", "Timed exam"),
                            ("paper", "Paper exam"),
                        ],
                        default="homework",
                        max_length=8,
                    ),
                ),
                (
                    "units",
                    models.CharField(
                        choices=[("si", "SI"), ("us", "US customary")], default="si", max_length=2
                    ),
                ),
                (
                    "decimal_mark",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("auto", "Point or comma"),
                            ("point", "Point (1.5)"),
                            ("comma", "Comma (1,5)"),
                        ],
                        help_text="Without one, the course's applies.",
                        max_length=8,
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
                        blank=True,
                        help_text="Students see nothing before this.",
                        null=True,
                        validators=[mechgrade.courses.models.validate_year],
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Answers after this are late.",
                        null=True,
                        validators=[mechgrade.courses.models.validate_year],
                    ),
                ),
                (
                    "closes_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="No answer is accepted after this.",
                        null=True,
                        validators=[mechgrade.courses.models.validate_year],
                    ),
                ),
                (
                    "time_limit",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="For a timed exam: minutes from each student's start.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10080),
                        ],
                    ),
                ),
                (
                    "released_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="For a paper exam: students see nothing until this is set.",
                        null=True,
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
                (
                    "external_id",
                    models.CharField(blank=True, help_text="The person's id in an LMS.", max_length=255),
                ),
                (
                    "login",
                    models.CharField(
                        blank=True, help_text="The person's username in an LMS.", max_length=254
                    ),
                ),
                (
                    "sort_name",
                    models.CharField(
                        blank=True, help_text="“Last, First”, where a roster gave both.", max_length=200
                    ),
                ),
                (
                    "is_test",
                    models.BooleanField(
                        default=False, help_text="Stands in for staff who view as a student."
                    ),
                ),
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
        ),
        migrations.CreateModel(
            name="Pool",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("draw", models.PositiveSmallIntegerField()),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pools",
                        to="courses.assignment",
                    ),
                ),
            ],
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
                (
                    "pool",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="items",
                        to="courses.pool",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Section",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sections",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Extension",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        blank=True, null=True, validators=[mechgrade.courses.models.validate_year]
                    ),
                ),
                (
                    "closes_at",
                    models.DateTimeField(
                        blank=True, null=True, validators=[mechgrade.courses.models.validate_year]
                    ),
                ),
                (
                    "extra_minutes",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Added to an exam's time limit and to its closing time.",
                        validators=[django.core.validators.MaxValueValidator(10080)],
                    ),
                ),
                (
                    "extra_attempts",
                    models.PositiveSmallIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(100)]
                    ),
                ),
                ("note", models.CharField(blank=True, help_text="Only staff see this.", max_length=200)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extensions",
                        to="courses.assignment",
                    ),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extensions",
                        to="courses.enrolment",
                    ),
                ),
                (
                    "section",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extensions",
                        to="courses.section",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddField(
            model_name="enrolment",
            name="section",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="enrolments",
                to="courses.section",
            ),
        ),
        migrations.CreateModel(
            name="Sitting",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("started_at", models.DateTimeField()),
                ("handed_in_at", models.DateTimeField(null=True)),
                (
                    "collected_at",
                    models.DateTimeField(
                        help_text="When its saved answers were sent for marking.", null=True
                    ),
                ),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sittings",
                        to="courses.assignment",
                    ),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sittings",
                        to="courses.enrolment",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="section",
            constraint=models.UniqueConstraint(fields=("course", "name"), name="section_named_once"),
        ),
        migrations.AddConstraint(
            model_name="extension",
            constraint=models.UniqueConstraint(
                fields=("assignment", "enrolment"), name="one_extension_a_student"
            ),
        ),
        migrations.AddConstraint(
            model_name="extension",
            constraint=models.UniqueConstraint(
                fields=("assignment", "section"), name="one_extension_a_section"
            ),
        ),
        migrations.AddConstraint(
            model_name="extension",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("enrolment", None), ("section__isnull", False)),
                    models.Q(("enrolment__isnull", False), ("section", None)),
                    _connector="OR",
                ),
                name="extension_for_student_or_section",
            ),
        ),
        migrations.AddConstraint(
            model_name="enrolment",
            constraint=models.UniqueConstraint(fields=("course", "user"), name="enrolled_once"),
        ),
        migrations.AddIndex(
            model_name="sitting",
            index=models.Index(
                condition=models.Q(("collected_at", None)), fields=["assignment"], name="uncollected_sittings"
            ),
        ),
        migrations.AddConstraint(
            model_name="sitting",
            constraint=models.UniqueConstraint(fields=("assignment", "enrolment"), name="one_sitting_each"),
        ),
    ]
