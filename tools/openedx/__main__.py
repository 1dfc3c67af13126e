"""Runs LTI's main path against lti-consumer-xblock: `python -m tools.openedx PYTHON_OF_ITS_ENVIRONMENT`."""

import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.services import find_chromium
from tools.openedx.course import PATIENCE_SECONDS, Course, until
from tools.openedx.servers import serving

expect.set_options(timeout=PATIENCE_SECONDS * 1000)


def passed(step: str) -> None:
    print(f"ok  {step}", flush=True)


def teach(course: Course) -> None:
    course.register("first")
    picker = course.begin_deep_link()
    picker.click("[value=new-account]")
    picker.click("[value=create]")
    with picker.expect_popup() as window:
        picker.click("[value=new-assignment]")
    window.value.wait_for_url("**/assignments/new/")
    course.make_token(window.value)
    passed("The instructor signs in from Studio, and creates a course")

    homework = course.assign("Homework 1", 5, 7.5)
    picker.click("[value=refresh]")
    course.pick(picker, homework)
    passed("Open edX accepts a deep link to an assignment of 12.5 points")

    expect(course.launch("instructor01", "first").locator("h1")).to_contain_text("Homework 1")
    passed("The instructor opens the link in a frame")

    frame = course.launch("student01", "first")
    frame.get_by_role("link", name=homework["items"][0]["title"]).click()
    frame.locator("#answers input[type=text]").fill(course.key(homework, "Student 01"))
    frame.get_by_role("button", name="Submit").click()
    passed("A student opens the link in a frame, and answers")

    until(lambda: course.grades("first"), {"student01": 8})
    passed("With an access token, 5 of 12.5 arrives as 8 of 20")

    course.override(homework, "Student 01", 2.5)
    until(lambda: course.grades("first"), {"student01": 4})
    passed("A changed score replaces it")

    roles = {f"Student 0{number}": "student" for number in (1, 2, 3)} | {"Instructor 01": "instructor"}
    until(lambda: {name: person["role"] for name, person in course.people().items()}, roles)
    passed("The member list enrols those who have not come, and a forum helper as a student")

    window.value.goto(f"{course.servers.tool}/courses/{course.id}/lms/")
    expect(window.value.locator("main")).to_contain_text("1 score sent")
    expect(window.value.locator("main .error")).to_have_count(0)
    passed("The LMS tab finds nothing wrong with the column or the list")

    scale = f"assignment={homework['id']}&out_of=20"
    export = course.api("GET", f"courses/{course.id}/export/?layout=moodle&match_on=username&{scale}")
    assert export.splitlines()[1].endswith(",4,student01"), export
    passed("An export has Open edX's username")

    second = course.assign("Homework 2", 150)
    course.add_block("second", second)
    course.override(second, "Student 02", 30)
    expect(course.launch("student02", "second").locator("h1")).to_contain_text("Homework 2")
    until(lambda: course.grades("second"), {"student02": 4})
    passed("A second block, with its own client ID, gets an earlier score of 30 of 150 as 4 of 20")

    course.add_block("both", homework, second)
    for place, title in enumerate(("Homework 1", "Homework 2")):
        links = course.launch("student01", "both").get_by_role("link")
        with course.page("student01").expect_popup() as opened:
            links.nth(place).click()
        expect(opened.value.locator("h1")).to_contain_text(title)
    course.override(homework, "Student 01", 1.25)
    until(lambda: course.grades("both"), {"student01": 2})
    passed("Two links in one block share a column, which stays with the first")

    course.add_block("columnless", homework, grades="programmatic")
    expect(course.launch("instructor01", "columnless").locator("body")).to_contain_text("no gradebook column")
    passed("The instructor is told of a link that has no column")


def main(edx_python: str) -> None:
    directory = Path(tempfile.mkdtemp(prefix="mechgrade-openedx-"))
    try:
        with (
            serving(edx_python, directory) as servers,
            sync_playwright() as playwright,
            playwright.chromium.launch(executable_path=find_chromium()) as browser,
        ):
            try:
                teach(Course(browser, servers))
            except Exception:
                pages = (page for context in browser.contexts for page in context.pages)
                for number, page in enumerate(pages):
                    page.screenshot(path=directory / f"page-{number}.png")
                raise
    except BaseException:
        print(f"The servers' logs and pictures of the open pages are in {directory}.", file=sys.stderr)
        raise
    shutil.rmtree(directory)


if __name__ == "__main__":
    main(*sys.argv[1:])
