from pathlib import Path

from playwright.sync_api import expect

from mechgrade.accounts import links
from tests.services import DATA

CANVAS = DATA / "rosters" / "canvas.csv"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def choose_password(page, password):
    page.get_by_label("Password", exact=True).fill(password)
    page.get_by_label("Password again").fill(password)


def test_setting_up_and_inviting_an_instructor(open_page, inspect, password, student):
    page, set_up = open_page(), links.issue_set_up()
    page.goto(set_up)
    inspect(page)
    page.get_by_label("Full name").fill("Administrator 01")
    page.get_by_label("Username").fill("admin")
    choose_password(page, password)
    press(page, "Create the administrator")
    follow(page, "Accounts")
    inspect(page)
    follow(page, "Student 01")
    inspect(page)
    page.goto("/accounts/invite/")
    inspect(page)
    page.get_by_label("Full name").fill("Instructor 03")
    page.get_by_label("Username").fill("third")
    press(page, "Invite")
    inspect(page)

    invited = open_page()
    invited.goto(page.locator("#link").inner_text())
    choose_password(invited, password)
    press(invited, "Set password and sign in")
    expect(invited.get_by_role("link", name="Problem bank", exact=True)).to_be_visible()
    for path in ("/account/email/", "/sign-in/forgotten/", set_up):
        invited.goto(path)
        inspect(invited)


def test_from_a_roster_to_a_student_signed_in(open_page, inspect, password, assignment, student, settings):
    settings.SENDS_MAIL = True
    page, people = open_page(), f"/courses/{assignment.course_id}/people/"
    page.goto(f"/sign-in/?next={people}")
    page.get_by_label("Username").fill("owner")
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    follow(page, "Import a roster")
    inspect(page)
    page.get_by_label("File", exact=True).set_input_files(CANVAS)
    press(page, "Preview")
    inspect(page)
    page.get_by_text("How the file is read", exact=True).click()
    page.get_by_label("5: Section").select_option(label="Left out")
    page.get_by_label("Row 7:").check()
    press(page, "Read it this way")
    expect(page.get_by_text("Columns left out: 5 “Section”")).to_be_visible()
    expect(page.get_by_text("Included by you")).to_be_visible()
    inspect(page)
    page.get_by_label("Row 7:").uncheck()
    press(page, "Preview with the ticked rows")
    press(page, "Import")
    expect(page.get_by_text("3 added, 0 changed, 0 dropped")).to_be_visible()
    inspect(page)
    with page.expect_download() as download:
        press(page, "Download the links")
    link = Path(download.value.path()).read_text(encoding="utf-8").split(",")[-1].strip()

    invited = open_page()
    invited.goto(link)
    inspect(invited)
    choose_password(invited, password)
    press(invited, "Set password and sign in")
    expect(invited.get_by_text("Your username is zexample")).to_be_visible()

    for name in ("Sections", "Add a person", "Edit Zoë Exámple"):
        page.goto(people)
        follow(page, name)
        inspect(page)
    page.goto(people)
    inspect(page)
    press(page, "View as student")
    expect(page.get_by_text("You are viewing as a student")).to_be_visible()
    inspect(page)
    press(page, "Leave the student view")
    expect(page.get_by_role("link", name="People", exact=True)).to_be_visible()
