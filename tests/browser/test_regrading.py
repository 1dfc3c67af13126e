"""An instructor corrects a rule, reads the dry run, applies it and overrides a score."""

import re

from django.urls import reverse
from playwright.sync_api import expect

from mechgrade.accounts.actions import create_user
from mechgrade.courses.actions import enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Job
from tests.grading.work import finish, score, send


def test_regrading(open_page, inspect, live_server, teacher, course, assignment):
    update_assignment(assignment, attempt_penalty=0.1)
    variants = []
    for number, factors in enumerate([(1.015,), (2, 1), (1,), (0.985,), (3, 2, 1)], start=3):
        student = enrol(course, create_user(f"student{number}", name=f"Student {number:02}"))
        variants.append(variant_for(assignment.items.first(), student))
        for factor in factors:
            send(variants[-1], D=factor)
    update_assignment(assignment, tolerance=0.02, attempt_penalty=0.25)

    page = open_page()
    cookies = [{"name": c.key, "value": c.value, "url": live_server.url} for c in teacher.cookies.values()]
    page.context.add_cookies(cookies)
    page.goto(reverse("grading:assignment", args=[assignment.pk]))
    page.get_by_role("button", name="Regrade this assignment").click()
    expect(page.get_by_role("heading", name="Waiting for a worker")).to_be_visible()
    inspect(page)
    finish(Job.objects.get())
    expect(page.get_by_role("row", name="Student 03")).to_contain_text("incorrect → correct", timeout=20_000)
    expect(page.get_by_role("row", name="Student 04")).to_contain_text("Penalty for each attempt")
    inspect(page)

    page.get_by_label("Hold them").check()
    page.get_by_label("Reason").fill("The tolerance was too tight")
    page.get_by_role("button", name="Apply the regrade").click()
    expect(page.get_by_role("heading", name="Regrade", exact=True)).to_be_visible()
    finish(Job.objects.first())
    expect(page.get_by_text("2 scores changed, and 2 were held.")).to_be_visible(timeout=20_000)
    inspect(page)

    page.get_by_role("link", name="Student 04").click()
    expect(page.get_by_text("Held at 3.6.")).to_be_visible()
    page.get_by_role("link", name="Override the score").click()
    page.get_by_label("Score").fill("5")
    page.get_by_label("Reason").fill("The first attempt was a slip of the finger")
    page.get_by_role("button", name="Save the override").click()
    expect(page.get_by_role("alert")).to_contain_text("from 0 to 4")
    inspect(page)
    page.get_by_label("Score").fill("4")
    page.get_by_role("button", name="Save the override").click()
    expect(page.get_by_text("Set by an instructor.")).to_be_visible()
    inspect(page)
    page.get_by_role("button", name="Remove the override").click()
    expect(page.get_by_text("Their answers then give them 3.6 of 4")).to_be_visible()
    inspect(page)
    page.get_by_role("button", name="Remove the override").click()
    expect(page.get_by_text("Held at 3.6.")).to_be_visible()
    assert [score(variant) for variant in variants] == [4, 3.6, 4, 4, 3.2]

    page.goto(reverse("grading:history", args=[assignment.pk]))
    expect(page.get_by_role("row", name=re.compile("Override by Instructor 01.*slip of"))).to_be_visible()
    inspect(page)
