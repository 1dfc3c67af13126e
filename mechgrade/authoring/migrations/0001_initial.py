import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("bank", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.TextField()),
                ("problem_id", models.CharField(help_text="The id in its text.", max_length=80)),
                (
                    "source",
                    models.TextField(help_text="As it is edited: a placeholder stands for the image."),
                ),
                ("image", models.TextField(blank=True, help_text="In base64.")),
                ("digest", models.CharField(help_text="Of the source with its image.", max_length=64)),
                (
                    "saved_from",
                    models.CharField(
                        blank=True, help_text="The editor page that last saved it.", max_length=32
                    ),
                ),
                ("saved_at", models.DateTimeField()),
                ("discarded_at", models.DateTimeField(blank=True, null=True)),
                ("published_digest", models.CharField(blank=True, max_length=64)),
                ("compiled", models.TextField(blank=True)),
                ("faults_json", models.TextField(default="[]")),
                (
                    "compiled_for",
                    models.CharField(
                        blank=True, help_text="The fingerprint behind those two.", max_length=64
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        blank=True,
                        help_text="The version that it was last published as, or is to follow.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="bank.problemversion",
                    ),
                ),
            ],
            options={
                "ordering": ["-saved_at", "-id"],
            },
        ),
        migrations.CreateModel(
            name="Audit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Waiting for a worker"),
                            ("compiling", "Solving the steps"),
                            ("checking", "Checking the variants"),
                            ("done", "Finished"),
                            ("failed", "Could not finish"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=16,
                    ),
                ),
                (
                    "digest",
                    models.CharField(
                        blank=True, help_text="The draft's, once a worker has read it.", max_length=64
                    ),
                ),
                (
                    "fingerprint",
                    models.CharField(
                        blank=True, help_text="Of that text and the worker's engine.", max_length=64
                    ),
                ),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("announced_at", models.DateTimeField(blank=True, null=True)),
                ("claimed_at", models.DateTimeField(blank=True, null=True)),
                ("report_json", models.TextField(blank=True)),
                ("failure", models.TextField(blank=True)),
                (
                    "draft",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="audit",
                        to="authoring.draft",
                    ),
                ),
            ],
        ),
    ]
