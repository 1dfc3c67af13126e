"""The join code makes no second place, and can be turned off."""

import pytest
from django.urls import reverse

from mechgrade.accounts.actions import create_user
from mechgrade.courses.editing import update_assignment
from mechgrade.rosters.duplicates import likely_duplicates
from mechgrade.rosters.importing import preview
from mechgrade.rosters.parsing import read_roster
from mechgrade.rosters.views.joining import MATCHES_OF_USER


@pytest.fixture
def sign_up(client, course, password):
    def post(**fields):
        client.logout()
        typed = {"code": course.join_code, "name": "Someone New", "username": "new"} | fields
        return client.post(
            reverse("rosters:join"), typed | {"password": password, "password_again": password}
        )

    return post


def test_a_listed_detail_is_refused_in_the_same_words_and_gives_nothing_away(
    sign_up, course, invited, student
):
    for fields in ({"student_id": "9"}, {"student_id": "001"}, {"email": "NINE@example.edu"}):
        page = sign_up(**fields, is_someone_else="on").text
        assert "You seem to be on the roster already" in page
        assert "Student 0" not in page
    assert course.students().count() == 2


def test_a_namesake_is_asked_and_then_listed_for_the_instructor(sign_up, course, invited, teacher):
    assert 'name="is_someone_else"' in sign_up(name="09, student").text
    assert course.students().count() == 1
    assert sign_up(name="Student 09", is_someone_else="on").status_code == 302
    [pair] = likely_duplicates(course)
    assert (pair.keep, pair.duplicate.user.username, pair.reasons) == (invited, "new", ["name"])
    assert "1 student may be here twice" in teacher.get(reverse("rosters:people", args=[course.pk])).text


def test_a_namesake_with_another_id_is_someone_else(sign_up, course, invited):
    assert sign_up(name="Student 09", student_id="010").status_code == 302
    assert (course.students().get(user__username="new").student_id, likely_duplicates(course)) == ("010", [])


def test_another_account_gets_no_second_place_and_few_guesses(signed_in, course, invited, password):
    client = signed_in(create_user("own", password, name="Own Name"))
    typed = {"code": course.join_code, "student_id": "009"}
    for _ in range(MATCHES_OF_USER.most):
        assert "on the roster already" in client.post(reverse("rosters:join"), typed).text
    assert client.post(reverse("rosters:join"), typed).status_code == 429
    assert list(course.students()) == [invited]


def test_a_roster_that_comes_later_finds_them_or_warns(sign_up, course, owner):
    sign_up(name="First Student", username="a", student_id="1")
    sign_up(name="Second Student", username="b", email="home@example.org")
    sign_up(name="A Stranger", username="c", student_id="3")
    rows = "Name,Email,Student ID\nFirst Student,,001\nSecond Middle Student,b@example.edu,2\nThird Person,,3"
    plan = preview(course, read_roster(rows.encode()), owner)
    assert [each.place.user.username for each in plan.changed] == ["a"]
    assert [(each.person.row, each.resembles[0].user.username) for each in plan.doubtful] == [(3, "b")]
    assert [each.row for each in plan.errors] == [4]


def test_the_code_can_be_turned_off_and_on(sign_up, course, teacher, signed_in, outsider, client):
    switch = reverse("rosters:switch-join-code", args=[course.pk])
    assert course.join_code not in teacher.post(switch, {"works": "no"}, follow=True).text
    assert "turned off" in sign_up().text
    assert "turned off" in signed_in(outsider).post(reverse("rosters:join"), {"code": course.join_code}).text
    assert course.title not in client.get(reverse("rosters:join-link", args=[course.join_code])).text
    assert not course.students()
    teacher.post(switch, {"works": "yes"})
    assert sign_up().status_code == 302


def test_a_preview_lands_on_its_draft_and_comes_back_to_it(teacher, course, assignment):
    update_assignment(assignment, is_draft=True)
    enter, page = (
        reverse("rosters:student-view", args=[course.pk]),
        reverse("grading:assignment", args=[assignment.pk]),
    )
    assert teacher.post(enter, {"assignment": assignment.pk + 1}).status_code == 404
    response = teacher.post(enter, {"assignment": assignment.pk}, follow=True)
    assert (response.redirect_chain[-1][0], "viewing as a student" in response.text) == (page, True)
    assert teacher.post(reverse("rosters:leave-student-view")).url == page
