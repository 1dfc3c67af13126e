"""MechGrade on localhost, inside the frame of an LMS on 127.0.0.1, with third-party cookies blocked."""

import json
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Variant
from mechgrade.lti import frames
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Platform
from tests.browser.conftest import DESKTOP
from tests.grading.work import send, times_key
from tests.lti.fixtures import (  # noqa: F401
    administrator,
    context,
    lecturer,
    link,
    listed,
    lms,
    platform,
    pupil,
    run_worker,
)

# ruff: noqa: F811

# Playwright turns off the partitioning of storage, which ordinary browsers have on.
PARTITIONED = "ThirdPartyStoragePartitioning"
# Playwright can lose a frame that moves quickly between processes, as one does in a launch. The rules for
# cookies and storage are the same either way.
ONE_PROCESS = "--disable-site-isolation-trials"
NO_STORAGE = "Object.defineProperty(window, 'sessionStorage', {get() { throw new Error('Denied'); }})"
KEEPS_A_COOKIE = """() => {
  document.cookie = "plain=1; SameSite=None; Secure; Path=/";
  const kept = document.cookie.includes("plain=1");
  document.cookie = "plain=; SameSite=None; Secure; Path=/; Max-Age=0";
  return kept;
}"""


@pytest.fixture
def page(lms, chromium, launch_options, tmp_path):
    """Its browser has the setting "Block third-party cookies" on, and is checked to obey it."""
    (tmp_path / "Default").mkdir()
    preferences = {"profile": {"cookie_controls_mode": 1, "block_third_party_cookies": True}}
    (tmp_path / "Default" / "Preferences").write_text(json.dumps(preferences))
    faults = []
    browser = chromium.launch_persistent_context(
        tmp_path, viewport=DESKTOP, **launch_options(ONE_PROCESS, keeping=[PARTITIONED])
    )
    browser.on("weberror", lambda error: faults.append(str(error.error)))
    browser.on("console", lambda note: "Content Security" in note.text and faults.append(note.text))
    yield browser.pages[0]
    browser.close()
    assert faults == []


@pytest.fixture
def no_partitioned_cookies(monkeypatch):
    """As in a browser that does not know the attribute, and so keeps no cookie at all in a frame."""
    monkeypatch.setattr(frames, "CROSS_SITE", "None")


def framed(page, lms, url):
    page.goto(lms.page_framing(url))
    return page.frame("tool")


def press(place, name):
    place.get_by_role("button", name=name).click()


def assert_third_party_cookies_are_blocked(frame, live_server):
    assert frame.url.startswith(live_server.url)
    assert not frame.evaluate(KEEPS_A_COOKIE)
    window = frame.page.context.new_page()
    window.goto(f"{live_server.url}/lti/signed-out/")
    assert window.evaluate(KEEPS_A_COOKIE)
    window.close()


def answer_the_first_problem(place, assignment):
    place.get_by_role("link", name=assignment.items.first().title).first.click()
    box = place.get_by_role("textbox", name="Smallest diameter")
    expect(box).to_be_visible()
    place.get_by_role("textbox", name="Your working").fill("R = D/2")
    expect(place.locator(".line-read math").first).to_be_visible()
    expect(place.locator("#saving")).to_contain_text("Draft saved")
    box.fill(times_key(Variant.objects.get(), "D", 1))
    expect(place.locator(".reading")).to_contain_text("m")
    press(place, "Submit answer and working")
    expect(place.locator(".verdict").first).to_contain_text("Correct")


def test_a_student_answers_in_the_frame_and_the_score_arrives(page, lms, link, assignment, live_server):
    frame = framed(page, lms, lms.login_url(pupil(link=link)))
    answer_the_first_problem(frame, assignment)
    assert_third_party_cookies_are_blocked(frame, live_server)
    run_worker()
    assert lms.grades() == {"student-1": (4, 14)}

    # The frame's session belongs to the LMS's page alone.
    page.goto(live_server.url)
    assert "/sign-in/" in page.url


def test_a_student_answers_in_a_window_of_its_own(page, lms, link, assignment):
    page.goto(lms.login_url(pupil(link=link)))
    answer_the_first_problem(page, assignment)


