from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from mechgrade.courses.actions import update_assignment


@pytest.fixture
def answer(learner):
    """Post a student's form and return the page that it leads to. Keywords are parts."""

    def post(variant, button=None, **typed):
        data = {f"answer-{name}": text for name, text in typed.items()} | (button or {})
        response = learner.post(reverse("grading:answer", args=[variant.pk]), data, follow=True)
        assert response.status_code == 200
        return response.text

    return post


@pytest.fixture
def close(assignment):
    return lambda: update_assignment(assignment, closes_at=timezone.now() - timedelta(minutes=1))
