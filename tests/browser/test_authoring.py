"""An instructor writes, breaks, corrects, audits, publishes and sets a problem in Chromium."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from mechgrade.authoring import audits
from mechgrade.authoring.models import Draft
from tests.authoring.author import STARTER, png
from tests.browser.test_walkthrough import follow, press, sign_in

pytestmark = pytest.mark.django_db(transaction=True)
RETITLED = STARTER.replace("Stress in a tube", "A drive tube")


@pytest.fixture(autouse=True)
def no_broker(monkeypatch):
    monkeypatch.setattr(audits, "announce", lambda: None)


@pytest.fixture
def page(open_page, owner, course, password):
    page = open_page()
    page.goto("/")
    sign_in(page, "owner", password)
    follow(page, "Problem bank")
    follow(page, "New problem")
    return page


def open_the_editor(page):
    press(page, "Start a numeric problem")
    expect(page.locator("#verdict")).to_contain_text("No faults", timeout=60_000)
    return page.get_by_label("Problem file")


def break_and_correct(page, source, inspect):
    source.fill(RETITLED.replace("law: hollow", "law: holow"))
    expect(page.locator("#verdict")).to_contain_text("Did you mean hollow-shaft-stress?", timeout=60_000)
    expect(page.locator("h1")).to_have_text("A drive tube")
    inspect(page)
    page.locator("#verdict a").click()
    selected = source.evaluate("box => box.value.slice(box.selectionStart, box.selectionEnd)")
    assert selected == "  - {find: tau, law: holow-shaft-stress}"
    page.keyboard.type("- {find: tau, law: hollow-shaft-stress}")
    page.keyboard.press("Home")
    page.keyboard.press("Tab")
    expect(source).to_have_value(RETITLED)
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(source).not_to_be_focused()
    expect(page.locator("#verdict")).to_contain_text("No faults", timeout=60_000)


def test_from_a_starter_to_an_assignment(page, course, inspect):
    inspect(page)
    source = open_the_editor(page)
    break_and_correct(page, source, inspect)
    press(page, "US customary")
    expect(page.locator(".statement")).to_contain_text("lbf")
    press(page, "Another variant")
    expect(page.locator("#verdict")).to_contain_text("variant 2")
    expect(page.get_by_role("button", name="Another variant")).to_be_focused()

    page.get_by_text("Use an image as the figure").click()
    page.get_by_label("Image", exact=True).set_input_files(
        {"name": "tube.png", "mimeType": "image/png", "buffer": png(60, 20)}
    )
    page.get_by_label("Description").fill("A tube in torsion")
    # Not yet saved when the button is pressed.
    source.fill(RETITLED + "# last words\n")
    press(page, "Add the image")
    expect(page.get_by_role("img", name="A tube in torsion")).to_be_visible(timeout=60_000)
    assert "# last words" in source.input_value()
    inspect(page)

    press(page, "Run the audit")
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert audits.run_next()
    expect(page.locator("#audit")).to_contain_text("found nothing wrong")
    expect(page.locator(".histogram")).to_have_count(2)
    inspect(page)
    follow(page, "Publish…")
    inspect(page)
    press(page, "Publish")
    expect(page.get_by_text("Published as version 1")).to_be_visible()
    inspect(page)
    for path in (
        page.url + "versions/",
        "/authoring/",
        "/authoring/import/",
        "/authoring/laws/?search=steel",
    ):
        page.goto(path)
        inspect(page)
    page.get_by_label("Search").fill("hollow")
    expect(page.locator(".law").first).to_be_visible()
    inspect(page)

    page.goto(f"/courses/{course.pk}/")
    follow(page, "New assignment")
    page.get_by_label("Title").fill("Tubes")
    press(page, "Add: A drive tube")
    expect(page.locator(".chosen > li")).to_have_count(1)
    press(page, "Save assignment")
    expect(page.locator("h1")).to_have_text("Tubes")
    assert course.assignments.get().items.get().version.source == Draft.objects.get().full_source


def test_text_outlasts_an_expired_sign_in_and_another_tab(page, open_page, password):
    source, address = open_the_editor(page), page.url
    Session.objects.all().delete()
    source.fill("title: Typed while signed out")
    expect(page.locator("#not-saved")).to_contain_text("You are signed out")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    sign_in(page, "owner", password)
    expect(page.locator("h1")).to_have_text("Typed while signed out")

    other = open_page()
    other.goto(address)
    sign_in(other, "owner", password)
    other.get_by_label("Problem file").fill("title: From the other tab")
    expect(other.locator("h1")).to_have_text("From the other tab")
    source.fill("title: From this tab")
    expect(page.get_by_text("now a separate draft")).to_be_visible()
    assert {draft.title for draft in Draft.objects.all()} == {"From this tab", "From the other tab"}
    for tab in (page, other):
        expect(tab.locator("#verdict")).to_contain_text("“id” is missing", timeout=60_000)
        expect(tab.locator("#verdict")).not_to_have_attribute("aria-busy", "true")


@pytest.mark.parametrize("type", ["symbolic", "choice"])
def test_a_theory_question_is_previewed(page, inspect, type):
    press(page, f"Start a {type} question")
    expect(page.locator("#verdict")).to_contain_text("No faults", timeout=60_000)
    expect(page.get_by_text("Use an image as the figure")).to_be_hidden()
    inspect(page)


def test_without_javascript(open_page, owner, password):
    page = open_page(java_script_enabled=False)
    page.set_default_timeout(60_000)
    page.goto("/authoring/new/")
    sign_in(page, "owner", password)
    press(page, "Start a numeric problem")
    press(page, "Save and preview")
    page.get_by_label("Problem file").fill(RETITLED)
    press(page, "US customary")
    press(page, "Another variant")
    expect(page.locator("#verdict")).to_contain_text("variant 2")
    expect(page.locator(".statement")).to_contain_text("lbf")
    assert Draft.objects.get().source == RETITLED
