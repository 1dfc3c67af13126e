from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrade.courses.editing import update_assignment


@pytest.fixture
def close(assignment):
    return lambda: update_assignment(assignment, closes_at=timezone.now() - timedelta(minutes=1))
