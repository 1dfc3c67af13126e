import csv
import io
import smtplib
from datetime import timedelta

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts import links
from mechgrade.accounts.actions import create_user, update_user
from mechgrade.accounts.models import Link, User
from mechgrade.api.tokens import create_token, tokens_of
from mechgrade.courses.actions import drop, enrol
from mechgrade.courses.joining import join_course
from mechgrade.courses.models import Role
from mechgrade.rosters.access import accounts_in_care_of

GONE = 410


def signed_in_as(client):
    return User.objects.filter(pk=client.session.get("_auth_user_id")).first()


def test_an_invitation_works_once_and_ends_its_siblings(invited, link_for, use, client, password):
    link, sibling = link_for(invited), link_for(invited)
    assert link.split("/")[-2] not in str(list(Link.objects.values()))
    assert "Welcome, Student 09" in client.get(link).text
    assert signed_in_as(use(link)).check_password(f"new-{password}")
    assert (client.get(link).status_code, client.get(sibling).status_code) == (GONE, GONE)


def test_a_link_expires(invited, link_for, use):
    link = link_for(invited)
    Link.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert signed_in_as(use(link)) is None


def test_a_reset_ends_sessions_and_tokens(invited, link_for, use):
    earlier = use(link_for(invited))
    create_token(invited.user, "Script")
    use(link_for(invited))
    assert earlier.get("/").status_code == 302
    assert not tokens_of(invited.user).exists()


def test_changing_the_password_ends_a_link(invited, link_for, client):
    link = link_for(invited)
    invited.user.set_password("another-placeholder")
    invited.user.save()
    assert client.get(link).status_code == GONE


def test_listing_an_account_gives_no_link_to_it(load, course, owner, outsider, teacher, password):
    confirmed = create_user("confirmed", password, email="c@example.edu", email_is_confirmed=True)
    load("Username,Email\noutsider,\n,c@example.edu")
    enrol(course, create_user("unclaimed"))
    assert {outsider, confirmed} < {place.user for place in course.students()}
    for place in course.students():
        assert teacher.post(reverse("rosters:issue-link", args=[course.pk, place.pk])).status_code == 403
    assert (
        "/link/" not in teacher.post(reverse("rosters:invitations", args=[course.pk]), {"download": ""}).text
    )


@pytest.mark.parametrize(
    "gain",
    [
        lambda place, other: enrol(other, place.user),
        lambda place, other: drop(enrol(other, place.user)),
        lambda place, other: enrol(place.course, place.user, Role.ASSISTANT),
        lambda place, other: update_user(place.user, is_instructor=True),
        lambda place, other: update_user(place.user, is_superuser=True),
    ],
)
def test_a_kept_link_dies_when_the_account_gains_more(gain, invited, elsewhere, owner, link_for, use, client):
    use(link_for(invited))
    kept = link_for(invited)
    invited.user.refresh_from_db()
    gain(invited, elsewhere)
    assert client.get(kept).status_code == GONE
    assert not accounts_in_care_of(owner).exists()


def test_no_link_to_a_student_who_signs_in_through_an_lms(invited, owner):
    update_user(invited.user, last_login=timezone.now())
    assert not accounts_in_care_of(owner).exists()


def test_an_instructor_cannot_redirect_the_mail_of_an_account_in_use(invited, link_for, use, load, teacher):
    use(link_for(invited), email="own@example.edu")
    load("Student ID,Name,Email\n009,Student 09,instructor@example.edu")
    edit = reverse("rosters:person", args=[invited.course_id, invited.pk])
    teacher.post(edit, {"role": "student", "name": "Student 09", "email": "instructor@example.edu"})
    assert User.objects.get(pk=invited.user_id).email == "own@example.edu"


@pytest.mark.parametrize("joined_by_code", [False, True])
def test_accepting_with_an_existing_account(
    joined_by_code, invited, link_for, signed_in, course, owner, load
):
    own = create_user("own", "placeholder", name="Student Nine")
    if joined_by_code:
        join_course(own, course.join_code)
    signed_in(own).post(link_for(invited), {"own_account": ""})
    place = course.students().get()
    assert (place.user, place.student_id) == (own, "009")
    assert not User.objects.filter(username="nine").exists()
    assert not accounts_in_care_of(owner).exists()
    assert load("Email\nnine@example.edu").unchanged == [place]


