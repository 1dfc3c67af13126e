from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from mechgrade.core.sweep import sweep
from mechgrade.courses.models import Assignment
from mechgrade.grading.models import Job
from mechgrade.grading.scores import Scores
from tests.grading.work import finish


def from_now(**span):
    return timezone.now() + timedelta(**span)


def key(variant, part="D"):
    return variant.restore().key_text(part)


def total(assignment, student):
    return Scores(Assignment.objects.filter(pk=assignment.pk), [student]).of(assignment.pk, student.pk).score


def collect():
    sweep()
    return [finish(job) for job in Job.objects.filter(finished_at=None)]


def post(client, route, variant, button=None, **typed):
    data = {f"answer-{name}": text for name, text in typed.items()} | ({button: "1"} if button else {})
    return client.post(reverse(f"grading:{route}", args=[variant.pk]), data, follow=True)


def page(client, route, target):
    return client.get(reverse(f"grading:{route}", args=[target.pk]), follow=True).text
