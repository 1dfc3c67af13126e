import re

import pytest
from django.core import mail as django_mail
from django.test import Client
from django.urls import reverse

from mechgrade.accounts import mail
from mechgrade.accounts.actions import create_user
from mechgrade.rosters.importing import import_roster, preview
from mechgrade.rosters.parsing import read_roster


@pytest.fixture
def load(course, owner):
    """Imports a roster's text, and returns the plan that was carried out."""

    def import_text(text, into=course, by=owner, **options):
        roster = read_roster(text.encode())
        return import_roster(into, roster, by, previewed=preview(into, roster, by).fingerprint, **options)

    return import_text


@pytest.fixture
def invited(load, course):
    load("Name,Email,Username,Student ID\nStudent 09,nine@example.edu,nine,009")
    return course.enrolments.get(student_id="009")


@pytest.fixture
def elsewhere(outsider):
    return outsider.enrolments.get().course


@pytest.fixture
def administrator(db, password):
    return create_user("admin", password, name="Administrator 01", is_superuser=True)


@pytest.fixture
def link_in():
    return lambda text: re.search(r"https?://[^\s<]+/(link|set-up)/\w+/", text)[0]


@pytest.fixture
def link_for(teacher, link_in):
    return lambda place: link_in(
        teacher.post(reverse("rosters:issue-link", args=[place.course_id, place.pk])).text
    )


@pytest.fixture
def use(password):
    def choose_password(link, email=""):
        client = Client()
        client.post(
            link, {"password": f"new-{password}", "password_again": f"new-{password}", "email": email}
        )
        return client

    return choose_password


@pytest.fixture
def deliver(settings):
    """Turns mail on. Calling it does the worker's job, and returns all that has been sent."""
    settings.SENDS_MAIL, settings.SITE_URL = True, "https://mechgrade.example.edu"

    def send():
        mail.send_due()
        return django_mail.outbox

    return send
