import pytest
from django.test import Client

import problems
from mechgrade.celery import app
from problems.files.compiling import compile_here
from tests.authoring.author import Author


@pytest.fixture
def compiled(monkeypatch):
    """The sources compiled so far. It is done in this process, which saves starting one for each."""
    sources = []

    def loads(source):
        sources.append(source)
        return compile_here(source)

    monkeypatch.setattr(problems, "loads", loads)
    return sources


@pytest.fixture
def messages_sent(monkeypatch):
    sent = []
    monkeypatch.setattr(app, "send_task", lambda name, ids, **options: sent.append(name))
    return sent


@pytest.fixture
def as_author(compiled, messages_sent):
    def author_of(user):
        client = Client()
        client.force_login(user)
        return Author(client)

    return author_of


@pytest.fixture
def author(as_author, owner):
    return as_author(owner)
