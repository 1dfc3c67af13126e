import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("api", "0001_initial"),
        ("grading", "0003_shares"),
    ]

    operations = [
        migrations.CreateModel(
            name="WithheldScore",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="feedentry",
            name="became_visible",
            field=models.BooleanField(
                default=False,
                help_text="It lists a score again, as of its last change, now that it is shown.",
            ),
        ),
        migrations.AlterField(
            model_name="feedentry",
            name="change",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="grading.scorechange"
            ),
        ),
        migrations.AddConstraint(
            model_name="feedentry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("became_visible", False)), fields=("change",), name="change_listed_once"
            ),
        ),
        migrations.AddField(
            model_name="withheldscore",
            name="variant",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="grading.variant",
            ),
        ),
    ]
