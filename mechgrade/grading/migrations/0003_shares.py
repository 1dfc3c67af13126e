"""Work out the shares of scores that were stored in points alone. No score changes here."""

import json
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import migrations
from django.db.models import Exists, OuterRef

OUT_OF_DATE = 0
SHARES = ["earned_share", "held_share", "override_share"]


def work_out_shares(apps: Any, _: Any) -> None:
    variants = apps.get_model("grading", "Variant").objects
    scored = variants.exclude(earned=None, held=None, override=None).select_related("item").defer("state")
    last_id = 0
    while some := list(scored.filter(pk__gt=last_id).order_by("pk")[:2000]):
        for variant in some:
            now = variant.item.points
            # The points may have been edited since it was marked.
            then = json.loads(variant.rules).get("points", 0.0) if variant.rules else now
            variant.earned_share = share(variant.earned, then)
            variant.held_share = share(variant.held, then)
            variant.override_share = share(
                variant.override, now if (variant.override or 0) <= now else then or 1e-9
            )
            if variant.earned is not None and not then:
                # Nothing out of nothing tells no share. Marking it again does.
                variant.revision = OUT_OF_DATE
        variants.bulk_update(some, [*SHARES, "revision"], batch_size=200)
        last_id = some[-1].pk


def share(score: float | None, points: float) -> float | None:
    return score if score is None else min(1.0, score / points) if points else 0.0


def ask_for_regrades(apps: Any, _: Any) -> None:
    """Where answers arrived out of order, or in the minute of a deadline such as 23:59."""
    submissions = apps.get_model("grading", "Submission").objects
    marked = apps.get_model("grading", "Variant").objects.exclude(revision=None)
    overtook = submissions.filter(
        variant=OuterRef("variant"), pk__lt=OuterRef("pk"), received_at__gt=OuterRef("received_at")
    )
    marked.filter(pk__in=submissions.filter(Exists(overtook)).values("variant")).update(revision=OUT_OF_DATE)
    assignments = apps.get_model("courses", "Assignment").objects.exclude(due_at=None)
    for assignment in assignments.exclude(late_penalty=0).select_related("course"):
        zone = ZoneInfo(assignment.course.time_zone)
        for due_at in {
            assignment.due_at,
            *assignment.extensions.exclude(due_at=None).values_list("due_at", flat=True),
        }:
            if due_at.astimezone(zone).minute == 59:
                in_time = submissions.filter(
                    received_at__gt=due_at, received_at__lt=due_at + timedelta(minutes=1)
                )
                marked.filter(item__assignment=assignment, pk__in=in_time.values("variant")).update(
                    revision=OUT_OF_DATE
                )


def collect_blank_exams(apps: Any, _: Any) -> None:
    """The next sweep gives a blank sheet to an exam that was sat and has no score."""
    scored = apps.get_model("grading", "Variant").objects.filter(
        item__assignment=OuterRef("assignment"), enrolment=OuterRef("enrolment"), score__isnull=False
    )
    blank = apps.get_model("courses", "Sitting").objects.filter(~Exists(scored))
    in_hand = apps.get_model("grading", "Chunk").objects.filter(job__kind="exam-closing")
    waiting = {
        (exam, pk) for exam, students in in_hand.values_list("job__assignment", "rows") for pk in students
    }
    for sitting in list(blank.exclude(collected_at=None)):
        if (sitting.assignment_id, sitting.enrolment_id) not in waiting:
            blank.filter(pk=sitting.pk).update(collected_at=None)


class Migration(migrations.Migration):
    dependencies = [("grading", "0002_term_changes")]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (work_out_shares, ask_for_regrades, collect_blank_exams)
    ]
