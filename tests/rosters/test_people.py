import pytest
from django.urls import reverse

from mechgrade.courses.actions import drop
from mechgrade.courses.models import Role
from mechgrade.grading.actions import submit, variant_for


def at(route, course, *more):
    return reverse(f"rosters:{route}", args=[course.pk, *(each.pk for each in more)])


def test_adding_an_assistant_gives_a_first_link_only(teacher, course, link_in, use):
    page = teacher.post(
        at("add", course), {"name": "Assistant 02", "email": "a2@example.edu", "role": "assistant"}
    )
    assert use(link_in(page.text)).get(at("people", course)).status_code == 200
    place = course.enrolments.get(role=Role.ASSISTANT)
    assert teacher.post(at("issue-link", course, place)).status_code == 403


def test_a_colleague_is_added_with_their_own_account(teacher, course, outsider):
    fields = {"username": "Outsider", "role": "instructor"}
    teacher.post(at("add", course), fields)
    assert course.enrolments.get(user=outsider).is_instructor
    assert "already" in teacher.post(at("add", course), fields).text


def test_the_last_instructor_stays(teacher, course, owner):
    own = course.enrolments.get(user=owner)
    assert "at least one instructor" in teacher.post(at("person", course, own), {"role": "assistant"}).text
    assert "at least one instructor" in teacher.post(at("drop", course, own), follow=True).text
    own.refresh_from_db()
    assert (own.role, own.dropped_at) == (Role.INSTRUCTOR, None)


def test_dropping_and_restoring(teacher, learner, course, enrolment):
    home = reverse("grading:course", args=[course.pk])
    teacher.post(at("drop", course, enrolment))
    assert learner.get(home).status_code == 404
    assert list(teacher.get(at("people", course), {"show": "dropped"}).context["page"]) == [enrolment]
    teacher.post(at("restore", course, enrolment))
    assert learner.get(home).status_code == 200


def test_an_assistant_sees_their_section_first(teacher, signed_in, course, assistant, enrolment, classmate):
    for name in ("Monday", "monday "):
        teacher.post(at("sections", course), {"name": name})
    section = course.sections.get()
    for place in (enrolment, assistant.enrolments.get()):
        teacher.post(at("person", course, place), {"role": place.role, "section": section.pk})
    client = signed_in(assistant)
    assert [str(place) for place in client.get(at("people", course)).context["page"]] == [
        "Assistant 01",
        "Student 01",
    ]
    assert "Student 02" in client.get(at("people", course), {"section": ""}).text
    asked = teacher.post(at("section", course, section), {"delete": ""})
    assert "left with no section" in asked.text
    assert course.sections.contains(section)
    teacher.post(at("section", course, section), {"delete": "", "confirm": "1"})
    assert [place.section for place in course.students()] == [None, None]


def test_another_courses_people_and_sections_are_out_of_reach(
    signed_in, outsider, elsewhere, enrolment, course
):
    client, section = signed_in(outsider), course.sections.create(name="Monday")
    assert client.post(at("drop", elsewhere, enrolment)).status_code == 404
    assert client.post(at("section", elsewhere, section), {"delete": ""}).status_code == 404


def test_viewing_as_a_student(teacher, course, assignment, load):
    gradebook = reverse("grading:gradebook", args=[course.pk])
    page = teacher.post(at("student-view", course), follow=True)
    assert "You are viewing as a student" in page.text
    assert "Gradebook" not in page.text
    denied = teacher.get(gradebook)
    assert (denied.status_code, "Leave the student view" in denied.text) == (403, True)
    assert teacher.get(reverse("accounts:password")).status_code == 302

    tester = course.enrolments.get(is_test=True)
    submit(variant_for(assignment.items.first(), tester), {"D": "1 mm"}, by=tester.user)
    teacher.post(reverse("rosters:leave-student-view"))
    assert "Test student" not in teacher.get(gradebook).text
    assert tester not in teacher.get(at("people", course)).context["page"]
    assert load("Name\nStudent 05").absent == []

    teacher.post(at("student-view", course), {"afresh": "on"})
    assert not course.enrolments.get(is_test=True, dropped_at=None).variants.exists()


def test_the_student_view_ends_with_the_staff_role(signed_in, assistant, course):
    client = signed_in(assistant)
    client.post(at("student-view", course))
    drop(assistant.enrolments.get())
    assert client.get(reverse("grading:course", args=[course.pk])).status_code == 404


@pytest.mark.parametrize(("username", "email"), [("NINE", ""), ("other", "nine@example.edu")])
def test_a_student_on_the_roster_is_sent_to_their_link(client, course, invited, password, username, email):
    fields = {"code": course.join_code, "name": "Student 09", "username": username, "email": email}
    page = client.post(reverse("rosters:join"), fields | {"password": password, "password_again": password})
    assert "on the roster already" in page.text
    assert course.students().count() == 1
