"""Note the scores that a follower may be waiting to see, so that an exam can run across the upgrade."""

from datetime import timedelta
from typing import Any

from django.db import migrations
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone


def note_withheld_scores(apps: Any, _: Any) -> None:
    def rows(label: str) -> Any:
        return apps.get_model(label).objects

    followed = rows("courses.Assignment").filter(
        Q(course__in=rows("api.Feed").values("course")) | Q(course__in=rows("api.Webhook").values("course"))
    )
    withheld = apps.get_model("api.WithheldScore")
    for assignment in filter(may_be_hidden, followed.prefetch_related("extensions")):
        variants = rows("grading.Variant").filter(
            Exists(rows("grading.ScoreChange").filter(variant=OuterRef("pk"))),
            item__assignment=assignment,
            enrolment__is_test=False,
        )
        ids = variants.values_list("pk", flat=True)
        withheld.objects.bulk_create([withheld(variant_id=pk) for pk in ids], batch_size=500)


def may_be_hidden(assignment: Any) -> bool:
    """From anyone. A score that is noted needlessly is only listed once more."""
    if assignment.show_verdicts in ("immediately", "never"):
        return bool(assignment.show_verdicts == "never")
    extensions = assignment.extensions.all()
    if assignment.mode == "paper":
        deadlines = [assignment.released_at]
    elif assignment.show_verdicts == "after_due" and assignment.due_at:
        deadlines = [assignment.due_at, *(each.due_at for each in extensions)]
    else:
        deadlines = [assignment.closes_at, *(at for e in extensions for at in (e.due_at, e.closes_at))]
    # One more, as a deadline can include its own minute.
    minutes = 1 + max((each.extra_minutes for each in extensions), default=0)
    return not deadlines[0] or max(filter(None, deadlines)) + timedelta(minutes=minutes) > timezone.now()


class Migration(migrations.Migration):
    dependencies = [("api", "0002_visible_scores")]

    operations = [migrations.RunPython(note_withheld_scores, migrations.RunPython.noop)]
