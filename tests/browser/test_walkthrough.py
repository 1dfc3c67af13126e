"""An instructor and a student do the whole job in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from mechgrade.grading import jobs
from mechgrade.grading.models import Job, Variant
from tests.services import drain, wait_for

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def no_broker(monkeypatch):
    """These tests do the worker's part themselves, so that they can see a job before and after."""
    monkeypatch.setattr(jobs, "enqueue", lambda job_id: True)


def do_the_job():
    drain(lambda: jobs.advance(Job.objects.latest("pk").pk))


def first_held(page, routes):
    # Playwright calls a route's handler only while the test is inside one of its calls.
    return wait_for(lambda: routes, pause=lambda: page.wait_for_timeout(20))[0]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def sign_in(page, username, password):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")
    expect(page.locator(".account")).to_be_visible()


def register(page, password):
    page.get_by_label("Full name").fill("Student 01")
    page.get_by_label("Username").fill("student01")
    page.get_by_label("Password", exact=True).fill(password)
    page.get_by_label("Password again").fill(password)
    press(page, "Create account and join")
    expect(page.get_by_text("You are in")).to_be_visible()


def browse_the_bank(page, problem, inspect):
    follow(page, "Problem bank")
    expect(page.locator("#count")).to_have_text("2 problems")
    page.wait_for_load_state()
    assert page.locator(".thumbnail img").first.evaluate("image => image.decode().then(() => true)")
    inspect(page)
    page.get_by_label("Search").fill(problem.slug)
    expect(page.locator("#count")).to_have_text("1 problem")
    follow(page, problem.title)
    first = page.locator(".statement").inner_text()
    follow(page, "Another variant")
    expect(page.locator(".statement")).not_to_have_text(first, use_inner_text=True)
    follow(page, "US customary")
    expect(page.locator(".statement")).to_contain_text("hp")
    page.locator("#answer-D").fill(problem.latest.load().variant(2, "us").key_text("D"))
    press(page, "Mark")
    expect(page.locator(".verdict")).to_contain_text("Correct")
    inspect(page)


def set_an_assignment(page, bank, inspect):
    """Returns the link that students join by."""
    follow(page, "Courses")
    follow(page, "New course")
    inspect(page)
    expect(page.get_by_label("Time zone")).to_have_value("Europe/London")
    page.get_by_label("Title").fill("Mechanics of Materials")
    press(page, "Create course")
    link = page.locator("#join-link").inner_text()
    follow(page, "New assignment")
    page.get_by_label("Title").fill("Shafts")
    press(page, f"Add: {bank[0].title}")
    expect(page.locator(".chosen > li")).to_have_count(1)
    held = []
    page.route("**/assignments/new/", lambda route: held.append(route), times=1)
    press(page, f"Add: {bank[1].title}")
    # Typed while that request is held, so that its response has the chance to overwrite it.
    page.get_by_label(f"points for {bank[0].title}").fill("4")
    first_held(page, held).continue_()
    expect(page.locator(".chosen > li")).to_have_count(2)
    press(page, f"Move up: {bank[1].title}")
    expect(page.locator(".chosen-title").first).to_contain_text(bank[1].title)
    page.get_by_label("Search").fill(bank[0].slug)
    expect(page.locator("#offered > li")).to_have_count(1)
    page.get_by_label("Attempt penalty").fill("0")
    page.locator("#id_due_at").fill("2099-03-29T01:30")
    expect(page.locator("#meaning")).to_contain_text("full marks, whichever attempt it is")
    press(page, "Save assignment")
    expect(page.get_by_role("alert")).to_contain_text("does not exist in Europe/London")
    inspect(page)
    page.locator("#id_due_at").fill("2099-03-29T17:00")
    press(page, "Save assignment")
    expect(page.locator(".page-head")).to_contain_text("17:00 BST")
    inspect(page)
    press(page, "Publish")
    expect(page.get_by_text("It is published")).to_be_visible()
    return link


def answer_the_problems(page, bank, password, inspect):
    follow(page, "Shafts")
    inspect(page)
    follow(page, bank[1].title)
    torque, diameter = page.locator("#answer-T_max"), page.locator("#answer-D")
    torque.press_sequentially("12 kg")
    expect(page.locator("#answer-T_max-reading .unreadable")).to_be_visible()
    right = Variant.objects.get().restore().answers
    wrong_torque = f"{right['T_max'] * 1.331:.4g} N m"
    torque.fill(wrong_torque)
    expect(page.locator("#answer-T_max-reading")).to_contain_text("Read as")
    page.reload()
    expect(torque).to_have_value(wrong_torque)

    diameter.fill(f"{right['D'] * 1100:.4g} mm")
    page.context.clear_cookies(name="sessionid")
    press(page, "Submit")
    sign_in(page, "student01", password)
    expect(torque).to_have_value(wrong_torque)
    diameter.press("Enter")
    verdicts = page.locator("#answers .verdict strong")
    expect(verdicts).to_have_text(["Not correct", "Follow-through"])
    expect(page.locator("#solution")).to_have_count(0)
    for count, part in enumerate(("Greatest torque", "Smallest diameter"), start=1):
        page.locator(".hint-group", has_text=part).get_by_role("button", name="Show hint 1").click()
        expect(page.locator(".hints > li")).to_have_count(count)
    inspect(page)

    torque.fill(f"{right['T_max']:.5g} N·m")
    diameter.fill(f"{right['D'] * 100:.4g} cm")
    press(page, "Submit")
    expect(verdicts).to_have_text(["Correct", "Correct"])
    expect(page.locator("#answers .score")).to_contain_text("9 of 10")
    expect(page.locator("#solution math").first).to_be_visible()
    page.get_by_text("Your submissions (2)").click()
    inspect(page)

    follow(page, "Next problem")
    expect(page.get_by_role("heading", level=1)).to_have_text(bank[0].title)
    near_miss = Variant.objects.latest("pk").restore().answers["D"] * 1.03
    diameter.fill(f"{near_miss:.5g} m")
    press(page, "Submit")
    expect(verdicts).to_have_text(["Not correct"])


