"""A reload at each awkward moment of an autosave."""

import pytest
from django.db import OperationalError
from django.urls import reverse
from playwright.sync_api import expect

from mechgrade.grading import actions
from mechgrade.grading.actions import save_draft
from mechgrade.grading.models import Draft
from tests.browser.test_walkthrough import first_held, press, sign_in

pytestmark = pytest.mark.django_db(transaction=True)

SAY_WHEN_SAVED = """status => new MutationObserver(() => {
    if (status.textContent === status.dataset.saved) console.log("saved");
}).observe(status, {childList: true})"""


@pytest.fixture
def page(open_page, variant, password):
    page = open_page()
    page.goto(reverse("grading:variant", args=[variant.pk]))
    sign_in(page, "student", password)
    page.wait_for_load_state()
    return page


def type_and_hold(page, text):
    """Returns the autosave's request. It and all later ones are held."""
    held = []
    page.route("**/draft/", lambda route: held.append(route))
    page.locator("#answer-D").fill(text)
    return first_held(page, held)


def test_a_save_that_is_confirmed_while_the_page_reloads(page):
    saving = type_and_hold(page, "12 mm")
    # A page that is being replaced answers no questions, so it has to speak up.
    page.locator("#saving").evaluate(SAY_WHEN_SAVED)

    def overtake(route):
        stale = route.fetch()
        with page.expect_console_message(lambda message: message.text == "saved"):
            saving.fulfill(response=saving.fetch())
        route.fulfill(response=stale)

    page.route(page.url, overtake, times=1)
    page.reload()
    expect(page.locator("#answer-D")).to_have_value("12 mm")


def test_typing_on_after_a_save_whose_reply_never_comes(page):
    type_and_hold(page, "12").fetch()
    assert Draft.objects.get().answers == {"D": "12"}
    page.locator("#answer-D").fill("128 mm")
    page.reload()
    expect(page.locator("#answer-D")).to_have_value("128 mm")


def test_a_box_cleared_on_another_device_stays_clear(page, variant):
    page.locator("#answer-D").fill("12 mm")
    expect(page.locator("#saving")).to_have_text(page.locator("#saving").get_attribute("data-saved"))
    assert Draft.objects.get().answers == {"D": "12 mm"}
    save_draft(variant, {"D": ""})
    # The next page takes a save in the millisecond of its own start for one that it may have missed.
    page.wait_for_function("saved => Date.now() > saved + 1", arg=page.evaluate("Date.now()"))
    page.reload()
    expect(page.locator("#answer-D")).to_have_value("")


def test_a_failure_to_save_is_said_and_tried_again(
    browser, live_server, variant, password, monkeypatch, inspect, request
):
    def refuse(*args, **kwargs):
        raise OperationalError("the database is away")

    # Not from `open_page`, which takes a 503 for a fault.
    page = browser.new_page(base_url=live_server.url)
    request.addfinalizer(page.context.close)
    page.goto(reverse("grading:variant", args=[variant.pk]))
    sign_in(page, "student", password)
    page.wait_for_load_state()
    with monkeypatch.context() as patch:
        patch.setattr(actions, "save_draft", refuse)
        patch.setattr(actions, "store_submission", refuse)
        page.locator("#answer-D").fill("12 mm")
        expect(page.locator("#saving")).to_contain_text("Not saved. The server’s database is not working.")
        press(page, "Submit")
        expect(page.get_by_role("alert")).to_contain_text("Your answer was NOT saved")
        expect(page.locator("#answer-D")).to_have_value("12 mm")
        expect(page.locator("#saving")).to_contain_text("Not saved")
        inspect(page)
    expect(page.locator("#saving")).to_contain_text("Draft saved")
    assert Draft.objects.get().answers == {"D": "12 mm"}
    expect(page.get_by_role("alert")).to_be_visible()