@pytest.mark.parametrize("kept_in", ["partitioned cookie", "platform storage", "session storage"])
def test_an_instructor_links_an_assignment_in_the_frame(
    page, lms, platform, assignment, password, live_server, request, kept_in
):
    if kept_in != "partitioned cookie":
        request.getfixturevalue("no_partitioned_cookies")
    if kept_in == "platform storage":
        page.context.add_init_script(NO_STORAGE)
    frame = framed(page, lms, lms.login_url(lecturer(picks=True, storage=kept_in == "platform storage")))
    frame.get_by_label("Username").fill("owner")
    frame.get_by_label("Password").fill(password)
    press(frame, "Connect my account")
    frame.get_by_label("Course", exact=True).select_option(label="Mechanics of Materials")
    press(frame, "Link course")
    with page.context.expect_page() as window:
        press(frame, "New assignment")
    expect(window.value.get_by_role("heading", level=1)).to_have_text("New assignment")
    frame.get_by_label("Shafts").check()
    assert_third_party_cookies_are_blocked(frame, live_server)
    press(frame, "Add to the LMS")
    expect(frame.get_by_text("Links added: 1")).to_be_visible()
    assert lms.line_items["1"]["scoreMaximum"] == 14


@pytest.mark.parametrize("has_storage", [True, False])
def test_with_no_cookies_in_the_frame_a_student_is_handed_to_a_new_window(
    page, lms, link, assignment, no_partitioned_cookies, has_storage, inspect
):
    page.context.add_init_script(NO_STORAGE)
    frame = framed(page, lms, lms.login_url(pupil(link=link, storage=has_storage)))
    offer = frame.get_by_role("button" if has_storage else "link", name="Open in a new window")
    with page.context.expect_page() as window:
        offer.click()
    answer_the_first_problem(window.value, assignment)
    # The offer appears only in a frame, so it is copied to where axe can check it.
    window.value.set_content(re.sub("<script.*?</script>", "", frame.content()))
    inspect(window.value)


@pytest.mark.parametrize("opened_in", ["frame", "window"])
def test_an_administrator_registers_an_lms(
    opened_in, page, lms, administrator, password, live_server, inspect
):
    page.goto(f"{live_server.url}/lti/")
    page.get_by_label("Username").fill("administrator")
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    page.get_by_label("Name").fill("Test LMS")
    page.get_by_label("Address of the LMS").fill(lms.url)
    press(page, "Make a registration link")
    query = {
        "openid_configuration": f"{lms.url}/openid-configuration",
        "registration_token": "registration-token",
    }
    address = f"{page.locator('#registration-link').inner_text()}?{urlencode(query)}"
    if opened_in == "window":
        inspect(page)
        page.goto(address)
        inspect(page)

    place = framed(page, lms, address)
    if opened_in == "window":
        with page.expect_popup() as window:
            page.evaluate("address => void open(address)", address)
        place = window.value
    press(place, "Register")
    expect(place.get_by_role("button", name="Finish")).to_be_visible()
    if opened_in == "window":
        inspect(place)
    press(place, "Finish")
    page.wait_for_function("window.lastSubject === 'org.imsglobal.lti.close'")
    registered = Platform.objects.get()
    for path in (
        ("/lti/", f"/lti/platforms/{registered.pk}/") if opened_in == "frame" else ["/lti/platforms/new/"]
    ):
        page.goto(live_server.url + path)
        inspect(page)


def test_every_page_of_an_instructors_passes_axe(
    page, lms, platform, course, assignment, password, live_server, inspect
):
    def shows(heading):
        expect(page.get_by_role("heading", name=heading).first).to_be_visible()
        inspect(page)

    page.goto(lms.login_url(pupil()))
    shows("not ready yet")
    page.goto(lms.login_url(lecturer(picks=True)))
    shows("Welcome")
    page.get_by_label("Username").fill("owner")
    page.get_by_label("Password").fill(password)
    press(page, "Connect my account")
    shows("Set up")
    page.get_by_label("Course", exact=True).select_option(index=1)
    press(page, "Link course")
    shows("Choose assignments")
    page.get_by_label("Shafts").check()
    press(page, "Add to the LMS")
    expect(page.get_by_text("Links added: 1")).to_be_visible()

    lms.members += listed(pupil(3))
    sync_soon(course.lti_contexts.get())
    run_worker()
    for student in course.students()[:2]:
        send(variant_for(assignment.items.first(), student), D=1)
    del lms.members[2]
    run_worker()
    page.goto(lms.login_url(lecturer()))
    page.get_by_role("link", name="LMS", exact=True).click()
    shows("Class list")
    page.get_by_role("link", name="Shafts").click()
    shows("Shafts")
    expect(page.get_by_role("row", name="Student 02")).to_contain_text("Being retried")
    press(page, "Retry failures now")
    expect(page.get_by_role("row", name="Student 02")).to_contain_text("Waiting to be sent")
