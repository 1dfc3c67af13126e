"""A follower of the feed or of a webhook learns of a hidden score when its student may see it."""

import json
from datetime import timedelta
from importlib import import_module
from urllib.parse import urlencode

import pytest
from django.apps import apps
from django.utils import timezone

from mechgrade.api.models import WithheldScore
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for
from mechgrade.grading.extensions import grant, revoke
from mechgrade.grading.overrides import set_override
from tests.grading.work import send, set_policy


def hours_on(hours):
    return (timezone.now() + timedelta(hours=hours)).replace(microsecond=1)


@pytest.fixture
def hidden(variant):
    """Four points, which are shown in an hour."""
    set_policy(variant, show_verdicts="after_due", due_at=hours_on(1))
    send(variant, D=1)
    return variant


def visible(changes):
    return [(each["variant"], each["after"]) for each in changes if each["became_visible"]]


def told(webhook):
    sweep()
    messages = [json.loads(each.body) for each in webhook.deliveries.filter(event="score.changed").reverse()]
    return [change for message in messages for change in message["data"]["changes"]]


def test_the_feed_lists_a_score_again_when_the_clock_shows_it(poll, hidden, wait):
    [before] = poll()
    assert (before["shown_to_student"], before["became_visible"]) == (False, False)
    wait(minutes=59)
    assert poll() == []
    wait(minutes=2)
    [after] = poll()
    differences = {name: after[name] for name in after if after[name] != before[name]}
    assert differences.pop("id") > before["id"]
    assert differences.pop("changed_at") > before["changed_at"]
    assert differences == {"before": 4, "cause": "rules", "shown_to_student": True, "became_visible": True}
    assert poll() == []
    assert hidden.score_changes.count() == 1


def test_a_webhook_is_told_once_with_nobody_reading_the_feed(webhook, hidden, wait):
    assert [each["shown_to_student"] for each in told(webhook)] == [False]
    wait(hours=2)
    sweep()
    _, shown = told(webhook)
    assert (shown["before"], shown["after"], shown["shown_to_student"]) == (4, 4, True)
    assert visible([shown]) == [(hidden.pk, 4)]


@pytest.mark.parametrize("first_to_notice", ["sweep", "feed"])
def test_feed_and_webhook_both_hear_whichever_notices(poll, webhook, hidden, wait, first_to_notice):
    poll()
    wait(hours=2)
    if first_to_notice == "sweep":
        sweep()
    assert visible(poll()) == visible(told(webhook)) == [(hidden.pk, 4)]


def test_a_webhook_that_is_added_while_a_score_is_hidden_is_told(hidden, webhook, wait):
    assert told(webhook) == []
    wait(hours=2)
    assert visible(told(webhook)) == [(hidden.pk, 4)]


def test_a_first_reading_from_a_time_when_it_was_hidden_lists_it(api, owner, course, hidden, wait):
    since = urlencode({"since": hours_on(0.5).isoformat()})
    wait(hours=2)
    changes = api(owner, f"GET courses/{course.pk}/grade-changes/?{since}").json()["results"]
    assert (len(changes), visible(changes)) == (1, [(hidden.pk, 4)])


def test_a_score_that_was_never_seen_hidden_is_listed_once(poll, hidden, wait):
    wait(hours=2)
    assert [(each["shown_to_student"], each["became_visible"]) for each in poll()] == [(True, False)]


def test_the_newest_score_is_the_one_announced(poll, webhook, hidden, owner, wait):
    poll()
    set_override(hidden.item, hidden.enrolment, 3, comment="Seen", by=owner)
    wait(hours=2)
    assert visible(told(webhook)) == [(hidden.pk, 3)]
    assert [(each["cause"], each["after"]) for each in poll()] == [("override", 3), ("rules", 3)]


def test_an_exam_waits_for_the_last_extension(poll, exam, enrolment, classmate, owner, wait):
    exams.start(exam, enrolment)
    variant = variant_for(exam.items.first(), enrolment)
    send(variant, D=1)
    extension = grant(exam, student=classmate.enrolments.get(), closes_at=hours_on(9), by=owner)
    poll()
    wait(hours=4)
    assert visible(poll()) == []
    revoke(extension, by=owner)
    assert visible(poll()) == [(variant.pk, 4)]


def test_each_student_is_announced_at_their_own_time(poll, hidden, classmate, owner, wait):
    assignment, other = hidden.item.assignment, classmate.enrolments.get()
    grant(assignment, student=other, due_at=hours_on(5), by=owner)
    theirs = variant_for(hidden.item, other)
    send(theirs, D=2)
    poll()
    wait(hours=2)
    assert visible(poll()) == [(hidden.pk, 4)]
    wait(hours=4)
    assert visible(poll()) == [(theirs.pk, 0)]


def test_a_change_of_the_rule_shows_it_too(poll, variant):
    set_policy(variant, show_verdicts="never")
    send(variant, D=1)
    poll()
    set_policy(variant, show_verdicts="immediately")
    assert visible(poll()) == [(variant.pk, 4)]


def test_a_paper_exam_is_announced_at_its_release(poll, course, bank, enrolment, owner, wait):
    paper = create_assignment(course, title="Final", mode="paper", problems=[(bank[0], 4)])
    set_override(paper.items.get(), enrolment, 3, comment="Marked by hand", by=owner)
    update_assignment(paper, released_at=hours_on(1))
    [change] = poll()
    wait(hours=2)
    assert visible(poll()) == [(change["variant"], 3)]


def test_a_score_that_is_hidden_and_changed_again_is_announced_again(poll, hidden, owner, wait):
    poll()
    wait(hours=2)
    poll()
    set_policy(hidden, due_at=hours_on(1))
    set_override(hidden.item, hidden.enrolment, 1, comment="Copied", by=owner)
    assert visible(poll()) == []
    wait(hours=2)
    assert visible(poll()) == [(hidden.pk, 1)]


def test_reading_again_and_again_stores_no_more(api, owner, course, hidden):
    for _ in range(3):
        api(owner, f"GET courses/{course.pk}/grade-changes/")
    assert WithheldScore.objects.count() == 1


@pytest.mark.parametrize(("hours_before_upgrade", "is_announced"), [(0.9, True), (1.1, False)])
def test_an_upgrade_keeps_waiting_for_what_is_still_hidden(
    poll, hidden, wait, hours_before_upgrade, is_announced
):
    poll()
    WithheldScore.objects.all().delete()
    wait(hours=hours_before_upgrade)
    import_module("mechgrade.api.migrations.0003_withheld_scores").note_withheld_scores(apps, None)
    wait(hours=2)
    assert visible(poll()) == [(hidden.pk, 4)] * is_announced
