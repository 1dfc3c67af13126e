"""Writing working in Chromium: its verdicts, its symbols and its autosave."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mechgrade.grading.actions import save_draft
from mechgrade.grading.models import Draft
from tests.browser.test_walkthrough import first_held, press, sign_in
from tests.grading.work import set_policy, working_for
from tests.services import wait_for

pytestmark = pytest.mark.django_db(transaction=True)

LONG_LINE = "T_max = " + " + ".join(["16*T_mean/(pi*D^3)"] * 8) + " + " + "9" * 70


@pytest.fixture
def visit(open_page, two_part_variant, password):
    def as_user(username="student", route="grading:variant", **options):
        page = open_page(**options)
        page.goto(reverse(route, args=[two_part_variant.pk]))
        sign_in(page, username, password)
        page.wait_for_load_state()
        return page

    return as_user


@pytest.fixture
def practice(two_part_variant):
    set_policy(two_part_variant, mode="practice")
    return two_part_variant


def box(page):
    return page.get_by_role("textbox", name="Your working")


def verdicts(page):
    return page.locator("#working-read .line-verdict:visible")


def until_saved(page, text):
    wait_for(Draft.objects.filter(working=text).exists, pause=lambda: page.wait_for_timeout(20))
    expect(page.locator("#saving")).to_contain_text("Draft saved")


def cut_off(page):
    """Saves fail inside the page, since the browser would log a failed request as an error."""
    page.evaluate("() => { window.online = fetch; window.fetch = () => Promise.reject(new TypeError()); }")


def test_practice_by_keyboard_alone(visit, practice, inspect):
    page = visit()
    inspect(page)
    page.get_by_role("button", name="New numbers").focus()
    page.keyboard.press("Tab")
    expect(page.get_by_role("toolbar").get_by_role("button").first).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type(" = 2*pi*N*T_mean/60")
    for key in ("Home", "Shift+Tab", "ArrowRight", "ArrowLeft", "Enter", "End"):
        page.keyboard.press(key)
    expect(box(page)).to_have_value("P = 2*pi*N*T_mean/60")
    expect(page.locator("#working-news")).to_have_text("Line 1: Correct.")

    page.keyboard.type("\n" + working_for(practice, ("T_max", 1.37)))
    expect(page.locator(".unfinished")).to_have_count(1)
    expect(verdicts(page)).to_have_text(["Correct"])
    page.keyboard.press("Enter")
    expect(verdicts(page)).to_have_text(["Correct", "Not correct"])
    expect(page.locator("#working-news")).to_contain_text("Line 2: Not correct.")
    expect(page.locator("#working-news")).not_to_contain_text("Line 1")

    page.keyboard.insert_text(f"A remark\n{LONG_LINE}\nD = (")
    page.keyboard.press("Tab")
    expect(verdicts(page)).to_have_count(5)
    page.get_by_text("What can I write?").press("Enter")
    inspect(page)
    page.emulate_media(media="print")
    expect(box(page)).to_be_hidden()
    expect(verdicts(page)).to_have_count(5)


def test_a_tapped_symbol_goes_in_at_the_caret(visit):
    page = visit(has_touch=True)
    box(page).fill("T_max = pi/16")
    box(page).evaluate("box => box.setSelectionRange(10, 10)")
    page.get_by_role("button", name="tau:").tap()
    expect(box(page)).to_be_focused()
    until_saved(page, "T_max = pi tau/16")


def test_a_reply_about_older_text_is_dropped(visit, practice):
    page, held = visit(), []
    page.route("**/working/", lambda route: held.append(route))
    box(page).fill("An old remark")
    old = first_held(page, held)
    box(page).fill("A new remark")
    until_saved(page, "A new remark")
    assert held == [old]
    held.clear()
    old.continue_()
    new = first_held(page, held)
    assert page.locator(".line").count() == 0
    new.continue_()
    expect(page.locator(".line-read")).to_have_text("A new remark")


def test_homework_is_checked_on_submission_and_staff_review_it(visit, two_part_variant, owner, inspect):
    set_policy(two_part_variant, max_attempts=3, method_credit=0.5, hint_cost=0.1)
    page = visit()
    box(page).fill(working_for(two_part_variant, "T_mean", ("T_max", 1.37), ("D", 1.71), "T_mean"))
    expect(page.locator(".line")).to_have_count(4)
    expect(verdicts(page)).to_have_count(0)
    press(page, "Submit answers and working")
    expect(verdicts(page)).to_have_text(["Correct", "Not correct", "Not correct"])
    page.locator(".hint-group", has_text="Smallest diameter").get_by_role("button").click()
    expect(page.locator(".hint-group", has=page.locator(".hints"))).to_contain_text("Smallest diameter")
    page.get_by_text("Your submissions").click()
    inspect(page)

    staff = visit(owner.username, "grading:work")
    expect(staff.locator(".line-verdict").last).to_have_text("Correct (staff only)")
    inspect(staff)
    staff.get_by_role("link", name="Override the score").click()
    expect(staff.get_by_role("heading", name="Override a score")).to_be_visible()
    expect(staff.locator(".line-verdict")).to_have_count(4)
    inspect(staff)


def test_without_javascript(visit, practice):
    page = visit(java_script_enabled=False)
    box(page).fill(working_for(practice, "T_mean", ("T_max", 1.37)))
    press(page, "Save and check my working")
    expect(verdicts(page)).to_have_text(["Correct", "Not correct"])
    assert not practice.submissions.exists()
    press(page, "Submit answers and working")
    expect(page.locator("summary", has_text="Your submissions (1)")).to_be_visible()


def test_working_written_offline_outlasts_a_reload_and_is_saved_later(visit):
    page, asked = visit(), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    cut_off(page)
    box(page).click()
    box(page).fill("\nR = D/2\n")
    expect(page.locator("#saving-echo.unsaved")).to_be_visible()
    page.reload()
    assert asked == ["beforeunload"]
    until_saved(page, "\nR = D/2\n")
    expect(page.locator("#stranded-working")).to_be_hidden()

    cut_off(page)
    box(page).fill("R = 0.5*D")
    expect(page.locator("#working-read.outdated")).to_be_visible()
    page.evaluate("() => { window.fetch = online; }")
    until_saved(page, "R = 0.5*D")
    expect(page.locator("#working-read:not(.outdated) .line")).to_have_attribute("data-text", "R = 0.5*D")


def test_unsaved_working_is_shown_when_another_device_has_moved_on(visit, two_part_variant):
    page = visit()
    cut_off(page)
    box(page).fill("Written on the train")
    save_draft(two_part_variant, {}, working="Written at home")
    for _ in range(2):
        page.reload()
        expect(box(page)).to_have_value("Written at home")
        expect(page.locator("#stranded-working pre")).to_have_text("Written on the train")


def test_two_tabs_keep_both_texts(visit):
    first, second = visit(), visit()
    for page, text in ((first, "From the first"), (second, "From the second")):
        box(page).fill(text)
        until_saved(page, text)
    first.reload()
    expect(box(first)).to_have_value("From the second")
    expect(first.locator(".displaced pre")).to_have_text("From the first")


def test_long_working_is_saved_and_what_is_too_long_stays_in_its_box(visit):
    page = visit()
    # Encoded, this is more than a browser will send in a request that outlives its page.
    long = "\n".join(["τ" * 190] * 100)
    box(page).fill(long)
    until_saved(page, long)
    box(page).fill(long * 2)
    expect(page.locator("#saving")).to_contain_text("Not saved. Working can have at most")
    with page.expect_navigation():
        press(page, "Submit")
    expect(box(page)).to_have_attribute("aria-invalid", "true")
    page.goto(page.url.replace("/answer/", "/problem/"))
    expect(box(page)).to_have_value(long * 2)
    box(page).fill("R = D/2")
    until_saved(page, "R = D/2")
