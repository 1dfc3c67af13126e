from html.parser import HTMLParser

import pytest
from django.urls import reverse

from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem


@pytest.fixture
def choice(db):
    """A question with four options."""
    load_builtin_bank(["concept-wahl-factor"])
    return StoredProblem.objects.get(slug="concept-wahl-factor")


@pytest.fixture
def other(course, classmate):
    return course.enrolments.get(user=classmate)


@pytest.fixture
def post(teacher):
    """As the instructor, giving the page that it leads to."""
    return lambda route, target, **data: teacher.post(reverse(route, args=[target.pk]), data, follow=True)


@pytest.fixture
def read(teacher):
    return lambda route, target: teacher.get(reverse(route, args=[target.pk]))


@pytest.fixture
def confirm(teacher):
    """Posts the hidden fields of a page that asks first, as its button would."""

    class Hidden(HTMLParser):
        def handle_starttag(self, tag, attributes):
            found = dict(attributes)
            if tag == "input" and found.get("type") == "hidden":
                self.data.setdefault(found["name"], []).append(found["value"])

    def press(page, **chosen):
        parser = Hidden()
        parser.data = {"confirm": "1", **chosen}
        parser.feed(page.text)
        return teacher.post(page.request["PATH_INFO"], parser.data, follow=True)

    return press
