from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from mechgrade.grading.scores import Scores


def from_now(**span):
    return timezone.now() + timedelta(**span)


def key(variant, part="D"):
    return variant.restore().key_text(part)


def total(assignment, student):
    return Scores([assignment], [student]).of(assignment.pk, student.pk).score


def post(client, route, variant, button=None, **typed):
    data = {f"answer-{name}": text for name, text in typed.items()} | ({button: "1"} if button else {})
    return client.post(reverse(f"grading:{route}", args=[variant.pk]), data, follow=True)


def page(client, route, target):
    return client.get(reverse(f"grading:{route}", args=[target.pk]), follow=True).text
