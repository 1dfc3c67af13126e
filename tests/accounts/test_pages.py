import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from mechgrade.accounts.models import User

NEW_PASSWORD = "another-placeholder"


def test_signing_in_and_out(client, student, password):
    refused = client.post(reverse("accounts:login"), {"username": "student", "password": "wrong"})
    assert "do not match" in refused.text
    home = client.post(reverse("accounts:login"), {"username": "Student", "password": password}, follow=True)
    assert "Your work" in home.text
    client.post(reverse("accounts:logout"))
    assert client.get("/").status_code == 302


def test_signing_in_never_leads_to_another_site(client, student, password):
    data = {"username": "student", "password": password, "next": "https://elsewhere.example/"}
    assert client.post(reverse("accounts:login"), data).url == "/"


def test_changing_a_password_needs_the_present_one_and_keeps_the_sign_in(learner, student, password):
    data = {"old_password": "wrong", "new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    assert learner.post(reverse("accounts:password"), data).context["form"].has_error("old_password")
    changed = learner.post(reverse("accounts:password"), data | {"old_password": password}, follow=True)
    assert "Your work" in changed.text
    student.refresh_from_db()
    assert student.check_password(NEW_PASSWORD)


@pytest.fixture
def registration(course):
    typed_code = f" {course.join_code[:4]}-{course.join_code[4:]} ".lower()
    passwords = {"password": NEW_PASSWORD, "password_again": NEW_PASSWORD}
    return {"code": typed_code, "name": "Student 03", "username": "student03", **passwords}


def test_registering_joins_the_course_as_a_student(client, course, registration):
    page = client.post(reverse("rosters:join"), registration | {"is_instructor": "on"}, follow=True)
    assert "You are in Mechanics of Materials." in page.text
    joined = course.enrolments.get(user__username="student03")
    assert not joined.is_staff
    assert not joined.user.can_teach


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("code", "WRONG"),
        ("username", "OWNER"),
        ("username", "two words"),
        ("password", "password"),
        ("password_again", "something-else"),
        ("email", "nowhere"),
    ],
)
def test_a_faulty_registration_names_the_field_and_creates_nobody(client, registration, field, value):
    page = client.post(reverse("rosters:join"), registration | {field: value})
    assert page.context["form"].has_error(field)
    assert 'value="Student 03"' in page.text
    assert User.objects.count() == 1


def test_usernames_cannot_be_probed_without_a_code(client, registration):
    page = client.post(reverse("rosters:join"), registration | {"code": "WRONG", "username": "owner"})
    assert list(page.context["form"].errors) == ["code"]


def test_a_join_link_names_its_course_and_waits_for_consent(signed_in, outsider, course):
    client, link = signed_in(outsider), reverse("rosters:join-link", args=[course.join_code])
    assert "Join Mechanics of Materials" in client.get(link).text
    assert not course.enrolments.filter(user=outsider).exists()
    client.post(link, {"code": course.join_code})
    assert course.enrolments.filter(user=outsider, role="student").exists()


def test_a_replaced_join_link_says_so(client, teacher, course):
    link = reverse("rosters:join-link", args=[course.join_code])
    teacher.post(reverse("rosters:reset-join-code", args=[course.pk]))
    assert "No course has the code in this link" in client.get(link).text


def test_error_pages(learner):
    assert "Page not found" in learner.get("/nowhere/").text
    assert "Only instructors can browse" in learner.get(reverse("bank:list")).text
    # Django renders this one with no request.
    assert "Something went wrong" in render_to_string("500.html")
