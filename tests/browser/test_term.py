"""Pools, practice, a timed exam, an extension and a new term, in Chromium."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams, jobs
from mechgrade.grading.models import Draft, Variant
from tests.browser.test_walkthrough import do_the_job, follow, press, sign_in

pytestmark = pytest.mark.django_db(transaction=True)
SET_THE_CLOCK = "seconds => { Date.now = () => seconds * 1000; }"


@pytest.fixture
def visit(open_page, password, monkeypatch):
    monkeypatch.setattr(jobs, "enqueue", lambda job_id: True)

    def page_of(username, address, **options):
        page = open_page(**options)
        page.goto(address)
        sign_in(page, username, password)
        return page

    return page_of


def test_setting_an_exam_from_a_pool_and_copying_the_course(visit, course, bank, student, inspect):
    page = visit("owner", f"/courses/{course.pk}/assignments/new/")
    page.get_by_label("Title").fill("Midterm")
    page.get_by_role("button", name="Timed exam").click()
    expect(page.get_by_label("Time limit")).to_have_value("60")
    with page.expect_navigation():
        page.get_by_label("Title").press("Enter")
    expect(page.get_by_role("button", name="Timed exam")).to_have_attribute("aria-pressed", "true")
    for size, problem in enumerate(bank, start=1):
        press(page, f"Add: {problem.title}")
        page.get_by_label(f"Who gets {problem.title}").select_option("A")
        expect(page.locator(".pool")).to_contain_text(f"of {size}, at random")
    page.get_by_label("Closes").fill("2099-03-02T11:00")
    inspect(page)
    press(page, "Save assignment")
    expect(page.get_by_text("10 points in all")).to_be_visible()
    inspect(page)

    follow(page, "Extensions")
    page.get_by_label("For", exact=True).select_option(label="Student 01 (001)")
    page.get_by_label("Extra minutes").fill("15")
    press(page, "Save extension")
    expect(page.get_by_text("75 minutes")).to_be_visible()
    inspect(page)

    follow(page, course.title)
    follow(page, "Settings")
    follow(page, "Copy this course")
    page.get_by_label("New date").fill("2099-06-01")
    inspect(page)
    press(page, "Copy course")
    expect(page.get_by_role("main")).to_contain_text("1 Jun 2099, 11:00 BST")


def test_changes_of_mind(visit, course, exam, enrolment, inspect):
    exams.start(exam, enrolment)
    page = visit("owner", f"/assignments/{exam.pk}/")
    inspect(page)
    page.get_by_role("link", name="Void this problem").first.click()
    page.get_by_label("Leave it out").check()
    inspect(page)
    press(page, "Void the problem")
    expect(page.get_by_text("10 points in all")).to_be_visible()
    inspect(page)

    follow(page, "Resits")
    page.get_by_label("Student").select_option(label="Student 01 (001)")
    press(page, "Give a resit…")
    expect(page.get_by_text("They are sitting the exam now")).to_be_visible()
    inspect(page)
    press(page, "Give the resit")
    expect(page.get_by_text("Student 01 has a resit")).to_be_visible()
    inspect(page)

    follow(page, course.title)
    follow(page, "Accommodations")
    page.get_by_label("Student").select_option(label="Student 01 (001)")
    page.get_by_label("Exam time factor").fill("1.25")
    press(page, "Save accommodation")
    expect(page.get_by_text("1.25 times the minutes")).to_be_visible()
    inspect(page)

    page.goto(f"/assignments/{exam.pk}/")
    press(page, "Duplicate")
    press(page, "Save assignment")
    press(page, "Preview as a student")
    press(page, "Start the exam")
    expect(page.get_by_role("timer")).to_be_visible()
    press(page, "Leave the student view")
    page.goto(f"/assignments/{course.assignments.last().pk}/")
    press(page, "Delete…")
    inspect(page)
    press(page, "Delete for good")
    expect(page.get_by_text("“Midterm (copy)” is deleted.")).to_be_visible()


def test_sitting_an_exam_until_the_time_runs_out(visit, exam, student, inspect, wait, monkeypatch):
    page = visit("student", f"/assignments/{exam.pk}/")
    inspect(page)
    press(page, "Start the exam")
    expect(page.get_by_role("timer")).to_contain_text("59:")
    key = Variant.objects.get().restore().key_text("D")
    page.locator("#answer-D").fill(key)
    expect(page.locator("#saving")).to_contain_text("Saved.")
    inspect(page)
    page.locator("#answer-D").fill("1 mm")
    follow(page, "Review and hand in")
    page.get_by_text("Hand in early").click()
    inspect(page)
    assert Draft.objects.get().answers == {"D": "1 mm"}

    follow(page, exam.items.first().title)
    expect(page.locator("#answer-D")).to_have_value("1 mm")
    # Both clocks are stopped, so that the last seconds pass only when the test says.
    page.wait_for_load_state()
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    page.evaluate(SET_THE_CLOCK, now.timestamp())
    update_assignment(exam, closes_at=now + timedelta(seconds=8))
    page.locator("#answer-D").fill(key)
    expect(page.get_by_role("timer")).to_contain_text("0:0")
    wait(seconds=9)
    page.evaluate(SET_THE_CLOCK, timezone.now().timestamp())
    expect(page.get_by_text("Your exam has ended")).to_be_visible()
    wait(seconds=5)
    exams.collect_ended_sittings()
    do_the_job()
    page.reload()
    expect(page.locator("#answers .score")).to_contain_text("4 of 4")
    inspect(page)


def test_an_exam_without_javascript(visit, exam, student):
    page = visit("student", f"/assignments/{exam.pk}/", java_script_enabled=False)
    press(page, "Start the exam")
    page.locator("#answer-D").fill("1 mm")
    press(page, "Save and go on")
    press(page, "Save and review")
    page.get_by_text("Hand in early").click()
    expect(page.get_by_text("You have answered 1 of 2")).to_be_visible()
    press(page, "Hand in now")
    expect(page.get_by_text("You have handed in")).to_be_visible()


def test_practising_through_an_outage_and_an_expired_sign_in(visit, variant, exam, password, inspect):
    update_assignment(variant.item.assignment, mode="practice", due_at=timezone.now() + timedelta(days=2))
    page = visit("student", f"/problems/{variant.item_id}/")
    box, saving = page.locator("#answer-D"), page.locator("#saving")
    page.route("**/draft/", lambda route: route.fulfill(body="A proxy's page"))
    box.fill("12 mm")
    expect(saving).to_contain_text("cannot be reached")
    page.reload()
    expect(box).to_have_value("12 mm")
    page.unroute("**/draft/")
    expect(saving).to_contain_text("Draft saved")

    page.context.clear_cookies(name="sessionid")
    key = variant.restore().key_text("D")
    box.fill(key)
    follow(page, "Sign in")
    sign_in(page, "student", password)
    expect(box).to_have_value(key)
    press(page, "Submit")
    expect(page.locator("#answers .verdict")).to_contain_text("Correct")
    press(page, "New numbers")
    expect(box).to_have_value("")
    page.get_by_text("Your sets of numbers (2)").click()
    inspect(page)
    page.goto("/")
    expect(page.get_by_role("main")).to_contain_text("4 of 14")
    inspect(page)
