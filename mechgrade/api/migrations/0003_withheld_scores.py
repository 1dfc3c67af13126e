"""Note the scores that a follower may be waiting to see, so that an exam can run across the upgrade."""

from datetime import timedelta
from typing import Any

from django.db import migrations
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone


def note_withheld_scores(apps: Any, _: Any) -> None:
    def rows(label: str) -> Any:
        return apps.get_model(label).objects

    # A day allows for extra minutes. A score that is noted needlessly is only listed once more.
    lately = timezone.now() - timedelta(days=1)
    is_over = Q(mode="paper", released_at__lt=lately) | Q(closes_at__lt=lately)
    is_over |= Q(show_verdicts="after_due", due_at__lt=lately)
    extensions = rows("courses.Extension").filter(Q(due_at__gte=lately) | Q(closes_at__gte=lately))
    assignments = rows("courses.Assignment").filter(
        Q(course__in=rows("api.Feed").values("course")) | Q(course__in=rows("api.Webhook").values("course")),
        ~is_over | Q(show_verdicts="never") | Q(pk__in=extensions.values("assignment")),
        ~Q(show_verdicts="immediately"),
    )
    variants = rows("grading.Variant").filter(
        Exists(rows("grading.ScoreChange").filter(variant=OuterRef("pk"))),
        item__assignment__in=assignments,
        enrolment__is_test=False,
    )
    withheld = apps.get_model("api.WithheldScore")
    ids = variants.values_list("pk", flat=True)
    withheld.objects.bulk_create([withheld(variant_id=pk) for pk in ids], batch_size=500)


class Migration(migrations.Migration):
    dependencies = [("api", "0002_visible_scores")]

    operations = [migrations.RunPython(note_withheld_scores, migrations.RunPython.noop)]