def regrade_and_read_the_scores(page, bank, inspect):
    follow(page, "Edit")
    page.get_by_label("Tolerance").fill("5")
    press(page, "Save assignment")
    expect(page.get_by_text("Some scores are out of date")).to_be_visible()
    press(page, "Regrade this assignment…")
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "0")
    do_the_job()
    press(page, "Apply the regrade")
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "0")
    do_the_job()
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "100")
    inspect(page)
    follow(page, "See the scores")
    expect(page.locator("tbody td")).to_have_text(["9 90 %", "4 100 %", "13 93 %"])
    inspect(page)
    follow(page, "Student 01")
    inspect(page)
    follow(page, bank[1].title)
    expect(page.locator(".attempt").first).to_contain_text("cm")
    inspect(page)
    for link in ("Mechanics of Materials", "Gradebook", "People", "Settings", "Courses"):
        follow(page, link)
        inspect(page)


def manage_the_account(page, inspect):
    page.locator(".account summary").click()
    follow(page, "API tokens")
    page.get_by_label("Name").fill("Script")
    page.get_by_label("All my courses").check()
    press(page, "Create token")
    expect(page.locator("#secret")).to_have_text(re.compile(r"\w{32,}"))
    inspect(page)
    press(page, "Revoke Script")
    expect(page.get_by_text("No tokens")).to_be_visible()
    page.locator(".account summary").click()
    follow(page, "Change password")
    inspect(page)
    page.locator(".account summary").click()
    press(page, "Sign out")
    expect(page.get_by_role("heading", level=1)).to_have_text("Sign in")


def test_the_whole_job(owner, bank, password, open_page, inspect):
    instructor, student = open_page(timezone_id="Europe/London"), open_page()
    instructor.goto("/")
    inspect(instructor)
    sign_in(instructor, "owner", password)
    browse_the_bank(instructor, bank[1], inspect)
    student.goto(set_an_assignment(instructor, bank, inspect))
    inspect(student)
    register(student, password)
    inspect(student)
    answer_the_problems(student, bank, password, inspect)
    regrade_and_read_the_scores(instructor, bank, inspect)
    manage_the_account(instructor, inspect)
    for address, text in (("/", "13 of 14"), ("/bank/", "Not open to you"), ("/nowhere/", "Page not found")):
        student.goto(address)
        expect(student.get_by_role("main")).to_contain_text(text)
        inspect(student)


def test_without_javascript(course, bank, password, open_page):
    instructor, student = (open_page(java_script_enabled=False) for _ in range(2))
    instructor.goto("/bank/")
    sign_in(instructor, "owner", password)
    instructor.get_by_label("Search").fill(bank[0].slug)
    press(instructor, "Search")
    expect(instructor.locator("#count")).to_have_text("1 problem")
    instructor.goto(f"/courses/{course.pk}/assignments/new/")
    instructor.get_by_label("Title").fill("Shafts")
    press(instructor, f"Add: {bank[0].title}")
    press(instructor, "Save assignment")
    expect(instructor.get_by_role("heading", level=1)).to_have_text("Shafts")
    press(instructor, "Publish")
    expect(instructor.get_by_text("It is published")).to_be_visible()

    student.goto(f"/join/{course.join_code}/")
    register(student, password)
    follow(student, "Shafts")
    follow(student, bank[0].title)
    box = student.locator("#answer-D")
    expect(box).to_be_visible()
    key = Variant.objects.get().restore().key_text("D")
    box.fill(key)
    press(student, "Check how this is read")
    expect(student.locator(".reading")).to_contain_text("Read as")
    student.get_by_role("button", name="Show hint 1").click()
    expect(student.locator(".hints > li")).to_have_count(1)
    expect(box).to_have_value(key)
    press(student, "Submit")
    expect(student.locator("#answers .score")).to_contain_text("9 of 10")

    press(instructor, "Regrade this assignment…")
    expect(instructor.get_by_role("progressbar")).to_have_attribute("value", "0")
    do_the_job()
    follow(instructor, "Refresh progress")
    expect(instructor.get_by_role("button", name="Apply the regrade")).to_be_visible()
