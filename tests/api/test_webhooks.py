import base64
import hashlib
import hmac
import json
import time

import pytest
from django.db import transaction
from django.urls import reverse

from mechgrade.api import tasks
from mechgrade.api.models import Delivery, Webhook
from mechgrade.api.webhooks import actions, delivery, outbox
from mechgrade.celery import app
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import drop, enrol
from mechgrade.grading.overrides import set_override
from tests.api.calls import errors
from tests.grading.work import regrade, send, set_policy
from tests.services import until_the_deadline


@pytest.fixture
def work(monkeypatch):
    """Sweeps, then does what the sweeper asked of the workers."""
    asked = []

    def send_task(name, arguments=(), **_):
        if name == outbox.DELIVER_TASK:
            asked.append(arguments)

    def run():
        sweep()
        for _ in until_the_deadline():
            if not asked:
                return
            tasks.deliver_webhooks(*asked.pop())

    monkeypatch.setattr(app, "send_task", send_task)
    return run


def messages(receiver):
    return [json.loads(body) for _, _, body in receiver.received]


def test_a_changed_score_arrives_signed(api, owner, course, variant, enrolment, receiver, work):
    course.enrolments.filter(pk=enrolment.pk).update(external_id="lms-1")
    body = {"url": receiver.url, "events": ["score.changed"]}
    secret = api(owner, f"POST courses/{course.pk}/webhooks/", body).json()["secret"]
    assert secret not in api(owner, f"GET courses/{course.pk}/webhooks/").text
    send(variant, D=1)
    regrade(variant)
    work()

    [(_, headers, raw)] = receiver.received
    signed = f"{headers['Webhook-Id']}.{headers['Webhook-Timestamp']}.".encode() + raw
    expected = hmac.new(base64.b64decode(secret[6:]), signed, hashlib.sha256).digest()
    assert headers["Webhook-Signature"] == f"v1,{base64.b64encode(expected).decode()}"
    assert int(headers["Webhook-Timestamp"]) == pytest.approx(time.time(), abs=300)
    [message] = messages(receiver)
    assert (message["type"], message["course"]) == ("score.changed", course.pk)
    where = {"assignment": variant.item.assignment_id, "item": variant.item_id, "variant": variant.pk}
    who = {"enrolment": enrolment.pk, "external_id": "lms-1", "student_id": "001"}
    what = {"before": None, "after": 4, "shown_to_student": True, "became_visible": False}
    assert message["data"] == {"job": None, "changes": [where | who | what]}


def test_regrades_and_overrides_are_told_in_order(webhook, receiver, variant, owner, work):
    send(variant, D=1.03)
    set_policy(variant, tolerance=0.05)
    job = regrade(variant)
    set_override(variant.item, variant.enrolment, 3, comment="Copied", by=owner)
    work()
    _, changed, finished, overridden = messages(receiver)
    assert (changed["data"]["job"], changed["data"]["changes"][0]["after"]) == (job.pk, 4)
    assert (finished["type"], finished["data"]["id"]) == ("job.finished", job.pk)
    assert (finished["data"]["status"], finished["data"]["changed"]) == ("done", 1)
    assert overridden["data"]["changes"][0]["after"] == 3


def test_a_message_commits_with_its_change(webhook, variant):
    with transaction.atomic():
        send(variant, D=1)
        assert webhook.deliveries.count() == 1
        transaction.set_rollback(True)
    assert not webhook.deliveries.exists()


def test_a_test_students_scores_are_not_sent(webhook, variant, course):
    course.enrolments.filter(pk=variant.enrolment_id).update(is_test=True)
    send(variant, D=1)
    assert not webhook.deliveries.exists()


def test_a_failing_receiver_is_tried_less_and_less_then_given_up(api, owner, webhook, receiver, work, wait):
    receiver.answer = lambda handler: handler.say(503)
    queued = actions.ping(webhook)
    work()
    for tries, pause in enumerate(delivery.BACK_OFF, start=1):
        wait(seconds=pause.total_seconds() / 2)
        work()
        assert len(receiver.received) == tries
        wait(seconds=pause.total_seconds() / 2)
        work()
    [logged] = api(owner, f"GET webhooks/{webhook.pk}/deliveries/?status=failed").json()["results"]
    assert [each["status"] for each in logged["tries"]] == [503] * 9

    receiver.answer = lambda handler: handler.say(200)
    api(owner, f"POST deliveries/{queued.pk}/retry/")
    work()
    work()
    assert webhook.deliveries.get().status == "delivered"
    assert [headers["Webhook-Id"] for _, headers, _ in receiver.received] == [logged["message_id"]] * 10


def test_a_silent_receiver_costs_one_try_a_minute_and_misses_nothing(webhook, receiver, work, wait):
    receiver.answer = lambda handler: None
    for number in range(5):
        outbox.queue(webhook, "ping", number)
    work()
    work()
    assert len(receiver.received) == 1
    receiver.answer = lambda handler: handler.say(200)
    wait(minutes=1)
    work()
    assert sorted(message["data"] for message in messages(receiver)[1:]) == [0, 1, 2, 3, 4]


def test_a_worker_that_dies_while_sending_loses_nothing(webhook, receiver, work, wait, monkeypatch):
    actions.ping(webhook)
    with monkeypatch.context() as patch:
        patch.setattr(delivery.targets, "post", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            work()
    assert not delivery.deliver(webhook.pk)
    wait(minutes=3)
    work()
    assert len(receiver.received) == 1


def test_the_address_is_checked_again_at_each_delivery(webhook, receiver, settings, work):
    settings.WEBHOOK_NETWORKS = []
    actions.ping(webhook)
    work()
    assert receiver.received == []
    assert "not on the public internet" in webhook.deliveries.get().log[0]["error"]


def test_nothing_goes_to_the_address_of_an_instructor_who_has_left(
    webhook, receiver, course, owner, outsider, variant, work, wait
):
    send(variant, D=2)
    enrol(course, outsider, "instructor")
    drop(course.enrolments.get(user=owner))
    send(variant, D=1)
    work()
    assert (receiver.received, webhook.is_live) == ([], False)
    wait(days=4)
    work()
    assert webhook.deliveries.get().status == "failed"
    wait(days=30)
    work()
    assert not Delivery.objects.exists()


def test_a_private_address_is_refused_by_both_entrances(api, owner, teacher, course, receiver, settings):
    settings.WEBHOOK_NETWORKS = []
    body = {"url": receiver.url, "events": ["job.finished"]}
    response = api(owner, f"POST courses/{course.pk}/webhooks/", body)
    assert errors(response) == (400, [("url", "unusable_address")])
    page = teacher.post(reverse("api-pages:webhooks", args=[course.pk]), body)
    assert "An administrator can allow it" in page.text
    assert not Webhook.objects.exists()


def test_resending_the_form_adds_no_second_webhook(teacher, course, receiver):
    for _ in range(2):
        body = {"url": receiver.url, "events": ["job.finished"]}
        page = teacher.post(reverse("api-pages:webhooks", args=[course.pk]), body)
    assert "has a webhook for that address" in page.text
    assert Webhook.objects.count() == 1
