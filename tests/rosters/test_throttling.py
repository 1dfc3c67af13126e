import pytest
from django.test import Client, RequestFactory
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts import throttle
from mechgrade.accounts.models import Attempt
from mechgrade.rosters.views.joining import WRONG_CODES_FROM_ADDRESS, WRONG_CODES_OF_USER

SIGNED_IN, WRONG, THROTTLED = 302, 200, 429


def sign_in(username, password, address="192.0.2.1", client=None):
    fields = {"username": username, "password": password}
    return (client or Client()).post(reverse("accounts:login"), fields, REMOTE_ADDR=address).status_code


def test_guessing_locks_one_account_at_one_address_for_a_while(student, classmate, password):
    own_browser = Client()
    sign_in("student", password, client=own_browser)
    assert [sign_in(name, "guess") for name in ("student", " STUDENT") * 5] == [WRONG] * 10
    assert sign_in("student", password) == THROTTLED
    assert sign_in("classmate", password) == SIGNED_IN
    assert sign_in("student", password, address="192.0.2.2") == SIGNED_IN
    assert sign_in("student", password, client=own_browser) == SIGNED_IN
    Attempt.objects.update(expires_at=timezone.now())
    assert sign_in("student", password) == SIGNED_IN


def test_guesses_from_many_addresses_add_up(student, password):
    for number in range(throttle.SIGN_INS_TO_ACCOUNT.most):
        assert sign_in("student", "guess", address=f"192.0.2.{number}") == WRONG
    assert sign_in("student", password, address="198.51.100.1") == THROTTLED


def test_a_busy_address_gets_fewer_tries_but_is_never_shut_out(student, password):
    for _ in range(throttle.FAILURES_FROM_ADDRESS.most):
        throttle.FAILURES_FROM_ADDRESS.record("192.0.2.1")
    assert [sign_in("other", "guess") for _ in range(4)] == [WRONG, WRONG, WRONG, THROTTLED]
    assert sign_in("student", password) == SIGNED_IN


@pytest.mark.parametrize(("proxies", "address"), [(0, "127.0.0.1"), (1, "192.0.2.7"), (2, "2001:db8::/64")])
def test_only_ones_own_proxies_are_believed(settings, proxies, address):
    settings.PROXIES = proxies
    request = RequestFactory().get("/", headers={"X-Forwarded-For": "forged, 2001:db8::5, 192.0.2.7"})
    assert throttle.client_address(request) == address


def test_join_codes_cannot_be_guessed_at_length(signed_in, outsider, course):
    client = signed_in(outsider)
    for _ in range(WRONG_CODES_OF_USER.most):
        client.post(reverse("rosters:join"), {"code": "WRONG"})
    assert client.post(reverse("rosters:join"), {"code": course.join_code}).status_code == THROTTLED


def test_a_guesser_does_not_stop_a_class_joining(client, course, elsewhere):
    def open_link(of):
        return client.get(reverse("rosters:join-link", args=[of.join_code])).status_code

    open_link(course)
    for _ in range(WRONG_CODES_FROM_ADDRESS.most):
        WRONG_CODES_FROM_ADDRESS.record("127.0.0.1")
    assert (open_link(course), open_link(elsewhere)) == (200, THROTTLED)
