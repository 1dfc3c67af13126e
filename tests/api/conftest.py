import pytest
from rest_framework.test import APIClient

from mechgrade.accounts.actions import create_token


@pytest.fixture
def api(db):
    """api(user, "POST courses/", body) calls the API with a token of that user's, or with none."""

    def call(user, request, body=None, **options):
        method, path = request.split()
        client = APIClient()
        if user:
            client.credentials(HTTP_AUTHORIZATION=f"Bearer {create_token(user, 'Test')[1]}")
        options = options or {"format": "json"}
        return getattr(client, method.lower())(f"/api/v1/{path}", body, **options)

    return call
