"""A reload at each awkward moment of an autosave."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mechgrade.grading.actions import save_draft
from mechgrade.grading.models import Draft
from tests.browser.test_walkthrough import sign_in

pytestmark = pytest.mark.django_db(transaction=True)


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
    while not held:
        page.wait_for_timeout(20)
    return held[0]


def test_a_save_that_is_confirmed_while_the_page_reloads(page):
    saving = type_and_hold(page, "12 mm")

    def overtake(route):
        stale = route.fetch()
        saving.fulfill(response=saving.fetch())
        page.wait_for_timeout(500)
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
    page.wait_for_timeout(100)
    page.reload()
    expect(page.locator("#answer-D")).to_have_value("")