def test_trying_a_students_link_does_not_swallow_their_place(invited, link_for, teacher, client):
    link = link_for(invited)
    assert "another place" in teacher.post(link, {"own_account": ""}, follow=True).text
    assert client.get(link).status_code == 200


def test_a_class_s_links_download_as_text(load, teacher, course, use):
    load("Name,Username\n=Student(),one\nStudent 02,two")
    file = teacher.post(reverse("rosters:invitations", args=[course.pk]), {"download": ""})
    rows = {row["Username"]: row for row in csv.DictReader(io.StringIO(file.content.decode("utf-8-sig")))}
    assert rows["one"]["Name"] == "'=Student()"
    assert signed_in_as(use(rows["two"]["Link"])).username == "two"


def test_links_ignore_an_unknown_host(settings, teacher, invited, link_in):
    settings.ALLOWED_HOSTS = ["*"]
    address = reverse("rosters:issue-link", args=[invited.course_id, invited.pk])
    assert "elsewhere" not in link_in(teacher.post(address, headers={"Host": "elsewhere.invalid"}).text)


def test_invitations_are_mailed_once_by_the_worker(deliver, invited, teacher, mailoutbox, link_in, use):
    address = reverse("rosters:invitations", args=[invited.course_id])
    teacher.post(address, {"mail": "new"})
    assert mailoutbox == []
    deliver()
    teacher.post(address, {"mail": "new"})
    [message] = deliver()
    assert message.to == ["nine@example.edu"]
    assert signed_in_as(use(link_in(message.body), email="nine@example.edu")).email_is_confirmed


def test_mail_that_fails_is_shown_and_tried_again(deliver, invited, teacher, monkeypatch):
    def refuse(*_):
        raise smtplib.SMTPServerDisconnected

    address = reverse("rosters:invitations", args=[invited.course_id])
    teacher.post(address, {"mail": "new"})
    with monkeypatch.context() as patch:
        patch.setattr(EmailBackend, "send_messages", refuse)
        assert deliver() == []
    assert "will be tried again" in teacher.get(address).text
    Link.objects.update(mail_due_at=timezone.now())
    assert len(deliver()) == 1


def test_a_forgotten_password(deliver, student, client, link_in, use, settings):
    settings.ALLOWED_HOSTS = ["*"]
    update_user(student, email="one@example.edu")
    answers = set()
    for who in ["nobody", *["ONE@example.edu"] * 5]:
        answer = client.post(
            reverse("accounts:forgotten"), {"who": who}, headers={"Host": "elsewhere.invalid"}
        )
        answers.add((answer.status_code, answer.url))
        sent = deliver()
    assert (len(answers), len(sent)) == (1, 3)
    assert link_in(sent[0].body).startswith(settings.SITE_URL)
    assert signed_in_as(use(link_in(sent[0].body))) == student


def test_the_set_up_link_ends_once_there_is_an_administrator(db, client):
    first, second = links.issue_set_up(), links.issue_set_up()
    assert (client.get(first).status_code, client.get(second).status_code) == (GONE, 200)
    create_user("admin", is_superuser=True)
    assert client.get(second).status_code == GONE
    assert links.issue_set_up() is None


def test_the_command_lets_an_administrator_back_in(administrator, student, link_in, use):
    for arguments in ([], ["student"]):
        with pytest.raises(CommandError, match="name an administrator: admin"):
            call_command("adminlink", *arguments)
    call_command("adminlink", "Admin", stdout=(printed := io.StringIO()))
    assert signed_in_as(use(link_in(printed.getvalue()))) == administrator


def test_an_administrator_invites_and_deactivates(administrator, signed_in, link_in, use):
    admin = signed_in(administrator)
    page = admin.post(reverse("accounts:invite"), {"name": "Instructor 03", "username": "third"})
    instructor = use(link_in(page.text))
    assert instructor.get(reverse("courses:new")).status_code == 200
    [found] = admin.get(reverse("accounts:list"), {"q": "03"}).context["page"]
    admin.post(reverse("accounts:account", args=[found.pk]), {"is_instructor": "on"})
    assert instructor.get(reverse("courses:new")).status_code == 302
    own = admin.post(reverse("accounts:account", args=[administrator.pk]), {"is_active": "on"})
    assert "at least one active administrator" in own.text
