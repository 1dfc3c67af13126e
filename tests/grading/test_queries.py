"""What one submission asks of the database."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from rest_framework.test import APIClient

from mechgrade.api.tokens import create_token
from mechgrade.grading.models import Variant
from tests.grading.work import set_policy, working_for


def count_queries(post):
    with CaptureQueriesContext(connection) as captured:
        response = post()
    return response.status_code, sum("SAVEPOINT" not in query["sql"] for query in captured)


@pytest.fixture
def answers(two_part_variant):
    """One is right and one wrong."""
    return {"T_max": two_part_variant.restore().key_text("T_max"), "D": "9 m"}


def test_the_queries_of_a_posted_form(learner, two_part_variant, answers):
    address = reverse("grading:answer", args=[two_part_variant.pk])
    form = {f"answer-{name}": text for name, text in answers.items()}
    # Two to know the user, one for access, three to store, four to read, four to write, two for listeners.
    assert count_queries(lambda: learner.post(address, form)) == (302, 16)
    assert Variant.objects.get(pk=two_part_variant.pk).score == 5


def test_the_queries_of_a_submission_through_the_api(student, two_part_variant, answers):
    client = APIClient(headers={"Authorization": f"Bearer {create_token(student, 'Test')[1]}"})
    address = f"/api/v1/variants/{two_part_variant.pk}/"
    # A token's first use of the day takes more.
    client.get(address)
    sent = count_queries(lambda: client.post(f"{address}submissions/", {"answers": answers}, format="json"))
    assert sent == (201, 20)


def test_working_and_marks_for_method_take_no_more(learner, two_part_variant, answers):
    set_policy(two_part_variant, method_credit=0.5, max_attempts=3)
    address = reverse("grading:answer", args=[two_part_variant.pk])
    form = {f"answer-{name}": text for name, text in answers.items()}
    form["working"] = working_for(two_part_variant, "T_mean", "T_max")
    assert count_queries(lambda: learner.post(address, form)) == (302, 16)
    assert Variant.objects.get(pk=two_part_variant.pk).score == pytest.approx(5 + 5 * 0.5 * 2 / 3)
