import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth import authenticate
from django.core.exceptions import ImproperlyConfigured, ValidationError

from mechgrade.accounts import actions
from mechgrade.core.secret import stored_secret


def test_a_username_is_the_same_in_any_case(owner, password):
    assert authenticate(username="Owner", password=password) == owner
    with pytest.raises(ValidationError, match="taken"):
        actions.create_user("OWNER", password)


def test_an_account_without_a_password_cannot_sign_in(db):
    assert not actions.create_user("invited").has_usable_password()


def test_processes_starting_together_share_one_private_secret_key(tmp_path):
    path = tmp_path / "secret-key"
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(stored_secret, [path] * 8))
    assert keys == {path.read_text()}
    assert len(keys.pop()) >= 50
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert list(tmp_path.iterdir()) == [path]


def test_an_emptied_secret_key_is_reported(tmp_path):
    (tmp_path / "secret-key").touch()
    with pytest.raises(ImproperlyConfigured, match="is empty"):
        stored_secret(tmp_path / "secret-key")
