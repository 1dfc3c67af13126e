from playwright.sync_api import expect

from mechgrade.courses.actions import create_assignment
from mechgrade.grading.actions import submit, variant_for
from mechgrade.paper.sample import hold_exam
from mechgrade.rosters.importing import import_people
from mechgrade.rosters.parsing import Person
from tests.browser.test_people import choose_password, follow, press
from tests.grading.steps import key


def sign_in(page, username, password):
    page.goto("/")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")


def test_the_help_is_readable_on_any_screen(open_page, inspect, owner, password):
    page = open_page()
    page.goto("/join/")
    follow(page, "Help")
    expect(page.locator(":target")).to_have_text("With a join code")
    follow(page, "All help")
    inspect(page)
    sign_in(page, "owner", password)
    # Between them, these have every kind of thing that a document holds.
    for name in ("people", "operations"):
        page.goto(f"/help/{name}/")
        inspect(page)
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), name


def test_a_student_who_is_there_twice_is_merged(
    open_page, inspect, course, assignment, bank, owner, password
):
    import_people(
        course, [Person(1, "Student 09", email="nine@example.edu", student_id="009", section="Monday")], owner
    )
    paper = create_assignment(course, title="Midterm", mode="paper", problems=[(bank[0], 4)])
    hold_exam(paper, lambda variant: {"D": key(variant)}, by=owner)

    joiner = open_page()
    joiner.goto(f"/join/{course.join_code}/")
    joiner.get_by_label("Full name").fill("Student 09")
    joiner.get_by_label("Username").fill("nine")
    choose_password(joiner, password)
    press(joiner, "Create account and join")
    inspect(joiner)
    choose_password(joiner, password)
    joiner.get_by_label("I have not joined or been invited").check()
    press(joiner, "Create account and join")
    expect(joiner.get_by_text("You are in")).to_be_visible()
    variant = variant_for(assignment.items.first(), course.students().get(user__username="nine"))
    submit(variant, {"D": key(variant)}, by=variant.enrolment.user)

    page = open_page()
    sign_in(page, "owner", password)
    page.goto(f"/courses/{course.pk}/people/{variant.enrolment_id}/")
    follow(page, "Merge with another student")
    inspect(page)
    follow(page, "People")
    press(page, "Turn the code off")
    inspect(page)
    page.get_by_role("link", name="Compare and merge").click()
    inspect(page)
    press(page, "Merge them")
    expect(page.get_by_text("Student 09 is now one student, who signs in as nine.")).to_be_visible()
    assert sorted(course.students().get().variants.values_list("score", flat=True)) == [4, 4]

    follow(page, "Sections")
    press(page, "Delete Monday")
    inspect(page)
    press(page, "Delete the section")
    expect(page.get_by_text("“Monday” is deleted.")).to_be_visible()
